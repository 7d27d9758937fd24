import { measure } from "../../bench/kinds/measure.ts";
import { verify } from "../../mod.ts";
import generated from "../fixtures/kinds.json" with { type: "json" };
import { assertAlmostEquals, assertEquals, assertThrows } from "../support/assert.ts";
import { computed, each, NO, OPEN, verdicts, YES } from "../support/studies.ts";

const mixing = (n, more = {}) => ({
  model: {
    indices: { i: "1..n", j: "1..n" },
    equations: { S_i: "μ - S_i sum_j β_ij I_j - μ S_i", I_i: "S_i sum_j β_ij I_j - γ_i I_i" },
    infections: { I_i: "S_i sum_j β_ij I_j" },
  },
  parameters: { n, μ: 0.02, β_ij: 0.05, γ_i: 0.2, ...more },
});

Deno.test("generated models of each kind get the verdicts of SciPy's and mpmath's values", () => {
  for (const one of generated) {
    const { wrong, unverifiable } = measure(one);
    assertEquals([wrong, unverifiable], [[], 0], `${one.kind} ${one.seed}`);
  }
});

Deno.test("equal groups have R0 = nβ/γ, also past nine, and one group may have its own value", () => {
  assertAlmostEquals(computed(mixing(12), { quantity: "r0" })[0], 3);
  assertAlmostEquals(computed(mixing(12, { γ_11: 0.1 }), { quantity: "r0" })[0], 3.25);
});

Deno.test("a chain of classes takes i - 1, and its first class an equation of its own", () => {
  const chain = {
    model: { indices: { i: "1..4" }, equations: { x_1: "-x_1", x_i: "x_{i-1} - x_i" } },
    initial: { x_1: 1, x_i: 0 },
  };
  assertAlmostEquals(
    computed(chain, { quantity: "state", of: "x_4", t: 2 })[0],
    8 / 6 * Math.exp(-2),
  );
  const open = { ...chain, model: { ...chain.model, equations: { x_i: "x_{i+1} - x_i" } } };
  assertThrows(() => verify(open), /model\.equations\.x_i .*x_\{?5.*out of range: i from 1 to 4/);
});

Deno.test("without a number of groups a formula is judged, and a number is not", () => {
  const study = mixing("any", { β_ij: "any", γ_i: "any" });
  const total = { quantity: "derivative", of: "sum_i (S_i + I_i)" };
  assertEquals(
    verdicts(
      study,
      ...each(total, "n μ - sum_i (μ S_i + γ_i I_i)", "μ - sum_i (μ S_i + γ_i I_i)"),
      { quantity: "r0", printed: "2.5" },
    ),
    [YES, NO, OPEN],
  );
});

Deno.test("a list or a range that does not fit is reported at its place", () => {
  assertThrows(() => verify(mixing(3, { γ_i: [1, 2] })), /parameters\.γ_i +γ_i needs 3 values/);
  assertThrows(() => verify(mixing(2, { β_ij: [1, 2] })), /needs 2 rows of 2 values/);
  assertThrows(() => verify(mixing(2, { μ: [1, 2] })), /a list needs a name with an index/);
  assertThrows(() => verify(mixing(1e6)), /model\.indices\.i +the range 1 to 1000000/);
});

Deno.test("a control without a formula is free in algebra, and the cost of a constant one is its integral", () => {
  const model = {
    equations: "S' = μ - (1 - u(t)) β S I - μ S\nI' = (1 - u(t)) β S I - γ I",
    infections: { I: "(1 - u) β S I" },
  };
  const study = {
    model,
    parameters: { μ: 0.1, β: 0.5, γ: 0.2, u: "any" },
    initial: { S: 1, I: 0.1 },
  };
  assertEquals(
    verdicts(study, ...each({ quantity: "r0", symbolic: true }, "(1 - u) β/γ", "u β/γ")),
    [YES, NO],
  );
  const cost = { quantity: "cost", of: "I + u^2", until: 5, parameters: { u: 1 } };
  assertAlmostEquals(computed(study, cost)[0], 5 + 0.5 * (1 - Math.exp(-1)));
  assertEquals(verdicts(study, { ...cost, scheme: "euler", step: 1, printed: "5.33616" }), [YES]);
});

Deno.test("of very many parameters without a value, the first thirty are named", () => {
  const names = Array.from({ length: 45 }, (_, k) => `a${k}`);
  const [{ reason }] = verify({
    model: { equations: { y: `1 - (${names.join(" + ")})*y` } },
    parameters: Object.fromEntries(names.map((name) => [name, "any"])),
    claims: [{ quantity: "equilibrium", of: "y", printed: "0.25" }],
  }).checks;
  assertEquals(reason, `No value is given for ${names.slice(0, 30).join(", ")} and 15 more.`);
});
