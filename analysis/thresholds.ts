import { namesIn, ZERO } from "../expressions/expression.ts";
import { isDelay } from "../models/memory.ts";
import { Undetermined } from "../numerics/estimate.ts";
import { coreVariables } from "../models/dependence.ts";
import type { Problem } from "../models/problem.ts";
import type { Model } from "../models/model.ts";
import { geometric, largest, least } from "../numerics/vectors.ts";
import { equilibriumFrom } from "./equilibria.ts";
import { typicalSize } from "./invariants.ts";
import { Linearization, type Mode } from "./linearization.ts";

/** A value of a parameter at which an equilibrium changes. */
export interface Threshold {
  readonly value: number;
  readonly error: number;
  /**
   * At `exchange` a real eigenvalue passes zero, and at `hopf` a complex pair passes the axis. For
   * difference equations they pass 1 and the unit circle, and at `flip` one passes −1.
   */
  readonly kind: "exchange" | "hopf" | "flip" | "fold" | "end";
  /** Set if the equilibrium is unstable on both sides, as where a saddle turns into a source. */
  readonly staysUnstable?: boolean;
  /** 1 if it is less stable above the value, and −1 if below. */
  readonly outward: number;
  /** Set if it is no fixed point that changes, but a cycle of this period. */
  readonly period?: number;
  /** The equilibrium just before. */
  readonly point: Float64Array;
  /** The imaginary part of the eigenvalue that passes; for difference equations, its angle. */
  readonly frequency: number;
}

export function describeThreshold({ isDiscrete }: Model, { kind, period }: Threshold): string {
  if (period) return `The cycle of period ${period} doubles its period there.`;
  return {
    exchange: `A real eigenvalue passes ${isDiscrete ? 1 : "zero"} there.`,
    hopf: `It is a ${isDiscrete ? "Neimark–Sacker" : "Hopf"} bifurcation.`,
    flip: "It is a flip (period-doubling) bifurcation.",
    fold: "It is a fold bifurcation: two fixed points meet and vanish.",
    end: `The ${isDiscrete ? "fixed point" : "equilibrium"} ends there.`,
  }[kind];
}

const GROWTH = 1.08;
/** How many times its own size a parameter is moved at most. */
const REACH = 1e5;
/** How many changes of a fixed point are looked for on each side. */
const MOST_CHANGES = 4;

interface Station {
  readonly value: number;
  readonly point: Float64Array;
  /** The unstable eigenvalue that is nearest to turning stable or, if those are not counted, the furthest. */
  readonly leading?: Mode;
  /** For difference equations: the distance from 1 to the nearest eigenvalue. */
  readonly slack: number;
  /** Whether it is unstable. With a delay, or for difference equations: by how many eigenvalues. */
  readonly unstable: number;
}

function stationAt(problem: Problem, value: number, point: Float64Array): Station | undefined {
  const modes = new Linearization(problem, point).modes();
  const growing = modes.filter(({ re, error }) => re > error);
  const isCounted = problem.model.delays || problem.model.isDiscrete;
  const leading = least(growing, ({ re, error }) => isCounted ? re : error - re);
  const unstable = isCounted ? growing.length : Math.sign(growing.length);
  const slack = Math.min(...modes.map(({ multiplier: z }) => z ? Math.hypot(z.re - 1, z.im) : 1));
  return modes.length > 0 ? { value, point, leading, slack, unstable } : undefined;
}

/** Follows one equilibrium as a parameter moves. */
class Branch {
  readonly #problem: Problem;
  readonly #parameter: string;
  readonly #origin: Float64Array;

  constructor(problem: Problem, parameter: string, origin: Float64Array) {
    this.#problem = problem;
    this.#parameter = parameter;
    this.#origin = origin;
  }

  /** The equilibrium at a value, if a short step from a point leads to it. */
  at(value: number, from: Float64Array): Station | undefined {
    const problem = this.#problem.with([[this.#parameter, value]]);
    const point = equilibriumFrom(problem, from)?.point;
    if (!point || !problem.jacobian(point).every(Number.isFinite)) return undefined;
    const core = coreVariables(problem);
    const size = largest(from) + typicalSize(problem);
    // A population ends at zero. Any other variable may pass it.
    const isPopulation = (i: number): boolean =>
      problem.model.infections !== undefined && this.#origin[i] > 0;
    const isNear = core.every((i) =>
      isPopulation(i)
        ? point[i] > from[i] / 3 && point[i] < 3 * from[i]
        : Math.abs(point[i] - from[i]) < 0.2 * (Math.abs(from[i]) + 0.1 * size)
    );
    // Where a species dies out, Newton's method may land on the equilibrium without it.
    const hasJumped = core.some((i) =>
      point[i] === 0 && from[i] !== 0 && problem.slope(from.with(i, 0))[i] === 0
    );
    return isNear && !hasJumped ? stationAt(problem, value, point) : undefined;
  }

  /** The changes along some values. Bisection carries the point along, so a long stride does no harm. */
  *changes(start: Station, values: readonly number[]): Generator<Threshold> {
    let last = start;
    for (const target of values) {
      for (let far = target, tries = 0; last.value !== target; tries++) {
        const next = this.at(far, last.point);
        const isSame = next && next.unstable === last.unstable;
        const gap = Math.abs(far - last.value);
        if (isSame) {
          [last, far] = [
            next,
            Math.abs(target - far) > 2 * gap ? far + 2 * (far - last.value) : target,
          ];
        } else if (gap > 1e-13 * (Math.abs(far) + 1e-6 * Math.abs(start.value)) && tries < 400) {
          far = (last.value + far) / 2;
        } else {
          const change = this.#change(last, next, gap);
          yield change;
          // Just past a change, rounding could make the eigenvalue seem to pass again.
          const past = far + Math.sign(far - last.value) * 1e-6 * (Math.abs(far) || 1e-3);
          const onward = next && change.kind !== "fold" && this.at(past, next.point);
          if (!onward) return;
          last = onward;
          break;
        }
      }
    }
  }

  #change(last: Station, next: Station | undefined, gap: number): Threshold {
    const passing = next && (next.unstable > last.unstable ? next : last).leading;
    const { re = 0, im = 0 } = passing?.multiplier ?? {};
    const real = re < 0 ? "flip" : "exchange";
    const end = last.slack < 1e-6 ? "exchange" : "end";
    const kind = this.#isFold(last) ? "fold" : !passing ? end : passing.im === 0 ? real : "hopf";
    const precision = !next ? 1e-8 : this.#problem.model.delays ? 1e-8 : 1e-11;
    // Newton's method gives out a little before a branch does.
    return {
      value: last.value,
      error: gap + precision * Math.abs(last.value),
      frequency: Math.abs(im ? Math.atan2(im, re) : passing?.im ?? 0),
      kind,
      outward: next ? Math.sign((next.unstable - last.unstable) * (next.value - last.value)) : 0,
      point: last.point,
      staysUnstable: this.#problem.model.isDiscrete && last.unstable > 0 && next &&
        next.unstable > 0,
    };
  }

  /** Whether an eigenvalue is 1, and the branch turns back: its distance from 1 goes as a root. */
  #isFold({ value, point, slack }: Station): boolean {
    if (slack > 1e-3) return false;
    const aside = 1e-6 * (Math.abs(value) || 1e-3);
    const sides = [-aside, aside].map((shift) => this.at(value + shift, point));
    const inside = sides.find((side) => side && side.slack > 1e-4);
    return inside !== undefined && sides.includes(undefined);
  }
}

/** The first change of an equilibrium as a parameter goes from its own value through some others. */
export function firstChangeAlong(
  problem: Problem,
  parameter: string,
  point: Float64Array,
  values: readonly number[],
): Threshold | undefined {
  const branch = new Branch(problem, parameter, point);
  const start = branch.at(problem.valueOf(parameter), point);
  return start && branch.changes(start, values).next().value;
}

/**
 * The first value below and above the problem's own at which an equilibrium changes, nearest first.
 * A fixed point is followed further, for each of its eigenvalues has a bifurcation of its own.
 */
export function thresholdsOf(
  problem: Problem,
  parameter: string,
  point: Float64Array,
): Threshold[] {
  return problem.once(`thresholds ${parameter} ${point}`, () => {
    const own = problem.valueOf(parameter);
    const branch = new Branch(problem, parameter, point);
    const start = branch.at(own, point);
    if (!start) return [];
    const size = Math.abs(own) || 1e-3;
    const strides = geometric(0.02, REACH, GROWTH).map((share) => share * size);
    const outward = strides.map((stride) => own + (own < 0 ? -stride : stride));
    const toZero = own === 0 ? [] : geometric(1.02, REACH, GROWTH).map((factor) => own / factor);
    // The rates of an epidemic are never negative.
    const isOrder = namesIn([problem.model.order ?? ZERO]).has(parameter);
    const pastZero = problem.model.infections || isOrder || isDelay(problem.model, parameter)
      ? []
      : strides.map((stride) => own < 0 ? stride : -stride);
    // Matignon's condition holds up to the order 2.
    const above = isOrder ? outward.filter((value) => value < 2) : outward;
    return [above, [...toZero, ...pastZero]].flatMap((values) => {
      try {
        const most = problem.model.isDiscrete ? MOST_CHANGES : 1;
        return branch.changes(start, values).take(most).toArray();
      } catch (error) {
        // The search ends where a delay gets too long for its roots to be found.
        if (error instanceof Undetermined && problem.model.delays) return [];
        throw error;
      }
    })
      .map((found) =>
        Math.abs(found.value) < 1e-12 * size
          ? { ...found, value: 0, error: 1e-13 * Math.min(size, 1) }
          : found
      )
      .sort((a, b) =>
        Number(a.staysUnstable ?? 0) - Number(b.staysUnstable ?? 0) ||
        Math.abs(a.value - own) - Math.abs(b.value - own)
      );
  });
}
