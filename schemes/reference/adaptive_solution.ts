import { evaluationCost, isAutonomous, roundingScaleOf } from "../../models/model.ts";
import type { Problem } from "../../models/problem.ts";
import { largest as largestOf } from "../../numerics/vectors.ts";
import { type AccurateStep, extrapolation, type Measure } from "./extrapolation.ts";
import { radau } from "./radau.ts";

/** Bounds both the time and the memory of one solution. */
const MAX_STEPS = 100_000;
const STIFFNESS_CHECK_EVERY = 50;

/** Why a solution does not reach a time. */
export interface Stop {
  readonly cause: "blow-up" | "singular" | "too long";
  readonly t: number;
}

interface Point {
  readonly t: number;
  readonly y: Float64Array;
  /** What rounding has dropped from `y`, for compensated summation. */
  readonly dropped: Float64Array;
  /** The largest size that each variable has had. */
  readonly largest: Float64Array;
  /** The step to try next, and how. */
  h: number;
  readonly stiff: boolean;
}

/** The spectral radius of the Jacobian, roughly, by power iteration. */
function fastestRate(problem: Problem, { t, y }: Point): number {
  const [jacobian, n] = [problem.jacobian(y, t), y.length];
  let [v, logGrowth] = [y.map((_, i) => 1 + Math.sin(i + 1) / 2), 0];
  for (let k = 0; k < 16; k++) {
    const w = v.map((_, i) => v.reduce((total, x, j) => total + jacobian[i * n + j] * x, 0));
    const length = Math.hypot(...w);
    if (!(length > 0)) return 0;
    if (k >= 8) logGrowth += Math.log(length);
    v = w.map((x) => x / length);
  }
  return Math.exp(logGrowth / 8);
}

/**
 * A solution to a tolerance. Its mesh does not depend on the times asked for, which are reached
 * by side steps, so one claim never moves another's value.
 */
export class AdaptiveSolution {
  readonly #problem: Problem;
  readonly #tolerance: number;
  readonly #mesh: Point[];
  readonly #explicit: AccurateStep;
  #implicit?: AccurateStep;
  #stop?: Stop;

  constructor(problem: Problem, tolerance: number, firstStep: number) {
    this.#problem = problem;
    this.#tolerance = tolerance;
    this.#explicit = extrapolation(problem);
    const y = problem.initial;
    const dropped = new Float64Array(y.length);
    const first = { t: problem.start, y, dropped, largest: y.map(Math.abs), h: 1, stiff: false };
    first.h = firstStep / Math.max(1, fastestRate(problem, first) || 1);
    this.#mesh = [first];
  }

  /** The times of the mesh up to `t`. Between two of them the solution is smooth and simple. */
  meshUntil(t: number): number[] {
    this.#extend(t);
    return this.#mesh.filter((point) => point.t < t).map((point) => point.t);
  }

  at(t: number): { y: Float64Array; largest: Float64Array } | Stop {
    this.#extend(t);
    let [low, high] = [0, this.#mesh.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#mesh[middle].t <= t) low = middle;
      else high = middle - 1;
    }
    let point = { ...this.#mesh[low] };
    if (this.#stop && low === this.#mesh.length - 1 && t - point.t > 1e-11 * Math.abs(t)) {
      return this.#stop;
    }
    for (let tries = 0; point.t < t; tries++) {
      if (tries > 2000 || point.t + point.h === point.t) return this.#stopAt(point);
      point = this.#step(point, Math.min(point.t + point.h, t)) ?? point;
    }
    return point;
  }

  #stopAt({ t, y }: Point): Stop {
    const grown = largestOf(y) > 1e4 * (largestOf(this.#problem.initial) || 1);
    return { cause: grown ? "blow-up" : "singular", t };
  }

  #extend(t: number): void {
    const mesh = this.#mesh;
    for (let last = mesh.at(-1)!; !this.#stop && last.t + last.h <= t; last = mesh.at(-1)!) {
      if (last.t + last.h === last.t || last.h < 1e-200) this.#stop = this.#stopAt(last);
      else if (mesh.length > MAX_STEPS / evaluationCost(this.#problem.model)) {
        this.#stop = { cause: "too long", t: last.t };
      } else {
        const next = this.#step(last, last.t + last.h);
        if (!next) continue;
        // An explicit step that sits at its stability limit marks the problem as stiff.
        const turnsStiff = !next.stiff && mesh.length % STIFFNESS_CHECK_EVERY === 0 &&
          next.h * fastestRate(this.#problem, next) > 3;
        mesh.push(turnsStiff ? { ...next, stiff: true } : next);
      }
    }
  }

  /** The point at `end`, or nothing if the step was too long; `from.h` is then shortened. */
  #step(from: Point, end: number): Point | undefined {
    const problem = this.#problem;
    const h = end - from.t;
    const method = from.stiff ? this.#implicit ??= radau(problem) : this.#explicit;
    const factor = method.attempt(
      from.t,
      from.y,
      h,
      errorMeasure(problem, from, h, this.#tolerance),
    );
    if (factor < 0) {
      from.h = -factor * Math.min(h, from.h);
      return undefined;
    }
    const [y, dropped, largest] = [from.y.slice(), from.dropped.slice(), from.largest.slice()];
    for (let i = 0; i < y.length; i++) {
      const change = method.increment[i] + dropped[i];
      y[i] += change;
      dropped[i] = change - (y[i] - from.y[i]);
      largest[i] = Math.max(largest[i], Math.abs(y[i]));
    }
    // Forcing can start at any moment, so steps stay short against the time that has passed.
    const longest = isAutonomous(problem.model) ? Infinity : (end - problem.start + 1) / 24;
    return { t: end, y, dropped, largest, h: Math.min(h * factor, longest), stiff: from.stiff };
  }
}

/**
 * Measures a step's error against each value itself, however small, since a rare infection can
 * grow back. The floor under it is what rounding in the terms that feed the value allows.
 */
function errorMeasure(problem: Problem, from: Point, h: number, tolerance: number): Measure {
  const { t, y, largest } = from;
  const [jacobian, n] = [problem.jacobian(y, t), y.length];
  const scales = new Float64Array(n);
  roundingScaleOf(problem.model)(t, y, problem.parameters, scales);
  // A step at the resolution of time is crossing a jump, and cannot be made any better.
  const slack = h < 1e-14 * Math.abs(t) ? 1e4 : 1;
  const floors = scales.map((scale, i) => {
    // A value that has only ever been zero has no size of its own yet.
    if (largest[i] === 0) return 1e-3 * (Math.max(...largest) || 1);
    const memory = h / (1 + h * (Math.abs(jacobian[i * n + i]) || 0));
    return (Number.isFinite(scale) ? scale * memory / 2 : 0) + 1e-280;
  });
  return (increment, error) => {
    let worst = 0;
    for (let i = 0; i < n; i++) {
      const size = Math.max(Math.abs(y[i]), Math.abs(y[i] + increment[i])) + floors[i];
      if (size === Infinity) return Infinity;
      worst = Math.max(worst, Math.abs(error[i]) / (tolerance * size));
    }
    return worst / slack;
  };
}
