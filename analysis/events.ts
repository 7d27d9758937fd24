// When a formula passes zero: on the true solution, along a scheme's run, or among iterates.
import { type Estimate, Undetermined } from "../numerics/estimate.ts";
import { signChange } from "../numerics/vectors.ts";
import { runOf } from "../schemes/run.ts";
import type { Method } from "../schemes/scheme.ts";
import { type Observable, overflow, stopped } from "./observable.ts";
import { turningPoints } from "./shape.ts";

/** The times found up to an end, and why the search could not get there, if it could not. */
export interface Crossings<T> {
  readonly found: readonly T[];
  readonly obstacle?: Error;
}

/** More than anyone would count. */
const MOST_CROSSINGS = 50;

/** The time of a crossing between two others, with the error that the solution's own gives it. */
function timeBetween(gap: Observable, from: number, to: number): Estimate {
  const solution = gap.solutionUntil(to);
  const valueAt = (t: number): number => {
    const state = solution.at(t);
    return "y" in state ? gap.read(t, state.y) : NaN;
  };
  const value = signChange(from, to, valueAt, gap.isRough ? 1e-10 : 1e-15);
  const aside = 1e-6 * (value - from);
  const rate = Math.abs(valueAt(value) - valueAt(value - aside)) / aside;
  const { error = 0, scale = 0 } = gap.trueValue(value);
  return { value, error: (error + 4e-16 * scale) / rate || 0 };
}

/** The times after the start at which the true solution takes a formula through zero. */
export function trueCrossings(gap: Observable, until: number): Crossings<Estimate> {
  const { problem } = gap;
  if (problem.grid) throw new Undetermined("For diffusion this needs a scheme and a step.");
  const end = gap.solutionUntil(until).at(until);
  const obstacle = "cause" in end ? stopped(problem, end) : undefined;
  const last = "cause" in end ? end.t - 1e-6 * (end.t - problem.start) : until;
  const found: Estimate[] = [];
  // Between two turning points the formula is monotone, and passes zero at most once.
  let before: { t: number; sign: number } | undefined;
  for (const t of turningPoints(gap, last)) {
    const { value, error = 0, scale = 0 } = gap.trueValue(t);
    // A solution that only creeps up to the level never passes it, whatever rounding makes of that.
    const sign = Math.abs(value) > error + (gap.isRough ? 1e-8 : 1e-14) * scale
      ? Math.sign(value)
      : 0;
    if (before && sign === -before.sign) found.push(timeBetween(gap, before.t, t));
    if (sign !== 0) before = { t, sign };
    if (found.length === MOST_CROSSINGS) break;
  }
  return { found, obstacle };
}

/** A step in which a formula reaches zero or passes it. */
export interface CrossingStep {
  /** The time at its end. */
  readonly t: number;
  /** The time at which the straight line between its ends is zero. */
  readonly between: number;
}

export function steppedCrossings(
  gap: Observable,
  method: Method,
  until: number,
): Crossings<CrossingStep> {
  const run = runOf(gap.problem, method);
  const found: CrossingStep[] = [];
  let [last, obstacle] = [0, undefined as Error | undefined];
  run.scan(run.stepsUntil(until), (n, values, offset) => {
    const [t, value] = [run.timeAt(n), gap.read(run.timeAt(n), values, offset)];
    if (!Number.isFinite(value)) obstacle = overflow(run, n);
    else if (last !== 0 && Math.sign(value) !== Math.sign(last)) {
      found.push({ t, between: t - method.step * value / (value - last) });
    }
    last = value;
    return obstacle !== undefined || found.length === MOST_CROSSINGS;
  });
  return { found, obstacle };
}
