// derivative(f, x), derivative(f, x, a) and integral(f, x, a, b). Each binds its second argument.
import { differentiate } from "./differentiate.ts";
import {
  add,
  call,
  type Expression,
  inOrder,
  multiply,
  number,
  substitute,
  subtract,
  sum,
} from "./expression.ts";
import { type Node, productOf, rewritten } from "./tree/node.ts";

export interface Binding {
  readonly operator: "derivative" | "integral";
  readonly args: readonly Node[];
}

const ARITIES = { derivative: [2, 3], integral: [4] };

function bindingOf(operator: string, args: readonly Node[]): Binding | undefined {
  return (operator === "derivative" || operator === "integral") &&
      ARITIES[operator].includes(args.length) && args[1].kind === "name"
    ? { operator, args }
    : undefined;
}

/** A tree with another node in place of each derivative and integral. */
export function withoutBindings(tree: Node, replace: (found: Binding, whole: Node) => Node): Node {
  return rewritten(tree, (node) => {
    const called = node.kind === "call" && bindingOf(node.name, node.args);
    if (called) return replace(called, node);
    // In a study's text a call is still a word with brackets after it.
    const factors = node.kind === "product" ? node.factors : [];
    for (const [k, head] of factors.entries()) {
      const next = factors[k + 1];
      const found = head.kind === "name" && next?.kind === "group" &&
        bindingOf(head.name, next.items);
      if (!found) continue;
      const whole: Node = { ...head, kind: "call", name: found.operator, args: found.args };
      return withoutBindings(
        productOf(factors.toSpliced(k, 2, { ...whole, to: next.to })),
        replace,
      );
    }
  });
}

const valueAt = (formula: Expression, name: string, point: Expression): Expression =>
  substitute([formula], new Map([[name, point]]))[0];

export function derivativeAt(formula: Expression, by: string, point?: Expression): Expression {
  const [slope] = differentiate([formula], by);
  return point ? valueAt(slope, by, point) : slope;
}

const MAX_NODES = 400;
const [NODES, SPACING] = [56, 1 / 16];

/**
 * The double exponential rule of Takahasi and Mori, written out as a formula. With no upper limit
 * it goes to infinity. It has no value unless half as many points give the same.
 */
export function integral(
  formula: Expression,
  by: string,
  lower: Expression,
  upper?: Expression,
): Expression {
  // An integral within an integral would take the square of the points.
  if (inOrder([formula]).length > MAX_NODES) return number(NaN);
  const length = upper ? subtract(upper, lower) : number(1);
  const terms = Array.from({ length: 2 * NODES + 1 }, (_, k) => {
    const u = (k - NODES) * SPACING;
    const grown = Math.exp(Math.PI * Math.sinh(u) / (upper ? 1 : 2));
    const [share, slope] = upper
      ? [grown / (1 + grown), Math.PI * Math.cosh(u) * grown / (1 + grown) ** 2]
      : [grown, Math.PI / 2 * Math.cosh(u) * grown];
    const point = add(lower, multiply(number(share), length));
    return multiply(number(SPACING * slope), valueAt(formula, by, point));
  });
  const fine = sum(terms);
  const coarse = multiply(number(2), sum(terms.filter((_, k) => k % 2 === 0)));
  const size = sum(terms.map((term) => call("abs", term)));
  const ends = add(call("abs", terms[0]), call("abs", terms.at(-1)!));
  const error = add(call("abs", subtract(fine, coarse)), multiply(number(1e4), ends));
  const isSettled = call("<=", error, multiply(number(1e-5), size));
  return call("if", isSettled, multiply(length, fine), number(NaN));
}
