import { CHANGES, editAt, spotsOf, valuesAfterEdits } from "../../expressions/forms/edits.ts";
import { formOf, formText, valueOfForm } from "../../expressions/forms/form.ts";
import { parse } from "../../expressions/parse.ts";
import { verify } from "../../mod.ts";
import { assert, assertEquals, assertThrows } from "../support/assert.ts";

const SEIR = {
  model: {
    equations: {
      S: "Lambda - beta*S*I - mu*S",
      E: "beta*S*I - (sigma + mu)*E",
      I: "sigma*E - (gamma + mu + delta)*I",
      R: "gamma*I - mu*R",
    },
    infections: { E: "beta*S*I" },
  },
  parameters: { Lambda: "any", beta: "any", mu: "any", sigma: "any", gamma: "any", delta: "any" },
};
const K = { k_1: "σ + μ", k_2: "γ + μ + δ" };
const R0 = "β σ Λ/(μ k_1 k_2)";

/** For each check that does not hold: its verdict, and the formula that it should be. */
const misses = (claims, study = SEIR) =>
  verify({ ...study, claims }).checks.filter(({ verdict }) => verdict !== "reproduced").map((
    check,
  ) => [check.verdict, check.explanations[0]?.formula].filter(Boolean).join(": "));

Deno.test("each kind of slip gets the edit that undoes it", () => {
  const total = (printed) =>
    misses([{ quantity: "derivative", of: "N", let: { N: "S + E + I + R" }, printed }]);
  assertEquals(total("Λ - μ N - δ I"), []);
  for (
    const wrong of [
      "Λ - μ N - δ E",
      "Λ - μ N + δ I",
      "Λ - μ N - δ",
      "Λ - μ N",
      "Λ - μ N - δ - I",
      "Λ - μ N - δ I^2",
    ]
  ) {
    const [found] = total(wrong);
    assertEquals([...found.replace("differs: ", "")].sort(), [..."Λ - μ N - δ I"].sort(), wrong);
  }
  assertEquals(total("σ E - γ R"), ["differs: Λ - μ S - μ E - μ I - δ I - μ R"]);
});

Deno.test("a bound is tried in its region alone", () => {
  const bound = (given) =>
    misses([{
      quantity: "derivative",
      of: "σ E + k_1 I",
      let: { ...K, R_0: R0 },
      given,
      printed: "≤ k_1 k_2 (R_0 - 1) I",
    }]);
  assertEquals(bound("S <= Λ/μ"), []);
  assertEquals(bound("S > Λ/μ"), ["differs"]);
});

Deno.test("F and V may have any order and split, and R0 is theirs", () => {
  const claims = (F, V, r0) => [
    { quantity: "next-generation", symbolic: true, let: K, printed: { F, V } },
    { quantity: "r0", symbolic: true, let: K, printed: r0 },
  ];
  assertEquals(misses(claims("[0, 0; β Λ/μ, 0]", "[k_2, -σ; 0, k_1]", R0)), []);
  assertEquals(misses(claims("[0, β Λ/μ; σ, 0]", "[k_1, 0; 0, k_2]", `sqrt(${R0})`)), []);
  assertEquals(misses(claims("[0, β Λ/μ; 0, 0]", "[σ μ, 0; -σ, k_2]", R0)), ["differs: σ + μ"]);
  assertEquals(misses(claims("[0, β Λ/μ; 0, 0]", "[k_1, 0; -σ, k_2]", "β Λ/(μ k_1 k_2)")), [
    "differs: σ β Λ/(μ k_1 k_2)",
  ]);
});

Deno.test("what follows from a wrong formula holds, and names it", () => {
  const { checks } = verify({
    ...SEIR,
    claims: [
      {
        where: "(5)",
        quantity: "next-generation",
        symbolic: true,
        let: K,
        printed: { F: "[0, β Λ/μ; 0, 0]", V: "[σ, 0; -σ, k_2]", "V^-1": "[1/σ, 0; 1/k_2, 1/k_2]" },
      },
      { where: "(6)", quantity: "r0", symbolic: true, let: K, printed: "β Λ/(μ k_2)" },
      { quantity: "sensitivity", symbolic: true, to: "sigma", printed: "0" },
    ],
  });
  assertEquals(checks.filter(({ verdict }) => verdict !== "reproduced").map(({ label }) => label), [
    "V, row 1, column 1",
  ]);
  assert(/follows from .* V, row 1, column 1 in \(5\)/.test(checks.at(-2).note));
  assert(/follows from .* R0 in \(6\)/.test(checks.at(-1).note));
});

Deno.test("a characteristic equation may be a multiple or a factor, but a double root is not two", () => {
  const equation = (printed) =>
    misses([{
      quantity: "characteristic-equation",
      at: "disease-free",
      of: "x",
      let: { ...K, R_0: R0 },
      printed,
    }]);
  assertEquals(equation("-3 (x + μ)^2 (x^2 + (k_1 + k_2) x + k_1 k_2 (1 - R_0)) = 0"), []);
  assertEquals(equation("(x + k_1) (x + k_2) = β σ Λ/μ"), []);
  assertEquals(equation("(x + μ) (x + γ) = 0"), ["differs: (x + μ) (x + μ) = 0"]);
  assertEquals(equation("(x + μ)^3 = 0"), ["differs"]);
});

Deno.test("a wrong abbreviation is one finding, at its own place", () => {
  const wrong = { ...K, k_2: "γ + μ" };
  assertEquals(
    misses([
      { quantity: "abbreviation", of: "k_2", printed: "γ + μ" },
      { quantity: "r0", symbolic: true, let: wrong, printed: R0 },
      {
        quantity: "equilibrium",
        at: "endemic",
        symbolic: true,
        let: wrong,
        printed: { I: "σ E^*/k_2" },
      },
    ]),
    ["differs: γ + δ + μ"],
  );
});

Deno.test("an endemic formula is tried where that equilibrium exists, whatever the paper's values", () => {
  const dying = {
    ...SEIR,
    parameters: { Lambda: 1, beta: 0.001, mu: 0.1, sigma: 0.2, gamma: 0.3, delta: 0.05 },
  };
  const claims = (
    printed,
  ) => [{ quantity: "equation", at: "endemic", let: { ...K, R_0: R0 }, printed }];
  assertEquals(misses(claims("β I^* = μ (R_0 - 1)"), dying), []);
  assertEquals(misses(claims("β I^* = μ (R_0 + 1)"), dying), ["differs: β I^* = μ (R_0 - 1)"]);
  assertEquals(
    misses([{
      quantity: "equilibrium",
      at: "disease-free",
      symbolic: true,
      printed: { R: "γ I^*/δ" },
    }]),
    ["unverifiable"],
  );
});

Deno.test("the final size and the peak hold in the limit of a small start", () => {
  const sir = {
    model: { equations: { s: "-b*s*i", i: "b*s*i - g*i" }, infections: { i: "b*s*i" } },
    parameters: { b: "any", g: "any" },
  };
  const equation = (printed) =>
    misses([{ quantity: "equation", let: { R_0: "r0" }, printed }], sir);
  assertEquals(equation("ln(s_∞) = R_0 (s_∞ - 1)"), []);
  assertEquals(equation("i_max = 1 - (1 + ln(R_0))/R_0"), []);
  assertEquals(equation("i_max = 1 - (1 - ln(R_0))/R_0"), [
    "differs: i_max = 1 - (1 + ln(R_0))/R_0",
  ]);
});

Deno.test("adjoint equations and the control keep one sign convention", () => {
  const model = { model: { equations: { x: "-a*x + u" } }, parameters: { a: "any", u: "any" } };
  const claim = (
    x,
    u,
  ) => [{
    quantity: "adjoint",
    cost: "x^2 + B u^2/2",
    costates: { x: "p" },
    let: { B: "any" },
    printed: { x, u },
  }];
  assertEquals(misses(claim("-2 x + a p", "max(0, min(1, -p/B))"), model), []);
  assertEquals(misses(claim("2 x + a p", "p/B"), model), []);
  assertEquals(misses(claim("-2 x + a p", "p/B"), model), ["differs: -p/B"]);
});

Deno.test("a system with its values may be rounded, and no more", () => {
  const valued = {
    ...SEIR,
    parameters: { Lambda: 2, beta: "1/300", mu: 0.02, sigma: 0.2, gamma: 0.1, delta: 0.01 },
  };
  const restated = (printed) => misses([{ quantity: "derivative", of: "E", printed }], valued);
  assertEquals(restated("0.00333 S I - 0.22 E"), []);
  assertEquals(restated("0.00333 S I - 0.202 E"), ["differs: 0.00333 S I - 0.22 E"]);
});

Deno.test("arithmetic needs no model, and allows for rounding on the way", () => {
  const sum = (of, printed) =>
    misses([{ quantity: "arithmetic", of, printed }], { model: { equations: "" } });
  assertEquals([
    sum("1/(65 × 52)", "2.959e-4"),
    sum("0.35/0.0714", "4.900"),
    sum("(2/3) × 12", "8.04"),
  ], [[], [], []]);
  assertEquals([sum("7/12", "0.5385"), sum("0.35/0.07", "4.90")], [["differs"], ["unverifiable"]]);
});

Deno.test("a fault in a claim's own names is reported at its place", () => {
  const claim = (more) => () =>
    verify({ ...SEIR, claims: [{ quantity: "derivative", of: "S", printed: "a", ...more }] });
  assertThrows(claim({ let: { a: "b", b: "a" } }), /claims\.0\.let\.a/);
  assertThrows(claim({ let: { a: "1", S: "2" } }), /"S" cannot be the name of an abbreviation/);
  assertThrows(claim({ let: { a: "1" }, given: "S" }), /a comparison is missing in the condition/);
  assertThrows(claim({}), /unknown name "a"/);
});

Deno.test("the quick value of an edit is that of the edited formula", () => {
  const values = { a: 0.3, b: 1.7, c: 2.9, d: 0.11 };
  const valueOf = (name) => [values[name], values[name]];
  const symbols = Object.keys(values).map((name) => ({ kind: "name", name }));
  const form = formOf(
    parse("a*(b - c*d)/(a + 2*c)^2 - sqrt(b*c + d)/a + d", { names: new Set("abcd") }),
  );
  const spots = spotsOf(form);
  const valueAfter = valuesAfterEdits(spots.map((spot) => spot.form), valueOf);
  let count = 0;
  for (const { change } of CHANGES) {
    for (const spot of spots) {
      for (const after of change(spot.form, symbols)) {
        const edit = editAt(spot, after);
        const [right, size] = edit ? valueOfForm(edit.form, valueOf) : [NaN];
        if (!Number.isFinite(right)) continue;
        assert(Math.abs(valueAfter(spot, after)[0] - right) <= 1e-12 * size, formText(edit.form));
        count++;
      }
    }
  }
  assert(count > 500);
});
