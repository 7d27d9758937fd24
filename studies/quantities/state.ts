import type { Problem } from "../../models/problem.ts";
import type { Estimate } from "../../numerics/estimate.ts";
import { ITERATION } from "../../schemes/iteration.ts";
import { runOf } from "../../schemes/run.ts";
import { type Arguments, METHOD_KEYS, methodOf, observed } from "./arguments.ts";
import type { Quantity } from "./definition.ts";

function stateValue(problem: Problem, args: Arguments): Estimate {
  const of = observed(problem, args);
  const isByHand = args.round && problem.model.isDiscrete;
  const method = isByHand ? { ...ITERATION, round: args.round } : methodOf(args);
  if (!method) return of.trueValue(args.t!);
  const run = runOf(problem, method);
  return of.valueIn(run, run.stepsUntil(args.t!));
}

export const state: Quantity = {
  takes: [...METHOD_KEYS, "t", "n", "of", "x"],
  needs: ["t", "of", "x"],
  label: "",
  compute: stateValue,
  figure: "series",
};
