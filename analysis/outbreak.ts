// The course of an outbreak in the limit of a small start, of which final-size and peak equations speak.
import { name } from "../expressions/expression.ts";
import type { Problem } from "../models/problem.ts";
import { NotFound } from "../numerics/estimate.ts";
import { largest } from "../numerics/vectors.ts";
import { fateOf } from "./fate.ts";
import { infectedVariables } from "./infected.ts";
import { limitOf } from "./limit.ts";
import { equilibriumAt } from "./named_equilibria.ts";
import { Observable } from "./observable.ts";
import { peakOf } from "./shape.ts";

/** The share that is infected at the start. Results are off the limit by about as much. */
const SEED = 1e-9;

function outbreakOf(problem: Problem): Problem {
  return problem.onceOrFail("outbreak", () => {
    if (!problem.model.infections) {
      throw new NotFound("The equations show no infection that could break out.");
    }
    const { point } = equilibriumAt(problem, "disease-free");
    const infected = infectedVariables(problem);
    if (largest(problem.slope(point.map((value) => value / 2))) > 0) {
      throw new NotFound("The population is renewed, so that no single outbreak runs its course.");
    }
    return problem.from(
      point.map((value, i) => infected.includes(i) ? SEED * largest(point) : value),
    );
  });
}

export function finalValue(problem: Problem, variable: string): number {
  return problem.onceOrFail(
    `final ${variable}`,
    () => limitOf(new Observable(outbreakOf(problem), name(variable))).value,
  );
}

/** The value of a variable when another is highest, or else its own highest value. */
export function peakValue(problem: Problem, variable: string, peaking = variable): number {
  return problem.onceOrFail(`${variable} at the peak of ${peaking}`, () => {
    const run = outbreakOf(problem);
    const fate = fateOf(run, undefined, infectedVariables(run));
    if (!("t" in fate)) throw new NotFound("The outbreak does not come to an end.");
    const { t, value } = peakOf(new Observable(run, name(peaking)), undefined, fate.t);
    return peaking === variable
      ? value.value
      : new Observable(run, name(variable)).trueValue(t.value).value;
  });
}
