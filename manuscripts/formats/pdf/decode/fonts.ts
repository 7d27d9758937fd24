import { cached } from "../../../../numerics/memo.ts";
import { type Box, composed, IDENTITY, type Matrix } from "../geometry.ts";
import { boundsOf, flattened, type Outline } from "./outline.ts";
import { type DecodedFont, type DecodedGlyph, type Decoder, OP, type Operators } from "./pdfjs.ts";

/** One glyph of a font, however often it is used. Lengths are in units of the font's size. */
export interface Face {
  readonly code: number;
  /** What the font's map says that it is. */
  readonly mapped: string;
  readonly advance: number;
  /** Upright, with y rising. Absent if the font is not in the file, and empty for a space. */
  readonly outline?: Outline;
  readonly ink?: Box;
}

export interface Font extends DecodedFont {
  readonly faces: Map<number, Face>;
}

/** Stands for text in a font that could not be loaded. */
export const LOST_FACE: Face = { code: -1, mapped: "", advance: 0.5 };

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
export class Typecase {
  readonly fonts = new Map<string, Font>();
  readonly #decoder: Decoder;

  constructor(decoder: Decoder) {
    this.#decoder = decoder;
  }

  font(id: string): Font | undefined {
    const decoded = this.#decoder.fonts.get(id);
    return decoded && cached(this.fonts, id, () => ({ ...decoded, faces: new Map() }));
  }

  /** Type 3 glyphs are often drawn upside down, and then set by a matrix that `isMirrored`. */
  face(id: string, font: Font, glyph: DecodedGlyph, isMirrored: boolean): Face {
    const { originalCharCode: code, unicode: mapped } = glyph;
    let face = font.faces.get(code);
    if (face) return face;
    const procedure = font.procedures?.[glyph.operatorListId!];
    const path = glyph.accent ? undefined : this.#decoder.outline(id, glyph);
    const outline = procedure
      ? drawn(procedure, composed([1, 0, 0, isMirrored ? -1 : 1, 0, 0], font.matrix))
      : path && flattened(path, IDENTITY);
    const ink = outline?.length ? boundsOf(outline) : undefined;
    font.faces.set(
      code,
      face = { code, mapped, advance: glyph.width * font.matrix[0], outline, ink },
    );
    return face;
  }
}
