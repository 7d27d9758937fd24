import { UNKNOWN } from "../../../blocks.ts";
import { type Box, hull, isNear } from "../geometry.ts";
import type { Outline } from "../decode/outline.ts";
import type { Character } from "./symbols.ts";

/** Some text, and where it stands. Markup has no box. */
export interface Piece {
  readonly text: string;
  readonly box?: Box;
}

/**
 * A glyph, or a fraction or the like that was built of several. It is upright, and y runs down the
 * page. Its box spans its advance, its ink and the height of a capital.
 */
export interface Atom extends Box, Character {
  readonly ink: Box;
  readonly size: number;
  /** The baseline. */
  readonly base: number;
  /** Set for what is centred on the height of a minus sign, whatever its baseline. */
  readonly axis?: number;
  readonly font?: object;
  readonly isBold?: boolean;
  /** A combining mark. */
  readonly accent?: string;
  /** The TeX of what was built. Its `text` is empty. */
  readonly pieces?: readonly Piece[];
  /** For a glyph that may be a bracket or a piece of one. */
  readonly outline?: Outline;
}

/** The height of a minus sign above the baseline, in ems. */
export const AXIS = 0.26;

export const axisOf = ({ axis, base, size }: Atom): number => axis ?? base - AXIS * size;

/** An atom with some changes. All have their fields in one order, which keeps the loops over them fast. */
export function changed(atom: Atom, changes: Partial<Atom>): Atom {
  const {
    x0,
    x1,
    y0,
    y1,
    ink,
    text,
    size,
    base,
    axis,
    style,
    isMath,
    font,
    isBold,
    outline,
    accent,
    pieces,
  } = { ...atom, ...changes };
  return {
    x0,
    x1,
    y0,
    y1,
    ink,
    text,
    size,
    base,
    axis,
    style,
    isMath,
    font,
    isBold,
    outline,
    accent,
    pieces,
  };
}

/** An atom that takes the place of others. */
export function built(
  pieces: readonly Piece[],
  parts: readonly Box[],
  size: number,
  axis: number,
): Atom {
  const box = hull(parts);
  return changed({ ...box, ink: box, text: "", size, base: axis + AXIS * size }, { axis, pieces });
}

export const unknownAt = (box: Box, size: number, axis: number): Atom =>
  changed(built([], [box], size, axis), { text: UNKNOWN, pieces: undefined });

/** A page that cannot be read. The message ends the sentence "The page was not read: …". */
export class BadPage extends Error {}

const BAND = 16;
const MOST_BANDS = 1000;

/** Boxes that can be found by place. */
export class Plane<T extends Box> {
  /** With those that were replaced. */
  readonly #items: T[];
  readonly #gone = new Set<T>();
  /** Most planes are never searched, so each item is put into its bands at the next search. */
  readonly #bands = new Map<number, T[]>();
  #banded = 0;

  constructor(items: readonly T[]) {
    this.#items = items.slice();
  }

  get all(): T[] {
    return this.#gone.size > 0 ? this.#items.filter((item) => this.has(item)) : this.#items.slice();
  }

  /** Whether one of its items is still there. */
  has(item: T): boolean {
    return !this.#gone.has(item);
  }

  near(box: Box, reach = 0): T[] {
    while (this.#banded < this.#items.length) this.#band(this.#items[this.#banded++]);
    const [found, first] = [[] as T[], Math.floor((box.y0 - reach) / BAND)];
    const [left, right] = [box.x0 - reach - 1, box.x1 + reach + 1];
    for (let k = first; k < first + MOST_BANDS && k * BAND <= box.y1 + reach; k++) {
      const band = this.#bands.get(k) ?? [];
      for (let j = 0; j < band.length; j++) {
        const item = band[j];
        if (item.x1 < left || item.x0 > right) continue;
        const wasSeen = k > first && Math.floor(item.y0 / BAND) < k;
        if (!wasSeen && isNear(item, box, reach) && this.has(item)) found.push(item);
      }
    }
    return found;
  }

  #band(item: T): void {
    const first = Math.floor(item.y0 / BAND);
    for (let k = first; k < first + MOST_BANDS && k * BAND <= item.y1; k++) {
      if (!this.#bands.get(k)?.push(item)) this.#bands.set(k, [item]);
    }
  }

  replace(old: Iterable<T>, ...made: T[]): void {
    for (const item of old) this.#gone.add(item);
    this.#items.push(...made);
  }
}
