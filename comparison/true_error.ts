import type { Problem } from "../models/problem.ts";
import { OutOfWork } from "../numerics/meter.ts";
import { least } from "../numerics/vectors.ts";
import { trueState } from "../schemes/reference/true_solution.ts";
import { cannotRun } from "./follow.ts";
import type { PrintedRun } from "./read/printed_run.ts";
import type { Difference, ErrorSample, TrueError } from "./result.ts";
import { type Schedule, timeRounding } from "./schedule.ts";

/** The true solution is computed for about so many values, and interpolated between them. */
const MAX_VALUES = 3000;
const FEWEST_ROWS = 100;

export interface TrueComparison {
  readonly error?: TrueError;
  /** The error's `share`, or NaN if the true solution is not known at any step. */
  readonly share: number;
  /** The time from which the true solution is not known, if that is within the run. */
  readonly unknownFrom?: number;
  /** The first value that is off by more than a share of its variable's size. */
  firstBeyond(share: number): Difference | undefined;
  /** Each error with its sign, in units of a share of its printed variable's size. */
  missesAt(share: number): number[];
}

/** The row between two others that is furthest from Hermite's cubic through the true states there. */
function mostSuspect(
  problem: Problem,
  run: PrintedRun,
  timeAt: (row: number) => number,
  [from, to]: readonly [number, number],
): number {
  const [start, span] = [timeAt(from), timeAt(to) - timeAt(from)];
  const [before, after] = [from, to].map((row) => trueState(problem, timeAt(row)).values);
  const [left, right] = [problem.slope(before, start), problem.slope(after, start + span)];
  let [suspect, furthest] = [from, 0];
  for (let row = from + 1; row < to; row++) {
    const s = (timeAt(row) - start) / span;
    for (const { index: i, series } of run.values) {
      const rise = after[i] - before[i];
      const bend = (1 - s) * (span * left[i] - rise) - s * (span * right[i] - rise);
      const gap = Math.abs(series.at(row) - before[i] - s * (rise + (1 - s) * bend));
      if (!(gap <= furthest)) [suspect, furthest] = [row, Number.isNaN(gap) ? Infinity : gap];
    }
  }
  return suspect;
}

/** All rows of a short run. Of a long one, evenly spread rows and the worst between each two. */
function* rowsToCheck(
  problem: Problem,
  run: PrintedRun,
  timeAt: (row: number) => number,
): Generator<number> {
  const last = run.times.length - 1;
  const stride = Math.ceil(last / Math.max(FEWEST_ROWS, MAX_VALUES / problem.initial.length));
  for (let row = 0; row < last; row += stride) {
    yield row;
    const next = Math.min(row + stride, last);
    const suspect = next > row + 1 && !problem.grid
      ? mostSuspect(problem, run, timeAt, [row, next])
      : row;
    if (suspect > row) yield suspect;
  }
  yield last;
}

/** Compares a run with the solution of the equations themselves. */
export function compareWithTruth(
  problem: Problem,
  run: PrintedRun,
  schedule?: Schedule,
  rows?: Iterable<number>,
): TrueComparison {
  const timeAt = (row: number): number =>
    schedule
      ? problem.start + schedule.countAt(row) * schedule.step
      : Math.max(problem.start, run.times.at(row));
  const [samples, cells] = [[] as ErrorSample[], [] as (Difference & { excess: number })[]];
  const peaks = problem.initial.map(Math.abs);
  let next = 0;
  try {
    for (const row of rows ?? rowsToCheck(problem, run, timeAt)) {
      const t = timeAt(row);
      const { values, errors } = trueState(problem, t);
      if (!errors.every(Number.isFinite)) break;
      const lateness = schedule || problem.grid ? 0 : timeRounding(run.times, row);
      const slope = lateness > 0 ? problem.slope(values, t) : undefined;
      let blur = 0;
      const own = run.values.map(({ index, series }) => {
        const [found, expected] = [series.at(row), values[index]];
        const doubt = series.rounding(row) + errors[index] + 1e-13 * Math.abs(expected) +
          2 * lateness * Math.abs(slope?.[index] || 0);
        const error = Number.isFinite(found) ? found - expected : Infinity;
        cells.push({
          row,
          t: run.times.at(row),
          index,
          found,
          expected,
          excess: Math.abs(error) - doubt,
        });
        peaks[index] = Math.max(peaks[index], Math.abs(expected));
        blur = Math.max(blur, doubt);
        return error;
      });
      samples.push({ t, errors: own, blur });
      next = row + 1;
    }
  } catch (error) {
    if (!cannotRun(error) && !(error instanceof OutOfWork)) throw error;
  }
  // A variable that stays at zero is measured against the others.
  const fallback = peaks.reduce((a, b) => Math.max(a, b)) || 1;
  const shareOf = ({ excess, index }: typeof cells[0]): number =>
    excess / (peaks[index] || fallback);
  const sizeOf = ({ found, expected }: Difference): number =>
    Number.isFinite(found) ? Math.abs(found - expected) : Infinity;
  const worst = least(cells, (cell) => -sizeOf(cell));
  const isKnown = samples.some(({ t }) => t > problem.start);
  const share = isKnown ? cells.reduce((most, cell) => Math.max(most, shareOf(cell)), 0) : NaN;
  return {
    error: isKnown
      ? { largest: sizeOf(worst), t: worst.t, index: worst.index, share, samples }
      : undefined,
    share,
    unknownFrom: next < run.times.length ? run.times.at(next) : undefined,
    firstBeyond: (share) => cells.find((cell) => shareOf(cell) > share),
    missesAt(share: number): number[] {
      const sizes = peaks.map(() => 0);
      for (const { index, found } of cells) sizes[index] = Math.max(sizes[index], Math.abs(found));
      return cells.map(({ index, found, expected }) =>
        (found - expected) / (share * (sizes[index] || fallback))
      );
    },
  };
}
