import { conservedTotals } from "../../analysis/invariants.ts";
import { declaredName, isLetterCommand, looks } from "../../expressions/names.ts";
import { bare, namesOfNode, nodesIn } from "../../expressions/tree/node.ts";
import { headOf } from "../../expressions/tree/shapes.ts";
import { nameText } from "../../expressions/tree/text.ts";
import type { ModelDefinition } from "../../models/definition.ts";
import { cached } from "../../numerics/memo.ts";
import { least } from "../../numerics/vectors.ts";
import { prepare } from "../../studies/prepare.ts";
import { type Skipped, skipped } from "../blocks.ts";
import type { Definition, Equation } from "../statements/statement.ts";
import { says } from "../statements/words.ts";
import { infectionsOf } from "./infections.ts";
import { atAnyValues, type DocumentIndex, keyOf } from "../scopes/document_index.ts";
import { reasonFor } from "../drafts/reasons.ts";
import { type Meanings, Resolver, Unreadable } from "../scopes/resolver.ts";
import { costateEquations, runsOf } from "./equation_groups.ts";

/** A system of equations that could be read. */
export interface System {
  readonly equations: readonly Equation[];
  readonly definitions: readonly Definition[];
  readonly model: ModelDefinition;
  readonly variables: readonly string[];
  readonly parameters: readonly string[];
  readonly time: string;
  readonly isDelayed?: boolean;
  /** Set if a reader gave its new infections, or else why those did not fit. */
  readonly hasGivenInfections?: boolean;
  readonly infectionsFault?: string;
  readonly meanings: Meanings;
  /** What would have to be assumed of its reading before it could accuse. */
  readonly doubt?: string;
  /** Where it starts and ends in the document. */
  readonly from: number;
  readonly to: number;
}

/** A system's variables and what it defines by them, such as a total. */
export const classNamesOf = ({ variables, definitions }: System): string[] => [
  ...variables,
  ...definitions.map(({ name }) => name),
];

/** How many blocks may stand between a system and a definition. */
const REACH = 14;

/** The independent variable: the one that the derivatives name, else t, else an x that is no variable. */
function timeOf(run: readonly Equation[], paper: DocumentIndex): string {
  const names = run.flatMap(({ rights }) => namesOfNode(rights[0]));
  const nearby = paper.formulasOf.of(run[0].variable).find(({ at, formals }) =>
    Math.abs(at - run[0].at) < REACH && formals?.length === 1
  );
  const isX = !names.includes("t") && !run.some(({ variable }) => variable === "x") &&
    (names.includes("x") || nearby?.formals?.[0] === "x");
  return run.find(({ axis }) => axis)?.axis ?? (isX ? "x" : "t");
}

function definitionFor(
  name: string,
  run: readonly Equation[],
  paper: DocumentIndex,
): Definition | undefined {
  const [from, to] = [run[0].at, run.at(-1)!.at];
  const isTotal = ({ node }: Definition): boolean =>
    node.kind === "sum" && node.terms.length > 1 &&
    node.terms.every((term) =>
      term.sign === "+" &&
      run.some(({ variable }) => looks(variable) === looks(headOf(term.node)?.name ?? ""))
    );
  const isOwn = (other: string): boolean => run.some(({ variable }) => variable === other);
  const hasValue = paper.valuesOf.of(name).length > 0;
  const usable = paper.formulasOf.of(name).filter((one, _, all) =>
    // What holds at an equilibrium defines nothing.
    one.time === undefined &&
    !nodesIn(one.node, "name").some(({ name }) =>
      name.endsWith("*") && !isOwn(name) && isOwn(name.replace(/\^.*/, "")) && !isTotal(one)
    ) &&
    (isTotal(one) || (one.formals && one.formals[0] !== "t" && one.at > from && !hasValue) ||
      (all.length === 1 && !hasValue && !one.column && bare(one.node).kind !== "name" &&
        says(one.sentence, "defining") &&
        !says(one.sentence, "condition", "threshold", "equilibrium", "special") &&
        !nodesIn(one.node, "name").some(({ name }) => /\^|^R_?0/.test(name)) &&
        /_|^[kKA-D]/.test(name)) ||
      (one.at > from - REACH / 2 && one.at < to + REACH && !says(one.sentence, "eigenvalues") &&
        !one.column &&
        // With a condition, or as another name alone, it is a special case.
        (one.isDisplayed || (!says(one.sentence, "condition") && bare(one.node).kind !== "name")) &&
        (!hasValue || one.paragraph === run.at(-1)!.paragraph)))
  );
  // What stands after the next model is that model's.
  const next =
    paper.equations.find(({ at, variable, isDisplayed }) =>
      at > to && isDisplayed && isOwn(variable)
    )?.at ?? Infinity;
  return least(
    usable,
    ({ at }) => at >= from ? Math.max(0, at - to) + (at > next ? REACH : 0) : 2 * (from - at),
  );
}

function meaningsOf(run: readonly Equation[], paper: DocumentIndex): Meanings {
  const [variables, time] = [run.map(({ variable }) => variable), timeOf(run, paper)];
  const [spellings, formals] = [
    new Map<string, string>(),
    new Map<string, readonly string[] | undefined>(),
  ];
  const isDefined = (name: string): boolean => {
    // `βSI = 0` or `m_1I_1 = 0` is a condition on a product, and gives no name a value.
    const isProduct = variables.some((one) =>
      name.endsWith(one) && /^[^_^]+$/.test(name.slice(0, -one.length))
    );
    // Beside the variables Sh and Ih, μh is one name.
    const isIndexed = isLetterCommand(name.slice(0, -1)) &&
      variables.filter((one) => /^[A-Z]_?([a-z])$/.exec(one)?.[1] === name.at(-1)).length > 1;
    return isIndexed || paper.valuesOf.of(name).some(({ column }) => !isProduct || column) ||
      (/[^A-Z]/.test(name) && !isProduct && paper.formulasOf.of(name).length > 0);
  };
  return {
    known: (name) =>
      declaredName(name, variables) ??
        (isDefined(name) ? cached(spellings, keyOf(name), () => name) : undefined),
    isVariable: (name) => declaredName(name, variables) !== undefined,
    // That f(0) = 0 gives a function no value.
    hasValue: (name) => paper.valuesOf.of(name).some(({ time }) => !time),
    formalsOf: (name) =>
      cached(
        formals,
        name,
        () => declaredName(name, variables) ? undefined : definitionFor(name, run, paper)?.formals,
      ),
    time,
  };
}

/** A definition as a line of a model, if it can be read and does not rest on itself. */
function lineOf(
  name: string,
  { node, formals = [] }: Definition,
  resolver: Resolver,
  meanings: Meanings,
  uses: Map<string, string[]>,
): string | undefined {
  const own = String(formals) === meanings.time ? [] : formals;
  try {
    const trial = new Resolver(meanings);
    trial.text(node, own);
    const reaches = (other: string): boolean =>
      other === name || (uses.get(other)?.some(reaches) ?? false);
    if (trial.names.some(reaches)) return undefined;
    uses.set(name, trial.names);
  } catch (error) {
    if (!(error instanceof Unreadable) || own.length > 0) throw error;
    // The name stays free, and nothing that rests on it can accuse.
    resolver.doubt ??= `that ${nameText(name)} is a constant, for its formula could not be read.`;
    return undefined;
  }
  return `${nameText(name)}${own.length > 0 ? `(${own.map(nameText).join(", ")})` : ""} = ${
    resolver.text(node, own)
  }`;
}

/** The model of a run of equations. Nothing for a general form such as `y' = f(t, y)`. Throws `Unreadable` or a `StudyError`. */
function systemOf(
  run: readonly Equation[],
  paper: DocumentIndex,
  withTotals = true,
): System | undefined {
  const meanings = meaningsOf(run, paper);
  const [resolver, { time }] = [new Resolver(meanings), meanings];
  const leftOf = ({ left, fraction }: Equation): string => {
    if (!fraction) return resolver.text(left);
    const { order, mark } = fraction;
    const power = /^\d/.test(order)
      ? order.replace(",", ".")
      : resolver.text({ ...left, kind: "name", name: order });
    return `${mark === "C" ? "" : `^(${mark})`}D^(${power}) ${
      resolver.text(left).replace("'", "")
    }`;
  };
  const lines = run.map(({ rights }, k) =>
    `${leftOf(run[k])} = ${
      resolver.text(
        rights.find((side) => !/^[fgFG]/.test(headOf(side)?.name ?? "")) ??
          rights[0],
      )
    }`
  );
  if (
    lines.every((line) =>
      resolver.unknownFunctions.some((name) => line.endsWith(`= ${nameText(name)}`))
    )
  ) return undefined;
  const [definitions, parameters] = [[] as Definition[], [] as string[]];
  const uses = new Map<string, string[]>();
  // The list grows as definitions are read.
  for (const name of resolver.names) {
    const isConstant = name === "pi" && !meanings.hasValue(name) &&
      lines.some((line) => /sin|cos/.test(line));
    if (meanings.isVariable(name) || name === time || isConstant) continue;
    const definition =
      definitions.length < 100 + run.length && (withTotals || !meanings.hasValue(name))
        ? definitionFor(name, run, paper)
        : undefined;
    const line = definition && lineOf(name, definition, resolver, meanings, uses);
    if (line) {
      definitions.push({ ...definition, name });
      lines.push(line);
    } else parameters.push(name);
  }
  const model = { equations: `${lines.join("\n")}\n`, ...time !== "t" && { time } };
  const prepared = prepare({
    model,
    parameters: atAnyValues(parameters),
  });
  // A total that is constant, and has a value, is that value.
  if (
    withTotals && definitions.some(({ name }) => meanings.hasValue(name)) &&
    conservedTotals(prepared.problem).length > 0
  ) {
    return systemOf(run, paper, false);
  }
  const { variables, delays } = prepared.problem.model;
  const own = [...variables, ...parameters, ...definitions.map(({ name }) => name)];
  return {
    equations: run,
    definitions,
    model: {
      ...model,
      infections: variables.length > 1 || /^[iI]/.test(variables[0])
        ? infectionsOf(prepared)
        : undefined,
    },
    variables,
    parameters,
    time,
    isDelayed: delays !== undefined,
    meanings: { ...meanings, known: (name) => declaredName(name, own) ?? meanings.known(name) },
    doubt: [...run, ...definitions].find(({ doubt }) => doubt)?.doubt ?? resolver.doubt,
    from: run[0].at,
    to: run.at(-1)!.at,
  };
}

/** Whether an equation follows from an earlier system, as that of a total or of a Lyapunov function does. */
function isDerived(
  { variable, at }: Equation,
  earlier: readonly Equation[],
  paper: DocumentIndex,
): boolean {
  const classes = new Set(
    earlier.filter((one) => Math.floor(one.at) < Math.floor(at)).map((one) => looks(one.variable)),
  );
  return !classes.has(looks(variable)) &&
    paper.formulasOf.of(variable).some(({ node, time }) =>
      !time && bare(node).kind === "sum" &&
      new Set(
          nodesIn(node, "name").map(({ name }) => looks(name)).filter((name) => classes.has(name)),
        ).size > 1
    );
}

/** The systems that were read, and the runs of equations that were not. */
export function systemsOf(
  paper: DocumentIndex,
): { systems: System[]; unread: { run: Equation[]; entry: Skipped }[] } {
  const [seen, unread] = [
    new Map<string, Equation[]>(),
    [] as { run: Equation[]; entry: Skipped }[],
  ];
  const costates = new Set(costateEquations(paper));
  // A total's equation is part of a model that stands right around it.
  const isInModel = (k: number): boolean =>
    [k - 1, k + 1].some((j) =>
      Math.floor(paper.equations[j]?.at) === Math.floor(paper.equations[k].at) &&
      paper.equations[j].variable !== paper.equations[k].variable &&
      !/^N/.test(paper.equations[j].variable)
    );
  const own = paper.equations.filter((one, k, all) =>
    !costates.has(one) &&
    (isInModel(k) || !isDerived(one, all.slice(Math.max(0, k - 60), k), paper))
  );
  const systems = runsOf(own, paper).flatMap((run) => {
    // A model is often printed again, but a lone equation comes again as another problem.
    const text = run.map((equation) => equation.text).join(", ");
    if (run.length > 1 && cached(seen, text, () => run) !== run) return [];
    try {
      return systemOf(run, paper) ?? [];
    } catch (error) {
      const reason = `${
        run.length > 1 ? "The equations were" : "A single equation was"
      } not read. ${reasonFor(error)}`;
      if (run.length > 1) paper.lost.push(run[0].at);
      unread.push({ run, entry: skipped(run[0], text, reason) });
      return [];
    }
  });
  return { systems, unread };
}

/** Whether a system seems to be only a part of the paper's, or garbled: a class, a total's rate or a second spelling is among its parameters. */
export function seemsPartial(
  { parameters, definitions, from, to }: System,
  { equations }: DocumentIndex,
): boolean {
  const spellings = new Set(parameters.map(looks));
  return spellings.size < parameters.length ||
    definitions.some(({ name }) => parameters.includes(`${name}'`)) ||
    equations.some(({ variable, at }) =>
      at > from - REACH && at < to + REACH && spellings.has(looks(variable)) && !/^N/.test(variable)
    );
}
