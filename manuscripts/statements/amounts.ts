// Numbers as values are given: with a unit, a range or a source behind them, or as plain arithmetic.
import { bare, factorsOf, type Node, nodesIn, productOf } from "../../expressions/tree/node.ts";
import { nameOf, numberOf } from "../../expressions/tree/shapes.ts";
import { plainText } from "../../expressions/tree/text.ts";
import type { NumberNode } from "./statement.ts";

const UNITS = /^(?:d|h|s|y|yr|hr|min|sec|ind|[munkc]?(?:M|L|l|m|g|mol)|muM|muL|mum)$/;

/** `(5–20)`, `[0.1, 0.5]` or `[12]`. */
function isAside(node: Node): boolean {
  const [first, ...others] = node.kind === "group" ? node.items : [];
  const isRange = first?.kind === "sum" && first.terms.length === 2 &&
    first.terms[1].sign === "-" &&
    first.terms.every((term) => term.node.kind === "number") &&
    numberOf(first.terms[0].node)!.value <= numberOf(first.terms[1].node)!.value;
  return node.kind === "group" &&
    (isRange || others.length > 0 || node.open === "[" && numberOf(first) !== undefined);
}

/** Letters after a number that are a unit: with an inverse power, or after a word. */
function isUnit(factors: readonly Node[]): boolean {
  const letters = factors.map((factor) =>
    nameOf(factor.kind === "power" ? factor.base : factor) ?? "?"
  );
  const isInverse = factors.some((factor) =>
    factor.kind === "power" && numberOf(bare(factor.exponent))?.value! < 0
  );
  return isInverse && factors.length < 8 &&
    (UNITS.test(letters.join("")) || letters.every((one) => UNITS.test(one) || one === "mu"));
}

/** A node without the unit, range, spread or source that follows its value. */
function withoutAsides(node: Node): Node {
  if (node.kind === "number" || node.kind === "name") return node;
  if (node.kind === "sum" && node.terms.length === 1) {
    return { ...node, terms: [{ ...node.terms[0], node: withoutAsides(node.terms[0].node) }] };
  }
  if (node.kind === "sum" && node.terms.length === 2 && node.terms[1].sign === "±") {
    return node.terms.every((term) => withoutAsides(term.node).kind === "number")
      ? withoutAsides(
        node.terms[0].sign === "+"
          ? node.terms[0].node
          : { ...node, terms: node.terms.slice(0, 1) },
      )
      : node;
  }
  if (
    node.kind === "quotient" && node.isSlashed && node.above.kind === "number" &&
    /^(?:d|h|s|yr|hr|min|sec)$/.test(nameOf(node.below) ?? "")
  ) {
    return node.above.text === "1" ? node : node.above;
  }
  const factors = [...factorsOf(node)];
  while (factors.length > 1 && isAside(factors.at(-1)!)) factors.pop();
  const named = factors.findIndex((factor) => nodesIn(factor, "name").length > 0);
  return productOf(named > 0 && isUnit(factors.slice(named)) ? factors.slice(0, named) : factors);
}

/** The number that a node is, but for what follows it. A range or a product is none. */
export function numberIn(node: Node): NumberNode | undefined {
  const own = withoutAsides(node);
  return numberOf(own.kind === "sum" && own.terms.length === 1 ? own : bare(own));
}

/** A value that is a number or arithmetic without names, such as `1/(70 × 365)`, as text. */
export function amountIn(node: Node): string | undefined {
  const number = numberIn(node);
  if (number) return number.text;
  const own = withoutAsides(node);
  const inner = own.kind === "sum" && own.terms.length === 1 ? own.terms[0].node : own;
  const isArithmetic = /^(?:product|quotient|power|call)$/.test(inner.kind) &&
    nodesIn(own, "name").every(({ name }) => name === "pi") &&
    nodesIn(own, "group").every(({ items }) => items.length === 1) &&
    ["unknown", "chain", "matrix", "cases", "operator", "derivative"].every((kind) =>
      nodesIn(own, kind as "unknown").length === 0
    );
  // Two numbers side by side are no product.
  const isListed = nodesIn(own, "product").some(({ factors }) =>
    factors.some((one, k) => k > 0 && one.kind === "number" && one.isTight === false)
  );
  return isArithmetic && !isListed ? plainText(own) : undefined;
}

/** The digits of a printed number that count. */
export const digitsIn = (text: string): number =>
  /[\d.,]+/.exec(text)?.[0].replace(/\D/g, "").replace(/^0+/, "").length ?? 0;

/** One unit in a number's last printed place. */
export const lastUnitOf = ({ text, value }: NumberNode): number =>
  10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - digitsIn(text));

/** A real or complex number as text: `0.3 ± 0.95i`. */
export function complexIn(node: Node): string | undefined {
  const real = numberOf(node);
  if (real) return real.text;
  const parts = (node.kind === "sum" ? node.terms : [{ sign: "+", node }]).map(
    ({ sign, node: term }, k) => {
      const factors = factorsOf(term);
      const [numbers, units] = [
        factors.filter(({ kind }) => kind === "number"),
        factors.filter((one) => /^[ijI]$/.test(nameOf(one) ?? "")),
      ];
      const isPart = numbers.length + units.length === factors.length && numbers.length <= 1 &&
        units.length <= 1;
      const lead = k > 0 ? ` ${sign} ` : sign === "+" ? "" : sign;
      return isPart
        ? {
          isImaginary: units.length > 0,
          text: lead + (numbers[0] ? plainText(numbers[0]) : "") + "i".repeat(units.length),
        }
        : undefined;
    },
  );
  const isComplex = parts.every(Boolean) && parts.length <= 2 && parts.at(-1)!.isImaginary &&
    (parts.length === 1 || !parts[0]!.isImaginary);
  const text = isComplex ? parts.map((part) => part!.text).join("") : "";
  return /\d/.test(text) ? text : undefined;
}
