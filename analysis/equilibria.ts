import { enclose } from "../expressions/enclosure.ts";
import { termSize } from "../expressions/evaluate.ts";
import type { Interval } from "../expressions/functions.ts";
import {
  canRest,
  coreOf,
  coreVariables,
  tallies,
  upstream,
  variablesUsed,
} from "../models/dependence.ts";
import { evaluationCost, jacobianOf, rightHandSide } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { Undetermined } from "../numerics/estimate.ts";
import { findRoot, isRoot, liesOnContinuum, type System } from "../numerics/newton.ts";
import { eliminate } from "../numerics/rank_reduction.ts";
import {
  distance,
  dot,
  filled,
  isClose,
  mapped,
  seededRandom,
  zeroVector,
} from "../numerics/vectors.ts";
import { conservedTotals, coreTotals, typicalSize, typicalState } from "./invariants.ts";

export interface Equilibrium {
  readonly point: Float64Array;
  /** Whether it is one of a continuum of equilibria. */
  readonly onContinuum: boolean;
  /** The tallies that keep growing there, and those that rest at whatever they have reached. */
  readonly growing?: readonly number[];
  readonly open?: readonly number[];
}

export interface Constraints {
  /** The state whose conserved totals a root must share. */
  readonly totalsOf?: Float64Array;
  /** Variables held at zero. */
  readonly zeros?: readonly number[];
  /** Divides each equation by its own variable, which removes the roots on the boundary. */
  readonly perCapita?: boolean;
}

/** The equations f(y) = 0 with tallies left out, and constraints as further equations. */
export function equilibriumSystem(problem: Problem, constraints: Constraints): System {
  if (!canRest(problem)) {
    throw new Undetermined(
      "The equations depend on time or place, so no equilibrium is looked for.",
    );
  }
  const { totalsOf, zeros = [], perCapita } = constraints;
  const n = problem.width;
  const totals = totalsOf ? coreTotals(problem) : [];
  const [isCore, isFree] = [tallies(problem), zeros].map((others) =>
    problem.model.variables.map((_, i) => !others.includes(i))
  );
  const cost = 100 * evaluationCost(problem.model) + n ** 3 / 4;
  const { model, parameters, start } = problem;
  const f = rightHandSide(model);
  const df = jacobianOf(model);
  const slope = zeroVector(n);
  const jacobian = zeroVector(n * n);
  const rows = [...model.variables, ...totals].map(() => filled(n + 1, 0));
  return (y) => {
    problem.meter.spend(cost);
    f(start, y, parameters, slope);
    df(start, y, parameters, jacobian);
    // Searches call this thousands of times before the engine has optimized it, so the loops are plain.
    for (let i = 0; i < n; i++) {
      const row = rows[i];
      const counts = isCore[i];
      for (let j = 0; j < n; j++) row[j] = counts && isFree[j] ? jacobian[i * n + j] : 0;
      if (perCapita && counts && isFree[i] && y[i] !== 0) row[i] -= slope[i] / y[i];
      row[n] = counts ? slope[i] : 0;
    }
    for (let k = 0; k < totals.length; k++) {
      const row = rows[n + k];
      for (let j = 0; j < n; j++) row[j] = isFree[j] ? totals[k][j] : 0;
      row[n] = dot(totals[k], y) - dot(totals[k], totalsOf!);
    }
    return rows.slice();
  };
}

/** Gives the tallies what values the conserved totals and their own equations leave them. */
function withTallies(
  problem: Problem,
  core: Float64Array,
  totalsOf?: Float64Array,
): Pick<Equilibrium, "point" | "growing" | "open"> {
  const aside = tallies(problem);
  const n = problem.width;
  const uses = variablesUsed(problem);
  if (aside.length === 0) return { point: core };
  const point = mapped(core, (value, i) => aside.includes(i) ? (totalsOf ?? core)[i] : value);
  const slope = problem.slope(point);
  const jacobian = problem.jacobian(point);
  const followers = aside.filter((i) => uses[i].includes(i));
  const { solution, nullSpace } = eliminate(
    [
      ...followers.map((i) => [...aside.map((j) => jacobian[i * n + j]), slope[i]]),
      ...conservedTotals(problem).map((
        w,
      ) => [...aside.map((j) => w[j]), dot(w, point) - dot(w, totalsOf ?? point)]),
    ],
    aside.length,
    1e-12,
  );
  aside.forEach((i, k) => point[i] -= solution[k]);
  const [valueOf, left] = [problem.valuesAt(point), problem.slope(point)];
  const moving = aside.filter((i) =>
    !(Math.abs(left[i]) <= 1e-11 * termSize(problem.model.equations[i], valueOf))
  );
  const growing = aside.filter((i) => moving.some((j) => upstream(problem, [i]).has(j)));
  const directions = nullSpace();
  return {
    point,
    growing,
    open: aside.filter((_, k) => directions.some((direction) => direction[k] !== 0)),
  };
}

/** The equilibrium that Newton's method reaches from a state, keeping conserved totals. */
export function equilibriumFrom(
  problem: Problem,
  start: Float64Array,
  constraints: Constraints = {},
): Equilibrium | undefined {
  const size = typicalSize(problem);
  const kept = { totalsOf: typicalState(problem), ...constraints };
  const plain = equilibriumSystem(problem, { ...kept, perCapita: false });
  const near = !kept.perCapita
    ? start
    : findRoot(equilibriumSystem(problem, kept), start, { size, positive: true, iterations: 60 });
  const point = near && findRoot(plain, near, { size });
  if (!point) return undefined;
  const moving: System = (y) => [
    ...plain(y),
    ...[...kept.zeros ?? [], ...tallies(problem)].map((i) =>
      filled(y.length + 1, 0).fill(1, i, i + 1)
    ),
  ];
  return {
    ...withTallies(problem, point, kept.totalsOf),
    onContinuum: liesOnContinuum(moving, point, size),
  };
}

/** Drops repeats. A straight continuum is kept once, and so is a curved one on one face. */
export function distinct(problem: Problem, found: (Equilibrium | undefined)[]): Equilibrium[] {
  const floor = 1e-6 * typicalSize(problem);
  const isSame = (a: Equilibrium, b: Equilibrium): boolean => {
    if (isClose(coreOf(problem, a.point), coreOf(problem, b.point), 1e-6, floor)) return true;
    if (!a.onContinuum || !b.onContinuum) return false;
    const between = a.point.map((value, i) => (value + b.point[i]) / 2);
    return coreVariables(problem).every((i) => (a.point[i] === 0) === (b.point[i] === 0)) ||
      isRoot(equilibriumSystem(problem, {}), between);
  };
  const kept: Equilibrium[] = [];
  for (const next of found) if (next && !kept.some((other) => isSame(other, next))) kept.push(next);
  return kept;
}

/** Positive states over several orders of magnitude around the initial one. */
function positiveStarts(problem: Problem, count: number): Float64Array[] {
  const random = seededRandom(3);
  const size = typicalSize(problem);
  const state = typicalState(problem);
  return Array.from(
    { length: count },
    (_, k) =>
      mapped(
        state,
        (value) =>
          k === 0
            ? Math.abs(value) || size / 100
            : size * 10 ** (k % 3 === 0 ? 4 * random() - 1 : 0.5 - 4 * random()),
      ),
  );
}

/** The equilibria that searches reach from inside the positive orthant, or inside a face with some `zeros`. */
export function interiorEquilibria(problem: Problem, zeros: readonly number[] = []): Equilibrium[] {
  const onFace = (y: Float64Array): Float64Array =>
    y.map((value, i) => zeros.includes(i) ? 0 : value);
  return problem.once(`interior equilibria ${zeros}`, () =>
    distinct(
      problem,
      positiveStarts(problem, 8).map((y) =>
        equilibriumFrom(problem, onFace(y), { perCapita: true, zeros })
      ),
    ));
}

/** The equilibria that searches reach from states with one variable at zero, or all but one. */
export function equilibriaFromFaces(problem: Problem): (Equilibrium | undefined)[] {
  return problem.once("equilibria from faces", () => {
    const inside = positiveStarts(problem, 4);
    return [...inside[0].keys()].slice(0, 24).flatMap((i) =>
      [inside[0], inside[3]].flatMap((y) => [
        mapped(y, (value, j) => j === i ? 0 : value),
        mapped(y, (value, j) => j === i ? value : 0),
      ])
    ).map((y) => equilibriumFrom(problem, y));
  });
}

/** The equilibria found from many starts, on the boundary and outside it too, nearest first. */
export function allEquilibria(problem: Problem): Equilibrium[] {
  return problem.once("equilibria", () => {
    const state = typicalState(problem);
    const random = seededRandom(4);
    const inside = positiveStarts(problem, 24);
    const signed = inside.map((y) => mapped(y, (value) => random() < 0.5 ? -value : value));
    const from = (y: Float64Array): Equilibrium | undefined => equilibriumFrom(problem, y);
    const found = [
      ...interiorEquilibria(problem),
      ...[state, zeroVector(state.length)].map(from),
      ...equilibriaFromFaces(problem),
      ...[...inside, ...signed].map(from),
    ];
    const nearestFirst = found.filter((e) => e !== undefined)
      .sort((a, b) => distance(a.point, state) - distance(b.point, state));
    return distinct(problem, nearestFirst);
  });
}

export function isNonNegative({ point, growing = [], open = [] }: Equilibrium): boolean {
  return point.every((value, i) => value >= 0 || growing.includes(i) || open.includes(i));
}

/** Whether one of some equations is sure to miss zero, wherever in a box the state is. */
export function cannotRest(
  problem: Problem,
  box: readonly Interval[],
  among: readonly number[] = coreVariables(problem),
): boolean {
  const { equations, variables } = problem.model;
  return enclose(
    among.map((i) => equations[i]),
    (name) => box[variables.indexOf(name)] ?? [problem.valueOf(name), problem.valueOf(name)],
  )
    .some(([low, high]) => low > 0 || high < 0);
}
