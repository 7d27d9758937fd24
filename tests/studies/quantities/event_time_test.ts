import assert from "node:assert/strict";
import {
  between,
  checksOf,
  computed,
  decay,
  each,
  forAll,
  NO,
  OPEN,
  studyOf,
  verdicts,
  YES,
} from "../../support/studies.ts";

const quantity = "event-time";
const timeOf = (study, claim) => computed(study, { quantity, ...claim })[0];
const near = (actual, expected) =>
  assert.ok(Math.abs(actual / expected - 1) < 1e-10, `${actual} ≠ ${expected}`);
const circle = studyOf({ x: "-y", y: "x" }, { x: 1, y: 0 });

Deno.test("a level is reached when the closed form says", () => {
  forAll([between(0.01, 5), between(0.05, 0.99)], (r, level) => {
    const logistic = studyOf({ y: "r y (1 - y)" }, { y: 0.02 }, { parameters: { r } });
    near(timeOf(logistic, { reaches: level }), Math.log(49 * level / (1 - level)) / r);
  }, 15);
  near(timeOf(decay, { factor: 0.5 }), Math.LN2);
  near(timeOf(circle, { of: "y", reaches: "x" }), Math.PI / 4);
  near(timeOf(studyOf({ y: "y^2" }, { y: 1 }), { reaches: 1000 }), 0.999);
  // Up to t = 1 the delayed value is 1, so that y = 1 − t; then y = 3/2 − 2t + t²/2.
  near(timeOf(studyOf("y' = -y(t - 1)", { y: 1 }), { reaches: -0.375 }), 1.5);
});

Deno.test("the start is no crossing, and a later crossing may be meant", () => {
  const claim = { quantity, of: "y", reaches: 0 };
  assert.deepEqual(verdicts(circle, ...each(claim, "3.1416", "6.2832", "3.2416")), [YES, YES, NO]);
  assert.match(checksOf(circle, { ...claim, printed: "6.2832" })[0].note, /first at t = 3.14159/);
  near(timeOf(circle, { of: "y", reaches: 0.99999 }), Math.asin(0.99999));
});

Deno.test("a level that is never passed accuses only within a stated span", () => {
  const claim = { quantity, reaches: 2, printed: "1.5" };
  const creeping = studyOf({ y: "1 - y" }, { y: 0 });
  assert.deepEqual(
    verdicts(creeping, claim, { ...claim, until: 10 }, { ...claim, reaches: 1, printed: "37.4" }),
    [OPEN, NO, OPEN],
  );
});

Deno.test("a run gives the first step past the level, or a time between two steps", () => {
  const euler = { quantity, factor: 0.5, scheme: "euler", step: 0.25 };
  const between = 0.5 + 0.25 * (0.75 ** 2 - 0.5) / (0.75 ** 2 - 0.75 ** 3);
  assert.deepEqual(verdicts(decay, ...each(euler, "0.75", between.toFixed(4), "0.6931")), [
    YES,
    YES,
    NO,
  ]);
  const interest = studyOf("a_{n+1} = 1.05 a_n", { a: 100 });
  assert.deepEqual(verdicts(interest, ...each({ quantity, factor: 2 }, "15", "14.207", "20")), [
    YES,
    OPEN,
    NO,
  ]);
});

Deno.test("an event needs one level", () => {
  for (const claim of [{}, { reaches: 1, factor: 2 }]) {
    assert.throws(() => timeOf(decay, claim), /either "reaches"/);
  }
});
