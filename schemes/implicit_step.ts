import { compile, type Compiled } from "../expressions/compile.ts";
import { jacobian } from "../expressions/differentiate.ts";
import { nextName } from "../expressions/expression.ts";
import type { Model } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { Lu } from "../numerics/lu.ts";
import { cached, oncePer } from "../numerics/memo.ts";
import { largest } from "../numerics/vectors.ts";
import { continueFromZero } from "./continuation.ts";
import type { Implicit } from "./scheme.ts";

/** The residuals, then their Jacobians by the new and by the old values, of the old values and the new. */
const compiled = oncePer((_: Model) => new WeakMap<Implicit, Compiled>());

function build(model: Model, { residuals }: Implicit): Compiled {
  const next = model.variables.map(nextName);
  return compile(
    [...residuals, ...jacobian(residuals, next), ...jacobian(residuals, model.variables)],
    { ...model, variables: [...model.variables, ...next] },
  );
}

/** Solves the equations of a printed step by Newton's method, for the root that a zero step leads to. */
export class ImplicitStep {
  readonly #problem: Problem;
  readonly #evaluate: Compiled;
  readonly #lu: Lu;
  /** The old values, followed by the new. */
  readonly #both: Float64Array;
  readonly #next: Float64Array;
  readonly #out: Float64Array;

  constructor(problem: Problem, scheme: Implicit) {
    const { model, width: n } = problem;
    this.#problem = problem;
    this.#evaluate = cached(compiled(model), scheme, () => build(model, scheme));
    this.#lu = new Lu(n);
    this.#both = new Float64Array(2 * n);
    this.#next = this.#both.subarray(n);
    this.#out = new Float64Array(n + 2 * n * n);
  }

  /** Takes one step in place. The state becomes NaN if that root ends before the whole step. */
  step(t: number, y: Float64Array, h: number): void {
    this.#both.set(y);
    this.#next.set(y);
    const orientation = y.every(Number.isFinite) && this.#factor(t, 1e-9 * h)
      ? this.#lu.hasPositiveDeterminant()
      : undefined;
    const solve = (share: number): boolean => this.#iterate(t, share * h, orientation!);
    const solved = orientation !== undefined &&
      (solve(1) || (this.#next.set(y), continueFromZero(this.#next, solve)));
    if (solved) y.set(this.#next);
    else y.fill(NaN);
  }

  /** The Jacobian of a step from a state, row after row, by implicit differentiation. */
  jacobian(y: Float64Array, h: number): Float64Array {
    const n = y.length;
    const next = y.slice();
    const t = this.#problem.start;
    this.step(t, next, h);
    const matrix = new Float64Array(n * n).fill(NaN);
    for (let j = 0; j < n && next.every(Number.isFinite) && this.#factor(t, h); j++) {
      const column = y.map((_, i) => -this.#out[n + n * n + i * n + j]);
      this.#lu.solve(column);
      column.forEach((entry, i) => matrix[i * n + j] = entry);
    }
    return matrix;
  }

  #factor(t: number, h: number): boolean {
    const n = this.#next.length;
    this.#evaluate(t, this.#both, this.#problem.parameters, this.#out, h);
    this.#lu.matrix.set(this.#out.subarray(n, n + n * n));
    return this.#lu.factor();
  }

  /** Gives up unless each correction is far below the last: a slow start may end on another root. */
  #iterate(t: number, h: number, orientation: boolean): boolean {
    const next = this.#next;
    let previous = Infinity;
    for (let k = 0; k < 12; k++) {
      if (!this.#factor(t, h) || this.#lu.hasPositiveDeterminant() !== orientation) return false;
      const correction = this.#out.subarray(0, next.length);
      this.#lu.solve(correction);
      for (let i = 0; i < next.length; i++) next[i] -= correction[i];
      const size = largest(correction) / (largest(this.#both) || 1);
      const isDone = correction.every((change, i) => Math.abs(change) <= 1e-15 * Math.abs(next[i]));
      if (isDone || (size < 1e-12 && size >= previous / 2)) return true;
      if (!(size < previous / 2)) return false;
      previous = size;
    }
    return previous < 1e-15;
  }
}
