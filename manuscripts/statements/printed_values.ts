// Values that are not what they literally say: 0.13² with a note mark, or 1.0e − 8 set as a difference.
import { bare, factorsOf, type Node } from "../../expressions/tree/node.ts";
import { nameOf, numberOf } from "../../expressions/tree/shapes.ts";
import { plainText } from "../../expressions/tree/text.ts";
import { amountIn, withPossibleUnit } from "./amounts.ts";
import type { NumberNode } from "./statement.ts";

/** `1.0e − 8` and `3.10^{-4}` as the numbers that they mean. */
function withPowerOfTen(node: Node): Node | undefined {
  const scaled = (digits: string, power?: NumberNode, sign = 1): Node | undefined => {
    const exponent = sign * (power?.value ?? NaN);
    const [text, value] = [`${digits}×10^${exponent}`, Number(`${digits}e${exponent}`)];
    return value ? { kind: "number", text, value, from: node.from, to: node.to } : undefined;
  };
  if (node.kind === "power" && node.base.kind === "number" && node.base.text.endsWith(".10")) {
    const power = numberOf(bare(node.exponent));
    return power && power.value < 0 ? scaled(node.base.text.slice(0, -3), power) : undefined;
  }
  if (node.kind !== "sum" || node.terms.length !== 2 || node.terms[0].sign !== "+") {
    return undefined;
  }
  const [{ node: first }, { sign, node: second }] = node.terms;
  const [digits, letter, ...others] = factorsOf(first);
  const isScientific = digits.kind === "number" && digits.text.includes(".") && letter?.isTight &&
    nameOf(letter)?.toLowerCase() === "e" && others.length === 0 && sign === "-";
  return isScientific ? scaled(digits.text, numberOf(second), -1) : undefined;
}

/** A letter, or the numbers of references: `a`, `12`, `3,4` or `3 - 5`. */
const NOTE_MARK = /^(?:[a-f]|[1-9][\d,]*(?: - \d+)?)$/;

interface MarkedValue {
  readonly value: Node;
  readonly base: NumberNode;
  /** Whether the mark is one whole number, and so may be a power. */
  readonly isNumber: boolean;
}

/** A value without the raised letters or whole numbers at its end: `20^a`, `1/14^{3,4}`. */
function withoutMark(node: Node): MarkedValue | undefined {
  if (node.kind === "quotient" && node.isSlashed) {
    const below = withoutMark(node.below);
    return below && { ...below, value: { ...node, below: below.value } };
  }
  if (node.kind === "sum" && node.terms.length === 1) {
    const own = withoutMark(node.terms[0].node);
    return own && { ...own, value: { ...node, terms: [{ ...node.terms[0], node: own.value }] } };
  }
  if (node.kind !== "power" || node.base.kind !== "number") return undefined;
  const { exponent } = node;
  const marks = exponent.kind === "group" ? exponent.items : [exponent];
  const isMark = (mark: Node): boolean => NOTE_MARK.test(plainText(mark));
  const isNumber = marks.length === 1 && marks[0].kind === "number" && !marks[0].text.includes(",");
  return marks.every(isMark) ? { value: node.base, base: node.base, isNumber } : undefined;
}

/** What a printed value may mean, the likeliest first. */
export function printedReadings(node: Node, isInTable: boolean): Node[] {
  const marked = withoutMark(node);
  if (!marked || !amountIn(marked.value)) return [withPowerOfTen(node) ?? node];
  const { value, base, isNumber } = marked;
  // In a sentence, whole numbers are raised to powers: 2^a, 50². In a table only 2 often is.
  if (!isInTable && Number.isInteger(base.value)) return [node];
  if (!isNumber) return [value];
  return base.value === 2 ? [node, value] : [value, node];
}

/** Whether a node is a number or arithmetic in one of its readings. */
export function mayBeValue(node: Node, isInTable = false): boolean {
  const [likeliest] = printedReadings(node, isInTable);
  return amountIn(likeliest) !== undefined || withPossibleUnit(likeliest) !== undefined;
}
