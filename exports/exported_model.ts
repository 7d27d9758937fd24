// A problem as other programs need it: named values, definitions and right-hand sides.
import { leftName, rightName, SPACING } from "../expressions/compile_field.ts";
import {
  call,
  type Expression,
  inOrder,
  name,
  namesIn,
  number,
  ONE,
  substitute,
  subtract,
  ZERO,
} from "../expressions/expression.ts";
import { rightSidesOf } from "../models/discrete.ts";
import { isDelayed, isFractional, pastName } from "../models/memory.ts";
import { heldRates, pointRates } from "../models/method_of_lines.ts";
import type { Grid, Problem } from "../models/problem.ts";
import { replacing } from "../schemes/mistakes/in_terms.ts";
import type { Prepared } from "../studies/prepare.ts";
import { dependencyOrder } from "../studies/read/definition_order.ts";

/** Thrown when a language cannot express a model. The message says why. */
export class CannotExport extends Error {}

/** A part that is used twice gets a name if it has more nodes than this. */
const MAX_REPEATED_NODES = 12;

export interface Named {
  readonly name: string;
  readonly formula: Expression;
}

/** An input. One that the study lacks has no formula. */
export interface Input {
  readonly name: string;
  readonly formula?: Expression;
}

/** A variable's value some time ago, or its history if that is before the start. */
export interface Past {
  readonly name: string;
  readonly variable: number;
  readonly when: Expression;
  readonly history?: Expression;
}

export interface ExportedModel {
  readonly problem: Problem;
  /** Lines of the study's own text. */
  readonly heading: readonly string[];
  readonly until: number;
  /** Each after those that it uses. */
  readonly parameters: readonly Input[];
  /** Formulas in the parameters and the position. */
  readonly initial: readonly Input[];
  readonly pasts: readonly Past[];
  readonly definitions: readonly Named[];
  readonly rightSides: readonly Expression[];
}

/** On a grid, `inner` with what holds at each end in its place there. */
function withEnds(
  { model, grid }: Problem,
  inner: readonly Expression[],
  atEnd: (end: "left" | "right") => readonly (Expression | undefined)[],
): Expression[] {
  const { origin, dx, points } = grid as Grid;
  const [x, left, right] = [name(model.space!), atEnd("left"), atEnd("right")];
  const edge = (share: number): Expression => number(Number((origin + share * dx).toPrecision(12)));
  return inner.map((formula, i) => {
    const rest = right[i]
      ? call("if", call(">", x, edge(points - 1.5)), right[i], formula)
      : formula;
    return left[i] ? call("if", call("<", x, edge(0.5)), left[i], rest) : rest;
  });
}

function rightSides(problem: Problem): readonly Expression[] {
  const { model, grid } = problem;
  if (isDelayed(problem)) return model.delays!.equations;
  if (!grid) return rightSidesOf(model);
  const rates = withEnds(problem, pointRates(model), (end) => heldRates(model, end));
  return replacing(
    rates,
    (part) => part.op === "name" && part.name === SPACING ? number(grid.dx) : undefined,
  );
}

function initialValues(problem: Problem): Input[] {
  const { model, inputs: { values, missing = [] }, start } = problem;
  const known = new Map([[model.time, number(start)]]);
  for (const one of dependencyOrder(values).order.filter((one) => model.variables.includes(one))) {
    known.set(one, substitute([values.get(one)!], known)[0]);
  }
  const inner = model.variables.map((variable) => known.get(variable)!);
  const all = problem.grid
    ? substitute(withEnds(problem, inner, (end) => model.diffusion![end]), known)
    : inner;
  return model.variables.map((name, i) =>
    missing.includes(name) ? { name } : { name, formula: all[i] }
  );
}

function pastsOf(problem: Problem): Past[] {
  const { delays, time } = problem.model;
  return !isDelayed(problem) ? [] : delays!.terms.map(({ variable, lag }, k) => {
    const [when, history] = [subtract(name(time), delays!.lags[lag]), delays!.history?.[variable]];
    const then = history && substitute([history], new Map([[time, when]]))[0];
    return { name: pastName(k), variable, when, history: then };
  });
}

/** Gives the study's sub-formulas their names back, and names other long parts that are used twice. */
function withDefinitions(
  formulas: readonly Expression[],
  lets: ReadonlyMap<string, Expression>,
): Pick<ExportedModel, "definitions" | "rightSides"> {
  const names = new Map(
    [...lets].filter(([, part]) => part.op !== "name" && part !== ZERO && part !== ONE)
      .map(([name, part]) => [part, name] as const).toReversed(),
  );
  const [nodes, uses] = [inOrder(formulas), new Map<Expression, number>()];
  for (const part of [...formulas, ...nodes.flatMap((node) => "args" in node ? node.args : [])]) {
    uses.set(part, (uses.get(part) ?? 0) + 1);
  }
  const [definitions, written] = [[] as Named[], new Map<Expression, [Expression, number]>()];
  for (const node of nodes) {
    const args = "args" in node ? node.args.map((arg) => written.get(arg)!) : [];
    const formula = "args" in node
      ? { ...node, args: args.map(([arg]) => arg) } as Expression
      : node;
    const size = args.reduce((total, [, own]) => total + own, 1);
    const isRepeated = uses.get(node)! > 1 && size > MAX_REPEATED_NODES;
    const own = names.get(node) ?? (isRepeated ? `(term${definitions.length + 1})` : undefined);
    if (own) definitions.push({ name: own, formula });
    written.set(node, own ? [name(own), 1] : [formula, size]);
  }
  return { definitions, rightSides: formulas.map((formula) => written.get(formula)![0]) };
}

/** The names of a grid point's two neighbours, for each variable. */
export const neighboursOf = ({ model }: Problem): string[][] =>
  [leftName, rightName].map((side) => model.variables.map(side));

/** Throws `CannotExport` for a model that no language takes. */
export function exportedModel(
  { study, context, id }: Prepared,
  problem: Problem,
  until: number,
): ExportedModel {
  const { model, inputs: { values, open = [] } } = problem;
  if (model.beyond) throw new CannotExport(`${model.beyond} It cannot be run.`);
  if (isFractional(problem)) {
    throw new CannotExport(
      "it has a Caputo derivative, and the usual solvers take only whole orders.",
    );
  }
  const [sides, initial, pasts] = [rightSides(problem), initialValues(problem), pastsOf(problem)];
  const order = dependencyOrder(values).order.filter((one) => model.parameters.includes(one));
  const used = namesIn([
    ...sides,
    ...initial.flatMap(({ formula }) => formula ?? []),
    ...pasts.flatMap(({ when, history }) => [when, history ?? ZERO]),
    ...order.map((one) => values.get(one)!),
  ]);
  const parameters = [
    ...new Set([
      ...model.parameters.filter((one) => namesIn([values.get(one)!]).size === 0),
      ...order,
    ]),
  ]
    .filter((one) => used.has(one) || !open.includes(one))
    .map((name) => open.includes(name) ? { name } : { name, formula: values.get(name)! });
  const heading = [
    study.title ?? id,
    study.source ?? [],
    ...context.problems.changesIn(problem).map((change) => `Set: ${change}`),
  ].flat();
  return {
    problem,
    heading,
    until,
    parameters,
    initial,
    pasts,
    ...withDefinitions(sides, context.reader.lets),
  };
}
