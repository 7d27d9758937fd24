import type { Block } from "../blocks.ts";

/** A number, and then whole numbers that are raised as text is, outside any formula. */
const MARKED = /^([\d.,/]+|\$[\d.,/]+\$) ?\$?\^\{([1-9]\d{0,2}(?: ?[,–-] ?\d{1,3})*)\}\$?$/;

/**
 * Drops the number of a reference or a note from a value that is alone in its cell, as in 0.004¹².
 * Squares, and powers of 2 and 10, are printed so too and stay.
 */
export function dropNoteMarks(block: Block): void {
  if (block.kind !== "table") return;
  for (const cell of block.grid.flat()) {
    const [, value, marks] = MARKED.exec(cell.text) ?? [];
    if (!value) continue;
    const mayBePower = /^\d+$/.test(marks) &&
      (marks === "2" || /(?:^|[$/])2\$?$|10\$?$/.test(value));
    if (!mayBePower) Object.assign(cell, { text: value });
  }
}
