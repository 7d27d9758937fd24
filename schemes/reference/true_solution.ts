import { compile } from "../../expressions/compile.ts";
import { differentiate } from "../../expressions/differentiate.ts";
import { evaluate, termSize } from "../../expressions/evaluate.ts";
import {
  add,
  type Expression,
  multiply,
  substitute,
  subtract,
  ZERO,
} from "../../expressions/expression.ts";
import type { Model } from "../../models/model.ts";
import type { Problem } from "../../models/problem.ts";
import { cached, oncePer } from "../../numerics/memo.ts";
import { AdaptiveSolution, type Stop } from "./adaptive_solution.ts";
import { refinedField } from "./refined_field.ts";

/** The true solution at one time, with a bound on each value's error. */
export interface TrueState {
  readonly values: Float64Array;
  readonly errors: Float64Array;
  /** Why the values are NaN, if they are. */
  readonly stop?: Stop;
}

const MAX_CACHED_STATES = 2048;

/** What is left when the closed form is put into the equations. */
const residuals = oncePer((model: Model): Expression[] => {
  const exact = model.exact as Expression[];
  const slopes = substitute(model.equations, new Map(model.variables.map((v, i) => [v, exact[i]])));
  const curvature = model.space && differentiate(differentiate(exact, model.space), model.space);
  return differentiate(exact, model.time).map((rate, i) => {
    const spread = curvature ? multiply(model.diffusion!.coefficients[i], curvature[i]) : ZERO;
    return subtract(rate, add(slopes[i], spread));
  });
});

/** How the model's closed form fails to solve this problem, if it does. */
export function closedFormFault(problem: Problem): { variable: string; fault: string } | undefined {
  const { model, start, grid, width } = problem;
  const isComplete = model.exact!.every(Boolean);
  const places = !grid ? [0] : [0, 0.37, 0.71, 1].map((s) => Math.round(s * (grid.points - 1)));
  for (const [i, variable] of model.variables.entries()) {
    const exact = model.exact![i];
    for (const place of exact ? places : []) {
      const at = (t: number) => (name: string): number =>
        name === model.time ? t : problem.valueOf(name, grid && grid.origin + place * grid.dx);
      const [given, found] = [problem.initial[place * width + i], evaluate(exact!, at(start))];
      const size = Math.max(termSize(exact!, at(start)), ...grid ? [1] : []);
      if (Math.abs(found - given) > 1e-9 * size && Math.abs(found - given) > 1e-15) {
        return { variable, fault: `starts at ${+found.toPrecision(10)}, not at ${given}` };
      }
      for (const t of isComplete ? [0.0013, 0.037, 0.41].map((delay) => start + delay) : []) {
        const residual = residuals(model)[i];
        if (Math.abs(evaluate(residual, at(t))) > 1e-8 * termSize(residual, at(t))) {
          return { variable, fault: "does not solve the equation" };
        }
      }
    }
  }
}

/** A claim may change the inputs so that the closed form no longer applies. */
function hasClosedForm(problem: Problem): boolean {
  return problem.once(
    "closed form",
    () => problem.model.exact?.every(Boolean) === true && !closedFormFault(problem),
  );
}

const closedForm = oncePer((model: Model) => compile(model.exact as Expression[], model));

function closedFormState(problem: Problem, t: number): TrueState {
  const { model, parameters, grid, width } = problem;
  const [values, out] = [new Float64Array(problem.initial.length), new Float64Array(width)];
  problem.meter.spend(10 * values.length);
  for (let point = 0; point < (grid?.points ?? 1); point++) {
    closedForm(model)(t, out, parameters, out, 0, grid && grid.origin + point * grid.dx);
    values.set(out, point * width);
  }
  const stop: Stop | undefined = values.every(Number.isFinite)
    ? undefined
    : { cause: values.some(Number.isNaN) ? "singular" : "blow-up", t };
  return { values, errors: values.map((value) => 4e-16 * Math.abs(value)), stop };
}

/** The tighter of the two solutions whose difference bounds the error. */
export function referenceSolution(problem: Problem): AdaptiveSolution {
  return problem.once("reference", () => new AdaptiveSolution(problem, 1e-15, 0.01));
}

function referenceState(problem: Problem, t: number): TrueState {
  const second = problem.once("second opinion", () => new AdaptiveSolution(problem, 1e-14, 0.007));
  const tight = referenceSolution(problem).at(t);
  const loose = "cause" in tight ? tight : second.at(t);
  if ("cause" in tight || "cause" in loose) {
    const values = problem.initial.map(() => NaN);
    return { values, errors: values, stop: loose as Stop };
  }
  const gaps = tight.y.map((value, i) => Math.abs(value - loose.y[i]));
  // One gap can be small by chance, so each variable answers for the worst relative gap. Past a
  // part in a thousand the solutions have parted, as chaotic ones do, and nothing is known.
  const worst = Math.max(...gaps.map((gap, i) => gap / tight.largest[i] || 0));
  const errors = tight.y.map((value, i) =>
    worst > 1e-3 ? Infinity : 4 * gaps[i] + (4 * worst + 2e-15) * Math.abs(value)
  );
  return { values: tight.y, errors };
}

/** The solution of the equations themselves: the closed form if there is one, else computed. */
export function trueState(problem: Problem, t: number): TrueState {
  const states = problem.once("true states", () => new Map<number, TrueState>());
  if (states.size * problem.initial.length > MAX_CACHED_STATES * 8) states.clear();
  return cached(states, t, () => {
    if (hasClosedForm(problem)) return closedFormState(problem, t);
    return problem.grid ? refinedField(problem, t) : referenceState(problem, t);
  });
}
