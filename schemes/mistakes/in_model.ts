import { type Expression, substitute, ZERO } from "../../expressions/expression.ts";
import { termsOf } from "../../expressions/print.ts";
import type { Model } from "../../models/model.ts";
import { oncePer } from "../../numerics/memo.ts";
import { innerSums, replacing, termChanges, withTermTimes } from "./in_terms.ts";
import type { Mutation } from "./mistake.ts";
import { ofModel } from "./mutation.ts";

const MAX_TERM_CHANGES = 120;

/** The variables that a sum adds up, if it is a total of classes such as S + I + R. */
function classesIn({ variables }: Model, total: Expression): string[] {
  const names = termsOf(total).map(({ term, sign }) =>
    term.op === "name" && sign > 0 ? term.name : ""
  );
  return names.every((name) => variables.includes(name)) ? names : [];
}

/** A program computes a total once, so the class is missing wherever the total is used. */
function classesLeftOut(model: Model): Mutation[] {
  const totals = Map.groupBy(innerSums(model.equations), (total) => classesIn(model, total).join());
  return [...totals.values()].flatMap((alike) =>
    classesIn(model, alike[0]).map((variable, k) =>
      ofModel({ kind: "class-left-out", variable, total: alike[0] }, ({ equations }) => ({
        equations: replacing(
          equations,
          (part) => alike.includes(part) ? withTermTimes(part, k, 0) : undefined,
        ),
      }))
    )
  );
}

function wrongTerms({ equations, variables }: Model): Mutation[] {
  return equations.flatMap((equation, i) =>
    termChanges(equation).map(({ changed, ...change }) =>
      ofModel(
        { ...change, of: "equation", variable: variables[i] },
        (model) => ({ equations: model.equations.with(i, changed()) }),
      )
    )
  ).slice(0, MAX_TERM_CHANGES);
}

/** The mistakes in programming the equations, which any solver then solves. */
export const modelMutations: (model: Model) => readonly Mutation[] = oncePer((model) => [
  ...classesLeftOut(model),
  ...wrongTerms(model),
]);

/** The program passes a time that it never moves from zero. */
export const FROZEN_TIME: Mutation = ofModel({ kind: "time-frozen" }, ({ equations, time }) => ({
  equations: substitute(equations, new Map([[time, ZERO]])),
}));
