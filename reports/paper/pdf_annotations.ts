// Adds odecheck's annotations to a PDF, in place of its earlier ones and beside other people's.
import {
  PDFArray,
  PDFDict,
  type PDFDocument,
  PDFHexString,
  PDFName,
  type PDFObject,
  type PDFPage,
  PDFRef,
  PDFString,
} from "npm:@cantoo/pdf-lib@2.11.1";

const AUTHOR = "odecheck";
/** A viewer keeps the author when a note is edited, so each mark holds a copy of its text. */
const ORIGINAL_TEXT = "OdecheckContents";
const IN_REPLY_TO = PDFName.of("IRT");

function annotationsOf(page: PDFPage): PDFObject[] {
  const list = page.node.lookup(PDFName.Annots);
  return list instanceof PDFArray ? list.asArray() : [];
}

/** Pages may share one list, so a page always gets a new one. */
function setAnnotations(page: PDFPage, annotations: PDFObject[]): void {
  page.node.set(PDFName.Annots, page.doc.context.obj(annotations));
}

function entryOf(dict: PDFObject | undefined, key: string): PDFObject | undefined {
  return dict instanceof PDFDict ? dict.lookup(PDFName.of(key)) : undefined;
}

function textIn(annotation: PDFObject | undefined, key: string): string | undefined {
  const text = entryOf(annotation, key);
  return text instanceof PDFString || text instanceof PDFHexString ? text.decodeText() : undefined;
}

function isOwn(annotation: PDFObject | undefined): boolean {
  const [text, original] = ["Contents", ORIGINAL_TEXT].map((key) =>
    textIn(annotation, key)?.replace(/\s+/g, " ")
  );
  return textIn(annotation, "T") === AUTHOR && (original ?? text) === text;
}

export function annotate(page: PDFPage, text: string, entries: object): void {
  const { context } = page.doc;
  const common = {
    Type: "Annot",
    F: 4,
    P: page.ref,
    T: PDFHexString.fromText(AUTHOR),
    Contents: PDFHexString.fromText(text),
    [ORIGINAL_TEXT]: PDFHexString.fromText(text),
  };
  const mark = context.register(context.obj({ ...common, ...entries }));
  setAnnotations(page, [...annotationsOf(page), mark]);
}

/** Removes odecheck's marks and calls `addMarks`. A reply moves to the new mark in the same place. */
export function replaceMarks(document: PDFDocument, addMarks: () => void): void {
  const [pages, { context }] = [document.getPages(), document];
  const removed = new Set<PDFObject>();
  for (const page of pages) {
    const all = annotationsOf(page);
    const old = all.filter((one) => {
      const annotation = context.lookup(one);
      // The parent is that of a pop-up window, which viewers add.
      return isOwn(annotation) || isOwn(entryOf(annotation, "Parent"));
    });
    for (const one of old) removed.add(one);
    if (old.length > 0) setAnnotations(page, all.filter((one) => !removed.has(one)));
  }
  addMarks();
  const placeOf = (one: PDFObject): string | undefined => {
    const rect = entryOf(context.lookup(one), "Rect");
    // A viewer may round the numbers when it saves.
    return rect instanceof PDFArray
      ? rect.asArray().map((side) => Math.round(+side)).join()
      : undefined;
  };
  for (const all of pages.map(annotationsOf)) {
    for (const reply of all.map((one) => context.lookup(one))) {
      if (!(reply instanceof PDFDict) || !removed.has(reply.get(IN_REPLY_TO)!)) continue;
      const place = placeOf(reply.get(IN_REPLY_TO)!);
      const mark = all.find((one) => isOwn(context.lookup(one)) && placeOf(one) === place);
      if (mark) reply.set(IN_REPLY_TO, mark);
      else reply.delete(IN_REPLY_TO);
    }
  }
  // Otherwise the text of earlier findings would stay in the file, unseen.
  for (const one of removed) if (one instanceof PDFRef) context.delete(one);
}
