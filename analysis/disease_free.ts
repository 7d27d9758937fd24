import { coreVariables, tallies } from "../models/dependence.ts";
import type { Problem } from "../models/problem.ts";
import type { Complex } from "../numerics/complex.ts";
import { roughEigenvalues } from "../numerics/eigenvalues.ts";
import { cached } from "../numerics/memo.ts";
import { copyOf, least, mapped, submatrix } from "../numerics/vectors.ts";
import { type Equilibrium, equilibriumFrom, isNonNegative } from "./equilibria.ts";
import { infectedVariables } from "./infected.ts";
import { conservedTotals, typicalSize, typicalState } from "./invariants.ts";

const healthyVariables = (problem: Problem): number[] =>
  problem.once(
    "healthy",
    () => coreVariables(problem).filter((i) => !infectedVariables(problem).includes(i)),
  );

const groupOf = ({ model }: Problem, i: number): string => model.variables[i].replace(/^._?/, "");

/** The initial state with the given variables emptied into the susceptible one of their group. */
function returnedToSusceptible(problem: Problem, emptied: readonly number[]): Float64Array {
  const state = typicalState(problem);
  const healthy = healthyVariables(problem);
  const result = copyOf(state);
  for (const i of emptied) {
    const total = conservedTotals(problem).find((weights) => weights[i] !== 0);
    if (!total && tallies(problem).includes(i)) continue;
    const homes = healthy.filter((j) => total?.[j] !== 0);
    const named = homes.filter((j) => /^[sS]/.test(problem.model.variables[j]));
    const own = named.filter((j) => groupOf(problem, j) === groupOf(problem, i));
    const home = least(
      [own, named, homes].find(({ length }) => length > 0) ?? [],
      (j) => -state[j],
    );
    result[i] = 0;
    if (home !== undefined) result[home] += state[i];
  }
  return result;
}

/** Whether the population would stay at a point if there were no disease. */
export function isStableWithoutDisease(problem: Problem, { point }: Equilibrium): boolean {
  const known = problem.once("stable without disease", () => new Map<Float64Array, boolean>());
  return cached(known, point, () => {
    const block = submatrix(problem.jacobian(point), healthyVariables(problem));
    const growth = ({ re, im }: Complex): number =>
      problem.model.isDiscrete ? Math.hypot(1 + re, im) - 1 : re;
    return block.every(Number.isFinite) && roughEigenvalues(block).every((z) => growth(z) < 1e-12);
  });
}

/**
 * The disease-free equilibrium. Where they form a continuum, the ones that papers choose follow
 * the first: the infected made susceptible, the infected left out, and everyone susceptible.
 */
export function diseaseFreeEquilibria(problem: Problem): Equilibrium[] {
  return problem.once("disease-free", () => {
    const zeros = infectedVariables(problem);
    const state = typicalState(problem);
    const start = returnedToSusceptible(problem, zeros);
    const isUsual = (e: Equilibrium): boolean =>
      isNonNegative(e) && isStableWithoutDisease(problem, e);
    const found: Equilibrium[] = [];
    // A host that grows logistically also rests at zero, so look further until one is stable.
    for (const factor of [0, 1, 1e2, 1e4, 1e8]) {
      const lift = factor * typicalSize(problem);
      const lifted = mapped(start, (value, i) => zeros.includes(i) ? 0 : value + lift);
      const next = equilibriumFrom(problem, lifted, { zeros });
      if (next) found.push(next);
      if (next && isUsual(next)) break;
    }
    const first = found.find(isUsual) ?? found.find(isNonNegative);
    if (!first?.onContinuum) return first ? [first] : [];
    const others = [
      state.map((value, i) => zeros.includes(i) ? 0 : value),
      returnedToSusceptible(problem, [...state.keys()]),
    ].map((y) => equilibriumFrom(problem, y, { zeros, totalsOf: y }));
    return [first, ...others.filter((other) => other !== undefined)];
  });
}
