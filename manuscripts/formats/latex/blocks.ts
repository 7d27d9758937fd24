import { blanked, groupAt, matchAt } from "../../../expressions/latex.ts";
import { isLetterCommand } from "../../../expressions/names.ts";
import { lineFinder } from "../../../studies/printed/line_finder.ts";
import type { Cell } from "../../../studies/printed/split_line.ts";
import {
  type Block,
  checkLength,
  type Place,
  type Shown,
  type Submission,
  textOf,
} from "../../blocks.ts";
import { displaysIn, unreadBlock, withCitations, withDollars } from "../displays.ts";
import { Expander } from "./expander.ts";
import { type FigureFloat, figureFloats } from "./figures.ts";
import { Files } from "./files.ts";
import { citationsIn, type Numbering, numberingOf, titleIn, worksIn } from "./numbering.ts";

const BREAK =
  /\n[ \t]*\n|\\(?:item|par)(?![A-Za-z])|\\(?:chapter|(?:sub)*section|paragraph|caption)\*?\s*(?:\[[^\]]{0,200}\])?(?=\{)|\\(?:begin|end)\{(?!\w?matrix|array|cases|aligned|split)[\w*]+\}(?:\[[^\]]{0,120}\])?/g;
const ACCENT = /\\([`'^"~]|c(?= |\{))\s?\{?\\?([A-Za-z])\}?/g;
const COMBINING: Readonly<Record<string, string>> = {
  "`": "\u0300",
  "'": "\u0301",
  "^": "\u0302",
  "~": "\u0303",
  '"': "\u0308",
  c: "\u0327",
};

function floatAt(text: string, at: number): string {
  const near = text.slice(at, at + 60_000);
  return near.slice(0, near.search(/\\end\{(?:sideways|long|wrap)?table\*?\}|$/));
}

/** Prose without its markup. Lines stay where they are, and mathematics as it is. */
function prose(text: string, labels: Numbering["labels"]): string {
  const breaks = (own: string): string => own.replace(/[^\n]+/g, "");
  return withCitations(withDollars(text)).split(/(\$[^$]*\$)/).map((part, k) =>
    k % 2 === 1 ? part : part
      .replace(/\\(eq|auto|[cCv]|)ref\{([^{}]*)\}/g, (_, kind, label) => {
        const { number = "?", noun = "" } = labels.get(label) ?? {};
        // With a one-dot leader, Theorem 2.1 is not read as a decimal number.
        const plain = /^(?:Table|Figure)$/.test(noun) ? number : number.replaceAll(".", "\u2024");
        return !kind ? plain : kind === "eq" || !noun ? `(${number})` : `${noun} ${plain}`;
      })
      .replace(
        /\\(?:label|index|includegraphics|[hv]space\*?|usepackage|bibliography\w*|url)(?:\[[^\]]{0,200}\])?\{[^{}]*\}/g,
        breaks,
      )
      .replace(ACCENT, (_, accent, letter) => (letter + COMBINING[accent]).normalize("NFC"))
      .replace(/\\ensuremath\{((?:[^{}]|\{[^{}]*\})*)\}/g, "$$$1$$")
      .replace(
        /[_^]\{[^{}]*\}|\\([%&])|\\[A-Za-z]+\*?|\\[\\,;! ]|[~{}]/g,
        (all, sign) =>
          /^[_^]/.test(all) || isLetterCommand(all.slice(1)) || all === "\\times"
            ? all
            : sign ?? (/[{}]/.test(all) ? "" : " "),
      )
  ).join("");
}

/** A preamble with all but its abstract blanked. Some classes want that there, and set it with the title. */
function abstractIn(preamble: string): string {
  const found = /\\begin\{abstract\}[^]*?\\end\{abstract\}|\\[Aa]bstract\s*(?=\{)/.exec(preamble);
  const after = found ? found.index + found[0].length : 0;
  const { from = 0, to = 0 } = found?.[0].includes("\\end")
    ? { from: found.index, to: after }
    : (found && groupAt(preamble, after)) ?? {};
  return blanked(preamble.slice(0, from)) + preamble.slice(from, to) + blanked(preamble.slice(to));
}

export function blocksIn(document: Submission): Block[] {
  const files = new Files(document);
  const { path, tokens } = files.main();
  const source = new Expander(files).expand(path, tokens, { file: document.name, line: 1 });
  const expanded = source.text;
  checkLength(document.name, expanded.length);
  const start = Math.max(0, expanded.indexOf("\\begin{document}"));
  const whole = abstractIn(expanded.slice(0, start)) + expanded.slice(start);
  const title = titleIn(expanded);
  // The title is set first, wherever it is given.
  const text = title
    ? whole.slice(0, title.from) + blanked(whole.slice(title.from, title.to)) +
      whole.slice(title.to)
    : whole;
  const lineAt = lineFinder(text);
  const placeAt = (offset: number): Place => source.places[lineAt(offset)];
  const displays = displaysIn(text, placeAt);
  const { labels, rows, tables, leads } = numberingOf(expanded, text, displays);
  const works = worksIn(textOf(document.name, document.bytes));
  const figures = new Map(
    figureFloats(text, expanded, document).map((one) => [one.captionAt, one]),
  );
  const floats = [...tables.keys()];
  const blocks = source.missing.map(unreadBlock);
  if (title) {
    const own = expanded.slice(title.from, title.to).replace(
      /\\(?:thanks|footnote|tnoteref)\b[^]*/,
      "",
    );
    const shown = { isTitle: true };
    blocks.push({
      kind: "heading",
      text: prose(own, labels),
      shown,
      placeAt: () => placeAt(title.from),
    });
  }
  /** What stands before the next block. */
  const waiting: string[] = [];
  const takeLead = (): Shown => ({ lead: waiting.splice(0).join(" ") || undefined });

  function addProse(
    from: number,
    to: number,
    kind: "paragraph" | "heading" = "paragraph",
    figure?: FigureFloat,
  ): void {
    const own = prose(text.slice(from, to), labels);
    const [first, lineOf] = [lineAt(from), lineFinder(own)];
    if (own.trim() !== "") {
      blocks.push({
        kind,
        text: own,
        shown: { ...takeLead(), citations: citationsIn(text.slice(from, to), works) },
        ...figure && { figure: figure.number, graphics: figure.graphics },
        placeAt: (offset) => source.places[first + lineOf(offset)],
      });
    }
  }

  function addText(from: number, to: number): void {
    const part = text.slice(from, to);
    let done = 0;
    for (let found; (found = matchAt(BREAK, part, done));) {
      addProse(from + done, from + found.index);
      done = found.index + found[0].length;
      if (leads.has(from + found.index)) waiting.push(leads.get(from + found.index)!);
      const title = /^\\(?!begin|end|item|par$)/.test(found[0])
        ? groupAt(part.slice(done, done + 5000), 0)
        : undefined;
      if (title) {
        addProse(
          from + done + title.from,
          from + done + title.to,
          found[0].startsWith("\\caption") ? "paragraph" : "heading",
          figures.get(from + found.index),
        );
      }
      done += title?.end ?? 0;
    }
    addProse(from + done, to);
  }

  function captionOf(from: number): string {
    const float = floats.findLast((start) => start <= from);
    const own = float === undefined ? "" : floatAt(text, float);
    const found = from - float! <= own.length ? /\\caption\*?\s*(?:\[[^\]]*\])?/.exec(own) : null;
    const group = found && groupAt(own, found.index + found[0].length);
    return group
      ? `Table ${tables.get(float!)}. ${prose(own.slice(group.from, group.to), labels)}`
      : "";
  }

  let done = 0;
  for (const { from, to, block } of displays) {
    addText(done, from);
    const cited = (cell: Cell): Cell =>
      Object.assign(cell, {
        text: withCitations(withDollars(cell.text)).trim(),
      });
    if (block.kind === "table") block.grid.flat().forEach(cited);
    // A long table holds its own caption, which may give values.
    const inner = block.kind === "table" ? text.slice(from, to).search(/\\caption\s*[[{]/) : -1;
    if (inner >= 0) {
      addText(from + inner, groupAt(text, text.indexOf("{", from + inner))?.end ?? from + inner);
    }
    blocks.push(
      block.kind === "table" ? { ...block, text: captionOf(from) } : block.kind === "formula"
        ? {
          ...block,
          numbers: rows.get(from)!.filter(Boolean),
          shown: { ...takeLead(), rowNumbers: rows.get(from) },
        }
        : block,
    );
    done = to;
  }
  addText(done, text.length);
  if (works.size > 0) {
    const shown = {
      works: [...works.values()].map((work) => `[${work.number}] ${prose(work.text, labels)}`),
    };
    blocks.push({ kind: "paragraph", text: "", shown, placeAt: () => placeAt(text.length) });
  }
  return blocks;
}
