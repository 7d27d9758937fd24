// Numbers as values are given: with a unit, a range or a source behind them, or as plain arithmetic.
import { bare, factorsOf, type Node, nodesIn, productOf } from "../../expressions/tree/node.ts";
import { nameOf, numberOf } from "../../expressions/tree/shapes.ts";
import { plainText } from "../../expressions/tree/text.ts";
import type { NumberNode } from "./statement.ts";
import { type Unit, unitOf } from "./units.ts";

function isRange(node: Node): boolean {
  const [low, high, ...more] = node.kind === "sum" ? node.terms : [];
  return more.length === 0 && high?.sign === "-" && low.node.kind === "number" &&
    high.node.kind === "number" && low.node.value <= high.node.value;
}

/** `(5–20)`, `[0.1, 0.5]`, `[12]`, or words in brackets. */
function isAside(node: Node): boolean {
  if (node.kind === "unknown") return /^\([$\\#]*(?:text\{)?[a-z]{3}/.test(node.text);
  if (node.kind !== "group") return false;
  const [first, ...others] = node.items;
  return isRange(first) || others.length > 0 ||
    (node.open === "[" && numberOf(first) !== undefined);
}

const hasNames = (node: Node): boolean => nodesIn(node, "name").length > 0;

/** A node parted at its first letter: the numbers before it, and the runs of factors from there on. */
function partedAtLetters(node: Node): { numbers?: Node; runs: (readonly Node[])[] } {
  if (!hasNames(node)) return { numbers: node, runs: [] };
  if (node.kind === "quotient") {
    const { numbers, runs } = partedAtLetters(node.above);
    // In `1/h` the 1 is no amount.
    const isReciprocal = runs.length === 0 && numberOf(node.above)?.text === "1";
    return {
      numbers: isReciprocal ? undefined : numbers,
      runs: [...runs, factorsOf(node.below)],
    };
  }
  const factors = factorsOf(node);
  const at = factors.findIndex(hasNames);
  const inner = factors[at].kind === "quotient" ? partedAtLetters(factors[at]) : undefined;
  const numbers = [...factors.slice(0, at), ...inner?.numbers ? [inner.numbers] : []];
  return {
    numbers: numbers.length > 0 ? productOf(numbers) : undefined,
    runs: inner ? [...inner.runs, factors.slice(at + 1)] : [factors.slice(at)],
  };
}

/** A value as printed, without the range, spread or source that follows it. */
interface Measurement {
  readonly amount: Node;
  /** The letters after the amount, if they spell a unit. */
  readonly unit?: Unit;
}

/** Takes a value apart. `accepts` says whether letters that spell a unit are to be read as one. */
function measurementOf(node: Node, accepts: (unit: Unit, amount: Node) => boolean): Measurement {
  if (node.kind === "number" || node.kind === "name") return { amount: node };
  if (node.kind === "sum") {
    const [first, spread, ...others] = node.terms;
    if (others.length > 0 || (spread && spread.sign !== "±")) return { amount: node };
    const own = measurementOf(first.node, accepts);
    if (!spread) return { ...own, amount: { ...node, terms: [{ ...first, node: own.amount }] } };
    const { amount, unit } = measurementOf(spread.node, accepts);
    if (own.amount.kind !== "number" || amount.kind !== "number") return { amount: node };
    const signed = { ...node, terms: [{ ...first, node: own.amount }] };
    return { amount: first.sign === "+" ? own.amount : signed, unit };
  }
  const whole = withoutAsides(node);
  const { numbers, runs } = partedAtLetters(whole);
  const unit = numbers && runs.length > 0 ? unitOf(runs) : undefined;
  return unit && accepts(unit, numbers!)
    ? { amount: withoutAsides(numbers!), unit }
    : { amount: whole };
}

function withoutAsides(node: Node): Node {
  const factors = [...factorsOf(node)];
  while (factors.length > 1 && isAside(factors.at(-1)!)) factors.pop();
  return productOf(factors);
}

/** `25.03 m/s` is a measured speed, although its letters could be names. `2 m/s` may well be a formula. */
const isLikely = ({ isCertain, isApart, letters }: Unit, amount: Node): boolean =>
  isCertain ||
  (isApart && letters.length > 1 && amount.kind === "number" && digitsIn(amount.text) >= 3 &&
    !Number.isInteger(amount.value));

export const amountNodeOf = (node: Node): Node => measurementOf(node, isLikely).amount;

/** A value whose letters may be a unit or the paper's own names, as in `9.81 m/s²`, read with the unit. */
export function withPossibleUnit(
  node: Node,
): { amount: Node; letters: readonly string[] } | undefined {
  const { amount, unit } = measurementOf(node, (one) => !one.isCertain);
  return unit && amountIn(amount) ? { amount, letters: unit.letters } : undefined;
}

/** The number that a node is, but for what follows it. A range or a product is none. */
export function numberIn(node: Node): NumberNode | undefined {
  const own = amountNodeOf(node);
  return numberOf(own.kind === "sum" && own.terms.length === 1 ? own : bare(own));
}

const NOT_ARITHMETIC = ["unknown", "chain", "matrix", "cases", "operator", "derivative"] as const;

/** A value that is a number or arithmetic without names, such as `1/(70 × 365)`, as text. */
export function amountIn(node: Node): string | undefined {
  const number = numberIn(node);
  if (number) return number.text;
  const own = amountNodeOf(node);
  const inner = own.kind === "sum" && own.terms.length === 1 ? own.terms[0].node : own;
  const isArithmetic = ["product", "quotient", "power", "call"].includes(inner.kind) &&
    nodesIn(own, "name").every(({ name }) => name === "pi") &&
    nodesIn(own, "group").every(({ items }) => items.length === 1) &&
    NOT_ARITHMETIC.every((kind) => nodesIn(own, kind).length === 0);
  // Two numbers side by side are no product.
  const isListed = nodesIn(own, "product").some(({ factors }) =>
    factors.some((one, k) => k > 0 && one.kind === "number" && one.isTight === false)
  );
  // `(1 − 50) × 10^{-2}` is a range.
  const [first, scale, ...more] = factorsOf(inner);
  const isScaledRange = more.length === 0 && scale?.kind === "number" &&
    scale.text.startsWith("10^") && isRange(bare(first));
  return isArithmetic && !isListed && !isScaledRange ? plainText(own) : undefined;
}

/** Where the numbers of a value end, and so its unit may start. */
export function endOfNumbers(node: Node): number {
  const letters = nodesIn(node, "name")[0]?.from ?? Infinity;
  return nodesIn(node, "number").findLast(({ from }) => from < letters)?.to ?? node.to;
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
