// The one list of programming mistakes. It explains wrong tables, wrong curves and wrong solvers.

import { isAutonomous } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { cached } from "../numerics/memo.ts";
import { coefficientMutations } from "./mistakes/in_coefficients.ts";
import { FROZEN_TIME } from "./mistakes/in_model.ts";
import { multistepMutations } from "./mistakes/in_multistep.ts";
import { rungeKuttaMutations } from "./mistakes/in_runge_kutta.ts";
import { updateMutations } from "./mistakes/in_updates.ts";
import type { Mistake, Mutation } from "./mistakes/mistake.ts";
import type { Scheme } from "./scheme.ts";

export { wrongCoefficient } from "./mistakes/in_coefficients.ts";
export { modelMutations } from "./mistakes/in_model.ts";
export { STARTER_MUTATIONS, STARTERS } from "./mistakes/in_multistep.ts";
export { wrongFactor } from "./mistakes/in_runge_kutta.ts";
export type { Computation, Mistake, Mutation } from "./mistakes/mistake.ts";
export { describeMistake } from "./mistakes/wording.ts";

/** Whether a mistake is in the time alone, which an autonomous system does not show. */
export function isInTime(mistake: Mistake): boolean {
  return mistake.kind.startsWith("time-") ||
    (mistake.kind === "coefficient" && /^c\d/.test(mistake.name));
}

function ofFamily(problem: Problem, scheme: Scheme): Mutation[] {
  switch (scheme.family) {
    case "runge-kutta":
      return rungeKuttaMutations(problem.model, scheme);
    case "multistep":
      return multistepMutations(scheme);
    case "update":
    case "implicit":
      return updateMutations(problem, scheme);
    default:
      return [];
  }
}

/**
 * The mistakes in programming a scheme that could show on a problem, the likelier kinds first.
 * Throws `Unsuited` if the scheme cannot be written out for the problem.
 */
export function schemeMutations(problem: Problem, scheme: Scheme): readonly Mutation[] {
  const { model } = problem;
  return cached(
    problem.once("mutations", () => new Map<Scheme, Mutation[]>()),
    scheme,
    () =>
      [...ofFamily(problem, scheme), FROZEN_TIME, ...coefficientMutations(scheme)]
        .filter(({ mistake }) => !isInTime(mistake) || !isAutonomous(model) || model.delays),
  );
}
