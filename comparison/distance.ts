// How far a program is from a run.
import { cannotRun, type Program, Walker } from "./follow.ts";
import type { PrintedRun } from "./read/printed_run.ts";
import type { ErrorSample } from "./result.ts";

const MAX_SAMPLES = 400;
/** The share by which two correct programs usually differ. */
const ARITHMETIC = 1e-13;

/** How far a program is from the run at some rows, in units of what printing and rounding allow. */
export function missesOf(run: PrintedRun, program: Program, rows: readonly number[]): number[] {
  try {
    const walker = new Walker(run, program);
    return rows.flatMap((row) => {
      walker.moveTo(row);
      return run.values.filter(({ series }) => Number.isFinite(series.at(row))).map((
        { index, series },
      ) =>
        (walker.state[index] - series.at(row)) /
        (series.rounding(row) + ARITHMETIC * Math.abs(series.at(row)) + 1e-30)
      );
    });
  } catch (error) {
    if (cannotRun(error)) return [NaN];
    throw error;
  }
}

/** The run less the program, at evenly spread rows. */
export function departureOf(run: PrintedRun, program: Program): ErrorSample[] | undefined {
  const { times, values } = run;
  const stride = Math.ceil(times.length / MAX_SAMPLES);
  const samples: ErrorSample[] = [];
  try {
    const walker = new Walker(run, program);
    for (let row = 0; row < times.length; row += program.schedule ? stride : 1) {
      if (Number.isNaN(walker.moveTo(row))) break;
      if (row % stride !== 0) continue;
      samples.push({
        t: times.at(row),
        errors: values.map(({ index, series }) => series.at(row) - walker.state[index]),
        blur: values.reduce(
          (most, { series }) =>
            Math.max(most, series.rounding(row) + ARITHMETIC * Math.abs(series.at(row))),
          0,
        ),
      });
    }
  } catch (error) {
    if (!cannotRun(error)) throw error;
  }
  return samples.length > 1 ? samples : undefined;
}
