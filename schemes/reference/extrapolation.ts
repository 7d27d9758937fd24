import { evaluationCost, rightHandSide } from "../../models/model.ts";
import type { Problem } from "../../models/problem.ts";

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

  const vector = (): Float64Array => new Float64Array(width);
  const [increment, error, firstSlope, slope, point, older, newer] = Array.from(
    { length: 7 },
    vector,
  );
  const table = SUBSTEPS.map(vector);

  // Works on the change since `y`, which keeps rounding errors relative to that change.
  function midpointRule(t: number, y: Float64Array, h: number, substeps: number): void {
    const small = h / substeps;
    for (let i = 0; i < width; i++) {
      older[i] = 0;
      newer[i] = small * firstSlope[i];
    }
    for (let k = 1; k <= substeps; k++) {
      for (let i = 0; i < width; i++) point[i] = y[i] + newer[i];
      f(t + k * small, point, parameters, slope);
      for (let i = 0; i < width; i++) {
        if (k === substeps) increment[i] = (older[i] + newer[i] + small * slope[i]) / 2;
        const next = older[i] + 2 * small * slope[i];
        older[i] = newer[i];
        newer[i] = next;
      }
    }
  }

  function attempt(t: number, y: Float64Array, h: number, measure: Measure): number {
    f(t, y, parameters, firstSlope);
    let miss = Infinity;
    for (let row = 0; row < SUBSTEPS.length; row++) {
      meter.spend(SUBSTEPS[row] * cost);
      midpointRule(t, y, h, SUBSTEPS[row]);
      for (let column = 0; column < row; column++) {
        const ratio = (SUBSTEPS[row] / SUBSTEPS[row - column - 1]) ** 2 - 1;
        for (let i = 0; i < width; i++) {
          error[i] = (increment[i] - table[column][i]) / ratio;
          table[column][i] = increment[i];
          increment[i] += error[i];
        }
      }
      table[row].set(increment);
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
