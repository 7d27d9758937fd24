import {
  type Expression,
  fold,
  inOrder,
  multiply,
  number,
  sum,
} from "../../expressions/expression.ts";
import { termsOf } from "../../expressions/print.ts";

const MAX_SUMS = 8;
const MAX_TERMS = 20;

/** Formulas with some of their parts replaced. */
export function replacing(
  formulas: readonly Expression[],
  replacement: (part: Expression) => Expression | undefined,
): Expression[] {
  return fold<Expression>(formulas, (part, args) =>
    replacement(part) ??
      ("args" in part && args.some((arg, i) => arg !== part.args[i])
        ? { ...part, args } as Expression
        : part));
}

/** The sums that stand inside a product, a quotient or a call. */
export function innerSums(formulas: readonly Expression[]): Expression[] {
  const isSum = ({ op }: Expression): boolean => op === "+" || op === "-";
  return [
    ...new Set(
      inOrder(formulas).flatMap((node) =>
        "args" in node && !isSum(node) && node.op !== "negate" ? node.args.filter(isSum) : []
      ),
    ),
  ];
}

/** A sum with one of its terms multiplied by a factor. */
export function withTermTimes(whole: Expression, index: number, factor: number): Expression {
  return sum(
    termsOf(whole).map(({ term, sign }, k) =>
      multiply(number(k === index ? factor * sign : sign), term)
    ),
  );
}

export interface TermChange {
  readonly kind: "term-left-out" | "term-sign";
  readonly term: Expression;
  readonly changed: () => Expression;
}

/** Each term of a formula left out, and with the other sign. */
export function termChanges(formula: Expression): TermChange[] {
  return [...new Set([formula, ...innerSums([formula])])].slice(0, MAX_SUMS).flatMap((node) =>
    termsOf(node).slice(0, MAX_TERMS).flatMap(({ term }, k) =>
      ([["term-left-out", 0], ["term-sign", -1]] as const).map(([kind, factor]) => ({
        kind,
        term,
        changed: () =>
          replacing(
            [formula],
            (part) => part === node ? withTermTimes(node, k, factor) : undefined,
          )[0],
      }))
    )
  );
}
