import { equilibriumAt } from "../../analysis/named_equilibria.ts";
import { STEP } from "../../expressions/compile.ts";
import { evaluate, termSize } from "../../expressions/evaluate.ts";
import type { Expression } from "../../expressions/expression.ts";
import type { Problem } from "../../models/problem.ts";
import type { Estimate } from "../../numerics/estimate.ts";
import { coefficientsOf } from "../../schemes/coefficients.ts";
import { EQUILIBRIUM_QUANTITIES } from "./rest.ts";
import type { Arguments } from "../item.ts";
import type { Quantity } from "./definition.ts";
import { RUN_QUANTITIES } from "./run.ts";
import type { QuantityName } from "../study.ts";

function valueOf(formula: Expression, lookUp: (name: string) => number): Estimate {
  return { value: evaluate(formula, lookUp), scale: termSize(formula, lookUp) };
}

/** A formula in the parameters. A variable is its initial value, or with `at` its equilibrium. */
export function formulaValue(problem: Problem, { of, step, at }: Arguments): Estimate {
  const point = at && equilibriumAt(problem, at).point;
  return valueOf(of!, (name) => {
    if (name === STEP) return step ?? NaN;
    return point?.[problem.model.variables.indexOf(name)] ?? problem.valueOf(name);
  });
}

export const QUANTITIES: Readonly<Record<QuantityName, Quantity>> = {
  ...RUN_QUANTITIES,
  ...EQUILIBRIUM_QUANTITIES,
  formula: { takes: ["of", "step", "at"], needs: ["of"], compute: formulaValue },
  coefficient: {
    takes: ["scheme", "of"],
    needs: ["scheme", "of"],
    compute: (_, { scheme, of }) =>
      valueOf(of!, (name) => coefficientsOf(scheme!).get(name) ?? NaN),
  },
};
