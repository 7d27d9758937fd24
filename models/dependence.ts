import { apply } from "../expressions/evaluate.ts";
import { type Expression, fold, namesIn } from "../expressions/expression.ts";
import { isAutonomous } from "./model.ts";
import type { Problem } from "./problem.ts";
import { mapped } from "../numerics/vectors.ts";

/** The names that each equation depends on. A term that a zero parameter wipes out does not count. */
export function namesUsed(problem: Problem): readonly ReadonlySet<string>[] {
  return problem.once("names used", () => {
    const { model, kin, parameters } = problem;
    if (kin?.parameters.every((value, i) => (value === 0) === (parameters[i] === 0))) {
      return namesUsed(kin);
    }
    const moving = new Set([...model.variables, model.time, model.space]);
    // A constant part is its value, and any other the names in it.
    return fold<number | ReadonlySet<string>>(model.equations, (node, args) => {
      if (node.op === "name" && moving.has(node.name)) return new Set([node.name]);
      if ((node.op === "*" && args.includes(0)) || (node.op === "/" && args[0] === 0)) return 0;
      const sets = args.filter((arg) => typeof arg !== "number");
      if (sets.length === 0) return apply(node, args as number[], (name) => problem.valueOf(name));
      return sets.length === 1 ? sets[0] : new Set(sets.flatMap((set) => [...set]));
    }).map((used) => typeof used === "number" ? new Set<string>() : used);
  });
}

/** For each variable, the variables in its equation. */
export function variablesUsed(problem: Problem): readonly number[][] {
  return problem.once(
    "variables used",
    () =>
      namesUsed(problem).map((names) =>
        problem.model.variables.flatMap((name, j) => names.has(name) ? [j] : [])
      ),
  );
}

/** Some variables with all that act on them, directly or through others that `passes` lets by. */
export function upstream(
  problem: Problem,
  from: Iterable<number>,
  passes: (variable: number) => boolean = () => true,
): Set<number> {
  const found = new Set(from);
  const uses = variablesUsed(problem);
  for (const i of found) for (const j of uses[i]) if (passes(j)) found.add(j);
  return found;
}

/** The variables that some formulas mention. */
export function variablesIn({ model }: Problem, formulas: readonly Expression[]): number[] {
  const names = namesIn(formulas);
  return model.variables.flatMap((name, i) => names.has(name) ? [i] : []);
}

/**
 * The variables that only count, such as deaths or cumulative cases, with any that merely follow
 * them. They may grow for ever while all the others rest.
 */
export function tallies(problem: Problem): readonly number[] {
  return problem.once("tallies", () => {
    const { kin, model, grid } = problem;
    if (kin && namesUsed(kin) === namesUsed(problem)) return tallies(kin);
    const uses = variablesUsed(problem);
    const all = [...uses.keys()];
    const actors = all.map((i) => upstream(problem, uses[i]));
    const isInLoop = (i: number): boolean =>
      [...actors[i]].some((j) => j !== i && actors[j].has(i));
    const found = new Set(
      all.filter((i) => !actors[i].has(i)).flatMap((i) => {
        const followers = all.filter((j) => actors[j].has(i));
        const drives = followers.some((j) =>
          isInLoop(j) || (actors[j].has(j) && (uses[i].length === 0 || model.infections?.[j]))
        );
        return drives ? [] : [i, ...followers];
      }),
    );
    return grid || found.size === all.length ? [] : all.filter((i) => found.has(i));
  });
}

/** The variables that are no tallies. Equilibria, stability and R0 are about these. */
export function coreVariables(problem: Problem): readonly number[] {
  return problem.once(
    "core",
    () => [...problem.model.variables.keys()].filter((i) => !tallies(problem).includes(i)),
  );
}

/** Whether the equations, tallies aside, are the same at every time and place. */
export function canRest(problem: Problem): boolean {
  const { time, space = time } = problem.model;
  return isAutonomous(problem.model) ||
    coreVariables(problem).every((i) =>
      !namesUsed(problem)[i].has(time) && !namesUsed(problem)[i].has(space)
    );
}

/** A state with its tallies at zero. */
export function coreOf(problem: Problem, state: Float64Array): Float64Array {
  const aside = tallies(problem);
  return aside.length === 0 ? state : mapped(state, (value, i) => aside.includes(i) ? 0 : value);
}
