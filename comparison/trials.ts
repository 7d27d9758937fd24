import { OutOfWork } from "../numerics/meter.ts";
import { follow, type Followed, type Program, someRows } from "./follow.ts";
import type { PrintedRun } from "./read/printed_run.ts";

/** An unstable program with an uncertain start soon fits anything, so it must be judged this long. */
const FEWEST_ROWS = 20;

/** Tries programs against one run, for as long as the meter of their problem allows. */
export class Trials {
  readonly run: PrintedRun;
  /** Whether a program was passed over for lack of work. */
  wasCutShort = false;
  readonly #sparse: readonly number[];

  constructor(run: PrintedRun) {
    this.run = run;
    this.#sparse = someRows(run);
  }

  /** The few rows at which a program is tried first. Without a schedule no row can be left out. */
  rowsFor({ schedule }: Program): readonly number[] {
    return schedule ? this.#sparse : [...this.#sparse.keys()];
  }

  /** Gives nothing once the work is spent. */
  attempt<T>(compute: () => T): T | undefined {
    try {
      return compute();
    } catch (error) {
      if (!(error instanceof OutOfWork)) throw error;
      this.wasCutShort = true;
    }
  }

  /** How far a program gives every printed digit, if it never fails to. */
  fit(program: Program): Followed | undefined {
    return this.attempt(() => {
      if (follow(this.run, program, this.rowsFor(program)).difference) return undefined;
      const followed = follow(this.run, program);
      const isBlurred = program.givenRows || program.noise;
      const fewest = Math.min(FEWEST_ROWS + (program.givenRows ?? 0), this.run.times.length - 1);
      const isLostEarly = isBlurred && followed.lostAt! <= this.run.times.at(fewest);
      return followed.difference || isLostEarly ? undefined : followed;
    });
  }

  /** The first of some programs that fits. */
  first<P extends Program>(programs: Iterable<P>): (P & Followed) | undefined {
    for (const program of programs) {
      const followed = this.fit(program);
      if (followed) return { ...program, ...followed };
    }
  }
}
