import { oncePerText } from "../../../../numerics/memo.ts";
import type { Atom } from "../glyphs/atoms.ts";
import { type Box, byX, cut, hull, median } from "../geometry.ts";

/** Glyphs that follow each other on one baseline: a first look at a page, before its columns are known. */
export interface Run extends Box {
  readonly atoms: readonly Atom[];
  readonly text: string;
  readonly size: number;
  /** Whether it is long enough to be a line of running text. */
  readonly isProse: boolean;
}

/** What a character counts towards running text. An ideograph is about two letters. */
const weightOf = oncePerText((text) =>
  text.replace(/\P{Ll}/gu, "").length + 2 * text.replace(/\P{Lo}/gu, "").length
);

function runOf(atoms: readonly Atom[]): Run {
  const { x0, y0, x1, y1 } = hull(atoms);
  let { size } = atoms[0];
  let [text, isMixed] = ["", false];
  for (let k = 0; k < atoms.length; k++) {
    text += atoms[k].text;
    isMixed ||= atoms[k].size !== size;
  }
  if (isMixed) size = median(atoms.map((atom) => atom.size));
  let letters = 0;
  for (let k = 0; k < atoms.length && letters < 24; k++) letters += weightOf(atoms[k].text);
  return { x0, y0, x1, y1, atoms, text, size, isProse: letters >= 24 };
}

export function runsOf(atoms: readonly Atom[]): Run[] {
  const rows = cut(
    atoms.toSorted((a, b) => a.base - b.base),
    (atom, row) => atom.base - row[0].base > 0.1 * row[0].size,
  );
  const isApart = (atom: Atom, last: Atom): boolean =>
    atom.x0 - last.x1 > 0.85 * Math.min(atom.size, last.size);
  return rows.flatMap((row) =>
    cut(row.sort(byX), (atom, run) => isApart(atom, run[run.length - 1]))
  )
    .map(runOf);
}
