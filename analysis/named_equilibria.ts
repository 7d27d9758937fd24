import { jacobian } from "../expressions/differentiate.ts";
import { namesIn } from "../expressions/expression.ts";
import type { Problem } from "../models/problem.ts";
import { roughEigenvalues } from "../numerics/eigenvalues.ts";
import { briefPoint, NoValue, Undetermined } from "../numerics/estimate.ts";
import { distance, dot, least } from "../numerics/vectors.ts";
import {
  allEquilibria,
  distinct,
  type Equilibrium,
  equilibriumFrom,
  interiorEquilibria,
} from "./equilibria.ts";
import { infectedVariables } from "./infected.ts";
import { conservedTotals, typicalSize, typicalState } from "./invariants.ts";

/** Which equilibrium a claim is about. In a point, NaN stands for a value that is not given. */
export type Place = "disease-free" | "endemic" | Float64Array;

const isNonNegative = ({ point }: Equilibrium): boolean => point.every((value) => value >= 0);

/** The initial state with the given variables emptied into the susceptible one of their group. */
function returnedToSusceptible(problem: Problem, emptied: readonly number[]): Float64Array {
  const state = typicalState(problem);
  const healthy = [...state.keys()].filter((i) => !infectedVariables(problem).includes(i));
  const result = state.slice();
  for (const i of emptied) {
    const total = conservedTotals(problem).find((weights) => weights[i] !== 0);
    const home = least(healthy.filter((j) => total?.[j] !== 0), (j) => -state[j]);
    result[i] = 0;
    if (home !== undefined) result[home] += state[i];
  }
  return result;
}

function isStableWithoutDisease(problem: Problem, { point }: Equilibrium): boolean {
  const [matrix, n] = [problem.jacobian(point), problem.width];
  const healthy = [...point.keys()].filter((i) => !infectedVariables(problem).includes(i));
  const block = healthy.flatMap((i) => healthy.map((j) => matrix[i * n + j]));
  return block.every(Number.isFinite) && roughEigenvalues(block).every(({ re }) => re < 1e-12);
}

/**
 * The disease-free equilibrium. Where they form a continuum, the ones that papers choose follow
 * the first: the infected made susceptible, the infected left out, and everyone susceptible.
 */
export function diseaseFreeEquilibria(problem: Problem): Equilibrium[] {
  return problem.once("disease-free", () => {
    const [zeros, state] = [infectedVariables(problem), typicalState(problem)];
    const start = returnedToSusceptible(problem, zeros);
    const isUsual = (e: Equilibrium): boolean =>
      isNonNegative(e) && isStableWithoutDisease(problem, e);
    const found: Equilibrium[] = [];
    // A host that grows logistically also rests at zero, so look further until one is stable.
    for (const factor of [0, 1, 1e2, 1e4, 1e8]) {
      const lift = factor * typicalSize(problem);
      const lifted = start.map((value, i) => zeros.includes(i) ? 0 : value + lift);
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

export function carriesInfection(problem: Problem, { point }: Equilibrium): boolean {
  return infectedVariables(problem).some((i) => point[i] !== 0);
}

/** The equilibria with infection and no negative value. */
function endemicEquilibria(problem: Problem): Equilibrium[] {
  return problem.once("endemic", () => {
    const endemic = (found: Equilibrium[]): Equilibrium[] =>
      found.filter((e) => isNonNegative(e) && carriesInfection(problem, e));
    const known = problem.neighbour ? endemicEquilibria(problem.neighbour) : [];
    if (known.length > 0) {
      const perCapita = known.every(({ point }) => point.every((value) => value > 0));
      const followed = known.map(({ point }) => equilibriumFrom(problem, point, { perCapita }));
      return endemic(distinct(problem, followed));
    }
    const interior = endemic(interiorEquilibria(problem));
    return interior.length > 0 ? interior : endemic(allEquilibria(problem));
  });
}

/** The distance from a point, over the values that it gives. */
const distanceFrom = (wanted: Float64Array) => ({ point }: Equilibrium): number =>
  distance(point, wanted.map((value, i) => Number.isNaN(value) ? point[i] : value));

function completed(problem: Problem, wanted: Float64Array): Float64Array {
  return wanted.map((value, i) => Number.isNaN(value) ? typicalState(problem)[i] : value);
}

function nearestEquilibrium(problem: Problem, wanted: Float64Array): Equilibrium {
  return problem.once(`nearest ${wanted}`, () => {
    const start = completed(problem, wanted);
    // A point that is an equilibrium as given stands, even with other totals than the start's.
    const itself = equilibriumFrom(problem, start, { totalsOf: start });
    const reached = equilibriumFrom(problem, start);
    const within = (share: number, e?: Equilibrium): e is Equilibrium =>
      e !== undefined && distanceFrom(wanted)(e) <= share * Math.sqrt(dot(start, start));
    if (within(0, itself)) return itself;
    if (within(0.01, reached)) return reached;
    const found = [reached, ...allEquilibria(problem)].filter((e) => e !== undefined);
    if (found.length === 0) throw new NoValue("No equilibrium was found.");
    return least(found, distanceFrom(wanted));
  });
}

/** A running tally, such as of deaths, keeps a model from resting although its other variables do. */
export function tallyNote(problem: Problem): string | undefined {
  const { variables, equations } = problem.model;
  const used = namesIn(equations);
  const isConserved = (i: number): boolean =>
    conservedTotals(problem).some((total) => total[i] !== 0);
  const tallies = variables.filter((variable, i) => !used.has(variable) && !isConserved(i));
  if (tallies.length === 0) return undefined;
  return `No equation uses ${
    tallies.join(" or ")
  }, which may grow while the rest is at an endemic ` +
    "equilibrium. Leave it out of the model to look for one.";
}

function endemicEquilibrium(problem: Problem, printed?: Float64Array): Equilibrium {
  let found = endemicEquilibria(problem);
  const isAtPrinted = (e: Equilibrium): boolean =>
    e.point.every((value, i) => !(Math.abs(value - printed![i]) > 0.1 * Math.abs(value)));
  if (printed && !found.some(isAtPrinted)) {
    // The search may have missed the paper's point, and papers also print one that is negative.
    const reached = equilibriumFrom(problem, completed(problem, printed));
    const counts = reached && carriesInfection(problem, reached) &&
      (isNonNegative(reached) || printed.some((value) => value < 0));
    if (counts) found = [...found, reached];
  }
  if (found.length === 0) {
    const hindrance = tallyNote(problem);
    if (hindrance) throw new Undetermined(hindrance);
    throw new NoValue(
      "There is no endemic equilibrium: none was found with infection and without negative values.",
    );
  }
  if (found.length === 1) return found[0];
  if (printed) return least(found, distanceFrom(printed));
  const points = found.map(({ point }) => briefPoint(point)).join(" and ");
  throw new Undetermined(`There are several endemic equilibria, ${points}: give "at" a point.`);
}

/** The point at which to linearize when a claim names none. */
function onlyEquilibrium(problem: Problem): Equilibrium {
  const { equations, variables, parameters } = problem.model;
  const isLinear = [...namesIn(jacobian(equations, variables))].every((n) =>
    parameters.includes(n)
  );
  if (isLinear) return { point: typicalState(problem), onContinuum: false };
  const found = allEquilibria(problem);
  if (found.length === 1) return found[0];
  if (found.length === 0) throw new NoValue("No equilibrium was found.");
  throw new Undetermined(`There are ${found.length} equilibria: say which with "at".`);
}

/** The equilibrium that a claim means. `printed` chooses among several of the same kind. */
export function equilibriumAt(problem: Problem, at?: Place, printed?: Float64Array): Equilibrium {
  if (at === "endemic") return endemicEquilibrium(problem, printed);
  if (at === "disease-free") {
    const found = diseaseFreeEquilibria(problem);
    if (found.length === 0) throw new NoValue("There is no disease-free equilibrium.");
    return printed ? least(found, distanceFrom(printed)) : found[0];
  }
  const point = at ?? printed;
  return point
    ? nearestEquilibrium(problem, point)
    : problem.once("only", () => onlyEquilibrium(problem));
}
