// Gathers a column's lines into paragraphs, headings, displays and tables.
import type { Piece } from "../glyphs/atoms.ts";
import { type Rows, rowsOf } from "../tables/cells.ts";
import { equationNumberIn } from "../math/equation_numbers.ts";
import { CAPTION } from "./figures.ts";
import { type Box, gapY, hull, median, width } from "../geometry.ts";
import { withOperands } from "../math/inline.ts";
import { type Line, plainText } from "./lines.ts";
import type { Found } from "../tables/tables.ts";
import { binds, LINK, type Token, tokensOf } from "../math/tokens.ts";

export interface TextLine extends Line {
  readonly tokens: readonly Token[];
  /** The white between its end and the margin. */
  readonly room: number;
}

/** Lines that belong together. A `note` is a caption or a footnote, which the running text goes around. */
export type Passage =
  | { readonly kind: "paragraph" | "heading" | "note"; readonly lines: TextLine[] }
  | { readonly kind: "formula"; readonly lines: TextLine[]; readonly numbers: string[] }
  | { readonly kind: "table"; readonly rows: Rows; readonly box: Box; caption?: readonly Piece[] };

const BULLET = /^(?:[•◦▪■□●○➢✓*–-]\s|•|\(?(?:[ivx]{1,4}|[a-h]|\d{1,2})[.)]\s)/;
const SECTION = /^(?:\d{1,2}(?:\.\d{1,2}){0,3}\.?|[IVX]+\.|[A-H]\.(?:\d\.?)?|Appendix)\s?\p{Lu}/u;

export const endsSentence = ({ tokens }: TextLine): boolean =>
  /^[.:!?。：]$/.test(tokens.at(-1)!.text);

/** Whether a line runs on from the one above, as far as their words tell. */
export function runsOn(line: TextLine, above: TextLine): boolean {
  const first = line.tokens.findIndex(({ gap }, k) => k > 0 && gap > 0.13);
  const word = width(
    hull(line.tokens.slice(0, first < 0 ? undefined : first).flatMap(({ terms }) => terms)),
  );
  const isOpen = binds(above.tokens.at(-1));
  return Math.abs(line.size / above.size - 1) < 0.07 &&
    (isOpen ||
      above.room <
        Math.min(word, (line.tokens[0].kind === "word" ? 12 : 3) * line.size) + 2 * line.size);
}

/** Whether a formula is broken between two lines. */
export function continuesFormula({ tokens: [first] }: TextLine, { tokens }: TextLine): boolean {
  const last = tokens.at(-1)!;
  return /^[+−×=≈]$/.test(last.text) ||
    (/^[+−×=≈]$/.test(first.text) && last.kind !== "word" && !/^[.,;:]$/.test(last.text));
}

function isFormula(tokens: readonly Token[], isNumbered: boolean): boolean {
  const own = withOperands(tokens);
  const words = own.filter(({ kind, text }) => kind === "word" && !LINK.test(text)).length;
  const math = own.filter(({ kind }) => kind === "math").length;
  const startsWithWord = own[0].kind === "word";
  return math > 0 && (isNumbered ? words <= math : !startsWithWord && words <= (math >= 6 ? 1 : 0));
}

function isHeading(line: TextLine, text: string, size: number): boolean {
  if (text.length >= 100 || /,$|=/.test(text)) return false;
  const letters = line.terms.filter(({ atom }) => /^\p{L}/u.test(atom.text));
  const isStrong = (letters.filter(({ atom }) => atom.isBold).length > 0.8 * letters.length &&
    (line.room > 6 * size || SECTION.test(text))) ||
    line.size > 1.12 * size;
  return letters.length > 2 &&
    (isStrong ||
      (SECTION.test(text) && line.room > 3 * size && !endsSentence(line) &&
        /^\S*\d\.\d|^\P{Ll}+$/u.test(text)));
}

/** `size` is that of the document's running text, and `right` its margin in this column. */
export function passagesOf(
  all: readonly Line[],
  tables: readonly Found[],
  size: number,
  right: number,
): Passage[] {
  const passages: Passage[] = [];
  const tableOf = new Map(tables.flatMap((table) => table.lines.map((line) => [line, table])));
  const steps = all.slice(1).flatMap((line, k) =>
    width(all[k]) > 15 * size && !tableOf.has(line) ? [line.base - all[k].base] : []
  );
  const leading = Math.min(median(steps) || 0, 3.2 * size);
  const lastBody = all.findLastIndex((line) => line.size > 0.94 * size);
  all.forEach((whole, k) => {
    const table = tableOf.get(whole);
    if (table?.lines[0] === whole) {
      passages.push({ kind: "table", rows: rowsOf(table), box: hull(table.lines) });
    }
    if (table) return;
    const numbered = equationNumberIn(whole);
    const last = passages.at(-1);
    if (numbered?.rest.terms.length === 0) {
      return void (last?.kind === "formula" && last.numbers.push(numbered.number));
    }
    const isNumbered = numbered !== undefined &&
      isFormula(
        tokensOf(numbered.rest),
        numbered.rest.x0 < whole.x0 + size || numbered.rest.x0 > whole.x0 + 4 * size,
      );
    const own = isNumbered ? numbered.rest : whole;
    const line = { ...own, tokens: tokensOf(own), room: right - whole.x1 };
    const text = plainText(line);
    const above = last && last.kind !== "table" ? last.lines.at(-1)! : undefined;
    const isClose = above &&
      (line.base - above.base < 1.25 * Math.max(leading, 1.2 * line.size) ||
        gapY(line, above) < 0.45 * line.size);
    const isIndented = above && line.x0 > above.x0 + 0.8 * line.size;
    const goesOn = above && last!.kind !== "formula" && isClose &&
      (runsOn(line, above) ||
        (last!.kind === "note" && Math.abs(line.size / above.size - 1) < 0.07));
    const isCaption = CAPTION.test(text) &&
      (!goesOn || Boolean(line.terms[0].atom.isBold)) &&
      (Boolean(line.terms[0].atom.isBold) || !/^\D+[\d.]*\d[a-z]?,? (?:\p{Ll}|\(.\))/u.test(text));
    const isSetOff = !goesOn || line.x0 > above.x0 + 2.2 * line.size ||
      (isIndented && endsSentence(above)) ||
      gapY(line, above) > 0.9 * line.size && endsSentence(above);
    if (
      above && last!.kind !== "table" && !isNumbered && gapY(line, above) < 2 * size &&
      continuesFormula(line, above)
    ) {
      last!.lines.push(line);
    } else if (
      !isCaption &&
      (isNumbered ||
        (isSetOff && !BULLET.test(text.replace(/^[-–]/, "")) && isFormula(line.tokens, false)))
    ) {
      const numbers = isNumbered ? [numbered.number] : [];
      if (last?.kind !== "formula" || gapY(line, above!) > 3 * size) {
        passages.push({ kind: "formula", lines: [line], numbers });
      } else last.lines.push(line) && last.numbers.push(...numbers);
    } else if (isCaption) passages.push({ kind: "note", lines: [line] });
    else if (
      last?.kind !== "note" && isHeading(line, text, size) &&
      !(goesOn && last!.kind === "paragraph" && !endsSentence(above))
    ) {
      passages.push({ kind: "heading", lines: [line] });
    } else if (
      goesOn && last!.kind !== "heading" &&
      !((isIndented || BULLET.test(text)) && endsSentence(above) && last!.kind !== "note") &&
      text[0] !== "•"
    ) {
      (last as Passage & { kind: "paragraph" }).lines.push(line);
    } else {passages.push({
        kind: k > lastBody && lastBody >= 0 && all.length - lastBody < 14 ? "note" : "paragraph",
        lines: [line],
      });}
  });
  return passages;
}
