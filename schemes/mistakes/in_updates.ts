import { STEP } from "../../expressions/compile.ts";
import {
  type Expression,
  inOrder,
  name,
  namesIn,
  nextName,
  ONE,
  substitute,
} from "../../expressions/expression.ts";
import type { Problem } from "../../models/problem.ts";
import type { Implicit, Scheme, Update } from "../scheme.ts";
import { updateFormulas } from "../stepper.ts";
import { replacing, termChanges } from "./in_terms.ts";
import type { Mistake, Mutation } from "./mistake.ts";
import { ofScheme } from "./mutation.ts";

/** A longer update was derived by a program, and nobody types its terms. */
const MAX_TYPED_NODES = 60;

/** One formula for each variable, in which a new value has the name that `nextName` gives. */
type Lines = readonly Expression[];

/** An update holds the formulas of the new values that it uses. This gives them back their names. */
function linesOf(problem: Problem, scheme: Update | Implicit): Lines {
  if (scheme.family === "implicit") return scheme.residuals;
  const formulas = updateFormulas(problem, scheme);
  const names = problem.model.variables.map((variable) => name(nextName(variable)));
  return formulas.map((formula) =>
    replacing(
      [formula],
      (part) => part !== formula && "args" in part ? names[formulas.indexOf(part)] : undefined,
    )[0]
  );
}

/** The formulas in the old values alone. A new value that is not known in time is the old one. */
function writtenOut(variables: readonly string[], lines: Lines): Expression[] {
  const known = new Map<string, Expression>();
  const visit = (variable: string, i: number): void => {
    if (known.has(nextName(variable))) return;
    known.set(nextName(variable), name(variable));
    const used = namesIn([lines[i]]);
    variables.forEach((other, j) => used.has(nextName(other)) && visit(other, j));
    known.set(nextName(variable), substitute([lines[i]], known)[0]);
  };
  variables.forEach(visit);
  return variables.map((variable) => known.get(nextName(variable))!);
}

/** The mistakes in a step that is written out for the model, one line for each variable. */
export function updateMutations(problem: Problem, scheme: Update | Implicit): Mutation[] {
  const { variables } = problem.model;
  const lines = linesOf(problem, scheme);
  const mutation = (mistake: Mistake, changed: () => Lines): Mutation => {
    const mutant: Scheme = scheme.family === "implicit"
      ? { ...scheme, residuals: changed() }
      : { ...scheme, formulas: () => writtenOut(variables, changed()) };
    return ofScheme(mistake, mutant);
  };
  const renamed = (line: Expression, from: string, to: Expression): Expression =>
    substitute([line], new Map([[from, to]]))[0];

  const mixUps = (["not-in-place", "in-place"] as const).flatMap((kind) => {
    const swaps = variables.flatMap((variable, i) =>
      variables.flatMap((other, j) => {
        const [from, to] = kind === "in-place"
          ? [other, nextName(other)]
          : [nextName(other), other];
        const isPossible = kind === "in-place" ? j < i : j !== i;
        const swap = (all: Lines): Lines => all.with(i, renamed(all[i], from, name(to)));
        return isPossible && namesIn([lines[i]]).has(from) ? [{ variable, other, swap }] : [];
      })
    );
    return [
      ...swaps.length > 1
        ? [mutation({ kind }, () => swaps.reduce((all, { swap }) => swap(all), lines))]
        : [],
      ...swaps.map(({ swap, ...names }) => mutation({ kind, ...names }, () => swap(lines))),
    ];
  });
  const stepping = variables.flatMap((_, i) => namesIn([lines[i]]).has(STEP) ? [i] : []);
  return [
    ...mixUps,
    ...stepping.length > 1
      ? [mutation({ kind: "missing-step" }, () => lines.map((line) => renamed(line, STEP, ONE)))]
      : [],
    ...stepping.map((i) =>
      mutation(
        { kind: "missing-step", variable: variables[i] },
        () => lines.with(i, renamed(lines[i], STEP, ONE)),
      )
    ),
    ...lines.flatMap((line, i) =>
      (inOrder([line]).length > MAX_TYPED_NODES ? [] : termChanges(line)).map((
        { changed, ...change },
      ) =>
        mutation(
          { ...change, of: "update", variable: variables[i] },
          () => lines.with(i, changed()),
        )
      )
    ),
  ];
}
