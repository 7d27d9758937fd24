import { orIteration } from "../schemes/iteration.ts";
import { canRest, coreOf, coreVariables, variablesIn } from "../models/dependence.ts";
import type { Problem } from "../models/problem.ts";
import {
  brief,
  briefPoint,
  type Estimate,
  type Finding,
  NoValue,
  Undetermined,
} from "../numerics/estimate.ts";
import { isClose } from "../numerics/vectors.ts";
import { trueState } from "../schemes/reference/true_solution.ts";
import type { Method } from "../schemes/scheme.ts";
import type { Equilibrium } from "./equilibria.ts";
import {
  everywhere,
  type Fate,
  fateOf,
  growthRate,
  isRepelled,
  type Sample,
  STILL,
  stillFrom,
} from "./fate.ts";
import { typicalSize } from "./invariants.ts";
import { type Observable, stopped } from "./observable.ts";

const stillMoves = ({ model }: Problem, last: readonly Sample[]): string =>
  `the solution still moves at ${model.time} = ${brief(last.at(-1)!.t, 3)}`;

/** The state at which a run stands still, with what has died away at zero. */
function restingState(problem: Problem, y: Float64Array): Float64Array {
  return y.map((value) => Math.abs(value) < 1e-13 * typicalSize(problem) ? 0 : value);
}

/** The value that the true solution, or a run, tends to. */
export function limitOf(of: Observable, given?: Method): Estimate {
  const { problem, formula } = of;
  const method = orIteration(problem, given);
  const watched = variablesIn(problem, [formula]);
  const fate = fateOf(problem, method, watched, { isRough: of.isRough && !method });
  if (fate.kind === "equilibrium") {
    return { ...of.estimate(fate.t, everywhere(problem, fate.at.point)), note: fate.note };
  }
  if (fate.kind === "still") {
    // Where the path decides the end, the end is as accurate as the path.
    const { values, errors, stop } = method || of.isRough
      ? { values: fate.y, errors: undefined, stop: undefined }
      : trueState(problem, stillFrom(problem, watched, fate));
    if (stop) throw stopped(problem, stop);
    const y = restingState(problem, values);
    return of.estimate(
      fate.t,
      y,
      y.map((value, k) =>
        value &&
        (errors ? errors[k] + STILL * Math.abs(value) : 0) +
          4 * Math.abs(fate.y[k] - fate.before[k])
      ),
    );
  }
  if (fate.kind === "endless" && formula.op === "name") throw new NoValue(fate.why);
  // A ratio or a total may settle although its parts do not, and a variable although others do not.
  const values = fate.last.map(({ t, y }) => of.read(t, y));
  const size = Math.max(Math.abs(values[0]), 1e-4 * typicalSize(problem));
  if (values.every((value) => Math.abs(value - values[0]) < 1e-8 * size)) {
    const { t, y } = fate.last.at(-1)!;
    const error = 1e-8 * size;
    const note = `It has stopped changing, although ${stillMoves(problem, fate.last)}.`;
    const value = of.read(t, restingState(problem, y));
    return { value, error: value && error, note, isOneChoice: value === 0 || !canRest(problem) };
  }
  if (formula.op === "name" && isRepelled(problem, method)) {
    throw new NoValue(
      `There is no limit: ${stillMoves(problem, fate.last)}, and no equilibrium is stable.`,
    );
  }
  throw new Undetermined(`No limit was found: ${stillMoves(problem, fate.last)}.`);
}

/** Whether the run from the problem's own start ends at an equilibrium, or at one that `counts`. */
export function convergenceOf(
  problem: Problem,
  target: Equilibrium,
  method?: Method,
  { patience, counts }: { patience?: number; counts?: (end: Float64Array) => boolean } = {},
): Finding {
  let fate: Fate;
  try {
    fate = fateOf(problem, method, coreVariables(problem), { patience });
  } catch (error) {
    if (error instanceof NoValue) return { value: "diverges", note: error.message };
    throw error;
  }
  if (fate.kind === "endless") return { value: "diverges", note: fate.why };
  if (fate.kind === "unknown") {
    if (growthRate(problem, target, method) > 1e-9 && !target.onContinuum) {
      return {
        value: "diverges",
        note: "That equilibrium repels it, and it moves on without settling.",
      };
    }
    throw new Undetermined(`No limit was found: ${stillMoves(problem, fate.last)}.`);
  }
  const end = fate.kind === "still"
    ? restingState(problem, fate.y)
    : everywhere(problem, fate.at.point);
  const [a, b] = [end, everywhere(problem, target.point)].map((y) => coreOf(problem, y));
  if (counts?.(end) || isClose(a, b, 1e-7, 1e-3 * typicalSize(problem))) {
    return { value: "converges", note: fate.kind === "equilibrium" ? fate.note : undefined };
  }
  return {
    value: "diverges",
    note: `It settles at ${briefPoint(end.subarray(0, problem.width))} instead.`,
  };
}
