// Tells figures from text, so that their labels are not read as prose.
import { Plane } from "../glyphs/atoms.ts";
import { area, type Box, gapY, height, holdsCentre, hull, isNear, width } from "../geometry.ts";
import type { Run } from "./runs.ts";
import type { Sheet } from "../glyphs/sheets.ts";

/** A plot has thousands of marks, so they are gathered greedily and then merged. */
function clustersOf(boxes: readonly Box[], reach: number): Box[] {
  let clusters: Box[] = [];
  for (let box of boxes) {
    for (let near; (near = clusters.filter((other) => isNear(other, box, reach))).length > 0;) {
      box = hull([box, ...near]);
      clusters = clusters.filter((other) => !near!.includes(other));
    }
    if (clusters.push(box) > 2000) return [hull(boxes)];
  }
  return clusters;
}

export const CAPTION =
  /^(?:(Table?|Tabela?|Tabla|Tab|Quadro|Cuadro|Tableau|Tabelle|表)|Fig(?:ure|ura)?|Gambar|图)\.?\s?(?:[A-Z]\.?)?(?:\d+|[IVX]+(?![a-z]))/i;

/** The axes of plots: long rules with ticks. */
function axesOf({ levels, uprights }: Sheet, size: number): Box[] {
  const isTick = (rule: Box): boolean => Math.max(width(rule), height(rule)) < 0.6 * size;
  return [[levels, uprights], [uprights, levels]].flatMap(([own, across]) => {
    const ticks = new Plane(across.filter(isTick));
    return own.filter((rule) =>
      width(rule) + height(rule) > 2.6 * size && ticks.near(rule, 0.5).length > 2
    );
  });
}

/** The figures of a sheet, and its runs without their labels. `size` is that of the running text. */
export function withoutFigures(
  sheet: Sheet,
  runs: readonly Run[],
  size: number,
): { runs: Run[]; labels: Run[]; figures: Box[] } {
  const { drawings, pictures, levels, uprights, view } = sheet;
  const prose = runs.filter((run) => run.isProse && run.size > 0.75 * size);
  // Text runs over a watermark, and through a frame with round corners.
  const holdsText = (box: Box): boolean =>
    prose.filter((run) =>
      holdsCentre(box, run) && (width(run) > 0.7 * width(box) || width(run) > 0.3 * width(view))
    ).length > 2;
  const isLarge = (box: Box): boolean => height(box) > 2.6 * size && width(box) > 2.6 * size;
  const text = new Plane(runs.filter((run) => Math.abs(run.size / size - 1) < 0.04));
  // A drawn letter stands in a line of text.
  const drawn = drawings.filter((box) =>
    box.outline ? text.near(box, size).length === 0 : area(box) < 400 || !holdsText(box)
  );
  const figures = [
    ...pictures,
    ...clustersOf([...drawn, ...axesOf(sheet, size)], 0.5 * size).filter(isLarge).map((box) => {
      const frame = [...levels, ...uprights].filter((rule) =>
        isNear(rule, box, 0.5 * size) && width(rule) < 2 * width(box)
      );
      return holdsText(hull([box, ...frame])) ? box : hull([box, ...frame]);
    }),
  ].filter((box) => isLarge(box) && !holdsText(box));
  if (figures.length === 0) return { runs: [...runs], labels: [], figures };
  const plane = new Plane(runs);
  // A figure mostly brings its own fonts.
  const fonts = new Set(prose.flatMap(({ atoms }) => atoms.map(({ font }) => font)));
  const isForeign = ({ atoms }: Run): boolean =>
    atoms.every(({ font, isMath }) => !isMath && !fonts.has(font));
  const isText = (run: Run): boolean =>
    run.isProse || (Math.abs(run.size / size - 1) < 0.04 && !isForeign(run));
  for (const figure of figures) {
    const standsInText = (run: Run): boolean =>
      plane.near(run, 0.5 * size).some((other) =>
        isText(other) && gapY(other, run) < 0 && !holdsCentre(figure, other)
      );
    const isLabel = (run: Run): boolean =>
      holdsCentre(figure, run)
        ? width(run) < 1.1 * width(figure)
        : !pictures.includes(figure) && !standsInText(run) &&
          (isNear(run, figure, 2.2 * size) || isForeign(run));
    plane.replace(
      plane.near(figure, 4 * size).filter((run) => isLabel(run) && !CAPTION.test(run.text)),
    );
  }
  return { runs: plane.all, labels: runs.filter((run) => !plane.has(run)), figures };
}
