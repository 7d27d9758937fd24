import { compile } from "../expressions/compile.ts";
import { jacobian } from "../expressions/differentiate.ts";
import { ZERO } from "../expressions/expression.ts";
import { coreVariables, tallies, variablesUsed } from "../models/dependence.ts";
import { infectedIndices, type Model } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { oncePer } from "../numerics/memo.ts";
import { typicalSize, typicalState } from "./invariants.ts";
import { mapped, zeroVector } from "../numerics/vectors.ts";

const compiledJacobian = oncePer((model: Model) =>
  compile(jacobian(model.infections!.map((term) => term ?? ZERO), model.variables), model)
);

/** The Jacobian of the new infections, row after row. */
export function infectionJacobian(problem: Problem, y: Float64Array): Float64Array {
  const out = zeroVector(problem.width ** 2);
  compiledJacobian(problem.model)(problem.start, y, problem.parameters, out);
  return out;
}

/** A positive state of no special kind, small enough for shares such as 1 − V to stay positive. */
function sampleWithout(problem: Problem, zeros: Iterable<number>, seed = 0): Float64Array {
  const size = typicalSize(problem) / (4 * problem.width);
  const state = mapped(typicalState(problem), (_, i) => size * (1.1 + Math.sin(i + 2 * seed) / 2));
  for (const i of zeros) state[i] = 0;
  return state;
}

/** The listed variables and all that they feed, nearest first. */
function fedBy(problem: Problem, listed: readonly number[]): number[] {
  const found = [...listed];
  const uses = variablesUsed(problem);
  const core = coreVariables(problem);
  const seed = sampleWithout(problem, []);
  for (const source of found) {
    for (const i of core.filter((i) => uses[i].includes(source) && !found.includes(i))) {
      const empty = seed.with(i, 0);
      if (problem.slope(empty)[i] > problem.slope(empty.with(source, 0))[i]) found.push(i);
    }
  }
  return found;
}

/**
 * The infected variables: those listed under `infections`, and the later stages that must be empty
 * too for them to stay empty, such as I where SEIR lists only E.
 */
export function infectedVariables(problem: Problem): number[] {
  return problem.once("infected", () => {
    if (problem.kin) return infectedVariables(problem.kin);
    const listed = infectedIndices(problem.model).filter((i) => !tallies(problem).includes(i));
    // A constant inflow, such as of infected immigrants, is no later stage's doing.
    const isClosed = (set: number[]): boolean => {
      const [a, b] = [0, 1].map((seed) => problem.slope(sampleWithout(problem, set, seed)));
      return set.every((i) => a[i] === b[i]);
    };
    if (isClosed(listed)) return listed;
    const fed = fedBy(problem, listed);
    const inflow = problem.slope(sampleWithout(problem, fed));
    let infected = fed.filter((i) => listed.includes(i) || !(inflow[i] > 0));
    for (let before = Infinity; infected.length < before;) {
      before = infected.length;
      for (const i of infected.slice(listed.length).reverse()) {
        const rest = infected.filter((j) => j !== i);
        if (isClosed(rest)) infected = rest;
      }
    }
    return isClosed(infected) ? infected.sort((a, b) => a - b) : listed;
  });
}

/** Whether infected arrive even when there are none. */
export function hasInfectedInflow(problem: Problem): boolean {
  const infected = infectedVariables(problem);
  const slope = problem.slope(sampleWithout(problem, infected));
  return infected.some((i) => slope[i] > 0);
}

/** Whether a stage that is not listed is itself filled by contact, as a vector's is. */
export function hasUnlistedHost(problem: Problem): boolean {
  const infected = infectedVariables(problem);
  const n = problem.width;
  const unlisted = infected.filter((i) => !problem.model.infections![i]);
  return unlisted.some((i) => {
    // A transfer has one rate whoever else is there. Contact hangs on those who can be infected.
    const [a, b] = [0, 1].map((seed) =>
      problem.jacobian(sampleWithout(problem, infected.filter((j) => j !== i), seed))
    );
    const rest = problem.jacobian(sampleWithout(problem, infected));
    return infected.some((j) =>
      j !== i && rest[i * n + j] > 0 && Math.abs(b[i * n + j] / a[i * n + j] - 1) > 1e-6
    );
  });
}

export function carriesInfection(problem: Problem, { point }: { point: Float64Array }): boolean {
  return infectedVariables(problem).some((i) => point[i] !== 0);
}
