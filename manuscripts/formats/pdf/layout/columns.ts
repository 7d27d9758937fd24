// Cuts a page into the regions that are read one after another.
import { least } from "../../../../numerics/vectors.ts";
import { pairsIn } from "../math/brackets.ts";
import { CAPTION } from "./figures.ts";
import {
  type Box,
  cut,
  gapY,
  height,
  holdsCentre,
  hull,
  median,
  midX,
  midY,
  width,
} from "../geometry.ts";
import type { Run } from "./runs.ts";

/** Where the white between two columns of running text is, if a page has such. */
function gutterOf(runs: readonly Run[], view: Box): number | undefined {
  const prose = runs.filter(({ isProse }) => isProse);
  const page = hull(prose);
  const starts = prose.filter(({ x0 }) =>
    x0 > page.x0 + 0.25 * width(page) && x0 < page.x0 + 0.6 * width(page)
  );
  const candidates = cut(
    starts.sort((a, b) => a.x0 - b.x0),
    (run, [first]) => run.x0 - first.x0 > 1,
  ).map((right) => {
    const [{ x0, size }, span] = [right[0], hull(right)];
    // Lines of a column are full on both sides, as the cells of a table are not.
    const left = prose.filter((run) =>
      run.x1 < x0 - 0.5 * size && run.x1 > x0 - 5 * size && gapY(run, span) < 0
    );
    const full = right.filter(({ x1 }) => x1 > page.x1 - 2 * size);
    return { x: x0 - 0.45 * size, support: Math.min(left.length, full.length) };
  });
  const best = least(candidates, ({ support }) => -support);
  if (best?.support >= 4) {
    // The lines that start most often may be those of an indented list.
    const near = candidates.filter(({ x }) => x <= best.x && x > best.x - 3 * prose[0].size);
    const crossings = (x: number): number => runs.filter((run) => run.x0 < x && run.x1 > x).length;
    return least(near, ({ x }) => crossings(x) - Number(x === best.x) / 2).x;
  }
  // With little prose, it shows as white down the middle that the text stops at.
  const [x, all] = [midX(view), hull(runs)];
  const isOpen = !prose.some((run) => run.x0 < x && run.x1 > x) &&
    prose.some((run) => width(run) > 0.4 * width(all));
  const edges = runs.filter(({ x0, x1, size }) =>
    Math.abs(x0 - x - size) < 0.7 * size || Math.abs(x - x1 - size) < 0.7 * size
  );
  return isOpen && edges.length >= 4 && all.x1 > x + 0.25 * width(all) ? x : undefined;
}

/** The gutter of each page. One that is mostly formulas has that of the pages like it. */
export function guttersOf(
  pages: readonly (readonly Run[])[],
  views: readonly Box[],
): (number | undefined)[] {
  const found = pages.map((runs, k) => gutterOf(runs, views[k]));
  const known = found.filter((x) => x !== undefined);
  if (known.length < pages.length / 3) return found;
  const usual = [0, 1].map((side) =>
    median(found.filter((x, k): x is number => x !== undefined && k % 2 === side))
  );
  return found.map((x, k) => x ?? usual[k % 2] ?? known[0]);
}

/** The caption that some presses set to the left of its table. */
export function sideCaptionsIn(runs: readonly Run[], rules: readonly Box[]): Run[][] {
  return runs.filter(({ text }) => CAPTION.exec(text)?.[1]).flatMap((label) => {
    const top = rules.find((rule) =>
      width(rule) > 8 * label.size && rule.x0 > label.x1 && rule.x0 < label.x0 + 20 * label.size &&
      Math.abs(rule.y0 - label.y0) < label.size
    );
    const beside = top
      ? runs.filter((run) => run.x1 < top.x0 && run.x0 > label.x0 - 1 && run.y1 > label.y0).sort((
        a,
        b,
      ) => a.y0 - b.y0)
      : [];
    return cut(beside, (run, sofar) => gapY(run, hull(sofar)) > label.size).slice(0, 1);
  });
}

/** A region cut so that ruled tables which stand side by side are read one after the other. */
export function withTablesApart(region: Box, runs: readonly Run[], levels: readonly Box[]): Box[] {
  const rules = levels.filter((rule) => width(rule) > 50 && holdsCentre(region, rule));
  const tables = [
    ...Map.groupBy(rules, ({ x0, x1 }) => `${Math.round(x0)} ${Math.round(x1)}`).values(),
  ]
    .filter(({ length }) => length > 2).map(hull).sort((a, b) => a.x0 - b.x0);
  for (const left of tables) {
    const right = tables.find((other) =>
      other.x0 > left.x1 + 8 && gapY(other, left) < -0.7 * Math.min(height(left), height(other))
    );
    if (!right) continue;
    const [{ y0, y1 }, x] = [hull([left, right]), (left.x1 + right.x0) / 2];
    const band = { ...region, y0: y0 - 1, y1: y1 + 1 };
    if ([...runs, ...rules].some((one) => holdsCentre(band, one) && one.x0 < x && one.x1 > x)) {
      continue;
    }
    return [
      ...withTablesApart({ ...region, y1: band.y0 }, runs, levels),
      { ...band, x1: x },
      { ...band, x0: x },
      ...withTablesApart({ ...region, y0: band.y1 }, runs, levels),
    ];
  }
  return [region];
}

/** `wide` are rules and figures, which hold a region together where they span the gutter. */
export function regionsOf(
  runs: readonly Run[],
  gutter: number | undefined,
  wide: readonly Box[],
): Box[] {
  const all = { x0: -Infinity, x1: Infinity, y0: -Infinity, y1: Infinity };
  if (gutter === undefined) return [all];
  const crosses = ({ x0, x1 }: Box): boolean => x0 < gutter && x1 > gutter;
  const page = hull(runs);
  const isColumnLine = (run: Run): boolean =>
    run.isProse && !crosses(run) && width(run) > 0.4 * width(page) &&
    Math.min(Math.abs(run.x0 - gutter), Math.abs(run.x1 - gutter)) < 3 * run.size;
  const tall = runs.filter((run) => height(run) > 2.5 * run.size).flatMap(({ atoms }) => atoms);
  const matrices = pairsIn(tall).pairs.filter(([open]) => open.text !== "|").map(hull);
  // A denominator hangs below a wide line, and belongs to it.
  const withHanging = (box: Box): Box => {
    const y1 = hull([box, ...runs.filter((run) => !run.isProse && gapY(run, box) < 0)]).y1;
    const reachesText = runs.some((run) => run.isProse && midY(run) > box.y1 && midY(run) < y1);
    return reachesText ? box : { ...box, y1 };
  };
  // A formula that is too wide for its column has the text of the other one beside it.
  const rightLines = runs.filter((run) => run.x0 > gutter - run.size && run.isProse);
  const sticksOut = (run: Run): boolean =>
    !run.isProse && rightLines.some((line) => line.x0 < run.x1 + run.size && gapY(line, run) < 0);
  const across = runs.filter((run) => crosses(run) && !sticksOut(run));
  const spanning = [...across, ...wide, ...matrices].filter(crosses).map(withHanging).sort((a, b) =>
    a.y0 - b.y0
  );
  const bands: { y0: number; y1: number; isSplit: boolean }[] = [];
  let top = -Infinity;
  for (const box of [...spanning, { ...all, y0: Infinity }]) {
    const between = runs.filter((run) => midY(run) > top && midY(run) < box.y0);
    const isLast = box.y0 === Infinity || top === -Infinity;
    const isSplit = between.filter(isColumnLine).length > (isLast ? 0 : 2) ||
      (isLast && between.some((run) => midX(run) < gutter) && between.some((run) =>
        midX(run) > gutter && run.text.length > 8
      ) && !between.some((run) => run.y0 - top < 2 * run.size));
    // What rises above a wide line belongs to it, as a numerator does, or the number of a caption.
    const risen = between.filter((run) =>
      gapY(run, box) < (CAPTION.test(run.text) ? 2 * run.size : 0)
    );
    const y1 = Math.min(box.y0, ...risen.map(({ y0 }) => y0));
    if (isSplit) bands.push({ y0: top, y1, isSplit }, { y0: y1, y1: box.y1, isSplit: false });
    else {bands.push({
        y0: bands.at(-1)?.isSplit === false ? bands.pop()!.y0 : top,
        y1: Math.max(top, box.y1),
        isSplit,
      });}
    top = Math.max(top, box.y1);
  }
  return bands.flatMap(({ y0, y1, isSplit }) =>
    isSplit
      ? [{ ...all, y0, y1, x1: gutter }, { ...all, y0, y1, x0: gutter }]
      : [{ ...all, y0, y1 }]
  );
}
