// New infections in difference equations, where a share such as 1 − exp(−βI) of the susceptible is infected.
import { evaluate } from "../../expressions/evaluate.ts";
import { type Expression, namesIn, negate, sum } from "../../expressions/expression.ts";
import { printed, termsOf } from "../../expressions/print.ts";
import { Built } from "../../expressions/tree/parsed.ts";
import { rightSidesOf } from "../../models/discrete.ts";
import type { Prepared } from "../../studies/prepare.ts";
import { type Classes, classesOf, NO_CLASSES, spelled } from "./infections.ts";

/** The terms of a formula, with constant factors multiplied in. */
function flowsOf(formula: Expression, varies: (part: Expression) => boolean): Expression[] {
  return termsOf(formula).flatMap(({ term, sign }) => {
    const inner = term.op === "*" || term.op === "/"
      ? term.args.findIndex((_, k) => !varies(term.args[1 - k]) && (k === 0 || term.op === "*"))
      : -1;
    const parts = inner < 0 || !varies(term) || !("args" in term)
      ? [term]
      : flowsOf(term.args[inner]!, varies).map((part) =>
        ({ ...term, args: term.args.with(inner, part) }) as Expression
      );
    return sign < 0 ? parts.map(negate) : parts;
  });
}

/** As `classesOf`, which looks for products alone. */
export function discreteClassesOf(prepared: Prepared): Classes {
  const [usual, { model }] = [classesOf(prepared), prepared.context];
  if (usual.infections || !model.isDiscrete) return usual;
  const used = (part: Expression): string[] =>
    model.variables.filter((one) => namesIn([part]).has(one));
  const susceptible = model.variables.filter((one) => /^[sS]/.test(one));
  const valueWithout = (part: Expression, absent: (name: string) => boolean): number =>
    evaluate(part, (name) => absent(name) ? 0 : 0.37);
  const isOther = (name: string): boolean =>
    model.variables.includes(name) && !susceptible.includes(name);
  // An infection needs both the susceptible and someone else.
  const isInfection = (part: Expression): boolean =>
    valueWithout(part, () => false) > 0 && valueWithout(part, isOther) === 0 &&
    valueWithout(part, (name) => susceptible.includes(name)) === 0;
  const entries = model.variables.flatMap((variable, i) => {
    const flows = flowsOf(rightSidesOf(model)[i], (part) => used(part).length > 0);
    const own = isOther(variable) ? flows.filter(isInfection) : [];
    return own.length > 0 ? [[variable, sum(own)] as const] : [];
  });
  if (entries.length === 0) return NO_CLASSES;
  const involved = entries.flatMap(([, term]) => used(term));
  return {
    infections: Object.fromEntries(
      entries.map(([variable, term]) => [variable, new Built(term, printed(term, spelled))]),
    ),
    susceptible: susceptible.filter((one) => involved.includes(one)),
    infectious: model.variables.filter((one) => isOther(one) && involved.includes(one)),
  };
}
