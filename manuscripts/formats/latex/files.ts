// The files of a document and those that it includes.
import { matchAt } from "../../../expressions/latex.ts";
import {
  BadDocument,
  checkLength,
  DOCUMENT_LIMITS,
  type Place,
  type Submission,
  textOf,
} from "../../blocks.ts";
import { type Token, tokensOf } from "./tokens.ts";

const UNSEEN =
  /\\(?:verb\*?|Verb|lstinline(?:\[[^\]\n]*\])?)([^\sA-Za-z{[])[^\n]{0,500}?\1|\\begin\{([BL]?[Vv]erbatim\*?|lstlisting|minted|Highlighting|S(?:in|out)put|comment|CCSXML|tikzpicture|filecontents\*?|thebibliography)\}|\\(?:url|href)\{[^{}\n]*\}|\\[\\%]|%[^\n]*/g;

/** A text without what TeX does not set as text: comments, listings and drawings. Lines stay. */
export function visible(text: string): string {
  const [pieces, unclosed] = [[] as string[], new Set<string>()];
  let from = 0;
  for (let found; (found = matchAt(UNSEEN, text, from));) {
    const closer = found[2] ? `\\end{${found[2]}}` : "";
    const close = closer && !unclosed.has(closer) ? text.indexOf(closer, found.index) : -1;
    if (close < 0) unclosed.add(closer);
    const end = close < 0 ? found.index + found[0].length : close + closer.length;
    const own = text.slice(found.index, end);
    // A line that is all comment does not end its paragraph.
    pieces.push(
      text.slice(from, found.index),
      /^\\(?:[\\%]$|href)/.test(own)
        ? own
        : own[0] === "%"
        ? "\\relax "
        : own.replace(/[^\n]+/g, ""),
    );
    from = end;
  }
  return pieces.join("") + text.slice(from);
}

/** A path from the document's folder, or nothing if it leads out of it. */
export function within(path: string): string | undefined {
  const parts: string[] = [];
  for (const part of path.trim().replaceAll('"', "").split(/[\\/]/)) {
    if (
      part === ".." ? parts.pop() === undefined : part !== "." && part !== "" && !parts.push(part)
    ) return undefined;
  }
  return /^\s*(?:[\\/~]|\w:)/.test(path) ? undefined : parts.join("/");
}

/** `path` leads from the document's folder, and `file` is the name that places give. */
type Source = { readonly path: string; readonly file: string; readonly text: string };
type Tokenized = { readonly path: string; readonly tokens: Iterator<Token> };

const tokenized = ({ path, file, text }: Source): Tokenized => ({
  path,
  tokens: tokensOf(visible(text), (line) => ({ file, line: line + 1 })),
});

export class Files {
  readonly #document: Submission;
  readonly #folder: string;
  readonly #packages = new Set<string>();
  #characters = 0;
  #includes = 0;

  constructor(document: Submission) {
    this.#document = document;
    this.#folder = document.name.replace(/[^\\/]*$/, "");
  }

  /** The document's own path, from its folder. */
  get mainPath(): string {
    return this.#document.name.slice(this.#folder.length);
  }

  #sourceOf(path: string, bytes: Uint8Array): Source {
    const file = this.#folder + path;
    const text = textOf(file, bytes);
    checkLength(this.#document.name, this.#characters += text.length);
    return { path, file, text };
  }

  main(): Tokenized {
    return tokenized(this.#sourceOf(this.mainPath, this.#document.bytes));
  }

  #found(given: string, from: string): [string, Uint8Array] {
    const paths = [given, from.replace(/[^/]*$/, "") + given].flatMap((path) =>
      /\.\w+$/.test(path) ? [path, `${path}.tex`] : [`${path}.tex`, path]
    );
    let cause: unknown = new Error(
      "an included file must lie in the document's folder or below it",
    );
    for (const [k, path] of paths.map(within).entries()) {
      if (path === undefined && k === 0) break;
      try {
        if (path !== undefined) return [path, this.#document.include(path)];
      } catch (error) {
        if (k === 0) cause = error;
      }
    }
    throw cause;
  }

  /** As `read`, for LaTeX. A package is read once. */
  open(given: string, trail: readonly string[], place: Place): Tokenized | undefined {
    if (given.endsWith(".sty") && this.#packages.size === this.#packages.add(given).size) {
      return undefined;
    }
    return tokenized(this.read(given, trail, place));
  }

  /** An included file. `trail` has those that are open. Throws an error that says why not. */
  read(given: string, trail: readonly string[], { file, line }: Place): Source {
    const [path, bytes] = this.#found(given, trail.at(-1)!);
    if (trail.includes(path)) {
      throw new BadDocument(
        `${file}:${line}  files include each other: ${[...trail, path].join(" → ")}.`,
      );
    }
    if (++this.#includes > DOCUMENT_LIMITS.includes || trail.length > DOCUMENT_LIMITS.nesting) {
      throw new BadDocument(
        `${file}:${line}  more than the limit of ${DOCUMENT_LIMITS.includes} includes, or ${DOCUMENT_LIMITS.nesting} within one another.`,
      );
    }
    return this.#sourceOf(path, bytes);
  }
}
