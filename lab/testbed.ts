import type { Equilibrium } from "../analysis/equilibria.ts";
import { conservedTotals, typicalSize, typicalState } from "../analysis/invariants.ts";
import { linearize } from "../analysis/linearization.ts";
import { smoothEquilibria } from "../analysis/listed_equilibria.ts";
import { timeScale } from "../analysis/observed_order.ts";
import type { Problem } from "../models/problem.ts";
import { modulus } from "../numerics/complex.ts";
import { dot, geometric, largest, seededRandom } from "../numerics/vectors.ts";
import type { Scheme } from "../schemes/scheme.ts";

const OTHER_STARTS = 7;

/** A model as an audit sees it: its equilibria, and the starts and steps to try. */
export interface Testbed {
  readonly problem: Problem;
  /** Whether the equations keep values that start at or above zero there. */
  readonly keepsSign: boolean;
  /** Those with negative values are left out if the equations never reach them. */
  readonly equilibria: readonly Equilibrium[];
  /** The study's own start comes first. */
  readonly starts: readonly Problem[];
  /** The size of the states that matter. */
  readonly size: number;
  readonly steps: readonly number[];
}

function keepsSign(problem: Problem): boolean {
  const [random, size, state] = [seededRandom(6), typicalSize(problem), typicalState(problem)];
  return problem.initial.every((value) => value >= 0) &&
    [...state.keys()].every((i) =>
      Array.from({ length: 30 }, (_, k) => {
        const y = state.map((_, j) => j === i ? 0 : size * random() ** 3 / state.length);
        return problem.slope(y, problem.start + k * random())[i];
      }).every((slope) => !(slope < 0))
    );
}

/** States with the same sum as the study's start, spread differently, in short decimals. */
function otherStarts(problem: Problem, size: number, isSigned: boolean): Problem[] {
  const [random, state] = [seededRandom(7), typicalState(problem)];
  const [total] = conservedTotals(problem).filter((weights) =>
    weights.every((weight) => weight >= 0)
  );
  return Array.from({ length: OTHER_STARTS }, () => {
    const shares = state.map(() => 0.01 + random() ** 2);
    const sum = state.length === 1 ? shares[0] / random() / 1.5 : shares.reduce((a, b) => a + b);
    const factor = total ? dot(total, state) / dot(total, shares) : size / sum;
    return problem.from(
      shares.map((share) =>
        Number((share * factor).toPrecision(2)) * (isSigned && random() < 0.5 ? -1 : 1)
      ),
    );
  });
}

export function testbedOf(problem: Problem, scheme: Scheme): Testbed {
  const isPositive = keepsSign(problem);
  const equilibria = smoothEquilibria(problem)
    .filter(({ point }) => !isPositive || point.every((value) => value >= 0)).slice(0, 6);
  const rates = equilibria.flatMap(({ point }) =>
    linearize(problem, point).modes(scheme).map(modulus)
  )
    .concat(1 / timeScale(problem)).filter((rate) => rate > 0);
  const sum = typicalState(problem).reduce((total, value) => total + Math.abs(value), 0);
  const size = Math.max(sum, ...equilibria.map(({ point }) => largest(point))) || 1;
  const fastest = Math.max(...rates);
  const steps = geometric(1e-3 / fastest, 1e3 / Math.max(Math.min(...rates), fastest / 1e6), 1.25);
  const starts = problem.grid
    ? [problem]
    : [problem, ...otherStarts(problem, problem.width === 1 ? size : sum || size, !isPositive)];
  return { problem, keepsSign: isPositive, equilibria, starts, size, steps };
}

export function named({ model }: Problem, y: ArrayLike<number>): Record<string, number> {
  return Object.fromEntries(model.variables.map((variable, i) => [variable, y[i]]));
}
