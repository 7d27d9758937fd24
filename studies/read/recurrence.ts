// Reads difference equations, such as `x_{n+1} = r x_n (1 - x_n)`.
import {
  add,
  type Expression,
  name,
  nextName,
  number,
  substitute,
  subtract,
  ZERO,
} from "../../expressions/expression.ts";
import { derivativeOf } from "../../expressions/names.ts";
import type { Scope } from "../../expressions/parse.ts";
import { solveInTurn } from "../../expressions/solve.ts";
import {
  type Indexed,
  indexedIn,
  indexedName,
  withoutDifference,
} from "../../expressions/tree/indexed.ts";
import { nameNode, namesOfNode, nodesIn } from "../../expressions/tree/node.ts";
import { Parsed } from "../../expressions/tree/parsed.ts";
import { changeOf, earlierName } from "../../models/discrete.ts";
import { type Given, StudyError } from "../issues.ts";
import {
  definitionOf,
  type EquationText,
  type GivenSides,
  headOf,
  parseSides,
  type Recurrence,
} from "./equation_text.ts";
import type { Definition, Entry, Reader } from "./reader.ts";

/** The names under which a formula may use a value, such as `x_n+1` for `x_{n+1}`. */
function spellingsOf(variable: string, shift: number, { index, isAbove }: Recurrence): string[] {
  const places = isAbove ? [false, true] : [false];
  return places.map((isAbove) => indexedName({ variable, index, shift, isAbove }));
}

const hasDerivative = ({ value: { node } }: Given<Parsed>): boolean =>
  nodesIn(node, "derivative").length > 0 ||
  namesOfNode(node).some((one) => derivativeOf(one).order > 0);

/** The latest value on the left of a line, if it is later than another that the line has. */
function newValueIn([left, ...rights]: GivenSides): Indexed | undefined {
  const [latest] = indexedIn(left.value.node).sort((a, b) => b.shift - a.shift);
  const isStep = latest?.shift > 0 ||
    rights.flatMap(({ value }) => indexedIn(value.node)).some(({ index, shift }) =>
      index === latest?.index && shift < latest.shift
    );
  return isStep ? latest : undefined;
}

/** The variable and the index in `x_0`, `x_{-1}` or `x(0)`. */
function givenValueIn(
  left: Parsed,
  variables: ReadonlyMap<string, unknown>,
): { variable: string; at: number } | undefined {
  const head = headOf(left);
  const [, variable, at] = (head?.args ? /^(.+)\(([-−]?\d+)\)$/ : /^(.+?)_?(-?\d+)$/).exec(
    head?.args ? `${head.name}(${head.args})` : left.node.kind === "name" ? left.node.name : "",
  ) ?? [];
  return variables.has(variable) ? { variable, at: Number(at.replace("−", "-")) } : undefined;
}

type GivenValue = Given & { readonly variable: string; readonly at: number };

/** The values given among the equations. The run starts at the latest of them. */
function startOf(
  { issues }: Reader,
  given: readonly GivenValue[],
  { depths }: Recurrence,
): Pick<EquationText, "initial" | "start"> {
  const latest = Math.max(...given.map(({ at }) => at));
  const initial = given.flatMap(({ variable, at, ...value }): Entry | [] =>
    latest - at <= depths.get(variable)!
      ? { ...value, name: earlierName(variable, latest - at) }
      : issues.add(value, "the initial values are at different steps.") ?? []
  );
  return { initial, start: given[0] && { ...given[0], value: latest } };
}

/** Sorts the lines of difference equations. Nothing if the lines are of another kind. */
export function readRecurrence(
  reader: Reader,
  written: readonly GivenSides[],
  isLatex: boolean,
): EquationText | undefined {
  const lines = written.map(([left, ...rights]) => [
    { ...left, value: new Parsed(withoutDifference(left.value.node), left.value.source) },
    ...rights,
  ]);
  const newValues = lines.map(newValueIn);
  const counted = newValues.filter((one) => one && !reader.groups.ranges.has(one.index));
  const first = counted.find((one) => one!.shift > 0) ?? counted[0];
  const rate = lines.find(([left]) => hasDerivative(left))?.[0];
  // Beside a differential equation, `y(t) = x(t - 1)` is a delayed value.
  if (!first || (rate && first.shift <= 0)) return undefined;
  if (rate) {
    const message = "a model cannot have both differential and difference equations. " +
      `A scheme for the model goes under "schemes".`;
    throw new StudyError([{ path: rate.path, offset: rate.offset, message }]);
  }
  const { index, shift: lead } = first;
  const used = lines.flat().flatMap(({ value }) => indexedIn(value.node))
    .filter((one) => one.index === index);
  const [steps, depths] = [[] as GivenSides[], new Map<string, number>()];
  const recurrence = { index, lead, isAbove: used.some((one) => one.isAbove), steps, depths };
  const variables: Entry<string>[] = [];
  const others = lines.filter((sides, k) => {
    const own = newValues[k] ?? indexedIn(sides[0].value.node).find(({ shift }) => shift === lead);
    const isAlike = own?.index === index && own.shift === lead;
    if (!own || (!isAlike && own.shift <= 0)) return true;
    if (!isAlike || depths.has(own.variable)) {
      return reader.issues.add(
        sides[0],
        isAlike
          ? `there are two equations for the next value of ${own.variable}.`
          : "every new value must have the same index as that of the first equation.",
      );
    }
    // Letters that touch are one word, as in `rx_{n-1}`.
    const shifts = used.filter(({ variable }) => variable.endsWith(own.variable));
    depths.set(own.variable, Math.max(0, ...shifts.map(({ shift }) => lead - 1 - shift)));
    variables.push({ ...sides[0], name: own.variable, value: nextName(own.variable) });
    steps.push(sides);
  });
  for (const entry of [...variables]) {
    for (let k = 1; k <= depths.get(entry.name)!; k++) {
      const [name, value] = [k, k - 1].map((steps) => earlierName(entry.name, steps));
      variables.push({ ...entry, name, value });
    }
  }
  const [definitions, given] = [[] as Definition[], [] as GivenValue[]];
  for (const sides of others) {
    const [left, right, ...rest] = sides;
    const value = givenValueIn(left.value, depths);
    const own = indexedIn(left.value.node).find((one) => one.index === index && one.isWhole);
    const definition = own?.shift === lead - 1
      ? { ...right, name: own.variable, others: rest }
      : definitionOf(sides, index);
    if (value) given.push({ ...sides.at(-1)!, ...value });
    else if (definition) definitions.push(definition);
    else reader.issues.add(left, "this is neither a recurrence nor the definition of a name.");
  }
  return {
    ...startOf(reader, given, recurrence),
    variables,
    differential: [],
    definitions,
    time: index,
    fractions: [],
    isLatex,
    recurrence,
  };
}

/** Sub-formulas by which `x_n` and `x_{n-1}` stand for variables, and `N_n` for a sub-formula. */
export function indexedNames(
  recurrence: Recurrence,
  subFormulas: readonly string[],
  taken: readonly string[],
): Definition[] {
  const { depths, lead } = recurrence;
  return [...depths, ...subFormulas.map((one) => [one, 0] as const)].flatMap(([own, depth]) =>
    Array.from(
      { length: depth + 1 },
      (_, k) =>
        spellingsOf(own, lead - 1 - k, recurrence).filter((one) => !taken.includes(one)).map((
          spelling,
        ) => ({
          name: spelling,
          value: new Parsed(nameNode(earlierName(own, k))),
          path: ["model", "equations"],
        })),
    ).flat()
  );
}

/** The change of each variable in one step. The equations must be linear in each new value in turn. */
export function changesOf(
  reader: Reader,
  { variables, recurrence }: EquationText,
  scope: Scope,
): Expression[] {
  const { index, lead, steps, depths } = recurrence!;
  const plus = (shift: number): Expression => add(name(index), number(shift));
  const later = new Map(variables.map((entry) => [entry.name, name(entry.value)]));
  const lets = new Map(reader.lets);
  for (const own of [...depths.keys(), ...reader.lets.keys()]) {
    const [value] = substitute([reader.expanded(name(own))], later.set(index, plus(1)));
    for (const spelling of spellingsOf(own, lead, recurrence!)) {
      if (!scope.names.has(spelling)) lets.set(spelling, value);
    }
  }
  const before = reader.issues.count;
  const names = new Set([...scope.names, ...lets.keys()]);
  const residuals = steps.flatMap((sides, k) => {
    const context = `in the equation for ${variables[k].name}`;
    const parsed = parseSides(reader, sides, { ...scope, names }, context);
    if (parsed) reader.show("Equations", ...parsed);
    return parsed ? [reader.expanded(subtract(...parsed), lets)] : [];
  });
  const solved = solveInTurn(residuals, [...depths.keys()].map(nextName));
  const open = variables.find(({ name, value }) => depths.has(name) && !solved.has(value));
  if (open && reader.issues.count === before) {
    reader.issues.add(
      open,
      `the equations cannot be solved for the next value of ${open.name}: it must stand linearly in one of its own.`,
    );
  }
  const next = variables.map((entry) =>
    depths.has(entry.name) ? solved.get(entry.value) ?? ZERO : name(entry.value)
  );
  // The model's time is the index of the old values.
  return substitute(next, new Map([[index, plus(1 - lead)]]))
    .map((value, i) => changeOf(variables[i].name, value));
}
