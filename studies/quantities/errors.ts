import { blurOf, type ErrorMeasure, halvingOrder, schemeError } from "../../analysis/errors.ts";
import type { Problem } from "../../models/problem.ts";
import { brief, type Finding } from "../../numerics/estimate.ts";
import { type Arguments, horizonOf, METHOD_KEYS, methodOf, observed } from "./arguments.ts";
import type { Quantity } from "./definition.ts";

function measureOf(args: Arguments): ErrorMeasure {
  return {
    t: horizonOf(args)!,
    throughout: args.t === undefined,
    norm: args.norm,
    kind: args.kind,
  };
}

function compareErrors(problem: Problem, args: Arguments): Finding {
  const [own, other] = [methodOf(args)!, args.against!]
    .map((method) => schemeError(observed(problem, args), method, measureOf(args)));
  const lead = Math.abs(other.value) - Math.abs(own.value);
  return {
    value: lead > 0 ? "smaller" : "larger",
    note: `The errors are ${brief(own.value, 3)} and ${brief(other.value, 3)}.`,
    isTie: Math.abs(lead) <= blurOf(own) + blurOf(other),
  };
}

const takes = [...METHOD_KEYS, "t", "n", "until", "of", "x", "norm", "kind"] as const;
const needs = ["scheme", "t", "of", "x"] as const;

export const error: Quantity = {
  takes,
  needs,
  compute: (problem, args) =>
    schemeError(observed(problem, args), methodOf(args)!, measureOf(args)),
  figure: "error",
};

export const order: Quantity = {
  takes,
  needs,
  skipsFirstRow: true,
  compute: (problem, args) =>
    halvingOrder(observed(problem, args), methodOf(args)!, measureOf(args)),
  secondRun: (args) => methodOf({ ...args, step: 2 * args.step! }),
};

export const errorComparison: Quantity = {
  takes: [...takes, "against"],
  needs: [...needs, "against"],
  words: ["smaller", "larger"],
  compute: compareErrors,
  secondRun: ({ against }) => against,
};
