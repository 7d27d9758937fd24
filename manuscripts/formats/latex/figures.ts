// The figures of a LaTeX source: their numbers, their captions and the files that they include.
import type { Graphic, Submission } from "../../blocks.ts";
import { within } from "./files.ts";

export interface FigureFloat {
  /** As a plain class would count it. */
  readonly number: string;
  /** Where the command of its own caption stands, after those of its panels. */
  readonly captionAt: number;
  readonly labels: readonly string[];
  readonly graphics: readonly Graphic[];
}

const FLOAT = /\\begin\{((?:sideways|wrap|SC)?figure\*?)\}/g;
const PANEL = /\\begin\{subfigure\}[^]*?\\end\{subfigure\}/g;
const INCLUDED = /\\includegraphics\*?\s*(?:\[[^\]]{0,300}\]\s*)?\{([^{}]*)\}/g;
const LONGEST_FLOAT = 60_000;
/** In the order in which pdfLaTeX tries them. */
const ENDINGS = [".pdf", ".png", ".jpg", ".jpeg", ".eps"];

function graphicOf(name: string, folders: readonly string[], { include }: Submission): Graphic {
  const endings = /\.(?:pdf|png|jpe?g|eps)$/i.test(name) ? [""] : [...ENDINGS, ""];
  const read = (): Uint8Array => {
    let cause: unknown;
    for (const given of folders.flatMap((folder) => endings.map((end) => folder + name + end))) {
      try {
        const path = within(given);
        if (path === undefined) throw new Error("it must lie in the document's folder or below it");
        return include(path);
      } catch (error) {
        cause ??= error;
      }
    }
    throw cause;
  };
  return { name, read };
}

/** `whole` has the preamble too, which may name the folders of the pictures. */
export function figureFloats(text: string, whole: string, document: Submission): FigureFloat[] {
  const listed = /\\graphicspath\s*\{((?:\s*\{[^{}]*\})*)\s*\}/.exec(whole)?.[1] ?? "";
  const folders = [
    "",
    ...[...listed.matchAll(/\{([^{}]*)\}/g)].map(([, one]) => one.replace(/\/?$/, "/")),
  ];
  let count = 0;
  return [...text.matchAll(FLOAT)].flatMap(({ 1: kind, index: from }) => {
    const near = text.slice(from, from + LONGEST_FLOAT);
    const own = near.slice(0, Math.max(0, near.indexOf(`\\end{${kind}}`)));
    const captions = [
      ...own.replace(PANEL, (panel) => " ".repeat(panel.length)).matchAll(/\\caption\s*[[{]/g),
    ];
    // Minipages side by side have a caption each, under their own picture.
    const ownerOf = (at: number): number => {
      const k = captions.findIndex(({ index }) => index > at);
      return k < 0 ? captions.length - 1 : k;
    };
    return captions.map(({ index }, k) => ({
      number: String(++count),
      captionAt: from + index,
      labels: [...own.matchAll(/\\label\{([^{}]*)\}/g)]
        .filter((label) =>
          Math.max(0, captions.findLastIndex((one) => one.index < label.index)) === k
        )
        .map(([, label]) => label),
      graphics: [...own.matchAll(INCLUDED)].filter((one) => ownerOf(one.index) === k)
        .map(([, name]) => graphicOf(name.trim(), folders, document)),
    }));
  });
}
