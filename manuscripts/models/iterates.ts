// What `x_1 = 0.52` is beside a recurrence: a value that it starts from, or an iterate to be checked.
import { indexedIn } from "../../expressions/tree/indexed.ts";
import { earlierName } from "../../models/discrete.ts";
import { areAdjacent } from "../scopes/outline.ts";
import { numberIn } from "../statements/amounts.ts";
import type { Definition, Equation, ResultCandidate, Statements } from "../statements/statement.ts";
import { says } from "../statements/words.ts";

/** The index in `x_3`, `x_{-1}` or `x(3)`, if that is a value of the variable. */
function indexIn(
  { name = "", time }: Partial<Pick<Definition, "name" | "time">>,
  variable: string,
): number | undefined {
  if (!name.startsWith(variable)) return undefined;
  const rest = name.slice(variable.length) + (time === undefined ? "" : `(${time})`);
  const [, below, called] = /^(?:_(m?\d+)|\((-?\d+)\))$/.exec(rest) ?? [];
  return below ?? called ? Number(below?.replace("m", "-") ?? called) : undefined;
}

/** How many values before the latest some equations use of a variable. */
const depthOf = (variable: string, equations: readonly Equation[]): number =>
  Math.max(
    0,
    ...equations.flatMap(({ left, rights }) => [left, ...rights]).flatMap(indexedIn)
      .flatMap((one) => one.variable === variable ? -one.shift : []),
  );

/** The values that stand beside a recurrence which starts at x_1, or from several, as initial values. */
function startsOf(
  equation: Equation,
  all: readonly Equation[],
  { definitions }: Statements,
): [Definition, Definition][] {
  const { variable, paragraph } = equation;
  const given = definitions.filter((one) => one.value && indexIn(one, variable) !== undefined);
  const depth = depthOf(variable, all.filter((one) => one.paragraph === paragraph));
  const beside = given.filter((one) => areAdjacent(one, equation));
  const first = Math.min(...(depth > 0 ? beside : given).map((one) => indexIn(one, variable)!));
  const start = first + depth;
  return first > 1 || (start === 0 && depth === 0) ? [] : beside.flatMap((one) => {
    const age = start - indexIn(one, variable)!;
    return age < 0 ? [] : [[one, { ...one, name: earlierName(variable, age), time: `${start}` }]];
  });
}

/** A paper's statements with the values of its recurrences told apart. */
export function withIterates(recurrences: readonly Equation[], paper: Statements): Statements {
  const starts = new Map(recurrences.flatMap((one) => startsOf(one, recurrences, paper)));
  const started = new Set([...starts.keys()].map(({ node }) => node));
  const asIterate = (result: ResultCandidate): ResultCandidate => {
    const { claim, shape, entries: [entry], sentence, at } = result;
    // Fixed points are numbered too.
    if (claim || shape !== "value" || !numberIn(entry) || says(sentence, "equilibrium")) {
      return result;
    }
    const own = recurrences.findLast((one) => one.at < at && indexIn(result, one.variable)! > 0);
    if (!own) return result;
    const n = indexIn(result, own.variable);
    return { ...result, claim: { quantity: "state", of: own.variable, n }, lacksMethod: true };
  };
  return {
    ...paper,
    definitions: paper.definitions.map((one) => starts.get(one) ?? one),
    results: paper.results.filter(({ entries }) => !started.has(entries[0])).map(asIterate),
  };
}
