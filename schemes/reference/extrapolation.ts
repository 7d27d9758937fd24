import { evaluationCost, rightHandSide } from "../../models/model.ts";
import type { Problem } from "../../models/problem.ts";
import { zeroVector } from "../../numerics/vectors.ts";

/** A way to take one very accurate step. */
export interface AccurateStep {
  /** The change of the state over the last attempt. */
  readonly increment: Float64Array;
  /**
   * Tries a step. Returns the factor by which the next one should be longer, negated if this one
   * missed the tolerance. `measure` turns a change and its error into a share of the tolerance.
   */
  attempt(t: number, y: Float64Array, h: number, measure: Measure): number;
}

export type Measure = (increment: Float64Array, error: Float64Array) => number;

/** Bulirsch's sequence, which amplifies rounding errors less than 2, 4, 6, 8, 10, … does. */
const SUBSTEPS = [2, 4, 6, 8, 12, 16, 24];

const RATIOS = SUBSTEPS.map((count, row) =>
  SUBSTEPS.slice(0, row).reverse().map((fewer) => (count / fewer) ** 2 - 1)
);

/** One column of Neville's scheme. `before` is its entry of the row above, and becomes this row's. */
function improve(
  increment: Float64Array,
  error: Float64Array,
  before: Float64Array,
  ratio: number,
): void {
  for (let i = 0; i < increment.length; i++) {
    error[i] = (increment[i] - before[i]) / ratio;
    before[i] = increment[i];
    increment[i] += error[i];
  }
}

/** The factor that brings a step of the given order to the tolerance, negated for a miss. */
export function stepFactor(error: number, order: number): number {
  if (!Number.isFinite(error)) return -0.25;
  const factor = Math.min(4, Math.max(0.1, 0.85 * error ** (-1 / order)));
  return error <= 1 ? factor : -Math.min(factor, 0.7);
}

/** Gragg's midpoint rule, extrapolated to a zero substep: up to order 14, for non-stiff problems. */
export function extrapolation(problem: Problem): AccurateStep {
  const { model, parameters, width, meter } = problem;
  const f = rightHandSide(model);
  const cost = 3 * evaluationCost(model);

  const vector = (): Float64Array => zeroVector(width);
  const [increment, error, firstSlope] = [vector(), vector(), vector()];
  const stages = { older: vector(), newer: vector(), point: vector(), slope: vector() };
  const table = SUBSTEPS.map(vector);

  // Works on the change since `y`, which keeps rounding errors relative to that change.
  function midpointRule(t: number, y: Float64Array, h: number, substeps: number): void {
    const small = h / substeps;
    const { older, newer, point, slope } = stages;
    const width = y.length;
    for (let i = 0; i < width; i++) {
      older[i] = 0;
      point[i] = y[i] + (newer[i] = small * firstSlope[i]);
    }
    for (let k = 1; k < substeps; k++) {
      f(t + k * small, point, parameters, slope);
      for (let i = 0; i < width; i++) {
        const next = older[i] + 2 * small * slope[i];
        older[i] = newer[i];
        newer[i] = next;
        point[i] = y[i] + next;
      }
    }
    f(t + substeps * small, point, parameters, slope);
    for (let i = 0; i < width; i++) increment[i] = (older[i] + newer[i] + small * slope[i]) / 2;
  }

  function attempt(t: number, y: Float64Array, h: number, measure: Measure): number {
    f(t, y, parameters, firstSlope);
    let miss = Infinity;
    for (let row = 0; row < SUBSTEPS.length; row++) {
      meter.spend(SUBSTEPS[row] * cost);
      midpointRule(t, y, h, SUBSTEPS[row]);
      for (let column = 0; column < row; column++) {
        improve(increment, error, table[column], RATIOS[row][column]);
      }
      for (let i = 0; i < width; i++) table[row][i] = increment[i];
      if (row < 2) continue;
      miss = measure(increment, error);
      if (miss <= 1 && row < SUBSTEPS.length - 1) {
        return miss < 1e-3 || row < SUBSTEPS.length - 2 ? 2 : 1.2;
      }
    }
    return stepFactor(miss, 2 * SUBSTEPS.length - 1);
  }
  return { increment, attempt };
}
