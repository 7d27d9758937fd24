// Opens a PDF, and gives its sheets, or says why not.
import { BadDocument, DOCUMENT_LIMITS, type Submission } from "../../blocks.ts";
import { BadPage } from "./glyphs/atoms.ts";
import { type Face, Typecase } from "./decode/fonts.ts";
import { area, type Box, common } from "./geometry.ts";
import { MarkReader, type Marks } from "./decode/marks.ts";
import { Decoder } from "./decode/pdfjs.ts";
import { type Sheet, sheetsOf } from "./glyphs/sheets.ts";
import { type Identified, identify } from "./glyphs/symbols.ts";
import { hasStreamPast } from "./decode/unpacked_size.ts";

export interface Page {
  readonly number: number;
  readonly view?: Box;
  readonly marks?: Marks;
  /** Why some or all of it was not read. */
  readonly fault?: string;
  /** Why its text may not be what is printed. */
  readonly doubt?: string;
}

const { pages: MOST_PAGES, glyphs: MOST_GLYPHS, pageGlyphs, pageOperators, streamBytes } =
  DOCUMENT_LIMITS;
const RECOGNIZERS = /paper capture|clearscan|abbyy|finereader|tesseract|omnipage|\bocr/i;
const RECOGNIZED = "that the scanner's program recognized every symbol rightly.";
const SCAN = "it is a scan: a picture, with no text";

function refusal(name: string, bytes: Uint8Array, error: Error): BadDocument {
  const isCut = !new TextDecoder("latin1").decode(bytes.subarray(-4096)).includes("%%EOF");
  return new BadDocument(
    `${name}: ${
      error.name === "PasswordException"
        ? "it is locked by a password. Save a copy without one."
        : isCut
        ? "the PDF ends too soon, as after a broken download. Fetch it again."
        : `the PDF is damaged: ${error.message.replace(/\.$/, "")}.`
    }`,
  );
}

async function pageOf(
  decoder: Decoder,
  typecase: Typecase,
  number: number,
  isRecognized: boolean,
): Promise<Page> {
  const reader = new MarkReader(typecase);
  const { marks } = reader;
  let operators = 0;
  try {
    const { view, isDamaged } = await decoder.page(number - 1, (chunk) => {
      if ((operators += chunk.fnArray.length) > pageOperators) {
        throw new BadPage(`it has more than ${pageOperators / 1e6} million drawing steps`);
      }
      reader.take(chunk);
      if (marks.stamps.length + marks.unpainted.length > pageGlyphs) {
        throw new BadPage(`it has more than ${pageGlyphs} glyphs`);
      }
    });
    const isPicture = marks.pictures.reduce((sum, box) =>
      sum + area(common(box, view)), 0) > 0.8 * area(view);
    if (marks.unpainted.length > 2 * marks.stamps.length + 50) {
      return {
        number,
        view,
        marks: { ...marks, stamps: marks.unpainted, pictures: [] },
        doubt: RECOGNIZED,
      };
    }
    // A library stamps its name on what it scanned.
    if (isPicture && marks.stamps.length < 300) return { number, view, marks, fault: SCAN };
    const fault = isDamaged ? "a part of it is damaged" : undefined;
    const doubt = isPicture || isRecognized
      ? RECOGNIZED
      : fault && `that nothing was lost from page ${number}, which is damaged.`;
    return { number, view, marks, fault, doubt };
  } catch (error) {
    return {
      number,
      fault: error instanceof BadPage
        ? error.message
        : `it is damaged (${(error as Error).message.replace(/\.$/, "")})`,
    };
  }
}

export async function pagesOf(
  { name, bytes, onProgress }: Submission,
): Promise<{ pages: Page[]; sheets: Sheet[]; known: ReadonlyMap<Face, Identified> }> {
  const refuse = (cause: string): never => {
    throw new BadDocument(`${name}: ${cause}`);
  };
  if (!/%PDF-/.test(String.fromCharCode(...bytes.subarray(0, 1024)))) {
    refuse(bytes.length === 0 ? "the file is empty." : "it is no PDF, whatever its name says.");
  }
  if (hasStreamPast(bytes, streamBytes)) {
    refuse(`a part of it unpacks to more than the limit of ${streamBytes / 2 ** 20} MB.`);
  }
  const decoder = new Decoder();
  const [typecase, pages] = [new Typecase(decoder), [] as Page[]];
  try {
    const count = await decoder.open(bytes).catch((error) =>
      Promise.reject(refusal(name, bytes, error))
    );
    if (count > MOST_PAGES) refuse(`it has ${count} pages, more than the limit of ${MOST_PAGES}.`);
    const isRecognized = RECOGNIZERS.test(await decoder.makers().catch(() => ""));
    for (let number = 1, glyphs = 0; number <= count; number++) {
      onProgress?.((number - 1) / count);
      pages.push(await pageOf(decoder, typecase, number, isRecognized));
      glyphs += pages.at(-1)!.marks?.stamps.length ?? pageGlyphs;
      if (glyphs > MOST_GLYPHS) {
        refuse(`it has more than the limit of ${MOST_GLYPHS / 1e6} million glyphs.`);
      }
    }
  } finally {
    decoder.close();
  }
  if (pages.every(({ marks, fault }) => fault === SCAN || !marks?.stamps.length)) {
    if (pages.some(({ marks }) => marks?.pictures.length)) {
      refuse(
        "it is a scan: its pages are pictures, with no text to read. Give the PDF that was typeset, or its source.",
      );
    }
    const fault = pages.find((page) => page.fault)?.fault;
    if (fault?.includes("damaged")) {
      throw refusal(name, bytes, new Error("none of its pages can be read"));
    }
    refuse(
      fault
        ? `no page can be read: ${fault}.`
        : "it has no text. If its letters were turned into drawings, give a PDF with fonts, or the source.",
    );
  }
  const known = identify(typecase.fonts.values());
  const sheets: Sheet[] = [];
  for (const { number, view, marks } of pages) {
    if (marks) sheets.push(...sheetsOf(number, view!, marks, known, sheets.at(-1)?.view.y1 ?? 0));
  }
  return { pages, sheets, known };
}
