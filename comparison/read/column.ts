import type { NumberReader } from "./cells.ts";

const BLOCK_BITS = 12;
const BLOCK = 1 << BLOCK_BITS;
const MAX_PLACE = 330;
const HALF_UNITS = Float64Array.from(
  { length: 2 * MAX_PLACE },
  (_, k) => Number(`5e${k - MAX_PLACE - 1}`),
);

type Cell = Pick<NumberReader, "value" | "place" | "digits" | "hasExponent">;

/** A column that was rounded to fewer digits is taken for exact values, such as 0.5 and 0.25. */
const FEWEST_ROUNDED_DIGITS = 4;

/** How precise some cells are. Trailing zeros may be dropped, so each is as precise as the best. */
class Precision {
  readonly #printed = { digits: 0, place: Infinity };
  /** The same without padding: a program may round its values, and then print more digits. */
  readonly #needed = { digits: 0, place: Infinity };

  add({ value, digits, place }: Cell): void {
    const [printed, needed] = [this.#printed, this.#needed];
    printed.digits = Math.max(printed.digits, Math.min(digits, 17));
    printed.place = Math.min(printed.place, place);
    if (value === 0 || needed.digits >= Math.min(printed.digits - 1, 15)) return;
    const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
    const own = Math.max(1, mantissa.length - 1);
    needed.digits = Math.max(needed.digits, own);
    needed.place = Math.min(needed.place, Number(exponent) + 1 - own);
  }

  get best(): { readonly digits: number; readonly place: number } {
    const { digits } = this.#needed;
    const isPadded = digits >= FEWEST_ROUNDED_DIGITS &&
      digits < Math.min(this.#printed.digits - 1, 15);
    return isPadded ? this.#needed : this.#printed;
  }
}

/** A column of numbers that learns how precisely they were printed. It grows without copying. */
export class Column {
  length = 0;
  readonly #values: Float64Array[] = [];
  readonly #hasExponent: Uint8Array[] = [];
  /** Spreadsheets give fewer digits to a number with an exponent, so those are counted apart. */
  readonly #precisions = [new Precision(), new Precision()];

  add(cell: Cell): void {
    const [kind, offset] = [Number(cell.hasExponent), this.length++ % BLOCK];
    if (offset === 0) {
      this.#values.push(new Float64Array(BLOCK));
      this.#hasExponent.push(new Uint8Array(BLOCK));
    }
    this.#values[this.#values.length - 1][offset] = cell.value;
    this.#hasExponent[this.#values.length - 1][offset] = kind;
    if (Number.isFinite(cell.value)) this.#precisions[kind].add(cell);
  }

  at(row: number): number {
    return this.#values[row >> BLOCK_BITS][row % BLOCK];
  }

  /** The most significant digits that a cell has. */
  get digits(): number {
    return Math.max(this.#precisions[0].best.digits, this.#precisions[1].best.digits);
  }

  /** How far printing can have moved a value: half a unit in its last place. */
  rounding(row: number): number {
    const { digits, place } =
      this.#precisions[this.#hasExponent[row >> BLOCK_BITS][row % BLOCK]].best;
    const size = Math.abs(this.at(row));
    const byDigits = Math.floor(Math.log10(size) + 1e-14) + 1 - digits;
    return Number.isFinite(size)
      ? HALF_UNITS[Math.max(byDigits, place, -MAX_PLACE) + MAX_PLACE]
      : 0;
  }
}

/** Printed numbers, one for each row of a run. */
export type Series = Pick<Column, "at" | "rounding" | "digits" | "length">;

/** Numbers that were never printed, and so have all their digits. */
export function exactSeries(length: number, at: (row: number) => number): Series {
  return { length, at, digits: 17, rounding: () => 0 };
}
