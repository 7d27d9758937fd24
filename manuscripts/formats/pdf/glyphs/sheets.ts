// Turns a page's marks upright. A table on its side is a sheet of its own.
import { groupBy } from "../../../../numerics/group_by.ts";
import { oncePer, oncePerText } from "../../../../numerics/memo.ts";
import { UNKNOWN } from "../../../blocks.ts";
import type { Atom } from "./atoms.ts";
import type { Face, Font } from "../decode/fonts.ts";
import {
  type Box,
  composed,
  cut,
  gapX,
  gapY,
  height,
  hull,
  isNear,
  type Matrix,
  median,
  moved,
  width,
} from "../geometry.ts";
import type { Drawing, Marks, Stamp } from "../decode/marks.ts";
import { transformed } from "../decode/outline.ts";
import { type Identified, isLarge } from "./symbols.ts";

/** What stands on a page in one direction. Sheets lie below one another, so a box tells its sheet. */
export interface Sheet {
  readonly page: number;
  /** Takes its coordinates to the page's own. */
  readonly toPage: Matrix;
  readonly view: Box;
  readonly atoms: readonly Atom[];
  /** The size of most of its text. */
  readonly size: number;
  readonly levels: readonly Box[];
  readonly uprights: readonly Box[];
  readonly drawings: readonly Drawing[];
  readonly pictures: readonly Box[];
}

/** For text that runs right, up, left and down. Each is its own inverse. */
const TURNS: readonly Matrix[] = [
  [1, 0, 0, -1, 0, 0],
  [0, 1, 1, 0, 0, 0],
  [-1, 0, 0, 1, 0, 0],
  [0, -1, -1, 0, 0, 0],
];
/** Fewer glyphs across the page's direction label an axis, or stamp the margin. */
const FEWEST_TURNED = 120;
const MARGIN = 1000;
const BOLD_FONT = /bold|black|demi|medi|[-.]bi?$|cmbx|cmb\d|sfbx/i;
const isBold = oncePer(({ name }: Font) => BOLD_FONT.test(name));
const isFence = oncePerText((text) => /^[()[\]{}|‖√\u239b-\u23b3\u23d0\ufffd]$/.test(text));

/** Slanted text, as a watermark is, has no direction. */
function directionOf({ axes }: Stamp): number {
  if (axes[1] === 0 && axes[0] > 0) return 0;
  const turns = Math.atan2(axes[1], axes[0]) / (Math.PI / 2);
  return Math.abs(turns - Math.round(turns)) < 0.04 ? (Math.round(turns) + 4) % 4 : -1;
}

/** The ink of a glyph whose font is not in the file. */
function usualInk(text: string, { advance }: Face): Box {
  const y1 = /[.,]/.test(text) ? 0.1 : /[acemnopqrsuvwxyzg=+−-]/.test(text) ? 0.48 : 0.69;
  const y0 = /[ˆ˜¯˙¨´`\p{Mn}]/u.test(text) ? 0.53 : /[gjpqy(),;[\]{}|]/.test(text) ? -0.2 : 0;
  return { x0: advance === 0 ? -0.35 : 0, x1: advance, y0, y1 };
}

function atomOf({ face, axes, x, y }: Stamp, known: Identified | undefined, turn: Matrix): Atom {
  const { text = UNKNOWN, style, isMath, em = 1, lift = 0, font } = known ?? {};
  const matrix = composed(turn, [axes[0], axes[1], axes[2], axes[3], x, y]);
  const { 0: across, 2: slant, 3: down, 4: x0 } = matrix;
  const base = matrix[5] + lift * down;
  // A bracket may be stretched to its height.
  const size = em * (Math.abs(down) > 1.3 * across ? across : Math.abs(down));
  const ink = moved(face.ink ?? usualInk(text, face), matrix);
  const floats = height(ink) > 1.12 * size || (face.ink !== undefined && isLarge(face.ink, em));
  return {
    x0,
    x1: x0 + Math.max(0, face.advance) * across,
    y0: floats ? ink.y0 : Math.min(ink.y0, base - 0.66 * size),
    y1: floats ? ink.y1 : Math.max(ink.y1, base),
    ink,
    text,
    size,
    base,
    axis: floats ? (ink.y0 + ink.y1) / 2 : undefined,
    style: slant > 0.1 * size && style !== "c" ? "i" : style,
    isMath,
    font,
    isBold: font && isBold(font),
    outline: face.outline && isFence(text) ? transformed(face.outline, matrix) : undefined,
    accent: undefined,
    pieces: undefined,
  };
}

/** Some programs make text bold by printing it twice. */
function withoutOverprint(atoms: readonly Atom[]): Atom[] {
  const seen = new Map<number, Atom[]>();
  return atoms.filter((atom) => {
    const key = 1024 * Math.round(atom.base / 8) + atom.text.charCodeAt(0) % 1024;
    const others = seen.get(key) ?? seen.set(key, []).get(key)!;
    const reach = 0.07 * atom.size;
    for (let k = Math.max(0, others.length - 200); k < others.length; k++) {
      const other = others[k];
      if (
        Math.abs(other.x0 - atom.x0) < reach && Math.abs(other.base - atom.base) < reach &&
        Math.abs(other.ink.y0 - atom.ink.y0) < reach && other.text === atom.text
      ) return false;
    }
    return others.push(atom);
  });
}

/** A stroke is kept as its middle line, which would overlap nothing. */
const widened = ({ x0, y0, x1, y1 }: Box): Box => ({
  x0: x0 - 0.05,
  y0: y0 - 0.05,
  x1: x1 + 0.05,
  y1: y1 + 0.05,
});

/** Tables are often ruled cell by cell. */
function joined(
  rules: readonly Box[],
  [from, to]: readonly ["x0" | "y0", "x0" | "y0"],
  gap: typeof gapX,
): Box[] {
  return cut(rules.toSorted((a, b) => a[to] - b[to]), (rule, [first]) => rule[to] - first[to] > 0.6)
    .flatMap((row) => {
      const merged: Box[] = [];
      for (const rule of row.sort((a, b) => a[from] - b[from])) {
        merged.push(
          merged.length > 0 && gap(merged.at(-1)!, rule) < 0.8 ? hull([merged.pop()!, rule]) : rule,
        );
      }
      return merged;
    });
}

/** The first sheet starts below `top`. */
export function sheetsOf(
  page: number,
  view: Box,
  marks: Marks,
  known: ReadonlyMap<Face, Identified>,
  top: number,
): Sheet[] {
  const visible = marks.stamps.filter(({ face }) => known.get(face)?.text !== "");
  return [...groupBy(visible, directionOf)].filter(([direction]) => direction >= 0)
    .sort(([, a], [, b]) => b.length - a.length)
    .filter(([direction, { length }], k) => k === 0 || direction === 0 || length >= FEWEST_TURNED)
    .flatMap(([direction, stamps]) => {
      const shift = (top += MARGIN) - moved(view, TURNS[direction]).y0;
      const turn = composed([1, 0, 0, 1, 0, shift], TURNS[direction]);
      top = moved(view, turn).y1;
      const turned = (boxes: readonly Box[]): Box[] => boxes.map((box) => moved(box, turn));
      const [own, rules] = [moved(view, turn), turned(marks.rules.map(widened))];
      const atoms = withoutOverprint(
        stamps.map((stamp) => atomOf(stamp, known.get(stamp.face), turn))
          .filter((atom) =>
            atom.size > 0.5 && atom.size < 200 && isNear(atom, own) &&
            width(atom.ink) + height(atom.ink) < 5000
          ),
      );
      return atoms.length === 0 ? [] : [{
        page,
        toPage: composed(TURNS[direction], [1, 0, 0, 1, 0, -shift]),
        view: own,
        atoms,
        size: median(atoms.map(({ size }) => size)),
        levels: joined(rules.filter((rule) => width(rule) > height(rule)), ["x0", "y0"], gapX),
        uprights: joined(rules.filter((rule) => width(rule) <= height(rule)), ["y0", "x0"], gapY),
        drawings: marks.drawings.map((one) => ({
          ...moved(one, turn),
          outline: one.outline && transformed(one.outline, turn),
        })),
        pictures: turned(marks.pictures),
      }];
    });
}
