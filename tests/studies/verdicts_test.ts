import { isFalse, trialsOf } from "../../bench/verdicts/measure.ts";
import { papers, simulate } from "../../mod.ts";
import { assert, assertEquals, assertThrows } from "../support/assert.ts";
import {
  checksOf,
  closedSir,
  days,
  each,
  NO,
  OPEN,
  sir,
  studyOf,
  verdicts,
  YES,
} from "../support/studies.ts";

Deno.test("generated models get no false verdict from their independent witness", () => {
  const trials = Array.from({ length: 12 }, (_, k) => trialsOf(k + 1)).flat();
  assert(trials.length > 300);
  assertEquals(
    trials.filter((trial) => isFalse(trial) || trial.check.verdict === OPEN).map(({ check }) =>
      check
    ),
    [],
  );
});

Deno.test("an assumed input refutes only a general statement", () => {
  const claim = {
    quantity: "stability",
    at: "disease-free",
    assumed: "β = 0.3",
    printed: "stable",
  };
  assertEquals(verdicts(sir(days), claim, { ...claim, general: true }), [OPEN, NO]);
});

Deno.test("initial values are asked for only where they are needed", () => {
  const study = sir(days, {}, {});
  assertEquals(verdicts(study, ...each({ quantity: "r0" }, "2.999", "3.100")), [YES, NO]);
  assertThrows(
    () => checksOf(study, { quantity: "state", of: "I", t: 1, printed: "1" }),
    /no initial value for S/,
  );
  assertThrows(() => simulate(study, { step: 1, until: 1 }), /no initial value for I/);
  assertEquals(
    verdicts({ ...closedSir, initial: {} }, ...each({ quantity: "r0" }, "3.00", "2.50")),
    [YES, NO],
  );
  const sis = {
    model: { equations: { S: "I - S*I/50", I: "S*I/50 - I" }, infections: { I: "S*I/50" } },
  };
  assertEquals(verdicts(sis, { quantity: "r0", printed: "4.00" }), [OPEN]);
});

Deno.test("a missing value accuses only where its absence is shown", () => {
  const endemic = { quantity: "equilibrium", at: "endemic", printed: { S: "0.5", I: "0.1" } };
  const [below] = checksOf(sir({ ...days, beta: 0.05 }), endemic);
  assertEquals([below.verdict, below.computed], [NO, null]);
  assertEquals(verdicts(papers.get("sis-immigration"), { quantity: "r0", printed: "2.0" }), [OPEN]);
  const root = { quantity: "state", scheme: "euler", step: 1.5, n: 2, printed: "0.1" };
  assertEquals(verdicts(studyOf({ y: "-sqrt(y)" }, { y: 1 }), root), [OPEN]);
  const never = studyOf({ y: "1 + y^2" }, { y: 0 });
  assertEquals(verdicts(never, { quantity: "equilibrium", printed: "1.0" }), [NO]);
});

Deno.test("no label ends in a bare value", () => {
  for (const paper of papers.values()) {
    for (
      const { label } of checksOf(
        paper,
        ...paper.claims.filter((claim) => claim.unverifiable),
      )
    ) assert(!/(^|, )value$/.test(label));
  }
});
