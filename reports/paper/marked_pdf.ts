// The same PDF with a numbered mark on each finding and query, and a list of them at the end. The
// marks are annotations, so its own pages are not touched.
import type { PDFDocument, PDFPage } from "npm:@cantoo/pdf-lib@2.11.1";
import { MARKER } from "../../figures/marker.ts";
import { type Coverage, describeCoverage, remarksIn } from "../coverage.ts";
import { type Kind, remarkText } from "../remarks.ts";
import { annotate, replaceMarks } from "./pdf_annotations.ts";
import { CURVES_NOTE } from "./curves.ts";
import { addCurves } from "./pdf_curves.ts";
import { addList, type Fonts } from "./pdf_list.ts";
import { openPdf } from "./pdf_encryption.ts";

/** `dashes` are those of the frame, which tell the kinds apart without colour. */
const LOOKS: Partial<Record<Kind, { colour: number[]; dashes: string }>> = {
  differs: { colour: [1, 0.72, 0.5], dashes: "" },
  accepted: { colour: [0.88, 0.88, 0.88], dashes: "" },
  near: { colour: [1, 0.93, 0.55], dashes: "3 2" },
  query: { colour: [0.87, 0.8, 1], dashes: "1 1.5" },
};

/** The number of a mark, upright on a black label at its upper right corner. */
function addNumber(page: PDFPage, number: number, [x0, y0, x1, y1]: number[]): void {
  const [{ context }, turns] = [page.doc, (page.getRotation().angle / 90) & 3];
  const [width, height] = [3 + 4 * String(number).length, 8];
  const [x, y] = [[x1, y1], [x0, y1], [x0, y0], [x1, y0]][turns];
  const [cos, sin] = [[1, 0], [0, 1], [-1, 0], [0, -1]][turns];
  const [across, up] = turns % 2 ? [height, width] : [width, height];
  const appearance = context.stream(
    `0 g 0 0 ${width} ${height} re f 1 g BT /Digits 7 Tf 1.5 1.5 Td (${number}) Tj ET`,
    {
      Type: "XObject",
      Subtype: "Form",
      BBox: [0, 0, width, height],
      Matrix: [cos, sin, -sin, cos, 0, 0],
      Resources: {
        Font: { Digits: { Type: "Font", Subtype: "Type1", BaseFont: "Helvetica-Bold" } },
      },
    },
  );
  // It stands off the corner, so that it hides no digit.
  const [middleX, middleY] = [x + (cos - sin) * (across / 2 - 1), y + (cos + sin) * (up / 2 - 3)];
  annotate(page, `Mark ${number}`, {
    Subtype: "Stamp",
    Rect: [middleX - across / 2, middleY - up / 2, middleX + across / 2, middleY + up / 2],
    AP: { N: context.register(appearance) },
  });
}

function addMarks(document: PDFDocument, coverage: Coverage): void {
  const [pages, { context }] = [document.getPages(), document];
  const { plots = [] } = coverage.paper;
  addCurves(document, plots);
  for (const [index, remark] of remarksIn(coverage).entries()) {
    const look = LOOKS[remark.kind];
    remark.places.forEach(({ page = 0, box }, k) => {
      if (!look || !box || !pages[page - 1]) return;
      const [x0, y0, x1, y1] = box.map((value, side) => value + (side < 2 ? -1.5 : 1.5));
      const Rect = [x0 - 1, y0 - 1, x1 + 1, y1 + 1];
      const frame = [x0, y0, x1 - x0, y1 - y0].map((value) => value.toFixed(2)).join(" ");
      // Some viewers and printers draw only an annotation that brings its own appearance.
      const appearance = context.stream(
        `/Over gs ${look.colour.join(" ")} rg 0.35 G 0.8 w [${look.dashes}] 0 d ${frame} re B`,
        {
          Type: "XObject",
          Subtype: "Form",
          BBox: Rect,
          Resources: { ExtGState: { Over: { BM: "Multiply" } } },
        },
      );
      annotate(pages[page - 1], `${index + 1}. ${remarkText(remark, k)}`, {
        Subtype: "Highlight",
        Rect,
        QuadPoints: [x0, y1, x1, y1, x0, y0, x1, y0],
        C: look.colour,
        AP: { N: context.register(appearance) },
      });
      addNumber(pages[page - 1], index + 1, Rect);
    });
  }
  const { x, y, height } = pages[0].getCropBox();
  const summary = [
    describeCoverage(coverage),
    "Findings and queries are highlighted, and listed on the last page. What has no mark holds, or was not checked.",
    ...plots.length > 0 ? [CURVES_NOTE] : [],
    ...(coverage.added ?? []).map(({ text }) => text),
  ];
  annotate(pages[0], summary.join("\n"), {
    Subtype: "Text",
    Name: "Note",
    Rect: [x + 8, y + height - 30, x + 30, y + height - 8],
  });
}

export async function markedPdf(
  bytes: Uint8Array,
  coverage: Coverage,
  fonts: Fonts,
): Promise<Uint8Array> {
  const { document, save } = await openPdf(bytes);
  replaceMarks(document, () => addMarks(document, coverage));
  await addList(document, coverage, fonts);
  // The marker goes in a comment in the header, where a later run looks for it.
  const { header } = document.context;
  const first = new TextEncoder().encode(
    `${header.toString()}\n%${MARKER}`.replace(/\n%[^\n]*(?=\n)/, ""),
  );
  header.sizeInBytes = () => first.length;
  header.copyBytesInto = (buffer, offset) => (buffer.set(first, offset), first.length);
  return await save();
}
