// The one place that knows which assertion library is used.
import strict from "node:assert/strict";

export const assert = strict.ok;
export const assertEquals = strict.deepEqual;
export const assertMatch = strict.match;

/** The tolerance is relative where the expected value is above 1. */
export function assertAlmostEquals(actual, expected, tolerance = 1e-12) {
  const isNear = Math.abs(actual - expected) <= tolerance * Math.max(1, Math.abs(expected));
  strict.ok(
    typeof actual === "number" && isNear,
    `${actual} is not within ${tolerance} of ${expected}`,
  );
}

export function assertAllAlmostEqual(actual, expected, tolerance?) {
  strict.equal(actual.length, expected.length);
  expected.forEach((value, i) => assertAlmostEquals(actual[i], value, tolerance));
}

export function assertThrows(run, message) {
  strict.throws(run, (error) => {
    strict.match(`${error.message} ${error.advice ?? ""}`, message);
    return true;
  });
}
