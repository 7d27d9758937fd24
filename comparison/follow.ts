// Runs a computation beside a printed run, and finds where they part.
import { hasMemory } from "../models/memory.ts";
import { isAutonomous } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { NoValue, Undetermined } from "../numerics/estimate.ts";
import { seededRandom } from "../numerics/vectors.ts";
import { type Method, type Stepper, Unsuited } from "../schemes/scheme.ts";
import { createStepper, stepCost } from "../schemes/stepper.ts";
import type { PrintedRun } from "./read/printed_run.ts";
import type { Difference } from "./result.ts";
import { type Schedule, timeRounding } from "./schedule.ts";

/** The rounding that one step in double precision may add, as a share of each value. */
const DOUBLE = 1e-15;
/** How much further than its two disturbed copies a correct run may be from ours. */
const SAFETY = 8;
/** Once rounding can move a value by this share of its size, the rows show nothing more. */
const LOST = 0.01;

/** A way in which a run may have been computed. */
export interface Program {
  readonly problem: Problem;
  readonly method: Method;
  /** Without one, each row is one step after the row before, however long. */
  readonly schedule?: Schedule;
  /** The rounding of a step; `DOUBLE` by default. */
  readonly noise?: number;
  /** Takes the printed values of so many rows at the start as they are. */
  readonly givenRows?: number;
}

export interface Followed {
  readonly difference?: Difference;
  /** The time from which rounding errors have grown too large for any row to be judged. */
  readonly lostAt?: number;
}

/** Takes a program from row to row. */
export class Walker {
  readonly state: Float64Array;
  readonly #run: PrintedRun;
  readonly #program: Program;
  readonly #stepper: Stepper;
  readonly #cost: number;
  /** The share of a step by which its clock is off after each step. */
  readonly #drift: number;
  #count = 0;
  #t: number;

  constructor(run: PrintedRun, program: Program, drift = 0) {
    const { problem, method } = program;
    [this.#run, this.#program, this.#t] = [run, program, problem.start];
    this.#stepper = createStepper(problem, method);
    this.#cost = stepCost(problem, method.scheme);
    this.#drift = isAutonomous(problem.model) || hasMemory(problem) ? 0 : drift;
    this.state = this.#stepper.state;
  }

  /** Goes to a row, and returns the steps that this took. NaN if the scheme cannot end on it. */
  moveTo(row: number): number {
    const { problem, schedule } = this.#program;
    if (!schedule) return this.#stepTo(this.#run.times.at(row));
    const target = schedule.countAt(row);
    const steps = Math.floor(target) - this.#count;
    if (steps > 0) {
      problem.meter.spend(steps * this.#cost + 2);
      // A starter counts the first steps, so those need a whole number.
      const late = this.#count < 8 ? 0 : this.#drift * this.#count * (2 + this.#count / 2);
      this.#stepper.advance(this.#count + late, steps, null);
      this.#count += steps;
      this.#t = problem.start + this.#count * schedule.step;
    }
    return Number.isInteger(target)
      ? Math.max(steps, 0)
      : steps + this.#stepTo(this.#run.times.at(row));
  }

  #stepTo(t: number): number {
    const { problem, method } = this.#program;
    const step = t - this.#t;
    if (step <= 0) return 0;
    if (method.scheme.family === "multistep" || hasMemory(problem)) return NaN;
    problem.meter.spend(this.#cost + 50);
    const single = createStepper(problem, { ...method, step });
    single.state.set(this.state);
    single.advance((this.#t - problem.start) / step * (1 + 4 * this.#drift), 1, null);
    this.state.set(single.state);
    this.#t = t;
    return 1;
  }
}

/**
 * Two correct programs round differently, and unstable equations make that difference grow. Two
 * copies of the run, disturbed as rounding would, measure how much.
 */
function walk(run: PrintedRun, program: Program, rows: Iterable<number>): Followed {
  const { problem, schedule, noise = DOUBLE, givenRows = 0 } = program;
  const [size, random] = [problem.initial.length, seededRandom(1)];
  const walkers = [0, noise / 4, -noise / 4].map((drift) => new Walker(run, program, drift));
  const [y, first, second] = walkers.map(({ state }) => state);
  const [spread, peaks] = [new Float64Array(size), problem.initial.map(Math.abs)];
  for (const row of rows) {
    const steps = walkers[0].moveTo(row);
    if (Number.isNaN(steps)) return schedule ? { lostAt: run.times.at(row) } : unfit(run);
    walkers[1].moveTo(row);
    walkers[2].moveTo(row);
    let largest = 0;
    for (let i = 0; i < size; i++) {
      const shake = noise * Math.sqrt(steps) * y[i];
      first[i] += random() < 0.5 ? shake : -shake;
      second[i] += random() < 0.5 ? shake : -shake;
      // A gap may pass through zero, so an earlier one is forgotten only slowly.
      spread[i] = Math.max(0.9 * spread[i], Math.abs(first[i] - y[i]), Math.abs(second[i] - y[i]));
      if (Math.abs(y[i]) > peaks[i]) peaks[i] = Math.abs(y[i]);
      if (peaks[i] > largest) largest = peaks[i];
    }
    let isLost = false;
    for (const { index, series } of run.values) {
      const [found, expected] = [series.at(row), y[index]];
      if (row < givenRows && Number.isFinite(found)) {
        y[index] = found;
        first[index] = found + series.rounding(row) * (random() < 0.5 ? 1 : -1);
        second[index] = found + series.rounding(row) * (random() < 0.5 ? 1 : -1);
        continue;
      }
      // A variable may be computed as the difference of larger ones.
      const floor = noise * (100 * Math.abs(expected) + Math.min(4 * largest, 1e4 * peaks[index]));
      const excess = Math.abs(found - expected) - floor - SAFETY * spread[index];
      isLost ||= !(SAFETY * spread[index] <= LOST * peaks[index]);
      if (excess <= 0 || excess <= series.rounding(row)) continue;
      const t = run.times.at(row);
      // Both have overflowed, and what follows depends on the order of operations.
      if (!(Math.abs(found) < 1e150) && !(Math.abs(expected) < 1e150)) return { lostAt: t };
      if (!schedule || !Number.isInteger(schedule.countAt(row))) {
        const rate = Math.abs(problem.slope(y, t)[index]);
        if (excess <= series.rounding(row) + 4 * rate * timeRounding(run.times, row)) continue;
      }
      return { difference: { row, t, index, found, expected } };
    }
    if (isLost && row < run.times.length - 1) return { lostAt: run.times.at(row + 1) };
  }
  return {};
}

function unfit({ times, values: [{ index, series }] }: PrintedRun): Followed {
  return { difference: { row: 0, t: times.at(0), index, found: series.at(0), expected: NaN } };
}

export const cannotRun = (error: unknown): boolean =>
  [Unsuited, Undetermined, NoValue].some((kind) => error instanceof kind);

/** Follows a run along some of its rows, by default all. A program that cannot be run differs at once. */
export function follow(
  run: PrintedRun,
  program: Program,
  rows: Iterable<number> = allRows(run),
): Followed {
  try {
    return walk(run, program, rows);
  } catch (error) {
    if (cannotRun(error)) return unfit(run);
    throw error;
  }
}

function allRows({ times }: PrintedRun): Iterable<number> {
  return new Array(times.length).keys();
}

/** The first rows, and then ever fewer up to the last. */
export function someRows({ times }: PrintedRun, ratio = 1.25): number[] {
  const rows = [];
  for (let row = 0; row < times.length - 1; row = Math.max(row + 1, Math.floor(row * ratio))) {
    rows.push(row);
  }
  return [...rows, times.length - 1];
}
