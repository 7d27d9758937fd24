// Correct programs whose arithmetic is coarser than ours.
import { DefaultSolver } from "../schemes/default_solver.ts";
import type { Problem } from "../models/problem.ts";
import { isImplicit } from "../schemes/stepper.ts";
import { someRows } from "./follow.ts";
import type { NamedProgram } from "./programs.ts";
import type { PrintedRun } from "./read/printed_run.ts";

const SINGLE = 2 ** -24;
/** With more digits than this, nobody rounds each step on purpose. */
const MOST_ROUNDED_DIGITS = 12;
/** The digits to which root finders solve by default, and those of a simple iteration. */
const SOLVED_DIGITS = [8, 6];

/** The programs with each step's values rounded as they are printed, as in a calculation by hand. */
export function roundingEachStep(
  { values, times }: PrintedRun,
  programs: readonly NamedProgram[],
): NamedProgram[] {
  const digits = values.reduce((most, { series }) => Math.max(most, series.digits), 1);
  if (digits > MOST_ROUNDED_DIGITS) return [];
  const decimals = Math.round(-Math.log10(2 * values[0].series.rounding(times.length - 1)));
  const rounds = [
    ...decimals >= 0 && decimals <= 20 ? [(value: number) => Number(value.toFixed(decimals))] : [],
    (value: number) => Number(value.toPrecision(digits)),
  ];
  return programs.flatMap((program) =>
    rounds.map((round) => ({
      ...program,
      method: { ...program.method, round },
      note: { kind: "rounded-steps" },
    }))
  );
}

/** The programs in single precision, if each printed value could be such a number. */
export function inSinglePrecision(
  run: PrintedRun,
  programs: readonly NamedProgram[],
): NamedProgram[] {
  const isPossible = run.values.every(({ series }) =>
    someRows(run).every((row) => {
      const value = series.at(row);
      return !(Math.abs(Math.fround(value) - value) >
        1.001 * series.rounding(row) + 1e-15 * Math.abs(value));
    })
  );
  return isPossible
    ? programs.map((program) => ({ ...program, noise: SINGLE, note: { kind: "single-precision" } }))
    : [];
}

/**
 * The implicit programs with each step solved to fewer digits. Those must be far more than the run
 * has right, by its `error` as a share, or any accurate run would fit.
 */
export function solvingLoosely(programs: readonly NamedProgram[], error: number): NamedProgram[] {
  return SOLVED_DIGITS.filter((digits) => error > 10 ** (3 - digits)).flatMap((digits) =>
    programs.filter(({ method }) => isImplicit(method.scheme))
      .map((program) => ({
        ...program,
        noise: 10 ** -digits,
        note: { kind: "loosely-solved", digits },
      }))
  );
}

/** Whether a run has the digits that SciPy's `solve_ivp` gives by default, at whatever times. */
export function isDefaultSolver(problem: Problem, run: PrintedRun): boolean {
  const { times, values } = run;
  const solver = new DefaultSolver(problem, times.at(times.length - 1));
  return someRows(run, 1).every((row) => {
    const y = solver.at(Math.max(times.at(row), problem.start));
    return y &&
      values.every(({ index, series }) =>
        Math.abs(series.at(row) - y[index]) <= series.rounding(row) + 1e-9 * Math.abs(y[index])
      );
  });
}
