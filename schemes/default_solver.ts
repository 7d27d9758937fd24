import { evaluationCost } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { findScheme } from "./lookup.ts";
import type { RungeKutta } from "./scheme.ts";

const RELATIVE = 1e-3;
const ABSOLUTE = 1e-6;
const MAX_STEPS = 20_000;

/** The fifth-order weights less the fourth-order ones. The seventh stage is the slope at the end. */
const ERROR_WEIGHTS = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];
/** Shampine's (1986) weights for the quartic term of the interpolant. */
const QUARTIC = [
  -12715105075 / 11282082432,
  0,
  87487479700 / 32700410799,
  -10690763975 / 1880347072,
  701980252875 / 199316789632,
  -1453857185 / 822651844,
  69997945 / 29380423,
];

interface Step {
  readonly t: number;
  readonly h: number;
  readonly y: Float64Array;
  readonly next: Float64Array;
  readonly slopes: readonly Float64Array[];
}

const combined = (
  y: Float64Array,
  h: number,
  weights: readonly number[],
  slopes: readonly Float64Array[],
): Float64Array =>
  y.map((value, i) =>
    value + h * slopes.reduce((total, slope, j) => total + weights[j] * slope[i], 0)
  );

/** The root mean square of some values, each against the tolerance at a size. */
const norm = (values: Float64Array, sizes: Float64Array): number =>
  Math.hypot(...values.map((value, i) => value / (ABSOLUTE + RELATIVE * Math.abs(sizes[i])))) /
  Math.sqrt(values.length);

/** Hairer, Nørsett and Wanner's starting step (section II.4), kept within the span. */
function firstStep(problem: Problem, span: number): number {
  const { initial: y, start } = problem;
  const slope = problem.slope(y);
  const size = norm(y, y);
  const speed = norm(slope, y);
  const trial = Math.min(size < 1e-5 || speed < 1e-5 ? 1e-6 : 0.01 * size / speed, span);
  const bend = norm(
    problem.slope(combined(y, trial, [1], [slope]), start + trial).map((value, i) =>
      value - slope[i]
    ),
    y,
  ) / trial;
  const fastest = Math.max(speed, bend);
  return Math.min(
    100 * trial,
    fastest <= 1e-15 ? Math.max(1e-6, trial * 1e-3) : (0.01 / fastest) ** (1 / 5),
    span,
  );
}

/**
 * Dormand and Prince's pair at the tolerances, and with the step control and interpolation, that
 * SciPy's `solve_ivp` has by default. `end` shortens the last step, and may be infinite.
 */
export class DefaultSolver {
  readonly #problem: Problem;
  readonly #end: number;
  readonly #steps: Step[] = [];
  #h: number;

  constructor(problem: Problem, end: number) {
    this.#problem = problem;
    this.#end = end;
    this.#h = firstStep(problem, end - problem.start);
  }

  /** The state at a time up to the end. Nothing if the solver does not get there. */
  at(time: number): Float64Array | undefined {
    const reached = (): number =>
      this.#steps.length > 0 ? this.#steps.at(-1)!.t + this.#steps.at(-1)!.h : -Infinity;
    if (time === this.#problem.start) return this.#problem.initial;
    while (reached() < time - 1e-12 * Math.abs(time)) if (!this.#advance()) return undefined;
    const { t, h, y, next, slopes } = this.#steps.findLast((step) => step.t < time)!;
    const s = (time - t) / h;
    const quartic = combined(y.map(() => 0), h, QUARTIC, slopes);
    // Hermite's cubic through both ends, and a term that vanishes there with its slope.
    return y.map((value, i) => {
      const rise = next[i] - value;
      const left = h * slopes[0][i];
      const right = h * slopes[6][i];
      return value +
        s * (rise + (1 - s) * (left - rise + s * (2 * rise - left - right + (1 - s) * quartic[i])));
    });
  }

  #advance(): boolean {
    const problem = this.#problem;
    const last = this.#steps.at(-1);
    const { a, b, c } = findScheme("dopri5") as RungeKutta;
    const [t, y] = last ? [last.t + last.h, last.next] : [problem.start, problem.initial];
    for (
      let growth = 10;
      this.#steps.length < MAX_STEPS && t + this.#h > t && t < this.#end;
      growth = 1
    ) {
      problem.meter.spend(200 * evaluationCost(problem.model));
      const h = Math.min(this.#h, this.#end - t);
      const slopes = [last?.slopes[6] ?? problem.slope(y, t)];
      for (let stage = 1; stage < 6; stage++) {
        slopes.push(problem.slope(combined(y, h, a[stage], slopes), t + c[stage] * h));
      }
      const next = combined(y, h, b, slopes);
      slopes.push(problem.slope(next, t + h));
      const error = norm(
        combined(y.map(() => 0), h, ERROR_WEIGHTS, slopes),
        y.map((value, i) => Math.max(Math.abs(value), Math.abs(next[i]))),
      );
      const factor = 0.9 * error ** (-1 / 5);
      this.#h = h * (error < 1 ? Math.min(growth, factor) : Math.max(0.2, factor || 0));
      if (error < 1) return this.#steps.push({ t, h, y, next, slopes }) > 0;
    }
    return false;
  }
}
