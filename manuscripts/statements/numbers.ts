import { evaluate } from "../../expressions/evaluate.ts";
import { groupAt } from "../../expressions/latex.ts";
import { isLetterCommand } from "../../expressions/names.ts";
import { parse } from "../../expressions/parse.ts";
import { TextError } from "../../expressions/text_error.ts";
import { isNumeral } from "../../studies/printed/cells.ts";
import { withoutMarkup } from "../../studies/printed/markup.ts";

const NUMBER =
  /^[-+]?\s?(?:\d+\s?\/\s?\d+(?![.,]?\d)|10\s?\^\s?[({]?[-+]?\s?\d+[)}]?|(?:\d(?:[\d.,]*\d)?|\.\d+)(?: \d{3}(?!\d))*(?:\s?[eE][-+]?\d+|\s?[×x*·⋅]\s?10\s?(?:\^\s?(?:[({][-+]?\s?\d+[)}]|[-+]?\d+)|-\d+))?)(?:\s?%)?/;
/** What may follow a value: a unit, a source, or a comparison such as "> 1". */
const AFTER =
  /^\s*(?:$|[<>≤≥;,:)\][]|\.(?!\d)|\((?![-\d\s.,]+\)|[^)]*[\\+=α-ω])|(?:\/\s?)?\(?(?:[A-Za-z\u00c0-\u00ff]{2,}|[a-z]\s?\^\s?[({]?-1)|\/\s?[dhs]\b|…)/;

/** The number that a text is, but for a unit or a source after it. A range or a product is none. */
export function numberIn(text: string): string | undefined {
  const plain = withoutMarkup(
    text.slice(0, 300).replace(/\\(?:text|mathrm|mbox)\s*\{/g, " $&").replace(
      /\\(?:q?quad|[gl]t(?![a-z]))|\\[gl]eq?(?![a-z])/g,
      ";",
    ),
  ).replace(/^[≈~]\s?|^\{(.*)\}$/, "$1");
  const found = NUMBER.exec(plain)?.[0];
  const rest = plain.slice(found?.length);
  const isName = /^\s?(?:sin|cos|tan|exp|ln|log|[A-Z]{2}\b)/.test(rest) ||
    isLetterCommand(/^\s?([A-Za-z]+)/.exec(rest)?.[1] ?? "");
  return found && AFTER.test(rest) && !isName && !/^\s?(?:to|a|hingga|sampai)\s\d/.test(rest) &&
      isNumeral({ text: found })
    ? found.trim()
    : undefined;
}

/** A value that is a number or a formula without names, such as `1/(70 \times 365)`. */
export function constantIn(text: string): string | undefined {
  const number = numberIn(text);
  if (number || text.length > 120) return number;
  const bare = text.replaceAll("$", "").replace(
    /(?:\\[,; ]|[\s~])*(?:\\(?:text|mathrm)\s*\{[^{}]*\}|(?<= )[a-z]{3,}).*$/s,
    "",
  ).trim();
  try {
    return /[*×·/]|\\(?:times|cdot|d?frac|pi|sqrt)|π/.test(bare) &&
        Number.isFinite(evaluate(parse(bare, { names: new Set() }), () => NaN))
      ? bare
      : undefined;
  } catch (error) {
    if (!(error instanceof TextError)) throw error;
  }
}

/** The digits of a printed number that count. */
export const digitsIn = (text: string): number =>
  /[\d.,]+/.exec(text)?.[0].replace(/\D/g, "").replace(/^0+/, "").length ?? 0;

/** The entries of `(a, b, c)` or `(a; b; c)`. Where a comma may be decimal, it needs a space to part two. */
export function tupleIn(text: string, hasDecimalCommas: boolean): string[] | undefined {
  const bare = text.replace(/\\(?:left|right|[bB]igg?[lr]?)(?![a-z])|\$/g, "").trim();
  const group = /^[([]/.test(bare) ? groupAt(bare, 0, "([") : undefined;
  if (
    !group ||
    !/^\s*(?:\^\s*\{?(?:T|\\top)\}?)?\s*(?:$|\\in|[.,;]|[a-z]{2})/.test(bare.slice(group.end))
  ) return undefined;
  const inner = bare.slice(group.from, group.to);
  // In `(N,0,0)` no comma is decimal.
  const isDecimal = hasDecimalCommas && (/,\s/.test(inner) || !/(?<![\d])0,0(?!\d)/.test(inner));
  const entries = [""];
  let depth = 0;
  for (const { 0: piece, index } of inner.matchAll(/\\[,;]|[^]/g)) {
    depth += "([{".includes(piece) ? 1 : ")]}".includes(piece) ? -1 : 0;
    const parts = /(?<!\\);/.test(inner)
      ? piece === ";"
      : piece === "," && !(isDecimal && /^\d,\d/.test(inner.slice(index - 1, index + 2)));
    if (parts && depth === 0) entries.push("");
    else entries[entries.length - 1] += piece;
  }
  return entries.length > 1
    ? entries.map((entry) => entry.replace(/^(?:\\[,;: ]|\\quad|[\s~])+/, "").trim())
    : undefined;
}

/** The decimal mark that most of a document's numbers have, among those that leave no doubt. */
export function decimalMarkOf(texts: readonly string[]): "comma" | "point" {
  const count = (pattern: RegExp): number =>
    texts.reduce((total, text) => total + (text.match(pattern)?.length ?? 0), 0);
  return count(/(?:^|[=≈&\s$])[-−]?(?:0\{?,\}?\d+|\d+\{?,\}?\d{4,})(?![\d,]*,\d|\s*[\])])/g) >
      count(/(?<![\d.])(?:0\.\d+|\d+\.\d{4,})(?![\d.]*\.\d)/g)
    ? "comma"
    : "point";
}
