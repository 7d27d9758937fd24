import type { Node } from "../../expressions/tree/node.ts";
import type { Item } from "../../studies/item.ts";
import { latexGrid } from "../../studies/printed/latex_table.ts";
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
  { said, claim, entries }: Reading,
  items: readonly Item[],
): Source[] {
  if ("grid" in said) {
    const own = latexGrid(claim.table as string).slice(0, -1);
    const cells = new Map(
      own.flatMap((row, i) =>
        row.map((cell, j) =>
          [cell.offset, said.grid[i - own.length + said.grid.length]?.[j]] as const
        ).reverse()
      ),
    );
    const starts = [...cells.keys()].sort((a, b) => a - b);
    return items.map(({ printedAt: { offset = 0 } }) => {
      const cell = cells.get(offset) ?? cells.get(starts.findLast((start) => start <= offset)!);
      return cell
        ? { nodes: said.itemsOf(cell), place: said.placeAt(cell.offset, cell.text.length) }
        : { nodes: [], place: said };
    });
  }
  return items.map(({ args }, k) => {
    const node =
      entries![args.eigenvalue && entries!.every(complexIn) ? args.eigenvalue.index : k] ??
        entries!.at(-1)!;
    return { nodes: [node], place: said.placeOf(node) };
  });
}
