import { coefficientsOf, withCoefficient } from "../coefficients.ts";
import type { Scheme } from "../scheme.ts";
import type { Mutation } from "./mistake.ts";
import { ofScheme } from "./mutation.ts";

/** One coefficient with another value. */
export function wrongCoefficient(scheme: Scheme, name: string, used: number): Mutation {
  return ofScheme(
    { kind: "coefficient", name, used, meant: coefficientsOf(scheme).get(name)! },
    withCoefficient(scheme, name, used),
  );
}

/** Each coefficient with the other sign, left out, doubled, halved, and without its factor. */
export function coefficientMutations(scheme: Scheme): Mutation[] {
  return [...coefficientsOf(scheme)].filter(([, meant]) => meant !== 0).flatMap(([name, meant]) =>
    [...new Set([-meant, 0, Math.sign(meant), 2 * meant, meant / 2])]
      .filter((used) => used !== meant)
      .map((used) => wrongCoefficient(scheme, name, used))
  );
}

/** The least whole number that all the weights are fractions of, if it is small. */
export function commonDenominator(weights: readonly number[]): number | undefined {
  for (let d = 1; d <= 1440; d++) {
    if (weights.every((weight) => Math.abs(weight * d - Math.round(weight * d)) < 1e-10)) return d;
  }
}

/** The ways to mistype a sum such as (k1 + 2·k2 + 2·k3 + k4)/6 as a whole. */
export function wrongWeights(meant: readonly number[]): number[][] {
  const denominator = commonDenominator(meant) ?? 1;
  const used = meant.filter(Boolean).length;
  const last = meant.findLastIndex(Boolean);
  return [
    meant.map((weight) => weight && 1 / used),
    meant.toReversed(),
    ...denominator === 1 ? [] : [
      meant.map((weight) => Math.sign(weight) / denominator),
      meant.map((weight) => weight * denominator),
      meant.map((weight, j) => j === last ? weight : weight * denominator),
    ],
  ].filter((weights) => weights.some((weight, j) => weight !== meant[j]));
}

/** The weights with the one at `meant` moved to `used`. */
export function moved(weights: readonly number[], meant: number, used: number): number[] {
  return weights.with(used, weights[used] + weights[meant]).with(meant, 0);
}

export const scaled = (weights: readonly number[], factor: number): number[] =>
  weights.map((weight) => weight * factor);
