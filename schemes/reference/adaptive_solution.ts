import { evaluationCost } from "../../models/model.ts";
import type { Problem } from "../../models/problem.ts";
import { copyOf, countWhile, largest, zeroVector } from "../../numerics/vectors.ts";
import { type AccurateStep, extrapolation } from "./extrapolation.ts";
import { resolvedUntil, tickAt } from "./forcing_bounds.ts";
import { radau } from "./radau.ts";
import { couldRevive, type RareGroup, rescaled } from "./rare_groups.ts";
import { guardsAt, passesSwitch } from "./state_switches.ts";
import { errorMeasure, fastestRate } from "./step_error.ts";

/** Bounds both the time and the memory of one solution. */
const MAX_STEPS = 100_000;
const STIFFNESS_CHECK_EVERY = 50;
/** An implicit step costs some twenty explicit ones, and most runs that are a little stiff end before this. */
const FEWEST_EXPLICIT_STEPS = 400;

/** Why a solution does not reach a time. */
export interface Stop {
  readonly cause: "blow-up" | "singular" | "too long";
  readonly t: number;
}

/** The solution at one time. */
export interface State {
  readonly t: number;
  /** The state, with its rare groups lifted. */
  readonly y: Float64Array;
  readonly rare: readonly RareGroup[];
  /** The largest size that each variable has had. */
  readonly largest: Float64Array;
}

export interface Solution {
  at(t: number): State | Stop;
  /** The mesh up to `t`. Between two of its points the solution is smooth and simple. */
  meshUntil(t: number): { readonly t: number }[];
  /** Its rate of change, where the equations do not give that from the state alone. */
  slopeAt?(t: number): Float64Array;
}

/** A state with what the next step needs. */
export interface Point extends State {
  /** What rounding has dropped from `y`, for compensated summation. */
  readonly dropped: Float64Array;
  /** The step to try next, and how. */
  readonly h: number;
  readonly stiff: boolean;
  /** How many switches were crossed since time last moved on in earnest. */
  readonly crossings: number;
}

/** The first point. Where the equations are singular there, it is a little later. */
function firstPoint(problem: Problem, isSecondOpinion: boolean): Point {
  let t = problem.start;
  let y = problem.initial;
  const h = (isSecondOpinion ? 0.007 : 0.01) / Math.max(1, fastestRate(problem, t, y));
  if (!Number.isFinite(largest(problem.slope(y)) + largest(problem.jacobian(y)))) {
    // If the start does not determine the solution, the second opinion will be far from the first.
    const delay = (1e-30 + 1e-12 * Math.abs(t)) * (isSecondOpinion ? 16 : 1);
    if (!Number.isFinite(largest(problem.slope(y)))) t += delay;
    if (isSecondOpinion) y = y.map((value) => value || delay);
  }
  const dropped = zeroVector(y.length);
  return {
    t,
    y,
    rare: [],
    dropped,
    largest: problem.initial.map(Math.abs),
    h,
    stiff: false,
    crossings: 0,
  };
}

/**
 * A solution to a tolerance. Its mesh does not depend on the times asked for, which are reached
 * by side steps, so one claim never moves another's value.
 */
export class AdaptiveSolution implements Solution {
  readonly #problem: Problem;
  readonly #tolerance: number;
  /** A second opinion does otherwise whatever is in doubt, so that the gap shows the doubt. */
  readonly #isSecondOpinion: boolean;
  readonly #mesh: Point[];
  readonly #explicit: AccurateStep;
  #implicit?: AccurateStep;
  #stop?: Stop;

  constructor(problem: Problem, tolerance: number, isSecondOpinion = false) {
    this.#problem = problem;
    this.#tolerance = tolerance;
    this.#isSecondOpinion = isSecondOpinion;
    this.#explicit = extrapolation(problem);
    this.#mesh = [firstPoint(problem, isSecondOpinion)];
  }

  meshUntil(t: number): Point[] {
    this.#extend(t);
    return this.#mesh.filter((point) => point.t < t);
  }

  at(t: number): Point | Stop {
    this.#extend(t);
    const low = countWhile(this.#mesh.length - 1, (k) => this.#mesh[k + 1].t <= t);
    let point: Point | Stop = this.#mesh[low];
    if (this.#stop && low === this.#mesh.length - 1 && t - point.t > 1e-11 * Math.abs(t)) {
      return this.#stop;
    }
    for (let steps = 0; "y" in point && point.t < t; steps++) {
      point = steps < 2000 ? this.#next(point, t) : { cause: "too long", t: point.t };
    }
    return point;
  }

  #extend(t: number): void {
    const mesh = this.#mesh;
    const problem = this.#problem;
    for (let last = mesh.at(-1)!; !this.#stop && last.t < t; last = mesh.at(-1)!) {
      const isLong = mesh.length > MAX_STEPS / evaluationCost(problem.model);
      const next = isLong ? { cause: "too long" as const, t: last.t } : this.#next(last, Infinity);
      if ("cause" in next) this.#stop = next;
      else if (couldRevive(problem, next.t, next.y, next.rare)) {
        this.#stop = { cause: "too long", t: last.t };
      } else {
        // An explicit step that sits at its stability limit marks the problem as stiff.
        const turnsStiff = !next.stiff && mesh.length >= FEWEST_EXPLICIT_STEPS &&
          mesh.length % STIFFNESS_CHECK_EVERY === 0 &&
          next.h * fastestRate(problem, next.t, next.y) > 3;
        mesh.push(turnsStiff ? { ...next, stiff: true } : next);
      }
    }
  }

  /** The next point, no later than `limit`. No step passes a switch: a short leap crosses it. */
  #next(from: Point, limit: number): Point | Stop {
    const problem = this.#problem;
    const { t, y } = from;
    const guards = guardsAt(problem, t, y);
    const tick = tickAt(t);
    const close = guards.find(({ due, blur }) => due <= 4 * (blur + tick) && due < Infinity);
    if (close) return this.#leap(from, Math.min(limit, t + close.due + 2 * (close.blur + tick)));
    const due = Math.min(...guards.map((guard) => 0.999 * guard.due - guard.blur - tick));
    let end = resolvedUntil(problem, y, t, Math.min(t + from.h, t + due, limit));
    if (end === t) return this.#leap(from, Math.min(limit, t + 8 * tick));
    const method = from.stiff ? this.#implicit ??= radau(problem) : this.#explicit;
    for (let wanted = from.h; end - t >= 1e-200;) {
      const h = end - t;
      let factor = method.attempt(t, y, h, errorMeasure(problem, from, h, this.#tolerance));
      if (factor > 0) {
        // A step that a switch cut short says little about the next one.
        const next = this.#moved(
          from,
          end,
          method.increment,
          h < wanted / 2 ? Math.max(wanted, h * factor) : h * factor,
        );
        if (!passesSwitch(guards, guardsAt(problem, end, next.y), h)) return next;
        factor = -0.5;
      }
      wanted = -factor * h;
      end = t + wanted < end ? t + wanted : t;
    }
    return this.#stalled(from);
  }

  #moved(from: Point, t: number, increment: Float64Array, h: number): Point {
    const y = copyOf(from.y);
    const dropped = copyOf(from.dropped);
    let { largest } = from;
    for (let i = 0; i < y.length; i++) {
      const change = increment[i] + dropped[i];
      y[i] += change;
      dropped[i] = y[i] === 0 ? 0 : change - (y[i] - from.y[i]);
      if (Math.abs(y[i]) <= largest[i]) continue;
      if (largest === from.largest) largest = copyOf(largest);
      largest[i] = Math.abs(y[i]);
    }
    const rare = rescaled(this.#problem, t, [y, dropped], from.rare);
    const crossings = t - from.t > 1e5 * tickAt(t) ? 0 : from.crossings;
    return { t, y, rare, dropped, largest, h, stiff: from.stiff, crossings };
  }

  /** Crosses a switch by one tiny step. A variable that passes zero, and can rest there, does. */
  #leap(from: Point, end: number): Point | Stop {
    const problem = this.#problem;
    const { t, y } = from;
    const h = end - from.t;
    const before = problem.slope(y, t);
    const guess = y.map((value, i) => value + h * (before[i] || 0));
    const after = problem.slope(guess, end);
    const increment = y.map((value, i) => {
      const stops = value * guess[i] < 0 && problem.slope(guess.with(i, 0), end)[i] === 0;
      if (stops) return -value - from.dropped[i];
      const a = Number.isNaN(before[i]) ? after[i] : before[i];
      const b = Number.isNaN(after[i]) ? before[i] : after[i];
      // A slope that the switch ends must still carry the state across.
      return h * (a + (this.#isSecondOpinion && a * b >= 0 ? Math.abs(b - a) / 4 : 0));
    });
    if (from.crossings > 50 || !increment.every(Number.isFinite)) return { cause: "singular", t };
    return { ...this.#moved(from, end, increment, from.h), crossings: from.crossings + 1 };
  }

  /** No step succeeds. Either a variable runs dry under a root, or the solution ends here. */
  #stalled(from: Point): Point | Stop {
    const problem = this.#problem;
    const { t, y } = from;
    const slope = problem.slope(y, t);
    const isFast = (i: number): boolean => !(Math.abs(y[i] / slope[i]) > 1e-9 * Math.abs(t));
    const isDry = (i: number): boolean =>
      y[i] !== 0 && Math.abs(y[i]) < 1e-9 * from.largest[i] &&
      (Math.abs(y[i]) < 1e-250 || isFast(i));
    const dried = y.map((value, i) => isDry(i) ? 0 : value);
    const rests = problem.slope(dried, t).every((rate, i) =>
      isDry(i) ? rate === 0 : Number.isFinite(rate)
    );
    if (rests && dried.some((_, i) => isDry(i))) {
      // What was left flows on to where it was going.
      const h = Math.min(
        1e-9 * Math.abs(t),
        ...[...y.keys()].filter(isDry).map((i) => Math.abs(y[i] / slope[i]) || 0),
      );
      const increment = y.map((value, i) =>
        isDry(i) ? -value - from.dropped[i] : h * slope[i] || 0
      );
      return { ...this.#moved(from, t + h, increment, 1e-6 * Math.abs(t)), stiff: false };
    }
    const size = 1e4 * (largest(problem.initial) || 1);
    const explodes = y.some((value, i) =>
      Math.abs(value) > size && (isFast(i) || Math.abs(value) > 1e290)
    );
    return { cause: explodes ? "blow-up" : "singular", t };
  }
}
