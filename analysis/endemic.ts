import type { Interval } from "../expressions/functions.ts";
import { coreVariables, tallies } from "../models/dependence.ts";
import type { Problem } from "../models/problem.ts";
import { roughEigenvalues } from "../numerics/eigenvalues.ts";
import { findRoot, type System } from "../numerics/newton.ts";
import { copyOf, geometric, largest, least, submatrix } from "../numerics/vectors.ts";
import { diseaseFreeEquilibria, isStableWithoutDisease } from "./disease_free.ts";
import {
  allEquilibria,
  cannotRest,
  distinct,
  equilibriaFromFaces,
  type Equilibrium,
  equilibriumFrom,
  equilibriumSystem,
  interiorEquilibria,
  isNonNegative,
} from "./equilibria.ts";
import { carriesInfection, infectedVariables } from "./infected.ts";
import { conservedTotals, coreTotals, typicalSize, typicalState } from "./invariants.ts";

/** What a sweep through the sizes of one infected class shows. */
interface Sweep {
  /** States near which that class is in balance. */
  readonly starts: Float64Array[];
  /** Set if it declines at every size. */
  readonly alwaysDeclines: boolean;
}

/**
 * Holds one infected class at ever larger sizes by an artificial inflow, with all else at rest. An
 * equilibrium needs no inflow, so this finds even both of the pair in a backward bifurcation. With
 * the sign −1 the sizes are negative.
 */
function sweep(problem: Problem, free: Float64Array, held: number, sign: 1 | -1): Sweep {
  const size = Math.max(largest(free), typicalSize(problem));
  const system = equilibriumSystem(problem, { totalsOf: typicalState(problem) });
  const flow = free.map((_, i) => Number(i === held));
  for (const total of coreTotals(problem).filter((weights) => weights[held] !== 0).slice(0, 1)) {
    const home = least(
      [...free.keys()].filter((i) => i !== held && total[i] !== 0),
      (i) => -free[i],
    );
    flow[home] = -total[held] / total[home];
  }
  const path: { y: Float64Array; need: number }[] = [];
  let [state, isWhole]: [Float64Array, boolean] = [free, true];
  for (const level of geometric(1e-10 * size, 1e4 * size, 2)) {
    // The inflow takes the place of the held class among the unknowns.
    const atLevel = (z: Float64Array): Float64Array => copyOf(z).fill(sign * level, held, held + 1);
    const forced: System = (z) =>
      system(atLevel(z)).map((row, i) => {
        row[z.length] += (row[held] = flow[i] ?? 0) * z[held];
        return row;
      });
    const next = findRoot(forced, state, { size: level, iterations: 12, tolerance: 1e-8 });
    isWhole = next !== undefined;
    if (!next) break;
    path.push({ y: atLevel(state = next), need: next[held] / level });
    if (sign > 0 && path.at(-1)!.y.some((value) => value < -1e-9 * size)) break;
  }
  const isNear = (k: number): boolean => {
    const [before, here, after] = [k - 1, k, k + 1].map((j) => path[j]?.need);
    return here * before <= 0 || here * after <= 0 ||
      Math.abs(here) < (1 - 1e-6) * Math.min(Math.abs(before), Math.abs(after));
  };
  return {
    starts: path.filter((_, k) => [k - 1, k, k + 1].some(isNear)).map(({ y }) => y),
    alwaysDeclines: isWhole && path.every(({ need }) => need > 0),
  };
}

function sweeps(problem: Problem, sign: 1 | -1 = 1): Sweep[] {
  return problem.once(`sweeps ${sign}`, () => {
    const [free] = diseaseFreeEquilibria(problem);
    const listed = infectedVariables(problem).filter((i) => problem.model.infections![i]);
    return free ? listed.slice(0, 4).map((held) => sweep(problem, free.point, held, sign)) : [];
  });
}

/** Whether a few infected would multiply. Nothing if that cannot be told. */
function canInvade(problem: Problem): boolean | undefined {
  const [free] = diseaseFreeEquilibria(problem);
  const block = free && submatrix(problem.jacobian(free.point), infectedVariables(problem));
  if (!block?.every(Number.isFinite) || !isStableWithoutDisease(problem, free)) return undefined;
  return roughEigenvalues(block).some(({ re }) => re > 1e-13 * largest(block));
}

/** The equilibria with infection and no negative value. */
export function endemicEquilibria(problem: Problem): Equilibrium[] {
  return problem.once("endemic", () => {
    const endemic = (found: (Equilibrium | undefined)[]): Equilibrium[] =>
      distinct(problem, found).filter((e) => isNonNegative(e) && carriesInfection(problem, e));
    const follow = (point: Float64Array): Equilibrium | undefined =>
      equilibriumFrom(problem, point, {
        perCapita: coreVariables(problem).every((i) => point[i] > 0),
      });
    const known = problem.neighbour ? endemicEquilibria(problem.neighbour) : [];
    if (known.length > 0) return endemic(known.map(({ point }) => follow(point)));
    const interior = endemic(interiorEquilibria(problem));
    if (interior.length > 0 && canInvade(problem)) return interior;
    // A seeded set of values that has none is passed over, so to miss a rare one does no harm.
    const isSeeded = problem.inputs.seed !== undefined;
    if (isSeeded && canInvade(problem) === false) return interior;
    const swept = endemic([
      ...interior,
      ...sweeps(problem).flatMap(({ starts }) => starts.map(follow)),
    ]);
    if (swept.length > 0) return swept;
    return endemic(isSeeded ? equilibriaFromFaces(problem) : allEquilibria(problem));
  });
}

/** The equilibria that formulas for the endemic one give where it does not exist: with infection, and negative entries. */
export function infeasibleEquilibria(problem: Problem): Equilibrium[] {
  return problem.once("infeasible", () => {
    if (endemicEquilibria(problem).length > 0) return [];
    const beyond = sweeps(problem, -1).flatMap(({ starts }) =>
      starts.map((start) => equilibriumFrom(problem, start))
    );
    return distinct(problem, [...beyond, ...allEquilibria(problem)])
      .filter((e) => !isNonNegative(e) && carriesInfection(problem, e));
  });
}

/** Why there can be no endemic equilibrium, if that is shown and not only none was found. */
export function whyNotEndemic(problem: Problem): string | undefined {
  const infected = infectedVariables(problem);
  const box = Array.from(
    typicalState(problem),
    (_, i): Interval => [infected.includes(i) ? 1e-100 : 0, Infinity],
  );
  // A tally within a conserved total cannot grow for ever, so it has to rest too.
  const bounded = tallies(problem).filter((i) =>
    conservedTotals(problem).some((w) => w[i] > 0 && w.every((x) => x >= 0))
  );
  if (cannotRest(problem, box, [...coreVariables(problem), ...bounded])) {
    return "the equations cannot all be zero while there are infected";
  }
  if (canInvade(problem) === false) {
    return "R0 is not above 1, and no backward bifurcation was found";
  }
  const all = sweeps(problem);
  if (all.length > 0 && all.every(({ alwaysDeclines }) => alwaysDeclines)) {
    return "the infected decline however many they are";
  }
}
