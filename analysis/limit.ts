import { hasHeldEnds, isAutonomous } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import {
  brief,
  briefPoint,
  type Estimate,
  type Finding,
  NoValue,
  Undetermined,
} from "../numerics/estimate.ts";
import { cached } from "../numerics/memo.ts";
import { isClose, largest } from "../numerics/vectors.ts";
import { referenceSolution } from "../schemes/reference/true_solution.ts";
import { runOf } from "../schemes/run.ts";
import type { Method } from "../schemes/scheme.ts";
import { stepCost } from "../schemes/stepper.ts";
import { allEquilibria, type Equilibrium, equilibriumFrom } from "./equilibria.ts";
import { conservedTotals, typicalSize } from "./invariants.ts";
import { linearize } from "./linearization.ts";
import { type Observable, overflow, stopped } from "./observable.ts";
import { isFixedBy, stepMap } from "./step_map.ts";

/** The work after which a run that has not settled is given up. */
const MAX_WORK = 2e7;
/** A disturbance of the smallest representable size has grown past 1 after this many e-folds. */
const ESCAPE = 800;

interface Sample {
  readonly t: number;
  readonly y: Float64Array;
}

/** States at ever later times, each with one nearby that is out of step with any cycle. */
function* horizons(problem: Problem, method?: Method): Generator<[Sample, Sample]> {
  if (method) {
    const run = runOf(problem, method);
    for (let n = 8; n * stepCost(problem, method.scheme) <= MAX_WORK || n <= 4096; n *= 2) {
      const pair = [n - 1, n].map((k) => ({ t: run.timeAt(k), y: run.at(k) }));
      if (!pair[1].y.every(Number.isFinite)) throw overflow(run, n);
      yield pair as [Sample, Sample];
    }
    return;
  }
  if (problem.grid) throw new Undetermined("For diffusion this needs a scheme and a step.");
  for (let span = 1; span < 1e30; span *= 2) {
    const pair: Sample[] = [];
    for (const t of [problem.start + span * Math.SQRT1_2, problem.start + span]) {
      const state = referenceSolution(problem).at(t);
      if ("cause" in state && state.cause === "too long") return;
      if ("cause" in state) throw stopped(problem, state);
      pair.push({ t, y: state.y });
    }
    yield pair as [Sample, Sample];
  }
}

/** The rate at which disturbances of an equilibrium grow, in the equations or under a method. */
function growthRate(problem: Problem, { point }: Equilibrium, method?: Method): number {
  const linearization = linearize(problem, point);
  if (!method) return Math.max(...linearization.modes().map(({ re }) => re));
  return Math.log(linearization.radius(method.scheme)(method.step)) / method.step;
}

/** A point, or for diffusion the uniform field of it. */
function everywhere({ initial, width }: Problem, point: Float64Array): Float64Array {
  return initial.map((_, k) => point[k % width]);
}

/** The equilibrium that a state has all but reached, and that the method leaves in place. */
function reached(
  problem: Problem,
  [before, { y }]: Sample[],
  method?: Method,
): Equilibrium | undefined {
  const [size, here] = [typicalSize(problem), y.slice(0, problem.width)];
  const hasOwnRest = isAutonomous(problem.model) && !hasHeldEnds(problem.model);
  if (!hasOwnRest || !isClose(before.y, y, 1e-5, size)) return;
  const near = equilibriumFrom(problem, here, { totalsOf: undefined });
  const kept = near?.onContinuum ? equilibriumFrom(problem, here) : near;
  if (!kept || !isClose(everywhere(problem, kept.point), y, 1e-7, 1e-3 * size)) return;
  // With diffusion the conserved totals are those of the whole field, which a point does not show.
  if (problem.grid && conservedTotals(problem).length > 0) return;
  return !method || isFixedBy(stepMap(problem, method), kept.point, size) ? kept : undefined;
}

interface Rest extends Sample {
  /** How far the state still moved; absent if it is an equilibrium to full accuracy. */
  readonly drift?: Float64Array;
}

/** Follows a run until the watched values stop changing. Returns only the time if they never do. */
function settle(
  problem: Problem,
  method: Method | undefined,
  watch: (sample: Sample) => Float64Array,
  longest = Infinity,
): Rest | number {
  let previous: Sample = { t: problem.start, y: problem.initial };
  let [size, quiet] = [largest(watch(previous)), 0];
  for (const pair of horizons(problem, method)) {
    const [now, span] = [pair[1], pair[1].t - problem.start];
    const known = problem.once(method ? runOf(problem, method) : "reached", () => new Map());
    const equilibrium: Equilibrium | undefined = cached(
      known,
      now.t,
      () => reached(problem, pair, method),
    );
    const growth = equilibrium ? growthRate(problem, equilibrium, method) : 0;
    if (equilibrium && !equilibrium.onContinuum && growth < 0) {
      return { t: now.t, y: everywhere(problem, equilibrium.point) };
    }
    const values = watch(now);
    size = Math.max(size, largest(values));
    if (size > 1e25 * Math.max(1, typicalSize(problem))) {
      throw new NoValue("The solution grows without bound.");
    }
    const isStill = [previous, pair[0]].every((other) =>
      isClose(watch(other), values, 1e-14, size)
    );
    // Near an unstable equilibrium a run may only be waiting for a tiny value to grow back.
    const mayEscape = growth * span > 1e-9 && growth * span < ESCAPE;
    quiet = isStill && !mayEscape ? quiet + 1 : 0;
    const isForced = !isAutonomous(problem.model);
    if (quiet >= (isForced ? 8 : 2)) {
      const y = now.y.map((value) => Math.abs(value) < 1e-13 * typicalSize(problem) ? 0 : value);
      return {
        t: now.t,
        y,
        drift: y.map((value, i) => value && 4 * Math.abs(value - previous.y[i])),
      };
    }
    previous = now;
    if (span > longest) break;
  }
  return previous.t;
}

function unsettled(problem: Problem, method: Method | undefined, t: number): Error {
  const { model, grid } = problem;
  const still = `still moves at ${model.time} = ${brief(t, 3)}`;
  const hasNoRest = !grid && isAutonomous(model) &&
    allEquilibria(problem).every((e) => growthRate(problem, e, method) > 1e-9);
  return hasNoRest
    ? new NoValue(`There is no limit: the solution ${still}, and no equilibrium is stable.`)
    : new Undetermined(`No limit was found: the solution ${still}.`);
}

/** The value that the true solution, or a run, tends to. */
export function limit(of: Observable, method?: Method): Estimate {
  const rest = settle(of.problem, method, ({ t, y }) => Float64Array.of(of.read(t, y)));
  if (typeof rest === "number") throw unsettled(of.problem, method, rest);
  const estimate = of.estimate(rest.t, rest.y, rest.drift);
  // A formula such as a total may rest while the variables in it still move.
  return of.formula.op === "name"
    ? estimate
    : { ...estimate, error: 1e-13 * (estimate.scale ?? 0) };
}

/** Whether the run from the problem's own start ends at an equilibrium. */
export function convergence(problem: Problem, target: Equilibrium, method?: Method): Finding {
  const growth = growthRate(problem, target, method);
  try {
    const rest = settle(problem, method, ({ y }) => y, growth > 0 ? 8 * ESCAPE / growth : Infinity);
    if (typeof rest === "number") {
      if (growth > 1e-9) return { value: "diverges", note: "It moves on without settling." };
      throw unsettled(problem, method, rest);
    }

    if (isClose(rest.y, everywhere(problem, target.point), 1e-7, 1e-3 * typicalSize(problem))) {
      return { value: "converges" };
    }
    const end = briefPoint(rest.y.subarray(0, problem.width));
    return { value: "diverges", note: `It settles at ${end} instead.` };
  } catch (error) {
    if (error instanceof NoValue) return { value: "diverges", note: error.message };
    throw error;
  }
}
