// The same PDF with an annotation on each finding and query. Its pages are not touched.
import type { PDFDocument } from "npm:@cantoo/pdf-lib@2.11.1";
import { MARKER } from "../../figures/marker.ts";
import { type Coverage, describeCoverage, remarksIn } from "../coverage.ts";
import { type Kind, remarkText } from "../remarks.ts";
import { annotate, replaceMarks } from "./pdf_annotations.ts";
import { openPdf } from "./pdf_encryption.ts";

/** `dashes` are those of the frame, which tell the kinds apart without colour. */
const LOOKS: Partial<Record<Kind, { colour: number[]; dashes: string }>> = {
  differs: { colour: [1, 0.72, 0.5], dashes: "" },
  accepted: { colour: [0.88, 0.88, 0.88], dashes: "" },
  near: { colour: [1, 0.93, 0.55], dashes: "3 2" },
  query: { colour: [0.87, 0.8, 1], dashes: "1 1.5" },
};

function addMarks(document: PDFDocument, coverage: Coverage): void {
  const [pages, { context }] = [document.getPages(), document];
  for (const remark of remarksIn(coverage)) {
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
      annotate(pages[page - 1], remarkText(remark, k), {
        Subtype: "Highlight",
        Rect,
        QuadPoints: [x0, y1, x1, y1, x0, y0, x1, y0],
        C: look.colour,
        AP: { N: context.register(appearance) },
      });
    });
  }
  const { x, y, height } = pages[0].getCropBox();
  const summary = [
    describeCoverage(coverage),
    "Findings and queries are highlighted. What has no mark holds, or was not checked.",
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
): Promise<Uint8Array> {
  const { document, save } = await openPdf(bytes);
  replaceMarks(document, () => addMarks(document, coverage));
  // The marker goes in a comment in the header, where a later run looks for it.
  const { header } = document.context;
  const first = new TextEncoder().encode(
    `${header.toString()}\n%${MARKER}`.replace(/\n%[^\n]*(?=\n)/, ""),
  );
  header.sizeInBytes = () => first.length;
  header.copyBytesInto = (buffer, offset) => (buffer.set(first, offset), first.length);
  return await save();
}
