// States of no special kind, at which a statement about the whole flow is tried.
import { diseaseFreeEquilibria } from "../../analysis/disease_free.ts";
import { conservedTotals, typicalSize, typicalState } from "../../analysis/invariants.ts";
import { evaluate } from "../../expressions/evaluate.ts";
import { canRest } from "../../models/dependence.ts";
import type { Problem } from "../../models/problem.ts";
import { NotFound } from "../../numerics/estimate.ts";
import { cached, settled } from "../../numerics/memo.ts";
import { dot, largest, mapped, seededRandom } from "../../numerics/vectors.ts";
import type { Arguments } from "../quantities/arguments.ts";
import type { Convention } from "../quantities/definition.ts";
import { valuesIn } from "./values.ts";

const MAX_DRAWS = 60;

function fullPopulation(problem: Problem): Float64Array {
  const free = problem.model.infections && canRest(problem)
    ? diseaseFreeEquilibria(problem)[0]?.point
    : undefined;
  return free && largest(free) > 0 ? free : typicalState(problem);
}

/** The groups of classes that keep their total once it is full, each with that total. */
function steadyTotals(problem: Problem): { members: number[]; total: number }[] {
  return problem.once("steady totals", () => {
    const { variables, parameters } = problem.model;
    const all = [...variables.keys()];
    const hosts = variables.filter((name) => /^[sS]_/.test(name)).map((name) =>
      variables.map((other) => Number(other.endsWith(name.slice(1))))
    );
    const full = fullPopulation(problem);
    const groups = [
      ...conservedTotals(problem).map((weights) => [...weights]),
      ...hosts,
      all.map(() => 1),
    ];
    const taken = new Set<number>();
    return groups.flatMap((weights) => {
      const members = all.filter((i) => weights[i] === 1);
      // A start of 1000 susceptible and one infected is meant to add up to N = 1000.
      const sum = dot(weights, full);
      const total = [
        1,
        ...parameters.map((name) => problem.valueOf(name)),
      ].find((value) => Math.abs(value / sum - 1) < 0.03 && conservedTotals(problem).length > 0) ??
        sum;
      const probe = full.map((value, i) => members.includes(i) ? total / members.length : value);
      const slope = problem.slope(probe);
      const isSteady = members.length > 1 && total > 0 && weights.every((w) =>
        w === 0 || w === 1
      ) &&
        Math.abs(dot(weights, slope)) <= 1e-10 * largest(slope) &&
        !members.some((i) => taken.has(i));
      if (isSteady) members.forEach((i) => taken.add(i));
      return isSteady ? [{ members, total }] : [];
    });
  });
}

export const meetsConditions = (
  { given = [] }: Arguments,
  valueOf: (name: string) => number,
): boolean => given.every((condition) => evaluate(condition, valueOf) === 1);

/** A positive state within the claim's conditions. Its entries differ in size, so that no term hides behind another. */
export function anyState(problem: Problem, args: Arguments): Float64Array {
  const known = problem.once(
    args.given ?? "any states",
    () => new Map<boolean, () => Float64Array>(),
  );
  const state = cached(known, !args.isOnTotal, () => settled(() => drawnState(problem, args)))();
  const { variables } = problem.model;
  return args.zeros
    ? state.map((value, i) => args.zeros!.includes(variables[i]) ? 0 : value)
    : state;
}

function drawnState(problem: Problem, args: Arguments): Float64Array {
  const random = seededRandom(77 + (problem.inputs.seed ?? 0));
  // A bound may fail only near the edge of its region.
  const size = args.given ? 3 * largest(fullPopulation(problem)) || 3 : typicalSize(problem);
  const constants = valuesIn(problem, args);
  for (let k = 0; k < MAX_DRAWS; k++) {
    const spread = 1 + 3 * random();
    const state = mapped(
      typicalState(problem),
      () => size * 10 ** (-spread * random() - 2 * k / MAX_DRAWS),
    );
    for (const { members, total } of args.isOnTotal ? steadyTotals(problem) : []) {
      const sum = members.reduce((sofar, i) => sofar + state[i], 0);
      for (const i of members) state[i] *= total / sum;
    }
    let isAsked = false;
    const valueOf = (name: string): number => {
      const i = problem.model.variables.indexOf(name);
      isAsked ||= i >= 0;
      return i >= 0 ? state[i] : constants(name);
    };
    if (meetsConditions(args, valueOf)) return state;
    // A condition on the parameters alone fails at every state.
    if (!isAsked) break;
  }
  throw new NotFound("No state was found that meets the conditions.");
}

/** Where a total stays full, a paper may put it in place of the sum of its classes. */
export function totalConventions(problem: Problem): Convention[] {
  return steadyTotals(problem).length === 0 ? [] : [{
    name: "total",
    readings: [
      { note: "", args: {} },
      {
        note: "The classes were taken to add up to their constant total.",
        args: { isOnTotal: true },
      },
    ],
  }];
}
