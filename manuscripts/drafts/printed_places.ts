import type { Node } from "../../expressions/tree/node.ts";
import type { Item } from "../../studies/item.ts";
import { countWhile } from "../../numerics/vectors.ts";
import type { ParsedTable } from "../../studies/parsed_study.ts";
import { printedCellOf } from "../claims/table_readings.ts";
import type { Place } from "../blocks.ts";
import { complexIn } from "../statements/amounts.ts";
import type { Reading } from "../claims/readings.ts";

/** What the manuscript prints for one item of a claim. */
export interface Source {
  readonly nodes: readonly Node[];
  readonly place: Place;
}

/** For each item of a reading, where it stands. */
export function sourcesOf(
  { statement, claim, entries }: Reading,
  items: readonly Item[],
): Source[] {
  if ("grid" in statement) {
    const cells = [...new Set((claim.table as ParsedTable).grid.flat())];
    return items.map(({ printedAt: { offset = 0 } }) => {
      const cell = printedCellOf(
        cells[countWhile(cells.length, (k) => cells[k].offset <= offset) - 1],
      );
      return cell
        ? {
          nodes: statement.itemsOf(cell),
          place: statement.placeAt(cell.offset, cell.text.length),
        }
        : { nodes: [], place: statement };
    });
  }
  return items.map(({ args }, k) => {
    const node =
      entries![args.eigenvalue && entries!.every(complexIn) ? args.eigenvalue.index : k] ??
        entries!.at(-1)!;
    return { nodes: [node], place: statement.placeOf(node) };
  });
}
