// Which column of a table is the time, and which is each variable.
import { asciiName } from "../../expressions/ascii_name.ts";
import { canonicalName, listedNames, looks } from "../../expressions/names.ts";
import type { Problem } from "../../models/problem.ts";
import { counted } from "../../numerics/estimate.ts";
import type { Note } from "../result.ts";
import type { Column } from "./column.ts";
import { BadRun, type NumberTable } from "./number_table.ts";

const TIME = /^(?:t|ts|times?|tspan|days?|zeit|tiempo|temps|tempo|waktu)$/;
const COUNTER = /^(?:[nik]$|step|iter)/i;

export interface Assignment {
  /** The column of the time, on a grid that of the position, and that of each variable; or −1. */
  readonly found: readonly number[];
  /** Set if the time's column counts steps. */
  readonly countsSteps: boolean;
  readonly notes: Note[];
}

/** A heading as it is, and without its unit or argument: `S` for `S(t)` and `S [people]`. */
const spellings = (heading: string): string[] =>
  [heading, heading.replace(/\s*[([].*$/, "")].map((text) => looks(canonicalName(text)));

/** For each name, the column that it heads, or −1. The closest spellings are served first. */
function columnsNamed(header: readonly string[], names: readonly string[]): number[] {
  const found = names.map(() => -1);
  const headings = header.map(spellings);
  for (const fold of [(text: string) => text, (text: string) => text.toLowerCase()]) {
    for (const level of [0, 1]) {
      names.forEach((name, k) => {
        if (found[k] >= 0) return;
        found[k] = headings.findIndex((heading, j) =>
          !found.includes(j) &&
          [name, asciiName(name)].some((one) => fold(heading[level]) === fold(looks(one)))
        );
      });
    }
  }
  return found;
}

/** Whether a column goes 0, 1, 2, … or in other whole strides, from its first or second value. */
function isCounting(column: Column): boolean {
  const stride = column.at(1) - column.at(0);
  for (let row = 0; row < column.length; row++) {
    if (!Number.isInteger(column.at(row)) || column.at(row) !== column.at(0) + row * stride) {
      return false;
    }
  }
  return stride > 0 && column.at(0) <= stride;
}

function isLikeTime({ start }: Problem, column: Column): boolean {
  for (let row = 1; row < column.length; row++) {
    if (column.at(row) < column.at(row - 1)) return false;
  }
  return column.at(0) - start <= 2 * (column.at(1) - column.at(0));
}

/** Whether the first change of the values suits so many steps better than so much time. */
function suitsSteps(
  problem: Problem,
  counter: Column,
  columns: readonly (Column | undefined)[],
  step: number,
): boolean {
  const y = problem.initial.map((value, i) => columns[i]?.at(0) ?? value);
  const slope = problem.slope(y).filter((_, i) => columns[i]);
  const change = y.map((value, i) => (columns[i]?.at(1) ?? value) - value);
  const ratio = Math.hypot(...change) / Math.hypot(...slope) / (counter.at(1) - counter.at(0));
  return Math.abs(Math.log(ratio / step)) < Math.abs(Math.log(ratio));
}

/** Of more columns than variables, for each variable the next that starts at its initial value. */
function byInitialValues(
  { initial }: Problem,
  columns: readonly Column[],
  free: readonly number[],
): number[] {
  const chosen: number[] = [];
  for (const j of free) {
    if (Math.abs(columns[j].at(0) - initial[chosen.length]) <= 1.01 * columns[j].rounding(0)) {
      chosen.push(j);
    }
  }
  return chosen;
}

/** Columns without a known name are taken in order. Throws `BadRun` if that leaves a doubt. */
export function assignColumns(
  problem: Problem,
  { columns, textColumns }: NumberTable,
  header: readonly string[],
  step?: number,
): Assignment {
  const { model, grid, width } = problem;
  const axes = grid ? [model.time, model.space!] : [model.time];
  const names = [...axes, ...model.variables];
  let found = columnsNamed(header, names);
  // Headings such as S_n count only if all variables have them, since y_n may also be the next y.
  const indexed = columnsNamed(
    header.map((heading) => heading.replace(/(?<=.)_[nik]$/, "")),
    names,
  );
  if (!indexed.slice(axes.length).includes(-1) && found.includes(-1)) found = indexed;
  if (found[0] < 0) {
    found[0] = header.findIndex((heading, j) =>
      !found.includes(j) && spellings(heading.toLowerCase()).some((text) => TIME.test(text))
    );
  }
  const isByName = found.slice(axes.length).some((j) => j >= 0);
  let free = [...columns.keys()].filter((j) => !found.includes(j) && header[j] !== "-");
  let wanted = [...names.keys()].filter((k) => found[k] < 0 && (k < axes.length || !isByName));
  const unused: number[] = [];
  // A first column may number the rows. Whole times look the same, but no time follows those.
  const isNumbered = free.length > wanted.length && isCounting(columns[free[0]]) &&
    (found[0] >= 0 || isLikeTime(problem, columns[free[1]]));
  if (isNumbered) free = free.slice(1);
  if (step !== undefined && found[0] < 0 && free.length < wanted.length) wanted = wanted.slice(1);
  if (free.length > wanted.length && !isByName && !grid) {
    const times = free.slice(0, wanted.length - width);
    const chosen = [...times, ...byInitialValues(problem, columns, free.slice(times.length))];
    if (chosen.length === wanted.length) {
      unused.push(...free.filter((j) => !chosen.includes(j)));
      free = chosen;
    }
  }
  if (free.length < wanted.length || (free.length > wanted.length && !isByName)) {
    throw new BadRun(
      columns[0].length <= names.length && columns.length > names.length
        ? "it seems to have a row for each variable. Save it with a column for each."
        : isByName
        ? `it has no column for ${
          listedNames(wanted.map((k) => names[k]))
        }. Add one, or give --step.`
        : `it has ${counted(columns.length, "column")}, and their names do not say which are ${
          listedNames(names)
        }. ` +
          "Name each with --columns, and write - for one to leave out.",
    );
  }
  wanted.forEach((k, place) => found[k] = free[place]);
  const counter = wanted[0] === 0 && step !== undefined && step !== 1 && !grid
    ? columns[found[0]]
    : undefined;
  const countsSteps = !!counter && isCounting(counter) &&
    (COUNTER.test(header[found[0]] ?? "") ||
      suitsSteps(problem, counter, found.slice(1).map((j) => columns[j]), step!));
  const left = [...unused, ...free.slice(wanted.length)].map((j) => header[j] || `column ${j + 1}`);
  const absent = model.variables.filter((_, i) => found[axes.length + i] < 0);
  const pairs = wanted.map((k) => ({
    heading: header[found[k]],
    name: k === 0 && countsSteps ? undefined : names[k],
  }));
  const notes: (Note | false)[] = [
    pairs.length > 0 && { kind: "columns-in-order", pairs },
    left.length + textColumns.length > 0 &&
    { kind: "unused-columns", names: [...left, ...textColumns] },
    absent.length > 0 && { kind: "absent-variables", names: absent },
  ];
  return { found, countsSteps, notes: notes.filter((note) => note !== false) };
}
