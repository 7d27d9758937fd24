import { rightSideJacobian, rightSidesOf } from "../models/discrete.ts";
import { isDelayed, isFractional, orderOf } from "../models/memory.ts";
import { Undetermined } from "../numerics/estimate.ts";
import { delayRoots } from "./delay_roots.ts";
import { jacobian } from "../expressions/differentiate.ts";
import { termSize } from "../expressions/evaluate.ts";
import { coreVariables, tallies } from "../models/dependence.ts";
import type { Model } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { type Complex, gap, modulus, scaled } from "../numerics/complex.ts";
import {
  type Eigenvalue,
  eigenvalues,
  inReadingOrder,
  roughEigenvalues,
  spectralRadius,
} from "../numerics/eigenvalues.ts";
import { oncePer } from "../numerics/memo.ts";
import { largest, mapped, submatrix } from "../numerics/vectors.ts";
import { ImplicitStep } from "../schemes/implicit_step.ts";
import type { Ftcs, Method, Scheme } from "../schemes/scheme.ts";
import { checkSuited } from "../schemes/stepper.ts";
import { amplification, asLinear, growthFactor } from "./amplification.ts";
import { coreTotals, typicalSize } from "./invariants.ts";
import { differenceJacobian, stepMap, updateJacobian } from "./step_map.ts";

const jacobianFormulas = oncePer((model: Model) => jacobian(rightSidesOf(model), model.variables));
const ONE: Complex = { re: 1, im: 0 };
const ORIGIN: Complex = { re: 0, im: 0 };
const MAX_WAVES = 48;

/** An eigenvalue turned so that Matignon's condition, |arg λ| > απ/2, is a negative real part. */
function byMatignon(value: Eigenvalue, order: number): Eigenvalue {
  const angle = Math.abs(Math.atan2(value.im, value.re)) + (1 - order) * Math.PI / 2;
  return value.im === 0 ? value : { ...value, re: modulus(value) * Math.cos(angle) };
}

/** An eigenvalue as it decides stability: a disturbance grows if `re` is above zero. */
export interface Mode extends Eigenvalue {
  /** For difference equations: the eigenvalue itself, whose modulus is `re` + 1. */
  readonly multiplier?: Complex;
}

function byModulus(multiplier: Eigenvalue): Mode {
  const error = multiplier.error + 4 * Number.EPSILON;
  return { re: modulus(multiplier) - 1, im: multiplier.im, error, multiplier };
}

/** The equations, and any scheme for them, to first order around an equilibrium. */
export class Linearization {
  /** Of the equations; for diffusion, of the reaction alone; with a delay, the rightmost roots. */
  readonly eigenvalues: Eigenvalue[];
  readonly #coreEigenvalues: Eigenvalue[];
  readonly #problem: Problem;
  readonly #point: Float64Array;
  readonly #jacobian: Float64Array;

  constructor(problem: Problem, point: Float64Array) {
    this.#problem = problem;
    this.#point = point;
    const { model } = problem;
    problem.meter.spend(500 + 4 * problem.width ** 3);
    const valueOf = (name: string): number =>
      point[model.variables.indexOf(name)] ?? problem.valueOf(name);
    // An entry such as β·S − γ vanishes at an equilibrium; what is left of it would decide stability.
    const entries = rightSideJacobian(problem, point);
    const small = 1e-6 * Math.max(1, largest(entries));
    this.#jacobian = mapped(entries, (entry, k) => {
      if (entry === 0 || !(Math.abs(entry) < small)) return entry;
      return Math.abs(entry) < 1e-14 * termSize(jacobianFormulas(model)[k], valueOf) ? 0 : entry;
    });
    const rootsFor = (among: readonly number[]): Eigenvalue[] =>
      isDelayed(problem)
        ? delayRoots(problem, point, among)
        : eigenvalues(submatrix(this.#jacobian, among));
    this.eigenvalues = rootsFor([...model.variables.keys()]);
    this.#coreEigenvalues = tallies(problem).length === 0
      ? this.eigenvalues
      : rootsFor(coreVariables(problem));
  }

  /** The eigenvalues. With a delay there is no end of them, so: at least those up to a size. */
  rootsUpTo(size: number): Eigenvalue[] {
    const problem = this.#problem;
    return !isDelayed(problem) ? this.eigenvalues : problem.once(
      `roots ${this.#point} ${size}`,
      () => delayRoots(problem, this.#point, [...problem.model.variables.keys()], size),
    );
  }

  /** The eigenvalues that decide stability: of every wave, without those of totals and tallies. */
  modes(scheme?: Scheme): Mode[] {
    const { grid, model } = this.#problem;
    if (model.isDiscrete) return this.#withoutTotals(this.#coreEigenvalues, ONE).map(byModulus);
    const uniform = this.#withoutTotals(this.#coreEigenvalues, ORIGIN);
    if (model.beyond) throw new Undetermined(`${model.beyond} Its stability is not worked out.`);
    if (isFractional(this.#problem)) {
      if (isDelayed(this.#problem)) {
        throw new Undetermined("Stability is not worked out for a delay with a fractional order.");
      }
      return uniform.map((value) => byMatignon(value, orderOf(this.#problem)));
    }
    if (!grid) return uniform;
    const heldEnds = [model.diffusion!.left, model.diffusion!.right].filter((e) => e.some(Boolean));
    const cells = grid.points - 1;
    const first = heldEnds.length === 1 ? 0.5 : 1;
    // The longest waves one by one, then a spread up to the shortest, which von Neumann's bound uses.
    const waves = new Set([cells]);
    for (let k = 0; k < MAX_WAVES && first + k < cells; k++) {
      waves.add(first + k).add(first + Math.floor(k * (cells - 1) / MAX_WAVES));
    }
    const ftcs = scheme?.family === "ftcs" ? scheme : undefined;
    const moving = [...waves].flatMap((wave) => this.#wave(Math.PI * wave / cells, ftcs));
    return heldEnds.length > 0 ? moving : [...uniform, ...moving];
  }

  /** The eigenvalues of one step; for FTCS, of the shortest wave. */
  stepEigenvalues(method: Method): Eigenvalue[] {
    const { scheme, step } = method;
    checkSuited(this.#problem, scheme);
    if (!asLinear(scheme)) {
      const floor = scheme.family === "custom" ? 1e-8 : 1e-15;
      return eigenvalues(this.#stepJacobian(method))
        .map((value) => ({ ...value, error: value.error + floor * Math.max(1, modulus(value)) }));
    }
    const linear = asLinear(scheme)!;
    const rates = scheme.family === "ftcs" ? this.#wave(Math.PI, scheme) : this.eigenvalues;
    this.#problem.meter.spend(rates.length * (linear.family === "multistep" ? 5000 : 30));
    return inReadingOrder(
      rates.filter(({ im }) => im >= 0).flatMap((rate) => {
        const values = amplification(linear, scaled(rate, step));
        if (linear.family === "multistep") {
          // Two roots that nearly meet are known less well, by as much as they are near.
          return values.map((value) => {
            const nearest = Math.min(
              1,
              ...values.filter((other) => other !== value).map((other) => gap(value, other)),
            );
            return { ...value, error: Math.min(1e-7, (1e-15 + 4 * step * rate.error) / nearest) };
          });
        }
        const [moved] = amplification(
          linear,
          scaled({ re: rate.re + rate.error, im: rate.im }, step),
        );
        return values.map(({ re, im }) => ({ re, im, error: gap(values[0], moved) + 1e-15 }));
      }),
    );
  }

  /** The spectral radius of a step as a function of its size. Conserved totals do not count. */
  radius(scheme: Scheme): (step: number) => number {
    checkSuited(this.#problem, scheme);
    const { meter, width } = this.#problem;
    const core = coreVariables(this.#problem);
    if (!asLinear(scheme)) {
      return (step) => {
        meter.spend(100 + width ** 3);
        const whole = this.#stepJacobian({ scheme, step });
        const matrix = core.length === width ? whole : submatrix(whole, core);
        if (!matrix.every(Number.isFinite)) return Infinity;
        return spectralRadius(this.#withoutTotals(roughEigenvalues(matrix), ONE));
      };
    }
    const linear = asLinear(scheme)!;
    const rates = this.modes(scheme).filter(({ im }) => im >= 0);
    return (step) => {
      meter.spend(rates.length * (linear.family === "multistep" ? 500 : 5));
      return rates.reduce((most, z) => Math.max(most, growthFactor(linear, scaled(z, step))), 0);
    };
  }

  #stepJacobian(method: Method): Float64Array {
    const problem = this.#problem;
    const point = this.#point;
    if (method.scheme.family === "implicit") {
      return new ImplicitStep(problem, method.scheme).jacobian(point, method.step);
    }
    return method.scheme.family === "update"
      ? updateJacobian(problem, method.scheme, point, method.step)
      : differenceJacobian(stepMap(problem, method), point, typicalSize(problem));
  }

  /** The rates of a wave that turns by `angle` from one grid point to the next. */
  #wave(angle: number, scheme?: Ftcs): Eigenvalue[] {
    const problem = this.#problem;
    const [left, centre, right] = scheme?.weights ?? [];
    const curvature = scheme ? centre! + (left! + right!) * Math.cos(angle) : -angle * angle;
    return problem.once(`wave ${this.#point} ${curvature}`, () => {
      const matrix = this.#jacobian.slice();
      problem.model.diffusion!.coefficients.forEach((k, i) => {
        matrix[i * (problem.width + 1)] += problem.constant(k) * curvature / problem.grid!.dx ** 2;
      });
      return eigenvalues(matrix);
    });
  }

  /** Each conserved total adds one neutral eigenvalue, in a direction that no run can move in. */
  #withoutTotals<T extends Complex>(values: T[], neutral: Complex): T[] {
    const tolerance = neutral === ONE ? 1e-7 : 1e-9 * spectralRadius(values);
    const candidates = values.filter((value) => gap(value, neutral) <= tolerance);
    if (candidates.length === 0) return values;
    const dropped = candidates.sort((a, b) => gap(a, neutral) - gap(b, neutral))
      .slice(0, coreTotals(this.#problem).length);
    return values.filter((value) => !dropped.includes(value));
  }
}

export function linearize(problem: Problem, point: Float64Array): Linearization {
  return problem.once(point, () => new Linearization(problem, point));
}
