// The plots of each figure of a document, whatever its format.
import { least } from "../../../numerics/vectors.ts";
import type { Block, Graphic } from "../../blocks.ts";
import { type Box, gapX, moved } from "../../formats/pdf/geometry.ts";
import type { Reason } from "../../reasons.ts";
import type { Plot } from "../plot.ts";
import type { Caption } from "./captions.ts";

export interface Figure extends Caption {
  readonly plots: readonly Plot[];
  /** Why some of it could not be read. */
  readonly fault?: Reason;
}

const undecoded = (detail: string): Reason => ({
  code: "figure-file",
  names: ["in the document"],
  detail,
});
const DIAGRAM = undecoded("its caption says that it is a diagram or a photograph");
const PAST_LIMIT = undecoded("the pictures before it reached the limit of 30 million pixels");

type Faults = Map<Caption, Reason>;

const NO_PLOT =
  /^.{0,50}?\b(?:flow ?chart|schematic|(?:flow|block|transfer|transmission|compartment(?:al)?) diagram|diagram (?:alir|kompartemen)|photo)/is;

async function onPages(
  bytes: Uint8Array,
  captions: readonly Caption[],
  faults: Faults,
): Promise<Figure[]> {
  const placeOf = ({ block }: Caption) => block.placeAt(0, block.text.length);
  const pages = new Set(
    captions.filter((one) => !faults.has(one)).map((one) => placeOf(one).page!),
  );
  const owned = new Map(captions.map((caption): [Caption, Plot[]] => [caption, []]));
  const found = pages.size === 0
    ? []
    : await (await import("./pdf_plots.ts")).plotsOnPages(bytes, [...pages]);
  for (const { page, plots, upright, isPastLimit } of found) {
    for (const one of isPastLimit ? captions.filter((one) => placeOf(one).page === page) : []) {
      faults.set(one, PAST_LIMIT);
    }
    const own = captions.filter((one) => placeOf(one).page === page).map((caption) => {
      const [x0, y0, x1, y1] = placeOf(caption).box!;
      return { caption, box: moved({ x0, y0, x1, y1 }, upright) };
    });
    const frames = plots.map(({ frame, toPage }) => moved(moved(frame, toPage!), upright));
    // Captions stand under their figures, unless the last plot of the page has none under it.
    const areAbove = frames.some((frame) => own.every(({ box }) => box.y1 < frame.y0)) &&
      frames.every((frame) => own.some(({ box }) => box.y1 < frame.y0));
    const distance = (frame: Box, box: Box): number => {
      const gap = areAbove ? frame.y0 - box.y1 : box.y0 - frame.y1;
      return (gap < 0 ? 1000 - gap : gap) +
        4 * Math.max(0, gapX(frame, box)) * Number(own.length > 1);
    };
    plots.forEach((plot, k) =>
      owned.get(least(own, ({ box }) => distance(frames[k], box)).caption)!.push(plot)
    );
  }
  return [...owned].map(([caption, plots]) => ({ ...caption, plots, fault: faults.get(caption) }));
}

/** A caption's own files, or else those in the paragraphs just before it, or just after. */
function graphicsOf(
  blocks: readonly Block[],
  { index, block }: Caption,
  taken: Set<Graphic>,
): Graphic[] {
  if (block.figure) return [...block.graphics ?? []];
  const found = [-1, 1].map((way) => {
    const own: Graphic[] = [];
    for (
      let k = index + way;
      blocks[k] && (blocks[k].graphics || /^\W*\(?[a-h]\)/.test(blocks[k].text));
      k += way
    ) {
      own.push(...(blocks[k].graphics ?? []).filter((one) => !taken.has(one)));
    }
    return own;
  }).find(({ length }) => length > 0) ?? [];
  for (const one of found) taken.add(one);
  return found;
}

async function inFiles(
  blocks: readonly Block[],
  captions: readonly Caption[],
  faults: Faults,
): Promise<Figure[]> {
  const [figures, taken] = [[] as Figure[], new Set<Graphic>()];
  for (const caption of captions) {
    const [graphics, plots] = [graphicsOf(blocks, caption, taken), [] as Plot[]];
    let fault = graphics.length === 0 ? { code: "figure-no-file" } as const : faults.get(caption);
    for (const graphic of fault ? [] : graphics) {
      const read = await (await import("./graphics.ts")).plotsInGraphic(graphic);
      if ("code" in read) fault ??= read;
      else plots.push(...read);
    }
    figures.push({ ...caption, plots, fault });
  }
  return figures;
}

/** `pdf` is the document, if it is one. A figure for which `faultOf` gives a reason is not decoded. */
export function figuresOf(
  blocks: readonly Block[],
  captions: readonly Caption[],
  pdf: Uint8Array | undefined,
  faultOf: (caption: Caption) => Reason | undefined,
): Promise<Figure[]> {
  const faults: Faults = new Map();
  for (const caption of captions) {
    const fault = NO_PLOT.test(caption.block.text) ? DIAGRAM : faultOf(caption);
    if (fault) faults.set(caption, fault);
  }
  return pdf ? onPages(pdf, captions, faults) : inFiles(blocks, captions, faults);
}
