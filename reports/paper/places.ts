// Places in a paper, named as its reader would look for them: by page, equation number and table.
import type { Block, Place } from "../../manuscripts/blocks.ts";
import { placeIn } from "../wording.ts";

export interface NamedPlace extends Place {
  /** Such as "equation (7)" or "Table 3". */
  readonly label?: string;
}

const ROW_BREAK = /\\\\/g;
const NESTED = /\\begin\{(\w*matrix|array|cases)\}[^]*?\\end\{\1\}/g;

/** A display with one number on each row is cited by the rows that are meant, and any other as a whole. */
function equationLabel(text: string, numbers: readonly string[], from: number, to: number): string {
  const flat = text.replace(NESTED, (inner) => " ".repeat(inner.length)).replace(/\\\\\s*$/, "");
  const rowAt = (offset: number): number => flat.slice(0, offset).match(ROW_BREAK)?.length ?? 0;
  const own = rowAt(flat.length) + 1 === numbers.length
    ? numbers.slice(rowAt(from), rowAt(to) + 1)
    : numbers;
  return own.length > 1 ? `equations (${own[0]})–(${own.at(-1)})` : `equation (${own[0]})`;
}

function labelOf(block: Block | undefined, from: number, to: number): string | undefined {
  if (block?.kind === "table") {
    return /^\p{L}{3,9}\.? ?(?:[A-Z]?\.?\d+(?:\.\d+)*|[IVX]+\b)/u.exec(block.text.trim())?.[0];
  }
  return block?.kind === "formula" && block.numbers?.length
    ? equationLabel(block.text, block.numbers, from, to)
    : undefined;
}

/** A place as plain data. `last` is the end of something that has several parts, as a system has. */
export function namedPlace(
  blocks: readonly Block[],
  place: Place,
  last: Place = place,
): NamedPlace {
  const { file, line, page, box, span } = place;
  const [first, final] = [span, last.span].map((own) =>
    own && labelOf(blocks[own[0]], own[1], own[1])
  );
  const [from, to] = [/\(.*?\)/.exec(first ?? "")?.[0], /\([^(]*$/.exec(final ?? "")?.[0]];
  const label = from && to && from !== to ? `equations ${from}–${to}` : first;
  return { file, line, page, box, span, label };
}

export const describePlace = (paper: string, place: NamedPlace): string =>
  [placeIn(paper, place), place.label].filter(Boolean).join(", ");
