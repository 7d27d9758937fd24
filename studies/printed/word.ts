import { hint, quote } from "../../expressions/suggest.ts";
import { TextError } from "../../expressions/text_error.ts";
import { withoutMarkup } from "./markup.ts";

export interface PrintedWord {
  readonly kind: "word";
  readonly text: string;
  /** The word of the quantity's own vocabulary that it stands for. */
  readonly meaning: string;
}

const SYNONYMS: readonly [RegExp, string][] = [
  [/^(?:not stable|tidak stabil|tak stabil)$/, "unstable"],
  [/^(?:(?:locally )?asymptotically stable|locally stable|stabil(?: asimtoti[sk])?)$/, "stable"],
  [/^non-?negative$/, "positive"],
  [/^(?:converge|convergent)$/, "converges"],
  [/^(?:diverge|divergent|does not converge)$/, "diverges"],
  [/^(?:increasing|increases)$/, "rises"],
  [/^(?:decreasing|decreases)$/, "falls"],
  [/^(?:unstable saddle|saddle point)$/, "saddle"],
  [/\bfocus$/, "spiral"],
  [/^center$/, "centre"],
];

/** `node` is true of a stable node, but `stable node` is not true of every node. */
export const isMeaning = (meaning: string, computed: string): boolean =>
  computed === meaning || (/^(?:node|spiral)$/.test(meaning) && computed.endsWith(` ${meaning}`));

/** What a paper prints in place of a number that does not exist. */
export function tryNoValue(text: string): PrintedWord | undefined {
  const isNone = /^(?:none|[-+]?(?:inf|infinity|∞)|nan|overflow|diverges)$/i.test(
    withoutMarkup(text),
  );
  return isNone ? { kind: "word", text, meaning: "none" } : undefined;
}

export function readWord(text: string, vocabulary: readonly string[]): PrintedWord {
  const plain = withoutMarkup(text).toLowerCase();
  const meaning = SYNONYMS.reduce((word, [pattern, usual]) => word.replace(pattern, usual), plain);
  if (vocabulary.includes(meaning)) return { kind: "word", text, meaning };
  throw new TextError(`unknown word ${quote(text)}`, 0, hint(plain, vocabulary).trim(), {
    code: "bad-table",
  });
}
