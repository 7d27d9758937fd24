import { eigenvalues } from "../../numerics/eigenvalues.ts";
import { assertAllAlmostEqual } from "../support/assert.ts";

Deno.test("repeated eigenvalues come out to full accuracy, and close ones stay apart", () => {
  assertAllAlmostEqual(eigenvalues([0, 1, -0.01, -0.2]).flatMap(({ re, im }) => [re, im]), [
    -0.1,
    0,
    -0.1,
    0,
  ], 1e-15);
  // The companion matrix of (λ + 0.7)³.
  const triple = eigenvalues([-2.1, -1.47, -0.343, 1, 0, 0, 0, 1, 0]);
  assertAllAlmostEqual(
    triple.flatMap(({ re, im }) => [re, im]),
    [-0.7, 0, -0.7, 0, -0.7, 0],
    1e-14,
  );
  assertAllAlmostEqual(
    eigenvalues([1, 1e-9, 1e-9, 1]).map(({ re }) => re),
    [1 - 1e-9, 1 + 1e-9],
    1e-15,
  );
});
