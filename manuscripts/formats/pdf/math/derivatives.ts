// Tells differential equations from other text, where they are not set as a plain display.
import { type Line, partOf } from "../layout/lines.ts";
import type { TextLine } from "../layout/text_lines.ts";
import { texOf } from "./tex.ts";
import { tokensOf } from "./tokens.ts";

const DERIVATIVE = /\\frac\{d[^=]*\{d ?t\}|\\dot\{|^\S{1,8}'(?:\(t\))? ?$|\/ ?d ?t/;

/** The line with its tokens, if it is an equation without words. */
export function asEquation(line: Line): TextLine | undefined {
  if (!line.terms.some(({ atom }, k) => k > 0 && atom.text === "=")) return undefined;
  const tokens = tokensOf(line);
  return tokens.some(({ kind }) => kind === "word") ? undefined : { ...line, tokens, room: 0 };
}

export const leftSideOf = ({ tokens }: TextLine): string =>
  texOf(tokens.slice(0, Math.max(0, tokens.findIndex(({ text }) => text === "="))))
    .map(({ text }) => text).join("");

export const isDifferential = (line: TextLine): boolean => DERIVATIVE.test(leftSideOf(line));

/** The differential equation of a line that has only "and" or a label before it, as in "Equation 2: …". */
export function withoutLabel(line: TextLine): TextLine | undefined {
  const { tokens } = line;
  const start = tokens[0].text === "and"
    ? 1
    : tokens.slice(0, 4).findIndex(({ text }) => text === ":") + 1;
  if (start === 0 || tokens[0].kind !== "word" || /^(?:case|if|where)$/i.test(tokens[0].text)) {
    return undefined;
  }
  const equation = asEquation(partOf(line, tokens.slice(start).flatMap(({ terms }) => terms)));
  return equation && isDifferential(equation) ? { ...equation, room: line.room } : undefined;
}
