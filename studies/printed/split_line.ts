import { parse } from "npm:csv-parse@7.0.3/sync";

/** A piece of a table, with where it starts in the table's text. */
export interface Cell {
  readonly text: string;
  readonly offset: number;
}

export type Splitter = (line: Cell) => Cell[];

function trimmed(text: string, offset: number): Cell {
  return { text: text.trim(), offset: offset + text.length - text.trimStart().length };
}

function cutAt(line: Cell, separator: RegExp): Cell[] {
  const cells: Cell[] = [];
  let from = 0;
  for (const { index, 0: found } of line.text.matchAll(separator)) {
    cells.push(trimmed(line.text.slice(from, index), line.offset + from));
    from = index + found.length;
  }
  return [...cells, trimmed(line.text.slice(from), line.offset + from)];
}

/** CSV and its kin. Only a line with quotes needs the full parser. */
function delimited(delimiter: string): Splitter {
  const separator = new RegExp(delimiter, "g");
  return (line) => {
    if (!line.text.includes('"')) return cutAt(line, separator);
    let fields: string[];
    try {
      fields = parse(line.text, { delimiter, relax_quotes: true, trim: delimiter !== "\t" })[0];
    } catch {
      // Broken quotes stay in their cell, which is then reported as unreadable.
      return cutAt(line, separator);
    }
    let from = 0;
    return fields.map((field) => {
      const start = Math.max(from, line.text.indexOf(field, from));
      from = start + field.length;
      return trimmed(field.replace(/\s*\n\s*/g, " "), line.offset + start);
    });
  };
}

export const byAmpersands: Splitter = (line) => cutAt(line, /(?<!\\)&/g);
export const byTabs: Splitter = delimited("\t");
export const bySemicolons: Splitter = delimited(";");
export const byCommas: Splitter = delimited(",");
export const byWideGaps: Splitter = (line) =>
  cutAt(line, /[ \u00a0\t]{2,}|\t/g).filter(({ text }) => text !== "");

export const byBars: Splitter = (line) => {
  const cells = cutAt(line, /(?<!\\)\|/g).map((c) => ({
    ...c,
    text: c.text.replaceAll("\\|", "|"),
  }));
  const text = line.text.trim();
  return cells.slice(text.startsWith("|") ? 1 : 0, /[^\\]\|$/.test(text) ? -1 : undefined);
};

export function joined(line: Cell, first: Cell, last: Cell): Cell {
  const end = last.offset + last.text.length - line.offset;
  return { text: line.text.slice(first.offset - line.offset, end), offset: first.offset };
}

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** Whether two neighbouring words are parts of one number, as in `1,2 × 10^-3` and `0.9 ± 0.1i`. */
function belongTogether(left: string, right: string, after = ""): boolean {
  if (left.length > 200) return false;
  return count(left, /[([{]/g) > count(left, /[)\]}]/g) || count(left, /\$/g) % 2 === 1 ||
    /(?:[×·⋅*^±<>≤≥≈=]|\\times|\\cdot|\\pm|\+\/-|\d ?[xX])$/.test(left) && !/\*\*$/.test(left) ||
    /^(?:[×·⋅^%]|\*(?:$|10)|±$|\\times|\\cdot|\\pm|\+\/-|[xX]10|[eE][-+−]\d+$)/.test(right) ||
    (/^[xX]$/.test(right) && after.startsWith("10")) ||
    (/^[-+−]$/.test(right) && /\d[ijI]$/.test(after)) ||
    (/\d [-+−]$/.test(left) && /\d[ijI]$/.test(right)) ||
    (/±/.test(left) && /^[ijI]$/.test(right));
}

/** Single spaces, as a PDF gives them. Thin spaces, and fixed ones before three digits, group digits. */
export const bySpaces: Splitter = (line) => {
  const words = cutAt(line, /(?:[ \t]|\u00a0(?!\d{3}\b(?![.,]\d{4}))|(?<!\d)\u00a0)+/g)
    .filter(({ text }) => text !== "");
  const cells: Cell[] = [];
  words.forEach((word, i) => {
    const last = cells.at(-1);
    if (last && belongTogether(last.text, word.text, words[i + 1]?.text)) {
      cells[cells.length - 1] = joined(line, last, word);
    } else cells.push(word);
  });
  return cells;
};
