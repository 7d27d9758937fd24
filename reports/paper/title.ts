import type { Block } from "../../manuscripts/blocks.ts";
import { least } from "../../numerics/vectors.ts";
import { quotedText } from "../symbols.ts";

/** Fewer words are the name of a section or of a kind of article. */
const LEAST_WORDS = 4;
/** In points: the height of a line of type that is larger than any running text. */
const LARGE = 14;
/** A section's number, or the raised marks of a list of authors. */
const NO_TITLE = /^\W*(?:\d+|[IVX]+)[.\d]* |\^\{.*,/;

function heightOf({ placeAt }: Block): number {
  const [, y0, , y1] = placeAt(0, 8).box ?? [0, 0, 0, 0];
  return y1 - y0;
}

/** A journal's name is printed again, followed by its volume. */
const isJournal = (block: Block, blocks: readonly Block[]): boolean =>
  blocks.slice(0, 12).some(({ text }) =>
    text.startsWith(block.text) && /^\W*\d/.test(text.slice(block.text.length))
  );

/** The title that a source names, or the largest heading of a first page, or a heading that opens the text. */
export function titleOf(blocks: readonly Block[], isPdf: boolean): string | undefined {
  const front = blocks.slice(0, isPdf ? 12 : 1).filter((block) =>
    (block.placeAt(0).page ?? 1) === 1 && (block.kind === "heading" || heightOf(block) > LARGE) &&
    block.text.length < 300 && block.text.trim().split(/\s+/).length >= LEAST_WORDS &&
    !NO_TITLE.test(block.text) && !isJournal(block, blocks)
  );
  const title = blocks.find(({ shown }) => shown?.isTitle) ?? least(front, (one) => -heightOf(one));
  return title && quotedText(title.text).replace(/^#+|\s+/g, " ").trim();
}
