import { isDelay } from "../../models/memory.ts";
import { averaged } from "../../analysis/averaged.ts";
import { equilibriumAt } from "../../analysis/named_equilibria.ts";
import { cascadeAfter } from "../../analysis/period_doubling.ts";
import { describeThreshold, type Threshold, thresholdsOf } from "../../analysis/thresholds.ts";
import type { Problem } from "../../models/problem.ts";
import { brief, type Estimate, NotFound, NoValue } from "../../numerics/estimate.ts";
import { least } from "../../numerics/vectors.ts";
import type { Arguments } from "./arguments.ts";
import type { Quantity } from "./definition.ts";

const isNear = (value: number, printed: number): boolean =>
  Math.abs(value - printed) < 0.05 * Math.abs(value);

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
  const around = (tried: Problem): Threshold[] =>
    thresholdsOf(tried, name, equilibriumAt(tried, at).point);
  let first: unknown;
  // The critical delay is the first, whichever delay the study runs with. A later one is no mistake.
  const starts = isDelay(problem.model, name)
    ? [problem.with([[name, (Math.abs(printedValue!) || problem.valueOf(name)) / 50]]), ...nearby]
    : [problem, ...nearby];
  for (const tried of starts) {
    try {
      const found = around(tried);
      const flip = found.find(({ kind, staysUnstable }) => kind === "flip" && !staysUnstable);
      // A paper on a map may print a later step of the cascade.
      if (flip && flip.outward * (printedValue! - flip.value) > 0.01 * Math.abs(flip.value)) {
        const later = tried.once(`cascade ${name} ${at}`, () => cascadeAfter(tried, name, flip));
        return [...found, ...later.filter(({ value }) => isNear(value, printedValue!))];
      }
      if (!isDelay(problem.model, name)) return found;
      const isMet = !printedValue || found.some(({ value }) => isNear(value, printedValue));
      const later = isMet ? [] : around(problem.with([[name, 0.94 * Math.abs(printedValue)]]));
      return [...found, ...later.filter(({ value }) => isNear(value, printedValue!))];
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
  const near = found.filter(({ value }) => isNear(value, args.printedValue!));
  const meant = least(near, ({ value }) => Math.abs(value - args.printedValue!)) ?? found[0];
  const { value, error, frequency } = meant;
  const pace = problem.model.delays && frequency ? ` Its frequency is ${brief(frequency)}.` : "";
  const mean = averaged(problem);
  const others = found.filter((other) => other.value !== value && !other.period)
    .map((other) => brief(other.value));
  const more = others.length === 0
    ? ""
    : ` There ${others.length > 1 ? "are other thresholds" : "is another threshold"} at ${
      others.join(", ")
    }.`;
  return {
    value,
    error,
    note: `${describeThreshold(problem.model, meant)}${pace}${more} ${mean?.note ?? ""}`
      .trim(),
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

/** The angular frequency at the Hopf bifurcation that a parameter brings about. */
export const frequency: Quantity = {
  ...threshold,
  figure: undefined,
  compute(problem, args): Estimate {
    const found = claimedThresholds(problem, { ...args, printedValue: undefined })
      .filter(({ kind }) => kind === "hopf");
    const kind = problem.model.isDiscrete ? "Neimark–Sacker" : "Hopf";
    if (found.length === 0) throw new NotFound(`No ${kind} bifurcation was found.`);
    const { frequency, value } = found.find((one) => isNear(one.frequency, args.printedValue!)) ??
      found[0];
    const note = `At ${(args.of as { name: string }).name} = ${brief(value)}.`;
    return { value: frequency, error: 1e-8 * frequency, note };
  },
};
