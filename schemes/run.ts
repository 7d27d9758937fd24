import type { Problem } from "../models/problem.ts";
import { cached } from "../numerics/memo.ts";
import type { Method, Stepper } from "./scheme.ts";
import { createStepper, stepCost } from "./stepper.ts";
import { copyOf, zeroVector } from "../numerics/vectors.ts";

/** How many values of a run's beginning are kept. Past them, memory does not grow with steps. */
const KEPT_VALUES = 1 << 16;
/** The work of one call of a kernel: long enough to be fast, short enough to show progress. */
const SLICE_COST = 1 << 16;

/** Gets the state after step `n` as `values[offset…]`, and returns true to stop. */
export type Visitor = (n: number, values: Float64Array, offset: number) => boolean | void;

/** The whole steps in a span. One that falls short only by rounding counts. */
export function stepsWithin(span: number, step: number): number {
  const steps = span / step;
  return Math.floor(steps + 1e-9 + steps * 1e-12);
}

/** One integration at a fixed step, which all claims about it share. */
export class Run {
  readonly problem: Problem;
  readonly method: Method;
  readonly #size: number;
  readonly #cost: number;
  readonly #keepable: number;
  readonly #stepper: Stepper;
  #position = 0;
  #kept: Float64Array;
  #keptSteps = 0;
  /** The stepper's whole state after the last step that can be kept. */
  #restart?: Float64Array;

  constructor(problem: Problem, method: Method) {
    this.problem = problem;
    this.method = method;
    this.#stepper = createStepper(problem, method);
    this.#size = problem.initial.length;
    this.#cost = stepCost(problem, method.scheme);
    this.#keepable = Math.floor(KEPT_VALUES / this.#size);
    this.#kept = problem.initial;
  }

  get keptValues(): number {
    return this.#kept.length;
  }

  timeAt(n: number): number {
    return this.problem.start + n * this.method.step;
  }

  /** The last step that does not pass a time. */
  stepsUntil(t: number): number {
    return stepsWithin(t - this.problem.start, this.method.step);
  }

  /** The state after `n` steps. Past the kept steps, asking in rising order costs least. */
  at(n: number): Float64Array {
    this.#keepUntil(n);
    if (n <= this.#keptSteps) return copyOf(this.#kept, n * this.#size, this.#size);
    this.#moveTo(n);
    return this.#stepper.state.slice(0, this.#size);
  }

  /** Visits the states after 0, 1, …, `last` steps. */
  scan(last: number, visit: Visitor): void {
    const size = this.#size;
    this.#keepUntil(last);
    for (let n = 0; n <= Math.min(last, this.#keptSteps); n++) {
      if (visit(n, this.#kept, n * size)) return;
    }
    if (last <= this.#keptSteps) return;
    const chunk = Math.max(1, Math.floor(KEPT_VALUES / 8 / size));
    const buffer = new Float64Array(chunk * size);
    for (let done = this.#keptSteps; done < last; done += chunk) {
      const count = Math.min(chunk, last - done);
      this.#moveTo(done);
      this.#advance(count, buffer);
      for (let k = 0; k < count; k++) if (visit(done + k + 1, buffer, k * size)) return;
    }
  }

  #advance(count: number, record: Float64Array | null): void {
    this.problem.meter.spend(count * this.#cost);
    this.#stepper.advance(this.#position, count, record);
    this.#position += count;
  }

  #keepUntil(n: number): void {
    const target = Math.min(n, this.#keepable);
    const size = this.#size;
    if (target > this.#keptSteps) {
      if (this.#kept.length < (target + 1) * size) {
        const room = Math.min(Math.max(target, 4 * this.#keptSteps, 16), this.#keepable);
        const larger = zeroVector((room + 1) * size);
        larger.set(this.#kept);
        this.#kept = larger;
      }
      this.#advance(target - this.#keptSteps, this.#kept.subarray((this.#keptSteps + 1) * size));
      this.#keptSteps = target;
    }
    if (target === this.#keepable) this.#restart ??= this.#stepper.state.slice();
  }

  #moveTo(n: number): void {
    if (n < this.#position) {
      this.#stepper.state.set(this.#restart!);
      this.#position = this.#keptSteps;
    }
    const slice = Math.ceil(SLICE_COST / this.#cost);
    while (this.#position < n) this.#advance(Math.min(slice, n - this.#position), null);
  }
}

/** The run of a method on a problem, made once. */
export function runOf(problem: Problem, method: Method): Run {
  const { byMethod, all } = problem.once("runs", () => ({
    byMethod: new Map<unknown, unknown>(),
    all: [] as Run[],
  }));
  let level = byMethod;
  for (const key of [method.scheme, method.starter, method.round]) {
    level = cached(level, key, () => new Map()) as Map<unknown, unknown>;
  }
  return cached(level, method.step, () => {
    // A search tries runs by the thousand, and must not hold on to them all.
    if (
      all.length % 64 === 63 && all.reduce((n, run) => n + run.keptValues, 0) > 64 * KEPT_VALUES
    ) {
      byMethod.clear();
      all.length = 0;
    }
    all.push(new Run(problem, method));
    return all.at(-1);
  }) as Run;
}
