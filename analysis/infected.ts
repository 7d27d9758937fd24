import { compile } from "../expressions/compile.ts";
import { jacobian } from "../expressions/differentiate.ts";
import { ZERO } from "../expressions/expression.ts";
import { infectedIndices, type Model } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { oncePer } from "../numerics/memo.ts";
import { least } from "../numerics/vectors.ts";
import { typicalSize, typicalState } from "./invariants.ts";

const compiledJacobian = oncePer((model: Model) =>
  compile(jacobian(model.infections!.map((term) => term ?? ZERO), model.variables), model)
);

/** The Jacobian of the new infections, row after row. */
export function infectionJacobian(problem: Problem, y: Float64Array): Float64Array {
  const out = new Float64Array(problem.width ** 2);
  compiledJacobian(problem.model)(problem.start, y, problem.parameters, out);
  return out;
}

/**
 * The infected variables: those listed under `infections`, and any later stage that spreads the
 * infection or leads to one that does, such as I where SEIR lists only E.
 */
export function infectedVariables(problem: Problem): number[] {
  return problem.once("infected", () => {
    if (problem.neighbour) return infectedVariables(problem.neighbour);
    const listed = infectedIndices(problem.model);
    const [state, n] = [typicalState(problem), problem.width];
    const all = [...state.keys()];
    const sample = state.map((_, i) => listed.includes(i) ? 0 : typicalSize(problem) * (1 + i / 7));
    const [spread, flow] = [infectionJacobian(problem, sample), problem.jacobian(sample)];
    const spreads = (j: number): boolean => listed.some((i) => spread[i * n + j] > 0);
    const mostNumerous = least(all, (i) => -state[i]);
    const isStage = (i: number): boolean =>
      i !== mostNumerous && all.every((j) => j === i || !(flow[i * n + j] < 0));
    const downstream = new Set(listed);
    for (const j of downstream) {
      for (const i of all) if (flow[i * n + j] > 0 && isStage(i)) downstream.add(i);
    }
    const infected = new Set([...downstream].filter((j) => spreads(j) && !listed.includes(j)));
    for (const i of infected) {
      for (const j of downstream) if (flow[i * n + j] > 0) infected.add(j);
    }
    return all.filter((i) => infected.has(i) || listed.includes(i));
  });
}
