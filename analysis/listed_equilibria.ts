import { isAutonomous } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { diseaseFreeEquilibria } from "./disease_free.ts";
import { endemicEquilibria } from "./endemic.ts";
import { allEquilibria, distinct, type Equilibrium, isNonNegative } from "./equilibria.ts";

/** All equilibria that were found: first the disease-free one, last those with negative values. */
export function listedEquilibria(problem: Problem): Equilibrium[] {
  const free = problem.model.infections ? diseaseFreeEquilibria(problem).slice(0, 1) : [];
  const isNegative = (found: Equilibrium): number => Number(!isNonNegative(found));
  const endemic = problem.model.infections ? endemicEquilibria(problem) : [];
  return distinct(problem, [...free, ...allEquilibria(problem), ...endemic]).sort((a, b) =>
    isNegative(a) - isNegative(b)
  );
}

/** Those at which everything rests and can be linearized; none if the equations depend on time. */
export function smoothEquilibria(problem: Problem): Equilibrium[] {
  if (!isAutonomous(problem.model)) return [];
  return listedEquilibria(problem).filter(({ point, growing }) =>
    !growing?.length && problem.jacobian(point).every(Number.isFinite)
  );
}
