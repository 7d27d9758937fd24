import { TextError } from "../../expressions/text_error.ts";
import { LIMITS } from "../input_limits.ts";
import { withoutMarkup } from "./markup.ts";
import {
  byAmpersands,
  byBars,
  byCommas,
  bySemicolons,
  bySpaces,
  byTabs,
  byWideGaps,
  type Cell,
  joined,
  type Splitter,
} from "./split_line.ts";

export interface Table {
  /** The lines above the header. */
  readonly title: Cell[];
  readonly header: Cell[];
  /** A row may have more or fewer cells than the header: the caller reports that. */
  readonly rows: Cell[][];
}

const MAX_TITLE_LINES = 12;
const LATEX_DRESS =
  /(?<!\\)%.*|\\(?:hline|[a-z]+rule|cline|centering|addlinespace|end\{tabular[x*]?\}[^]*)(?:\([lr]+\))?(?:\{[\d-]+\})?/g;

const blanked = (text: string): string => text.replace(/[^\n]/g, " ");

/** Puts each row of a `tabular` on one line. Every character keeps its offset. */
function latexRows(text: string): string {
  const begin = /\\begin\{tabular[x*]?\}(?:\[\w\])?(?:\{(?:[^{}]|\{[^{}]*\})*\})+/.exec(text);
  const start = begin ? begin.index + begin[0].length : 0;
  const body = blanked(text.slice(0, start)) + text.slice(start).replace(LATEX_DRESS, blanked);
  const firstCell = body.lastIndexOf("\n", body.indexOf("&")) + 1;
  const rows = body.slice(firstCell).replace(/[\r\n]/g, " ")
    .replace(/\\\\(?:\[[^\]]{0,20}\])?/g, (end) => "\n".padEnd(end.length));
  return body.slice(0, firstCell) + rows;
}

function linesOf(text: string): Cell[] {
  const isLatex = text.includes("&") && /\\\\|\\begin\{tabular/.test(text);
  // A spreadsheet quotes a cell that has a line break in it.
  const line = /(?:(?<=^|[,;\t\r\n])"(?:[^"]|""){0,200}"|[^\r\n])+/g;
  return [...(isLatex ? latexRows(text) : text).matchAll(line)]
    .map((match) => ({ text: match[0], offset: match.index }));
}

/** Whether a line holds nothing but rules, separators and dots that stand for left-out rows. */
function isFiller({ text }: Cell): boolean {
  if (/^\s*```\w*\s*$/.test(text)) return true;
  return /^[\s\-–—=_+:|&,;."'…⋮⋯·─-╿]*$/.test(/[\\$]/.test(text) ? withoutMarkup(text) : text);
}

/** Joins neighbouring words that together are a known header, such as `Exact value`. */
function withPhrases(line: Cell, words: Cell[], isKnown: (header: string) => boolean): Cell[] {
  const cells: Cell[] = [];
  for (let i = 0; i < words.length;) {
    let last = Math.min(i + 5, words.length - 1);
    while (last > i && !isKnown(joined(line, words[i], words[last]).text)) last--;
    cells.push(joined(line, words[i], words[last]));
    i = last + 1;
  }
  return cells;
}

function withoutEmptyEnd(cells: Cell[], keep = 0): Cell[] {
  return cells.slice(0, Math.max(keep, cells.findLastIndex(({ text }) => text !== "") + 1));
}

/** Places the cells of a short row under the headers that they stand below, if each clearly does. */
function aligned(line: Cell, cells: Cell[], headerLine: Cell, header: Cell[]): Cell[] | undefined {
  const span = (cell: Cell, of: Cell): number[] =>
    [0, cell.text.length].map((shift) => cell.offset - of.offset + shift);
  const row = header.map((): Cell => ({ text: "", offset: line.offset }));
  for (const cell of cells) {
    const [from, to] = span(cell, line);
    const above = [...header.keys()].filter((j) => {
      const [start, end] = span(header[j], headerLine);
      return start < to && from < end;
    });
    if (above.length !== 1 || row[above[0]].text !== "") return undefined;
    row[above[0]] = cell;
  }
  return row;
}

/** Pasted text mixes tabs and spaces, so each row takes the first way that gives enough cells. */
function spacedRow(line: Cell, headerLine: Cell, header: Cell[], needed: number): Cell[] {
  const tabbed = line.text.includes("\t") ? withoutEmptyEnd(byTabs(line), header.length) : [];
  const plain = [tabbed, byWideGaps(line)].find((cells) => cells.length === header.length);
  if (plain) return plain;
  const narrow = bySpaces(line);
  const phrases = narrow.reduce((cells: Cell[], cell) => {
    const last = cells.at(-1);
    if (last && /\p{L}{2}$/u.test(last.text) && /^\p{L}/u.test(cell.text)) {
      cells[cells.length - 1] = joined(line, last, cell);
    } else cells.push(cell);
    return cells;
  }, []);
  const whole = [narrow, phrases].find((cells) => cells.length === header.length);
  const placed = whole || narrow.length > header.length
    ? undefined
    : aligned(line, narrow, headerLine, header);
  // A row that ends before the last column that is needed may have lost a cell, so it stays short.
  return whole ?? (placed?.slice(needed).some(({ text }) => text !== "") ? placed : narrow);
}

/**
 * Cuts pasted text into cells. The header is the line, and the format the way of cutting it, that
 * gives the most known headers. Gives nothing for an empty text.
 */
export function splitTable(
  text: string,
  roleOf: (header: string) => string | undefined,
): Table | undefined {
  const isKnown = (header: string): boolean => roleOf(header) !== undefined;
  const all = linesOf(text);
  const long = all.find((line) => line.text.length > LIMITS.tableLine);
  if (long) {
    throw new TextError(
      `this line is longer than the limit of ${LIMITS.tableLine} characters`,
      long.offset,
    );
  }
  const lines = all.filter((line) => !isFiller(line));
  const spaced: Splitter = (line) => withPhrases(line, bySpaces(line), isKnown);
  const splitters = [byAmpersands, byBars, byTabs, bySemicolons, byCommas, byWideGaps, spaced];
  let best: { index: number; split: Splitter; header: Cell[]; score: number } | undefined;
  for (const [index, line] of lines.slice(0, MAX_TITLE_LINES).entries()) {
    for (const split of splitters) {
      const header = withoutEmptyEnd(split(line));
      const known = header.filter((cell) => isKnown(cell.text)).length;
      const isLone = header.length < 2;
      const score = (isLone ? known - 0.5 : known) +
        (known === header.length && !isLone ? 0.75 : 0);
      if (!best || score > best.score) best = { index, split, header, score };
      if (known === header.length && !isLone) break;
    }
    if (best!.header.length > 1 && best!.score > best!.header.length) break;
  }
  if (!best) return undefined;
  const { index, split, header } = best;
  const needed = header.findLastIndex(({ text }) => roleOf(text) !== "ignored");
  const isSpaced = header.length === 1 || [byTabs, byWideGaps, spaced].includes(split);
  const rows = lines.slice(index + 1)
    .filter((line) => line.text.trim() !== lines[index].text.trim())
    .map((line) =>
      isSpaced
        ? spacedRow(line, lines[index], header, needed)
        : withoutEmptyEnd(split(line), header.length)
    );
  return { title: lines.slice(0, index), header, rows };
}
