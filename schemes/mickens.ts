import {
  add,
  divide,
  type Expression,
  multiply,
  name,
  ONE,
  substitute,
  sum,
} from "../expressions/expression.ts";
import type { Problem } from "../models/problem.ts";
import type { Update } from "./scheme.ts";
import { gainsAndLosses, productOf, without } from "./terms.ts";

/**
 * Mickens's nonlocal scheme. The variables are updated in order, each from the newest values of
 * the others, and a loss is taken at the new value of its own variable:
 * y⁺ = (y + φ·gains) / (1 + φ·losses/y), where φ is the denominator function.
 */
export function mickens(schemeName: string, denominator: Expression): Update {
  function formulas(problem: Problem): Expression[] {
    const terms = gainsAndLosses(problem);
    const updated = new Map<string, Expression>();
    problem.model.variables.forEach((variable, i) => {
      const own = terms.filter((term) => term.variable === i);
      const [gains, lossRate] = substitute([
        sum(own.filter((term) => !term.isLoss).map(productOf)),
        sum(own.filter((term) => term.isLoss).map((term) => without(term, variable))),
      ], updated);
      const gained = add(name(variable), multiply(denominator, gains));
      updated.set(variable, divide(gained, add(ONE, multiply(denominator, lossRate))));
    });
    return [...updated.values()];
  }
  return { family: "update", name: schemeName, formulas };
}
