// Drawings and pictures that stand within a line of text. Each is a symbol, known or not.
import { least } from "../../../../numerics/vectors.ts";
import { type Atom, axisOf, changed, Plane, unknownAt } from "./atoms.ts";
import { type Box, gapX, gapY, height, isNear, midY, width } from "../geometry.ts";
import type { Drawing } from "../decode/marks.ts";
import { transformed } from "../decode/outline.ts";
import { recognized } from "./symbols.ts";

const MOST_RECOGNIZED = 400;

function atomOf(mark: Drawing, neighbour: Atom, size: number, isTried: boolean): Atom {
  const [{ outline }, unknown] = [mark, unknownAt(mark, neighbour.size, axisOf(neighbour))];
  if (!outline || !isTried) return unknown;
  const [x, y, u, v] = outline[0];
  if (outline[0].length === 4) {
    return (u - x) * (v - y) < 0 && height(mark) > width(mark)
      ? changed(unknown, { text: "/" })
      : unknown;
  }
  if (Math.max(width(mark), height(mark)) < 0.2 * size) {
    const isLow = Math.abs(mark.y1 - neighbour.base) < 0.1 * size;
    return changed(unknown, { text: isLow ? "." : "⋅" });
  }
  const found = recognized(transformed(outline, [1, 0, 0, -1, 0, 0]), size);
  if (!found) return changed(unknown, { outline });
  const [{ text, style, em, rise }, { ink }] = [found, unknown];
  const base = ink.y1 + rise;
  const isFull = Math.abs(em / neighbour.size - 1) < 0.15;
  return changed(unknown, {
    axis: undefined,
    y0: Math.min(ink.y0, base - 0.66 * em),
    y1: Math.max(ink.y1, base),
    text,
    style,
    base,
    size: isFull ? neighbour.size : em,
  });
}

export function drawnSymbolsAmong(
  atoms: readonly Atom[],
  marks: readonly Drawing[],
  figures: readonly Box[],
): Atom[] {
  const plane = new Plane(atoms);
  return marks.filter((mark) => !figures.some((figure) => isNear(figure, mark))).flatMap(
    (mark, k) => {
      const beside = plane.near(mark, 20).filter((atom) =>
        gapX(atom, mark) < 2 * atom.size && gapY(atom, mark) < 0.2 * atom.size
      );
      const size = Math.max(...beside.map((atom) => atom.size));
      const neighbour = least(
        beside,
        (atom) => Math.abs(axisOf(atom) - midY(mark)) + gapX(atom, mark) / 4 - atom.size / 2,
      );
      return neighbour && height(mark) < 6 * size && width(mark) < 20 * size
        ? [atomOf(mark, neighbour, size, k < MOST_RECOGNIZED)]
        : [];
    },
  );
}
