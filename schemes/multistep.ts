import { compileKernel } from "../expressions/compile.ts";
import { type Expression, multiply, name, number, sum } from "../expressions/expression.ts";
import type { Model } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { cached, oncePer } from "../numerics/memo.ts";
import { ImplicitStages } from "./implicit_stages.ts";
import { addSlopes, slopeAt } from "./runge_kutta.ts";
import type { Multistep, MultistepFormula, Stepper } from "./scheme.ts";

/** How many points, the current one included, a step draws on. */
export function stepCount({ alpha, beta, predictor }: Multistep): number {
  return Math.max(
    alpha.length,
    beta.length,
    predictor?.alpha.length ?? 1,
    predictor?.beta.length ?? 1,
  );
}

/** Whether a step has to solve an equation. */
export function needsSolver(scheme: Multistep): boolean {
  return scheme.implicit !== 0 && !scheme.predictor;
}

/**
 * The state is y[n], y[n−1], … followed by f[n−1], f[n−2], …. For an implicit formula the kernel
 * computes only the part that is known before the step.
 */
function buildKernel(model: Model, scheme: Multistep): ReturnType<typeof compileKernel> {
  const past = (kind: string): string[][] =>
    Array.from(
      { length: stepCount(scheme) - 1 },
      (_, back) => model.variables.map((variable) => `${kind}${back}(${variable})`),
    );
  const pastValues = past("y");
  const pastSlopes = past("f");
  const values = [model.variables, ...pastValues].map((names) => names.map(name));
  const slopes = [model.equations, ...pastSlopes.map((names) => names.map(name))];
  const knownPart = ({ alpha, beta }: MultistepFormula): Expression[] => {
    const base = model.variables.map((_, i) =>
      sum(alpha.map((weight, back) => multiply(number(weight), values[back][i])))
    );
    return addSlopes(base, beta, slopes);
  };
  const next = scheme.predictor
    ? addSlopes(knownPart(scheme), [scheme.implicit], [
      slopeAt(model, 1, knownPart(scheme.predictor)),
    ])
    : knownPart(scheme);
  return compileKernel(
    [next, ...values.slice(0, -1), ...slopes.slice(0, -1)].flat(),
    { ...model, variables: [model.variables, ...pastValues, ...pastSlopes].flat() },
    model.variables.length,
  );
}

const kernels = oncePer((_: Model) => new WeakMap<Multistep, ReturnType<typeof buildKernel>>());

/** Steps with a multistep scheme. `startingValue` gives y[n+1] while the history is short. */
export function multistepStepper(
  problem: Problem,
  scheme: Multistep,
  h: number,
  startingValue: (n: number, y: Float64Array) => Float64Array,
): Stepper {
  const { model, parameters, start, width } = problem;
  const kernel = cached(kernels(model), scheme, () => buildKernel(model, scheme));
  const startingSteps = stepCount(scheme) - 1;
  const state = new Float64Array((2 * startingSteps + 1) * width);
  state.set(problem.initial);
  const current = state.subarray(0, width);
  const before = new Float64Array(width);
  const solver = needsSolver(scheme) &&
    new ImplicitStages(problem, { a: [[scheme.implicit]], b: [scheme.implicit], c: [1] });

  function advance(from: number, count: number, record: Float64Array | null): void {
    let done = 0;
    for (; done < count && (solver || from + done < startingSteps); done++) {
      const n = from + done;
      before.set(current);
      kernel(state, parameters, start, h, n, 1, null);
      if (n < startingSteps) current.set(startingValue(n, before));
      else if (solver) solver.step(start + n * h, current, h);
      record?.set(current, done * width);
    }
    const rest = record && record.subarray(done * width);
    kernel(state, parameters, start, h, from + done, count - done, rest);
  }
  return { state, advance };
}
