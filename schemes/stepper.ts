import { isDelayed, isFractional } from "../models/memory.ts";
import { Undetermined } from "../numerics/estimate.ts";
import { CATALOGUE } from "./catalogue.ts";
import { delayedStepper } from "./delayed.ts";
import { fractionalStepper, GENERALIZED_EULER } from "./fractional.ts";
import { compileKernel, type Kernel } from "../expressions/compile.ts";
import type { Expression } from "../expressions/expression.ts";
import { evaluationCost, type Model } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { cached, oncePer } from "../numerics/memo.ts";
import { ftcsStepper } from "./ftcs.ts";
import { ImplicitField } from "./implicit_field.ts";
import { ImplicitStages } from "./implicit_stages.ts";
import { ImplicitStep } from "./implicit_step.ts";
import { ITERATION } from "./iteration.ts";
import { findScheme } from "./lookup.ts";
import { multistepStepper, needsSolver } from "./multistep.ts";
import { multistepOrder } from "./order_conditions.ts";
import { trueState } from "./reference/true_solution.ts";
import { explicitStep, isExplicit } from "./runge_kutta.ts";
import {
  type Custom,
  type Method,
  type Multistep,
  type RungeKutta,
  type Scheme,
  type Stepper,
  Unsuited,
  type Update,
} from "./scheme.ts";
import { copyOf } from "../numerics/vectors.ts";

export const takesDelays = (scheme?: Scheme): scheme is RungeKutta | Multistep =>
  (scheme?.family === "runge-kutta" || scheme?.family === "multistep") && !isImplicit(scheme);

/** Whether a step is written out for the order, as the generalized Euler scheme is. */
const takesOrder = ({ model }: Problem, scheme: Scheme): boolean =>
  scheme === GENERALIZED_EULER || (scheme.family === "update" && model.order !== undefined &&
    !CATALOGUE.some((entry) => entry.scheme === scheme));

/** Throws `Unsuited` if the scheme cannot step this problem. */
export function checkSuited(problem: Problem, scheme: Scheme): void {
  if (problem.model.isDiscrete && scheme !== ITERATION.scheme) {
    throw new Unsuited("difference equations are iterated as they stand, and need no scheme");
  }
  if (problem.grid && scheme.family !== "ftcs") {
    throw new Unsuited("only ftcs, backward-euler and crank-nicolson step diffusion");
  }
  if (!problem.grid && scheme.family === "ftcs") throw new Unsuited("the model has no diffusion");
  if (problem.model.beyond) return;
  if (isFractional(problem) && scheme.family !== "fractional" && !takesOrder(problem, scheme)) {
    throw new Unsuited("a Caputo derivative needs fractional-euler or fractional-abm");
  }
  if (isDelayed(problem) && (isFractional(problem) || !takesDelays(scheme))) {
    throw new Unsuited(
      isFractional(problem)
        ? "no scheme takes both a delay and a fractional derivative"
        : "only explicit Runge–Kutta and multistep schemes take a delay",
    );
  }
  if (scheme.family === "update") updateFormulas(problem, scheme);
}

export function updateFormulas(problem: Problem, scheme: Update): readonly Expression[] {
  return problem.once(scheme, () => scheme.formulas(problem));
}

/** The Runge–Kutta scheme of a multistep scheme's order. */
const defaultStarter: (scheme: Multistep) => Scheme = oncePer((scheme) =>
  findScheme(["euler", "euler", "heun", "rk3", "rk4"][multistepOrder(scheme).order] ?? "rk5")
);

/** Whether each step has to solve an equation. */
export function isImplicit(scheme: Scheme): boolean {
  if (scheme.family === "multistep") return needsSolver(scheme);
  if (scheme.family === "ftcs") return scheme.implicit !== 0;
  return scheme.family === "implicit" || (scheme.family === "runge-kutta" && !isExplicit(scheme));
}

/** Evaluations of the right-hand side in a step, leaving out a solver's iterations. */
export function stagesOf(scheme: Scheme): number {
  if (scheme.family === "runge-kutta") return scheme.b.length;
  if (scheme.family === "fractional") return scheme.corrects ? 2 : 1;
  return scheme.family === "multistep" && scheme.predictor ? 2 : 1;
}

/** The work of one step, in the units of a `Meter`. */
export function stepCost(problem: Problem, scheme: Scheme): number {
  if (scheme.family === "fractional") return 10 * problem.width + 2 * evaluationCost(problem.model);
  const overhead = isImplicit(scheme) ? 20 * problem.width : scheme.family === "custom" ? 50 : 1;
  return stagesOf(scheme) * overhead * evaluationCost(problem.model) * (problem.grid?.points ?? 1);
}

const kernels = oncePer((_: Model) => new WeakMap<object, Kernel>());

function kernelStepper(
  problem: Problem,
  h: number,
  key: object,
  formulas: () => readonly Expression[],
): Stepper {
  const { model, parameters, start, width } = problem;
  const kernel = cached(kernels(model), key, () => compileKernel(formulas(), model, width));
  const state = copyOf(problem.initial);
  return {
    state,
    advance: (from, count, record) => kernel(state, parameters, start, h, from, count, record),
  };
}

/** Steps one at a time, for what cannot be fused into a kernel. */
function stepwise(state: Float64Array, size: number, step: (n: number) => void): Stepper {
  const values = state.subarray(0, size);
  return {
    state,
    advance(from: number, count: number, record: Float64Array | null): void {
      for (let k = 0; k < count; k++) {
        step(from + k);
        record?.set(values, k * size);
      }
    },
  };
}

function customStepper(problem: Problem, scheme: Custom, h: number): Stepper {
  const state = problem.initial.slice();
  const f = (t: number, y: ArrayLike<number>) => [...problem.slope(Float64Array.from(y), t)];
  return stepwise(state, state.length, (n) => {
    const next = scheme.step(f, problem.start + n * h, [...state], h);
    if (next?.length !== state.length) {
      throw new Unsuited(`the step function of ${scheme.name} must return ${state.length} numbers`);
    }
    state.set(next);
  });
}

function startingValues(
  problem: Problem,
  scheme: Multistep,
  { step, starter = defaultStarter(scheme) }: Method,
): (n: number, y: Float64Array) => Float64Array {
  if (starter === "exact") return (n) => trueState(problem, problem.start + (n + 1) * step).values;
  const stepper = createStepper(problem, { scheme: starter, step });
  return (n, y) => {
    stepper.state.set(y);
    stepper.advance(n, 1, null);
    return stepper.state.subarray(0, y.length);
  };
}

/** A run of a method at the start of a problem. */
export function createStepper(problem: Problem, method: Method): Stepper {
  const { scheme, step: h, round } = method;
  checkSuited(problem, scheme);
  if (round) {
    const { state, advance } = createStepper(problem, { ...method, round: undefined });
    return stepwise(state, problem.initial.length, (n) => {
      advance(n, 1, null);
      for (let i = 0; i < problem.initial.length; i++) state[i] = round(state[i]);
    });
  }
  if (problem.model.beyond) throw new Undetermined(`${problem.model.beyond} It cannot be run.`);
  if (isDelayed(problem) && takesDelays(scheme)) {
    if (scheme.family === "runge-kutta") return delayedStepper(problem, scheme, h);
    const { starter = defaultStarter(scheme) } = method;
    if (starter !== "exact") checkSuited(problem, starter);
    const exact = (n: number): Float64Array => trueState(problem, problem.start + n * h).values;
    return delayedStepper(problem, scheme, h, starter === "exact" ? exact : starter as RungeKutta);
  }
  const solving = (solver: Pick<ImplicitStages, "step">): Stepper => {
    const state = problem.initial.slice();
    return stepwise(state, state.length, (n) => solver.step(problem.start + n * h, state, h));
  };
  switch (scheme.family) {
    case "ftcs":
      return scheme.implicit === 0
        ? ftcsStepper(problem, scheme, h)
        : solving(new ImplicitField(problem, scheme));
    case "implicit":
      return solving(new ImplicitStep(problem, scheme));
    case "fractional":
      return fractionalStepper(problem, scheme, h);
    case "custom":
      return customStepper(problem, scheme, h);
    case "multistep":
      return multistepStepper(problem, scheme, h, startingValues(problem, scheme, method));
    case "update": {
      const formulas = updateFormulas(problem, scheme);
      return kernelStepper(problem, h, formulas, () => formulas);
    }
    case "runge-kutta": {
      if (isExplicit(scheme)) {
        return kernelStepper(problem, h, scheme, () => explicitStep(problem.model, scheme));
      }
      return solving(new ImplicitStages(problem, scheme));
    }
  }
}
