import { quote } from "../../expressions/suggest.ts";
import { least } from "../../numerics/vectors.ts";
import type { Mark } from "../../studies/printed/number.ts";
import { bareLine, cellsOf, type Delimiter, DELIMITERS, LABEL, NumberReader } from "./cells.ts";
import { Column } from "./column.ts";

const MAX_CELLS = 25_000_000;
const MAX_LINE_LENGTH = 30_000;
/** The lines that settle how a file is laid out. */
const SAMPLE_LINES = 200;

/** A file that cannot be read as a run. The message says why. */
export class BadRun extends Error {
  constructor(message: string, readonly line?: number) {
    super(message);
  }
}

export interface NumberTable {
  /** The name of each column of numbers, if the file gives them. */
  readonly header?: readonly string[];
  readonly columns: readonly Column[];
  /** The names of the columns that hold no numbers. */
  readonly textColumns: readonly string[];
  /** The line on which each row stands. */
  readonly lines: Column;
  /** The lines of text after the first row, which are not part of the run. */
  readonly skipped: readonly number[];
}

interface Layout {
  readonly delimiter: Delimiter;
  readonly mark: Mark;
  /** The cells in a row, and which of them are numbers. */
  readonly width: number;
  readonly numeric: readonly number[];
}

const isRule = (line: string): boolean => /^[-=+|:_*,;"\s]*$/.test(line);
const isComment = (line: string): boolean => /^\s*(?:[#%](?![A-Z]+[!/])|\/\/)/.test(line);

/** The layout under which the most rows have their numbers in the same cells. */
function layoutOf(sample: readonly string[]): Layout {
  const lines = sample.filter((line) => !isComment(line)).map(bareLine);
  const layouts = DELIMITERS.map((delimiter) => {
    const seen = { ".": 0, ",": 0 };
    const reader = new NumberReader(".", (mark) => seen[mark]++);
    const rows = lines.map((line) => cellsOf(line, delimiter)).map((cells) => ({
      cells,
      numeric: [...cells.keys()].filter((j) =>
        reader.readAnyForm(cells[j]) || reader.read(cells[j])
      ),
    })).filter(({ numeric }) => numeric.length > 0);
    const groups = Map.groupBy(rows, ({ numeric }) => numeric.join()).values();
    const alike = least([[], ...groups], (group) => -group.length);
    const { numeric = [] } = alike[0] ?? {};
    const width = Math.max(0, ...alike.map(({ cells }) => cells.length));
    const hasPoint = alike.some(({ cells }) => numeric.some((j) => cells[j].includes(".")));
    const mark: Mark = seen[","] > seen["."] || !hasPoint ? "," : ".";
    // Any text with a number in it splits into something, so rows of numbers alone count for more.
    const weight = numeric.length === 1
      ? (width > 1 ? 0.05 : 0.1)
      : numeric.length < width
      ? 0.4
      : 1;
    return { delimiter, mark, width, numeric, score: alike.length * weight };
  });
  return least(layouts, ({ score }) => -score);
}

/** The name of each cell: before its value, or on the last line of text above the numbers. */
function headerOf(
  above: readonly string[],
  first: string,
  { delimiter, width }: Layout,
): string[] | undefined {
  const labels = [...first.matchAll(LABEL)].map(([, label]) => label);
  if (labels.length === width) return labels;
  // A line of units may stand below the names.
  const line = above.findLast((text) => /\p{L}/u.test(text.replace(/\([^()]*\)|\[[^[\]]*\]/g, "")));
  const candidates = [delimiter, ...DELIMITERS].map((one) =>
    cellsOf(line?.replace(/^\s*[#%/]+ ?/, "") ?? "", one)
  );
  const [own] = candidates;
  // R leaves its column of row numbers unnamed.
  const short = own.length === width - 1 && width > 2 ? ["", ...own] : undefined;
  return candidates.find((cells) => cells.length === width) ?? short ??
    (own.length > width && delimiter !== " " ? own : undefined);
}

/** Takes the lines of a file one by one. */
class TableReader {
  readonly #layout: Layout;
  readonly #reader: NumberReader;
  readonly #columns: Column[];
  readonly #lines = new Column();
  readonly #above: string[] = [];
  readonly #skipped: number[] = [];
  #header?: string[];
  #number = 0;
  /** The power of ten that MATLAB prints above a matrix, as a factor of all its values. */
  #power = 0;

  constructor(layout: Layout) {
    this.#layout = layout;
    this.#reader = new NumberReader(layout.mark);
    this.#columns = layout.numeric.map(() => new Column());
  }

  get table(): NumberTable {
    const { numeric } = this.#layout;
    return {
      header: this.#header && numeric.map((j) => this.#header![j]),
      textColumns: this.#header?.filter((heading, j) => heading && !numeric.includes(j)) ?? [],
      columns: this.#columns,
      lines: this.#lines,
      skipped: this.#skipped,
    };
  }

  take(line: string): void {
    const { delimiter, numeric } = this.#layout;
    this.#number++;
    const cells = cellsOf(bareLine(line), delimiter);
    if (!isComment(line) && this.#isRow(cells)) return this.#addRow(line, cells);
    if (isRule(line)) return;
    const factor = /^\s*1\.0e([-+]\d+) \*\s*$/.exec(line);
    if (this.#lines.length > 0) this.#skipped.push(this.#number);
    else if (factor && numeric.length > 1) this.#power = Number(factor[1]);
    else this.#above.push(line);
  }

  /** Whether a line is meant as a row of numbers, even if one of them is damaged. */
  #isRow(cells: readonly string[]): boolean {
    const { numeric, width } = this.#layout;
    const isNumber = (j: number): boolean => this.#reader.read(cells[j] ?? "");
    if (this.#lines.length > 0 && isNumber(numeric[0])) return true;
    // pandas numbers its columns, and leaves the first, of row numbers, unnamed.
    if (cells.every((cell, j) => cell === (j === 0 ? "" : String(j - 1)))) return false;
    return cells.length <= width &&
      numeric.filter(isNumber).length >= Math.max(numeric.length - 1, Math.min(2, numeric.length));
  }

  #addRow(line: string, cells: readonly string[]): void {
    const { numeric, width } = this.#layout;
    const reader = this.#reader;
    if (this.#lines.length === 0) this.#header = headerOf(this.#above, line, this.#layout);
    if (this.#lines.length * numeric.length > MAX_CELLS) {
      throw new BadRun(`it has more than ${MAX_CELLS / 1e6} million values.`, this.#number);
    }
    if (cells.length > width && reader.read(cells[width])) {
      throw new BadRun(
        `this row has ${cells.length} values, and the others ${width}.`,
        this.#number,
      );
    }
    for (let k = 0; k < numeric.length; k++) {
      const cell = cells[numeric[k]] ?? "";
      if (!reader.read(cell)) {
        const fault = cell === "" ? "is empty" : `has ${quote(cell)}, which is not a number`;
        throw new BadRun(`column ${numeric[k] + 1} ${fault}.`, this.#number);
      }
      if (this.#power !== 0) {
        reader.value *= 10 ** this.#power;
        reader.place += this.#power;
      }
      this.#columns[k].add(reader);
    }
    this.#lines.add({ value: this.#number, place: 0, digits: 0, hasExponent: false });
  }
}

/** Reads the columns of numbers that a program printed. Throws `BadRun`. */
export function readNumberTable(lines: IteratorObject<string>): NumberTable {
  const sample: string[] = [];
  for (let next; sample.length < SAMPLE_LINES && !(next = lines.next()).done;) {
    sample.push(next.value);
  }
  // A file that is far too wide is refused before its cells are read.
  if (sample.some((line) => line.length > MAX_LINE_LENGTH)) {
    throw new BadRun(
      "its lines are too long. It needs a row for each time, and a column for each variable.",
    );
  }
  const layout = layoutOf(sample);
  if (layout.width === 0) throw new BadRun("it has no rows of numbers.");
  const reader = new TableReader(layout);
  for (const line of sample) reader.take(line);
  for (const line of lines) reader.take(line);
  return reader.table;
}
