import { bindingsOf, indicesIn } from "../../expressions/indices.ts";
import { type FractionalDerivative, withoutFractions } from "../../expressions/fractional.ts";
import { bare, factorsOf, type Node, nodesIn, rewritten } from "../../expressions/tree/node.ts";
import type { Parsed } from "../../expressions/tree/parsed.ts";
import { differentiatedName } from "../../expressions/tree/shapes.ts";
import { plainText } from "../../expressions/tree/text.ts";
import { ParsedEquations } from "../parsed_study.ts";
import { splitEquations } from "../../expressions/equations.ts";
import { type Expression, name, subtract, ZERO } from "../../expressions/expression.ts";
import { looksLikeLatex } from "../../expressions/latex.ts";
import { canonicalName, derivativeOf, isLetterCommand, isName } from "../../expressions/names.ts";
import { parsed, type Scope } from "../../expressions/parse.ts";
import { solveInTurn } from "../../expressions/solve.ts";
import { quote } from "../../expressions/suggest.ts";
import { LIMITS } from "../input_limits.ts";
import { type Given, type Path, StudyError } from "../issues.ts";
import type { Definition, Entry, Reader } from "./reader.ts";

/** An equation, with the place of each side. */
export type GivenSides = readonly Given<Parsed>[];

/** How a model's difference equations are written. */
export interface Recurrence {
  /** The letter that counts steps. */
  readonly index: string;
  /** What is added to it for the new values: 1 in `x_{n+1} = …`, and 0 in `x_n = …`. */
  readonly lead: number;
  /** Set if the index is also written above or in brackets. */
  readonly isAbove: boolean;
  readonly steps: readonly GivenSides[];
  /** How many earlier values of each variable are used, beside the latest. */
  readonly depths: ReadonlyMap<string, number>;
}

/** A model's equations as a text gives them, sorted into their kinds. */
export interface EquationText {
  /** Each variable, with the derivatives below its highest. `value` names the rate of each. */
  readonly variables: Entry<string>[];
  readonly differential: GivenSides[];
  readonly definitions: Definition[];
  /** Values such as `S(0) = 990`, and the time that they are given at. */
  readonly initial: Entry[];
  readonly start?: Given;
  readonly time?: string;
  readonly fractions: readonly Pick<FractionalDerivative, "order" | "mark" | "from">[];
  readonly isLatex: boolean;
  readonly recurrence?: Recurrence;
}

/** The equations of a text, each side parsed. Anything else in it is reported. */
export function equationsIn(
  { issues }: Reader,
  text: string | ParsedEquations,
  path: Path,
  isAxis?: (name: string) => boolean,
): GivenSides[] {
  if (text instanceof ParsedEquations) {
    return text.lines.map(({ left, right }) => [left, right].map((value) => ({ value, path })));
  }
  if (text.length > LIMITS.equationText) {
    throw new StudyError([{
      path,
      message: `the equations are longer than the limit of ${LIMITS.equationText} characters.`,
    }]);
  }
  return splitEquations(text).flatMap((sides) => {
    const given = sides.map(({ text, offset }, k) => ({
      value: parsed(text, { isAxis, isLeftSide: k === 0 }),
      offset,
      path,
    }));
    if (sides.length > 1) return [given];
    return issues.add(given[0], `${quote(sides[0].text)} is no equation: it has no "=".`) ?? [];
  });
}

const textIn = ({ source }: Parsed, node: Node): string =>
  source?.slice(node.from, node.to) ?? plainText(node);

/** A left side as a name with its arguments, if it is one: `β`, `\lambda(t)`, `f(S, I)`, `S(0)`, `dS/dt`. */
export function headOf(side: Parsed): { name: string; args?: string[] } | undefined {
  const whole = side.node.kind === "group" && side.node.open === "{" ? bare(side.node) : side.node;
  if (whole.kind === "call" && side.source === undefined) {
    return { name: whole.name, args: whole.args.map((arg) => textIn(side, arg)) };
  }
  const [first, call, ...rest] = factorsOf(whole);
  const word = first.kind === "power" ? first.base : first;
  const stem = word.kind === "derivative"
    ? differentiatedName(word)
    : word.kind === "name"
    ? word.name
    : undefined;
  const name = stem && first.kind === "power"
    ? canonicalName(`${stem}^{${textIn(side, bare(first.exponent))}}`)
    : stem;
  const isCalled = call?.kind === "group" && call.open === "(" && call.isTight !== undefined;
  if (!name || !isName(name) || rest.length > 0 || (call && !isCalled)) return undefined;
  const args = isCalled ? call.items.map((arg) => textIn(side, arg)) : undefined;
  return { name, args: word.kind === "derivative" ? undefined : args };
}

/** The words of a side, each derivative as one with primes. */
function wordsIn(side: Parsed): string[] {
  const head = headOf(side);
  const first = factorsOf(side.node)[0];
  // In `y'^2` the 2 is a power, and in `I'^v` the v a label.
  if (head && (first.kind !== "power" || /\^\p{L}+'/u.test(head.name))) return [head.name];
  const primed = rewritten(
    side.node,
    (node) =>
      node.kind === "derivative"
        ? { ...node, kind: "name", name: differentiatedName(node) ?? "" }
        : undefined,
  );
  return nodesIn(primed, "name").map(({ name }) => name);
}

/** A line whose left side is a name, as a sub-formula. Functions of time alone need no arguments. */
export function definitionOf(
  [left, right, ...others]: GivenSides,
  time: string,
): Definition | undefined {
  const head = headOf(left.value);
  const formals = head?.args?.map(canonicalName);
  if (!head || formals?.some((formal) => !isName(formal))) return undefined;
  return {
    ...right,
    name: head.name,
    formals: String(formals) === time ? undefined : formals,
    others,
  };
}

/** The first right side of a chain that can be read, with the left side before it. */
export function parseSides(
  reader: Reader,
  [left, ...rights]: GivenSides,
  scope: Scope,
  context: string,
): [Expression, Expression] | undefined {
  const sides = [reader.parse(left, scope, context), reader.parseFirst(rights, scope, context)];
  return sides.every(Boolean) ? sides as [Expression, Expression] : undefined;
}

/** The variable in a differentiated word. `mx''` is m times x'' if m is a parameter and `mx` no name. */
function variableIn(
  stem: string,
  declared: readonly string[],
  plainWords: ReadonlySet<string>,
): string {
  const factor = declared.find((name) =>
    stem.startsWith(name) && /^\p{L}/u.test(stem.slice(name.length))
  );
  return factor && !plainWords.has(stem) && !isLetterCommand(stem.replace(/[_^].*/, ""))
    ? variableIn(stem.slice(factor.length), declared, plainWords)
    : stem;
}

const UNSOLVED: readonly (readonly [RegExp, string])[] = [
  [
    /\\int(?![a-z])|∫/,
    "an integral term cannot be computed. A delay that is spread as a gamma distribution can be written as a chain of classes.",
  ],
  [
    /(?<=\bd ?t\b[^=]{0,200})\bd\}? ?[BW]/,
    "an equation with noise cannot be recomputed. Leave the noise out to check the rest.",
  ],
];

/** The lines of a model's text, with groups written out. */
export interface Lines extends Pick<EquationText, "time" | "fractions" | "isLatex"> {
  readonly lines: readonly GivenSides[];
  /** The lines as they are written. */
  readonly written: readonly GivenSides[];
}

export function readLines(reader: Reader, given: string | ParsedEquations, time?: string): Lines {
  const path = ["model", "equations"];
  const source = typeof given === "string" ? given : "";
  const whole = withoutFractions(source.length > LIMITS.equationText ? "" : source);
  const isLatex = looksLikeLatex(source);
  const written = equationsIn(
    reader,
    whole.text || given,
    path,
    (axis) => axis === (time ?? axis),
  );
  const axes = written.flat().flatMap(({ value }) => nodesIn(value.node, "derivative"))
    .flatMap(({ by }) => by ?? []);
  if (new Set(axes).size > 1) {
    reader.issues.add(
      { path },
      `there are derivatives by ${
        [...new Set(axes)].join(" and ")
      }. Name the time with "time"; for diffusion, use "diffusion".`,
    );
  }
  const { ranges } = reader.groups;
  const lines = written.flatMap((sides) => {
    const letters = indicesIn(sides[0].value.source ?? "", ranges).slice(0, 2);
    return (letters.length === 0 ? [undefined] : bindingsOf(letters, ranges)).map((bindings) =>
      sides.map((side) => ({ ...side, value: reader.tree({ ...side, bindings }, isLatex) }))
    );
  });
  for (const [pattern, message] of UNSOLVED) {
    const offset = source.search(pattern);
    if (offset >= 0) throw new StudyError([{ path, offset, message }]);
  }
  const fractions = typeof given === "string"
    ? whole.found
    : given.lines.flatMap(({ fraction }) => fraction ? { ...fraction, from: 0 } : []);
  return { lines, written, time: time ?? axes[0], fractions, isLatex };
}

/** Sorts the lines of differential equations. `declared` are the study's other names, and `started` its initial values'. */
export function readEquationText(
  reader: Reader,
  { lines, written, time: axis, fractions, isLatex }: Lines,
  known: { declared: readonly string[]; started: readonly string[] },
): EquationText {
  const isPoint = (args?: string[]): boolean =>
    args?.length === 1 && /^[-−]?[\d.,{}]+$|^t_?\{?0\}?$/.test(args[0]);
  const heads = lines.map(([left]) => headOf(left.value));
  const argument = heads.find((head) =>
    head?.args?.length === 1 && derivativeOf(head.name).order > 0 && !isPoint(head.args)
  );
  const time = axis ?? (argument && canonicalName(argument.args![0]));
  const plainWords = new Set([
    ...known.started,
    ...written.flat().flatMap(({ value }) => wordsIn(value)),
  ]);
  const orders = new Map<string, { order: number; at: Given }>();
  const found: EquationText = {
    variables: [],
    differential: [],
    definitions: [],
    initial: [],
    time,
    fractions,
    isLatex,
  };
  let start: Given | undefined;
  lines.forEach((sides, k) => {
    const [head, { node }] = [heads[k], sides[0].value];
    if (node.kind === "unknown") {
      return void reader.parse(sides[0], { names: new Set() }, "in the equations");
    }
    if (isPoint(head?.args)) {
      const at = { ...sides[0], value: head!.args![0] };
      if (start && start.value !== at.value) {
        reader.issues.add(at, "the initial values are at different times.");
      }
      start = at;
      return void found.initial.push({ ...sides.at(-1)!, name: head!.name });
    }
    const derivativesIn = (side: Given<Parsed>) =>
      wordsIn(side.value).flatMap((whole) => {
        const { variable, order } = derivativeOf(whole);
        const isDerivative = order > 0 && !known.declared.includes(whole) &&
          !known.declared.includes(variable);
        return isDerivative
          ? [{ variable: variableIn(variable, known.declared, plainWords), order, at: side }]
          : [];
      });
    const own = derivativesIn(sides[0]);
    const definition = own.length === 0 && derivativesIn(sides[1]).length === 0 &&
      definitionOf(sides, time ?? "t");
    if (definition) return void found.definitions.push(definition);
    const derivatives = own.length > 0 ? own : derivativesIn(sides[1]);
    if (derivatives.length === 0) {
      return reader.issues.add(
        sides[0],
        "this is neither a differential equation nor the definition of a name.",
      );
    }
    found.differential.push(sides);
    for (const { variable, order, at } of derivatives) {
      if (order > (orders.get(variable)?.order ?? 0)) orders.set(variable, { order, at });
    }
  });
  for (const [variable, { order, at }] of orders) {
    for (let k = 0; k < order; k++) {
      found.variables.push({
        ...at,
        name: variable + "'".repeat(k),
        value: variable + "'".repeat(k + 1),
      });
    }
  }
  return { ...found, start: start && /^t/.test(String(start.value)) ? undefined : start };
}

/** The rate of each variable. The equations must be linear in their highest derivatives. */
export function ratesOf(
  reader: Reader,
  { variables, differential }: EquationText,
  scope: Scope,
): Expression[] {
  const highest = variables.filter(({ value }) => !variables.some(({ name }) => name === value));
  const unknowns = highest.map(({ value }) => value);
  const [names, varying] = [scope.names, scope.varying!].map((all) =>
    new Set([...all, ...unknowns])
  );
  const before = reader.issues.count;
  const residuals = differential.flatMap((sides) => {
    const own = headOf(sides[0].value)?.name;
    const context = own ? `in the equation for ${derivativeOf(own).variable}` : "in the equations";
    const parsed = parseSides(reader, sides, { ...scope, names, varying }, context);
    if (parsed) reader.show("Equations", ...parsed);
    return parsed ? [reader.expanded(subtract(...parsed))] : [];
  });
  const solved = solveInTurn(residuals, unknowns);
  const open = highest.find(({ value }) => !solved.has(value));
  if (reader.issues.count === before && differential.length > unknowns.length) {
    const lefts = differential.map(([left]) => wordsIn(left.value).join());
    const again = differential.find((_, k) => lefts.indexOf(lefts[k]) < k) ?? differential.at(-1)!;
    reader.issues.add(
      again[0],
      `there are ${differential.length} differential equations for ${unknowns.join(", ")}.`,
    );
  } else if (reader.issues.count === before && open) {
    reader.issues.add(
      open,
      `the equations cannot be solved for ${open.value}: it must stand linearly in one of its own.`,
    );
  }
  return variables.map(({ value }) =>
    unknowns.includes(value) ? solved.get(value) ?? ZERO : name(value)
  );
}
