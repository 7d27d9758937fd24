// Pandoc's tables, as R Markdown and Quarto have them: simple, multiline and grid.
import type { Cell } from "../../../studies/printed/split_line.ts";

export interface RuledTable {
  readonly from: number;
  readonly to: number;
  readonly rows: Cell[][];
}

const COLUMN_RULE = /^ *-{2,}(?: +-{2,})+ *$/;
const FULL_RULE = /^ *-{5,} *$/;
const GRID_RULE = /^ *\+[-=:][-=:+]*\+ *$/;
/** The lines of one table, so that a rule which is never closed stays cheap. */
const MAX_LINES = 5000;

const isEmpty = (line?: Cell): boolean => !line?.text.trim();

/** One row from its lines, cut at some columns. A cut never parts a word. */
function rowOf(lines: readonly Cell[], starts: readonly number[]): Cell[] {
  const pieces = lines.map(({ text, offset }) => {
    const cuts = starts.map((at) =>
      /^\S\S/.test(text.slice(at - 1)) && text[at - 1] !== "|" ? text.lastIndexOf(" ", at) + 1 : at
    );
    return cuts.map((at, j) => ({
      text: text.slice(at, cuts[j + 1]).replace(/\|\s*$/, "").trim(),
      offset: offset + Math.min(at, text.length),
    }));
  });
  return starts.map((_, j) => ({
    text: pieces.map((cells) => cells[j].text).join(" ").trim(),
    offset: pieces[0][j].offset,
  }));
}

/** The runs of lines between those that part them. */
function groupsOf(lines: readonly Cell[], parts: (line: Cell) => boolean): Cell[][] {
  const groups: Cell[][] = [[]];
  for (const line of lines) {
    if (parts(line)) groups.push([]);
    else groups.at(-1)!.push(line);
  }
  return groups.filter(({ length }) => length > 0);
}

/** The table that a line rules, as its first and last line and the lines of each row. */
function tableAt(
  lines: readonly Cell[],
  k: number,
): { first: number; last: number; groups: Cell[][]; starts: number[] } | undefined {
  const { text } = lines[k];
  const until = (ends: (line: Cell) => boolean): number => {
    let end = k + 1;
    while (end < Math.min(lines.length, k + MAX_LINES) && !ends(lines[end])) end++;
    return end;
  };
  if (GRID_RULE.test(text)) {
    const end = until((line) => !/^ *[+|]/.test(line.text));
    const groups = groupsOf(lines.slice(k, end), (line) => GRID_RULE.test(line.text));
    const starts = Array.from(text.trimEnd().matchAll(/\+(?!$)/g), ({ index }) => index + 1);
    return { first: k, last: end - 1, groups, starts };
  }
  if (!COLUMN_RULE.test(text) || isEmpty(lines[k - 1])) return undefined;
  const starts = Array.from(text.matchAll(/-+/g), ({ index }, j) => j === 0 ? 0 : index);
  const top = [2, 3, 4, 5].map((up) => k - up).find((i) => FULL_RULE.test(lines[i]?.text ?? ""));
  const close = top === undefined ? k : until((line) => FULL_RULE.test(line.text));
  if (FULL_RULE.test(lines[close]?.text ?? "")) {
    const groups = [lines.slice(top! + 1, k), ...groupsOf(lines.slice(k + 1, close), isEmpty)];
    return { first: top!, last: close, groups, starts };
  }
  const end = until((line) => isEmpty(line) || COLUMN_RULE.test(line.text));
  const groups = [lines[k - 1], ...lines.slice(k + 1, end)].map((line) => [line]);
  return { first: k - 1, last: Math.min(end, lines.length - 1), groups, starts };
}

export function ruledTablesIn(text: string): RuledTable[] {
  if (!/-- +--|\+[-=:]{2}/.test(text)) return [];
  const lines = Array.from(
    text.matchAll(/^.*$/gm),
    ({ 0: text, index }) => ({ text, offset: index }),
  );
  const tables: RuledTable[] = [];
  for (let k = 0, done = 0; k < lines.length; k++) {
    const found = tableAt(lines, k);
    if (!found || found.first < done) continue;
    const { first, last, groups, starts } = found;
    const [from, to] = [lines[first].offset, lines[last].offset + lines[last].text.length];
    // Lines with fewer characters than columns are no rows, and would be dear to cut.
    if (groups.length > 1 && (last - first) * starts.length < to - from) {
      tables.push({ from, to, rows: groups.map((group) => rowOf(group, starts)) });
    }
    [k, done] = [last, last + 1];
  }
  return tables;
}
