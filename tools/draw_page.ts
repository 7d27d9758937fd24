// Draws a page of a PDF as it was read: its marks on the left, and the blocks found there on the right.
import { parseArgs } from "node:util";
import { inputPaths, userPath } from "../api/files/disk.ts";
import { toPng } from "../cli/png.ts";
import { OutputFile } from "../cli/output_file.ts";
import { type Block, UNKNOWN } from "../manuscripts/blocks.ts";
import { type Box, composed, height, moved, width } from "../manuscripts/formats/pdf/geometry.ts";
import { transformed } from "../manuscripts/formats/pdf/decode/outline.ts";
import { pagesOf } from "../manuscripts/formats/pdf/pages.ts";
import { blocksIn } from "../manuscripts/formats/pdf/pdf.ts";
import { markup } from "../reports/html.ts";

const COLOURS = {
  paragraph: "#1f77b4",
  heading: "#9467bd",
  formula: "#2ca02c",
  table: "#ff7f0e",
  unread: "#d62728",
};
const [FONT_SIZE, LINE_LENGTH] = [6, 170];

const rowsOf = (block: Block): string[] =>
  block.kind === "table"
    ? [block.text, ...block.grid.map((row) => row.map(({ text }) => text).join(" │ "))]
    : block.text.split("\n");

async function drawing(name: string, number: number): Promise<string> {
  const document = {
    name,
    bytes: Deno.readFileSync(userPath(name)),
    include: () => new Uint8Array(),
  };
  const [{ pages, known }, blocks] = [await pagesOf(document), await blocksIn(document)];
  const { view, marks, fault } = pages[number - 1] ?? { fault: `it has ${pages.length} pages` };
  if (!view || !marks) throw new Error(`${name}: page ${number} cannot be drawn: ${fault}.`);
  const upright = [1, 0, 0, -1, -view.x0, view.y1];
  const rectangle = (given: Box, style: string): string => {
    const box = moved(given, upright);
    return `<rect x="${box.x0}" y="${box.y0}" width="${width(box) || 0.4}" height="${
      height(box) || 0.4
    }" ${style}/>`;
  };
  const parts = [
    ...[...marks.pictures, ...marks.drawings.slice(0, 5000)].map((box) =>
      rectangle(box, 'fill="#eee"')
    ),
    ...marks.rules.map((box) => rectangle(box, "")),
    ...marks.glyphs.map(({ glyph, axes, x, y }) => {
      const [matrix, text] = [
        composed(upright, [...axes.slice(0, 4), x, y]),
        known.get(glyph)?.text ?? UNKNOWN,
      ];
      const path = transformed(glyph.outline ?? [], matrix).map((points) => `M${points.join(" ")}Z`)
        .join("");
      return text && glyph.outline
        ? `<path d="${path}" fill="${text === UNKNOWN ? COLOURS.unread : "black"}"/>`
        : markup`<text transform="matrix(${
          composed(matrix, [0.085, 0, 0, -0.1, 0, 0]).join()
        })" font-size="10">${text}</text>`.text;
    }),
  ];
  let y = 0;
  for (const block of blocks) {
    const cells = block.kind === "table" ? block.grid.flat() : undefined;
    const places = (cells ??
      [...block.text.matchAll(/\$[^$]*\$|\S+/g)].map(({ 0: text, index }) => ({
        text,
        offset: index,
      })))
      .flatMap(({ text, offset }) => text ? block.placeAt(offset, text.length) : []).filter((
        { page },
      ) => page === number);
    if (places.length === 0) continue;
    for (const { box: [x0, y0, x1, y1] = [0, 0, 0, 0] } of places) {
      parts.push(rectangle({ x0, y0, x1, y1 }, `fill="${COLOURS[block.kind]}" fill-opacity="0.2"`));
    }
    for (
      const line of rowsOf(block).flatMap((row) =>
        row.match(new RegExp(`.{1,${LINE_LENGTH}}`, "gu")) ?? []
      )
    ) {
      y += 1.3 * FONT_SIZE;
      parts.push(
        markup`<text x="${width(view)}" y="${y}" fill="${COLOURS[block.kind]}">${line}</text>`.text,
      );
    }
    y += FONT_SIZE;
  }
  const size = `width="${width(view) + 0.56 * FONT_SIZE * LINE_LENGTH}" height="${
    Math.max(y, height(view))
  }"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="DejaVu Sans" font-size="${FONT_SIZE}">` +
    `<rect ${size} fill="white"/>${parts.join("")}</svg>`;
}

try {
  const { positionals: [name, page], values: { out, force = false } } = parseArgs({
    allowPositionals: true,
    options: { out: { type: "string" }, force: { type: "boolean" } },
  });
  if (!out || !/^\d+$/.test(page ?? "")) {
    throw new Error("Usage: deno task draw PAPER.pdf PAGE --out FILE.png");
  }
  inputPaths.add(userPath(name));
  new OutputFile(out, "--out", force).write(await toPng(await drawing(name, Number(page))));
  console.log(out);
} catch (error) {
  console.error((error as Error).message);
  Deno.exitCode = 2;
}
