import { equilibriumAt } from "../analysis/named_equilibria.ts";
import { STEP } from "../expressions/compile.ts";
import { evaluate, termSize } from "../expressions/evaluate.ts";
import type { Model } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { NoValue, Undetermined } from "../numerics/estimate.ts";
import type { Item } from "./item.ts";
import { exactNumber, type PrintedNumber } from "./printed/number.ts";
import type { Arguments } from "./quantities/arguments.ts";
import { QUANTITIES, type QuantityName } from "./quantities/list.ts";

/** The spellings of the values at an equilibrium, such as `S^*`, each with its variable's index. */
export function restingNames(
  { variables }: Model,
  taken: ReadonlySet<string>,
): Map<string, number> {
  const spellings = variables.flatMap((variable, i) =>
    ["^*", "^**", "^0", variable.includes("_") ? "0" : "_0"].map((label) =>
      [variable + label, i] as const
    )
  );
  return new Map(spellings.filter(([spelling]) => !taken.has(spelling)));
}

/** A printed formula with its value in a problem. The value is NaN if it has none there. */
export function evaluated(
  printed: PrintedNumber,
  problem: Problem,
  quantity: QuantityName | undefined,
  args: Arguments,
): PrintedNumber {
  if (!printed.formula) return printed;
  const { variables, parameters } = problem.model;
  const stateOf = quantity && QUANTITIES[quantity].stateOf;
  const valueOf = (name: string): number => {
    if (name === STEP) return args.step ?? NaN;
    if (variables.includes(name) && stateOf) return stateOf(problem, args)[variables.indexOf(name)];
    const resting = /[*0]$/.test(name)
      ? restingNames(problem.model, new Set([...variables, ...parameters])).get(name)
      : undefined;
    if (resting === undefined) return problem.valueOf(name);
    const isFree = name.endsWith("0") || quantity === "r0";
    return equilibriumAt(problem, isFree && problem.model.infections ? "disease-free" : args.at)
      .point[resting];
  };
  const numberOf = (value: number): PrintedNumber => ({
    ...exactNumber(printed.text, value),
    formula: printed.formula,
  });
  try {
    return {
      ...numberOf(evaluate(printed.formula, valueOf)),
      scale: termSize(printed.formula, valueOf),
    };
  } catch (error) {
    if (error instanceof NoValue || error instanceof Undetermined) return numberOf(NaN);
    throw error;
  }
}

/** An item in another problem, with all its printed formulas worked out there. */
export function itemIn(item: Item, problem: Problem): Item {
  const { args, quantity } = item;
  const moved = (printed: PrintedNumber): PrintedNumber =>
    evaluated(printed, problem, quantity, args);
  const printed = item.printed.kind === "number" ? moved(item.printed) : item.printed;
  const printedPoint = args.printedPoint?.map((value, i) =>
    args.printedEntries!.has(i) ? moved(args.printedEntries!.get(i)!).value : value
  );
  const eigenvalue = args.eigenvalue &&
    {
      ...args.eigenvalue,
      list: args.eigenvalue.list.map((entry) => ({ ...entry, re: entry.re && moved(entry.re) })),
    };
  const printedValue = printed.kind === "number" ? printed.value : undefined;
  return { ...item, problem, printed, args: { ...args, printedPoint, eigenvalue, printedValue } };
}
