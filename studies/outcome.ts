import { typicalSize } from "../analysis/invariants.ts";
import { type Expression, number } from "../expressions/expression.ts";
import { Problem } from "../models/problem.ts";
import { type Estimate, type Finding, NoValue, Undetermined } from "../numerics/estimate.ts";
import { Unsuited } from "../schemes/scheme.ts";
import type { Item } from "./item.ts";
import { judge, type Judgement } from "./judge.ts";
import type { PrintedNumber } from "./printed_number.ts";
import type { PrintedWord } from "./printed_word.ts";
import { QUANTITIES } from "./quantities.ts";

/** An item, computed and judged. */
export interface Outcome extends Judgement {
  readonly item: Item;
  readonly result?: Estimate | Finding;
}

export function isEstimate(result: Estimate | Finding | Error | undefined): result is Estimate {
  return result !== undefined && "value" in result && typeof result.value === "number";
}

/** Computes an item, or a variant of it. A missing result comes back as the error that says why. */
export function compute(
  item: Item,
  { problem = item.problem, args = item.args, quantity = item.quantity }: Partial<Item> = {},
): Estimate | Finding | Error {
  try {
    const result = QUANTITIES[quantity!].compute(problem, args);
    return isEstimate(result) && !Number.isFinite(result.value)
      ? new NoValue("It has no finite value.")
      : result;
  } catch (error) {
    if (error instanceof NoValue || error instanceof Undetermined) return error;
    if (error instanceof Unsuited) {
      return new Undetermined(`The scheme cannot be used: ${error.message}.`);
    }
    throw error;
  }
}

/** `node` is true of a stable node, but `stable node` is not true of every node. */
export function wordHolds({ meaning }: PrintedWord, { value }: Finding): boolean {
  return value === meaning || (/^(?:node|spiral)$/.test(meaning) && value.endsWith(` ${meaning}`));
}

/** The problem with every input off by a rounding error or two. */
function nudged(problem: Problem): Problem {
  return problem.once("nudged", () => {
    const values = new Map<string, Expression>();
    for (const [name, formula] of problem.inputs.values) {
      const factor = number(1 + (values.size % 2 === 0 ? 2 : -3) * Number.EPSILON);
      values.set(name, { op: "*", args: [formula, factor] });
    }
    return new Problem(problem.model, { ...problem.inputs, values }, problem.meter, problem);
  });
}

/**
 * The estimate with the error that rounding alone can cause. In a chaotic or unstable run another
 * program would get other digits, and neither would be wrong.
 */
export function withSensitivity(item: Item, estimate: Estimate): Estimate {
  const other = compute(item, { problem: nudged(item.problem) });
  if (!isEstimate(other)) return estimate;
  const shift = Math.abs(other.value - estimate.value);
  const size = Math.max(Math.abs(estimate.value), estimate.scale ?? 0);
  // Runs that have parted this far are unrelated, and their gap no longer bounds anything.
  const hasParted = shift > 1e-3 * size && shift > 1e-9 * typicalSize(item.problem);
  const isLost = hasParted && item.args.t !== undefined;
  return { ...estimate, error: (estimate.error ?? 0) + (isLost ? Infinity : 4 * shift) };
}

function judgeNumber(item: Item, printed: PrintedNumber, estimate: Estimate): Judgement {
  const first = judge(printed, estimate);
  const accuses = first.verdict === "differs" || first.verdict === "last-digit";
  return accuses ? judge(printed, withSensitivity(item, estimate)) : first;
}

function judgeResult(item: Item, result: Estimate | Finding): Judgement {
  const { printed } = item;
  if (printed.kind === "number") return judgeNumber(item, printed, result as Estimate);
  if (isEstimate(result)) return { verdict: "differs" };
  const isTie = result.undecided && item.quantity === "error-comparison";
  if (wordHolds(printed, result) && !isTie) return { verdict: "reproduced", how: "exact" };
  return { verdict: result.undecided ? "unverifiable" : "differs" };
}

export function outcomeOf(item: Item): Outcome {
  if (item.unverifiable) return { item, verdict: "unverifiable", note: item.unverifiable };
  const result = compute(item);
  if (result instanceof Undetermined) {
    return { item, verdict: "unverifiable", note: result.message };
  }
  if (result instanceof Error) {
    const saysSo = item.printed.kind === "word" && item.printed.meaning === "none";
    return {
      item,
      verdict: saysSo ? "reproduced" : "differs",
      how: saysSo ? "exact" : undefined,
      note: result.message,
    };
  }
  const { verdict, how, note } = judgeResult(item, result);
  const isOpen = result.isOneChoice && verdict !== "reproduced";
  const notes = [note, result.note].filter(Boolean).join(" ") || undefined;
  return { item, result, verdict: isOpen ? "unverifiable" : verdict, how, note: notes };
}
