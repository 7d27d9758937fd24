import { functionNamed } from "../../expressions/functions.ts";
import { looksLikeLatex, matchAt } from "../../expressions/latex.ts";
import { canonicalName, isLetterCommand, isName, looks } from "../../expressions/names.ts";
import { type Word, wordAt } from "../../expressions/words.ts";
import { groupBy } from "../../numerics/group_by.ts";

const NOT_NAMES =
  /^\\(?:[dtc]?frac|nicefrac|sqrt|left|right|[bB]igg?[lr]?|cdot|times|div|[lg]eq?|[lg]t|q?quad|displaystyle|text\w*|mbox|[lr]?vert|ast)(?![A-Za-z])/;

/** What plain text has left of a letter's subscript: its digits, and the letters that make a known name. */
function flatSubscript(
  { text, end }: Word,
  source: string,
  known: (name: string) => boolean,
): string {
  const [, digits, letters] = matchAt(/(\d*)([a-z]{0,2})/y, source, end)!;
  const tails = [letters, letters.slice(0, 1)].map((more) => digits + more);
  return tails.find((tail) => known(canonicalName(text + tail))) ?? digits;
}

/**
 * The names in some formulas, of which only `known` are given. TeX makes each letter a name. In plain
 * text a word is one if it is known, or is a letter or a Greek letter's name with a subscript.
 */
export function namesWritten(text: string, known: (name: string) => boolean): string[] {
  const names = new Set<string>();
  const isLatex = looksLikeLatex(text);
  const add = (word: Word, source: string): void => {
    const name = canonicalName(word.text);
    const labelled = word.upper && canonicalName(`${word.text}^{${word.upper.text}}`);
    const isLabel = labelled && isName(labelled) &&
      (known(labelled) && /^\s*(?:0|[A-Za-z]{2,}|[A-Z])\s*$/.test(word.upper!.text) &&
          name !== "e" ||
        /^\s*(?:[*∗]+|∞|\\ast|\\infty|\\(?:text|mathrm)\b.*|max|min)\s*$/s.test(word.upper!.text));
    const isConstant = (name === "e" && word.upper && !known("e")) ||
      (name === "pi" && /sin|cos/.test(source) && !known("pi"));
    const isCommand = /^\\[A-Za-z]+$/.test(word.text) && !isLetterCommand(word.text.slice(1));
    if (isLabel) names.add(labelled);
    else if (!isConstant && !isCommand && !functionNamed(name) && isName(name)) names.add(name);
  };
  const bare = text.replace(
    /\\(?:text|mbox)\s*\{\s*(?:if|for|when|otherwise|else|and|or|jika|lainnya|se|si)\b[^{}]*\}|\\log_\{?\w+\}?/g,
    " ",
  );
  for (let at = 0; at < bare.length;) {
    const skip = matchAt(
      /\\(?:begin|end|[hv]space\*?)\{[^{}]*\}(?:\{[lcr| ]*\})?|\\[^A-Za-z]|[\d.]+[eE][-+]?\d+/y,
      bare,
      at,
    )?.[0] ?? (/^\\text/.test(bare.slice(at, at + 5))
      ? undefined
      : NOT_NAMES.exec(bare.slice(at, at + 16))?.[0]);
    const whole = skip ? undefined : wordAt(bare, at);
    const name = whole && canonicalName(whole.text);
    const isWhole = whole &&
      (functionNamed(name!) ||
        (known(name!) && (!isLatex || !/\\.*[A-Z]|_.{2,}_/.test(whole.text))) ||
        (!isLatex && isLetterCommand(name!.replace(/_[a-z\d]+$|\d+$/, "")) &&
          !/[α-ω]/.test(whole.text)) ||
        (!isLatex && /^\p{L}(?:\d+|_[a-z\d]+)$/u.test(whole.text)));
    const word = whole && (isWhole ? whole : wordAt(bare, at, true) ?? whole);
    const tail = word && !isWhole && !isLatex ? flatSubscript(word, bare, known) : "";
    if (word) add({ ...word, text: word.text + tail }, bare);
    const isLabelled = word?.upper && names.has(canonicalName(`${word.text}^{${word.upper.text}}`));
    at = isLabelled
      ? word.upper!.end
      : word
      ? word.late?.end ?? word.end + tail.length
      : at + (skip?.length ?? 1);
  }
  return [...names];
}

/** Statements by the look of their names, so that `μh` in a table is found for `\mu_h` in an equation. */
export class ByName<T extends { readonly name: string }> {
  readonly #groups: Map<string, T[]>;

  constructor(statements: readonly T[]) {
    this.#groups = groupBy(statements, ({ name }) => looks(name));
  }

  of(name: string): readonly T[] {
    return this.#groups.get(looks(name)) ?? [];
  }
}
