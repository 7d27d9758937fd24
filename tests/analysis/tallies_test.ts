import { analyze } from "../../mod.ts";
import { assertEquals } from "../support/assert.ts";
import { NO, OPEN, sir, verdicts, YES } from "../support/studies.ts";

Deno.test("tallies and chains of them are set aside, and only they lack a value", () => {
  const study = sir({ mu: 0.02, beta: 0.6, gamma: 0.1 }, {
    C: "beta*S*I",
    D: "gamma*I",
    K: "D",
    M: "C - M",
  });
  const at = "endemic";
  const claims = [
    { quantity: "r0", printed: "5.00" },
    { quantity: "equilibrium", at, printed: "(0.200, 0.1333)" },
    { quantity: "equilibrium", at, scheme: "euler", step: 1, printed: { S: "0.200" } },
    { quantity: "stability", at, printed: "stable" },
    { quantity: "stability", at, scheme: "nsfd", step: 1, printed: "stable" },
    { quantity: "convergence", at, printed: "converges" },
    { quantity: "limit", of: "S", printed: "0.200" },
  ];
  assertEquals(new Set(verdicts(study, ...claims)), new Set([YES]));
  assertEquals(verdicts(study, { quantity: "equilibrium", at, printed: { S: "0.300", D: "0" } }), [
    NO,
    OPEN,
  ]);
  assertEquals(
    verdicts(study, { quantity: "limit", of: "D", initial: { D: 0 }, printed: "none" }),
    [YES],
  );
  assertEquals(Object.keys(analyze(study).equilibria.find(({ name }) => name === at).point), [
    "S",
    "I",
  ]);
});
