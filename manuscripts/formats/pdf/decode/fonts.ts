import { cached } from "../../../../numerics/memo.ts";
import { type Box, composed, IDENTITY, type Matrix } from "../geometry.ts";
import { boundsOf, flattened, type Outline } from "./outline.ts";
import { type DecodedFont, type DecodedGlyph, type Decoder, OP, type Operators } from "./pdfjs.ts";

/** One glyph of a font, however often it is used. Lengths are in units of the font's size. */
export interface Glyph {
  readonly code: number;
  /** What the font's map says that it is. */
  readonly mapped: string;
  readonly advance: number;
  /** Upright, with y rising. Absent if the font is not in the file, and empty for a space. */
  readonly outline?: Outline;
  readonly ink?: Box;
}

export interface Font extends DecodedFont {
  readonly glyphs: Map<number, Glyph>;
}

/** Stands for text in a font that could not be loaded. */
export const LOST_GLYPH: Glyph = { code: -1, mapped: "", advance: 0.5 };

const UNIT_SQUARE = [0, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1];

function drawn({ fnArray, argsArray }: Operators, start: Matrix): Outline {
  const stack = [start];
  return fnArray.flatMap((op, k) => {
    if (op === OP.save) stack.push(stack.at(-1)!);
    else if (op === OP.restore && stack.length > 1) stack.pop();
    else if (op === OP.transform) stack.push(composed(stack.pop()!, argsArray[k]));
    else if (op === OP.path && argsArray[k][0] !== OP.endPath) {
      return flattened(argsArray[k][1][0] ?? [], stack.at(-1)!);
    } else if (op >= OP.imageMask && op <= OP.solidMask) {
      return flattened(UNIT_SQUARE, stack.at(-1)!);
    }
    return [];
  });
}

/** The fonts of a document, with the glyphs that its pages use. */
export class FontCache {
  readonly fonts = new Map<string, Font>();
  readonly #decoder: Decoder;

  constructor(decoder: Decoder) {
    this.#decoder = decoder;
  }

  font(id: string): Font | undefined {
    const decoded = this.#decoder.fonts.get(id);
    return decoded && cached(this.fonts, id, () => ({ ...decoded, glyphs: new Map() }));
  }

  /** Type 3 glyphs are often drawn upside down, and then set by a matrix that `isMirrored`. */
  glyph(id: string, font: Font, decoded: DecodedGlyph, isMirrored: boolean): Glyph {
    const { originalCharCode: code, unicode: mapped } = decoded;
    let glyph = font.glyphs.get(code);
    if (glyph) return glyph;
    const procedure = font.procedures?.get(decoded.operatorListId!);
    const outline = procedure
      ? drawn(procedure, composed([1, 0, 0, isMirrored ? -1 : 1, 0, 0], font.matrix))
      : decoded.accent
      ? undefined
      : this.#outlineOf(id, decoded);
    const ink = outline?.length ? boundsOf(outline) : undefined;
    font.glyphs.set(
      code,
      glyph = { code, mapped, advance: decoded.width * font.matrix[0], outline, ink },
    );
    return glyph;
  }

  #outlineOf(id: string, { fontChar, isInFont }: DecodedGlyph): Outline | undefined {
    const path = this.#decoder.outline(id, fontChar);
    // pdf.js drops empty glyphs from a font, and gives the missing-glyph box in their place.
    return path && (isInFont ? flattened(path, IDENTITY) : []);
  }
}
