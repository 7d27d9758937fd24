import type { Model } from "../../models/model.ts";
import { Problem } from "../../models/problem.ts";
import { cached, oncePer } from "../../numerics/memo.ts";
import type { Method, Scheme } from "../scheme.ts";
import type { Computation, Mistake, Mutation } from "./mistake.ts";

export function ofMethod(mistake: Mistake, change: (method: Method) => Method): Mutation {
  return {
    mistake,
    apply: <Given extends Computation>(given: Given): Given =>
      given.method ? { ...given, method: change(given.method) } : given,
  };
}

/** A mistake that turns a scheme into another, which may depend on the step. */
export function ofScheme(mistake: Mistake, mutant: Scheme | ((step: number) => Scheme)): Mutation {
  const byStep = new Map<number, Scheme>();
  return ofMethod(mistake, (method) => ({
    ...method,
    scheme: typeof mutant === "function"
      ? cached(byStep, method.step, () => mutant(method.step))
      : mutant,
  }));
}

export function ofModel(mistake: Mistake, change: (model: Model) => Partial<Model>): Mutation {
  const models = oncePer((model: Model): Model => ({
    ...model,
    exact: undefined,
    ...change(model),
  }));
  const problems = oncePer(({ model, inputs, meter }: Problem) =>
    new Problem(models(model), inputs, meter)
  );
  return {
    mistake,
    apply: <Given extends Computation>(given: Given): Given => ({
      ...given,
      problem: problems(given.problem),
    }),
  };
}
