import type { Problem } from "../../models/problem.ts";
import { brief, counted } from "../../numerics/estimate.ts";
import type { Note } from "../result.ts";
import { assignColumns } from "./assign_columns.ts";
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
  const { found, countsSteps, notes } = assignColumns(problem, table, header, options.step);
  const points = grid?.points ?? 1;
  if (grid) checkGrid(problem, columns[found[1]], table);
  const timeAt = (row: number): number =>
    start + (countsSteps ? columns[found[0]].at(row) : row) * options.step!;
  const times = found[0] < 0 || countsSteps
    ? exactSeries(lines.length / points, timeAt)
    : every(columns[found[0]], points, 0);
  checkTimes(times, start, (row) => lines.at(row * points));
  const values = Array.from({ length: points * width }, (_, index) => index).flatMap((index) => {
    const column = columns[found.at(index % width - width)!];
    return column ? [{ index, series: every(column, points, Math.floor(index / width)) }] : [];
  });
  if (skipped.length > 0) notes.push({ kind: "skipped-lines", lines: skipped });
  return { times, values, notes };
}
