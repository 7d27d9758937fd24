import { blanked, matchAt } from "../../expressions/latex.ts";
import { TextError } from "../../expressions/text_error.ts";
import { htmlGrid, isHtmlTable } from "../../studies/printed/html_table.ts";
import { latexGrid } from "../../studies/printed/latex_table.ts";
import { type Block, CITATION, type Skipped } from "../blocks.ts";

/** A formula or a table that is set off from the text. */
export interface Display {
  readonly from: number;
  readonly to: number;
  readonly block: Block;
}

const OPENING =
  /\\[\\$]|\$\$|\\\[|\\begin\{((?:equation|align|alignat|flalign|eqnarray|gather|multline|displaymath|IEEEeqnarray|dmath|(?:sub)?numcases|empheq|xx?alignat|(?:xl|super|Nice)?tabular[xy]?|(?:long)?tabu|longtable|(?:long|tall)?tblr)\*?)\}|<table\b/gi;

/** A table that one of the table readers can turn into a grid. */
function tableBlock(text: string, placeAt: Block["placeAt"]): Block {
  try {
    return {
      kind: "table",
      text: "",
      grid: isHtmlTable(text) ? htmlGrid(text) : latexGrid(text),
      placeAt,
    };
  } catch (error) {
    if (!(error instanceof TextError)) throw error;
    return { kind: "unread", text, reason: `${error.message}.`, placeAt };
  }
}

/** The displays of LaTeX and the tables of HTML, which Markdown has too. One that is not closed is text. */
export function displaysIn(text: string, placeAt: Block["placeAt"]): Display[] {
  const [displays, unclosed] = [[] as Display[], new Set<string>()];
  for (let at = 0, found; (found = matchAt(OPENING, text, at));) {
    const [{ 0: opener, 1: environment, index: from }, start] = [
      found,
      found.index + found[0].length,
    ];
    const closer = environment
      ? `\\end{${environment}}`
      : { "$$": "$$", "\\[": "\\]" }[opener] ?? (opener[0] === "<" ? `</${opener.slice(1)}>` : "");
    const close = closer && !unclosed.has(closer) ? text.indexOf(closer, start) : -1;
    if (close < 0) unclosed.add(closer);
    // A lost pair of dollars must not turn the prose that follows into a formula.
    const isLost = !environment && opener[0] !== "<" && close >= 0 &&
      (close - start > 20_000 ||
        /\n\s*\n[^\n\\]*[a-z]{3} [a-z]{2,} [a-z]{3}/.test(text.slice(start, close)));
    at = close < 0 || isLost ? start : close + closer.length;
    if (at === start) continue;
    const inner = text.slice(start, close);
    const isTable = opener[0] === "<" || /tab|tblr/i.test(environment ?? "") ||
      (/^\s*\\begin\{array\}/.test(inner) && inner.includes("\\hline"));
    const block: Block = isTable
      ? tableBlock(text.slice(from, at), (offset) => placeAt(from + offset))
      : {
        kind: "formula",
        text: /at\*?$|IEEE|numcases|empheq/.test(environment ?? "")
          ? inner.replace(/^(?:\[[^\]]*\])?\{[^{}]*\}/, blanked)
          : inner,
        placeAt: (offset) => placeAt(start + offset),
      };
    displays.push({ from, to: at, block });
  }
  return displays;
}

/** An included file or a stretch of source that could not be read. */
export const unreadBlock = ({ text, reason, ...place }: Skipped): Block => ({
  kind: "unread",
  text,
  reason,
  placeAt: () => place,
});

const KEYS = String.raw`(?:\s*\[(?:[^[\]{}]|\{[^{}]*\}){0,200}\]){0,2}\s*\{[^{}]*\}`;
/** Any command that cites, with its notes. Those that end in `cites` take several. */
const CITE = String.raw`\\[A-Za-z]*[Cc]ite(?:s(?:${KEYS}){1,20}|[A-Za-z]*\*?${KEYS})`;
const CITED = new RegExp(String.raw`\^\{${CITE}\}|${CITE}`, "g");

/** Marks LaTeX's citations, raised or not. One in a formula is put after it, and lines stay. */
export const withCitations = (text: string): string =>
  text.replace(CITED, (all) => ` ${CITATION}${all.replace(/[^\n]+/g, "")}`).replace(
    /\$([^$]*)\$/g,
    (all, math: string) => {
      const rest = math.replaceAll(CITATION, "");
      return rest === math ? all : `${rest.trim() ? `$${rest}$` : rest} ${CITATION}`;
    },
  );

/** Text in which LaTeX's other way to mark mathematics is dollar signs, and a real dollar is none. */
export const withDollars = (text: string): string =>
  text.replace(
    /\\\\|\\[()$]/g,
    (mark) => mark === "\\\\" ? mark : mark === "\\$" ? "  " : mark[1] === "(" ? " $" : "$ ",
  );
