import { jacobian } from "../expressions/differentiate.ts";
import { namesIn } from "../expressions/expression.ts";
import type { Interval } from "../expressions/functions.ts";
import { coreOf, coreVariables } from "../models/dependence.ts";
import type { Problem } from "../models/problem.ts";
import { briefPoint, NotFound, NoValue, Undetermined } from "../numerics/estimate.ts";
import { dot, least } from "../numerics/vectors.ts";
import { diseaseFreeEquilibria } from "./disease_free.ts";
import { endemicEquilibria, whyNotEndemic } from "./endemic.ts";
import {
  allEquilibria,
  cannotRest,
  type Equilibrium,
  equilibriumFrom,
  interiorEquilibria,
  isNonNegative,
} from "./equilibria.ts";
import { carriesInfection, hasInfectedInflow } from "./infected.ts";
import { conservedTotals, typicalSize, typicalState } from "./invariants.ts";

/** Which equilibrium a claim is about. In a point, NaN stands for a value that is not given. */
export type Place = "disease-free" | "endemic" | Float64Array;

/** In a point: an entry that is only said to be above zero, and one whose formula has no value. */
export const [ANY_POSITIVE, NOT_REAL] = [Infinity, -Infinity];

/** The equilibrium that a claim is about was shown not to exist. */
export class NoEquilibrium extends NoValue {}

/** The distance from a point, over the values that it gives. */
const distanceFrom = (problem: Problem, wanted: Float64Array) => ({ point }: Equilibrium): number =>
  Math.hypot(...coreVariables(problem).map((i) => point[i] - wanted[i] || 0));

function completed(problem: Problem, wanted: Float64Array): Float64Array {
  return wanted.map((value, i) => Number.isNaN(value) ? typicalState(problem)[i] : value);
}

/** Whether an equilibrium has each value that a point gives, to a share of that value. */
export function isAt(
  problem: Problem,
  wanted: Float64Array,
  share: number,
  found?: Equilibrium,
): found is Equilibrium {
  return found !== undefined &&
    coreVariables(problem).every((i) =>
      !(Math.abs(found.point[i] - wanted[i]) > share * Math.abs(found.point[i]))
    );
}

/** Whether no equilibrium can lie within a tenth of each value that a point gives. */
function plainlyFails(
  problem: Problem,
  point: Float64Array = new Float64Array(problem.width).fill(NaN),
): boolean {
  return cannotRest(
    problem,
    Array.from(point, (value): Interval => {
      const reach = Math.abs(value) / 10 || 1e-2 * typicalSize(problem);
      return Number.isNaN(value) ? [-Infinity, Infinity] : [value - reach, value + reach];
    }),
  );
}

function noneFound(problem: Problem, point?: Float64Array): Error {
  return plainlyFails(problem, point)
    ? new NoEquilibrium("There is no such equilibrium: the equations cannot all be zero there.")
    : new NotFound("No equilibrium was found.");
}

function reachedFrom(problem: Problem, wanted: Float64Array): Equilibrium | undefined {
  return problem.once(
    `reached from ${wanted}`,
    () => equilibriumFrom(problem, completed(problem, wanted)),
  );
}

function nearestEquilibrium(problem: Problem, wanted: Float64Array): Equilibrium {
  return problem.once(`nearest ${wanted}`, () => {
    const start = completed(problem, wanted);
    // A point that is an equilibrium as given stands, even with other totals than the start's.
    const reached = reachedFrom(problem, wanted);
    const itself = conservedTotals(problem).length > 0
      ? equilibriumFrom(problem, start, { totalsOf: start })
      : reached;
    if (isAt(problem, wanted, 0, itself)) return itself;
    const core = coreOf(problem, start);
    const isNear = reached &&
      distanceFrom(problem, wanted)(reached) <= 0.01 * Math.sqrt(dot(core, core));
    if (isNear || isAt(problem, wanted, 0.1, reached)) return reached!;
    const endemic = problem.model.infections
      ? [...diseaseFreeEquilibria(problem), ...endemicEquilibria(problem)]
      : [];
    const found = [reached, ...allEquilibria(problem), ...endemic].filter((e) => e !== undefined);
    if (found.length === 0) throw noneFound(problem, wanted);
    return least(found, distanceFrom(problem, wanted));
  });
}

/** The one equilibrium that is zero where a point is, and positive where that says so. */
function equilibriumOnFace(problem: Problem, wanted: Float64Array): Equilibrium {
  const zeros = [...wanted.keys()].filter((i) => wanted[i] === 0);
  const given = wanted.map((value) => value === ANY_POSITIVE ? NaN : value);
  const found = interiorEquilibria(problem, zeros).filter((one) =>
    one.point.every((value, i) => wanted[i] !== ANY_POSITIVE || value > 0) &&
    isAt(problem, given, 1e-6, one)
  );
  if (found.length === 1) return found[0];
  throw found.length === 0
    ? new NotFound("No such equilibrium was found.")
    : new Undetermined(`There are ${found.length} such equilibria.`);
}

const NONE_ENDEMIC = new NotFound("No endemic equilibrium was found.");

function endemicEquilibrium(problem: Problem, printed?: Float64Array): Equilibrium {
  // Starting from the paper's point spares the search. Papers also print one that is negative.
  const reached = printed && !problem.neighbour ? reachedFrom(problem, printed) : undefined;
  const counts = (e?: Equilibrium): e is Equilibrium =>
    e !== undefined && carriesInfection(problem, e) &&
    (isNonNegative(e) || printed!.some((value) => value < 0));
  if (counts(reached) && isAt(problem, printed!, 0.03, reached)) return reached;
  let found = endemicEquilibria(problem);
  if (printed && !found.some((e) => isAt(problem, printed, 0.1, e))) {
    found = [...found, ...[reachedFrom(problem, printed)].filter(counts)];
  }
  if (found.length === 0) {
    // Seeded values that give none are passed over, whatever the cause.
    if (problem.inputs.seed !== undefined) throw NONE_ENDEMIC;
    const why = whyNotEndemic(problem);
    if (why) throw new NoEquilibrium(`There is no endemic equilibrium: ${why}.`);
    throw printed && plainlyFails(problem, printed) ? noneFound(problem, printed) : NONE_ENDEMIC;
  }
  if (found.length === 1) return found[0];
  if (printed) return least(found, distanceFrom(problem, printed));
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
  if (found.length === 0) throw noneFound(problem);
  throw new Undetermined(`There are ${found.length} equilibria: say which with "at".`);
}

/** The equilibrium that a claim means. `printed` chooses among several of the same kind. */
export function equilibriumAt(problem: Problem, at?: Place, printed?: Float64Array): Equilibrium {
  if (at === "endemic") return endemicEquilibrium(problem, printed);
  if (at === "disease-free") {
    const found = diseaseFreeEquilibria(problem);
    if (found.length === 0) {
      throw hasInfectedInflow(problem)
        ? new NoEquilibrium("There is no disease-free equilibrium: infected keep arriving.")
        : new NotFound("No disease-free equilibrium was found.");
    }
    return printed ? least(found, distanceFrom(problem, printed)) : found[0];
  }
  if (at?.includes(NOT_REAL)) throw new NotFound("The point has no real value here.");
  if (at?.includes(ANY_POSITIVE)) return equilibriumOnFace(problem, at);
  const point = at ?? printed;
  return point
    ? nearestEquilibrium(problem, point)
    : problem.once("only", () => onlyEquilibrium(problem));
}
