import type { Problem } from "../models/problem.ts";
import { roughEigenvalues, spectralRadius } from "../numerics/eigenvalues.ts";
import { largest } from "../numerics/vectors.ts";
import { trueState } from "../schemes/reference/true_solution.ts";
import { Run } from "../schemes/run.ts";
import type { Scheme } from "../schemes/scheme.ts";
import { stepCost } from "../schemes/stepper.ts";
import { typicalSize, typicalState } from "./invariants.ts";

const CHECKPOINTS = 4;
const MAX_WORK = 3e6;

export interface ConvergencePoint {
  readonly step: number;
  readonly steps: number;
  /** The largest error at four times along the run, each variable's as a share of its size. */
  readonly error: number;
}

/** The time in which the state at the start changes by about its own size. */
export function timeScale(problem: Problem): number {
  const y = typicalState(problem);
  const speed = largest(problem.slope(y)) / typicalSize(problem) || 0;
  const rate = Math.max(fastestRate(problem, y, problem.start), Math.min(speed, 1e300));
  // A power of two, so that steps and grid times are exact.
  return rate > 0 ? 2 ** Math.round(-Math.log2(rate)) : 1;
}

function fastestRate(problem: Problem, y: Float64Array, t: number): number {
  const matrix = problem.jacobian(y, t).map((entry) => Number.isFinite(entry) ? entry : 0);
  return spectralRadius(roughEigenvalues(matrix));
}

/** The span of a convergence study: two time scales, or less if the solution ends or stiffens. */
function span(problem: Problem): number | undefined {
  for (let length = 2 * timeScale(problem), tries = 0; tries < 30; length /= 2, tries++) {
    const t = problem.start + 1.25 * length;
    const { values, stop } = trueState(problem, t);
    if (!stop && length * fastestRate(problem, values, t) <= 16) return length;
  }
}

/** The error at halved steps, until it nears what the reference solution can resolve. */
export function convergenceStudy(problem: Problem, scheme: Scheme): ConvergencePoint[] {
  const length = problem.grid ? undefined : span(problem);
  if (length === undefined) return [];
  const truth = Array.from(
    { length: CHECKPOINTS },
    (_, k) => trueState(problem, problem.start + length * (k + 1) / CHECKPOINTS),
  );
  const sizes = problem.initial.map((value, i) =>
    largest([value, ...truth.map(({ values }) => values[i])]) || 1
  );
  const share = (differences: Float64Array): number =>
    largest(differences.map((value, i) => value / sizes[i]));
  const floor = 2e-14 + 2 * Math.max(...truth.map(({ errors }) => share(errors)));
  const points: ConvergencePoint[] = [];
  for (let steps = CHECKPOINTS; steps <= 4096; steps *= 2) {
    if (steps > 64 && steps * stepCost(problem, scheme) > MAX_WORK) break;
    const run = new Run(problem, { scheme, step: length / steps });
    const error = Math.max(
      ...truth.map(({ values }, k) =>
        share(run.at(steps * (k + 1) / CHECKPOINTS).map((value, i) => value - values[i]))
      ),
    );
    // Each step adds a rounding error of its own.
    if (error < floor + 3e-16 * steps) break;
    points.push({ step: length / steps, steps, error });
  }
  return points;
}

/** FTCS has no step of its own to refine: its order in time shows between runs on one grid. */
function orderInTime(problem: Problem, scheme: Scheme): number {
  const step = Math.min(problem.diffusionTime / 10, timeScale(problem) / 64);
  const [a, b, c] = [1, 2, 4].map((k) => new Run(problem, { scheme, step: step / k }).at(64 * k));
  return Math.log2(largest(a.map((v, i) => v - b[i])) / largest(b.map((v, i) => v - c[i])));
}

/** The order that the two finest usable steps show, or null if the errors are too small to tell. */
export function observedOrder(problem: Problem, scheme: Scheme): number | null {
  const [coarse, fine] = convergenceStudy(problem, scheme).slice(-2);
  const order = problem.grid
    ? orderInTime(problem, scheme)
    : fine && Math.log2(coarse.error / fine.error);
  return Number.isFinite(order) ? order : null;
}
