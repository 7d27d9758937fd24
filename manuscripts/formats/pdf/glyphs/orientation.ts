// The direction of a page's text, stamps along its edges, and two printed pages on one.
import { least } from "../../../../numerics/vectors.ts";
import type { PlacedGlyph } from "../decode/interpreter.ts";
import type { Marks } from "../decode/marks.ts";
import {
  type Box,
  cut,
  height,
  holdsCentre,
  type Matrix,
  midX,
  moved,
  width,
} from "../geometry.ts";

export interface MarkedPage {
  readonly number: number;
  readonly view: Box;
  readonly marks: Marks;
}

/** For text that runs right, up, left and down. Each is its own inverse. */
export const TURNS: readonly Matrix[] = [
  [1, 0, 0, -1, 0, 0],
  [0, 1, 1, 0, 0, 0],
  [-1, 0, 0, 1, 0, 0],
  [0, -1, -1, 0, 0, 0],
];
/** The share of a page, at each edge, in which a stamp may stand. */
const EDGE = 0.08;
/** In ems: the least white on each side of the middle, between two printed pages. */
const INNER_MARGIN = 1.5;

/** An index into `TURNS`, or -1 for slanted text such as a watermark. */
export function directionOf({ axes }: PlacedGlyph): number {
  if (axes[1] === 0 && axes[0] > 0) return 0;
  const turns = Math.atan2(axes[1], axes[0]) / (Math.PI / 2);
  return Math.abs(turns - Math.round(turns)) < 0.04 ? (Math.round(turns) + 4) % 4 : -1;
}

const sizeOf = ({ axes }: PlacedGlyph): number => Math.hypot(axes[0], axes[1]);

/** Drops the lines that libraries and archives print sideways along the edge of a page. */
export function withoutMarginStamps(
  glyphs: readonly PlacedGlyph[],
  direction: number,
  view: Box,
): readonly PlacedGlyph[] {
  if (direction % 2 === 0) return glyphs;
  const isAtEdge = ({ x }: PlacedGlyph): boolean =>
    Math.min(x - view.x0, view.x1 - x) < EDGE * width(view);
  const bands = cut(
    glyphs.toSorted((a, b) => a.x - b.x),
    (placed, band) => placed.x - band[band.length - 1].x > 3 * sizeOf(placed),
  );
  const stamped = new Set(bands.filter((band) => band.every(isAtEdge)).flat());
  return glyphs.filter((placed) => !stamped.has(placed));
}

/** The left and right halves of a page that is wider than high and has a white strip down its middle. */
function halfViews({ view, marks }: MarkedPage): Box[] | undefined {
  const sample = marks.glyphs.filter((_, k) => k % 16 === 0);
  const [direction] = least([...Map.groupBy(sample, directionOf)], ([, own]) => -own.length) ??
    [-1];
  const turn = TURNS[direction];
  const upright = turn && moved(view, turn);
  if (!upright || width(upright) < 1.2 * height(upright)) return undefined;
  const middle = midX(upright);
  const isCrossed =
    marks.glyphs.some((placed) =>
      Math.abs(turn[0] * placed.x + turn[2] * placed.y - middle) < INNER_MARGIN * sizeOf(placed) &&
      placed.glyph.outline?.length !== 0 && !marks.pale.has(placed) &&
      directionOf(placed) === direction
    ) || marks.rules.some((rule) => {
      const { x0, x1 } = moved(rule, turn);
      return x0 < middle - 10 && x1 > middle + 10;
    });
  return isCrossed
    ? undefined
    : [{ ...upright, x1: middle }, { ...upright, x0: middle }].map((half) => moved(half, turn));
}

/** Whether a document is set two printed pages to a page. One such page alone may be a wide table. */
export function isTwoUp(pages: readonly MarkedPage[]): boolean {
  const full = pages.filter(({ marks }) => marks.glyphs.length > 300);
  return full.filter(halfViews).length > 0.6 * full.length;
}

export function halvesOf(page: MarkedPage): MarkedPage[] {
  const { glyphs, rules, drawings, pictures, shadings } = page.marks;
  return halfViews(page)?.map((view) => {
    const isInside = (box: Box): boolean => holdsCentre(view, box);
    const marks = {
      ...page.marks,
      glyphs: glyphs.filter(({ x, y }) => isInside({ x0: x, y0: y, x1: x, y1: y })),
      rules: rules.filter(isInside),
      drawings: drawings.filter(isInside),
      pictures: pictures.filter(isInside),
      shadings: shadings.filter(isInside),
    };
    return { ...page, view, marks };
  }) ?? [page];
}
