import { ITERATION } from "../../schemes/iteration.ts";
import { peakOf, positivityOf, trendOf } from "../../analysis/shape.ts";
import { runOf } from "../../schemes/run.ts";
import { METHOD_KEYS, methodOf, observed } from "./arguments.ts";
import type { Quantity } from "./definition.ts";

export const peak: Quantity = {
  takes: [...METHOD_KEYS, "until", "of", "x"],
  needs: ["until", "of"],
  timeLabel: "peak time",
  mayBeRough: true,
  compute: (problem, args) =>
    peakOf(observed(problem, args), methodOf(args), args.until!)[args.wantsTime ? "t" : "value"],
};

export const trend: Quantity = {
  takes: [...METHOD_KEYS, "until", "of", "x"],
  needs: ["until", "of", "x"],
  words: ["rises", "falls", "rises then falls", "falls then rises", "oscillates", "constant"],
  compute: (problem, args) => trendOf(observed(problem, args), methodOf(args), args.until!),
};

export const positivity: Quantity = {
  takes: [...METHOD_KEYS, "until"],
  needs: ["scheme", "until"],
  words: ["positive", "negative"],
  compute: (problem, args) =>
    positivityOf(runOf(problem, methodOf(args) ?? ITERATION), args.until!),
};
