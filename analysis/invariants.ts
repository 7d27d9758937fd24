import type { Problem } from "../models/problem.ts";
import { eliminate } from "../numerics/elimination.ts";
import { brief } from "../numerics/estimate.ts";
import { largest, seededRandom } from "../numerics/vectors.ts";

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

/** The weights of the totals that the equations conserve, such as (1, 1, 1) for S + I + R. */
export function conservedTotals(problem: Problem): Float64Array[] {
  return problem.once("conserved totals", () => {
    if (problem.neighbour && conservedTotals(problem.neighbour).length === 0) return [];
    const [random, size, n] = [seededRandom(2), typicalSize(problem), problem.width];
    const slopes = Array.from({ length: 2 * n + 8 }, (_, k) => {
      const y = new Float64Array(n).map(() => size * 10 ** (-(k % 3) - 2 * random()));
      return Float64Array.of(...problem.slope(y, problem.start + k * random()), 0);
    }).filter((slope) => slope.every(Number.isFinite));
    if (slopes.length <= n) return [];
    return eliminate(slopes, n, 1e-12).nullSpace.map((weights) => {
      const first = weights.find((weight) => weight !== 0)!;
      return weights.map((weight) => Number((weight / first).toPrecision(13)));
    });
  });
}

export function describeTotal({ model }: Problem, weights: Float64Array): string {
  return model.variables.map((variable, i) => {
    const size = Math.abs(weights[i]) === 1 ? "" : `${brief(Math.abs(weights[i]))}·`;
    return weights[i] === 0 ? "" : ` ${weights[i] < 0 ? "−" : "+"} ${size}${variable}`;
  }).join("").replace(/^ \+ /, "");
}
