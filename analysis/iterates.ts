// The orbit of difference equations: its states, and the cycle that it may settle on.
import type { Problem } from "../models/problem.ts";
import { Undetermined } from "../numerics/estimate.ts";
import { largest } from "../numerics/vectors.ts";
import { ITERATION } from "../schemes/iteration.ts";
import { type Run, runOf } from "../schemes/run.ts";
import type { Method } from "../schemes/scheme.ts";

const LONGEST_CYCLE = 64;

/** The iteration as a program that rounds otherwise would run it. Whole numbers are exact in any. */
const ROUNDED_OTHERWISE: Method = {
  ...ITERATION,
  round: (value) => Number.isSafeInteger(value) ? value : value * (1 - Number.EPSILON),
};

export const orbitOf = (problem: Problem): Run => runOf(problem, ITERATION);

/** The number of steps from the start to an index. */
export function stepsTo({ model, start }: Problem, index: number): number {
  if (Number.isInteger(index - start)) return index - start;
  throw new Undetermined(`There is no value at ${model.time} = ${index}, between two steps.`);
}

/** How far rounding can move each value after some steps. On a chaotic orbit nothing is known. */
export function roundingErrors(problem: Problem, steps: number): Float64Array {
  const [own, other] = [ITERATION, ROUNDED_OTHERWISE].map((one) => runOf(problem, one).at(steps));
  const gaps = own.map((value, i) => Math.abs(value - other[i]));
  const hasParted = !(largest(gaps) <= 1e-3 * largest(own));
  return gaps.map((gap) => hasParted ? Infinity : 4 * gap);
}

/** How many of some steps give the same twelve digits however they are rounded. */
export function reliableSteps(problem: Problem, steps: number): number {
  const isReliable = (count: number): boolean =>
    largest(roundingErrors(problem, count)) <= 1e-12 * largest(orbitOf(problem).at(count));
  let count = 1;
  while (count < steps && isReliable(Math.min(steps, 4 * count))) count *= 4;
  return Math.min(count, steps);
}

/** The period of the short cycle that a run is on after some steps, if `watched` variables swing in it. */
export function periodAfter(
  run: Run,
  steps: number,
  watched: readonly number[],
): number | undefined {
  const first = run.at(steps);
  let swing = 0;
  for (let period = 1; period <= LONGEST_CYCLE; period++) {
    const gaps = run.at(steps + period).map((value, i) => value - first[i]);
    // An oscillation that dies away slowly does not come back this closely.
    if (swing > 1e-6 * largest(first) && largest(gaps) <= 1e-11 * swing) return period;
    swing = Math.max(swing, largest(watched.map((i) => gaps[i])));
  }
}
