import { isAutonomous } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { allEquilibria, distinct, type Equilibrium } from "./equilibria.ts";
import { diseaseFreeEquilibria } from "./named_equilibria.ts";

/** All equilibria that were found: first the disease-free one, last those with negative values. */
export function listedEquilibria(problem: Problem): Equilibrium[] {
  const free = problem.model.infections ? diseaseFreeEquilibria(problem).slice(0, 1) : [];
  const isNegative = ({ point }: Equilibrium): number => Number(point.some((value) => value < 0));
  return distinct(problem, [...free, ...allEquilibria(problem)]).sort((a, b) =>
    isNegative(a) - isNegative(b)
  );
}

/** Those at which the equations can be linearized; none if the equations depend on time. */
export function smoothEquilibria(problem: Problem): Equilibrium[] {
  if (!isAutonomous(problem.model)) return [];
  return listedEquilibria(problem).filter(({ point }) =>
    problem.jacobian(point).every(Number.isFinite)
  );
}
