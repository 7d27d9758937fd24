// What a paper says of fractional operators, histories and noise.
import { factorsOf, namesOfNode } from "../../expressions/tree/node.ts";
import { nameOf } from "../../expressions/tree/shapes.ts";
import type { Definition, Relation } from "./statement.ts";

const OPERATORS: readonly (readonly [RegExp, string])[] = [
  [/fabrizio/, "CF"],
  [/atangana|baleanu/, "AB"],
  [/caputo/, "C"],
  [/riemann|liouville/, "RL"],
];
const NAMED =
  /caputo[-–— ]+fabrizio|atangana[-–— ]+baleanu(?:[-–— ]+caputo|.{0,40}caputo)?|(?:liouville[-–— ]+)?caputo|riemann[-–— ]+liouville(?![^.]{0,20}integral)|conformable|fractal|hadamard|hilfer|katugampola/g;

/** The mark of an operator whose formula has none: that of the one which the text names most. */
export function usualOperator(texts: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const [name] of texts.flatMap((text) => [...text.toLowerCase().matchAll(NAMED)])) {
    const mark = OPERATORS.find(([pattern]) => pattern.test(name))?.[1] ?? "X";
    counts.set(mark, (counts.get(mark) ?? 0) + 1);
  }
  const [[mark, most] = ["X", 0], [, next] = ["", 0]] = [...counts].sort((a, b) => b[1] - a[1]);
  return most > 1.5 * next ? mark : "X";
}

/** In folded text, where a minus sign is a space. */
const BEFORE_START =
  /[[(][\s−]+[^,\]\s][^,\]]{0,24},\s*0\s*(?:\\right)?[\])]|(?:[tθs]|theta)\s*(?:[≤<]|\\leq?)\s*0(?![.,]?\d)|history/;

/** Whether a definition gives the past, as `N(t) = 10 on [-τ, 0]` does. `after` is the text that follows it. */
export const isHistory = ({ formals, sentence }: Definition, after: string): boolean =>
  formals?.length === 1 && BEFORE_START.test(sentence + after);

/** Whether a relation is one such as `dS = … dt + σ S dW`. */
export function isStochastic({ left, rights }: Relation): boolean {
  const names = namesOfNode(rights[0]).join(" ");
  return nameOf(factorsOf(left)[0]) === "d" && /\bd t\b/.test(names) && /\bd [BW]/.test(names);
}
