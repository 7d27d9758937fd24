// The lines of Markdown that its reader sees: with included files, and without code or hidden text.
import { BadDocument, type Place, type Skipped, skipped } from "../../blocks.ts";
import { type Files, visible } from "../latex/files.ts";
import { frontMatterOf } from "./front_matter.ts";
import { closedUp, GAP, gapOf, hides, withoutHidden } from "./hidden.ts";

export interface ShownText {
  readonly lines: readonly { readonly text: string; readonly place: Place }[];
  /** Text that is not shown, but whose macros are defined. */
  readonly hidden: string;
  /** Included files that could not be read. */
  readonly missing: readonly Skipped[];
}

interface Fence {
  readonly marks: string;
  readonly holds: "code" | "math" | "prose" | "hidden";
  readonly isQuoted: boolean;
  /** Set for code whose figure or table is shown. */
  readonly showsOutput: boolean;
}

const FENCE = /^\s*(?:(?:[-*+]|\d+[.)])\s+)?(`{3,}|~{3,}|:{3,})\s*(\{.*\}[\s:]*|[^`]*)$/;
/** The directives of MyST and the blocks of bookdown that hold prose, and Pandoc's raw blocks. */
const PROSE =
  /^\{(?:prf:|=(?:html|latex|tex)|(?:admonition|note|warning|caution|attention|hint|seealso|tip|important|exercise|solution|dropdown|margin|sidebar|card|tab-\w+|table|figure|example|theorem|lemma|corollary|proposition|definition|remark|proof|block2?|asis)\b)/;
const CODE = /^\{(?:code|code-block|code-cell|literalinclude)\}/;
const SWITCHED_OFF = /\b(?:eval|include)\s*[=:]\s*(?:F|FALSE|false)\b/;
const INCLUDE =
  /^\s*\{\{<\s*include\s+["']?([^<>"']+?)["']?\s*>\}\}|^\s*(?:`{3,}|:{3,})\{include\}\s*(\S+)/;
/** The options of a chunk that name a child document or give a caption. */
const OPTION = /\b(child|fig[.-]cap|tbl-cap)\s*[=:]\s*(?:"([^"]*)"|'([^']*)'|(?<=: )([^\s!].*))/g;

function fenceOf(marks: string, info: string, isQuoted: boolean, format?: string): Fence {
  const isProse = marks[0] === ":" ? !CODE.test(info) : PROSE.test(info);
  const isHidden = hides(info, format) || /^\{asis\b.*\b(?:echo|eval|include)\s*=\s*F/.test(info);
  const holds = /^\{?(?:math|latex)\b/.test(info)
    ? "math"
    : !isProse
    ? "code"
    : isHidden
    ? "hidden"
    : "prose";
  return { marks, holds, isQuoted, showsOutput: /^\{\w/.test(info) && !SWITCHED_OFF.test(info) };
}

/** Puts gaps in place of the comments that start on a line. Gives false if one is never closed. */
function hideComments(lines: string[], k: number): boolean {
  const pattern = /`[^`]*`|<!--(?:.*?-->|(.*))/g;
  let isOpen = false;
  lines[k] = lines[k].replace(pattern, (all, rest) => {
    isOpen = rest !== undefined;
    return all[0] === "`" || isOpen ? all : gapOf(all);
  });
  if (!isOpen) return true;
  let last = k + 1;
  while (last < lines.length && !lines[last].includes("-->")) last++;
  if (last === lines.length) return false;
  lines[k] = lines[k].replace(pattern, (all) => all[0] === "`" ? all : gapOf(all));
  lines.fill(GAP, k + 1, last);
  lines[last] = lines[last].replace(/^.*?-->/, gapOf);
  return true;
}

/** Whether a display is open at the end of a line. None runs over an empty line. */
function endsInMath(line: string, wasInMath: boolean): boolean {
  const marks: string[] = line.match(
    /\$\$|(?<!\\)\\[[\]]|\\(?:begin|end)\{(?:equation|eqnarray|align|gather|multline)\*?\}/g,
  ) ?? [];
  return line.trim() !== "" &&
    marks.reduce(
      (isOpen, mark) => mark === "$$" ? !isOpen : /^\\(?:begin|\[)/.test(mark),
      wasInMath,
    );
}

class Reader {
  readonly lines: { text: string; place: Place }[] = [];
  readonly hidden: string[] = [];
  readonly missing: Skipped[] = [];
  format?: string;
  readonly #files: Files;
  /** The files that are open. */
  readonly #trail: string[];

  constructor(files: Files) {
    this.#files = files;
    this.#trail = [files.mainPath];
  }

  #open(given: string, place: Place): ReturnType<Files["read"]> | undefined {
    try {
      return this.#files.read(given, this.#trail, place);
    } catch (error) {
      if (error instanceof BadDocument) throw error;
      this.missing.push(
        skipped(place, given, `The file was not read: ${(error as Error).message}.`),
      );
    }
  }

  #include(given: string, place: Place, isHidden: boolean): void {
    const { path, file, text } = this.#open(given, place) ?? {};
    if (text === undefined) return;
    if (isHidden) return void this.hidden.push(text);
    this.#trail.push(path!);
    this.add(text, (line) => ({ file: file!, line: line + 1 }));
    this.#trail.pop();
  }

  /** Adds what the options of a chunk put in the document. */
  #addOptions(line: string, place: Place): void {
    for (const [, option, ...values] of line.matchAll(OPTION)) {
      const value = values.find(Boolean)?.replaceAll("\\\\", "\\") ?? "";
      if (option === "child") this.#include(value, place, false);
      else this.lines.push({ text: value, place }, { text: "", place });
    }
  }

  add(text: string, placeOfLine: (line: number) => Place): void {
    const [lines, front, open] = [text.split("\n"), frontMatterOf(text), [] as Fence[]];
    this.format ??= front.format;
    this.hidden.push(front.text);
    for (const [k, path] of front.preambles) {
      this.hidden.push(visible(this.#open(path, placeOfLine(k))?.text ?? ""));
    }
    for (const [k, text] of front.abstract) this.lines.push({ text, place: placeOfLine(k) });
    this.lines.push({ text: "", place: placeOfLine(0) });
    let [isQuoted, isInMath, closesComments, hiddenDepth] = [false, false, true, 0];
    const close =
      (): Fence => (hiddenDepth -= Number(open.at(-1)!.holds === "hidden"), open.pop()!);
    for (let k = front.length; k < lines.length; k++) {
      // In a formula or in code, a line may start with ">" and be no quotation.
      const quote: string = isQuoted || (!isInMath && open.at(-1)?.holds !== "code")
        ? /^(?: {0,8}> ?){1,20}/.exec(lines[k])?.[0] ?? ""
        : "";
      [isQuoted, lines[k]] = [quote !== "", lines[k].slice(quote.length)];
      while (!isQuoted && open.at(-1)?.isQuoted) close();
      const [inner, place] = [open.at(-1), placeOfLine(k)];
      if (inner?.holds !== "code") closesComments &&= hideComments(lines, k);
      const line = lines[k];
      const [, marks, info] = FENCE.exec(line.trimEnd()) ?? [];
      const included = inner?.holds === "code"
        ? undefined
        : INCLUDE.exec(line)?.slice(1).find(Boolean);
      let shown = "";
      // Pandoc closes a div with any three colons, but code only with as many marks as opened it.
      if (
        inner && info === "" && marks[0] === inner.marks[0] &&
        (marks[0] === ":" || marks.length >= inner.marks.length)
      ) {
        shown = close().holds === "math" ? "$$" : "";
        isInMath = false;
      } else if (inner?.holds === "code") {
        const isOption = /^\s*#\|/.test(line);
        if (isOption && SWITCHED_OFF.test(line)) {
          open[open.length - 1] = { ...inner, showsOutput: false };
        } else if (isOption && inner.showsOutput && hiddenDepth === 0) {
          this.#addOptions(line, place);
        }
      } else if (marks) {
        const fence = fenceOf(marks, info, isQuoted, this.format);
        open.push(fence);
        hiddenDepth += Number(fence.holds === "hidden");
        isInMath = fence.holds === "math";
        if (isInMath) shown = "$$";
        else if (fence.showsOutput && hiddenDepth === 0) this.#addOptions(info, place);
      } else if (!included && !(inner && /^:[\w-]+:/.test(line))) {
        shown = line;
        isInMath = endsInMath(line, isInMath);
      }
      if (included) this.#include(included, place, hiddenDepth > 0);
      if (hiddenDepth > 0) this.hidden.push(shown);
      else this.lines.push({ text: shown, place });
    }
  }
}

export function shownText(
  text: string,
  placeOfLine: (line: number) => Place,
  files: Files,
): ShownText {
  const reader = new Reader(files);
  reader.add(text, placeOfLine);
  const { lines, hidden, missing, format } = reader;
  const whole = withoutHidden(
    lines.map(({ text }) => text).join("\n"),
    format,
    (one) => hidden.push(one),
  );
  return {
    lines: whole.split("\n").flatMap((line, k) => {
      const text = closedUp(line);
      return text === undefined ? [] : { text, place: lines[k].place };
    }),
    hidden: hidden.join("\n").replaceAll(GAP, ""),
    missing,
  };
}
