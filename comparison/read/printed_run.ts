import { asciiName } from "../../expressions/ascii_name.ts";
import { canonicalName, listedNames, looks } from "../../expressions/names.ts";
import type { Problem } from "../../models/problem.ts";
import { brief, counted } from "../../numerics/estimate.ts";
import type { Note } from "../result.ts";
import { type Column, exactSeries, type Series } from "./column.ts";
import { BadRun, type NumberTable } from "./number_table.ts";

/** A run of some program, laid out as the problem's state is. */
export interface PrintedRun {
  readonly times: Series;
  /** The values that it has, each with its place in the state. */
  readonly values: readonly { readonly index: number; readonly series: Series }[];
  readonly notes: readonly Note[];
}

export interface ReadOptions {
  /** The names of the columns, in place of the file's own. */
  readonly columns?: readonly string[];
  /** The step, which gives the times if the file has none. */
  readonly step?: number;
}

const TIME = /^(?:t|ts|times?|tspan|days?|zeit|tiempo|temps|tempo|waktu)$/;

/** A heading without its unit, argument or step index: `S` for `S(t)`, `S_n` and `S [people]`. */
const spellings = (heading: string): string[] =>
  [heading, heading.replace(/\s*[([].*$/, ""), heading.replace(/_?[nik]$/, "")].map((text) =>
    looks(canonicalName(text))
  );

/** For each name, the column that it heads, or −1. The closest spellings are served first. */
function columnsNamed(header: readonly string[], names: readonly string[]): number[] {
  const found = names.map(() => -1);
  const headings = header.map(spellings);
  for (const fold of [(text: string) => text, (text: string) => text.toLowerCase()]) {
    for (const level of [0, 1, 2]) {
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

function countsRows(column: Column): boolean {
  const stride = column.at(1) - column.at(0);
  for (let row = 0; row < column.length; row++) {
    if (!Number.isInteger(column.at(row)) || column.at(row) !== column.at(0) + row * stride) {
      return false;
    }
  }
  return stride > 0 && column.at(0) <= stride;
}

/** The column of each axis and variable. Those without a known name are taken in order. */
function assign(
  { model, grid }: Problem,
  { columns, textColumns }: NumberTable,
  header: readonly string[],
  hasStep: boolean,
): { found: number[]; notes: Note[] } {
  const axes = grid ? [model.time, model.space!] : [model.time];
  const names = [...axes, ...model.variables];
  const found = columnsNamed(header, names);
  if (found[0] < 0) {
    found[0] = header.findIndex((heading, j) =>
      !found.includes(j) && spellings(heading.toLowerCase()).some((text) => TIME.test(text))
    );
  }
  const isByName = found.slice(axes.length).some((j) => j >= 0);
  let free = [...columns.keys()].filter((j) => !found.includes(j) && header[j] !== "-");
  let wanted = [...names.keys()].filter((k) => found[k] < 0 && (k < axes.length || !isByName));
  // A column may number the rows. With a step it is not needed for the times.
  const countsSteps = hasStep && !model.isDiscrete &&
    /^(?:[nik]$|step|iter)/i.test(header[free[0]] ?? "");
  const hasSpare = free.length > wanted.length || countsSteps;
  if (hasSpare && countsRows(columns[free[0]])) free = free.slice(1);
  if (hasStep && found[0] < 0 && free.length < wanted.length) wanted = wanted.slice(1);
  if (free.length < wanted.length || (free.length > wanted.length && !isByName)) {
    const isAcross = columns[0].length <= names.length && columns.length > names.length;
    throw new BadRun(
      isAcross
        ? "it seems to have a row for each variable. Save it with a column for each."
        : isByName
        ? `it has no column for ${
          listedNames(wanted.map((k) => names[k]))
        }. Add one, or give --step.`
        : `it has ${counted(columns.length, "column")}, and their names do not say which are ${
          listedNames(names)
        }. Name each with --columns, and write - for one to leave out.`,
    );
  }
  wanted.forEach((k, place) => found[k] = free[place]);
  const named = (j: number): string => header[j] || `column ${j + 1}`;
  const unused = [...free.slice(wanted.length).map(named), ...textColumns];
  const absent = model.variables.filter((_, i) => found[axes.length + i] < 0);
  const pairs = wanted.map((k) => ({ heading: header[found[k]], name: names[k] }));
  const notes: (Note | false)[] = [
    pairs.length > 0 && { kind: "columns-in-order", pairs },
    unused.length > 0 && { kind: "unused-columns", names: unused },
    absent.length > 0 && { kind: "absent-variables", names: absent },
  ];
  return { found, notes: notes.filter((note) => note !== false) };
}

/** Every so many rows of a column: with diffusion, a time has one row for each grid point. */
function every(column: Column, stride: number, offset: number): Series {
  return stride === 1 ? column : {
    length: column.length / stride,
    digits: column.digits,
    at: (row) => column.at(row * stride + offset),
    rounding: (row) => column.rounding(row * stride + offset),
  };
}

function checkGrid({ grid }: Problem, places: Column, { lines }: NumberTable): void {
  const { origin, dx, points } = grid!;
  for (let row = 0; row < Math.ceil(places.length / points) * points; row++) {
    const x = origin + row % points * dx;
    if (row < places.length && Math.abs(places.at(row) - x) <= places.rounding(row) + dx / 100) {
      continue;
    }
    throw new BadRun(
      `the grid point ${
        brief(x)
      } should come next. Each time needs a row for each of the ${points} points.`,
      lines.at(Math.min(row, places.length - 1)),
    );
  }
}

function checkTimes(times: Series, start: number, lineOf: (row: number) => number): void {
  for (let row = 0; row < times.length; row++) {
    const t = times.at(row);
    const fault = !Number.isFinite(t)
      ? "this row has no time."
      : row > 0 && t < times.at(row - 1)
      ? `the time goes back from ${brief(times.at(row - 1))} to ${
        brief(t)
      }. Give each run its own file.`
      : row === 0 && t < start - times.rounding(row)
      ? `the time ${brief(t)} is before the study's start, ${brief(start)}.`
      : undefined;
    if (fault) throw new BadRun(fault, lineOf(row));
  }
  if (times.at(times.length - 1) <= Math.max(start, times.at(0))) {
    throw new BadRun("its times never advance, so there is no step to judge.");
  }
}

/** Finds a problem's time and variables among the columns of a table. Throws `BadRun`. */
export function printedRun(problem: Problem, table: NumberTable, options: ReadOptions): PrintedRun {
  const { columns, skipped, lines } = table;
  const { grid, width, start } = problem;
  if (options.columns && options.columns.length !== columns.length) {
    throw new BadRun(
      `it has ${counted(columns.length, "column")}, and --columns names ${options.columns.length}.`,
    );
  }
  if (lines.length < 2) throw new BadRun("it has only one row of numbers.");
  const header = options.columns ?? table.header ?? [];
  const { found, notes } = assign(problem, table, header, options.step !== undefined);
  const points = grid?.points ?? 1;
  if (grid) checkGrid(problem, columns[found[1]], table);
  const times = found[0] >= 0
    ? every(columns[found[0]], points, 0)
    : exactSeries(lines.length / points, (n) => start + n * options.step!);
  checkTimes(times, start, (row) => lines.at(row * points));
  const values = Array.from({ length: points * width }, (_, index) => index).flatMap((index) => {
    const column = columns[found.at(index % width - width)!];
    return column ? [{ index, series: every(column, points, Math.floor(index / width)) }] : [];
  });
  if (skipped.length > 0) notes.push({ kind: "skipped-lines", lines: skipped });
  return { times, values, notes };
}
