// Places in a paper, named as its reader would look for them: by page, equation number and table.
import type { Block, Place } from "../../manuscripts/blocks.ts";
import { rowsOf } from "../../manuscripts/formats/latex/numbering.ts";
import { placeIn } from "../wording.ts";

export interface NamedPlace extends Place {
  /** Such as "equation (7)" or "Table 3". */
  readonly label?: string;
}

/** A display is cited by the row that is meant if its rows' numbers are known, and else as a whole. */
function equationLabel(
  { text, numbers = [], shown }: Block & { kind: "formula" },
  offset: number,
): string {
  const rows = rowsOf(text);
  const byRow = shown?.rowNumbers ?? numbers;
  let end = 0;
  const row = rows.findIndex(({ length }) => (end += length + 2) > offset);
  // A row without a number goes on to the next that has one.
  const own = byRow.length === rows.length ? byRow.slice(row).find(Boolean) : undefined;
  return own || numbers.length === 1
    ? `equation (${own ?? numbers[0]})`
    : `equations (${numbers[0]})–(${numbers.at(-1)})`;
}

function labelOf(block: Block | undefined, offset: number): string | undefined {
  if (block?.kind === "table") {
    return /^\p{L}{3,9}\.? ?(?:[A-Z]?\.?\d+(?:\.\d+)*|[IVX]+\b)/u.exec(block.text.trim())?.[0];
  }
  return block?.kind === "formula" && block.numbers?.length
    ? equationLabel(block, offset)
    : undefined;
}

/** A place as plain data. `last` is the end of something that has several parts, as a system has. */
export function namedPlace(
  blocks: readonly Block[],
  place: Place,
  last: Place = place,
): NamedPlace {
  const { file, line, page, box, span } = place;
  const [first, final] = [span, last.span].map((own) => own && labelOf(blocks[own[0]], own[1]));
  const [from, to] = [/\(.*?\)/.exec(first ?? "")?.[0], /\([^(]*$/.exec(final ?? "")?.[0]];
  const label = from && to && from !== to ? `equations ${from}–${to}` : first;
  return { file, line, page, box, span, label };
}

export const describePlace = (paper: string, place: NamedPlace): string =>
  [placeIn(paper, place), place.label].filter(Boolean).join(", ");
