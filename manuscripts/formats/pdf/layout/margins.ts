// What belongs to the page and not to the paper: running heads, page numbers and line numbers.
import { CAPTION } from "./figures.ts";
import { type Box, cut, gapX, gapY, height, hull, isNear, midX, midY } from "../geometry.ts";
import type { Run } from "./runs.ts";
import type { Sheet } from "../glyphs/sheets.ts";

/** The share of a page's height in which its head or foot may stand. */
const MARGIN = 0.2;

const ROMAN = "i ii iii iv v vi vii viii ix x xi xii".split(" ");

/** Columns of counting numbers that no running text reaches into. */
function lineNumbersIn(runs: readonly Run[]): Run[] {
  const numbers = runs.filter(({ text }) => /^\d{1,5}$/.test(text));
  const prose = runs.filter(({ isProse }) => isProse);
  return cut(numbers.sort((a, b) => a.x0 - b.x0), (run, [first]) => gapX(run, first) > 0).flatMap(
    (column) => {
      const values = column.sort((a, b) => a.y0 - b.y0).map(({ text }) => Number(text));
      const box = hull(column);
      const counts = [1, 5].some((step) =>
        values.filter((value, k) => value - values[k - 1] === step).length >=
          0.75 * (values.length - 1)
      );
      const crossing = prose.filter((run) => gapX(run, box) < 0).length;
      const isBesideProse = prose.some((run) => gapY(run, box) < 0) && prose.length > 2;
      return values.length >= 3 && counts && crossing <= prose.length / 10 &&
          (isBesideProse || values.length > 45)
        ? column
        : [];
    },
  );
}

/** The rows at a page's top and bottom that stand clear of the rest. */
function edgesOf({ view }: Sheet, runs: readonly Run[]): Run[] {
  const sorted = runs.toSorted((a, b) => a.y0 - b.y0);
  let bottom = -Infinity;
  const rows = cut(
    sorted,
    (run, row) => run.y0 - (bottom = Math.max(bottom, row.at(-1)!.y1)) > 0.75 * run.size,
  );
  const isShallow = (row: Run[]): boolean =>
    height(hull(row)) < 4 * Math.max(...row.map(({ size }) => size));
  return [
    ...rows.slice(0, 2).filter((row) => hull(row).y1 < view.y0 + MARGIN * height(view)),
    ...rows.slice(-2).filter((row) => hull(row).y0 > view.y1 - MARGIN * height(view)),
  ].filter(isShallow).flat();
}

/** A copyright line, or a number centred below all else, even if no other page has the like. */
function isFooter(run: Run, runs: readonly Run[], { view }: Sheet): boolean {
  if (run.y0 < midY(view)) return false;
  return run.text.includes("©") ||
    (/^(?:\d{1,4}|[ivx]{1,4})$/.test(run.text) &&
      Math.abs(midX(run) - midX(hull(runs))) < 3 * run.size &&
      runs.every((other) => other === run || other.y1 < run.y0 - 1.5 * run.size));
}

export function withoutMarginText(
  sheets: readonly Sheet[],
  all: readonly (readonly Run[])[],
): Run[][] {
  const gone = new Set(all.flatMap(lineNumbersIn));
  const edges = sheets.flatMap((sheet, k) => {
    const runs = all[k].filter((run) => !gone.has(run));
    const isAlone = (run: Run): boolean =>
      runs.filter((other) => gapY(other, run) < 0.4 * run.size && !other.isProse).length < 5 &&
      // A script, or a part of a fraction, is a run of its own.
      (run.text.length > 8 ||
        !runs.some((other) => other !== run && isNear(other, run, 0.6 * run.size)));
    // The number of a section is followed closely by its title.
    const startsHeading = (run: Run): boolean =>
      /^[\d.]+$/.test(run.text) && run.atoms[0].isBold === true &&
      runs.some((other) =>
        other.x0 > run.x1 && other.x0 < run.x1 + 1.4 * run.size && gapY(other, run) < 0 &&
        other.atoms[0].font === run.atoms[0].font
      );
    const own = [...new Set(edgesOf(sheet, runs))].filter((run) =>
      !CAPTION.test(run.text) && isAlone(run) && !startsHeading(run)
    );
    for (const run of own) if (isFooter(run, runs, sheet)) gone.add(run);
    return own
      .map((run) => ({ run, page: sheet.printedPage, y: midY(run) - sheet.view.y0 }));
  });
  const needed = sheets.length > 5 ? 3 : 2;
  // A page's number rises with the page, and a running head stays.
  const keyOf = ({ run: { text }, page }: (typeof edges)[number]): string =>
    ROMAN.includes(text)
      ? `roman ${ROMAN.indexOf(text) - page}`
      : /^\W{0,2}\d{1,5}\W{0,2}$/.test(text) && !/[()]/.test(text)
      ? `${parseInt(text.replace(/^\W+/, "")) - page}`
      : /\p{L}{4}|^\ufffd+$/u.test(text)
      ? text.replace(/\d+/g, "")
      : `${page} ${text}`;
  for (const alike of Map.groupBy(edges, keyOf).values()) {
    for (const level of cut(alike.sort((a, b) => a.y - b.y), ({ y }, [first]) => y - first.y > 3)) {
      const { text } = level[0].run;
      const isNumber = /^\d+$/.test(text) &&
        (sheets.length === 1 ? text === "1" : alike.length >= needed);
      if (isNumber || new Set(level.map(({ page }) => page)).size >= needed) {
        for (const { run } of level) {
          gone.add(run);
        }
      }
    }
  }
  // What shares its row with a page's number is a head too, though it changes with the section.
  const heads = Map.groupBy(edges.filter(({ run }) => gone.has(run)), ({ page }) => page);
  return all.map((runs, k) => {
    const own = heads.get(sheets[k].printedPage) ?? [];
    return runs.filter((run) =>
      !gone.has(run) &&
      !own.some((head) => gapY(head.run, run) < 0 && run.size < 1.3 * head.run.size)
    );
  });
}

/** Sheets without the drawings and pictures that come again on page after page, as watermarks and logos do. */
export function withoutLogos(sheets: readonly Sheet[]): Sheet[] {
  const keyOf = ({ x0, y0, x1, y1 }: Box, { view }: Sheet): string =>
    String([x0, x1, y0 - view.y0, y1 - view.y0].map(Math.round));
  const counts = new Map<string, number>();
  for (const sheet of sheets) {
    const keys = new Set(
      [...sheet.drawings.slice(0, 300), ...sheet.drawings.slice(-300), ...sheet.pictures].map((
        box,
      ) => keyOf(box, sheet)),
    );
    for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const needed = Math.max(3, sheets.length / 3);
  const isPlain = ![...counts.values()].some((count) => count >= needed);
  return sheets.map((sheet) => {
    const isOwn = (box: Box): boolean => !(counts.get(keyOf(box, sheet))! >= needed);
    return isPlain ? sheet : {
      ...sheet,
      drawings: sheet.drawings.filter(isOwn),
      pictures: sheet.pictures.filter(isOwn),
    };
  });
}
