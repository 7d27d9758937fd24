import type { CellGrid } from "../studies/printed/grid.ts";
import { decode } from "../studies/yaml/decode.ts";

/** Where something stands in a manuscript. */
export interface Place {
  /** The file, as it was named. */
  readonly file: string;
  /** The line; in Word the paragraph, and in a notebook the cell. */
  readonly line: number;
}

/** Something that was seen in a manuscript and not checked. */
export interface Skipped extends Place {
  /** Its first words. */
  readonly text: string;
  /** Why, in a sentence. */
  readonly reason: string;
}

/** What every format gives. In a paragraph, mathematics stands between dollar signs. */
export type Block =
  & { readonly text: string; readonly placeAt: (offset: number) => Place }
  & (
    | { readonly kind: "heading" | "paragraph" }
    /** `numbers` are those by which the text refers to it. */
    | { readonly kind: "formula"; readonly numbers?: readonly string[] }
    /** `text` is the caption, and `placeAt` takes the offsets of the cells. */
    | { readonly kind: "table"; readonly grid: CellGrid }
    | { readonly kind: "unread"; readonly reason: string }
  );

/** A manuscript's file, and a way to get those beside it. */
export interface Submission {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** A file by its path from the document's folder. Throws an error that says why not. */
  readonly include: (path: string) => Uint8Array;
}

/** A document that cannot be read at all. The message names the file and the cause. */
export class BadDocument extends Error {}

/** Stands for a citation in a paragraph. */
export const CITATION = "[citation]";

/** Each is far above a thesis, and keeps a hostile file cheap. */
export const DOCUMENT_LIMITS = {
  fileBytes: 256 * 2 ** 20,
  /** Of the text with its includes and macros written out. */
  characters: 8_000_000,
  /** Of a Word file's text, unpacked with its markup. */
  xmlBytes: 96 * 2 ** 20,
  nesting: 60,
  includes: 1000,
} as const;

export function checkLength(name: string, characters: number): void {
  if (characters <= DOCUMENT_LIMITS.characters) return;
  throw new BadDocument(
    `${name}: its text is longer than the limit of ${
      DOCUMENT_LIMITS.characters / 1e6
    } million characters.`,
  );
}

/** A file's text in any usual encoding, with one kind of line ending. */
export function textOf(name: string, bytes: Uint8Array): string {
  try {
    const text = decode(bytes);
    // Text that was taken from a PDF has a few NULs where letters were lost.
    const parts = text.split("\0", 2 + text.length / 1000);
    if (parts.length > 1 + text.length / 1000) throw new Error("it is not text");
    return parts.join("\ufffd").replace(/\r\n?/g, "\n");
  } catch (error) {
    throw new BadDocument(`${name}: cannot be read: ${(error as Error).message}.`);
  }
}

export function skipped({ file, line }: Place, text: string, reason: string): Skipped {
  return {
    file,
    line,
    text: text.slice(0, 400).replace(/\s+/g, " ").trim().replace(/(?<=^.{100}).+/u, "…"),
    reason,
  };
}

/** The note of a drafted study that has no claims. */
export const NO_RESULTS = "No result was found for these equations.";
