import { assertEquals, assertMatch } from "../support/assert.ts";
import { checksOf, each, NO, OPEN, verdicts, YES } from "../support/studies.ts";
import { verify } from "../../mod.ts";

const sir = (parameters = {}) => ({
  model: {
    equations: { S: "A - b*S*I - m*S", I: "b*S*I - (g + m + d)*I" },
    infections: { I: "b*S*I" },
  },
  parameters: { A: 3, b: 0.02, m: 0.07, g: 0.3, d: 0.11, ...parameters },
  initial: { S: 40, I: 1 },
});
const r0 = { quantity: "r0", symbolic: true };

Deno.test("a formula that holds only at the study's values passes only with them put in", () => {
  const checks = checksOf(sir({ d: 0 }), ...each(r0, "A*b/(m (g + m))", "A*b/(m × 0.37)"));
  assertEquals(checks.map(({ verdict, coincidence }) => [verdict, coincidence]), [
    [OPEN, true],
    [YES, undefined],
  ]);
  // Two rates have one value, and a third has none.
  assertEquals(
    verdicts(
      sir({ d: 0.3, b: "any" }),
      ...each(r0, "A*b/(m (g + m + g))", "A*b/(m (g + m + d))"),
    ),
    [OPEN, YES],
  );
});

Deno.test("a parameter that a claim sets to 0 may be left out, but hides no slip", () => {
  const claim = { ...r0, parameters: { d: 0 } };
  assertEquals(
    verdicts(
      sir(),
      ...each(claim, "A*b/(m (g + m))", "A*b/(m (g + m + d))", "A*b/(m (g + m - d))"),
    ),
    [YES, YES, OPEN],
  );
});

Deno.test("a term that is tiny at the study's values hides no slip", () => {
  const claims = each({ quantity: "derivative", of: "S" }, "A - m S - b S I", "A - m S + b S I");
  assertEquals(verdicts(sir({ b: -3e-15 }), ...claims), [YES, OPEN]);
});

Deno.test("a term that vanishes at the disease-free point hides no slip", () => {
  const claim = { quantity: "equation", at: "disease-free" };
  const checks = checksOf(
    sir(),
    ...each(claim, "A - m S = 0", "A - b S I - m S = 0", "A + b S I - m S = 0"),
  );
  assertEquals(checks.map(({ verdict }) => verdict), [YES, YES, OPEN]);
  assertMatch(checks[2].reason, /b S I has no effect/);
});

Deno.test("a formula for every state is tried at other times than 0", () => {
  const study = { model: { equations: { y: "2*t - y" } }, initial: { y: 1 } };
  assertEquals(
    verdicts(study, ...each({ quantity: "derivative", of: "y" }, "2 t - y", "3 t - y", "-y")),
    [YES, NO, NO],
  );
});

Deno.test("what is true by definition is no pass", () => {
  const equation = { quantity: "equation", at: "endemic" };
  assertEquals(
    verdicts(
      sir(),
      { ...equation, printed: "S = S^*" },
      { ...equation, let: { K: "76" }, printed: "K = 76" },
      { ...equation, printed: "b S^* = g + m + d" },
    ),
    [OPEN, OPEN, YES],
  );
  assertEquals(
    verdicts(sir({ G: "any" }), { ...equation, printed: "G/G + b S^* = 1 + g + m + d" }),
    [OPEN],
  );
  const template = { model: { equations: { X: "F" } }, parameters: { F: "any" } };
  assertEquals(verdicts(template, { quantity: "derivative", of: "X", printed: "F" }), [OPEN]);
});

Deno.test("a constant that makes a formula 0 at any values accuses nobody", () => {
  const claim = { quantity: "equilibrium", at: "endemic", of: "I", symbolic: true };
  assertEquals(verdicts(sir(), { ...claim, let: { R: "1" }, printed: "m (R - 1)/b" }), [OPEN]);
});

Deno.test("a wrong R0 does not pass as an abbreviation", () => {
  const R = "A b/(m (g + m))";
  assertEquals(
    verdicts(
      sir(),
      { ...r0, printed: R },
      { quantity: "abbreviation", of: "R", printed: R },
      { quantity: "equation", at: "endemic", let: { R }, printed: "b I^* = m (R - 1)" },
    ),
    [NO, OPEN, YES],
  );
});

Deno.test("a formula that divides by zero gets no verdict", () => {
  const claim = { quantity: "equilibrium", at: "disease-free", of: "S", symbolic: true };
  assertEquals(verdicts(sir(), { ...claim, printed: "A/I^0" }), [OPEN]);
});

Deno.test("an edit is printed in its simplest form", () => {
  const study = {
    model: { equations: { x: "a*y - x/c", y: "-s*x - k*y" } },
    parameters: { a: "any", c: "any", s: "any", k: "any" },
    claims: [{ quantity: "jacobian", symbolic: true, printed: [["-1", "1"], ["0", "k"]] }],
  };
  assertEquals(
    verify(study).checks.map(({ explanations: [{ formula, edit }] }) => [formula, edit[1]]),
    [["-1/c", "-1/c"], ["a", "a"], ["-s", "-s"], ["-k", "-k"]],
  );
});
