// A study's formulas go through the same parser as a paper's, in its strict mode.
import type { Expression } from "./expression.ts";
import { TextError } from "./text_error.ts";
import { Parsed } from "./tree/parsed.ts";
import { readStrictly, type StrictOptions } from "./tree/parser.ts";
import { type Scope, toExpression } from "./tree/to_expression.ts";

export type { Scope };

export const MAX_FORMULA_LENGTH = 10_000;

/** The tree of a study's formula. A fault in the text is reported when the tree is converted. */
export function parsed(text: string, options?: StrictOptions, limit = MAX_FORMULA_LENGTH): Parsed {
  try {
    if (text.length > limit) throw new TextError(`more than the limit of ${limit} characters`);
    return new Parsed(readStrictly(text, options), text);
  } catch (error) {
    if (!(error instanceof TextError)) throw error;
    return new Parsed({ kind: "unknown", text, error, from: 0, to: text.length }, text);
  }
}

/** Reads a formula as papers write it. Throws a `TextError` where it is wrong or ambiguous. */
export function parse(text: string, scope: Scope, limit: number = MAX_FORMULA_LENGTH): Expression {
  return toExpression(parsed(text, {}, limit), scope);
}
