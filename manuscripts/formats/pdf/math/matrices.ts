// Cuts the rows of a matrix, or of cases, into cells.
import { type Box, byX, midX, width } from "../geometry.ts";
import type { Piece } from "../glyphs/atoms.ts";
import { corridorsOf, segmentsOf } from "../layout/gaps.ts";
import { type Line, partOf } from "../layout/lines.ts";
import { texOf } from "./tex.ts";
import { tokensOf } from "./tokens.ts";

const NEEDS_MORE = /^[-−+×⋅([]$/;

/** Whether no row has its formula cut at a strip: after a sign, or before a plus. */
const cutsNothing = (rows: readonly Line[], strip: Box): boolean =>
  rows.every(({ terms }) => {
    const k = terms.findLastIndex((term) => midX(term) < midX(strip));
    return !NEEDS_MORE.test(terms[k]?.atom.text ?? "") && terms[k + 1]?.atom.text !== "+";
  });

const hasInk = ({ terms }: Line, from: number, to: number): boolean =>
  terms.some((term) => midX(term) > from && midX(term) <= to);

const edgesOf = (strips: readonly Box[]): number[] => [-Infinity, ...strips.map(midX), Infinity];

/** Where columns stand as close as terms do, they are the widest strips that make the matrix square with no cell empty. */
function tightColumns(rows: readonly Line[]): Box[] | undefined {
  const isInner = (strip: Box): boolean =>
    rows.every((row) => hasInk(row, -Infinity, midX(strip)) && hasInk(row, midX(strip), Infinity));
  const strips = corridorsOf(rows, 0.2).filter((one) => isInner(one) && cutsNothing(rows, one))
    .sort((a, b) => width(b) - width(a)).slice(0, rows.length - 1).sort(byX);
  const edges = edgesOf(strips);
  const isFilled = edges.slice(1).every((to, k) => rows.every((row) => hasInk(row, edges[k], to)));
  return strips.length === rows.length - 1 && isFilled ? strips : undefined;
}

/** Entries that are not aligned leave white within their column. Two columns that no row fills both are one. */
function wideColumns(rows: readonly Line[], gap: number): Box[] {
  const strips = corridorsOf(rows, gap).filter((strip) => cutsNothing(rows, strip));
  for (let k = strips.length - 1; k >= 0 && strips.length >= rows.length; k--) {
    const [from, x, to] = edgesOf(strips).slice(k);
    if (!rows.some((row) => hasInk(row, from, x) && hasInk(row, x, to))) strips.splice(k, 1);
  }
  return strips;
}

/** Whether the rows within tall brackets are one formula that was too long for a line. */
export const isBrokenFormula = (rows: readonly Line[]): boolean =>
  rows.slice(1).every(({ terms }, k) =>
    (terms[0].atom.text === "+" && terms.length > 3) ||
    /^[−+×]$/.test(rows[k].terms.at(-1)!.atom.text) && rows[k].terms.length > 3
  );

export function cellsOf(rows: readonly Line[], gap: number, mayBeSquare = false): Piece[] {
  const wide = wideColumns(rows, gap);
  const strips = mayBeSquare && wide.length < rows.length - 1 &&
      rows.some((row) => segmentsOf(row, gap).length > 1)
    ? tightColumns(rows) ?? wide
    : wide;
  const edges = edgesOf(strips);
  return rows.flatMap((row, i) =>
    edges.slice(1).flatMap((to, j) => {
      const cell = partOf(
        row,
        row.terms.filter((term) => midX(term) > edges[j] && midX(term) <= to),
      );
      return [{ text: j > 0 ? " & " : i > 0 ? " \\\\ " : "" }, ...texOf(tokensOf(cell))];
    })
  );
}
