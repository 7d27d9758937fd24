// Decides, without odecheck's verdict, whether a change leaves a printed value right.
import { childrenOf, isFormula, type Node } from "../../expressions/tree/node.ts";
import { plainText } from "../../expressions/tree/text.ts";
import type { Check } from "../../mod.ts";
import { type Mark, type PrintedNumber, shifted, tryNumber } from "../../studies/printed/number.ts";
import type { Excerpt } from "./blocks.ts";
import { nodesOf } from "./changes.ts";
import type { PlacedCheck } from "./reading.ts";
import { seeded } from "./seeded.ts";

const TRIALS = [0, 1, 2];
const EVEN_FUNCTIONS = new Set(["abs", "cos", "cosh"]);

/** Whether a value, rounded or cut off at the last printed digit, gives the printed number. */
function agrees({ value, place }: PrintedNumber, computed: number): boolean {
  const excess = (computed - value) / 10 ** place;
  const isCutOff = Math.abs(excess) < 1 - 1e-6 && excess * value >= 0;
  return Math.abs(excess) <= 0.5 + 1e-6 || isCutOff;
}

/** Nothing if the old text is no decimal number that agrees with the computed value. */
function stillAgrees(old: string, changed: string, computed: number): boolean | undefined {
  for (const mark of [".", ","] as const) {
    const marks = { isDecimal: (separator: Mark) => separator === mark, observe: () => {} };
    const [before, after] = [old, changed].map((text) => tryNumber(text, marks));
    if (!before || before.place === -Infinity) continue;
    // A table's heading may hold a power of ten or a percent sign.
    const scale = Math.round(Math.log10(Math.abs(computed / before.value)));
    const power = [0, scale].filter(Number.isFinite)
      .find((power) => agrees(shifted(before, power), computed));
    if (power !== undefined) return after !== undefined && agrees(shifted(after, power), computed);
  }
}

/** Each name is seeded on its own. Any function or list is a generic function of its arguments. */
function valueOf(node: Node, trial: number): number {
  const input = (key: string): number => 0.5 + seeded(`${trial} ${key}`);
  const parts = childrenOf(node).map((child) => valueOf(child, trial));
  const generic = (name: string, args: readonly number[]): number =>
    args.reduce((sum, arg, k) => sum + Math.asinh(arg + input(`${name} ${k}`)), 0);
  switch (node.kind) {
    case "number":
      return node.value;
    case "sum":
      return node.terms.reduce((sum, { sign }, k) => sum + (sign === "-" ? -1 : 1) * parts[k], 0);
    case "product":
      return parts.reduce((product, factor) => product * factor);
    case "quotient":
      return parts[0] / parts[1];
    case "power":
      return parts[0] ** parts[1];
    case "group":
      if (parts.length !== 1) return generic("list", parts);
      return node.open === "|" ? Math.abs(parts[0]) : parts[0];
    case "call":
      return generic(node.name, EVEN_FUNCTIONS.has(node.name) ? parts.map(Math.abs) : parts);
    case "chain":
    case "operator":
    case "matrix":
    case "cases":
      return generic(node.kind, parts);
    default:
      return input(plainText(node));
  }
}

function isSameFormula(old: Excerpt, changed: string): boolean {
  const [before, after] = [old.text, changed].map((text) =>
    nodesOf({ ...old, text }).filter(isFormula)
  );
  return before.length > 0 && before.length === after.length &&
    before.every((node, k) =>
      TRIALS.every((trial) => {
        const [a, b] = [valueOf(node, trial), valueOf(after[k], trial)];
        return Math.abs(a - b) <= 1e-14 * Math.abs(a);
      })
    );
}

/** `check` is that of the old text, of which only the computed value is used. */
export function makesNoDifference(
  old: Excerpt,
  changed: string,
  { computed, seeded }: Pick<Check, "computed" | "seeded">,
): boolean {
  const asNumber = typeof computed === "number" && !seeded
    ? stillAgrees(old.text, changed, computed)
    : undefined;
  return asNumber ?? isSameFormula(old, changed);
}

/**
 * Whether the changed number is itself an input, as R0 is in a paper that takes β = R0 γ: the values
 * that its check is computed from have changed, and in that number alone. The paper is then still right.
 */
export function isInput(before: PlacedCheck, after: PlacedCheck | undefined): boolean {
  if (!after?.inputs || !before.inputs || after.inputs === before.inputs) return false;
  const digitsOf = (text: string): string => text.replace(/(?<=\d),(?=\d{3})/g, "");
  const [old, changed] = [before, after].map(({ printed }) => digitsOf(printed));
  const [was, is] = [before.inputs, after.inputs].map((text) => digitsOf(text).split(/([\d.]+)/));
  return was.length === is.length &&
    was.every((part, k) => part === is[k] || (part === old && is[k] === changed));
}
