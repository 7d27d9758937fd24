// Difference equations. Their `equations` are the change in one step, so that fixed points, conserved
// totals and R0 are found as they are for differential equations.
import { compile } from "../expressions/compile.ts";
import { jacobian } from "../expressions/differentiate.ts";
import {
  add,
  type Expression,
  fold,
  isNumber,
  multiply,
  name,
  ONE,
  subtract,
  ZERO,
} from "../expressions/expression.ts";
import { oncePer } from "../numerics/memo.ts";
import { zeroVector } from "../numerics/vectors.ts";
import type { Model } from "./model.ts";
import type { Problem } from "./problem.ts";

const isNamed = (node: Expression, text: string): boolean =>
  node.op === "name" && node.name === text;

/** A formula less 1, and less a variable, wherever that needs no subtraction. */
type Rests = readonly [lessOne?: Expression, lessVariable?: Expression];

/**
 * The change of a variable in one step, given its next value. That of (1 − μ) S is −μ S: a
 * subtraction would lose digits where rates are small, and make a count seem to act on itself.
 */
export function changeOf(variable: string, next: Expression): Expression {
  const [[, change]] = fold<Rests>([next], (node, [left, right]) => {
    if (node.op !== "+" && node.op !== "-" && node.op !== "*") {
      return isNumber(node, 1) ? [ZERO] : isNamed(node, variable) ? [undefined, ZERO] : [];
    }
    const [a, b] = node.args;
    const less = (k: 0 | 1, unit: Expression): Expression | undefined => {
      if (node.op === "-") return left[k] && subtract(left[k], b);
      if (node.op === "+") return left[k] ? add(left[k], b) : right[k] && add(a, right[k]);
      if (left[k] && right[0]) return add(multiply(left[k], b), multiply(unit, right[0]));
      return right[k] && left[0] && add(multiply(a, right[k]), multiply(left[0], unit));
    };
    return [less(0, ONE), less(1, name(variable))];
  });
  return change ?? { op: "-", args: [next, name(variable)] };
}

/** What stands right of the equals signs: the rates, or the next values of difference equations. */
export const rightSidesOf: (model: Model) => readonly Expression[] = oncePer((model) =>
  !model.isDiscrete ? model.equations : model.equations.map((change, i) => {
    const variable = model.variables[i];
    return change.op === "-" && isNamed(change.args[1], variable)
      ? change.args[0]
      : add(name(variable), change);
  })
);

const compiledJacobian = oncePer((model: Model) =>
  compile(jacobian(rightSidesOf(model), model.variables), model)
);

/** The Jacobian of the right sides, row after row. It is the one that a paper prints. */
export function rightSideJacobian(problem: Problem, y: Float64Array): Float64Array {
  if (!problem.model.isDiscrete) return problem.jacobian(y);
  const out = zeroVector(problem.width ** 2);
  compiledJacobian(problem.model)(problem.start, y, problem.parameters, out);
  return out;
}

/** The variable that holds another's value some steps ago, in a recurrence of higher order. */
export const earlierName = (variable: string, steps: number): string =>
  steps === 0
    ? variable
    : `${variable}${variable.includes("_") ? "" : "_"}prev${steps > 1 ? steps : ""}`;
