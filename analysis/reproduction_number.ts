import type { Problem } from "../models/problem.ts";
import { eigenvalues, spectralRadius } from "../numerics/eigenvalues.ts";
import { NoValue } from "../numerics/estimate.ts";
import { solveLinear } from "../numerics/lu.ts";
import { infectedVariables, infectionJacobian } from "./infected.ts";

/** R0 as the spectral radius of the next-generation matrix F·V⁻¹ at a disease-free point. */
export function reproductionNumber(problem: Problem, point: Float64Array): number {
  const [infected, n] = [infectedVariables(problem), problem.width];
  const [f, jacobian] = [infectionJacobian(problem, point), problem.jacobian(point)];
  const v = infected.flatMap((i) => infected.map((j) => f[i * n + j] - jacobian[i * n + j]));
  // The columns of V⁻¹·F, which has the same eigenvalues.
  const columns = infected.flatMap((j) => {
    const column = solveLinear(v, infected.map((i) => f[i * n + j]));
    if (!column) throw new NoValue("R0 is infinite: the infected never leave their compartments.");
    return [...column];
  });
  return spectralRadius(eigenvalues(columns));
}
