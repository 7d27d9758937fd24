import { coreVariables, tallies } from "../models/dependence.ts";
import type { Problem } from "../models/problem.ts";
import { brief } from "../numerics/estimate.ts";
import { eliminate } from "../numerics/rank_reduction.ts";
import { dot, filled, largest, mapped, seededRandom } from "../numerics/vectors.ts";

/** The initial state; for diffusion, its mean over the grid. */
export function typicalState({ initial, width, grid }: Problem): Float64Array {
  if (!grid) return initial;
  const mean = new Float64Array(width);
  initial.forEach((value, k) => mean[k % width] += value / grid.points);
  return mean;
}

export function typicalSize(problem: Problem): number {
  return largest(typicalState(problem)) || 1;
}

function totalsAmong(problem: Problem, among: readonly number[]): Float64Array[] {
  const random = seededRandom(2);
  const [state, size] = [typicalState(problem), typicalSize(problem)];
  const n = problem.width;
  // The change in a step may be a difference, whose rounding error would hide that of small classes.
  const [spread, tolerance] = problem.model.isDiscrete ? [0.25, 1e-10] : [1, 1e-12];
  const slopes = Array.from({ length: 2 * n + 8 }, (_, k) => {
    const y = mapped(state, () => size * 10 ** (-spread * (k % 3 + 2 * random())));
    const slope = problem.slope(y, problem.start + k * random());
    const row = filled(among.length + 1, 0);
    among.forEach((i, j) => row[j] = slope[i]);
    return row;
  }).filter((slope) => Number.isFinite(largest(slope)));
  if (slopes.length <= n) return [];
  return eliminate(slopes, among.length, tolerance).nullSpace().map((weights) => {
    const first = weights.find((weight) => weight !== 0)!;
    return mapped(
      state,
      (_, i) =>
        Number(((weights[among.indexOf(i)] ?? 0) / first).toPrecision(1 - Math.log10(tolerance))),
    );
  });
}

/** The weights of the totals that the equations conserve, such as (1, 1, 1) for S + I + R. */
export function conservedTotals(problem: Problem): Float64Array[] {
  return problem.once(
    "conserved totals",
    () =>
      problem.kin && conservedTotals(problem.kin).length === 0
        ? []
        : totalsAmong(problem, [...problem.model.variables.keys()]),
  );
}

/** The conserved totals without a tally in them. Only they constrain an equilibrium. */
export function coreTotals(problem: Problem): Float64Array[] {
  const all = conservedTotals(problem);
  if (all.length === 0 || tallies(problem).length === 0) return all;
  return problem.once("core totals", () => totalsAmong(problem, coreVariables(problem)));
}

export function describeTotal({ model }: Problem, weights: Float64Array): string {
  return model.variables.map((variable, i) => {
    const size = Math.abs(weights[i]) === 1 ? "" : `${brief(Math.abs(weights[i]))}·`;
    return weights[i] === 0 ? "" : ` ${weights[i] < 0 ? "−" : "+"} ${size}${variable}`;
  }).join("").replace(/^ \+ /, "");
}

/** The parameters that equal a conserved total, as N does. They cannot change on their own. */
export function totalsAmongParameters(problem: Problem): string[] {
  const totals = conservedTotals(problem).map((weights) => dot(weights, typicalState(problem)));
  return problem.model.parameters.filter((name) =>
    totals.some((total) => Math.abs(problem.valueOf(name) - total) <= 1e-9 * Math.abs(total))
  );
}
