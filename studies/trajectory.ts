import { stopped } from "../analysis/observable.ts";
import type { Formula, Formulas } from "../models/definition.ts";
import type { Problem } from "../models/problem.ts";
import { trueState } from "../schemes/reference/true_solution.ts";
import { orIteration } from "../schemes/iteration.ts";
import { stepsWithin } from "../schemes/run.ts";
import type { Method } from "../schemes/scheme.ts";
import { createStepper, stepCost } from "../schemes/stepper.ts";
import { StudyError } from "./issues.ts";
import { type Prepared, tooManySteps } from "./prepare.ts";
import { methodOf } from "./quantities/arguments.ts";
import { readRequest } from "./read/request.ts";

/** What to simulate. */
export interface SimulateOptions {
  /** A scheme of the study or of the catalogue. Without one, the true solution. */
  readonly scheme?: string;
  /** The scheme that starts a multistep scheme, or `exact`. */
  readonly starter?: string;
  /** The step. Difference equations need none. */
  readonly step?: Formula;
  /** The run ends at the last step that does not pass this time. */
  readonly until: Formula;
  /** Gives only every so many states, and the last; 1 by default. `Infinity` gives just the ends. */
  readonly every?: number;
  /** New values for parameters, or for variables at the start. */
  readonly set?: Formulas;
  /** Raises the limit on the number of steps. */
  readonly maxSteps?: number;
}

/** One state of a trajectory. */
export interface State {
  /** The number of steps taken. */
  readonly n: number;
  /** The time. */
  readonly t: number;
  /** The variables in the order of the equations; for diffusion, one grid point after another. */
  readonly y: Float64Array;
}

export interface Simulation {
  readonly problem: Problem;
  readonly steps: number;
  /** Ends early if the solution does, and then returns the reason. */
  readonly states: Generator<State, string | undefined>;
}

function* states(
  problem: Problem,
  method: Method | undefined,
  step: number,
  steps: number,
  every: number,
): Simulation["states"] {
  const stepper = method && createStepper(problem, method);
  const cost = method ? stepCost(problem, method.scheme) : 1;
  for (let n = 0, done = 0; n <= steps; n = n === steps ? Infinity : Math.min(n + every, steps)) {
    const t = problem.start + n * step;
    while (stepper && done < n) {
      const count = Math.min(n - done, Math.ceil(65536 / cost));
      problem.meter.spend(count * cost);
      stepper.advance(done, count, null);
      done += count;
    }
    const truth = stepper ? undefined : trueState(problem, t);
    if (truth?.stop) return stopped(problem, truth.stop).message;
    const y = (stepper?.state ?? truth!.values).slice(0, problem.initial.length);
    if (!y.every(Number.isFinite)) {
      return `The run blows up: it overflows or has no value by step ${n}.`;
    }
    yield { n, t, y };
  }
}

/** Checks a request at once, and computes its states as they are asked for. */
export function simulation(prepared: Prepared, options: SimulateOptions): Simulation {
  const { every = 1 } = options;
  const { problem, args } = readRequest(prepared, options, true);
  const fail = (key: string, message: string): never => {
    throw new StudyError([{ path: [key], message }]);
  };
  const method = orIteration(problem, methodOf(args));
  const step = method?.step ?? args.step ?? fail("step", "a step is needed.");
  const until = args.until ?? fail("until", "an end is needed.");
  if (!(every >= 1 && Math.floor(every) === every)) {
    fail("every", "this must be a whole number from 1 on.");
  }
  if (problem.grid && !args.scheme) fail("scheme", "diffusion needs a scheme: ftcs.");
  const steps = stepsWithin(until - problem.start, step);
  const excess = tooManySteps(
    [{ problem, steps, path: ["step"], isCompared: !method }],
    prepared.maxSteps,
  );
  if (excess) throw new StudyError([excess]);
  return { problem, steps, states: states(problem, method, step, steps, every) };
}
