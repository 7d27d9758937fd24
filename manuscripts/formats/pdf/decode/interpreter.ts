// Runs a page's operators, and tells a painter what they put on the page.
import { type Box, common, composed, IDENTITY, isNear, type Matrix, moved } from "../geometry.ts";
import { type FontCache, type Glyph, LOST_GLYPH } from "./fonts.ts";
import { type GraphicsState, INITIAL_STATE, updateState } from "./graphics_state.ts";
import { isShown } from "./layers.ts";
import { boundsOf, flattened, isRectangle, type Outline } from "./outline.ts";
import { type DecodedGlyph, OP, type Operands, type Operators } from "./pdfjs.ts";

/** A glyph at its place on the page. `axes` take its own x and y to the page's. */
export interface PlacedGlyph {
  readonly glyph: Glyph;
  readonly axes: Matrix;
  readonly x: number;
  readonly y: number;
}

/** Is given a page's content in painting order, without hidden layers and clipped glyphs. */
export interface Painter {
  text(glyphs: readonly PlacedGlyph[], state: GraphicsState): void;
  path(paint: number, polygons: Outline, state: GraphicsState): void;
  image(op: number, args: Operands, state: GraphicsState): void;
  /** A gradient that fills the clipping path. */
  gradient(state: GraphicsState): void;
}

export const isFilled = (paint: number): boolean => paint >= OP.fill && paint < OP.endPath;
export const isStroked = (paint: number): boolean =>
  paint !== OP.fill && paint !== OP.evenOddFill && paint !== OP.endPath;

export function inkOf({ glyph, axes, x, y }: PlacedGlyph): Box {
  const ink = glyph.ink ?? { x0: 0, y0: 0, x1: glyph.advance, y1: 0.6 };
  return moved(ink, [axes[0], axes[1], axes[2], axes[3], x, y]);
}

/** These may stand between a picture and its transform. */
const SILENT: readonly number[] = [
  OP.dependency,
  OP.graphicsState,
  OP.beginMarked,
  OP.beginMarkedWith,
  OP.endMarked,
];

/** The tag of the list that odecheck adds to a marked PDF. It is no part of the paper. */
export const OWN_CONTENT = "Odecheck";

export class PageInterpreter {
  readonly #fonts: FontCache;
  readonly #hiddenLayers: ReadonlySet<string>;
  readonly #painter: Painter;
  readonly #saved: GraphicsState[] = [];
  /** For each open section of marked content, whether it is hidden. */
  readonly #hidden: boolean[] = [];
  #state = { ...INITIAL_STATE };
  #line = IDENTITY;
  #advance = 0;
  #previous = 0;
  #clips = false;

  constructor(fonts: FontCache, hiddenLayers: ReadonlySet<string>, painter: Painter) {
    this.#fonts = fonts;
    this.#hiddenLayers = hiddenLayers;
    this.#painter = painter;
  }

  run({ fnArray, argsArray }: Operators): void {
    for (let k = 0; k < fnArray.length; k++) {
      this.#apply(fnArray[k], argsArray[k]);
      if (!SILENT.includes(fnArray[k])) this.#previous = fnArray[k];
    }
  }

  /** Undefined while content is hidden. */
  get #output(): Painter | undefined {
    return this.#hidden.at(-1) || this.#state.isInMask ? undefined : this.#painter;
  }

  #apply(op: number, args: Operands): void {
    const state = this.#state;
    switch (op) {
      case OP.showText:
        return this.#show(args[0]);
      case OP.path:
        return this.#path(args[0], flattened(args[1][0] ?? [], state.matrix));
      case OP.gradient:
        return this.#output?.gradient(state);
      case OP.imageMask:
      case OP.image:
      case OP.inlineImage:
      case OP.solidMask:
        return this.#output?.image(op, args ?? [], state);
      case OP.save:
      case OP.beginForm:
      case OP.beginGroup:
        this.#saved.push({ ...state });
        return updateState(state, op, args);
      case OP.restore:
      case OP.endForm:
      case OP.endGroup:
        // Of a picture that was not decoded, only its transform is left.
        if (this.#previous === OP.transform) this.#output?.image(OP.skippedImage, [], state);
        return void (this.#state = this.#saved.pop() ?? state);
      case OP.clip:
      case OP.evenOddClip:
        return void (this.#clips = true);
      case OP.beginMarked:
      case OP.beginMarkedWith:
        return void this.#hidden.push(
          this.#hidden.at(-1) || args[0]?.name === OWN_CONTENT ||
            (args[0] === "OC" && !isShown(args[1] ?? {}, this.#hiddenLayers)),
        );
      case OP.endMarked:
        return void this.#hidden.pop();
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
      default:
        updateState(state, op, args);
    }
  }

  #startLine(matrix: Matrix): void {
    this.#line = matrix;
    this.#advance = 0;
  }

  #path(paint: number, polygons: Outline): void {
    const state = this.#state;
    if (paint !== OP.endPath && polygons.length > 0) this.#output?.path(paint, polygons, state);
    if (this.#clips && polygons.length > 0) {
      state.clip = common(state.clip, boundsOf(polygons));
      state.isClipExact &&= polygons.length === 1 && isRectangle(polygons[0]);
    }
    this.#clips = false;
  }

  #show(items: readonly (DecodedGlyph | number)[]): void {
    const { font: id, size, clip, rise, charSpacing, wordSpacing } = this.#state;
    const { 0: a, 1: b, 2: c, 3: d, 4: e, 5: f } = composed(this.#state.matrix, this.#line);
    const font = this.#fonts.font(id);
    const stretch = this.#state.stretch / 100;
    const isMirrored = font?.procedures !== undefined && a * d < b * c;
    const up = isMirrored ? -size : size;
    const axes = [a * size * stretch, b * size * stretch, c * up, d * up, 0, 0];
    const visible: PlacedGlyph[] = [];
    const place = (glyph: Glyph): void => {
      const x = a * this.#advance + c * rise + e;
      const y = b * this.#advance + d * rise + f;
      const placed = { glyph, axes, x, y };
      const startsInside = x >= clip.x0 && x <= clip.x1 && y >= clip.y0 && y <= clip.y1;
      if (startsInside || isNear(clip, inkOf(placed))) visible.push(placed);
    };
    if (!font) place(LOST_GLYPH);
    for (let k = 0; font && k < items.length; k++) {
      const item = items[k];
      if (typeof item === "number") {
        this.#advance -= item * size * stretch / 1000;
        continue;
      }
      const glyph = this.#fonts.glyph(id, font, item, isMirrored);
      place(glyph);
      this.#advance += (glyph.advance * size + charSpacing + (item.isSpace ? wordSpacing : 0)) *
        stretch;
    }
    this.#output?.text(visible, this.#state);
  }
}
