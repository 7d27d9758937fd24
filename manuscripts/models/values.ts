// A parameter's value as a tree, so that others can be made from it without printing it.
import {
  grouped,
  type Node,
  numberNode,
  productOf,
  quotientOf,
} from "../../expressions/tree/node.ts";
import { type AnyFormula, Parsed } from "../../expressions/tree/parsed.ts";
import { numberIn } from "../statements/amounts.ts";
import type { Definition, Value } from "../statements/statement.ts";

export const withTree = (definition: Definition, tree: Parsed): Value => ({
  ...definition,
  tree,
  value: String(tree),
});

export const treeOfValue = ({ tree, node, value }: Value): Node =>
  tree?.node ?? numberNode(numberIn(node)?.text === value ? numberIn(node)!.value : Number(value));

/** A plain number stays text in a study, for its digits say how it may have been rounded. */
export const formulaOfValue = ({ tree, value }: Value): AnyFormula => tree ?? value;

/** A value in the unit of time that has so many days. */
export function inCommonUnit(value: Value, days: number): Value {
  const { unit } = value;
  if (!unit || unit.days === days) return value;
  const [above, below] = (unit.isRate ? [days, unit.days] : [unit.days, days]).map((one) =>
    numberNode(one)
  );
  const product = productOf([grouped(treeOfValue(value)), above]);
  return withTree(value, new Parsed(quotientOf(product, below)));
}
