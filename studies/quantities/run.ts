import { blurOf, type ErrorMeasure, halvingOrder, schemeError } from "../../analysis/errors.ts";
import { limit } from "../../analysis/limit.ts";
import { Observable } from "../../analysis/observable.ts";
import { peak, positivity, trend } from "../../analysis/shape.ts";
import type { Problem } from "../../models/problem.ts";
import { brief, type Estimate, type Finding } from "../../numerics/estimate.ts";
import { runOf } from "../../schemes/run.ts";
import { type Arguments, horizonOf, methodOf } from "../item.ts";
import type { Quantity } from "./definition.ts";

const observed = (problem: Problem, { of, x }: Arguments): Observable =>
  new Observable(problem, of!, x);

function measureOf(args: Arguments): ErrorMeasure {
  return {
    t: horizonOf(args)!,
    throughout: args.t === undefined,
    norm: args.norm,
    kind: args.kind,
  };
}

function state(problem: Problem, args: Arguments): Estimate {
  const [of, method] = [observed(problem, args), methodOf(args)];
  if (!method) return of.trueValue(args.t!);
  const run = runOf(problem, method);
  return of.valueIn(run, run.stepsUntil(args.t!));
}

function compareErrors(problem: Problem, args: Arguments): Finding {
  const [own, other] = [methodOf(args)!, args.against!]
    .map((method) => schemeError(observed(problem, args), method, measureOf(args)));
  const lead = Math.abs(other.value) - Math.abs(own.value);
  return {
    value: lead > 0 ? "smaller" : "larger",
    note: `The errors are ${brief(own.value, 3)} and ${brief(other.value, 3)}.`,
    undecided: Math.abs(lead) <= blurOf(own) + blurOf(other),
  };
}

const METHOD = ["scheme", "step", "starter"] as const;
const ERROR = [...METHOD, "t", "n", "until", "of", "x", "norm", "kind"] as const;

/** The quantities that follow a solution through time. */
export const RUN_QUANTITIES = {
  state: { takes: [...METHOD, "t", "n", "of", "x"], needs: ["t", "of", "x"], compute: state },
  error: {
    takes: ERROR,
    needs: ["scheme", "t", "of", "x"],
    compute: (problem, args) =>
      schemeError(observed(problem, args), methodOf(args)!, measureOf(args)),
  },
  order: {
    takes: ERROR,
    needs: ["scheme", "t", "of", "x"],
    compute: (problem, args) =>
      halvingOrder(observed(problem, args), methodOf(args)!, measureOf(args)),
  },
  "error-comparison": {
    takes: [...ERROR, "against"],
    needs: ["scheme", "t", "of", "x", "against"],
    words: ["smaller", "larger"],
    compute: compareErrors,
  },
  peak: {
    takes: [...METHOD, "until", "of", "x"],
    needs: ["until", "of"],
    compute: (problem, args) =>
      peak(observed(problem, args), methodOf(args), args.until!)[args.wantsTime ? "t" : "value"],
  },
  limit: {
    takes: [...METHOD, "of", "x"],
    needs: ["of", "x"],
    compute: (problem, args) => limit(observed(problem, args), methodOf(args)),
  },
  trend: {
    takes: [...METHOD, "until", "of", "x"],
    needs: ["until", "of", "x"],
    words: ["rises", "falls", "rises then falls", "falls then rises", "oscillates", "constant"],
    compute: (problem, args) => trend(observed(problem, args), methodOf(args), args.until!),
  },
  positivity: {
    takes: [...METHOD, "until"],
    needs: ["scheme", "until"],
    words: ["positive", "negative"],
    compute: (problem, args) => positivity(runOf(problem, methodOf(args)!), args.until!),
  },
} satisfies Record<string, Quantity>;
