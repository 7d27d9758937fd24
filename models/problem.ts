import { evaluate } from "../expressions/evaluate.ts";
import { type Expression, namesIn } from "../expressions/expression.ts";
import { cached, settled } from "../numerics/memo.ts";
import type { Meter } from "../numerics/meter.ts";
import { jacobianOf, type Model, rightHandSide } from "./model.ts";
import { copyOf, zeroVector } from "../numerics/vectors.ts";

/** The values that turn a model into one initial value problem. */
export interface Inputs {
  /** A formula for each parameter and each initial value, by name. They may use one another. */
  readonly values: ReadonlyMap<string, Expression>;
  readonly start: number;
  /** The parameters that are `any`. They have stand-ins, on which no verdict may rest. */
  readonly open?: readonly string[];
  /** The inputs that a claim sets for itself, and so is about. */
  readonly fixed?: readonly string[];
  /** The variables without an initial value. Stand-ins give searches a place to start. */
  readonly missing?: readonly string[];
  /** Those of them whose stand-ins nothing in the study speaks for. */
  readonly guessed?: readonly string[];
  /** Replaces the model's distance between grid points. */
  readonly dx?: number;
  /** Tells apart the trials of a formula, each of which has states and free constants of its own. */
  readonly seed?: number;
}

export interface Grid {
  readonly origin: number;
  readonly dx: number;
  readonly points: number;
}

/** A model with numbers for its parameters and its start. It keeps what was computed from it. */
export class Problem {
  readonly model: Model;
  readonly inputs: Inputs;
  readonly meter: Meter;
  /** A problem with nearly the same inputs, whose equilibria are good first guesses. */
  readonly neighbour?: Problem;
  /** A problem whose equations have the same terms, so that their structure need not be found again. */
  readonly kin?: Problem;
  readonly parameters: Float64Array;
  readonly grid?: Grid;
  readonly #constants = new Map<string, number>();
  readonly #results = new Map<unknown, unknown>();

  constructor(model: Model, inputs: Inputs, meter: Meter, neighbour?: Problem, kin = neighbour) {
    this.model = model;
    this.inputs = inputs;
    this.meter = meter;
    this.neighbour = neighbour;
    this.kin = kin;
    this.parameters = copyOf(model.parameters.map((name) => this.valueOf(name)));
    if (model.diffusion) {
      const origin = this.constant(model.diffusion.from);
      const dx = inputs.dx ?? this.constant(model.diffusion.dx);
      const points = Math.round((this.constant(model.diffusion.to) - origin) / dx) + 1;
      this.grid = { origin, dx, points };
    }
  }

  get start(): number {
    return this.inputs.start;
  }

  /** The time in which the fastest diffusion crosses one cell of the grid: dx²/k. */
  get diffusionTime(): number {
    const coefficients = this.model.diffusion!.coefficients.map((k) => this.constant(k));
    return this.grid!.dx ** 2 / Math.max(...coefficients);
  }

  /** The number of variables at one place. */
  get width(): number {
    return this.model.variables.length;
  }

  /** The value of each name, with the variables at a point. */
  valuesAt(point: ArrayLike<number>): (name: string) => number {
    return (name) => point[this.model.variables.indexOf(name)] ?? this.valueOf(name);
  }

  /** The value of a parameter, or the initial value of a variable at the position `x`. */
  valueOf(name: string, x?: number): number {
    if (name === this.model.time) return this.start;
    if (name === this.model.space) return x ?? NaN;
    const formula = this.inputs.values.get(name);
    if (!formula) return NaN;
    if (formula.op === "number") return formula.value;
    if (x !== undefined && this.model.variables.includes(name)) {
      return evaluate(formula, (other) => this.valueOf(other, x));
    }
    return cached(this.#constants, name, () => this.constant(formula));
  }

  /** The value of a formula in the parameters. */
  constant(formula: Expression): number {
    return evaluate(formula, (name) => this.valueOf(name));
  }

  /** The initial state; for diffusion, the variables of one grid point after another. */
  get initial(): Float64Array {
    return this.once("initial", () => {
      const { variables, diffusion } = this.model;
      const { grid } = this;
      if (!grid || !diffusion) return copyOf(variables.map((v) => this.valueOf(v)));
      return Float64Array.from({ length: grid.points * this.width }, (_, index) => {
        const point = Math.floor(index / this.width);
        const i = index % this.width;
        const x = grid.origin + point * grid.dx;
        const end = point === 0 ? diffusion.left : point === grid.points - 1 ? diffusion.right : [];
        const held = end[i];
        return held
          ? evaluate(held, (name) => this.valueOf(name, x))
          : this.valueOf(variables[i], x);
      });
    });
  }

  /** The right-hand side at a state, as a new array. */
  slope(y: Float64Array, t: number = this.start): Float64Array {
    const out = zeroVector(this.width);
    rightHandSide(this.model)(t, y, this.parameters, out);
    return out;
  }

  /** The Jacobian at a state, row after row, as a new array. */
  jacobian(y: Float64Array, t: number = this.start): Float64Array {
    const out = zeroVector(this.width ** 2);
    jacobianOf(this.model)(t, y, this.parameters, out);
    return out;
  }

  /** The same problem with some parameters or initial values replaced. */
  with(changes: Iterable<readonly [string, number]>, meter: Meter = this.meter): Problem {
    const values = new Map(this.inputs.values);
    for (const [name, value] of changes) values.set(name, { op: "number", value });
    return new Problem(this.model, { ...this.inputs, values }, meter, this);
  }

  /** As `with`, for a change so large that nothing which was found here is a guide. */
  anew(changes: Iterable<readonly [string, number]>): Problem {
    return new Problem(this.model, this.with(changes).inputs, this.meter);
  }

  /** The same problem with one input replaced. It is kept, so that claims share what is found in it. */
  near(name: string, value: number): Problem {
    return this.once(`${name} at ${value}`, () => this.with([[name, value]]));
  }

  /** The same problem from another state. */
  from(state: ArrayLike<number>): Problem {
    return this.with(this.model.variables.map((name, i) => [name, state[i]]));
  }

  /** The parameters and initial values that are given outright, not derived from others. */
  freeInputs(): string[] {
    return [...this.inputs.values].filter(([, formula]) => namesIn([formula]).size === 0)
      .map(([name]) => name);
  }

  /** As `once`, for a search that is as dear when it fails. */
  onceOrFail<T>(key: unknown, compute: () => T): T {
    return this.once(key, () => settled(compute))();
  }

  /** Keeps a result for as long as the problem lives, so that claims share it. */
  once<T>(key: unknown, compute: () => T): T {
    return cached(this.#results, key, compute) as T;
  }
}
