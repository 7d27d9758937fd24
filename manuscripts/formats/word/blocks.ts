import type { CellGrid } from "../../../studies/printed/grid.ts";
import type { Cell } from "../../../studies/printed/split_line.ts";
import { type Block, checkLength, type Place, type Submission } from "../../blocks.ts";
import { childOf, type XmlNode } from "../xml.ts";
import { paragraphText } from "./paragraphs.ts";
import { keptIn, Parts, propertyOf } from "./parts.ts";
import { lineageOf, shownBy } from "./runs.ts";

class WordReader {
  readonly blocks: Block[] = [];
  readonly #file: string;
  readonly #parts: Parts;
  readonly #styles = new Map<string, XmlNode>();
  readonly #notes = new Map<string, XmlNode>();
  /** The text boxes and notes of the part that is being read. */
  readonly #asides: XmlNode[] = [];
  #isAside = false;
  #paragraphs = 0;
  #characters = 0;

  constructor(file: string, parts: Parts) {
    this.#file = file;
    this.#parts = parts;
    parts.forEach(
      parts.related(parts.main, "styles") ?? "word/styles.xml",
      /^style$/,
      (style) => this.#styles.set(style.attributes.styleId, style),
    );
    for (const kind of ["footnote", "endnote"]) {
      const path = parts.related(parts.main, `${kind}s`) ?? `word/${kind}s.xml`;
      parts.forEach(
        path,
        new RegExp(`^${kind}$`),
        (note) => this.#notes.set(`${kind}Reference ${note.attributes.id}`, note),
      );
    }
  }

  /** A paragraph or table of the body. What hangs on it follows it, at its place. */
  addWithAsides(part: XmlNode): void {
    this.#add(part);
    this.#isAside = true;
    for (const aside of this.#asides) this.#addAll(aside);
    [this.#isAside, this.#asides.length] = [false, 0];
  }

  #addAll(holder: XmlNode): void {
    for (const part of keptIn(holder, /^(?:p|tbl)$/)) this.#add(part);
  }

  #add(part: XmlNode): void {
    if (part.name === "altChunk") {
      const [place, reason] = [
        this.#place(this.#paragraphs + 1),
        "It is an inserted file that Word has not converted yet. Open the document in Word, and save it.",
      ];
      return void this.blocks.push({
        kind: "unread",
        text: "an inserted file",
        reason,
        placeAt: () => place,
      });
    }
    // A table that holds a table only lays out the page.
    if (part.name === "tbl") {
      return keptIn(part, /^(?:p|tbl)$/).some(({ name }) => name === "tbl")
        ? this.#addAll(part)
        : this.#addTable(part);
    }
    const text = this.#read(part);
    const place = this.#place();
    const style = propertyOf(part, "pPr", "pStyle");
    const isHeading = [
      style,
      ...lineageOf(style, this.#styles).map((one) => propertyOf(one, "name")),
    ].some((name) => /^(?:heading|judul|t[ií]?tulo)/i.test(name ?? ""));
    if (text.trim()) {
      this.blocks.push({
        kind: isHeading ? "heading" : "paragraph",
        text,
        placeAt: () => place,
      });
    }
  }

  #place(line = this.#paragraphs): Place {
    return { file: this.#file, line };
  }

  #read(paragraph: XmlNode): string {
    this.#paragraphs += Number(!this.#isAside);
    const place = this.#place();
    const text = paragraphText(paragraph, this.#styles, place);
    const runs = keptIn(paragraph, /^(?:m:)?r$/).filter((run) =>
      !shownBy(run, paragraph, this.#styles).isHidden
    );
    const shown = { ...paragraph, children: runs };
    for (const node of keptIn(shown, /^(?:txbxContent|(?:foot|end)noteReference)$/)) {
      const key = `${node.name} ${node.attributes.id}`;
      this.#asides.push(this.#notes.get(key) ?? node);
      this.#notes.delete(key);
    }
    checkLength(this.#file, this.#characters += text.length + 1);
    const [object] = keptIn(shown, /^object$/);
    const picture = keptIn(shown, /^(?:drawing|pict)$/).find((one) =>
      keptIn(one, /^txbxContent$/).length === 0
    );
    const reason = object
      ? "It is an embedded object, as old equations are. Save the document as a PDF, and check that."
      : picture && "It is a picture. If it is an equation or a table, type it.";
    if (reason) {
      this.blocks.push({
        kind: "unread",
        text: text.trim() || (object ? "an object" : "a picture"),
        isPicture: !object,
        graphics: keptIn(shown, /^(?:blip|imagedata)$/).map(({ attributes }) =>
          this.#parts.graphic(attributes.embed ?? attributes.id)
        ),
        reason,
        placeAt: () => place,
      });
    }
    return text;
  }

  #addTable(table: XmlNode): void {
    const grid: CellGrid = [];
    for (
      const row of keptIn(table, /^tr$/).filter((row) => !childOf(childOf(row, "trPr"), "del"))
    ) {
      const span = (text?: string): number => Math.min(Number(text) || 0, 100);
      const cells: Cell[] = Array.from(
        { length: span(propertyOf(row, "trPr", "gridBefore")) },
        () => ({ text: "", offset: this.#paragraphs + 1 }),
      );
      for (const cell of keptIn(row, /^tc$/)) {
        if (childOf(childOf(cell, "tcPr"), "cellDel")) continue;
        const offset = this.#paragraphs + Number(!this.#isAside);
        const text = keptIn(cell, /^p$/).map((paragraph) => this.#read(paragraph)).join(" ")
          .replace(/\s+/g, " ").trim();
        const merge = childOf(childOf(cell, "tcPr"), "vMerge");
        const above = merge && merge.attributes.val !== "restart"
          ? grid.at(-1)?.[cells.length]
          : undefined;
        cells.push(
          ...Array<Cell>(span(propertyOf(cell, "tcPr", "gridSpan")) || 1).fill(
            above ?? { text, offset },
          ),
        );
      }
      if (cells.length > 0) grid.push(cells);
    }
    if (grid.length > 0) {
      this.blocks.push({
        kind: "table",
        text: "",
        grid,
        placeAt: (offset) => this.#place(offset || grid[0][0].offset),
      });
    }
  }
}

export function blocksIn(document: Submission): Block[] {
  const parts = new Parts(document);
  const reader = new WordReader(document.name, parts);
  parts.forEach(parts.main, /^(?:p|tbl|altChunk)$/, (part) => reader.addWithAsides(part));
  return reader.blocks;
}
