import { Observable } from "../analysis/observable.ts";
import { brief } from "../numerics/estimate.ts";
import { referenceSolution } from "../schemes/reference/true_solution.ts";
import { orIteration } from "../schemes/iteration.ts";
import { runOf } from "../schemes/run.ts";
import { methodOf } from "../studies/quantities/arguments.ts";
import type { Curve, Subject } from "../studies/read/figures.ts";
import { extent } from "./axes.ts";

/** The time, followed by the value of each subject. */
export type Point = readonly number[];
export type Window = readonly [number, number];

export interface Trace {
  readonly points: readonly Point[];
  /** The time at which the values stop being finite, if they do. */
  readonly endsAt?: number;
}

/** Keeps, from each stretch of time, the points where a subject is lowest and highest. */
class Thinner {
  readonly #kept: Point[] = [];
  readonly #endOfStretch: (t: number) => number;
  #until = -Infinity;
  #extremes: Point[] = [];
  #last?: Point;

  /** `endOfStretch` says how far a stretch that starts at a time reaches. */
  constructor(endOfStretch: (t: number) => number) {
    this.#endOfStretch = endOfStretch;
  }

  add(point: Point): void {
    if (point[0] > this.#until) {
      this.#flush();
      // The first point is a stretch of its own, so that it is always kept.
      this.#until = this.#last ? this.#endOfStretch(point[0]) : point[0];
      this.#extremes = point.slice(1).flatMap(() => [point, point]);
    }
    for (let k = 1; k < point.length; k++) {
      if (point[k] < this.#extremes[2 * k - 2][k]) this.#extremes[2 * k - 2] = point;
      if (point[k] > this.#extremes[2 * k - 1][k]) this.#extremes[2 * k - 1] = point;
    }
    this.#last = point;
  }

  finish(): Point[] {
    if (this.#last) this.#extremes.push(this.#last);
    this.#flush();
    return this.#kept;
  }

  #flush(): void {
    this.#kept.push(...[...new Set(this.#extremes)].sort((a, b) => a[0] - b[0]));
  }
}

export function thinned(points: readonly Point[], stretches: number): readonly Point[] {
  if (points.length <= 2 * stretches) return points;
  const width = (points.at(-1)![0] - points[0][0]) / stretches;
  const thinner = new Thinner((t) => t + width);
  for (const point of points) thinner.add(point);
  return thinner.finish();
}

/** A curve's values over time, in at most some tens of thousands of points, peaks included. */
function traceOf(
  { problem, args }: Curve,
  subjects: readonly Subject[],
  samples = 600,
): Trace {
  const observables = subjects.map(({ formula }) => new Observable(problem, formula, args.x));
  const [method, start, until] = [orIteration(problem, methodOf(args)), problem.start, args.until!];
  // Early stretches are short, since a fast start has its whole shape in very little time.
  const thinner = new Thinner((t) => t + Math.min((until - start) / 8000, (t - start) / 200));
  let endsAt: number | undefined;
  const add = (t: number, values?: Float64Array, offset = 0): boolean => {
    const point = [t, ...observables.map((of) => values ? of.read(t, values, offset) : NaN)];
    if (point.every((value) => Math.abs(value) < 1e300)) thinner.add(point);
    else endsAt = t;
    return endsAt !== undefined;
  };
  if (method) {
    const run = runOf(problem, method);
    run.scan(run.stepsUntil(until), (n, values, offset) => add(run.timeAt(n), values, offset));
  } else {
    const solution = referenceSolution(problem, until);
    const even = Array.from(
      { length: samples + 1 },
      (_, k) => start + (until - start) * k / samples,
    );
    const mesh = solution.meshUntil(until).map(({ t }) => t);
    const between = mesh.slice(1, samples * 8).flatMap((t, k) =>
      [0.25, 0.5, 0.75].map((s) => mesh[k] + s * (t - mesh[k]))
    );
    for (const t of [...new Set([...even, ...mesh, ...between])].sort((a, b) => a - b)) {
      const state = solution.at(t);
      if (add(t, "y" in state ? state.y : undefined)) break;
    }
  }
  return { points: thinner.finish(), endsAt };
}

/** The values that the equations themselves give a curve, which a blow-up is measured against. */
function sanePoints(curve: Curve, subjects: readonly Subject[], own: Trace): readonly Point[] {
  if (curve.problem.grid) return own.points.slice(0, 1);
  const truth = curve.args.scheme
    ? traceOf({ ...curve, args: { until: curve.args.until } }, subjects, 50)
    : own;
  const end = curve.problem.start + 0.9 * ((truth.endsAt ?? Infinity) - curve.problem.start);
  return truth.points.filter(([t]) => t <= end);
}

/** A curve as it is drawn. */
export interface Path {
  readonly points: readonly Point[];
  /** For a run that blows up: says so. Its last point lies on the edge of the window. */
  readonly blowUp?: string;
}

/** The point where the way from one point to the next leaves the windows. */
function exit(from: Point, to: Point, windows: readonly Window[]): Point {
  const share = Math.min(...windows.map(([low, high], i) => {
    const [a, b] = [from[i + 1], to[i + 1]];
    return b > high ? (high - a) / (b - a) : b < low ? (low - a) / (b - a) : 1;
  }));
  return from.map((value, i) => value + share * (to[i] - value));
}

/** Traces curves, and cuts those that blow up short so that the others keep their room. */
export function pathsOf(curves: readonly Curve[], subjects: readonly Subject[]): Path[] {
  const traces = curves.map((curve) => traceOf(curve, subjects));
  const sane = curves.map((curve, k) => sanePoints(curve, subjects, traces[k]));
  const sizeOf = (points: readonly Point[]): number =>
    points.reduce((most, p) => Math.max(most, ...p.slice(1).map(Math.abs)), 0);
  const isWild = traces.map(({ points, endsAt }, k) =>
    endsAt !== undefined ||
    sizeOf(points) > (curves[k].problem.grid ? 1e6 : 50) * (sizeOf(sane[k]) || 1)
  );
  const tame = [...sane.flat(), ...traces.flatMap(({ points }, k) => isWild[k] ? [] : points)];
  const room = isWild.every(Boolean) ? 2 : 0.4;
  const windows = subjects.map((_, i): Window => {
    const [low, high] = extent(tame.map((point) => point[i + 1]));
    const margin = room * (high - low || Math.abs(high) || 1);
    return [low - margin, high + margin];
  });
  const isOutside = (point: Point): boolean =>
    windows.some(([low, high], i) => point[i + 1] < low || point[i + 1] > high);
  return traces.map(({ points, endsAt }, k) => {
    if (!isWild[k]) return { points };
    const first = points.findIndex(isOutside);
    const time = curves[k].problem.model.time;
    if (first <= 0) {
      return { points, blowUp: `has no value from ${time} = ${brief(endsAt!, 3)} on` };
    }
    const blowUp = `blows up; it is cut off at ${time} = ${brief(points[first][0], 3)}`;
    return {
      points: [...points.slice(0, first), exit(points[first - 1], points[first], windows)],
      blowUp,
    };
  });
}
