// A curve of a figure, given by points on it. It holds if the model's curve passes near each.
import { equilibriumAt } from "../../analysis/named_equilibria.ts";
import { Observable } from "../../analysis/observable.ts";
import type { Expression } from "../../expressions/expression.ts";
import { displayName } from "../../expressions/names.ts";
import type { Problem } from "../../models/problem.ts";
import { brief, type Finding, NoValue, Undetermined } from "../../numerics/estimate.ts";
import { cached } from "../../numerics/memo.ts";
import { extentOf, nearestOn, type Points } from "../../numerics/polyline.ts";
import { least } from "../../numerics/vectors.ts";
import { DefaultSolver } from "../../schemes/default_solver.ts";
import { hasMemory } from "../../models/memory.ts";
import { lowered } from "../../schemes/reference/rare_groups.ts";
import { referenceSolution, roughState } from "../../schemes/reference/true_solution.ts";
import { orIteration } from "../../schemes/iteration.ts";
import { runOf } from "../../schemes/run.ts";
import { type Arguments, type DrawnCurve, METHOD_KEYS, methodOf } from "./arguments.ts";
import type { Quantity } from "./definition.ts";
import { r0 } from "./r0.ts";

/** A curve's point at a time, or at a value of a parameter. NaN where it has none. */
type Path = (at: number) => readonly [number, number];
type States = (t: number) => Float64Array | undefined;

const MOST_POINTS = 20_000;
/** The share of the tolerance by which a computed line may cut a corner. */
const FINENESS = 0.05;
/** A start that is moved by this share shows whether any program could draw the same curve. */
const NUDGE = 1e-7;

/** A value in tolerances, on a linear or logarithmic axis. */
const scaled = ({ tolerance, isLog }: DrawnCurve, axis: 0 | 1, value: number): number =>
  (isLog[axis] ? Math.log10(value) : value) / tolerance[axis];

const unscaled = ({ tolerance, isLog }: DrawnCurve, axis: 0 | 1, value: number): number =>
  isLog[axis] ? 10 ** (value * tolerance[axis]) : value * tolerance[axis];

/** Follows a path in even pieces, and halves those that bend. */
function followed(curve: DrawnCurve, path: Path, marks: readonly number[], depth: number): Points {
  const [xs, ys] = [[] as number[], [] as number[]];
  const add = ([x, y]: ReturnType<Path>): void => void (xs.push(x), ys.push(y));
  const place = ([x, y]: ReturnType<Path>): number[] => [scaled(curve, 0, x), scaled(curve, 1, y)];
  const addUntil = (from: number, to: number, end: ReturnType<Path>, left: number): void => {
    if (left === 0 || xs.length > MOST_POINTS) return add(end);
    const middle = path((from + to) / 2);
    const [[x0, y0], [x, y], [x1, y1]] = [[xs.at(-1)!, ys.at(-1)!] as const, middle, end].map(
      place,
    );
    const bend = nearestOn({ xs: [x0, x1], ys: [y0, y1] }, x, y).distance;
    if (bend <= FINENESS || ![y0, y, y1].some(Number.isFinite)) return add(end);
    addUntil(from, (from + to) / 2, middle, left - 1);
    addUntil((from + to) / 2, to, end, left - 1);
  };
  add(path(marks[0]));
  for (let k = 1; k < marks.length; k++) addUntil(marks[k - 1], marks[k], path(marks[k]), depth);
  return { xs, ys };
}

const evenly = (from: number, to: number, pieces: number): number[] =>
  Array.from({ length: pieces + 1 }, (_, k) => from + (to - from) * k / pieces);

function trueStates(problem: Problem, until: number): States {
  const known = problem.once("curve states", () => new Map<number, ReturnType<States>>());
  const isPlain = !hasMemory(problem) && roughState(problem, problem.start) !== undefined;
  const solution = isPlain ? undefined : referenceSolution(problem, until);
  return (t) =>
    cached(known, t, () => {
      const state = solution ? solution.at(t) : roughState(problem, t);
      return state && "y" in state ? lowered(state.y, state.rare) : undefined;
    });
}

/** R0, or a formula at an equilibrium. NaN where there is none. */
export function valueAtRest(problem: Problem, args: Arguments): number {
  try {
    if (!args.of) return r0.compute(problem, args).value as number;
    return new Observable(problem, args.of).read(0, equilibriumAt(problem, args.at).point);
  } catch (error) {
    if (error instanceof NoValue || error instanceof Undetermined) return NaN;
    throw error;
  }
}

function alongParameter(problem: Problem, args: Arguments, name: string): Points {
  const curve = args.curve!;
  const [from, to] = extentOf(curve.points.xs).map((x) => scaled(curve, 0, x));
  const path: Path = (at) => {
    const value = unscaled(curve, 0, at);
    return [value, valueAtRest(problem.with([[name, value]]), args)];
  };
  return followed(curve, path, evenly(from, to, 8), 6);
}

function alongRun(problem: Problem, args: Arguments, states?: States): Points {
  const [curve, until, method] = [args.curve!, args.until!, orIteration(problem, methodOf(args))];
  const [across, up] = [curve.across, args.of].map((one?: Expression) =>
    one && new Observable(problem, one)
  );
  const pointOf = (t: number, state?: Float64Array): [number, number] =>
    state ? [across?.read(t, state) ?? t, up!.read(t, state)] : [NaN, NaN];
  if (!method) {
    const at = states ?? trueStates(problem, until);
    return followed(curve, (t) => pointOf(t, at(t)), evenly(problem.start, until, 61), 10);
  }
  const run = runOf(problem, method);
  const last = Math.ceil((until - problem.start) / method.step - 1e-6);
  const [every, xs, ys] = [Math.ceil(last / MOST_POINTS), [] as number[], [] as number[]];
  run.scan(last, (n, values, offset) => {
    if (n % every !== 0 && n !== last) return;
    const [x, y] = pointOf(run.timeAt(n), values.subarray(offset));
    xs.push(x), ys.push(y);
  });
  return { xs, ys };
}

/** The model's curve, in the units of the figure's axes. */
export function computedCurve(problem: Problem, args: Arguments): Points {
  const { parameter } = args.curve!;
  return problem.once(
    args.curve,
    () => parameter ? alongParameter(problem, args, parameter) : alongRun(problem, args),
  );
}

interface Gap {
  /** In tolerances. */
  readonly size: number;
  readonly drawn: readonly [number, number];
  readonly nearest: readonly [number, number];
}

function largestGap(curve: DrawnCurve, drawn: Points, computed: Points): Gap {
  const line = {
    xs: Float64Array.from(computed.xs, (x) => scaled(curve, 0, x)),
    ys: Float64Array.from(computed.ys, (y) => scaled(curve, 1, y)),
  };
  const gaps = Array.from(drawn.xs, (x, k): Gap => {
    const found = nearestOn(line, scaled(curve, 0, x), scaled(curve, 1, drawn.ys[k]));
    const nearest = [unscaled(curve, 0, found.x), unscaled(curve, 1, found.y)] as const;
    return { size: found.distance, drawn: [x, drawn.ys[k]], nearest };
  });
  return least(gaps, ({ size }) => -size);
}

function describeGap(problem: Problem, curve: DrawnCurve, line: Points, gap: Gap): string {
  const [[x, y], pair] = [gap.drawn, (point: readonly number[]) => point.map((v) => brief(v, 3))];
  if (curve.across) {
    return `The figure passes (${pair(gap.drawn).join(", ")}), and the nearest point of the ` +
      `model's curve is (${pair(gap.nearest).join(", ")}).`;
  }
  const k = Array.from(line.xs).findIndex((at, j) => j > 0 && at >= x - 1e-9 * Math.abs(x));
  const share = (x - line.xs[k - 1]) / (line.xs[k] - line.xs[k - 1]);
  const value = line.ys[k - 1] + share * (line.ys[k] - line.ys[k - 1]);
  return `At ${displayName(curve.parameter ?? problem.model.time)} = ${brief(x, 3)} the figure ` +
    `has ${brief(y, 3)}, and the model ${Number.isFinite(value) ? brief(value, 3) : "no value"}.`;
}

function compute(problem: Problem, args: Arguments): Finding {
  const curve = args.curve!;
  const line = computedCurve(problem, args);
  const gap = largestGap(curve, curve.points, line);
  if (!Number.isFinite(gap.size)) throw new Undetermined("The model gives no such curve.");
  const inUnits = ({ size }: Gap): string => {
    const length = Math.max(size, FINENESS) * curve.tolerance[1];
    return curve.isLog[1] ? `${brief(100 * (10 ** length - 1), 2)}%` : brief(length, 2);
  };
  if (gap.size <= 1) return { value: `within ${inUnits(gap)}`, holds: true };
  const miss = { value: "another curve", note: describeGap(problem, curve, line, gap) };
  if (curve.parameter) return miss;
  if (!args.scheme && !hasMemory(problem)) {
    const solver = new DefaultSolver(problem, args.until!);
    const loose = largestGap(curve, curve.points, alongRun(problem, args, (t) => solver.at(t)));
    const note = "It has the errors of a usual solver at its default tolerances.";
    if (loose.size <= 1) return { value: `within ${inUnits(loose)}`, holds: true, note };
  }
  const nudged = alongRun(problem.from(problem.initial.map((v) => v * (1 + NUDGE))), args);
  const last = { xs: Array.from(nudged.xs).slice(-200), ys: Array.from(nudged.ys).slice(-200) };
  if (Number.isFinite(last.ys.at(-1)) && largestGap(curve, last, line).size > 1) {
    throw new Undetermined("Small errors grow so fast here that no two programs draw one curve.");
  }
  return miss;
}

export const curve: Quantity = {
  takes: [...METHOD_KEYS, "until", "of", "at"],
  needs: [],
  words: ["curve"],
  compute,
};
