// A model with other right sides for some of its variables.
import { add, type Expression, subtract } from "../expressions/expression.ts";
import { keyOfMonomial, monomialsOf } from "../expressions/forms/monomials.ts";
import { oncePer } from "../numerics/memo.ts";
import type { Model } from "./model.ts";
import { Problem } from "./problem.ts";

/** The terms of a formula when it is multiplied out, as texts that can be compared. */
export const termKeysOf = (formula: Expression): string[] =>
  (monomialsOf(formula) ?? []).map((term) => `${term.coefficient} ${keyOfMonomial(term)}`);

/** New infections that are among the terms that change, change with them. */
function infectionsAfter(own: Expression, before: Expression, after: Expression): Expression {
  const [kept, old] = [termKeysOf(after), termKeysOf(before)];
  const isEdited = termKeysOf(own).some((key) => old.includes(key) && !kept.includes(key));
  return isEdited ? add(own, subtract(after, before)) : own;
}

/** Gives a problem the equations that are given, by the index of their variable. Each problem is made once. */
export function withEquations(
  given: ReadonlyMap<number, Expression>,
): (problem: Problem) => Problem {
  const edited = oncePer((model: Model): Model => ({
    ...model,
    equations: model.equations.map((equation, i) => given.get(i) ?? equation),
    infections: model.infections?.map((own, i) =>
      own && given.has(i) ? infectionsAfter(own, model.equations[i], given.get(i)!) : own
    ),
    exact: undefined,
  }));
  return oncePer(({ model, inputs, meter }: Problem) => new Problem(edited(model), inputs, meter));
}
