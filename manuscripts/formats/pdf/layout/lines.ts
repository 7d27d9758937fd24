// From atoms to lines, with each script on its base.
import { oncePer } from "../../../../numerics/memo.ts";
import { filled } from "../../../../numerics/vectors.ts";
import { type Atom, AXIS, axisOf, BadPage, changed } from "../glyphs/atoms.ts";
import { type Box, byX, cut, gapX, height, hull, median, midY } from "../geometry.ts";

/** An atom with its scripts. */
export interface Term extends Box {
  readonly atom: Atom;
  readonly upper: readonly Atom[];
  readonly lower: readonly Atom[];
}

export interface Line extends Box {
  readonly terms: readonly Term[];
  readonly base: number;
  readonly size: number;
}

interface Growing {
  readonly terms: Term[];
  /** The atom whose baseline the next one is held against. */
  guide: Atom;
  right: number;
}

const MOST_LINES = 1500;
const NONE: readonly Atom[] = [];

function termOf(atom: Atom, upper = NONE, lower = NONE): Term {
  const { x0, y0, x1, y1 } = upper.length + lower.length === 0
    ? atom
    : hull([atom, ...upper, ...lower]);
  return { x0, y0, x1, y1, atom, upper, lower };
}

/** How far an atom is from standing on a line, where 1 is too far. */
function offLine(atom: Atom, { guide }: Growing): number {
  const small = Math.min(atom.size, guide.size);
  const large = Math.max(atom.size, guide.size);
  if (atom.axis !== undefined || guide.axis !== undefined) {
    const isBracket = (atom.axis !== undefined && !atom.pieces) ||
      (guide.axis !== undefined && !guide.pieces);
    return Math.abs(axisOf(atom) - axisOf(guide)) / ((isBracket ? 0.3 : 0.2) * large);
  }
  return Math.abs(atom.base - guide.base) /
    ((small > 0.88 * large || atom.size > guide.size ? 0.24 : 0.045) * large);
}

/** How far an atom is from being a script of a line's last term, where 1 is too far. */
function offScript(atom: Atom, { terms, guide, right }: Growing): number {
  const { atom: owner, upper, lower } = terms[terms.length - 1];
  const size = Math.max(guide.size, owner.size);
  const gap = (atom.x0 - right) / size;
  if (gap > 0.45 || atom.x1 < owner.x0) return 1;
  const rise = (guide.base - (atom.axis === undefined ? atom.base : atom.axis + AXIS * atom.size)) /
    size;
  if (atom.size > 0.88 * size) {
    // Some programs raise a script without making it smaller.
    const follows = (scripts: readonly Atom[]): boolean =>
      Math.abs((scripts.at(-1)?.base ?? Infinity) - atom.base) < 0.03 * size;
    return gap < 0.1 && atom.x0 > owner.x1 - 0.1 * size && atom.axis === undefined &&
        owner.axis === undefined &&
        ((rise > 0.27 && rise < 0.55) || (rise < -0.24 && rise > -0.36) || follows(upper) ||
          follows(lower))
      ? 0.9
      : 1;
  }
  const more = upper.length + lower.length > 0 ? 0.2 : 0;
  const isBeside = owner.axis === undefined || height(owner) < 1.2 * size
    ? rise > (gap < 0.12 ? -0.62 : -0.45) - more && rise < 0.72 + more
    : midY(atom) > owner.y0 - 0.3 * size && midY(atom) < owner.y1 + 0.3 * size;
  return isBeside ? 0.1 + Math.abs(rise - 0.1) / 4 + Math.max(0, gap) / 2 : 1;
}

function lineOf({ terms, guide }: Growing): Line {
  const [sizes, bases] = [[] as number[], [] as number[]];
  for (const { atom } of terms) {
    if (atom.axis !== undefined) continue;
    sizes.push(atom.size);
    bases.push(atom.base);
  }
  return partOf({ size: median(sizes) ?? guide.size, base: median(bases) ?? guide.base }, terms);
}

/** Gives a line the small atoms that touch it and found no base, as the mark before a footnote. */
function adopt(lines: Growing[]): Growing[] {
  return lines.filter((stray) => {
    if (stray.terms.length > 4) return true;
    const groups = cut(
      stray.terms,
      (term, sofar) => gapX(term, sofar.at(-1)!) > 1.5 * term.atom.size,
    )
      .map((terms) => terms.flatMap(({ atom, upper, lower }) => [atom, ...upper, ...lower]));
    const box = hull(stray.terms);
    const line = lines.find((other) => {
      const { size, base } = other.guide;
      return stray.guide.size < 0.88 * size && midY(box) > base - 1.1 * size &&
        midY(box) < base + 0.35 * size &&
        groups.map(hull).some((group) =>
          other.terms.some(({ atom }) => gapX(atom, group) < 0.5 * size)
        );
    });
    if (!line) return true;
    const isUpper = stray.guide.base < line.guide.base - 0.12 * line.guide.size;
    for (const atoms of groups) {
      const own = hull(atoms);
      const atom = changed(line.guide, {
        ...own,
        text: "",
        accent: undefined,
        pieces: [{ text: "{}" }],
      });
      const at = line.terms.findLastIndex((term) => term.atom.x0 <= own.x0) + 1;
      line.terms.splice(at, 0, isUpper ? termOf(atom, atoms) : termOf(atom, NONE, atoms));
    }
    stray.terms.length = 0;
    return false;
  });
}

/** Where the lines are. Every atom is held against every line, so this is kept as plain numbers. */
interface Reaches {
  readonly bases: number[];
  /** How far from its baseline a line can take an atom. */
  readonly far: number[];
  /** The same for an atom that stands on a baseline. */
  readonly near: number[];
}

/** The index of the next line from `k` on that might take an atom. */
function nextInReach(
  { bases, far, near }: Reaches,
  k: number,
  base: number,
  size: number,
  isFirm: boolean,
): number {
  for (; k < bases.length; k++) {
    const away = Math.abs(bases[k] - base);
    if (!(away > far[k] + 2 * size || (isFirm && away > near[k] && away > 0.25 * size))) break;
  }
  return k;
}

/** How badly an atom fits a line, where 1 is too badly. What stands next to it has the first claim. */
function misfit(atom: Atom, line: Growing): number {
  const along = offLine(atom, line);
  if (!(along < 1)) return offScript(atom, line);
  const isFar = atom.x0 - line.right > 0.6 * Math.max(atom.size, line.guide.size);
  return isFar ? 0.6 + 0.39 * along : 0.3 * along;
}

function addScript({ terms }: Growing, atom: Atom): void {
  const { atom: owner, upper, lower } = terms[terms.length - 1];
  const isUpper = owner.axis === undefined && atom.axis === undefined
    ? atom.base < owner.base - 0.12 * owner.size
    : axisOf(atom) < axisOf(owner);
  terms[terms.length - 1] = isUpper
    ? termOf(owner, [...upper, atom], lower)
    : termOf(owner, upper, [...lower, atom]);
}

function addTerm(line: Growing, atom: Atom): void {
  line.terms.push(termOf(atom));
  const { guide } = line;
  const isSmaller = atom.size < 0.88 * guide.size && atom.x0 - line.right < guide.size;
  const guides = atom.axis === undefined
    ? guide.axis !== undefined || !isSmaller
    : guide.axis !== undefined && atom.size > guide.size;
  if (guides) line.guide = atom;
}

/** Adds an atom to the line that it fits best, or starts a new one. */
function place(atom: Atom, lines: Growing[], reaches: Reaches): void {
  const { base, size } = atom;
  const isFirm = atom.axis === undefined;
  let at = lines.length;
  let least = 1;
  for (let k = 0; (k = nextInReach(reaches, k, base, size, isFirm)) < lines.length; k++) {
    const own = misfit(atom, lines[k]);
    if (!(own < least)) continue;
    at = k;
    least = own;
  }
  if (at >= MOST_LINES) throw new BadPage("its text is scattered over more lines than a page has");
  const line = lines[at] ??= { terms: [], guide: atom, right: atom.x1 };
  if (least < 1 && !(offLine(atom, line) < 1)) addScript(line, atom);
  else addTerm(line, atom);
  line.right = Math.max(line.right, atom.x1);
  const { guide, terms } = line;
  const last = terms[terms.length - 1].atom;
  reaches.bases[at] = guide.base;
  reaches.far[at] = 2 * guide.size + height(last);
  // Where all stand on baselines, no script is an em away.
  reaches.near[at] = guide.axis === undefined && last.axis === undefined
    ? 0.93 * Math.max(guide.size, last.size)
    : Infinity;
}

/** Gathers atoms from left to right. */
function grown(atoms: readonly Atom[]): Growing[] {
  const lines: Growing[] = [];
  const reaches = { bases: filled(0, 0), far: filled(0, 0), near: filled(0, 0) };
  atoms.forEach((atom) => place(atom, lines, reaches));
  return lines;
}

/** The lines that some atoms make, from the top. */
export const linesOf = (atoms: readonly Atom[]): Line[] =>
  adopt(grown(atoms.toSorted(byX))).map(lineOf).sort((a, b) => a.base - b.base);

/** A part of a line, as a line. */
export function partOf({ base, size }: Pick<Line, "base" | "size">, terms: readonly Term[]): Line {
  const { x0, y0, x1, y1 } = hull(terms);
  return { x0, y0, x1, y1, terms, base, size };
}

const textOf = oncePer((terms: readonly Term[]) =>
  terms.map(({ atom, x0 }, k) =>
    (k > 0 && x0 - terms[k - 1].x1 > 0.13 * atom.size ? " " : "") + (atom.text || "▯")
  ).join("")
);

export const plainText = ({ terms }: Pick<Line, "terms">): string => textOf(terms);
