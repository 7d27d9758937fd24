import { typicalSize, typicalState } from "../analysis/invariants.ts";
import { STEP } from "../expressions/compile.ts";
import { differentiate } from "../expressions/differentiate.ts";
import { evaluate, termSize } from "../expressions/evaluate.ts";
import { inOrder, name } from "../expressions/expression.ts";
import { timeDerivatives } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { seededRandom } from "../numerics/vectors.ts";
import type { OrderResult } from "../schemes/order_conditions.ts";
import type { Update } from "../schemes/scheme.ts";
import { updateFormulas } from "../schemes/stepper.ts";

const HIGHEST_ORDER = 5;
const MAX_NODES = 100_000;

/**
 * The order of a scheme that is given by formulas, on one model: its series in the step is compared
 * with the solution's, term by term, at a few states. Nothing if it has no series at a zero step.
 */
export function taylorOrder(problem: Problem, scheme: Update): OrderResult | undefined {
  const { variables, time } = problem.model;
  const random = seededRandom(5);
  const states = [0, 1, 2].map((k) => {
    const y = typicalState(problem).map((value) =>
      (value || typicalSize(problem) / 5) * (0.6 + 0.4 * random())
    );
    return (symbol: string): number =>
      symbol === STEP
        ? 0
        : symbol === time
        ? problem.start + k / 7
        : y[variables.indexOf(symbol)] ?? problem.valueOf(symbol);
  });
  let [stepped, solved] = [[...updateFormulas(problem, scheme)], variables.map(name)];
  for (let power = 0; power <= HIGHEST_ORDER; power++) {
    for (const at of states) {
      for (const [i, variable] of variables.entries()) {
        const [found, expected] = [evaluate(stepped[i], at), evaluate(solved[i], at)];
        if (!Number.isFinite(found - expected)) return undefined;
        if (
          Math.abs(found - expected) <= 1e-10 * (termSize(stepped[i], at) + termSize(solved[i], at))
        ) continue;
        const condition = power === 0
          ? `a zero step leaves ${variable} as it is`
          : `derivative ${power} of the new ${variable} by h is the solution's`;
        return {
          order: Math.max(0, power - 1),
          firstFailure: { order: Math.max(1, power), condition, found, expected },
        };
      }
    }
    if (inOrder([...stepped, ...solved]).length > MAX_NODES) return undefined;
    [stepped, solved] = [differentiate(stepped, STEP), timeDerivatives(problem.model, solved)];
  }
  return { order: HIGHEST_ORDER };
}
