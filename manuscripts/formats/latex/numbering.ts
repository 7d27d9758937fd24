// Gives sections, equations, floats, theorems and cited works the numbers that LaTeX would print.
import { groupAt } from "../../../expressions/latex.ts";
import type { Display } from "../displays.ts";

export interface Numbering {
  /** What `\ref` prints for each label, and what `\autoref` puts before that. */
  readonly labels: ReadonlyMap<string, { readonly number: string; readonly noun: string }>;
  /** By the offset of a display: the number of each of its rows, or "" for none. */
  readonly rows: ReadonlyMap<number, readonly string[]>;
  /** By the offset of a table's float: its number. */
  readonly tables: ReadonlyMap<number, string>;
  /** By the offset of a command: what is printed before its text, such as "2.1" or "Theorem 3". */
  readonly leads: ReadonlyMap<number, string>;
}

const LEVELS = ["chapter", "section", "subsection", "subsubsection"];
/** Journal classes define these themselves. */
const USUAL_THEOREMS = "theorem lemma proposition corollary definition remark example".split(" ");
const SETTING =
  /\\(?:newtheorem(\*?)\s*\{([^{}]+)\}\s*(?:\[([^\]]*)\])?\s*\{((?:[^{}]|\{[^{}]*\})*)\}(?:\[([^\]]*)\])?|(?:number|counter)within\s*\{(\w+)\}\s*\{(\w+)\})/g;
const EVENT =
  /\\(?:(chapter|(?:sub){0,2}section)(\*?)\s*(?=[[{])|(begin|end)\{([\w*]+)\}|label\{([^{}]*)\}|setcounter\{(\w+)\}\{(\d+)\}|(appendix|caption)(?![A-Za-z*]))/g;
const CITE = /\\[A-Za-z]*[Cc]ite[A-Za-z]*\*?(?:\s*\[[^\]]{0,200}\]){0,2}\s*\{([^{}]*)\}/g;
const FLOAT = /^(?:sideways|long|wrap|SC)?(table|figure)\*?$/;
const NESTED = /\\begin\{(\w*matrix|array|cases|aligned|split|gathered)\}[^]*?\\end\{\1\}/g;

const capitalized = (word: string): string => word[0].toUpperCase() + word.slice(1);

class Counters {
  readonly #values = new Map<string, number>();
  /** The counter that resets each, and whose number stands before its own. */
  readonly parents = new Map<string, string>();
  /** The counter that runs in capital letters, after `\appendix`. */
  lettered?: string;

  set(name: string, value: number): void {
    this.#values.set(name, value);
  }

  next(name: string): string {
    this.set(name, (this.#values.get(name) ?? 0) + 1);
    for (const other of this.#values.keys()) {
      if (this.#lineOf(other).slice(0, -1).includes(name)) this.set(other, 0);
    }
    return this.#lineOf(name).map((one) => {
      const value = this.#values.get(one) ?? 0;
      return one === this.lettered ? String.fromCharCode(64 + value) : value;
    }).join(".");
  }

  /** A counter after those that it stands within. */
  #lineOf(name: string): string[] {
    const line = [name];
    for (let up; (up = this.parents.get(line[0])) && !line.includes(up);) line.unshift(up);
    return line;
  }
}

/** The rows of a display. A line break within a matrix or within cases starts none. */
export function rowsOf(text: string): string[] {
  const flat = text.replace(NESTED, (inner) => " ".repeat(inner.length)).replace(/\\\\\s*$/, "");
  let at = 0;
  return flat.split("\\\\").map(({ length }) => text.slice(at, (at += length + 2) - 2));
}

/** `source` is the whole document, and `text` the same with its preamble blanked. */
export function numberingOf(source: string, text: string, displays: readonly Display[]): Numbering {
  const [counters, top] = [new Counters(), /\\chapter\s*[[{]/.test(text) ? 0 : 1];
  LEVELS.slice(top + 1).forEach((level, k) => counters.parents.set(level, LEVELS[top + k]));
  for (const name of top === 0 ? ["equation", "table", "figure"] : []) {
    counters.parents.set(name, "chapter");
  }
  const theorems = new Map<string, { noun: string; counter?: string }>([
    ...USUAL_THEOREMS.map((name) => [name, { noun: capitalized(name), counter: name }] as const),
    ["proof", { noun: "Proof" }],
    ["abstract", { noun: "Abstract" }],
  ]);
  for (const [, star, name, shared, noun, within, inner, outer] of source.matchAll(SETTING)) {
    if (name) theorems.set(name, { noun, counter: star ? undefined : shared ?? name });
    if (within ?? outer) counters.parents.set(name ?? inner, within ?? outer);
  }
  const found = {
    labels: new Map(),
    rows: new Map(),
    tables: new Map(),
    leads: new Map(),
  };
  let current = { number: "?", noun: "" };
  let subequations: { number: string; count: number } | undefined;
  let [float, isInPanel] = ["", false];
  const count = (kind: string): string =>
    (current = { number: counters.next(kind), noun: capitalized(kind) }).number;

  function numberRows({ from, block }: Display): void {
    const environment = /^\\begin\{([\w*]+)\}/.exec(text.slice(from, from + 30))?.[1] ?? "*";
    const rows = /equation|multline|dmath/.test(environment) ? [block.text] : rowsOf(block.text);
    found.rows.set(
      from,
      rows.map((row) => {
        const isCounted = !/\*|displaymath/.test(environment) && !/\\no(?:number|tag)/.test(row);
        const number = /\\tag\*?\{([^{}]*)\}/.exec(row)?.[1] ??
          (!isCounted
            ? ""
            : subequations
            ? subequations.number + String.fromCharCode(97 + subequations.count++)
            : counters.next("equation"));
        for (const [, label] of row.matchAll(/\\label\{([^{}]*)\}/g)) {
          found.labels.set(label, { number: number || "?", noun: "" });
        }
        return number;
      }),
    );
  }

  function begin(environment: string, at: number): void {
    const [theorem, kind] = [theorems.get(environment), FLOAT.exec(environment)?.[1]];
    if (environment === "subequations") {
      subequations = { number: counters.next("equation"), count: 0 };
      current = { number: subequations.number, noun: "" };
    } else if (kind) {
      float = kind;
      if (kind === "table") found.tables.set(at, count(kind));
    } else if (/^sub(?:figure|table)$/.test(environment)) {
      isInPanel = true;
    } else if (theorem) {
      const number = theorem.counter && counters.next(theorem.counter);
      if (number) current = { number, noun: theorem.noun };
      const name = /^\\begin\{[^{}]*\}\s*\[([^\]]{1,200})\]/.exec(text.slice(at, at + 300))?.[1];
      found.leads.set(
        at,
        `${[theorem.noun, number, name && `(${name})`].filter(Boolean).join(" ")}.`,
      );
    }
  }

  const formulas = displays.filter(({ block }) => block.kind === "formula");
  let [next, passed] = [0, 0];
  for (const event of [...text.matchAll(EVENT), undefined]) {
    const at = event?.index ?? Infinity;
    for (; formulas[next]?.from <= at; passed = formulas[next++].to) numberRows(formulas[next]);
    if (!event || at < passed) continue;
    const [, level, star, side, environment, label, counter, value, command] = event;
    if (level && !star) {
      current = { number: counters.next(level), noun: level === "chapter" ? "Chapter" : "Section" };
      found.leads.set(at, current.number);
    } else if (side === "begin") begin(environment, at);
    else if (environment === "subequations") subequations = undefined;
    else if (environment) isInPanel &&= !/^sub(?:figure|table)$/.test(environment);
    else if (label !== undefined) found.labels.set(label, current);
    else if (counter) counters.set(counter, Number(value));
    else if (command === "caption" && float && !isInPanel) {
      // Figures side by side have a caption each.
      found.leads.set(
        at,
        `${capitalized(float)} ${float === "figure" ? count(float) : current.number}.`,
      );
    } else if (command === "appendix") counters.set(counters.lettered = LEVELS[top], 0);
  }
  return found;
}

/** The argument of `\title`, with its offset. */
export function titleIn(source: string): { from: number; to: number } | undefined {
  const command = /\\[Tt]itle\s*(?:\[[^\]]{0,300}\])?\s*(?=\{)/.exec(source);
  return command ? groupAt(source, command.index + command[0].length) : undefined;
}

interface Work {
  readonly number: number;
  readonly text: string;
}

/** The works of a bibliography that the file holds, by their keys. */
export function worksIn(file: string): Map<string, Work> {
  const [list] = file.replace(/(?<!\\)%.*/g, "").split("\\end{thebibliography}");
  const [, ...parts] = list.split(/\\bibitem\s*(?:\[[^\]]{0,300}\])?\s*\{([^{}]*)\}/);
  return new Map(
    parts.flatMap((key, k) =>
      k % 2 ? [] : [[key, { number: k / 2 + 1, text: parts[k + 1].slice(0, 2000) }]]
    ),
  );
}

/** What each citation in a stretch of source prints. A work from a BibTeX file is known only by its key. */
export function citationsIn(source: string, works: ReadonlyMap<string, Work>): string[] {
  return [...source.matchAll(CITE)].map(([, keys]) =>
    `[${keys.split(",").map((key) => works.get(key.trim())?.number ?? key.trim()).join(", ")}]`
  );
}
