// What a reader sees on a page: glyphs, rules, drawings and pictures, in the page's own coordinates.
import { area, type Box, common, height, hull, midX, midY, moved, width } from "../geometry.ts";
import {
  fillAlpha,
  type GraphicsState,
  isBlended,
  PATTERN,
  strokeAlpha,
  WHITE,
} from "./graphics_state.ts";
import { inkOf, isFilled, isStroked, type Painter, type PlacedGlyph } from "./interpreter.ts";
import { boundsOf, isRectangle, type Outline } from "./outline.ts";
import { OP } from "./pdfjs.ts";
import { oncePerText } from "../../../../numerics/memo.ts";

/** A drawing as small as a glyph keeps its outline: some programs draw letters, dots and slashes. */
export interface Drawing extends Box {
  readonly outline?: Outline;
}

export interface Marks {
  readonly glyphs: PlacedGlyph[];
  /** The glyphs that are translucent or light, as those of a watermark are. */
  readonly pale: Set<PlacedGlyph>;
  /** Text that is not painted, as OCR software lays it over the picture of a page. */
  readonly unpainted: PlacedGlyph[];
  /** Thin lines, horizontal or vertical. */
  readonly rules: Box[];
  /** Curves and slanted lines. */
  readonly drawings: Drawing[];
  readonly pictures: Box[];
  /** Filled rectangles, as behind the header of a table. */
  readonly shadings: Box[];
}

/** A filled area. It has a `colour` only if all of its box is known to have that colour. */
interface Background extends Box {
  readonly colour?: string;
}

const THICKEST_RULE = 2.5;
/** A path with more corners is a plotted curve, whatever their directions. */
const MOST_CORNERS = 24;
const LARGEST_GLYPH = 16;
const UNIT: Box = { x0: 0, y0: 0, x1: 1, y1: 1 };
/** Paint with less opacity, or less contrast with its background, cannot be seen. */
const FAINTEST = 0.03;
/** Text with less contrast with white paper is pale. */
const PALE = 0.55;
/** Dense plots have millions of strokes. Past this many, those in one cell of a grid are merged. */
const MOST_SEPARATE = 20_000;
const CELL = 12;
/** A smaller filled shape is a dot or a line, and neither hides a glyph nor lies behind one. */
const SMALLEST_BACKGROUND = 2.5;
/** These keep the work on a page of many filled shapes, such as a heat map, in bounds. */
const [MOST_BACKGROUNDS, MOST_COVER_TESTS] = [4000, 2e7];

const isThin = (box: Box): boolean =>
  Math.min(width(box), height(box)) <=
    Math.min(THICKEST_RULE, Math.max(width(box), height(box)) / 2.5);

const channelsOf = oncePerText((colour) =>
  [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16) / 255)
);

/** From 0 for the same colour to 1. */
function contrast(one: string, other: string): number {
  if (one === PATTERN || other === PATTERN) return 1;
  const a = channelsOf(one), b = channelsOf(other);
  return Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2]));
}

function removeWhere<T>(list: T[], isRemoved: (item: T) => boolean): void {
  let kept = 0;
  for (let k = 0; k < list.length; k++) if (!isRemoved(list[k])) list[kept++] = list[k];
  list.length = kept;
}

/** Keeps the marks that can be seen when the page is finished. */
export class MarkCollector implements Painter {
  readonly marks: Marks = {
    glyphs: [],
    pale: new Set(),
    unpainted: [],
    rules: [],
    drawings: [],
    pictures: [],
    shadings: [],
  };
  readonly #backgrounds: Background[] = [];
  /** The index in `marks.drawings` of the merged drawing of each grid cell. */
  readonly #merged = new Map<number, number>();
  readonly #backgroundColours = new Set<string | undefined>();
  #coverTests = 0;

  text(glyphs: readonly PlacedGlyph[], state: GraphicsState): void {
    const { marks } = this;
    // The low bits of the mode say: filled, stroked, both or neither.
    const mode = state.mode & 3;
    const isOutlined = mode === 1 || (mode === 2 && fillAlpha(state) < FAINTEST);
    const alpha = isOutlined ? strokeAlpha(state) : fillAlpha(state);
    if (mode === 3 || alpha < FAINTEST) {
      for (const placed of glyphs) marks.unpainted.push(placed);
      return;
    }
    const colour = isOutlined || (mode === 2 && state.fill === WHITE) ? state.stroke : state.fill;
    const onPaper = alpha * contrast(colour, WHITE);
    const mayVanish = onPaper < FAINTEST || this.#backgroundColours.has(colour);
    for (let k = 0; k < glyphs.length; k++) {
      const under = mayVanish && this.#colourUnder(inkOf(glyphs[k]));
      if (under && contrast(colour, under) < FAINTEST) continue;
      marks.glyphs.push(glyphs[k]);
      if (onPaper < PALE && onPaper >= FAINTEST) marks.pale.add(glyphs[k]);
    }
  }

  /** Undefined on a picture, a gradient or a shape whose extent is not known. */
  #colourUnder(box: Box): string | undefined {
    const [x, y] = [midX(box), midY(box)];
    const under = this.#backgrounds.findLast(({ x0, y0, x1, y1 }) =>
      x >= x0 && x <= x1 && y >= y0 && y <= y1
    );
    return under ? under.colour : WHITE;
  }

  image(op: number, _args: unknown, state: GraphicsState): void {
    if (fillAlpha(state) < FAINTEST) return;
    const box = moved(UNIT, state.matrix);
    if (isThin(box)) this.#add(this.marks.rules, box, state);
    else if (op !== OP.skippedImage || Math.min(width(box), height(box)) > 4) {
      this.#add(this.marks.pictures, box, state);
      this.#addBackground(common(box, state.clip));
    }
  }

  gradient({ clip }: GraphicsState): void {
    this.#addBackground(clip);
  }

  path(paint: number, polygons: Outline, state: GraphicsState): void {
    const hasFill = isFilled(paint) && fillAlpha(state) >= FAINTEST;
    if (hasFill) this.#fill(polygons, state);
    const box = boundsOf(polygons);
    // White counts only as a rule on a dark background. On a light one it is the grid of a plot.
    const shows = (colour: string): boolean =>
      colour !== WHITE || (isThin(box) && contrast(WHITE, this.#colourUnder(box) ?? WHITE) > PALE);
    const isLine = !(hasFill && shows(state.fill));
    if (isLine && !(isStroked(paint) && strokeAlpha(state) >= FAINTEST && shows(state.stroke))) {
      return;
    }
    const isSmall = Math.max(width(box), height(box)) < LARGEST_GLYPH && !isThin(box);
    const isSlash = isLine && polygons.length === 1 && polygons[0].length === 4;
    if (isSmall && (isSlash || (!isLine && polygons.flat().length > 10))) {
      this.#add(this.marks.drawings, box, state, polygons);
    } else for (const points of polygons) this.#addPolygon(points, isLine, state);
  }

  #fill(polygons: Outline, state: GraphicsState): void {
    // Of several polygons, one may be a hole in another.
    const isSolid = polygons.length === 1 && isRectangle(polygons[0]) && state.isClipExact &&
      fillAlpha(state) > 1 - FAINTEST && !isBlended(state) && state.fill !== PATTERN;
    for (const points of polygons) {
      const box = common(boundsOf([points]), state.clip);
      if (!(Math.min(width(box), height(box)) > SMALLEST_BACKGROUND)) continue;
      if (isSolid) this.#cover(box);
      const { shadings } = this.marks;
      if (isSolid && shadings.length < MOST_BACKGROUNDS) shadings.push(box);
      if (isSolid || state.fill !== WHITE) {
        this.#addBackground({ ...box, colour: isSolid ? state.fill : undefined });
      }
    }
  }

  #addBackground(background: Background): void {
    const all = this.#backgrounds;
    this.#backgroundColours.add(background.colour);
    if (all.push(background) > MOST_BACKGROUNDS) all.splice(0, MOST_BACKGROUNDS / 2);
  }

  /** Removes the glyphs and rules that an opaque rectangle hides. */
  #cover(box: Box): void {
    const { glyphs, rules } = this.marks;
    if ((this.#coverTests += glyphs.length + rules.length) > MOST_COVER_TESTS) return;
    const { x0, y0, x1, y1 } = box;
    removeWhere(glyphs, (placed) => {
      const { x, y } = placed;
      if (y < y0 - 10 || y > y1 + 10 || x < x0 - 10 || x > x1 + 10) return false;
      const ink = inkOf(placed);
      return area(common(ink, box)) > 0.75 * area(ink);
    });
    // The shading of a table's cell reaches to the middle of the rules around it.
    removeWhere(
      rules,
      (rule) =>
        width(rule) > height(rule)
          ? rule.x0 >= x0 && rule.x1 <= x1 && rule.y0 > y0 + 1 && rule.y1 < y1 - 1
          : rule.y0 >= y0 && rule.y1 <= y1 && rule.x0 > x0 + 1 && rule.x1 < x1 - 1,
    );
  }

  #addPolygon(points: readonly number[], isLine: boolean, state: GraphicsState): void {
    const { rules, drawings } = this.marks;
    const whole = boundsOf([points]);
    if (!isLine && isThin(whole)) return this.#add(rules, whole, state);
    if (points.length > 2 * MOST_CORNERS) return this.#add(drawings, whole, state);
    const slanted: Box[] = [];
    for (let k = 0; k + 4 <= points.length; k += 2) {
      const side = boundsOf([points.slice(k, k + 4)]);
      const long = Math.max(width(side), height(side));
      if (Math.min(width(side), height(side)) > 0.01 * long + 0.02) slanted.push(side);
      else if (isLine && long > 1) this.#add(rules, side, state);
    }
    if (slanted.length > 0) this.#add(drawings, hull(slanted), state);
  }

  #add(list: Drawing[], box: Box, { clip }: GraphicsState, outline?: Outline): void {
    const seen = common(box, clip);
    if (!(width(seen) >= 0 && height(seen) >= 0)) return;
    if (list.length < MOST_SEPARATE) return void list.push(outline ? { ...seen, outline } : seen);
    const { drawings } = this.marks;
    const cell = (Math.floor(midX(seen) / CELL) & 255) << 8 | Math.floor(midY(seen) / CELL) & 255;
    const at = this.#merged.get(cell);
    if (at === undefined) this.#merged.set(cell, drawings.push(seen) - 1);
    else drawings[at] = hull([drawings[at], seen]);
  }
}
