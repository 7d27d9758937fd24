import { compile } from "../expressions/compile.ts";
import { ZERO } from "../expressions/expression.ts";
import { jacobianOf, type Model, rightHandSide } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { Lu } from "../numerics/lu.ts";
import { oncePer } from "../numerics/memo.ts";
import { largest } from "../numerics/vectors.ts";
import type { Ftcs } from "./scheme.ts";

const MAX_ITERATIONS = 30;

const heldValues = oncePer((model: Model) => {
  const { left, right } = model.diffusion!;
  const all = [left, right].flatMap((end) => model.variables.map((_, i) => end[i] ?? ZERO));
  return compile(all, model);
});

/**
 * Steps a reaction–diffusion problem with a weight on the new time. Newton's matrix is block
 * tridiagonal, so one sweep up the grid and one down solve it, in time linear in the grid.
 */
export class ImplicitField {
  readonly #problem: Problem;
  readonly #scheme: Ftcs;
  /** Each variable's diffusion coefficient over dx². */
  readonly #rates: number[];
  readonly #lu: Lu;
  /** What the old values give to the new, and how each point's correction hangs on the next one's. */
  readonly #known: Float64Array;
  readonly #links: Float64Array;
  readonly #correction: Float64Array;
  readonly #point: Float64Array;
  readonly #slope: Float64Array;
  readonly #held: Float64Array;

  constructor(problem: Problem, scheme: Ftcs) {
    const { width, initial, model, grid } = problem;
    this.#problem = problem;
    this.#scheme = scheme;
    this.#rates = model.diffusion!.coefficients.map((k) => problem.constant(k) / grid!.dx ** 2);
    this.#lu = new Lu(width);
    this.#known = new Float64Array(initial.length);
    this.#correction = new Float64Array(initial.length);
    this.#links = new Float64Array(initial.length * width);
    this.#point = new Float64Array(width);
    this.#slope = new Float64Array(width);
    this.#held = new Float64Array(2 * width);
  }

  /** Takes one step in place. The field becomes NaN if Newton's method does not converge. */
  step(t: number, y: Float64Array, h: number): void {
    const { width: n, grid, model, parameters } = this.#problem;
    const { implicit, hasExplicitReaction } = this.#scheme;
    const reaction = hasExplicitReaction ? 0 : implicit;
    for (let j = 0; j < grid!.points; j++) {
      this.#react(t, y, j);
      for (let i = 0; i < n; i++) {
        this.#known[j * n + i] = y[j * n + i] +
          h * ((1 - reaction) * this.#slope[i] + (1 - implicit) * this.#spread(y, j, i));
      }
    }
    for (const [side, j] of [0, grid!.points - 1].entries()) {
      heldValues(model)(t + h, this.#point, parameters, this.#held, h, grid!.origin + j * grid!.dx);
      for (let i = 0; i < n; i++) if (this.#isHeld(j, i)) y[j * n + i] = this.#held[side * n + i];
    }
    for (let k = 0, previous = Infinity; k < MAX_ITERATIONS; k++) {
      const size = this.#correct(t + h, y, h * implicit, h * reaction) / (largest(y) || 1);
      if (size < 1e-15 || (size < 1e-9 && size > previous / 2)) return;
      if (Number.isNaN(previous = size)) break;
    }
    y.fill(NaN);
  }

  #isHeld(j: number, i: number): boolean {
    const { model: { diffusion }, grid } = this.#problem;
    return Boolean(j === 0 ? diffusion!.left[i] : j === grid!.points - 1 && diffusion!.right[i]);
  }

  #react(t: number, y: Float64Array, j: number, jacobian?: Float64Array): void {
    const { model, parameters, grid, width } = this.#problem;
    for (let i = 0; i < width; i++) this.#point[i] = y[j * width + i];
    const x = grid!.origin + j * grid!.dx;
    rightHandSide(model)(t, this.#point, parameters, this.#slope, 0, x);
    if (jacobian) jacobianOf(model)(t, this.#point, parameters, jacobian, 0, x);
  }

  /** The weight of the neighbour on one side. An end without flux mirrors its inner neighbour. */
  #weight(j: number, side: -1 | 1): number {
    const { weights } = this.#scheme;
    const last = this.#problem.grid!.points - 1;
    if (j + side < 0 || j + side > last) return 0;
    return j === 0 || j === last ? weights[0] + weights[2] : weights[1 + side];
  }

  #spread(y: Float64Array, j: number, i: number): number {
    const n = this.#problem.width;
    const k = j * n + i;
    return this.#rates[i] *
      (this.#weight(j, -1) * y[j > 0 ? k - n : k] + this.#scheme.weights[1] * y[k] +
        this.#weight(j, 1) * y[k + n < y.length ? k + n : k]);
  }

  /** One correction by Newton's method, given the step times each part's weight. Returns its size. */
  #correct(t: number, y: Float64Array, spreading: number, reacting: number): number {
    const { width: n, grid } = this.#problem;
    const lu = this.#lu;
    const links = this.#links;
    const correction = this.#correction;
    const column = this.#point;
    for (let j = 0; j < grid!.points; j++) {
      this.#react(t, y, j, lu.matrix);
      for (let i = 0; i < n; i++) {
        const k = j * n + i;
        const isHeld = this.#isHeld(j, i);
        const rate = spreading * this.#rates[i];
        const below = j > 0 && !isHeld ? rate * this.#weight(j, -1) : 0;
        for (let l = 0; l < n; l++) {
          const own = reacting * (lu.matrix[i * n + l] || 0) +
            (i === l ? rate * this.#scheme.weights[1] : 0);
          lu.matrix[i * n + l] = Number(i === l) - (isHeld ? 0 : own) -
            (below && below * links[(k - n) * n + l]);
        }
        column[i] = isHeld
          ? 0
          : this.#known[k] + reacting * this.#slope[i] + spreading * this.#spread(y, j, i) - y[k] +
            (below && below * correction[k - n]);
      }
      if (!lu.factor()) return NaN;
      lu.solve(column);
      correction.set(column, j * n);
      for (let l = 0; l < n; l++) {
        column.fill(0)[l] = this.#isHeld(j, l)
          ? 0
          : spreading * this.#rates[l] * this.#weight(j, 1);
        lu.solve(column);
        for (let i = 0; i < n; i++) links[(j * n + i) * n + l] = column[i];
      }
    }
    for (let k = y.length - 1; k >= 0; k--) {
      const next = k - k % n + n;
      for (let l = 0; l < n && next < y.length; l++) {
        correction[k] += links[k * n + l] * correction[next + l];
      }
      y[k] += correction[k];
    }
    return largest(correction);
  }
}
