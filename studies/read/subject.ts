import { type Expression, name } from "../../expressions/expression.ts";
import { cached } from "../../numerics/memo.ts";
import { coefficientsOf } from "../../schemes/coefficients.ts";
import type { Scheme } from "../../schemes/scheme.ts";
import type { Context } from "./context.ts";
import type { Given } from "../issues.ts";
import { formulaInStep } from "./schemes.ts";
import type { QuantityName } from "../study.ts";

/** Reads `of`. Its names depend on the quantity. */
export function readSubject(
  context: Context,
  given: Given,
  quantity?: QuantityName,
  scheme?: Scheme,
): Expression | undefined {
  const { reader, scopes, formulas, model } = context;
  if (quantity === "coefficient") {
    return scheme &&
      reader.parse(
        given,
        { names: new Set(coefficientsOf(scheme).keys()) },
        "among the coefficients",
      );
  }
  if (quantity === "formula") {
    return formulaInStep(reader, scopes, scopes.all, given, "in the formula");
  }
  if (quantity === "critical-step") {
    const names = new Set([...scopes.constants.names, ...model.diffusion ? ["dx"] : []]);
    return formulaInStep(reader, scopes, { names }, given, "in the formula");
  }
  const text = String(given.value);
  if (model.variables.includes(text)) return cached(formulas, text, () => name(text));
  const formula = formulas.get(text) ?? reader.formula(given, scopes.all, `in "of"`);
  formulas.set(text, formula);
  return formula;
}
