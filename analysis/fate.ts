import { orIteration } from "../schemes/iteration.ts";
import { periodAfter } from "./iterates.ts";
import { hasMemory } from "../models/memory.ts";
import { canRest, coreOf, coreVariables, tallies, upstream } from "../models/dependence.ts";
import { calmAfter } from "../models/forcing.ts";
import { hasHeldEnds, roundingScaleOf } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { Undetermined } from "../numerics/estimate.ts";
import { cached } from "../numerics/memo.ts";
import { copyOf, isClose, largest, mapped } from "../numerics/vectors.ts";
import { logSizes } from "../schemes/reference/rare_groups.ts";
import { roughSolution } from "../schemes/reference/true_solution.ts";
import { runOf } from "../schemes/run.ts";
import type { Method } from "../schemes/scheme.ts";
import { stepCost } from "../schemes/stepper.ts";
import { type Equilibrium, equilibriumFrom } from "./equilibria.ts";
import { conservedTotals, typicalSize } from "./invariants.ts";
import { linearize } from "./linearization.ts";
import { listedEquilibria } from "./listed_equilibria.ts";
import { overflow, stopped } from "./observable.ts";
import { coreStepMap, isFixedBy } from "./step_map.ts";

/** The work after which a run that has not settled is given up. */
const MAX_WORK = 2e7;

/** A disturbance of the smallest representable size has grown past 1 after this many e-folds. */
const ESCAPE = 800;

/** The share of a value by which it may still move after `stillFrom`. */
export const STILL = 1e-15;

export interface Sample {
  readonly t: number;
  readonly y: Float64Array;
  /** The logarithm of each value's size, which the true solution keeps past underflow. */
  readonly logs: Float64Array;
}

/** Where a run ends up. */
export type Fate =
  | {
    readonly kind: "equilibrium";
    readonly t: number;
    readonly at: Equilibrium;
    readonly note?: string;
  }
  /** It has stopped moving, at a point that its path decided. `before` is an earlier state. */
  | {
    readonly kind: "still";
    readonly t: number;
    readonly y: Float64Array;
    readonly before: Float64Array;
  }
  | { readonly kind: "endless"; readonly why: string; readonly last: readonly Sample[] }
  | { readonly kind: "unknown"; readonly last: readonly Sample[] };

/** The rate at which disturbances of an equilibrium grow, in the equations or under a method. */
export function growthRate(problem: Problem, { point }: Equilibrium, method?: Method): number {
  const linearization = linearize(problem, point);
  if (!method) return Math.max(...linearization.modes().map(({ re }) => re));
  return Math.log(linearization.radius(method.scheme)(method.step)) / method.step;
}

/** A point, or for diffusion the uniform field of it. */
export function everywhere({ initial, width }: Problem, point: Float64Array): Float64Array {
  return mapped(initial, (_, k) => point[k % width]);
}

function stableEquilibria(problem: Problem, method?: Method): Equilibrium[] | undefined {
  if (problem.grid || !canRest(problem)) return undefined;
  return listedEquilibria(problem).filter((e) => !(growthRate(problem, e, method) > 1e-9));
}

/** States at ever later times, each with one nearby that is out of step with any cycle. */
function* horizons(
  problem: Problem,
  method: Method | undefined,
  patience: number,
): Generator<[Sample, Sample]> {
  if (method) {
    const run = runOf(problem, method);
    const cost = stepCost(problem, method.scheme);
    const isWorthIt = (work: number): boolean =>
      work <= MAX_WORK ||
      (work <= patience * MAX_WORK && Boolean(stableEquilibria(problem, method)?.length));
    for (let n = 8; n <= 4096 || isWorthIt(n * cost); n *= 2) {
      const pair = [n - 1, n].map((k) => ({
        t: run.timeAt(k),
        y: run.at(k),
        logs: logSizes(run.at(k)),
      }));
      if (!pair[1].y.every(Number.isFinite)) throw overflow(run, n);
      yield pair as [Sample, Sample];
    }
    return;
  }
  if (problem.grid) throw new Undetermined("For diffusion this needs a scheme and a step.");
  if (hasMemory(problem)) {
    throw new Undetermined("Where a solution with a memory ends is not worked out.");
  }
  for (let span = 1; span < 1e30; span *= 2) {
    const pair: Sample[] = [];
    for (const t of [problem.start + span * Math.SQRT1_2, problem.start + span]) {
      const state = roughSolution(problem).at(t);
      if ("cause" in state && state.cause === "too long") return;
      if ("cause" in state) throw stopped(problem, state);
      pair.push({ t, y: state.y, logs: logSizes(state.y, state.rare) });
    }
    yield pair as [Sample, Sample];
  }
}

/** The equilibrium that a state has all but reached, and that the method leaves in place. */
function reached(problem: Problem, pair: Sample[], method?: Method): Equilibrium | undefined {
  const [before, y] = pair.map((sample) => coreOf(problem, sample.y));
  const size = typicalSize(problem);
  const here = copyOf(pair[1].y, 0, problem.width);
  if (!canRest(problem) || hasHeldEnds(problem.model) || !isClose(before, y, 1e-4, size)) return;
  const near = equilibriumFrom(problem, here, { totalsOf: undefined });
  const kept = near?.onContinuum ? equilibriumFrom(problem, here) : near;
  if (!kept || !isClose(coreOf(problem, everywhere(problem, kept.point)), y, 1e-5, 1e-5 * size)) {
    return;
  }
  // With diffusion the conserved totals are those of the whole field, which a point does not show.
  if (problem.grid && conservedTotals(problem).length > 0) return;
  return !method || isFixedBy(coreStepMap(problem, method), kept.point, size) ? kept : undefined;
}

/** How far each variable of the true solution swings between two times, and how often it turns. */
function swings(
  problem: Problem,
  from: number,
  to: number,
): { low: number; high: number; turns: number }[] {
  const mesh = roughSolution(problem).meshUntil(to).filter(({ t }) => t >= from);
  return problem.model.variables.map((_, i) => {
    let low = Infinity;
    let high = -Infinity;
    let turns = 0;
    mesh.forEach(({ y }, k) => {
      [low, high] = [Math.min(low, y[i]), Math.max(high, y[i])];
      if (k > 1 && (y[i] - mesh[k - 1].y[i]) * (mesh[k - 1].y[i] - mesh[k - 2].y[i]) < 0) turns++;
    });
    return { low, high, turns };
  });
}

/** Whether a variable swings as widely as it did long ago, with nothing there to draw it in. */
function keepsSwinging(problem: Problem, watched: readonly number[], t: number): boolean {
  const span = t - problem.start;
  if (span < calmAfter(problem)) return false;
  const [early, late] = [[1 / 4, 1 / 2], [3 / 4, 1]].map(([a, b]) =>
    swings(problem, problem.start + a * span, problem.start + b * span)
  );
  const isSteady = watched.some((i) => {
    const width = late[i].high - late[i].low;
    return early[i].turns > 100 && width > 1e-6 * Math.abs(late[i].high) &&
      width > 1e-12 * typicalSize(problem) &&
      Math.abs(early[i].high - early[i].low - width) < 1e-3 * width;
  });
  if (!isSteady || !canRest(problem)) return isSteady;
  return !stableEquilibria(problem)!.some((e) =>
    growthRate(problem, e) < -1e-12 &&
    coreVariables(problem).every((i) => late[i].low <= e.point[i] && e.point[i] <= late[i].high)
  );
}

/** What the equations say of a run that is too slow to follow to its end. */
function foreseen(problem: Problem, method: Method | undefined, last: Sample[]): Fate {
  const { t } = last.at(-1)!;
  const stable = stableEquilibria(problem, method);
  const core = coreVariables(problem);
  const [early, late] = method || !stable
    ? []
    : [[1 / 4, 1 / 2], [1 / 2, 1]].map(([a, b]) =>
      swings(
        problem,
        problem.start + a * (t - problem.start),
        problem.start + b * (t - problem.start),
      )
    );
  // The waves around the one stable equilibrium grow ever smaller.
  const around = stable?.filter(({ point }) =>
    late && core.every((i) => point[i] >= 0 || late[i].low < 0)
  );
  if (around?.length === 1 && !around[0].onContinuum && growthRate(problem, around[0]) < 0) {
    const [{ point }] = around;
    const reach = ({ low, high }: typeof late[number], i: number): number =>
      Math.max(high - point[i], point[i] - low);
    const closesIn = core.every((i) => reach(late[i], i) <= reach(early[i], i)) &&
      core.some((i) => late[i].turns > 2 && reach(late[i], i) < 0.99 * reach(early[i], i));
    const note =
      "The run was not followed to its end. Its waves shrink around the only stable equilibrium.";
    if (closesIn) return { kind: "equilibrium", t, at: around[0], note };
  }
  return { kind: "unknown", last };
}

/**
 * Follows a run until some variables, and all that act on them, come to rest. Limits and convergence
 * both read their answer from here, so they agree. `patience` multiplies the work allowed. A rough
 * answer takes a run to be still much sooner.
 */
export function fateOf(
  problem: Problem,
  given: Method | undefined,
  watched: readonly number[],
  { patience = 10, isRough = false } = {},
): Fate {
  const method = orIteration(problem, given);
  const live = upstream(problem, watched);
  const places = [...problem.initial.keys()].filter((k) => live.has(k % problem.width));
  const hasTally = tallies(problem).some((i) => live.has(i));
  const calm = canRest(problem) && !hasTally ? 0 : calmAfter(problem);
  const known = problem.once(
    method ? runOf(problem, method) : "reached",
    () => new Map<number, Equilibrium | undefined>(),
  );
  const sizes = problem.initial.map(Math.abs);
  let last: Sample[] = [{ t: problem.start, y: problem.initial, logs: logSizes(problem.initial) }];
  let quiet = 0;
  for (const pair of horizons(problem, method, patience)) {
    const previous = last.at(-1)!;
    const now = pair[1];
    const span = pair[1].t - problem.start;
    last = [...last.slice(-3), ...pair];
    const at = cached(known, now.t, () => reached(problem, pair, method));
    const growth = at ? growthRate(problem, at, method) : 0;
    if (at && !at.onContinuum && growth < 0) {
      if (!hasTally) return { kind: "equilibrium", t: now.t, at };
      if (at.growing?.some((i) => watched.includes(i))) {
        return { kind: "endless", why: "The tally grows without bound.", last };
      }
    }
    for (const k of places) sizes[k] = Math.max(sizes[k], Math.abs(now.y[k]));
    const huge = 1e25 * Math.max(1, typicalSize(problem));
    const grown = places.filter((k) => Math.abs(now.y[k]) > huge && now.logs[k] > previous.logs[k]);
    if (grown.some((k) => watched.includes(k % problem.width))) {
      return { kind: "endless", why: "The solution grows without bound.", last };
    }
    if (grown.length > 0) return { kind: "unknown", last };
    // A value in a trough looks still, however fast it multiplies.
    const size = problem.grid ? largest(sizes) : 0;
    const earlier = isRough ? [pair[0]] : [previous, pair[0]];
    const isStill = places.every((k) =>
      earlier.every(({ y }) =>
        Math.abs(y[k] - now.y[k]) <= (isRough ? 1e-9 : 3e-14) * (size || sizes[k])
      ) &&
      (!(now.logs[k] > previous.logs[k] + 1e-9) || (now.y[k] !== 0 && isNoise(problem, now, k)))
    );
    const mayEscape = growth * span > 1e-9 && growth * span < ESCAPE;
    quiet = isStill && !mayEscape && span >= calm ? quiet + 1 : 0;
    if (quiet >= (calm > 0 ? 2 : at ? 1 : 6)) {
      return { kind: "still", t: now.t, y: now.y, before: earlier[0].y };
    }
    const period = problem.model.isDiscrete && !at && span >= calm &&
      periodAfter(runOf(problem, method!), span, watched);
    if (period) {
      const why = `There is no limit: the iterates settle on a cycle of period ${period}.`;
      return { kind: "endless", why, last };
    }
    if (!method && !at && keepsSwinging(problem, watched, now.t)) {
      return { kind: "endless", why: "There is no limit: the solution keeps oscillating.", last };
    }
  }

  return hasTally ? { kind: "unknown", last } : foreseen(problem, method, last);
}

/** The time after which some variables of the true solution stay at their `end`, but for rounding. */
export function stillFrom(
  problem: Problem,
  watched: readonly number[],
  { t, y: end }: Pick<Sample, "t" | "y">,
): number {
  const mesh = roughSolution(problem).meshUntil(t);
  const floor = 1e-14 * typicalSize(problem);
  const last = mesh.findLastIndex(({ y }) =>
    watched.some((i) =>
      Math.abs(end[i]) < floor ? Math.abs(y[i]) > floor : Math.abs(y[i] / end[i] - 1) > STILL
    )
  );
  return mesh[last + 1]?.t ?? t;
}

/** Whether a value is no more than the rounding error of the terms that feed it. */
function isNoise(problem: Problem, { t, y }: Sample, k: number): boolean {
  const scales = new Float64Array(problem.width);
  const from = k - k % problem.width;
  const here = y.subarray(from, from + problem.width);
  roundingScaleOf(problem.model)(t, here, problem.parameters, scales);
  return Math.abs(y[k] * largest(problem.jacobian(here, t))) < 1e-13 * scales[k - from];
}

/** Whether a run that was not seen to settle cannot do so, as every equilibrium repels it. */
export function isRepelled(problem: Problem, method: Method | undefined): boolean {
  return stableEquilibria(problem, method)?.length === 0 && listedEquilibria(problem).length > 0;
}
