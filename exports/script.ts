// What the scripts of all languages have in common: names, formulas and the order of their parts.
import { BINDING } from "../expressions/print.ts";
import {
  divide,
  type Expression,
  fold,
  name,
  namesIn,
  number as numberNode,
} from "../expressions/expression.ts";
import { pastName } from "../models/memory.ts";
import type { Grid } from "../models/problem.ts";
import { fraction } from "../schemes/mistakes/wording.ts";
import { CannotExport, type ExportedModel, type Input, neighboursOf } from "./exported_model.ts";
import { commentText, identifiers } from "./identifiers.ts";
import { inFunctionsOf } from "./plain_functions.ts";

/** The rows that a script prints after the first. */
const INTERVALS = 100;
export const RELATIVE_TOLERANCE = "1e-9";
export const ABSOLUTE_TOLERANCE = "1e-12";
export const MISSING = "MISSING: no value is given";

/** A name with its value as code. `isMissing` marks the stand-in for a value that the study lacks. */
export interface Entry {
  readonly name: string;
  /** The study's own spelling, for a language that takes any text as a key. */
  readonly key: string;
  readonly code: string;
  readonly isMissing?: boolean;
}

/** A model in one language's words, to be laid out by it. */
export interface Script {
  readonly comments: readonly string[];
  readonly time: string;
  readonly space: string;
  readonly variables: readonly string[];
  /** Those that are given outright, and those that are computed from others. */
  readonly parameters: readonly Entry[];
  readonly derived: readonly Entry[];
  readonly initial: readonly Entry[];
  /** The statements of the right-hand side, and the names of its results. */
  readonly body: readonly string[];
  readonly results: readonly string[];
  readonly start: string;
  readonly until: string;
  readonly rows: number;
  readonly grid?: Grid & { readonly end: number };
  readonly isDiscrete: boolean;
  readonly isDelayed: boolean;
  readonly isStiff: boolean;
  /** The name of the file without its ending, as an identifier. */
  readonly stem: string;
}

export interface Language {
  readonly title: string;
  /** Its keywords, and the names that the right-hand side needs for itself. */
  readonly reserved: string;
  readonly power: string;
  readonly notANumber: string;
  readonly pi: string;
  /** Each function's name, or its code with `$1`, `$2`, … for the arguments. */
  readonly functions: Readonly<Record<string, string>>;
  readonly number?: (text: string) => string;
  readonly assign: (name: string, code: string) => string;
  readonly parameter: (name: string, key: string) => string;
  /** The statements that name the values of the state, or of a neighbour on the grid. */
  readonly unpack: (names: readonly string[], from: "state" | "left" | "right") => string[];
  /** A variable's value at an earlier time. Absent if the usual solver takes no delay. */
  readonly past?: (index: number, when: string, start: string, history?: string) => string;
  readonly write: (script: Script) => string[];
}

export const sameNames = (names: string, prefix = ""): Record<string, string> =>
  Object.fromEntries(names.split(" ").map((one) => [one, prefix + one]));

export const COMPARISONS: Readonly<Record<string, string>> = Object.fromEntries(
  ["<", "<=", ">", ">="].map((op) => [op, `($1 ${op} $2)`]),
);

export const indented = (lines: readonly string[], spaces: number): string[] =>
  lines.map((line) => line && " ".repeat(spaces) + line);

/** The entries of a list, one on each line. */
export const entryLines = (
  entries: readonly Entry[],
  comment: string,
  line: (entry: Entry, isLast: boolean) => string,
): string[] =>
  entries.map((entry, k) =>
    line(entry, k === entries.length - 1) + (entry.isMissing ? `  ${comment} ${MISSING}` : "")
  );

const numberText = (value: number): string =>
  Math.abs(value) >= 1e7 && value.toExponential().length < String(value).length ||
    Math.abs(value) < 1e-4 && value !== 0
    ? value.toExponential().replace("e+", "e")
    : String(value);

const bindingOf = (node: Expression): number =>
  node.op === "number" && node.value < 0 ? 1 : BINDING[node.op] ?? 4;

function code(language: Language, formula: Expression, spell: (name: string) => string): string {
  const { functions, title, number = String } = language;
  return fold<string>([inFunctionsOf(functions, title, formula)], (node, args) => {
    if (node.op === "name") return spell(node.name);
    if (node.op === "number") {
      if (node.value === Math.PI) return language.pi;
      return node.value === Math.E ? `${functions.exp}(1)` : number(numberText(node.value));
    }
    const side = (k: number, least: number): string =>
      bindingOf(node.args[k]!) < least ? `(${args[k]})` : args[k];
    if (node.op === "call") {
      const pattern = functions[node.name];
      return pattern.includes("$")
        ? pattern.replace(/\$(\d)/g, (_, k) => args[k - 1])
        : `${pattern}(${args.join(", ")})`;
    }
    if (node.op === "negate") return `-${side(0, 2)}`;
    if (node.op === "^") {
      const [base, exponent] = node.args;
      if (base.op === "number" && base.value === Math.E) return `${functions.exp}(${args[1]})`;
      const isWhole = exponent.op === "number" && Number.isInteger(exponent.value) &&
        exponent.value >= 0 && exponent.value < 100;
      return side(0, 4) + language.power + (isWhole ? exponent.value : side(1, 4));
    }
    const own = BINDING[node.op];
    const left = node.args[0].op === "negate" ? args[0] : side(0, own);
    return `${left} ${node.op} ${side(1, own + 1)}`;
  })[0];
}

/** A value such as 1/12 as a fraction again, where that is shorter and has the same digits. */
function asWritten(formula: Expression): Expression {
  if (formula.op !== "number" || String(formula.value).length < 12) return formula;
  const [top, bottom] = fraction(formula.value).split("/").map(Number);
  return top / bottom === formula.value ? divide(numberNode(top), numberNode(bottom)) : formula;
}

export interface ScriptOptions {
  readonly marker: string;
  readonly stem: string;
  readonly isStiff: boolean;
}

/** Throws `CannotExport` if the language lacks something that the model needs. */
export function scriptText(
  language: Language,
  exported: ExportedModel,
  options: ScriptOptions,
): string {
  const { problem, parameters, initial, pasts, definitions, rightSides, until } = exported;
  const { model: { variables, time, space, isDiscrete = false }, grid, start } = problem;
  if (pasts.length > 0 && !language.past) {
    throw new CannotExport(
      `it has a delay, which the usual solver of ${language.title} does not take. R's does: use --to r.`,
    );
  }
  const used = namesIn([
    ...rightSides,
    ...definitions.map(({ formula }) => formula),
    ...pasts.flatMap(({ when, history }) => [when, history ?? name(time)]),
  ]);
  const id = identifiers(language.reserved.split(/\s+/));
  // The study's own names come first, so that they keep their spelling. Python calls the state y.
  [...variables, ...parameters.map(({ name }) => name)].forEach((one) => id(one));
  id(time, /^\(|^y$/.test(time) ? "time" : time);
  if (space) id(space, /^\(|^y$/.test(space) ? "position" : space);
  definitions.forEach(({ name }) => id(name));
  pasts.forEach(({ variable }, k) => id(pastName(k), `${variables[variable]}_past`));
  const sides = grid ? neighboursOf(problem) : [];
  sides.forEach((names, k) =>
    names.forEach((one, i) => id(one, `${variables[i]}_${k ? "right" : "left"}`))
  );
  const results = variables.map((one) =>
    id(`(result ${one})`, isDiscrete ? `${one}_next` : `d${one}`)
  );

  const inner = (formula: Expression): string => code(language, formula, (one) => id(one));
  const entry = ({ name, formula }: Input): Entry => ({
    name: id(name),
    key: name,
    code: formula
      ? code(
        language,
        asWritten(formula),
        (one) => one === space ? id(one) : language.parameter(id(one), one),
      )
      : language.notANumber,
    isMissing: !formula,
  });
  const isDerived = ({ formula }: Input): boolean => !!formula && namesIn([formula]).size > 0;
  const number = (value: number): string => (language.number ?? String)(numberText(value));
  const { assign, unpack } = language;
  const body = [
    ...unpack(variables.map((one) => id(one)), "state"),
    ...sides.flatMap((names, k) => unpack(names.map((one) => id(one)), k ? "right" : "left")),
    ...parameters.filter(({ name }) => used.has(name)).map(({ name }) =>
      assign(id(name), language.parameter(id(name), name))
    ),
    "",
    ...pasts.map(({ name, variable, when, history }) =>
      assign(
        id(name),
        language.past!(variable, inner(when), number(start), history && inner(history)),
      )
    ),
    ...definitions.map(({ name, formula }) => assign(id(name), inner(formula))),
    ...rightSides.map((formula, i) => assign(results[i], inner(formula))),
  ];
  const lines = language.write({
    comments: [
      options.marker,
      "When it is run, it solves the model and prints CSV.",
      "",
      ...exported.heading.map(commentText),
    ],
    time: id(time),
    space: space ? id(space) : "",
    variables: variables.map((one) => id(one)),
    parameters: parameters.filter((one) => !isDerived(one)).map(entry),
    derived: parameters.filter(isDerived).map(entry),
    initial: initial.map(entry),
    body,
    results,
    start: number(start),
    until: number(until),
    rows: 1 + (isDiscrete ? Math.round(until - start) : INTERVALS),
    grid: grid &&
      { ...grid, end: Number((grid.origin + (grid.points - 1) * grid.dx).toPrecision(15)) },
    isDiscrete,
    isDelayed: pasts.length > 0,
    isStiff: options.isStiff,
    stem: options.stem,
  });
  return lines.map((line) => `${line.trimEnd()}\n`).join("");
}

/** The header of the CSV that a script prints. */
export const headerOf = ({ time, space, variables }: Script): string =>
  [time, space || [], variables].flat().join();

export const quotedList = (names: readonly string[], quote = '"'): string =>
  names.map((one) => quote + one + quote).join(", ");
