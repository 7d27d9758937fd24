// Patterns over the tree: what is a name, a number, a tuple or a derivative.
import { canonicalName, derivativeOf, isLetterCommand } from "../names.ts";
import {
  bare,
  childrenOf,
  everyNodeOf,
  factorsOf,
  nameNode,
  type Node,
  type NodeOf,
  nodesIn,
  productOf,
} from "./node.ts";

/** What a raised node says if it is a label and no power. */
export function labelOf(node: Node): string | undefined {
  const parts = factorsOf(bare(node)).map((part) =>
    part.kind === "name"
      ? part.name
      : part.kind === "number" && /^\d+$/.test(part.text)
      ? part.text
      : undefined
  );
  return parts.every(Boolean) ? parts.join("").replace(/[_^]/g, "") : undefined;
}

/** The one name that a node may be: letters that touch, with their index and label. */
export function nameOf(node: Node): string | undefined {
  if (node.kind === "name") return node.name;
  if (node.kind === "group") {
    return node.open === "[" && node.items.length === 1 ? nameOf(node.items[0]) : undefined;
  }
  if (node.kind === "power") {
    const [base, label] = [nameOf(node.base), labelOf(node.exponent)];
    return base && label && !base.includes("^") && !/^[2-9]$/.test(label)
      ? `${base}^${label}`
      : undefined;
  }
  if (node.kind !== "product" || node.factors.length > 12) return undefined;
  const parts = node.factors.map((factor, k) =>
    factor.kind === "group" || (k > 0 && !factor.isTight && nameOf(node.factors[0]) !== "Delta")
      ? undefined
      : nameOf(factor)
  );
  return parts.every((part, k) =>
      part && (k === parts.length - 1 || !/[_^]/.test(part) || /^[A-Za-z]+_\d+$/.test(part))
    )
    ? canonicalName(
      parts.map((part, k) => k < parts.length - 1 ? part!.replace("_", "") : part).join(""),
    )
    : undefined;
}

/** The name of a species in brackets, whatever it holds: `[Cdk1-Clb5]`, `(E2F)`. */
export function speciesOf(node: Node): string | undefined {
  if (
    node.kind !== "group" || !"[(".includes(node.open) ||
    nodesIn(node, "derivative").length > 0 ||
    (node.open === "(" &&
      (node.items.length > 1 ||
        everyNodeOf(node).some(({ kind }) => /^(?:sum|quotient|power|call)$/.test(kind))))
  ) return undefined;
  const parts = (own: Node): string =>
    own.kind === "name"
      ? own.name
      : "text" in own
      ? own.text.replaceAll("+", "p")
      : childrenOf(own).map(parts).join("");
  return (node.items.length === 1 ? nameOf(node.items[0]) : undefined) ??
    /^\p{L}.*/u.exec(parts(node).replace(/[^\p{L}\d]/gu, ""))?.[0];
}

/** A name with its arguments, if a node is one: `β`, `λ(t)`, `f(S, I)`, `S(0)`. */
export function headOf(node: Node): { name: string; args?: readonly Node[] } | undefined {
  const factors = factorsOf(node);
  const last = factors.at(-1)!;
  const isCalled = factors.length > 1 && last.kind === "group" && last.open === "(";
  const name = nameOf(isCalled ? productOf(factors.slice(0, -1)) : node);
  return name ? { name, args: isCalled ? last.items : undefined } : undefined;
}

/** A number with its sign. */
export function numberOf(node: Node): NodeOf<"number"> | undefined {
  if (node.kind === "number") return node;
  const [term, ...others] = node.kind === "sum" ? node.terms : [];
  if (term?.node.kind !== "number" || others.length > 0 || term.sign === "±") return undefined;
  return {
    ...term.node,
    from: node.from,
    text: term.sign + term.node.text,
    value: term.sign === "-" ? -term.node.value : term.node.value,
  };
}

/** The entries of `(a, b, c)`, also transposed or as a column. */
export function tupleOf(node: Node): readonly Node[] | undefined {
  if (
    node.kind === "power" &&
    /^(?:T|t|top)$/.test(
      nameOf(node.exponent) ??
        (node.exponent.kind === "unknown" ? node.exponent.text.slice(1) : ""),
    )
  ) {
    return tupleOf(node.base);
  }
  const inner = bare(node);
  if (inner.kind === "matrix") {
    return inner.rows.length === 1 || inner.rows.every(({ length }) => length === 1)
      ? inner.rows.flat()
      : undefined;
  }
  return inner.kind === "group" && inner.items.length > 1 && inner.open !== "\\{"
    ? inner.items
    : undefined;
}

/** The function that `tan^{-1}` means. */
export function inverseOf(name: string, exponent: Node): string | undefined {
  return /^(?:sin|cos|tan)h?$/.test(name) && numberOf(bare(exponent))?.value === -1
    ? `a${name}`
    : undefined;
}

/** `d`, `d²` or `∂` at the start of a node, and what follows it. */
function differentialOf(
  node: Node,
): { order: number; isPartial: boolean; rest?: Node } | undefined {
  const [first, ...rest] = factorsOf(node);
  const sign = bare(first.kind === "power" ? first.base : first);
  if (sign.kind !== "name" || !/^[d∂]/.test(sign.name)) return undefined;
  if (sign.name.length > 1) {
    // In a study, `dS` is one word.
    if (!sign.written?.startsWith("d")) return undefined;
    const written = sign.written.slice(1);
    const word: Node = { ...sign, name: canonicalName(written), written, from: sign.from + 1 };
    const own = first.kind === "power" ? { ...first, base: word } : word;
    return { order: 1, isPartial: false, rest: productOf([own, ...rest]) };
  }
  const order = first.kind === "power" ? numberOf(bare(first.exponent))?.value : 1;
  return order && Number.isInteger(order) && order <= 6
    ? { order, isPartial: sign.name === "∂", rest: rest.length > 0 ? productOf(rest) : undefined }
    : undefined;
}

/** Some authors type `δS/δt` for a derivative in time. */
function withDeltasAsD(above: Node, below: Node): Node[] {
  const parts = [above, below].map(factorsOf);
  const isMeant = parts.every(([first, next]) => nameOf(first) === "delta" && next) &&
    parts[1].length === 2 && nameOf(parts[1][1]) === "t";
  return isMeant
    ? parts.map(([first, ...rest]) => productOf([nameNode("d", first), ...rest]))
    : [above, below];
}

/** Whether a factor is the `d` of a numerator. In `m dv/dt` it stands apart from the factor before it. */
export const startsDifferential = (node: Node): boolean =>
  node.isTight !== true && differentialOf(node) !== undefined;

/**
 * A quotient as the derivative that it is. For `d/dt`, `operand` gives what follows. A study says by
 * `isAxis` what may be differentiated by, and there only a name is differentiated.
 */
export function asDerivative(
  above: Node,
  below: Node,
  operand: () => Node,
  isAxis?: (name: string) => boolean,
): Node | undefined {
  const [top, bottom] = (isAxis ? [above, below] : withDeltasAsD(above, below)).map(differentialOf);
  const axis = bottom?.rest && bare(bottom.rest.kind === "power" ? bottom.rest.base : bottom.rest);
  if (!top || axis?.kind !== "name" || (top.isPartial !== bottom!.isPartial && axis.name !== "t")) {
    return undefined;
  }
  // `dN/dK` may be a ratio of products with a death rate.
  const isMeant = isAxis
    ? (axis.name.length === 1 || isLetterCommand(axis.name)) && isAxis(axis.name) &&
      (!top.rest || headOf(bare(top.rest)))
    : top.isPartial || top.rest || /^(?:[a-z]|tau|theta|xi|T)$/.test(axis.name);
  if (!isMeant) return undefined;
  const of = top.rest ?? operand();
  return {
    kind: "derivative",
    of,
    order: top.order,
    by: axis.name,
    isPartial: top.isPartial && bottom!.isPartial,
    from: above.from,
    to: Math.max(below.to, of.to),
  };
}

/** `∂²f/∂x∂y` as the derivative by x of that by y. */
export function asMixedDerivative(above: Node, below: Node): Node | undefined {
  const [top, factors] = [differentialOf(above), factorsOf(below)];
  const [x, y] = [1, 3].map((k) => factors[k] && nameOf(factors[k]));
  const isMixed = top?.isPartial && top.order === 2 && factors.length === 4 &&
    nameOf(factors[0]) === "∂" && nameOf(factors[2]) === "∂";
  if (!isMixed || !top.rest || !x || !y) return undefined;
  const once = {
    kind: "derivative",
    order: 1,
    isPartial: true,
    from: above.from,
    to: below.to,
  } as const;
  return { ...once, by: x, of: { ...once, by: y, of: top.rest } };
}

/** A derivative of one name as a name with primes: `S''`. */
export function differentiatedName({ of, order }: NodeOf<"derivative">): string | undefined {
  const own = headOf(bare(of))?.name;
  if (!own) return undefined;
  const inner = derivativeOf(own);
  return inner.variable + "'".repeat(inner.order + order);
}
