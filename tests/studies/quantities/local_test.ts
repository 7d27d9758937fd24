import { analyze } from "../../../mod.ts";
import {
  assertAllAlmostEqual,
  assertAlmostEquals,
  assertEquals,
  assertMatch,
  assertThrows,
} from "../../support/assert.ts";
import { checksOf, computed, decay, each, NO, OPEN, verdicts, YES } from "../../support/studies.ts";

const seir = {
  model: {
    equations: { S: "A - b*S*I - m*S", E: "b*S*I - (m + s)*E", I: "s*E - (m + g)*I" },
    infections: { E: "b*S*I" },
  },
  parameters: { A: 5, b: 0.002, m: 0.02, s: 0.25, g: 0.1 },
};
const R0 = 0.002 * 5 * 0.25 / (0.02 * 0.27 * 0.12);
const open = { ...seir, parameters: { A: "any", b: "any", m: "any", s: "any", g: "any" } };

Deno.test("sensitivity indices are those of the closed forms", () => {
  assertAllAlmostEqual(
    computed(seir, { quantity: "sensitivity", printed: { b: "1", m: "1", s: "1", g: "1" } }),
    [1, -1 - 2 / 27 - 2 / 12, 2 / 27, -10 / 12],
    1e-10,
  );
  assertAllAlmostEqual(
    computed(seir, { quantity: "sensitivity", of: "I", at: "endemic", to: "b" }),
    [1 / (R0 - 1)],
    1e-10,
  );
  assertAllAlmostEqual(computed(seir, { quantity: "sensitivity", of: "sqrt(A)/m", to: "A" }), [
    0.5,
  ]);
  assertEquals(
    verdicts(seir, {
      quantity: "sensitivity",
      of: "R_0",
      table: "parameter sensitivity\nb +1\ng -1\ns 0.0741",
    }),
    [YES, NO, YES],
  );
  assertThrows(() => computed(seir, { quantity: "sensitivity", of: "I", to: "b" }), /needs "at"/);
  assertEquals(
    verdicts(seir, { quantity: "sensitivity", of: "max(A, 250m)", to: "A", printed: "1.00" }),
    [OPEN],
  );
  assertAlmostEquals(analyze(seir).sensitivities.g, -10 / 12, 1e-10);
});

Deno.test("a Jacobian is read as rows or as LaTeX, and its polynomial has its invariants", () => {
  const at = { quantity: "jacobian", at: "disease-free" };
  const latex = String
    .raw`\begin{pmatrix} -0.02 & 0 & -0.50 \\ 0 & -0.27 & 0.50 \\ 0 & 0 & -0.12 \end{pmatrix}`;
  assertEquals(
    checksOf(seir, { ...at, printed: latex }).filter(({ verdict }) => verdict !== YES).map((
      { label },
    ) => label),
    ["disease-free, jacobian (I, E)"],
  );
  assertThrows(() => verdicts(seir, { ...at, printed: [["1", "2"], ["3", "4"]] }), /3 rows of 3/);
  const minor = 0.27 * 0.12 - 0.125;
  assertAllAlmostEqual(
    computed(seir, { ...at, quantity: "characteristic-polynomial", printed: ["1", "0", "0", "0"] }),
    [0.41, minor + 0.02 * 0.39, 0.02 * minor],
  );
});

Deno.test("thresholds are where R0 is 1, at a Hopf point and at a fold", () => {
  const threshold = (study, of, at) => computed(study, { quantity: "threshold", of, at })[0];
  assertAlmostEquals(threshold(seir, "b", "disease-free") * R0 / 0.002, 1, 1e-10);
  assertAlmostEquals(threshold(seir, "A", "endemic"), 5 / R0, 1e-8);
  assertAlmostEquals(analyze(seir).thresholds.A, 5 / R0, 1e-10);
  const brusselator = {
    model: { equations: { x: "a - (b + 1)x + x^2 y", y: "b x - x^2 y" } },
    parameters: { a: 2, b: 1 },
  };
  assertAlmostEquals(threshold(brusselator, "b", [2, 0.5]), 5, 1e-10);
  const harvest = { model: { equations: { x: "x(1 - x) - H" } }, parameters: { H: 0.1 } };
  assertAlmostEquals(threshold(harvest, "H", [0.9]), 0.25, 1e-9);
  const lorenz = {
    model: { equations: { x: "10(y - x)", y: "r x - y - x z", z: "x y - 8z/3" } },
    parameters: { r: 20 },
  };
  assertAlmostEquals(threshold(lorenz, "r", [7, 7, 19]), 470 / 19, 1e-10);
  assertEquals(
    verdicts(seir, { quantity: "threshold", of: "b", at: "disease-free", printed: "0.000548" }),
    [NO],
  );
});

Deno.test("a printed formula is judged without values, and a coincidence does not pass", () => {
  const r0 = { quantity: "r0", symbolic: true };
  const [right, wrong] = checksOf(
    open,
    ...each(r0, String.raw`\frac{b s S^*}{(m+s)(m+g)}`, "b*s/((m + s)(m + g))"),
  );
  assertEquals([right.verdict, wrong.verdict], [YES, NO]);
  assertMatch(wrong.note, /At A = [\d.]+, b = .* the formula gives/);
  const lucky = checksOf(
    { ...seir, parameters: { ...seir.parameters, A: 0.02 } },
    ...each(r0, "b*s/((m + s)(m + g))", "A*b*s/(m(m + s)(m + g))"),
  );
  assertEquals(lucky.map(({ verdict, coincidence }) => [verdict, coincidence]), [
    [OPEN, true],
    [YES, undefined],
  ]);
  const endemic = { quantity: "equilibrium", at: "endemic", symbolic: true };
  assertEquals(
    verdicts(open, {
      ...endemic,
      printed: { S: "(m + s)(m + g)/(b*s)", I: "(A/S^* - m)/b", E: "A/(m + s)" },
    }),
    [YES, YES, NO],
  );
  const rows = [["-b*I - m", "0", "-b*S"], ["b*I", "-m - s", "b*S"], ["0", "s", "-g"]];
  assertEquals(verdicts(open, { quantity: "jacobian", symbolic: true, printed: rows }), [
    ...Array(8).fill(YES),
    NO,
  ]);
  assertEquals(
    verdicts(open, {
      quantity: "eigenvalues",
      at: "disease-free",
      symbolic: true,
      printed: ["-m"],
    }),
    [YES],
  );
});

Deno.test("no verdict rests on a value that is not given", () => {
  assertEquals(
    verdicts(open, { quantity: "r0", printed: "2.5" }, {
      quantity: "stability",
      at: "disease-free",
      printed: "stable",
    }, { quantity: "sensitivity", printed: { b: "1", g: "-0.83" } }),
    [OPEN, OPEN, YES, OPEN],
  );
  assertThrows(() => analyze(open), /A is "any"/);
});

Deno.test("orders and ratios compare with the row above, and norms are taken either way", () => {
  const error = (h, n = Math.round(1 / h)) => Math.exp(-n * h) - (1 - h) ** n;
  const [ratio, fixed] = [error(0.1) / error(0.02), (value) => value.toFixed(5)];
  const table = (quantity, ...cells) => ({
    quantity,
    scheme: "euler",
    t: 1,
    table: `h ${quantity}\n0.1 -\n0.02 ${fixed(cells[0])}\n0.01 ${fixed(cells[1])}`,
  });
  const last = error(0.02) / error(0.01);
  assertEquals(
    verdicts(
      decay,
      table("order", Math.log(ratio) / Math.log(5), Math.log2(last)),
      table("error-ratio", ratio, last),
      table("error-ratio", 1 / ratio, 1 / last),
    ),
    Array(6).fill(YES),
  );
  assertEquals(verdicts(decay, table("error-ratio", ratio, 1 / last)).toSorted(), [NO, YES]);
  const [a, b] = [error(0.5, 1), error(0.5, 2)];
  const norm = (norm, ...values) =>
    each({ quantity: "error", scheme: "euler", step: 0.5, until: 1, norm }, ...values.map(fixed));
  assertEquals(
    verdicts(
      decay,
      ...norm("l1", a + b, (a + b) / 2, a),
      ...norm("l2", Math.hypot(a, b), Math.hypot(a, b) * Math.SQRT1_2),
    ),
    [YES, YES, NO, YES, YES],
  );
});
