import { type Box, cut, median } from "../geometry.ts";
import { type Line, partOf, type Term } from "./lines.ts";
import { oncePer } from "../../../../numerics/memo.ts";

/** Most lines have no wide gap, and are asked for their parts many times. */
const widestGapOf = oncePer((terms: readonly Term[]) => {
  let widest = -Infinity;
  for (let k = 1; k < terms.length; k++) widest = Math.max(widest, terms[k].x0 - terms[k - 1].x1);
  return widest;
});

/** The parts of a line that stand more than some ems apart. */
export function segmentsOf(line: Line, gap: number): Line[] {
  if (line.terms.length > 0 && widestGapOf(line.terms) <= gap * line.size) return [line];
  const isWide = (term: Term, before: Term): boolean =>
    term.x0 - before.x1 > gap * line.size &&
    (term.x0 - before.x1 > 1.2 * line.size || !/[×±]/.test(term.atom.text + before.atom.text));
  return cut(line.terms, (term, sofar) => isWide(term, sofar.at(-1)!))
    .map((terms) => partOf(line, terms));
}

/** The upright strips of white, some ems wide, that run between the columns of some lines. `crossing` lines may run through each. */
export function corridorsOf(lines: readonly Line[], gap: number, crossing = 0): Box[] {
  const least = gap * median(lines.map(({ size }) => size));
  const edges = lines.flatMap((line) => segmentsOf(line, gap))
    .flatMap(({ x0, x1 }) => [{ x: x0, step: 1 }, { x: x1, step: -1 }]).sort((a, b) => a.x - b.x);
  const corridors: Box[] = [];
  let [depth, strips] = [0, undefined as { x0: number; x1: number; depth: number }[] | undefined];
  edges.forEach(({ x, step }, k) => {
    depth += step;
    if (depth <= crossing) return void strips?.push({ x0: x, x1: edges[k + 1]?.x ?? x, depth });
    // Of a stretch that few lines cross, the corridor is the part that the fewest do.
    if (strips?.length && x - strips[0].x0 >= least) {
      const [{ x0, x1 }] = strips.sort((a, b) => a.depth - b.depth || b.x1 - b.x0 - (a.x1 - a.x0));
      corridors.push({ x0, x1, y0: 0, y1: 0 });
    }
    strips = [];
  });
  return corridors;
}
