import { jacobian } from "../expressions/differentiate.ts";
import { termSize } from "../expressions/evaluate.ts";
import { type Expression, fold, name, namesIn, number, ZERO } from "../expressions/expression.ts";
import { canRest, coreVariables } from "../models/dependence.ts";
import { forcingTerms, periodOf } from "../models/forcing.ts";
import type { Model } from "../models/model.ts";
import { Problem } from "../models/problem.ts";
import { oncePer } from "../numerics/memo.ts";
import { geometric } from "../numerics/vectors.ts";
import { trueState } from "../schemes/reference/true_solution.ts";

/** A problem whose rates no longer depend on time. */
export interface Averaged {
  readonly problem: Problem;
  readonly note: string;
  /** Whether every rate has a period and enters linearly, so that the equations are averaged too. */
  readonly isTrueMean: boolean;
}

const meanName = (k: number): string => `(mean ${k})`;

const modelWithMeans = oncePer((model: Model): Model => {
  const terms = forcingTerms(model);
  const replace = (root: Expression): Expression =>
    fold<Expression>([root], (node, args) => {
      const k = terms.indexOf(node);
      return k >= 0 ? name(meanName(k)) : "args" in node ? { ...node, args } as Expression : node;
    })[0];
  return {
    ...model,
    parameters: [...model.parameters, ...terms.map((_, k) => meanName(k))],
    equations: model.equations.map(replace),
    infections: model.infections?.map((term) => term && replace(term)),
    exact: undefined,
  };
});

function meanOf(problem: Problem, term: Expression, period: number): number {
  const { model: { parameters, time }, inputs, meter, start } = problem;
  const integral = { variables: ["(integral)"], parameters, time, equations: [term] };
  const values = new Map(inputs.values).set("(integral)", ZERO);
  return trueState(new Problem(integral, { values, start }, meter), start + period).values[0] /
    period;
}

/** The problem with each periodic rate at its average, and any other that moves at its first value. */
export function averaged(problem: Problem): Averaged | undefined {
  if (canRest(problem) || problem.grid || problem.model.isDiscrete) return undefined;
  return problem.once("averaged", () => {
    const { model, inputs, meter } = problem;
    const terms = forcingTerms(model);
    const steady = modelWithMeans(model);
    const periods = terms.map((term) => periodOf(problem, term));
    const values = new Map(inputs.values);
    terms.forEach((term, k) =>
      values.set(
        meanName(k),
        number(periods[k] ? meanOf(problem, term, periods[k]) : problem.constant(term)),
      )
    );
    const means = terms.map((_, k) => meanName(k));
    const slopes = namesIn(jacobian(steady.equations, means));
    const isPeriodic = periods.every(Boolean);
    return {
      problem: new Problem(steady, { ...inputs, values }, meter),
      note: isPeriodic
        ? "The rates that depend on time were averaged over their period."
        : "The rates that depend on time were taken at the start, or averaged if they have a period.",
      isTrueMean: isPeriodic && !means.some((mean) => slopes.has(mean)),
    };
  });
}

/** Whether a point is at rest at all times, and not only on average. */
export function restsThroughout(problem: Problem, point: Float64Array): boolean {
  return geometric(1e-3, 1e5, 1.7).every((delay) => {
    const { time, equations } = problem.model;
    const valueOf = (symbol: string): number =>
      symbol === time ? problem.start + delay : problem.valuesAt(point)(symbol);
    const slope = problem.slope(point, problem.start + delay);
    return coreVariables(problem).every((i) =>
      Math.abs(slope[i]) <= 1e-11 * termSize(equations[i], valueOf)
    );
  });
}
