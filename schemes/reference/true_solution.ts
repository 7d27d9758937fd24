import { hasMemory, hasOpenMemory, isDelayed, isFractional } from "../../models/memory.ts";
import { Undetermined } from "../../numerics/estimate.ts";
import { RememberingSolution } from "./remembering_solution.ts";
import { compile } from "../../expressions/compile.ts";
import { differentiate } from "../../expressions/differentiate.ts";
import { evaluate, termSize } from "../../expressions/evaluate.ts";
import {
  add,
  type Expression,
  multiply,
  name,
  ONE,
  substitute,
  subtract,
  ZERO,
} from "../../expressions/expression.ts";
import type { Model } from "../../models/model.ts";
import type { Problem } from "../../models/problem.ts";
import { cached, oncePer } from "../../numerics/memo.ts";
import { AdaptiveSolution, type Solution, type State, type Stop } from "./adaptive_solution.ts";
import { lowered } from "./rare_groups.ts";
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
  if (model.isDiscrete) {
    const later = substitute(exact, new Map([[model.time, add(name(model.time), ONE)]]));
    return later.map((value, i) => subtract(value, add(exact[i], slopes[i])));
  }
  const curvature = model.space && differentiate(differentiate(exact, model.space), model.space);
  return differentiate(exact, model.time).map((rate, i) => {
    const spread = curvature ? multiply(model.diffusion!.coefficients[i], curvature[i]) : ZERO;
    return subtract(rate, add(slopes[i], spread));
  });
});

/** How the model's closed form fails to solve this problem, if it does. */
export function closedFormFault(problem: Problem): { variable: string; fault: string } | undefined {
  const { model, start, grid, width } = problem;
  // With a memory the equations are no condition at one time, so the solution itself is compared.
  const isComplete = model.exact!.every(Boolean) && !hasMemory(problem) && !model.beyond;
  const solved = hasMemory(problem) && !model.beyond && !hasOpenMemory(problem)
    ? [0.037, 0.41].map((delay) => ({
      t: start + delay,
      ...referenceState(problem, start + delay),
    }))
    : [];
  const delays = model.isDiscrete ? [0, 1, 2, 5] : [0.0013, 0.037, 0.41];
  const places = !grid ? [0] : [0, 0.37, 0.71, 1].map((s) => Math.round(s * (grid.points - 1)));
  for (const [i, variable] of model.variables.entries()) {
    const exact = model.exact![i];
    for (const place of exact ? places : []) {
      const at = (t: number) => (name: string): number =>
        name === model.time ? t : problem.valueOf(name, grid && grid.origin + place * grid.dx);
      const given = problem.initial[place * width + i];
      const found = evaluate(exact!, at(start));
      const size = Math.max(termSize(exact!, at(start)), ...grid ? [1] : []);
      if (Math.abs(found - given) > 1e-9 * size && Math.abs(found - given) > 1e-15) {
        return { variable, fault: `starts at ${+found.toPrecision(10)}, not at ${given}` };
      }
      const misses = solved.some(({ t, values, errors }) =>
        Math.abs(evaluate(exact!, at(t)) - values[i]) >
          10 * errors[i] + 1e-7 * termSize(exact!, at(t))
      );
      if (misses) return { variable, fault: "does not solve the equation" };
      for (const t of isComplete ? delays.map((delay) => start + delay) : []) {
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
    // With a delay, a formula mostly holds only up to the first jump.
    () =>
      problem.model.exact?.every(Boolean) === true && !isDelayed(problem) &&
      !closedFormFault(problem),
  );
}

const closedForm = oncePer((model: Model) => compile(model.exact as Expression[], model));

function closedFormState(problem: Problem, t: number): TrueState {
  const { model, parameters, grid, width } = problem;
  const values = new Float64Array(problem.initial.length);
  const out = new Float64Array(width);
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

/** Where rounding noise in the equations is above one tolerance, the next is tried. */
const tolerancesOf = (problem: Problem): number[] =>
  isFractional(problem)
    ? [1e-11, 1e-8]
    : isDelayed(problem)
    ? [1e-13, 1e-10, 1e-7]
    : [1e-15, 1e-12, 1e-9];

function solutionTo(
  problem: Problem,
  tolerance: number,
  isSecondOpinion = false,
): Solution {
  const { beyond, isDiscrete } = problem.model;
  if (beyond) throw new Undetermined(`${beyond} It cannot be solved.`);
  if (isDiscrete) throw new Undetermined("Difference equations have no solution between steps.");
  return problem.once(`solution ${tolerance} ${isSecondOpinion}`, () => {
    const Kind = hasMemory(problem) ? RememberingSolution : AdaptiveSolution;
    return new Kind(problem, isSecondOpinion ? 10 * tolerance : tolerance, isSecondOpinion);
  });
}

/** Finding the way needs fewer digits than a verdict does, and takes far fewer steps. */
export function roughSolution(problem: Problem): AdaptiveSolution {
  return problem.once("rough solution", () => new AdaptiveSolution(problem, 1e-9));
}

/** The state on the rough solution, if the problem has one that gets there. */
export function roughState(problem: Problem, t: number): State | undefined {
  const isPlain = !problem.grid && !hasMemory(problem) && !problem.model.beyond &&
    !problem.model.isDiscrete;
  const state = isPlain ? roughSolution(problem).at(t) : undefined;
  return state && "y" in state ? state : undefined;
}

/** The most accurate solution that reaches a time. */
export function referenceSolution(problem: Problem, until: number): Solution {
  const tolerances = tolerancesOf(problem);
  const reaching = tolerances.find((tolerance) => "y" in solutionTo(problem, tolerance).at(until));
  return solutionTo(problem, reaching ?? tolerances[0]);
}

function referenceState(problem: Problem, t: number): TrueState {
  let stop: Stop | undefined;
  for (const tolerance of tolerancesOf(problem)) {
    const tight = solutionTo(problem, tolerance).at(t);
    const loose = "cause" in tight ? tight : solutionTo(problem, tolerance, true).at(t);
    if (!("cause" in tight || "cause" in loose)) return bounded(tight, loose, tolerance);
    stop = loose as Stop;
    if (stop.cause === "blow-up") break;
  }
  const values = problem.initial.map(() => NaN);
  return { values, errors: values, stop };
}

/** The first solution, with the gap to the second as the measure of its error. */
function bounded(tight: State, loose: State, tolerance: number): TrueState {
  const [values, others] = [tight, loose].map(({ y, rare }) => lowered(y, rare));
  const gaps = values.map((value, i) => Math.abs(value - others[i]));
  // One gap can be small by chance, so each variable answers for the worst relative gap. Past a
  // part in a thousand the solutions have parted, as chaotic ones do, and nothing is known.
  const worst = Math.max(...gaps.map((gap, i) => gap / (tight.largest[i] || 1e-9) || 0));
  const lifted = tight.rare.length > 0 ? 1e-140 : 0;
  const errors = values.map((value, i) =>
    worst > 1e-3 ? Infinity : 4 * gaps[i] + (4 * worst + 2 * tolerance) * Math.abs(value) +
      (value === tight.y[i] && value !== 0 ? lifted : 0)
  );
  return { values, errors };
}

/** The solution of the equations themselves: the closed form if there is one, else computed. */
export function trueState(problem: Problem, t: number): TrueState {
  const states = problem.once("true states", () => new Map<number, TrueState>());
  if (states.size * problem.initial.length > MAX_CACHED_STATES * 8) states.clear();
  return cached(states, t, () => {
    // A closed form such as sin(t)/t has no value at its start.
    if (t === problem.start && !problem.grid) {
      return {
        values: problem.initial,
        errors: problem.initial.map(() => 0),
      };
    }
    if (hasClosedForm(problem)) return closedFormState(problem, t);
    return problem.grid ? refinedField(problem, t) : referenceState(problem, t);
  });
}
