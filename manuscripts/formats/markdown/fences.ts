// Follows Markdown's quotations, comments and fences from line to line, since each may hold the others.
import { GAP, gapOf, hides } from "./hidden.ts";

export interface ScannedLine {
  /** Without the marks of quotations and fences. It is empty for code. */
  readonly text: string;
  /** Set within a hidden div. */
  readonly isHidden: boolean;
  /** The options of a chunk whose output is shown. */
  readonly options?: string;
  /** The file that the line includes. */
  readonly included?: string;
}

interface Fence {
  readonly marks: string;
  readonly holds: "code" | "math" | "prose" | "hidden";
  readonly isQuoted: boolean;
  /** Set for code whose figure or table is shown. */
  showsOutput: boolean;
}

const FENCE = /^\s*(?:(?:[-*+]|\d+[.)])\s+)?(`{3,}|~{3,}|:{3,})\s*(\{.*\}[\s:]*|[^`]*)$/;
/** The directives of MyST and the blocks of bookdown that hold prose, and Pandoc's raw blocks. */
const PROSE =
  /^\{(?:prf:|=(?:html|latex|tex)|(?:admonition|note|warning|caution|attention|hint|seealso|tip|important|exercise|solution|dropdown|margin|sidebar|card|tab-\w+|table|figure|example|theorem|lemma|corollary|proposition|definition|remark|proof|block2?|asis)\b)/;
const CODE = /^\{(?:code|code-block|code-cell|literalinclude)\}/;
const SWITCHED_OFF = /\b(?:eval|include)\s*[=:]\s*(?:F|FALSE|false)\b/;
const INCLUDE =
  /^\s*\{\{<\s*include\s+["']?([^<>"']+?)["']?\s*>\}\}|^\s*(?:`{3,}|:{3,})\{include\}\s*(\S+)/;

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

/** Pandoc closes a div with any three colons, but code only with as many marks as opened it. */
const closes = (marks: string, fence: Fence): boolean =>
  marks[0] === fence.marks[0] && (marks[0] === ":" || marks.length >= fence.marks.length);

export class FenceScanner {
  readonly #lines: string[];
  readonly #format?: string;
  readonly #open: Fence[] = [];
  #hiddenDivs = 0;
  #isQuoted = false;
  #isInMath = false;
  /** Once a comment has no end, no later one has. */
  #commentsEnd = true;

  constructor(lines: readonly string[], format?: string) {
    this.#lines = [...lines];
    this.#format = format;
  }

  get #isInCode(): boolean {
    return this.#open.at(-1)?.holds === "code";
  }

  #close(): Fence {
    const fence = this.#open.pop()!;
    this.#hiddenDivs -= Number(fence.holds === "hidden");
    this.#isInMath = false;
    return fence;
  }

  /** A fence in a quotation ends with it. In a formula or in code, a leading ">" starts none. */
  #unquoted(line: string): string {
    const mayBeQuoted = this.#isQuoted || !(this.#isInMath || this.#isInCode);
    const marks = mayBeQuoted ? /^(?: {0,8}> ?){1,20}/.exec(line)?.[0] ?? "" : "";
    this.#isQuoted = marks !== "";
    while (!this.#isQuoted && this.#open.at(-1)?.isQuoted) this.#close();
    return line.slice(marks.length);
  }

  #follow(line: string): Omit<ScannedLine, "isHidden"> {
    const inner = this.#open.at(-1);
    const [, marks, info] = FENCE.exec(line.trimEnd()) ?? [];
    if (inner && info === "" && closes(marks, inner)) {
      return { text: this.#close().holds === "math" ? "$$" : "" };
    }
    if (inner?.holds === "code") {
      const isOption = /^\s*#\|/.test(line);
      if (isOption && SWITCHED_OFF.test(line)) inner.showsOutput = false;
      return { text: "", options: isOption && inner.showsOutput ? line : undefined };
    }
    const included = INCLUDE.exec(line)?.slice(1).find(Boolean);
    if (marks) {
      const fence = fenceOf(marks, info, this.#isQuoted, this.#format);
      this.#open.push(fence);
      this.#hiddenDivs += Number(fence.holds === "hidden");
      this.#isInMath = fence.holds === "math";
      return {
        text: this.#isInMath ? "$$" : "",
        options: fence.showsOutput ? info : undefined,
        included,
      };
    }
    // MyST gives the options of a directive on lines of their own.
    if (included || (inner && /^:[\w-]+:/.test(line))) return { text: "", included };
    this.#isInMath = endsInMath(line, this.#isInMath);
    return { text: line };
  }

  /** Each line from some index on, with its index. */
  *scan(from: number): Generator<[number, ScannedLine]> {
    const lines = this.#lines;
    for (let k = from; k < lines.length; k++) {
      lines[k] = this.#unquoted(lines[k]);
      if (!this.#isInCode) this.#commentsEnd &&= hideComments(lines, k);
      const line = this.#follow(lines[k]);
      yield [k, { ...line, isHidden: this.#hiddenDivs > 0 }];
    }
  }
}
