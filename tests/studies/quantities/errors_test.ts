import {
  assert,
  assertAllAlmostEqual,
  assertAlmostEquals,
  assertEquals,
} from "../../support/assert.ts";
import { computed, decay, studyOf, verdicts } from "../../support/studies.ts";

Deno.test("each kind and norm of error is what its name says", () => {
  const error = (rest) =>
    computed(decay, { quantity: "error", scheme: "euler", step: 0.5, ...rest })[0];
  const [a, b] = [Math.exp(-0.5) - 0.5, Math.exp(-1) - 0.25];
  assertAllAlmostEqual(
    ["absolute", "signed", "relative", "percent"].map((kind) => error({ t: 1, kind })),
    [b, b, b * Math.E, 100 * b * Math.E],
  );
  assertAllAlmostEqual(["mean", "max", "rms"].map((norm) => error({ until: 1, norm })), [
    (a + b) / 3,
    b,
    Math.hypot(a, b) / Math.sqrt(3),
  ]);
  assert(error({ t: 1, kind: "signed", scheme: "heun" }) < 0);
  assertAlmostEquals(error({ quantity: "order", t: 1 }), Math.log2(Math.exp(-1) / b));
  const percent = { quantity: "error", scheme: "euler", step: 0.5, t: 1, printed: "32.0%" };
  assertEquals(verdicts(decay, { ...percent, kind: "percent" }, { ...percent, kind: "relative" }), [
    "reproduced",
    "reproduced",
  ]);
});

Deno.test("a value that is zero by cancellation is still judged", () => {
  const study = studyOf({ y: "-k*y" }, { y: 1 }, { parameters: { k: 2 } });
  assertEquals(
    verdicts(study, { quantity: "state", scheme: "euler", step: 0.5, n: 1, printed: "0.37" }),
    ["differs"],
  );
});
