// Values with the index of a step: `x_{n+1}`, `x^{n+1}`, `x(n+1)` and `x[n+1]`.
import { bare, everyNodeOf, factorsOf, nameNode, type Node, productOf } from "./node.ts";
import { numberOf } from "./shapes.ts";

/** A name at a step, as x is at n + 1. */
export interface Indexed {
  readonly variable: string;
  readonly index: string;
  readonly shift: number;
  /** Set unless the index is a subscript. */
  readonly isAbove: boolean;
}

const LETTER = /^[nktijm]$/;

/** The letter and the shift in `n`, `n + 1` or `n - 2`. */
function stepIn(given: Node): Pick<Indexed, "index" | "shift"> | undefined {
  const node = bare(given);
  const [first, second, ...rest] = node.kind === "sum" ? node.terms : [{ sign: "+", node }];
  const size = second ? numberOf(second.node)?.value : 0;
  return first.node.kind === "name" && LETTER.test(first.node.name) && first.sign === "+" &&
      rest.length === 0 && Number.isInteger(size) && size! < 100
    ? { index: first.node.name, shift: second?.sign === "-" ? -size! : size! }
    : undefined;
}

/** A name that has its index below, or above as a power would be. */
export function indexedOf(node: Node): Indexed | undefined {
  if (node.kind === "power") return withIndex(node.base, node.exponent);
  if (node.kind !== "name") return undefined;
  // In a paper's tree the signs in a name are letters.
  const text = /[-+]\d+$/.test(node.lower ?? "")
    ? node.name.replace(/([pm])(\d+)$/, (_, sign, size) => (sign === "p" ? "+" : "-") + size)
    : node.name;
  const [, variable, index, shift = 0] = /^(.+_.*?)([nktijm])([-+]\d\d?)?$/.exec(text) ?? [];
  return variable
    ? { variable: variable.replace(/_$/, ""), index, shift: Number(shift), isAbove: false }
    : undefined;
}

/** A name with the brackets or the exponent after it, if those hold an index. */
export function withIndex(head: Node, index: Node): Indexed | undefined {
  const step = head.kind === "name" ? stepIn(index) : undefined;
  return step && { ...step, variable: (head as { name: string }).name, isAbove: true };
}

/** The name of a value at a step, as a study's formula has it: `x_n+1` for `x_{n+1}`. */
export function indexedName({ variable, index, shift, isAbove }: Indexed): string {
  const mark = isAbove ? "^" : variable.includes("_") ? "" : "_";
  return variable + mark + index + (shift > 0 ? `+${shift}` : shift || "");
}

/** The forward difference `Δx_n` as `x_{n+1} - x_n`, and anything else as it is. */
export function withoutDifference(node: Node): Node {
  const [first, ...rest] = factorsOf(node);
  if (first.kind !== "name" || !first.name.startsWith("Delta")) return node;
  // In a study, letters that touch are one word.
  const factors = first.name === "Delta" ? rest : [nameNode(first.name.slice(5), first), ...rest];
  const value = factors.length > 0 && indexedIn(productOf(factors)).find(({ isWhole }) => isWhole);
  if (!value || value.shift !== 0) return node;
  const terms = ([["+", 1], ["-", 0]] as const).map(([sign, shift]) => ({
    sign,
    node: nameNode(indexedName({ ...value, shift, isAbove: false }), node),
  }));
  return { kind: "sum", terms, from: node.from, to: node.to };
}

/** Everything in a formula that may be a value at a step. `isWhole` marks one that is all of it. */
export function indexedIn(formula: Node): (Indexed & { readonly isWhole: boolean })[] {
  return everyNodeOf(formula).flatMap((node) => {
    const factors = node.kind === "product" ? node.factors : [];
    const called = factors.slice(1).map((factor, k) => {
      const brackets = factor.kind === "power" ? factor.base : factor;
      return brackets.kind === "group" ? withIndex(factors[k], brackets) : undefined;
    });
    const isWhole = node === formula && factors.length <= 2;
    return [indexedOf(node), ...called].flatMap((one) => one ? { ...one, isWhole } : []);
  });
}
