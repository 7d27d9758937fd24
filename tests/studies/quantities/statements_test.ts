import { verify } from "../../../mod.ts";
import { assertEquals, assertMatch } from "../../support/assert.ts";
import { checksOf, each, NO, OPEN, verdicts, YES } from "../../support/studies.ts";

const any = (...names) => Object.fromEntries(names.map((name) => [name, "any"]));
/** Equilibria (0, 0), (K, 0) and (m/b, (r/a)(1 − m/(bK))). The second is stable if bK < m. */
const prey = {
  model: { equations: { x: "r*x*(1 - x/K) - a*x*y", y: "b*x*y - m*y" } },
  parameters: any("r", "K", "a", "b", "m"),
};
const inner = ["m/b", "(r/a)*(1 - m/(b*K))"];
const sir = {
  model: {
    equations: { S: "A - b*S*I - m*S", I: "b*S*I - (g + m)*I" },
    infections: { I: "b*S*I" },
  },
  parameters: any("A", "b", "m", "g"),
};

Deno.test("a condition for stability is tested where it holds, and a counterexample is printed", () => {
  const claim = { quantity: "theorem", at: ["K", "0"], printed: "stable" };
  const checks = checksOf(
    prey,
    ...["b*K < m", "b*K > m", "b*K < 2*m", "b*K < 0.1*m"].map((given) => ({ ...claim, given })),
  );
  assertEquals(checks.map(({ verdict }) => verdict), [YES, NO, NO, YES]);
  assertMatch(checks[0].note, /holds at 20 random sets/);
  assertMatch(
    checks[1].counterexample,
    /^At r = .* the condition holds, but the point is unstable/,
  );
});

Deno.test("with iff a condition must also be needed", () => {
  const claim = { quantity: "theorem", at: inner, printed: "positive" };
  assertEquals(
    verdicts(
      prey,
      { ...claim, iff: "b*K > m" },
      { ...claim, given: "b*K > 2*m" },
      { ...claim, iff: "b*K > 2*m" },
      { ...claim, given: "m > m + 1" },
    ),
    [YES, YES, NO, OPEN],
  );
});

Deno.test("the type of a point holds always, and only where the point is feasible", () => {
  assertEquals(
    verdicts(
      prey,
      ...each({ quantity: "theorem", at: ["0", "0"] }, "saddle", "node"),
      ...each({ quantity: "theorem", at: ["positive", "positive"] }, "stable", "unstable"),
      { quantity: "theorem", at: ["K/2", "0"], printed: "stable" },
    ),
    [YES, NO, YES, NO, OPEN],
  );
});

Deno.test("a threshold theorem is tested on both sides of R0 = 1", () => {
  const claim = { quantity: "theorem", let: { R_0: "r0" } };
  assertEquals(
    verdicts(
      sir,
      { ...claim, at: "disease-free", iff: "R_0 < 1", printed: "stable" },
      { ...claim, at: "disease-free", given: "R_0 > 1", printed: "stable" },
      { ...claim, at: "endemic", iff: "R_0 > 1", printed: "positive" },
      { ...claim, at: "endemic", given: "R_0 > 1", printed: "absent" },
    ),
    [YES, NO, YES, NO],
  );
});

Deno.test("a point that is given by formulas moves with the parameters", () => {
  const symbolic = true;
  assertEquals(
    verdicts(
      prey,
      ...each({ quantity: "trace", symbolic, at: inner }, "-r*m/(b*K)", "-r*m/b"),
      ...each({ quantity: "determinant", symbolic, at: ["K", "0"] }, "r*(m - b*K)", "r*m"),
      { quantity: "jacobian", symbolic, printed: { "y, x": "b*y", "y, y": "b*x + m" } },
    ),
    [YES, NO, YES, NO, YES, NO],
  );
});

Deno.test("a closed form must solve the equation and start at the initial value", () => {
  const study = { model: { equations: { u: "-2*u + 4*t" } }, initial: { u: 3 }, start: 1 };
  const forms = ["2 t - 1 + 2 exp(-2 (t - 1))", "2 t - 1 + 2 exp(-2 t)", "2 t + exp(-2 (t - 1))"];
  const checks = checksOf(study, ...each({ quantity: "solution" }, ...forms));
  assertEquals(checks.map(({ verdict }) => verdict), [YES, NO, NO]);
  assertMatch(checks[1].note, /At t = 1 it gives 1.27067, but the initial value is 3/);
});

Deno.test("a closed form may have the initial value or a free constant in it", () => {
  const logistic = { model: { equations: { y: "r*y*(1 - y)" } }, parameters: any("r") };
  const { checks } = verify({
    ...logistic,
    claims: [
      ...each(
        { quantity: "solution" },
        "1/(1 + (1/y_0 - 1) exp(-r t))",
        "1/(1 + (1/y_0 + 1) exp(-r t))",
      ),
      ...each({ quantity: "solution", let: any("C") }, "1/(1 + C exp(-r t))", "1/(1 + C exp(r t))"),
    ],
  });
  assertEquals(checks.map(({ verdict }) => verdict), [YES, NO, YES, NO]);
  assertEquals(checks[1].explanations[0].formula, "1/(1 + (1/y_0 - 1) exp(-r t))");
  assertEquals(
    verdicts(
      { model: { equations: "y'' = -4 y" } },
      ...each(
        { quantity: "solution", of: "y", let: any("A", "B") },
        "A cos(2 t) + B sin(2 t)",
        "A cos(2 t) + B sin(4 t)",
      ),
    ),
    [YES, NO],
  );
});

Deno.test("a bound on a total is held against true solutions", () => {
  const claim = { quantity: "solution", of: "S + I", let: { N_0: "S_0 + I_0" } };
  assertEquals(
    verdicts(
      sir,
      ...each(
        claim,
        "≤ N_0 exp(-m t) + (A/m) (1 - exp(-m t))",
        "≤ N_0 exp(-m t) + (A/m) (1 - exp(m t))",
      ),
    ),
    [YES, NO],
  );
});

Deno.test("a formula may hold partial derivatives and definite integrals", () => {
  const study = { model: { equations: "" } };
  const identity = (of, printed) => ({
    quantity: "identity",
    let: { ...any("m", "x"), f: "x^3 m" },
    of,
    printed,
  });
  assertEquals(
    verdicts(
      study,
      identity("derivative(f, x)", "3 m x^2"),
      identity("derivative(f, x, m)", "3 m^3"),
      identity("derivative(f, m)", "3 m x^2"),
      identity("integral(s exp(-m s), s, 0, inf)", "1/m^2"),
      identity("integral(f, x, 0, m)", "m^5/4"),
      identity("integral(f, x, 0, m)", "m^5/3"),
      identity("integral(1/s, s, 0, m)", "m"),
    ),
    [YES, YES, NO, YES, YES, NO, OPEN],
  );
});

Deno.test("an eigenvector may have any length, and its wrong entry is named", () => {
  const study = { model: { equations: { x: "2*x + y", y: "2*x + 3*y" } } };
  assertEquals(
    verdicts(
      study,
      ...each({ quantity: "eigenvector" }, ["1", "2"], ["0.707", "-0.707"], ["1", "2.5"]),
    ),
    [YES, YES, YES, YES, NO, YES],
  );
});

Deno.test("a theorem about a delay model has no verdict, also where the study's delay is zero", () => {
  const [{ verdict }] = verify({
    model: { equations: "y' = -p y + q y(t - τ)" },
    parameters: { p: "2", q: "1", τ: "0" },
    claims: [{ quantity: "theorem", at: ["0"], printed: "stable" }],
  }).checks;
  assertEquals(verdict, "unverifiable");
});
