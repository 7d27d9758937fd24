import { fromMarkdown } from "npm:mdast-util-from-markdown@2.1.0";
import { gfmTableFromMarkdown } from "npm:mdast-util-gfm-table@2.0.1";
import { gfmTable } from "npm:micromark-extension-gfm-table@2.1.2";
import { LIMITS } from "../../../studies/input_limits.ts";
import { isNumeral } from "../../../studies/printed/cells.ts";
import { textOfHtml } from "../../../studies/printed/html_table.ts";
import { lineFinder } from "../../../studies/printed/line_finder.ts";
import { bySpaces, byTabs, byWideGaps, type Cell } from "../../../studies/printed/split_line.ts";
import {
  type Block,
  checkLength,
  CITATION,
  type Place,
  type Submission,
  textOf,
  UNKNOWN,
} from "../../blocks.ts";
import { displaysIn, unreadBlock, withCitations, withDollars } from "../displays.ts";
import { Expander } from "../latex/expander.ts";
import { Files } from "../latex/files.ts";
import { tokensOf } from "../latex/tokens.ts";
import { ruledTablesIn } from "./ruled_tables.ts";
import { shownText } from "./shown.ts";

interface MarkdownNode {
  readonly type: string;
  readonly children?: readonly MarkdownNode[];
  readonly position?: {
    readonly start: { readonly offset?: number };
    readonly end: { readonly offset?: number };
  };
}

/** The parser is slow on long stretches, so it gets a few paragraphs at a time, and none longer than this. */
const STRETCH = 20_000;

/** What knitr, Quarto or MyST would compute. */
const INLINE_CODE = /`(?:r|\{(?:r|python|julia)\}) [^`\n]*`|\{eval\}`[^`\n]*`/g;

/** Pandoc prints the text of a picture that stands alone as its caption. */
const FIGURE = /^!\[(.{1,2000})\]\([^)\n]*\)(?:\{.*\})?[ \t]*$/gm;

/** Prose without Markdown's and HTML's marks. Lines stay where they are, and mathematics as it is. */
function prose(text: string): string {
  return withCitations(withDollars(text)).split(/(\$[^$]*\$)/).map((part, k) =>
    k % 2 === 1 ? part : part.replace(
      /\[-?@[^\]\n]{1,200}\]|(?<!\w)@[a-z]+\d{4}\w*|\{cite[:\w]*\}`[^`\n]*`/gi,
      CITATION,
    )
      .replace(/!\[[^\]\n]{0,500}\]\([^)\n]*\)|\{#[\w:-]+[^{}\n]*\}|\[\^[\w-]+\]:?/g, " ").replace(
        /\[([^\]\n]{0,200})\]\([^)\n]{0,500}\)/g,
        "$1",
      )
      .replace(/~(\w{1,8})~/g, "_{$1}").replace(/\^([-\w*]{1,8})\^/g, "^{$1}")
      .replace(/(?<![\p{L}\d^)])(\*{1,2}|_{1,2})(?=\S)([^*\n]{1,200}?)\1(?![\p{L}\d])/gu, "$2")
      .replace(/`|\\(?=[*_[\]#])/g, "")
      .replace(/[^\n]+/g, (line) => /[<&]/.test(line) ? ` ${textOfHtml(line)} ` : line)
  ).join("");
}

const cellOf = (text: string, offset: number): Cell => ({
  text: prose(text).trim().replaceAll("\\|", "|"),
  offset,
});

/** Lines that line up under tabs or wide gaps, as pasted tables and printed ones do. */
function alignedTable(text: string, placeAt: Block["placeAt"]): Block | undefined {
  const lines = [...text.matchAll(/[^\n]+/g)].filter(([line]) => /[^\s\-=+|]/.test(line)).map((
    { 0: line, index },
  ) => ({ text: line, offset: index }));
  if (lines.length < 3 || lines.some((line) => line.text.length > LIMITS.tableLine)) {
    return undefined;
  }
  const grid = [byTabs, byWideGaps, bySpaces].map((split) => lines.map(split)).find((rows) =>
    rows[1].length > 1 && rows.every((row, i) =>
      row.length === rows[1].length || (i === 0 && row.length === rows[1].length - 1)
    ) && rows.slice(1).every((row) =>
      row.some(isNumeral) || lines[0].text.includes("\t")
    )
  );
  if (!grid || (!text.includes("\t") && grid[1].filter(isNumeral).length < 2)) return undefined;
  const rows = grid.map((row) =>
    [...row.length < grid[1].length ? [{ text: "", offset: 0 }] : [], ...row].map((
      { text, offset },
    ) => cellOf(text, offset))
  );
  return { kind: "table", text: "", grid: rows, placeAt };
}

/** The blocks of some Markdown. `macros` keeps what one cell of a notebook defines for the next. */
export function markdownBlocks(
  given: string,
  placeOfLine: (line: number) => Place,
  macros: Expander,
  files: Files,
): Block[] {
  const { lines, hidden, missing } = shownText(given, placeOfLine, files);
  const written = lines.map(({ text }) => text).join("\n").replace(INLINE_CODE, UNKNOWN)
    .replace(FIGURE, (all, caption) => /\.[rq]md$/i.test(files.mainPath) ? caption : all);
  macros.expand("", tokensOf(hidden, () => placeOfLine(0)), placeOfLine(0));
  const { text, places } = macros.expand(
    "",
    tokensOf(written, (line) => lines[line]?.place ?? placeOfLine(0)),
    lines[0]?.place ?? placeOfLine(0),
  );
  const lineAt = lineFinder(text);
  const placeAt = (offset: number): Place => places[lineAt(offset)];
  const blocks = missing.map(unreadBlock);
  let isInList = false;

  function addProse(kind: "paragraph" | "heading", from: number, to: number): void {
    const table = alignedTable(text.slice(from, to), (offset) => placeAt(from + offset));
    const own = prose(text.slice(from, to));
    const lineOf = lineFinder(own);
    const rows = own.split("\n").filter((line) =>
      !/=|\p{L}{3}/u.test(line) && /\d[.,]\d/.test(line)
    );
    if (!table && rows.length > 2) {
      const reason = "It looks like a table, but its columns could not be told apart.";
      blocks.push({ kind: "unread", text: own, reason, placeAt: () => placeAt(from) });
    }
    if (table || own.trim() !== "") {
      blocks.push(
        table ?? {
          kind,
          text: own,
          placeAt: (offset) => places[lineAt(from) + lineOf(offset)],
        },
      );
    }
  }

  function visit(node: MarkdownNode, shift: number): void {
    const span = (
      { position }: MarkdownNode,
    ): [number, number] => [shift + position!.start.offset!, shift + position!.end.offset!];
    if (node.type === "table") {
      const cell = (own: MarkdownNode): Cell =>
        cellOf(text.slice(...span(own)).replace(/^\s*\||(?<!\\)\|\s*$/g, ""), span(own)[0]);
      blocks.push({
        kind: "table",
        text: "",
        grid: node.children!.map((row) => row.children!.map(cell)),
        placeAt,
      });
    } else if (/^(?:paragraph|heading|html|code)$/.test(node.type)) {
      addProse(node.type === "heading" ? "heading" : "paragraph", ...span(node));
    } else for (const child of node.children ?? []) visit(child, shift);
  }

  function addText(from: number, to: number): void {
    let done = from;
    for (const table of ruledTablesIn(text.slice(from, to))) {
      addParagraphs(done, from + table.from);
      const grid = table.rows.map((row) =>
        row.map(({ text, offset }) => cellOf(text, from + offset))
      );
      blocks.push({ kind: "table", text: "", grid, placeAt });
      done = from + table.to;
    }
    addParagraphs(done, to);
  }

  function addParagraphs(from: number, to: number): void {
    const part = text.slice(from, to);
    for (const { 0: own, index } of part.matchAll(/[^\n]*\S[^\n]*(?:\n[ \t]*\S[^\n]*)*/g)) {
      // Only headings, lists, quotations and tables have a structure to find.
      const isPlain = own.length > STRETCH * (own.includes("|") ? 10 : 1) ||
        !/^\s*(?:[#>|=-]|[*+]\s|\d+[.)]\s)|\|/m.test(own) || /^\s*(?:[>*+-]\s*){20}/m.test(own);
      // An indented block is code, unless it goes on from a list. Plain text sets its equations and tables so, too.
      const isCode = !/^ {0,3}\S/m.test(own) && !/[$\\]|\/ ?d[tx]|['′] ?=/.test(own) && !isInList;
      isInList = /^\s*(?:[-*+]|\d+[.)])\s/m.test(own) || (isInList && /^\s/.test(own));
      if (isCode) {
        blocks.push(
          ...[alignedTable(own, (offset) => placeAt(from + index + offset)) ?? []].flat(),
        );
      } else if (isPlain) addProse("paragraph", from + index, from + index + own.length);
      else {
        // Emphasis and links are left to `prose`, which knows that mathematics has none.
        const bare = own.replace(
          /\$[^$\n]*\$/g,
          (math) => /\s\|\s/.test(math) ? math : math.replaceAll("|", "/"),
        ).replace(/(?<=\S.*)[*_[\]<`]/g, "x");
        visit(
          fromMarkdown(bare, {
            extensions: [gfmTable()],
            mdastExtensions: [gfmTableFromMarkdown()],
          }),
          from + index,
        );
      }
    }
  }

  let done = 0;
  for (const { from, to, block } of displaysIn(text, placeAt)) {
    addText(done, from);
    blocks.push(block);
    done = to;
  }
  addText(done, text.length);
  return blocks;
}

/** Pictures that are embedded as data do not count as text. */
export const withoutPictures = (text: string): string =>
  text.replace(/data:[\w/+]{1,30};base64,[\w+/=]+/g, "");

export function blocksIn(document: Submission): Block[] {
  const { name, bytes } = document;
  const text = withoutPictures(textOf(name, bytes));
  checkLength(name, text.length);
  return markdownBlocks(
    text,
    (line) => ({ file: name, line: line + 1 }),
    new Expander(),
    new Files(document),
  );
}
