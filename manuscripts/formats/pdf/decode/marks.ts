// From a page's operators to what they put on it, in the page's own coordinates.
import { type Face, LOST_FACE, type Typecase } from "./fonts.ts";
import {
  type Box,
  common,
  composed,
  height,
  holdsCentre,
  hull,
  IDENTITY,
  isNear,
  type Matrix,
  moved,
  width,
} from "../geometry.ts";
import { boundsOf, flattened, type Outline } from "./outline.ts";
import { type DecodedGlyph, OP, type Operands, type Operators } from "./pdfjs.ts";

/** A glyph where it is set. `axes` take its own x and y to the page's. */
export interface Stamp {
  readonly face: Face;
  readonly axes: Matrix;
  readonly x: number;
  readonly y: number;
}

/** One as small as a glyph keeps its outline: some programs draw letters, dots and slashes. */
export interface Drawing extends Box {
  readonly outline?: Outline;
}

export interface Marks {
  readonly stamps: Stamp[];
  /** Text that is not painted, as a scanner's program lays it over the picture of a page. */
  readonly unpainted: Stamp[];
  /** Thin lines, level or upright. */
  readonly rules: Box[];
  /** Curves and slanted lines. */
  readonly drawings: Drawing[];
  readonly pictures: Box[];
}

const THICKEST_RULE = 2.5;
/** A path with more corners is a plotted curve, whatever their directions. */
const MOST_CORNERS = 24;
const LARGEST_GLYPH = 16;
const UNIT: Box = { x0: 0, y0: 0, x1: 1, y1: 1 };
const WHITE = "#ffffff";
const UNPAINTED_MODES = [3, 7];
/** These may stand between a picture and its transform. */
const SILENT: readonly number[] = [
  OP.dependency,
  OP.graphicsState,
  OP.beginMarked,
  OP.beginMarkedWith,
  OP.endMarked,
];

const START = {
  matrix: IDENTITY,
  clip: { x0: -1e6, y0: -1e6, x1: 1e6, y1: 1e6 },
  fill: "",
  stroke: "",
  lineWidth: 1,
  dashes: [] as number[],
  fillOpacity: 1,
  font: "",
  size: 0,
  mode: 0,
  charSpacing: 0,
  wordSpacing: 0,
  stretch: 100,
  leading: 0,
  rise: 0,
};

export type GraphicsState = typeof START;

/** Is told of all that is put on a page, in its order. */
export interface Painter {
  glyph(stamp: Stamp, state: GraphicsState): void;
  path(paint: number, path: ArrayLike<number>, state: GraphicsState): void;
  image(op: number, args: Operands, state: GraphicsState): void;
}

const SETTINGS: Readonly<Record<number, keyof typeof START>> = {
  [OP.fillColour]: "fill",
  [OP.strokeColour]: "stroke",
  [OP.lineWidth]: "lineWidth",
  [OP.dashes]: "dashes",
  [OP.textMode]: "mode",
  [OP.charSpacing]: "charSpacing",
  [OP.wordSpacing]: "wordSpacing",
  [OP.horizontalScale]: "stretch",
  [OP.leading]: "leading",
  [OP.rise]: "rise",
};

const isThin = (box: Box): boolean =>
  Math.min(width(box), height(box)) <=
    Math.min(THICKEST_RULE, Math.max(width(box), height(box)) / 2.5);

/** Follows the graphics state through one page. */
export class MarkReader {
  readonly marks: Marks = { stamps: [], unpainted: [], rules: [], drawings: [], pictures: [] };
  readonly #typecase: Typecase;
  readonly #painter?: Painter;
  readonly #saved: GraphicsState[] = [];
  /** Where something other than white was painted, on which white text can be seen. */
  readonly #tinted: Box[] = [];
  #state = { ...START };
  #line = IDENTITY;
  #advance = 0;
  #previous = 0;
  #clips = false;

  constructor(typecase: Typecase, painter?: Painter) {
    this.#painter = painter;
    this.#typecase = typecase;
  }

  take({ fnArray, argsArray }: Operators): void {
    for (let k = 0; k < fnArray.length; k++) {
      this.#apply(fnArray[k], argsArray[k]);
      if (!SILENT.includes(fnArray[k])) this.#previous = fnArray[k];
    }
  }

  #apply(op: number, args: Operands): void {
    const state = this.#state;
    switch (op) {
      case OP.showText:
        return this.#show(args[0]);
      case OP.fillPattern:
        return void (this.#painter && (state.fill = "pattern"));
      case OP.path:
        this.#painter?.path(args[0], args[1][0] ?? [], state);
        return this.#path(args[0], args[1][0] ?? []);
      case OP.beginForm:
        this.#saved.push({ ...state });
        state.matrix = composed(state.matrix, args[0] ?? IDENTITY);
        if (args[1]) state.clip = common(state.clip, moved(boundsOf([args[1]]), state.matrix));
        return;
      case OP.save:
        return void this.#saved.push({ ...state });
      case OP.restore:
      case OP.endForm:
        // Of a picture that was not decoded, only its transform is left.
        if (this.#previous === OP.transform) this.#image(false);
        return void (this.#state = this.#saved.pop() ?? state);
      case OP.transform:
        return void (state.matrix = composed(state.matrix, args));
      case OP.clip:
      case OP.evenOddClip:
        return void (this.#clips = true);
      case OP.graphicsState:
        for (const [key, value] of args[0]) {
          if (key === "Font") this.#apply(OP.font, value);
          else if (key === "LW") state.lineWidth = value;
          else if (key === "ca") state.fillOpacity = value;
        }
        return;
      case OP.font:
        return void ([state.font, state.size] = args);
      case OP.beginText:
        return this.#startLine(IDENTITY);
      case OP.textMatrix:
        return this.#startLine([...args[0]]);
      case OP.moveTextAndLead:
      case OP.moveText:
        if (op === OP.moveTextAndLead) state.leading = -args[1];
        return this.#startLine(composed(this.#line, [1, 0, 0, 1, args[0], args[1]]));
      case OP.nextLine:
        return this.#apply(OP.moveText, [0, -state.leading]);
      case OP.imageMask:
      case OP.image:
      case OP.inlineImage:
      case OP.solidMask:
        this.#painter?.image(op, args ?? [], state);
        return this.#image(true);
      default:
        if (SETTINGS[op]) Reflect.set(state, SETTINGS[op], args[0]);
    }
  }

  #startLine(matrix: Matrix): void {
    this.#line = matrix;
    this.#advance = 0;
  }

  #add(list: Drawing[], box: Drawing): void {
    const seen = common(box, this.#state.clip);
    if (!(width(seen) >= 0 && height(seen) >= 0)) return;
    list.push(box.outline ? { ...seen, outline: box.outline } : seen);
  }

  #image(isDecoded: boolean): void {
    const box = moved(UNIT, this.#state.matrix);
    if (isThin(box)) this.#add(this.marks.rules, box);
    else if (isDecoded || Math.min(width(box), height(box)) > 4) {
      this.#add(this.marks.pictures, box);
      this.#add(this.#tinted, box);
    }
  }

  #path(paint: number, path: ArrayLike<number>): void {
    const state = this.#state;
    const polygons = flattened(path, state.matrix);
    const isStroked = paint === OP.stroke || paint === OP.closeStroke ||
      (paint > OP.closeStroke + 2 && state.fill === WHITE);
    if (paint !== OP.endPath && (isStroked ? state.stroke : state.fill) !== WHITE) {
      const box = boundsOf(polygons);
      const isSmall = Math.max(width(box), height(box)) < LARGEST_GLYPH && !isThin(box);
      const isSlash = isStroked && polygons.length === 1 && polygons[0].length === 4;
      if (isSmall && (isSlash || (!isStroked && polygons.flat().length > 10))) {
        this.#add(this.marks.drawings, { ...box, outline: polygons });
      } else for (const points of polygons) this.#paint(points, isStroked);
    }
    if (this.#clips && polygons.length > 0) state.clip = common(state.clip, boundsOf(polygons));
    this.#clips = false;
  }

  #paint(points: readonly number[], isStroked: boolean): void {
    const { rules, drawings } = this.marks;
    const whole = boundsOf([points]);
    if (!isStroked && isThin(whole)) return this.#add(rules, whole);
    if (!isStroked) this.#add(this.#tinted, whole);
    if (points.length > 2 * MOST_CORNERS) return this.#add(drawings, whole);
    const slanted: Box[] = [];
    for (let k = 0; k + 4 <= points.length; k += 2) {
      const side = boundsOf([points.slice(k, k + 4)]);
      const long = Math.max(width(side), height(side));
      if (Math.min(width(side), height(side)) > 0.01 * long + 0.02) slanted.push(side);
      else if (isStroked && long > 1) this.#add(rules, side);
    }
    if (slanted.length > 0) this.#add(drawings, hull(slanted));
  }

  #show(glyphs: readonly (DecodedGlyph | number)[]): void {
    const { font: id, size, mode, fill, clip, rise, charSpacing, wordSpacing } = this.#state;
    const { 0: a, 1: b, 2: c, 3: d, 4: e, 5: f } = composed(this.#state.matrix, this.#line);
    const [font, stretch] = [this.#typecase.font(id), this.#state.stretch / 100];
    const isMirrored = font?.procedures !== undefined && a * d < b * c;
    const up = isMirrored ? -size : size;
    const axes = [a * size * stretch, b * size * stretch, c * up, d * up, 0, 0];
    const list = UNPAINTED_MODES.includes(mode) ? this.marks.unpainted : this.marks.stamps;
    const stamp = (face: Face): void => {
      const x = a * this.#advance + c * rise + e;
      const y = b * this.#advance + d * rise + f;
      const isSeen = (x >= clip.x0 && x <= clip.x1 && y >= clip.y0 && y <= clip.y1 ||
        isNear(clip, moved(face.ink ?? UNIT, [...axes.slice(0, 4), x, y]))) &&
        (fill !== WHITE || mode !== 0 ||
          this.#tinted.slice(-200).some((box) => holdsCentre(box, { x0: x, y0: y, x1: x, y1: y })));
      if (isSeen) list.push({ face, axes, x, y });
      if (isSeen && list === this.marks.stamps) this.#painter?.glyph(list.at(-1)!, this.#state);
    };
    if (!font) return stamp(LOST_FACE);
    for (let k = 0; k < glyphs.length; k++) {
      const glyph = glyphs[k];
      if (typeof glyph === "number") {
        this.#advance -= glyph * size * stretch / 1000;
        continue;
      }
      const face = this.#typecase.face(id, font, glyph, isMirrored);
      stamp(face);
      this.#advance += (face.advance * size + charSpacing + (glyph.isSpace ? wordSpacing : 0)) *
        stretch;
    }
  }
}
