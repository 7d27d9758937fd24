// A PDF's pages as SVG, for showing them. Checking never comes here.
import { cached } from "../../../../numerics/memo.ts";
import { DOCUMENT_LIMITS } from "../../../blocks.ts";
import { type Bitmap, pngOf } from "./bitmaps.ts";
import { type Face, Typecase } from "../decode/fonts.ts";
import { type Box, composed, height, type Matrix, moved, width } from "../geometry.ts";
import { type GraphicsState, MarkReader, type Painter, type Stamp } from "../decode/marks.ts";
import { flattened, type Outline } from "../decode/outline.ts";
import { Decoder, OP, type Operands } from "../decode/pdfjs.ts";

export interface PaintedPage {
  readonly width: number;
  readonly height: number;
  /** From the page's own coordinates to those of the picture. */
  readonly upright: Matrix;
  /** Empty if the page is damaged. */
  readonly svg: string;
}

const PIXELS_PER_POINT = 2;
/** Past so many characters of one page, a plot's further points are left out. */
const MOST_DRAWN = 3e6;
const [FILL, EVEN_ODD_FILL] = [22, 23];

const short = (value: number): number => Math.round(value * 100) / 100 || 0;
const colourOf = (colour: string): string =>
  /^#[\da-f]{6}$/.test(colour) ? colour : colour ? "#ccc" : "#000";

function pathOf(outline: Outline, scale: number): string {
  return outline.map((points) => {
    const whole = points.map((value) => Math.round(value * scale) || 0);
    const steps = whole.slice(2).map((value, k) => value - whole[k]);
    return `M${whole[0]} ${whole[1]}l${steps.join(" ").replaceAll(" -", "-")}`;
  }).join("");
}

class SvgPainter implements Painter {
  readonly #decoder: Decoder;
  readonly #fontOf: (id: string) => string;
  readonly #parts: (string | (() => Promise<string>))[] = [];
  readonly #faces = new Map<Face, number>();
  readonly #clips = new Map<string, number>();
  /** The opening tag of the run of glyphs that is being set. */
  #run = "";
  #drawn = 0;

  constructor(decoder: Decoder) {
    this.#decoder = decoder;
    this.#fontOf = (id) => decoder.fonts.get(id)?.name ?? "";
  }

  #within(opening: string): void {
    if (opening === this.#run) return;
    this.#parts.push(`${this.#run && "</g>"}${opening}`);
    this.#run = opening;
  }

  #clipped({ clip }: GraphicsState): void {
    const box = `x="${short(clip.x0)}" y="${short(clip.y0)}" width="${
      short(Math.max(0, width(clip)))
    }" height="${short(Math.max(0, height(clip)))}"`;
    this.#within(
      width(clip) > 1e5
        ? ""
        : `<g clip-path="url(#c${cached(this.#clips, box, () => this.#clips.size)})">`,
    );
  }

  glyph(
    { face, axes: [a, b, c, d], x, y }: Stamp,
    { fill, font, fillOpacity }: GraphicsState,
  ): void {
    const size = a * d - b * c;
    if (!size || face.outline?.length === 0) return;
    // In thousandths of the font's own size, so that a whole run shares one transform.
    const [u, v] = [d * x - c * y, a * y - b * x].map((value) => Math.round(1000 * value / size));
    const matrix = [a, b, c, d].map((value) => Number((value / 1000).toPrecision(7)));
    this.#within(
      `<g transform="matrix(${matrix} 0 0)" fill="${colourOf(fill)}"${
        fillOpacity < 1 ? ` opacity="${short(fillOpacity)}"` : ""
      }>`,
    );
    if (face.outline) {
      this.#parts.push(
        `<use href="#g${cached(this.#faces, face, () => this.#faces.size)}" x="${u}" y="${v}"/>`,
      );
      return;
    }
    const name = this.#fontOf(font);
    const family = /courier|mono/i.test(name)
      ? "monospace"
      : /arial|helvet|sans|calibri/i.test(name)
      ? "Arial,sans-serif"
      : "Times New Roman,Times,serif";
    const text = [...face.mapped.replace(/[\p{C}\s]/gu, "")].map((one) =>
      `&#${one.codePointAt(0)};`
    ).join("");
    const style = `${/ital|obliq/i.test(name) ? "italic " : ""}${
      /bold/i.test(name) ? "bold " : ""
    }1000px ${family}`;
    if (text) {
      this.#parts.push(
        `<text x="${u}" y="${-v}" transform="scale(1 -1)" style="font:${style}">${text}</text>`,
      );
    }
  }

  path(paint: number, path: ArrayLike<number>, state: GraphicsState): void {
    if (paint === OP.endPath || this.#drawn > MOST_DRAWN) return;
    const [a, b, c, d] = state.matrix;
    const scale = 50 * Math.sqrt(Math.abs(a * d - b * c));
    const fill = paint < FILL
      ? 'fill="none"'
      : `fill="${colourOf(state.fill)}" fill-opacity="${short(state.fillOpacity)}"${
        paint % 2 ? ' fill-rule="evenodd"' : ""
      }`;
    const dashes = state.dashes.length > 0
      ? ` stroke-dasharray="${state.dashes.map((dash) => short(dash * scale))}"`
      : "";
    const stroke = paint === FILL || paint === EVEN_ODD_FILL
      ? ""
      : ` stroke="${colourOf(state.stroke)}" stroke-width="${
        short(Math.max(12, state.lineWidth * scale))
      }" stroke-linejoin="round"${dashes}`;
    const text = `<path transform="scale(.02)" d="${
      pathOf(flattened(path, state.matrix), 50)
    }" ${fill}${stroke}/>`;
    this.#drawn += text.length;
    this.#clipped(state);
    this.#parts.push(text);
  }

  image(op: number, [source]: Operands, state: GraphicsState): void {
    const { matrix, fill } = state;
    const place = `transform="matrix(${
      composed(matrix, [1, 0, 0, -1, 0, 1]).map((value) => Number(value) || 0)
    })" width="1" height="1"`;
    this.#clipped(state);
    this.#parts.push(async () => {
      if (op === OP.solidMask) return `<rect ${place} fill="${colourOf(fill)}"/>`;
      const id = typeof source === "string" ? source : source?.data;
      const bitmap: Bitmap | undefined = typeof id === "string"
        ? await this.#decoder.picture(id)
        : source;
      return bitmap?.data
        ? `<image ${place} preserveAspectRatio="none" href="${
          pngOf(bitmap, PIXELS_PER_POINT * Math.hypot(matrix[0], matrix[1]))
        }"/>`
        : `<rect ${place} fill="#eee"/>`;
    });
  }

  async svg(size: Box, upright: Matrix): Promise<string> {
    this.#within("");
    let body = "";
    for (const part of this.#parts) body += typeof part === "string" ? part : await part();
    const shapes = [
      ...[...this.#faces].map(([{ outline }, k]) =>
        `<path id="g${k}" d="${pathOf(outline!, 1000)}"/>`
      ),
      ...[...this.#clips].map(([box, k]) => `<clipPath id="c${k}"><rect ${box}/></clipPath>`),
    ];
    return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width(size)} ${
      height(size)
    }"><defs>${shapes.join("")}</defs><g transform="matrix(${upright})">${body}</g></svg>`;
  }
}

/** For a PDF that was read before, and so is within the limits. */
export async function paintedPages(
  bytes: Uint8Array,
  onProgress?: (share: number) => void,
): Promise<PaintedPage[]> {
  const decoder = new Decoder();
  const [typecase, pages] = [new Typecase(decoder), [] as PaintedPage[]];
  try {
    for (let index = 0, count = await decoder.open(bytes, true); index < count; index++) {
      onProgress?.(index / count);
      const painter = new SvgPainter(decoder);
      const reader = new MarkReader(typecase, painter);
      let operators = 0;
      try {
        const { view, quarterTurns } = await decoder.page(index, (chunk) => {
          if ((operators += chunk.fnArray.length) < DOCUMENT_LIMITS.pageOperators) {
            reader.take(chunk);
          }
        });
        const turned = [[1, 0, 0, -1], [0, 1, 1, 0], [-1, 0, 0, 1], [0, -1, -1, 0]][quarterTurns];
        const size = moved(view, [...turned, 0, 0]);
        const upright = [...turned, -size.x0, -size.y0];
        pages.push({
          width: width(size),
          height: height(size),
          upright,
          svg: await painter.svg(size, upright),
        });
      } catch {
        // Reading has listed it, with the cause.
        pages.push({ width: 595, height: 200, upright: [1, 0, 0, -1, 0, 842], svg: "" });
      }
    }
  } finally {
    decoder.close();
  }
  return pages;
}
