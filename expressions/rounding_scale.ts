import { add, call, divide, type Expression, fold, multiply } from "./expression.ts";
import { FUNCTIONS } from "./functions.ts";

const abs = (u: Expression): Expression => call("abs", u);

/**
 * For each formula, a formula for the size that its rounding errors are relative to. Where terms
 * cancel, as in 1 − exp(y) near 0, that is far more than the formula's own size.
 */
export function roundingScale(roots: readonly Expression[]): Expression[] {
  return fold<Expression>(roots, (node, scales) => {
    if (!("args" in node)) return abs(node);
    const [u, v] = node.args;
    const [du, dv] = scales;
    switch (node.op) {
      case "+":
      case "-":
        return call("max", du, dv);
      case "negate":
        return du;
      case "*":
        return call("max", multiply(du, abs(v!)), multiply(abs(u), dv));
      case "/":
        return divide(call("max", du, multiply(abs(node), dv)), abs(v!));
      case "^":
        return abs(node);
      case "call": {
        if (node.name === "if") return call("if", u, dv, scales[2]);
        const slope = FUNCTIONS.get(node.name)!.slope;
        return slope ? add(abs(node), multiply(abs(slope(u)), du)) : abs(node);
      }
    }
  });
}
