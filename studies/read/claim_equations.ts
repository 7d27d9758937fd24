import type { Expression } from "../../expressions/expression.ts";
import type { AnyFormulas } from "../../expressions/tree/parsed.ts";
import { withEquations } from "../../models/edited.ts";
import { itemIn } from "../formulas/evaluated.ts";
import type { Path } from "../issues.ts";
import type { Item } from "../item.ts";
import type { Context } from "./context.ts";

/** Reads a claim's `equations`, and gives the function that moves its items to the model with those. */
export function readClaimEquations(
  { reader, model, scopes, problems }: Context,
  equations: AnyFormulas | undefined,
  path: Path,
): (item: Item) => Item {
  const entries = reader.entries(equations, path, { names: model.variables, what: "variable" });
  if (entries.length === 0) return (item) => item;
  if (model.delays || model.isDiscrete) {
    const kind = model.delays ? "equations that have a delay" : "difference equations";
    reader.issues.add({ path, atKey: true }, `a claim cannot replace ${kind}.`);
  }
  const given = new Map<number, Expression>();
  for (const entry of entries) {
    const formula = reader.formula(entry, scopes.all, `in the equation for ${entry.name}`);
    if (formula) given.set(model.variables.indexOf(entry.name), formula);
  }
  // Claims with the same equations share their equilibria and runs.
  const key = `equations ${entries.map(({ name, value }) => `${name}: ${value}`)}`;
  const edited = problems.base.once(key, () => withEquations(given));
  return (item) => itemIn(item, edited(item.problem));
}
