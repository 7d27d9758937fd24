import { solveLinear } from "./lu.ts";
import { dot } from "./vectors.ts";

export interface Fit {
  readonly at: readonly number[];
  /** The mean of `log(1 + r²)` over the residuals. */
  readonly loss: number;
}

const DIFFERENCE = 1e-4;
const LONGEST_STEP = 1.5;

/** A loss on which a few wild residuals have little hold. */
export const robustLoss = (residuals: readonly number[]): number =>
  residuals.reduce((sum, one) => sum + Math.log1p(one * one), 0) / residuals.length;

type Residuals = (at: readonly number[]) => number[];

/** How the residuals change with each unknown. */
export const slopesOf = (
  residuals: Residuals,
  at: readonly number[],
  here = residuals(at),
): number[][] =>
  at.map((value, j) =>
    residuals(at.with(j, value + DIFFERENCE)).map((one, k) => (one - here[k]) / DIFFERENCE)
  );

/** Levenberg and Marquardt's method, with less weight on residuals far above the usual one. Unknowns should be of order 1. */
export function leastSquares(residuals: Residuals, start: readonly number[], rounds: number): Fit {
  let [at, here, damping] = [start, residuals(start), 1e-3];
  for (let round = 0; round < rounds && at.length > 0; round++) {
    const usual = 1 + 2 * here.map(Math.abs).sort((a, b) => a - b)[Math.floor(0.7 * here.length)];
    const lossOf = (some: number[]): number => robustLoss(some.map((one) => one / usual));
    const weights = here.map((one) => 1 / Math.hypot(1, one / usual));
    const weighted = (some: number[]): number[] => some.map((one, k) => one * weights[k]);
    const columns = slopesOf(residuals, at, here).map(weighted);
    const [before, downhill] = [
      lossOf(here),
      columns.map((column) => -dot(column, weighted(here))),
    ];
    const normal = columns.map((a) => columns.map((b) => dot(a, b)));
    let after = before;
    for (let tries = 0; tries < 4 && after === before; tries++) {
      const matrix = normal.flatMap((row, i) => row.with(i, row[i] * (1 + damping) + 1e-3));
      const step = solveLinear(matrix, downhill) ?? [];
      const shrink = Math.max(1, ...Array.from(step, (one) => Math.abs(one) / LONGEST_STEP));
      const next = at.map((value, j) => value + step[j] / shrink);
      const there = next.every(Number.isFinite) ? residuals(next) : here;
      if (lossOf(there) < before) {
        [at, here, after, damping] = [next, there, lossOf(there), damping / 8];
      } else damping = 10 * damping + 0.01;
    }
    if (after > 0.99 * before) break;
  }
  return { at, loss: robustLoss(here) };
}

/** For each unknown, how far it can move before the residuals do by 1 on average, whatever the others do. */
export function leewayOf(columns: readonly (readonly number[])[]): number[] {
  const normal = columns.flatMap((a, i) =>
    columns.map((b, j) => dot(a, b) / a.length + (i === j ? 1e-6 : 0))
  );
  return columns.map((_, j) =>
    Math.sqrt(solveLinear(normal, columns.map((_, i) => Number(i === j)))?.[j] ?? Infinity)
  );
}
