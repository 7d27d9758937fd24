// Reads the figures that run through the values of an input: sweeps, bifurcation and orbit diagrams.
import { canonicalName, declaredName } from "../../expressions/names.ts";
import { hint, quote } from "../../expressions/suggest.ts";
import type { Path } from "../issues.ts";
import { isByVariable } from "../quantities/definition.ts";
import { QUANTITIES, type QuantityName } from "../quantities/list.ts";
import type { FigureDefinition } from "../study.ts";
import type { Context } from "./context.ts";
import { type Range, readRange } from "./ranges.ts";

/** An input that a figure runs through. Without values, the figure chooses them. */
export type Axis = Pick<Range, "name"> & Partial<Range>;

/** The kinds that have such an axis, with the number of values in a range that gives no step. */
export const SWEPT_COUNTS: Readonly<Record<string, number>> = {
  sweep: 101,
  bifurcation: 81,
  orbit: 260,
};
const [MOST_VALUES, USUAL_SIDE, MOST_CELLS] = [500, 31, 2601];

/** The axes that `over` names. */
export function readAxes(context: Context, { kind, over }: FigureDefinition, path: Path): Axis[] {
  const { reader, model: { parameters, variables } } = context;
  const [names, at] = [[...parameters, ...variables], { path: [...path, "over"] }];
  const fail = (message: string): Axis[] => reader.issues.add(at, message) ?? [];
  if (over === undefined) {
    const example = `{ ${parameters[0] ?? variables[0]}: "0.1:0.5" }`;
    if (kind === "sweep") reader.issues.add({ path }, `a sweep needs "over", as in ${example}.`);
    return [];
  }
  if (typeof over === "string") {
    const name = declaredName(canonicalName(over), names);
    return name ? [{ name }] : fail(`unknown parameter ${quote(over)}.${hint(over, names)}`);
  }
  const count = Object.keys(over).length;
  if (count < 1 || count > (kind === "sweep" ? 2 : 1)) {
    return fail(`this kind runs over one parameter${kind === "sweep" ? " or two" : ""}.`);
  }
  const usual = count === 2 ? USUAL_SIDE : SWEPT_COUNTS[kind];
  const ranges = reader.entries(over, at.path, { names, what: "parameter or variable" })
    .flatMap((entry) => readRange(reader, entry, { usual, most: MOST_VALUES }) ?? []);
  const cells = ranges.reduce((product, { values }) => product * values.length, 1);
  return cells > MOST_CELLS
    ? fail(`the heat map has ${cells} cells, more than the limit of ${MOST_CELLS}.`)
    : ranges;
}

/** Whether a quantity is one number or word for each problem, or the list of eigenvalues. */
export function canSweep(quantity: QuantityName): boolean {
  const { partsOf, isAlgebra, needsNoModel, namesSubject, schemeNames } = QUANTITIES[quantity];
  return !(partsOf || isAlgebra || needsNoModel || namesSubject || schemeNames) &&
    quantity !== "curve";
}

/** What is drawn where `of` is left out: every variable, if the quantity has a value for each. */
export function usualSubjects({ model }: Context, quantity: QuantityName): readonly string[] {
  return isByVariable(QUANTITIES[quantity]) ? model.variables.slice(0, 4) : [];
}
