import { conservedTotals } from "../../analysis/invariants.ts";
import { derivativeOf, withPrimes } from "../../expressions/derivatives.ts";
import { looksLikeLatex } from "../../expressions/latex.ts";
import { canonicalName, isLetterCommand, looks } from "../../expressions/names.ts";
import type { ModelDefinition } from "../../models/definition.ts";
import { least } from "../../numerics/vectors.ts";
import { LIMITS } from "../../studies/input_limits.ts";
import { StudyError } from "../../studies/issues.ts";
import { prepare } from "../../studies/prepare.ts";
import { headOf } from "../../studies/read/equation_text.ts";
import { skipped } from "../blocks.ts";
import {
  type Equation,
  type NamedFormula,
  says,
  type Statements,
  type Value,
} from "../statements/statement.ts";
import { infectionsOf } from "./infections.ts";
import { type ByName, namesWritten } from "./names.ts";

/** A system of equations that could be read. */
export interface System {
  readonly equations: readonly Equation[];
  readonly definitions: readonly NamedFormula[];
  readonly model: ModelDefinition;
  readonly variables: readonly string[];
  readonly parameters: readonly string[];
  readonly time: string;
  /** Where it starts and ends in the document. */
  readonly from: number;
  readonly to: number;
}

/** What a document says, sorted for looking up. */
export interface Facts extends Statements {
  readonly valuesOf: ByName<Value>;
  readonly formulasOf: ByName<NamedFormula>;
}

/** How many blocks may stand between two equations of a system, or between it and a definition. */
const [GAP, REACH] = [30, 14];

const lineOf = ({ left, rights }: Equation): string => `${left} = ${rights.join(" = ")}`;

/** Runs of equations for different variables. A variable that comes again starts another system. */
function runsOf(equations: readonly Equation[]): Equation[][] {
  const runs: Equation[][] = [];
  for (const equation of equations) {
    const [run, last] = [runs.at(-1)!, runs.at(-1)?.at(-1)];
    const mentions = (one: Equation, other: Equation): boolean =>
      namesWritten(one.rights[0], (name) => name === other.variable).some((name) =>
        looks(name) === looks(other.variable)
      );
    const namesOf = ({ rights }: Equation): string[] => namesWritten(rights[0], () => false);
    const gap = Math.floor(equation.at) - Math.floor(last?.at ?? -Infinity);
    const axisOf = ({ left }: Equation): string => withPrimes(left).axes[0] ?? "";
    // The sum of a system follows it, but none of its equations needs it.
    const isLinked = (): boolean =>
      (gap <= (equation.isDisplayed ? GAP : 2) && run.some((one) => mentions(one, equation))) ||
      (gap <= (equation.isDisplayed ? 2 : 0) && equation.isDisplayed === last!.isDisplayed &&
        run.some((one) => mentions(equation, one))) ||
      (gap <= 2 && equation.isDisplayed && last!.isDisplayed &&
        (gap === 0 ||
          (!/^N/.test(equation.variable) &&
            namesOf(equation).filter((name) => namesOf(last!).includes(name)).length > 2)));
    // Pages of figures may part a system. Then each side must need the other.
    const isResumed = (): boolean =>
      run.length > 1 && equation.isDisplayed && run.some((one) => mentions(one, equation)) &&
      run.some((one) => mentions(equation, one));
    const isNear = gap <= 10 * GAP &&
      (axisOf(equation) === axisOf(last!) || !axisOf(equation) || !axisOf(last!)) &&
      (gap <= GAP ? isLinked() : isResumed());
    if (
      isNear && run.length < LIMITS.variables &&
      !run.some(({ variable }) => looks(variable) === looks(equation.variable))
    ) run.push(equation);
    else runs.push([equation]);
  }
  return runs;
}

/** The independent variable: the one that the derivatives name, else t, else an x that has no value. */
function timeOf(run: readonly Equation[], names: readonly string[], facts: Facts): string {
  const [named] = run.flatMap((
    { left },
  ) => [...withPrimes(left).axes, ...headOf(left)?.args?.map(canonicalName) ?? []]);
  const isFree = (name: string): boolean => !run.some(({ variable }) => variable === name);
  const nearby = facts.formulasOf.of(run[0].variable).find(({ at, args }) =>
    Math.abs(at - run[0].at) < REACH && args?.length === 1
  )?.args?.[0];
  return named ??
    (names.includes("t") || !isFree("x") ? "t" : names.includes("x") || nearby === "x" ? "x" : "t");
}

function definitionFor(
  name: string,
  run: readonly Equation[],
  facts: Facts,
  variables: readonly string[],
): NamedFormula | undefined {
  const [from, to] = [run[0].at, run.at(-1)!.at];
  const isTotal = ({ formula }: NamedFormula): boolean =>
    formula.includes("+") &&
    formula.split("+").every((term) =>
      variables.some((variable) => looks(variable) === looks(headOf(term)?.name ?? ""))
    );
  const hasValue = facts.valuesOf.of(name).length > 0;
  const usable = facts.formulasOf.of(name).filter((one) =>
    isTotal(one) ||
    (one.isMath && one.at > from - REACH / 2 && one.at < to + REACH &&
      !says(one.sentence, "eigenvalues") && (!hasValue || one.paragraph === run.at(-1)!.paragraph))
  );
  return least(usable, ({ at }) => at >= from ? Math.max(0, at - to) : 2 * (from - at));
}

/** The model of a run of equations. Throws a `StudyError` if it is none. */
function systemOf(run: readonly Equation[], facts: Facts, withTotals = true): System {
  const variables = run.flatMap(({ variable, order }) =>
    Array.from({ length: order }, (_, k) => variable + "'".repeat(k))
  );
  const isVariable = (name: string): boolean =>
    run.some(({ variable }) => looks(variable) === looks(derivativeOf(name).variable));
  // `βSI = 0` is a condition on a product, and gives no name a value.
  const isProduct = (name: string): boolean =>
    !name.includes("_") &&
    variables.some((variable) => name.length > variable.length && name.endsWith(variable));
  // Beside the variables Sh and Ih, μh is one name.
  const isSubscripted = (name: string): boolean =>
    isLetterCommand(name.slice(0, -1)) &&
    variables.filter((variable) => /^[A-Z]_?([a-z])$/.exec(variable)?.[1] === name.at(-1)).length >
      1;
  const known = (name: string): boolean =>
    isVariable(name) || isSubscripted(name) || facts.valuesOf.of(name).some(({ value, column }) =>
      !isProduct(name) || column || value !== "0"
    ) ||
    (name.length > 1 && /[^A-Z]/.test(name) && !isProduct(name) &&
      facts.formulasOf.of(name).length > 0);
  const sides = run.map(({ left, rights }) =>
    `${withPrimes(left).text} = ${
      withPrimes(
        rights.find((side) => !/^[fgFG](?:_\{?\w\}?)?\s*(?:\\left)?\(/.test(side)) ?? rights[0],
      ).text
    }`
  );
  const names = sides.flatMap((side) => namesWritten(side, known));
  const time = timeOf(run, names, facts);
  const [definitions, parameters] = [[] as NamedFormula[], [] as string[]];
  for (const name of names) {
    if (
      isVariable(name) || name === time ||
      [...parameters, ...definitions.map((one) => one.name)].some((other) =>
        looks(other) === looks(name)
      )
    ) continue;
    const definition = definitions.length < 100
      ? definitionFor(name, run, facts, variables)
      : undefined;
    const inner = definition && namesWritten(definition.formula, known);
    const isUsable = inner && !inner.includes(name) &&
      (withTotals || facts.valuesOf.of(name).length === 0);
    if (isUsable) definitions.push(definition!);
    else parameters.push(name);
    if (isUsable) {
      names.push(...inner.filter((other) => !definition!.args?.map(canonicalName).includes(other)));
    }
  }
  const generic = parameters.find((name) =>
    new RegExp(
      `(?<![A-Za-z\\\\])${
        name[0]
      }(?:_\\{?\\w\\}?)? ?(?:\\\\(?:left|[bB]igl?))?\\((?:[^()+-]*[,)]|[^()]*,)`,
    ).test(/^[fgFG](?:_?\w)?$/.test(name) ? sides.join() : "")
  );
  if (generic) {
    throw new StudyError([{ path: [], message: `the function ${generic} is not given.` }]);
  }
  const equations = [...run.map(lineOf), ...definitions.map(({ equation }) => equation)].join(
    " \\\\\n",
  );
  const isPlain = looksLikeLatex(equations) || !run[0].isTex || !/\^\w\p{L}/u.test(equations);
  const model = {
    equations: isPlain ? `${equations}\n` : `\\begin{aligned}\n${equations}\n\\end{aligned}\n`,
    ...time !== "t" && { time },
  };
  const prepared = prepare({
    model,
    parameters: Object.fromEntries(parameters.map((name) => [name, "any"])),
  });
  // A total that is constant, and has a value, is that value.
  const hasFixedTotal = withTotals &&
    definitions.some(({ name }) => facts.valuesOf.of(name).length > 0) &&
    conservedTotals(prepared.problem).length > 0;
  if (hasFixedTotal) return systemOf(run, facts, false);
  const infections = variables.length > 1 || /^[iI]/.test(variables[0])
    ? infectionsOf(prepared)
    : undefined;
  return {
    equations: run,
    definitions,
    model: { ...model, infections },
    variables: prepared.problem.model.variables,
    parameters,
    time,
    from: run[0].at,
    to: run.at(-1)!.at,
  };
}

/** The first cause of an error, without its path. */
export const causeIn = ({ issues: [{ message }] }: StudyError): string =>
  message.replace(
    /^(\S+)\((\w)…\) looks like a function of time.*/,
    "the function $1($2) is not given, or is delayed.",
  ).replace(/^./, (letter) => letter.toUpperCase()).replace(
    / (?:Did you mean|Add it under|Give it a meaning|Choose from|Or give)[^]*/,
    "",
  );

export function systemsOf(facts: Facts): System[] {
  const seen = new Set<string>();
  return runsOf(facts.equations).flatMap((run) => {
    // A model is often printed again, but a lone equation comes again as another problem.
    const key = run.map(lineOf).join().replace(/\s/g, "");
    if (run.length > 1 && seen.has(key)) return [];
    seen.add(key);
    try {
      return [systemOf(run, facts)];
    } catch (error) {
      if (!(error instanceof StudyError)) throw error;
      facts.skipped.push(
        skipped(
          run[0],
          run.map(lineOf).join(", "),
          `The equations were not read. ${causeIn(error)}`,
        ),
      );
      return [];
    }
  });
}
