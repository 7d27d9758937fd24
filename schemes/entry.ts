import type { Ftcs, Multistep, MultistepFormula, Scheme } from "./scheme.ts";

export interface Entry {
  readonly scheme: Scheme;
  readonly description: string;
  readonly aliases: readonly string[];
}

export const over = (denominator: number, ...numerators: number[]): number[] =>
  numerators.map((numerator) => numerator / denominator);
export const bashforth = (beta: number[]): MultistepFormula => ({ alpha: [1], beta, implicit: 0 });
export const moulton = ([implicit, ...beta]: number[]): MultistepFormula => ({
  alpha: [1],
  beta,
  implicit,
});
export const multistep = (
  name: string,
  formula: MultistepFormula,
  predictor?: MultistepFormula,
): Multistep => ({ family: "multistep", name, ...formula, predictor });
export const entry = (scheme: Scheme, description: string, ...aliases: string[]): Entry => ({
  scheme,
  description,
  aliases,
});

export const AB5 = bashforth(over(720, 1901, -2774, 2616, -1274, 251));

export const centred = (name: string, implicit: number): Ftcs => ({
  family: "ftcs",
  name,
  weights: [1, -2, 1],
  implicit,
});

export const MILNE: MultistepFormula = {
  alpha: [0, 0, 0, 1],
  beta: over(3, 8, -4, 8),
  implicit: 0,
};
