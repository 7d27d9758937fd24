// The cells of a line, and the number in a cell, as programs and spreadsheets write them.
import { type Mark, type MarkPolicy, tryNumber } from "../../studies/printed/number.ts";

/** A space stands for any run of spaces. */
export const DELIMITERS = [";", "\t", "|", ",", " "] as const;
export type Delimiter = typeof DELIMITERS[number];

/** The name before a value, as in `t = 0.5` and `S: 90`. */
export const LABEL: RegExp = /(?<![\d.])(\p{L}[\p{L}\d_]*)(?:\([^()]*\)|\[[^[\]]*\])?\s*[=:]/gu;
const NOT_PLAIN = /["=:[\]()]/;
const NOT_FINITE = /^[-+]?(?:nan(?:\(ind\))?|na|inf(?:inity)?|∞|#NUM!|#DIV\/0!|1\.#\w+)$/i;

export function cellsOf(line: string, delimiter: Delimiter): string[] {
  const whole = delimiter === "|" ? line.trim().replace(/^\|/, "") : line;
  const cells = !whole.includes('"')
    ? delimiter === " " ? whole.trim().split(/\s+/) : whole.split(delimiter)
    : delimiter === " "
    ? whole.match(/"[^"]*"|\S+/g)!
    : whole.match(new RegExp(`(?<=^|[${delimiter}])(?: *"[^"]*")?[^${delimiter}]*`, "g"))!;
  for (let j = 0; j < cells.length; j++) {
    const cell = cells[j].trim();
    cells[j] = cell[0] === '"' && cell.endsWith('"') ? cell.slice(1, -1).trim() : cell;
  }
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

/** A line of numbers without what programs print around them: names, brackets and R's `[1,]`. */
export function bareLine(line: string): string {
  return NOT_PLAIN.test(line)
    ? line.replace(/^\s*\[\d+,\]|\b(?:np\.float\d+|array)(?=\()/g, " ").replace(LABEL, " ")
      .replace(/(?<!nan)\(|(?<!ind)\)|[[\]]/gi, " ")
    : line;
}

/** Reads cells. After a `read` that succeeds, the fields describe that number. */
export class NumberReader {
  value = 0;
  /** The power of ten of the last digit. */
  place = 0;
  /** How many digits there are from the first that is not zero. */
  digits = 0;
  hasExponent = false;
  readonly #mark: number;
  readonly #policy: MarkPolicy;

  constructor(mark: Mark, observe: MarkPolicy["observe"] = () => {}) {
    this.#mark = mark.charCodeAt(0);
    this.#policy = { isDecimal: (separator) => separator === mark, observe };
  }

  read(cell: string): boolean {
    return this.#readPlain(cell) || this.readAnyForm(cell);
  }

  /** Nearly all of a million cells are plain, and need no pattern. */
  #readPlain(cell: string): boolean {
    let [k, digits, point] = [cell[0] === "-" ? 1 : 0, 0, -1];
    for (; k < cell.length; k++) {
      const code = cell.charCodeAt(k);
      if (code === this.#mark && point < 0) point = k;
      else if (code < 48 || code > 57) break;
      else if (digits > 0 || code > 48) digits++;
    }
    this.hasExponent = k < cell.length;
    if (k === 0 || (this.hasExponent && cell[k] !== "e" && cell[k] !== "E")) return false;
    this.value = Number(this.#mark === 44 ? cell.replace(",", ".") : cell);
    this.place = (point < 0 ? 0 : point + 1 - k) + (this.hasExponent ? +cell.slice(k + 1) : 0);
    this.digits = digits;
    return !Number.isNaN(this.value);
  }

  readAnyForm(cell: string): boolean {
    if (NOT_FINITE.test(cell)) {
      [this.value, this.place, this.digits, this.hasExponent] = [NaN, 0, 0, false];
      return true;
    }
    let number;
    try {
      number = tryNumber(cell, this.#policy);
    } catch {
      return false;
    }
    if (!number || number.bound || !Number.isFinite(number.place)) return false;
    [this.value, this.place, this.digits] = [number.value, number.place, number.digits.length];
    this.hasExponent = /[eEdD×x^]/.test(cell);
    return true;
  }
}
