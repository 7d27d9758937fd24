// Compares the outline of a glyph with those of known characters.
import { type Box, height, width } from "../geometry.ts";
import { inkAlong, type Outline } from "../decode/outline.ts";
import { zeroVector } from "../../../../numerics/vectors.ts";

/** An outline in brief: where its ink lies in ems, and how that is spread over a grid. */
export interface Shape {
  readonly ink: Box;
  readonly cells: Float64Array;
}

export interface Reference extends Shape {
  readonly text: string;
  /** Upright, italic or calligraphic. */
  readonly style: "u" | "i" | "c";
}

const GRID = 10;
const LINES_PER_CELL = 3;
/** Keeps the proportions of a hairline from counting for much. */
const HAIR = 0.06;
const DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz+/";
const VALUES = Uint8Array.from(
  { length: 128 },
  (_, code) => DIGITS.indexOf(String.fromCharCode(code)),
);

/** The share of each cell that is ink. */
export function coverOf(outline: Outline, ink: Box): Float64Array {
  const cells = zeroVector(GRID * GRID);
  for (let line = 0; line < GRID * LINES_PER_CELL; line++) {
    const spans = inkAlong(outline, ink.y0 + height(ink) * (line + 0.5) / (GRID * LINES_PER_CELL));
    const row = Math.floor(line / LINES_PER_CELL) * GRID;
    for (let k = 0; k + 1 < spans.length; k += 2) {
      const from = GRID * (spans[k] - ink.x0) / width(ink);
      const to = GRID * (spans[k + 1] - ink.x0) / width(ink);
      for (let j = Math.max(0, Math.floor(from)); j < Math.min(to, GRID); j++) {
        cells[row + j] += (Math.min(to, j + 1) - Math.max(from, j)) / LINES_PER_CELL;
      }
    }
  }
  return cells;
}

/** Smeared a little and brought to length 1, so that weight and small shifts count for little. */
export function shapeOf(cover: Float64Array, ink: Box): Shape {
  const cells = zeroVector(cover.length);
  let squares = 0;
  for (let k = 0; k < cells.length; k++) {
    const j = k % GRID;
    const beside = (j > 0 ? cover[k - 1] : 0) + (j < GRID - 1 ? cover[k + 1] : 0) +
      (k >= GRID ? cover[k - GRID] : 0) + (k + GRID < cells.length ? cover[k + GRID] : 0);
    cells[k] = Math.sqrt(cover[k] + beside / 4);
    squares += cells[k] * cells[k];
  }
  const length = Math.sqrt(squares) || 1;
  for (let k = 0; k < cells.length; k++) cells[k] /= length;
  return { ink, cells };
}

function withCells(total: number, a: Float64Array, b: Float64Array, enough: number): number {
  for (let k = 0; k < a.length && total < enough; k++) total += (a[k] - b[k]) * (a[k] - b[k]);
  return total;
}

/** How unlike two shapes are. `em` is the size of the first one's em; without it, size and place are ignored. Past `enough` it stops. */
export function distance(shape: Shape, known: Shape, em?: number, enough = Infinity): number {
  const a = shape.ink;
  const b = known.ink;
  const unit = em ?? Math.max(width(a), height(a)) / Math.max(width(b), height(b));
  const low = a.y0 / unit - b.y0;
  const high = a.y1 / unit - b.y1;
  let total = (low * low + high * high) * (em ? 2 : 0.5);
  if (total >= enough) return total;
  const stretch = Math.log(
    (width(a) / unit + HAIR) * (height(b) + HAIR) / ((width(b) + HAIR) * (height(a) / unit + HAIR)),
  );
  total += 0.25 * stretch * stretch;
  return total >= enough ? total : withCells(total, shape.cells, known.cells, enough);
}

/** A reference as one string: character, style, bounds in hundredths of an em, and two cells to a digit. */
export function packed(text: string, style: string, cover: Float64Array, ink: Box): string {
  const level = (k: number): number => Math.round(7 * Math.min(1, cover[k]));
  const cells = Array.from(
    { length: cover.length / 2 },
    (_, k) => DIGITS[8 * level(2 * k) + level(2 * k + 1)],
  );
  const bounds = [width(ink), ink.y0, ink.y1].map((length) => Math.round(100 * length));
  return [text, style, ...bounds, cells.join("")].join(" ");
}

/** Most references are ruled out by their bounds, so the cells are unpacked only when they are needed. */
class PackedReference implements Reference {
  readonly text: string;
  readonly style: Reference["style"];
  readonly ink: Box;
  readonly #digits: string;
  #cells?: Float64Array;

  constructor(line: string) {
    const { 0: text, 1: style, 2: x1, 3: y0, 4: y1, 5: digits } = line.split(" ");
    this.text = text;
    this.style = style as Reference["style"];
    this.ink = { x0: 0, y0: +y0 / 100, x1: +x1 / 100, y1: +y1 / 100 };
    this.#digits = digits;
  }

  get cells(): Float64Array {
    return this.#cells ??= shapeOf(unpackedCover(this.#digits), this.ink).cells;
  }
}

function unpackedCover(digits: string): Float64Array {
  const cover = zeroVector(GRID * GRID);
  for (let k = 0; k < digits.length; k++) {
    const pair = VALUES[digits.charCodeAt(k)];
    cover[2 * k] = (pair >> 3) / 7;
    cover[2 * k + 1] = (pair & 7) / 7;
  }
  return cover;
}

/** The known shapes, by character. Each is unpacked when it is first needed. */
export class References {
  readonly #packed: Map<string, string[]>;
  readonly #unpacked = new Map<string, Reference[]>();

  constructor(lines: readonly string[]) {
    this.#packed = Map.groupBy(lines, (line) => line.slice(0, line.indexOf(" ")));
  }

  get characters(): Iterable<string> {
    return this.#packed.keys();
  }

  of(character: string): readonly Reference[] {
    let found = this.#unpacked.get(character);
    if (found) return found;
    found = (this.#packed.get(character) ?? []).map((line) => new PackedReference(line));
    this.#unpacked.set(character, found);
    return found;
  }
}
