import { STEP } from "../expressions/compile.ts";
import {
  add,
  type Expression,
  multiply,
  name,
  number,
  substitute,
} from "../expressions/expression.ts";
import type { Model } from "../models/model.ts";
import type { RungeKutta, Tableau } from "./scheme.ts";

/** A Runge–Kutta scheme from the rows of its tableau. Short rows end in zeros. */
export function rungeKutta(
  schemeName: string,
  rows: readonly (readonly number[])[],
  b: readonly number[],
  c: readonly number[] = rows.map((row) => row.reduce((total, entry) => total + entry, 0)),
): RungeKutta {
  const a = rows.map((row) => b.map((_, j) => row[j] ?? 0));
  return { family: "runge-kutta", name: schemeName, a, b, c };
}

export function isExplicit({ a }: Tableau): boolean {
  return a.every((row, i) => row.every((entry, j) => j < i || entry === 0));
}

/** A multiple of the step. It is the same at every step, so kernels compute it once. */
export const timesStep = (weight: number): Expression => multiply(number(weight), name(STEP));

/** The model's right-hand side at the state `y`, `offset` steps after the current time. */
export function slopeAt(model: Model, offset: number, y: readonly Expression[]): Expression[] {
  const replacements = new Map(model.variables.map((variable, i) => [variable, y[i]]));
  replacements.set(model.time, add(name(model.time), timesStep(offset)));
  return substitute(model.equations, replacements);
}

/** `base + h·Σ weights[j]·slopes[j]`, for each variable. */
export function addSlopes(
  base: readonly Expression[],
  weights: readonly number[],
  slopes: readonly (readonly Expression[])[],
): Expression[] {
  return base.map((start, i) =>
    slopes.reduce((total, k, j) => add(total, multiply(timesStep(weights[j] ?? 0), k[i])), start)
  );
}

/** One step of an explicit tableau, as formulas in the old values. */
export function explicitStep(model: Model, { a, b, c }: Tableau): Expression[] {
  const y = model.variables.map(name);
  const slopes: Expression[][] = [];
  a.forEach((row, stage) => slopes.push(slopeAt(model, c[stage], addSlopes(y, row, slopes))));
  return addSlopes(y, b, slopes);
}
