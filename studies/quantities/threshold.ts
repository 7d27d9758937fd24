import { averaged } from "../../analysis/averaged.ts";
import { equilibriumAt } from "../../analysis/named_equilibria.ts";
import { type Threshold, THRESHOLD_WORDS, thresholdsOf } from "../../analysis/thresholds.ts";
import type { Problem } from "../../models/problem.ts";
import { brief, type Estimate, NotFound, NoValue } from "../../numerics/estimate.ts";
import type { Arguments } from "./arguments.ts";
import type { Quantity } from "./definition.ts";

/** The thresholds of a claim. An equilibrium that is not there is looked for beside the printed value. */
export function claimedThresholds(
  given: Problem,
  { of, at, printedValue }: Arguments,
): Threshold[] {
  const { name } = of as { name: string };
  const problem = averaged(given)?.problem ?? given;
  const nearby = printedValue
    ? [1.2, 0.8].map((factor) => problem.with([[name, factor * printedValue]]))
    : [];
  let first: unknown;
  for (const tried of [problem, ...nearby]) {
    try {
      return thresholdsOf(tried, name, equilibriumAt(tried, at).point);
    } catch (error) {
      if (!(error instanceof NoValue || error instanceof NotFound)) throw error;
      first ??= error;
    }
  }
  throw new NotFound((first as Error).message);
}

function compute(problem: Problem, args: Arguments): Estimate {
  const found = claimedThresholds(problem, args);
  if (found.length === 0) {
    throw new NotFound("No value was found at which that equilibrium changes stability or ends.");
  }
  // With a threshold on each side, a paper that prints the further one is not wrong.
  const { value, error, kind } =
    found.find(({ value }) => Math.abs(value - args.printedValue!) < 0.05 * Math.abs(value)) ??
      found[0];
  const mean = averaged(problem);
  const others = found.filter((other) => other.value !== value).map((other) =>
    ` There is another threshold at ${brief(other.value)}.`
  );
  return {
    value,
    error,
    note: `${THRESHOLD_WORDS[kind]}${others.join("")} ${mean?.note ?? ""}`.trim(),
    isOneChoice: mean !== undefined,
  };
}

export const threshold: Quantity = {
  takes: ["of", "at"],
  needs: ["of"],
  subjectNames: ({ constants }) => constants,
  faultIn: ({ of }, { parameters }) =>
    !of || (of.op === "name" && parameters.includes(of.name))
      ? undefined
      : `"of" must be one parameter.`,
  compute,
  figure: "bifurcation",
};
