import { equilibriumAt } from "../../analysis/named_equilibria.ts";
import { valuesIn } from "../formulas/values.ts";
import { evaluate, termSize } from "../../expressions/evaluate.ts";
import type { Expression } from "../../expressions/expression.ts";
import type { Problem } from "../../models/problem.ts";
import type { Estimate } from "../../numerics/estimate.ts";
import { coefficientsOf } from "../../schemes/coefficients.ts";
import { withTableau } from "../../schemes/recover_tableau.ts";
import type { Arguments } from "./arguments.ts";
import type { Quantity } from "./definition.ts";

function valueOf(formula: Expression, lookUp: (name: string) => number): Estimate {
  return { value: evaluate(formula, lookUp), scale: termSize(formula, lookUp) };
}

/** A formula in the parameters. A variable is its initial value, or with `at` its equilibrium. */
function formulaValue(problem: Problem, args: Arguments): Estimate {
  return valueOf(
    args.of!,
    valuesIn(problem, args, args.at && (() => equilibriumAt(problem, args.at).point)),
  );
}

export const formula: Quantity = {
  takes: ["of", "step", "at"],
  needs: ["of"],
  subjectNames: ({ all }) => all,
  readsStart: true,
  needsNoModel: true,
  label: "",
  compute: formulaValue,
};

export const coefficient: Quantity = {
  takes: ["scheme", "of"],
  needs: ["scheme", "of"],
  schemeNames: (scheme) => coefficientsOf(withTableau(scheme)).keys(),
  compute: (_, { scheme, of }) =>
    valueOf(of!, (name) => coefficientsOf(withTableau(scheme!)).get(name) ?? NaN),
};
