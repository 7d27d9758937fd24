// Finds headings by their type, their numbers and the white around them.
import { oncePer } from "../../../../numerics/memo.ts";
import type { Font } from "../decode/fonts.ts";
import { gapY, width } from "../geometry.ts";
import type { Atom } from "../glyphs/atoms.ts";
import { RELATION, type Token } from "../math/tokens.ts";
import { CAPTION } from "./figures.ts";
import { partOf, plainText } from "./lines.ts";
import { endsSentence, type TextLine } from "./text_lines.ts";

/** The text around a line. Sizes and distances are in points. */
export interface Column {
  readonly lines: readonly TextLine[];
  /** The size of the document's running text. */
  readonly size: number;
  /** The usual distance between two baselines. */
  readonly leading: number;
}

const NUMBER = String
  .raw`(?:\d{1,2}(?:\.\d{1,2}){0,3}[.)]?|[IVX]+\.|[A-H]\.(?:\d\.?)?|Appendix(?: [A-H]\b[.:]?)?)`;
const NUMBERED = new RegExp(String.raw`^${NUMBER}\s?\p{Lu}`, "u");
const SUBSECTION = /^\S*[\dA-H]\.\d/;
/** These start a statement within a section. */
const STATEMENT =
  /^(?:theorem|lemma|proposition|corollary|remark|definition|proof|key ?words)\b\s?(?:\d|[.:—]|$)/i;
/** Initials, or a second sentence, as in a list of references or of steps. */
const SEVERAL_PARTS = /\p{L}[.:;],? \p{Lu}/u;
const CONTENTS_ENTRY = /(?:\. ?){5}/;
const MOST_LINES = 3;
const LONGEST = 220;

/** One font may be embedded many times. Bitmap fonts have no names. */
function fontOf({ font }: Atom): unknown {
  const { name, procedures } = (font ?? {}) as Partial<Font>;
  return procedures ? font : name;
}

/** The type of most of a line's words. `font` is undefined if the line mixes fonts. */
const styleOf = oncePer(({ tokens }: TextLine) => {
  const counts = new Map<unknown, number>();
  let [letters, bold] = [0, 0];
  for (const { terms: { 0: { atom }, length }, kind, text } of tokens) {
    if (kind !== "word" && (atom.isMath || !/^[A-Z]{3}/.test(text))) continue;
    counts.set(fontOf(atom), (counts.get(fontOf(atom)) ?? 0) + length);
    letters += length;
    if (atom.isBold) bold += length;
  }
  const [font] = [...counts].find(([, count]) => count > 0.8 * letters) ?? [];
  return { letters, font, isBold: bold > 0.8 * letters };
});

const haveOneSize = (a: TextLine, b: TextLine): boolean => Math.abs(a.size / b.size - 1) < 0.03;
const haveOneStyle = (a: TextLine, b: TextLine): boolean =>
  haveOneSize(a, b) && styleOf(a).font === styleOf(b).font;

/** Whether there is more white above a line than between the lines of a paragraph. */
function isSpaced({ lines, leading }: Column, k: number): boolean {
  return k === 0 ||
    lines[k].base - lines[k - 1].base > 1.2 * Math.max(leading, 1.15 * lines[k].size);
}

/** The lines from `first` on that are set close together in one style, up to one too many for a heading. */
function groupAt({ lines }: Column, first: number): TextLine[] {
  const group = [lines[first]];
  for (const line of lines.slice(first + 1, first + 1 + MOST_LINES)) {
    const above = group.at(-1)!;
    const isCentred = Math.abs(line.x0 + line.x1 - above.x0 - above.x1) < line.size;
    const wraps = width(above) > 12 * above.size &&
      (isCentred || above.room < 12 * above.size && line.x0 < above.x0 + 5 * above.size);
    if (
      !wraps || gapY(line, above) > 0.9 * line.size || !haveOneStyle(line, above) ||
      NUMBERED.test(plainText(line))
    ) break;
    group.push(line);
  }
  return group;
}

function isHeading(column: Column, first: number, group: readonly TextLine[]): boolean {
  const { lines, size } = column;
  const [line, last, text] = [group[0], group.at(-1)!, group.map(plainText).join(" ")];
  if (text.length > LONGEST || /=|,$/.test(text.replace(/\([^()]*\)/g, ""))) return false;
  const { letters, font, isBold } = styleOf(line);
  if (letters < 2) return false;
  if (CONTENTS_ENTRY.test(text) || CAPTION.test(text) || STATEMENT.test(text)) return false;
  if (/^[•>-]/.test(text)) return false;
  const [above, below] = [lines[first - 1], lines[first + group.length]];
  const isLikeText = [above, below].some((other) =>
    other && styleOf(other).letters > 40 && !NUMBERED.test(plainText(other)) &&
    haveOneStyle(other, line)
  );
  const isNumbered = NUMBERED.test(text);
  const isShort = last.room > 6 * size;
  if (!isLikeText && line.size > 1.12 * size) {
    return (group.length <= MOST_LINES && text.length < 160) || line.size > 1.35 * size;
  }
  if (group.length > MOST_LINES) return false;
  if (isBold && (isLikeText ? isNumbered && isShort : isNumbered || isShort)) return true;
  if (/[.:;]$/.test(text) && !(isNumbered && text.length < 60 && !isLikeText)) return false;
  if (isNumbered && group.length === 1) {
    if (/^\P{Ll}+$/u.test(text) || (SUBSECTION.test(text) && last.room > 3 * size)) return true;
  }
  // What is left has only its font to show, such as italics.
  if (isLikeText || font === undefined || line.size < 0.85 * size || !isSpaced(column, first)) {
    return false;
  }
  if (isNumbered) {
    return SUBSECTION.test(text) ||
      (below !== undefined && styleOf(below).font !== font && !SEVERAL_PARTS.test(text.slice(3)));
  }
  return /^\p{Lu}/u.test(text) && below !== undefined && styleOf(below).letters > 30 &&
    styleOf(below).font !== undefined && styleOf(below).font !== font &&
    below.size < 1.1 * line.size && below.size > 0.94 * size &&
    below.base - last.base < 2.2 * Math.max(column.leading, size) &&
    /^\p{Lu}/u.test(plainText(below)) && !CAPTION.test(plainText(below));
}

/** Latin letters in a heading are words, even in italics or capitals. */
function asWords(line: TextLine): TextLine {
  const isPlain = ({ text, terms }: Token): boolean =>
    /^[A-Za-z]+$/.test(text) &&
    terms.every(({ atom, upper, lower }) =>
      !atom.isMath && !atom.accent && upper.length + lower.length === 0
    );
  const tokens = line.tokens.map((token, k, all): Token =>
    isPlain(token) && ![all[k - 1], all[k + 1]].some((other) => RELATION.test(other?.text ?? ""))
      ? { ...token, kind: "word" }
      : token
  );
  return { ...line, tokens };
}

/** The lines of the heading that starts at a line, if one does. */
export function headingAt(column: Column, first: number): TextLine[] | undefined {
  const { lines, size } = column;
  const [line, above] = [lines[first], lines[first - 1]];
  const isWithinParagraph = above && !isSpaced(column, first) && haveOneSize(line, above) &&
    above.room < 2 * size && !endsSentence(above) && !NUMBERED.test(plainText(line));
  const { atom } = line.terms[0];
  // Most lines that come here go on after a display.
  const isMidSentence = atom.text >= "a" && atom.text <= "z" && line.size < 1.5 * size;
  if (isWithinParagraph || isMidSentence) return undefined;
  const group = groupAt(column, first);
  return [group, group.slice(0, 1)].slice(0, NUMBERED.test(plainText(line)) ? 2 : 1)
    .find((own) => isHeading(column, first, own))?.map(asWords);
}

/** A numbered heading that shares its line with the text, as in "2.1. The model. We assume", and that text. */
export function runInHeadingAt(column: Column, k: number): [TextLine, TextLine] | undefined {
  const line = column.lines[k];
  const text = plainText(line);
  if (!NUMBERED.test(text) || !isSpaced(column, k)) return undefined;
  const { tokens } = line;
  const first = tokens.findIndex(({ kind }) => kind === "word");
  const end = tokens.findIndex(({ text }, j) => j > first && text === ".") + 1;
  const next = tokens.slice(end).find(({ kind }) => kind === "word");
  if (first < 0 || end === 0 || !next) return undefined;
  const [heading, rest] = [tokens.slice(0, end), tokens.slice(end)].map((own) => ({
    ...line,
    ...partOf(line, own.flatMap(({ terms }) => terms)),
    tokens: own,
  }));
  const { font } = styleOf(heading);
  const isSection = SUBSECTION.test(text) || tokens[0].terms[0].atom.isBold;
  return isSection && font !== undefined && font !== fontOf(next.terms[0].atom)
    ? [asWords(heading), rest]
    : undefined;
}
