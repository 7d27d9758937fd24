import { conservedTotals, describeTotal } from "../analysis/invariants.ts";
import { describeNegative, firstNegative } from "../analysis/shape.ts";
import { describeSearch } from "../analysis/stability.ts";
import type { Problem } from "../models/problem.ts";
import { brief, counted } from "../numerics/estimate.ts";
import { dot, largest } from "../numerics/vectors.ts";
import { Run } from "../schemes/run.ts";
import type { Scheme } from "../schemes/scheme.ts";
import { stepCost } from "../schemes/stepper.ts";
import { named, type Testbed } from "./testbed.ts";
import { firstFailure, notApplicable, type PropertyResult } from "./threshold.ts";

/** How many steps each trial run takes: fewer where a step is dear. */
function runLength({ problem }: Testbed, scheme: Scheme): number {
  return Math.max(200, Math.min(4000, 100 * Math.floor(400 / stepCost(problem, scheme))));
}

/** Searches runs from every start for the shortest step at which something happens. */
export function searchRuns(
  testbed: Testbed,
  scheme: Scheme,
  look: (run: Run, length: number) => string | undefined,
  length: number = runLength(testbed, scheme),
): PropertyResult {
  const { steps, starts } = testbed;
  const test = (step: number) => {
    for (const start of starts) {
      const detail = look(new Run(start, { scheme, step }), length);
      if (detail) return { start: named(start, start.initial), detail };
    }
  };
  const from = starts.length === 1 ? "the study's start" : `${starts.length} starts`;
  return firstFailure(
    steps,
    test,
    `Searched ${describeSearch(steps)}, in runs of ${length} steps from ${from}.`,
  );
}

export function goesNegative(testbed: Testbed, scheme: Scheme): PropertyResult {
  if (!testbed.keepsSign) {
    return notApplicable("The solutions of the equations can be negative themselves.");
  }
  return searchRuns(testbed, scheme, (run, length) => {
    // A value that has decayed to nothing may be a rounding error below zero.
    const found = firstNegative(run, length, -1e-12 * testbed.size);
    return found && found.value < 0 ? describeNegative(found) : undefined;
  });
}

function drift(
  problem: Problem,
  run: Run,
  length: number,
  weights: Float64Array,
): string | undefined {
  const total = dot(weights, run.problem.initial);
  let [size, detail] = [largest(run.problem.initial), undefined as string | undefined];
  run.scan(length, (n, values, offset) => {
    const y = values.subarray(offset, offset + weights.length);
    size = Math.max(size, largest(y), run.method.step * largest(problem.slope(y, run.timeAt(n))));
    // Once a run has blown up, rounding alone breaks any total.
    if (!(size < 1e3 * largest(run.problem.initial))) return true;
    if (Math.abs(dot(weights, y) - total) <= 1e-9 * size * largest(weights)) return false;
    const change = brief(dot(weights, y) - total, 3);
    const sum = `${describeTotal(problem, weights)} = ${brief(total)}`;
    detail = `${sum} has changed by ${change} after ${counted(n, "step")}.`;
    return true;
  });
  return detail;
}

export function breaksTotal(testbed: Testbed, scheme: Scheme): PropertyResult {
  const { problem } = testbed;
  const totals = problem.grid ? [] : conservedTotals(problem);
  if (totals.length === 0) return notApplicable("No sum of the variables is conserved.");
  return searchRuns(
    testbed,
    scheme,
    (run, length) => totals.map((weights) => drift(problem, run, length, weights)).find(Boolean),
    200,
  );
}
