// Which of the values that a paper gives a statement rests on.
import { nodesIn } from "../../expressions/tree/node.ts";
import { groupBy } from "../../numerics/group_by.ts";
import { cached, oncePer } from "../../numerics/memo.ts";
import { least } from "../../numerics/vectors.ts";
import { digitsIn, numberIn } from "../statements/amounts.ts";
import type { Definition, ResultCandidate, SourceContext, Value } from "../statements/statement.ts";
import { says } from "../statements/words.ts";
import { type DocumentIndex, keyOf } from "../scopes/document_index.ts";
import { Resolver, Unreadable } from "../scopes/resolver.ts";
import type { System } from "./systems.ts";

/** The values that a result may rest on, by name. */
export interface Scenario {
  readonly parameters: ReadonlyMap<string, Value>;
  readonly initial: ReadonlyMap<string, Value>;
}

type Choice = (all: readonly Value[]) => Value | undefined;

const MAX_SCENARIOS = 10;

export const isZero = (time?: string): boolean => /^0(?:[.,]0*)?$/.test(time ?? "");

export const keyOfScenario: (scenario: Scenario) => string = oncePer((
  { parameters, initial }: Scenario,
) => [...parameters, ...initial].map(([name, { value }]) => `${name}=${value}`).join(" "));

/** The time at which a system starts: that of the first value which follows it, or else 0. */
export function startOf(system: System, paper: DocumentIndex): string {
  if (system.isDelayed) return "0";
  const [first] = paper.valuesOf.of(system.variables[0]).filter(({ time, at, paragraph }) =>
    time && (at > system.from ? at < system.to + 4 : paragraph === system.equations[0].paragraph)
  );
  return first && !isZero(first.time) && digitsIn(first.value) < 4 ? first.time! : "0";
}

/** All that is said of a variable's initial value: `S(0)`, `S_0`, or `S` where initial values are spoken of. */
function startsOf<T extends Definition>(
  variable: string,
  start: string,
  of: (name: string) => readonly T[],
): T[] {
  const indexed = [`${variable}0`, `${variable}^0`].flatMap((name) =>
    of(name).filter(({ value, sentence, time }) =>
      !time &&
      (name === "R0" || !value
        ? value === "0" || (says(sentence, "initial") && !says(sentence, "r0"))
        : true)
    )
  );
  const own = of(variable).filter(({ time, sentence, value }) =>
    time ? time === start || (start === "0" && isZero(time)) : value && says(sentence, "initial")
  );
  return [...own, ...indexed].sort((a, b) => a.at - b.at);
}

const namesUsed = oncePer((_: System) => new Map<Definition, readonly string[]>());

/** The names in a definition; none if it cannot be read. Every statement asks for the same ones. */
function namesBehind(definition: Definition, system: System): readonly string[] {
  return cached(namesUsed(system), definition, () => {
    const resolver = new Resolver(system.meanings);
    try {
      resolver.text(definition.node);
      return resolver.names;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      return [];
    }
  });
}

/** The value of a formula in other names, as `n_2` in `y(0) = n_2` or `1/L` in `μ = 1/L`. */
function valueThrough(
  definition: Definition,
  system: System,
  valueOf: (name: string) => Value | undefined,
): Value | undefined {
  const names = namesBehind(definition, system);
  if (names.length === 0 || !names.every(valueOf)) return undefined;
  const [parts, resolver] = [names.map((name) => valueOf(name)!), new Resolver(system.meanings)];
  try {
    resolver.text(definition.node);
    if (nodesIn(definition.node, "name")[0] === definition.node) {
      return { ...parts[0], nodes: [...parts[0].nodes, ...definition.nodes] };
    }
    const value = resolver.filled(
      definition.node,
      parts.map(({ node, value }) =>
        numberIn(node)?.text === value ? String(numberIn(node)!.value) : value
      ),
    );
    return {
      ...definition,
      value,
      nodes: [...definition.nodes, ...parts.flatMap(({ nodes }) => nodes)],
      doubt: [definition, ...parts].find(({ doubt }) => doubt)?.doubt,
    };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
  }
}

/**
 * Values in several units of time, such as a life span in years among rates per day, are brought to
 * the commonest. They are tried as they stand too, for some papers do not convert them.
 */
function inOneUnit(scenario: Scenario): Scenario[] {
  const timed = [...scenario.parameters.values()].filter(({ unit }) => unit);
  const units = [...groupBy(timed, ({ unit }) => unit!.days)];
  if (units.length < 2) return [scenario];
  const [common] = least(units, ([days, values]) => days / 1000 - values.length)!;
  const converted = (said: Value): Value => {
    const { unit, value } = said;
    if (!unit || unit.days === common) return said;
    const [above, below] = unit.isRate ? [common, unit.days] : [unit.days, common];
    return { ...said, value: `(${value})*${above}/${below}` };
  };
  const parameters = new Map(
    [...scenario.parameters].map(([name, said]) => [name, converted(said)]),
  );
  return [{ ...scenario, parameters }, scenario];
}

/** A value that a sentence changes for itself does not outlast its paragraph. */
const lasts = oncePer((value: Value) =>
  !value.isListed && !says(value.sentence, "change", "condition")
);

/** The ways to choose among a name's values, from the narrowest scope that has one. */
function choicesFor(
  said: SourceContext | ResultCandidate,
  system: System,
  paper: DocumentIndex,
): Choice[] {
  const { at, paragraph, sentence } = said;
  const isInSentence = (value: Value): boolean =>
    value.paragraph === paragraph && value.sentence === sentence;
  const isOwn = (value: Value): boolean =>
    value.paragraph === paragraph && (value.at < at || isInSentence(value));
  const own: Choice = (all) =>
    all.findLast((value) => isInSentence(value) && value.at < at) ?? all.find((value) =>
      isOwn(value) && value.at >= at
    ) ?? all.findLast(isOwn);
  const isSince = (value: Value): boolean =>
    value.at >= system.from || value.paragraph === system.equations[0].paragraph;
  const latest: Choice = (all) => {
    const value = all.findLast((one) => one.at < at && isSince(one) && lasts(one));
    return value?.column ? all.find((other) => other.at === value.at) : value;
  };
  const first: Choice = (all) =>
    all.find((value) => isSince(value) && lasts(value)) ?? all.findLast((value) =>
      !isSince(value) && lasts(value)
    ) ?? all[0];
  const usual: Choice = (all) => own(all) ?? latest(all) ?? first(all);
  const values = system.parameters.map((name) => paper.valuesOf.of(name));
  const columns = groupBy(values.flat().filter(({ column }) => column), ({ column }) => column);
  const inColumn = (column?: string): Choice => (all) =>
    all.findLast(isInSentence) ?? all.find((value) => value.column === column) ?? own(all) ??
      first(all);
  const named = [...columns].filter(([, [{ heading }]]) =>
    heading && (said as ResultCandidate).headings?.includes(heading)
  );
  // Several values and as many results in a sentence go together in their order.
  const count = Math.max(0, ...values.map((all) => all.filter(isInSentence).length));
  const peers = count < 2
    ? []
    : paper.results.filter((one) =>
      one.sentence === sentence && one.name === (said as ResultCandidate).name && !one.isSymbolic
    );
  const nth = (k: number, otherwise = usual): Choice => (all) =>
    all.filter(isInSentence)[k] ?? all.find(isInSentence) ?? otherwise(all);
  return [
    ...named.map(([column]) => inColumn(column)),
    ...peers.length === count && peers.includes(said as ResultCandidate)
      ? [nth(peers.indexOf(said as ResultCandidate))]
      : [],
    usual,
    (all) => own(all) ?? first(all),
    (all) => all.findLast((value) => value.at < at && isSince(value)) ?? first(all),
    ...Array.from({ length: count < 2 ? 0 : count }, (_, k) => nth(k)),
    // What an earlier sentence of the paragraph changed may be over.
    ...Array.from({ length: count }, (_, k) => nth(k, first)),
    ...[...columns.keys()].map(inColumn),
    (all) => own(all) ?? all.find((value) => value.at > at) ?? usual(all),
    first,
  ];
}

/** The sets of values that a statement may mean, the likeliest first. */
export function scenariosOf(
  system: System,
  said: SourceContext | ResultCandidate,
  paper: DocumentIndex,
): Scenario[] {
  return cached(scenariosKnown(said), system, () => scenariosFor(system, said, paper));
}

const scenariosKnown = oncePer((_: SourceContext) => new Map<System, Scenario[]>());

function scenariosFor(
  system: System,
  said: SourceContext | ResultCandidate,
  paper: DocumentIndex,
): Scenario[] {
  const start = startOf(system, paper);
  const given = ((said as ResultCandidate).given ?? []).filter(({ nodes }) =>
    !said.nodes.includes(nodes[0])
  );
  const givenOf = (name: string): Value[] =>
    given.filter((value) => keyOf(value.name) === keyOf(name));
  const known = new Map<string, { own?: Value; values: Value[]; formulas: Definition[] }>();
  const saidOf = (name: string): NonNullable<ReturnType<typeof known.get>> =>
    cached(known, name, () => {
      const about = <T extends Definition>(of: (name: string) => readonly T[]): T[] =>
        system.variables.includes(name)
          ? startsOf(name, start, of)
          : of(name).filter(({ time }) => !time);
      return {
        own: about(givenOf)[0],
        values: about((one) => paper.valuesOf.of(one)),
        formulas: about((one) => paper.formulasOf.of(one)).slice(0, 3),
      };
    });
  const scenarios = choicesFor(said, system, paper).map((choose) => {
    const valueOf = (name: string, depth = 0): Value | undefined => {
      const isVariable = system.variables.includes(name);
      const { own, values, formulas } = saidOf(name);
      const value = own ?? (values.length > 0 ? choose(values) : undefined);
      if (value || depth > 2) return value;
      for (const formula of formulas) {
        const found = valueThrough(
          formula,
          system,
          (other) =>
            other === name || (!isVariable && system.variables.includes(other))
              ? undefined
              : valueOf(other, depth + 1),
        );
        if (found) return found;
      }
    };
    const [parameters, initial] = [system.parameters, system.variables].map((names) =>
      new Map(names.map((name) => [name, valueOf(name)!] as const).filter(([, value]) => value))
    );
    return { parameters, initial };
  }).flatMap(inOneUnit);
  return [...groupBy(scenarios, keyOfScenario).values()].map(([one]) => one).slice(
    0,
    MAX_SCENARIOS,
  );
}

const isOfCase = oncePer(({ sentence, column }: Value) =>
  column === undefined && says(sentence, "change", "condition", "special")
);

/** A formula holds at any values, so it keeps none that another sentence set for a case of its own. */
export function forFormula({ parameters, initial }: Scenario, said: SourceContext): Scenario {
  const applies = (value: Value): boolean =>
    !isOfCase(value) || said.sentence.includes(value.sentence.trim().slice(0, 60));
  return { initial, parameters: new Map([...parameters].filter(([, value]) => applies(value))) };
}

/** The values of some names since a system, the nearest to a statement first. */
export function statedNear<T extends SourceContext & { readonly value: string }>(
  all: readonly T[],
  system: System,
  { at, paragraph }: SourceContext,
  most: number,
): T[] {
  const distanceTo = (value: T): number =>
    value.at < at ? at - value.at : 2 * (value.at - at) + 0.3;
  const near = all.filter((value) =>
    value.at >= system.from - 3 && value.at < at + 2 || value.paragraph === paragraph
  );
  const ranked = near.toSorted((a, b) => distanceTo(a) - distanceTo(b));
  return [...groupBy(ranked, ({ value }) => value).values()].map(([one]) => one).slice(0, most);
}

/** Whether the paper gives each of a system's parameters just one value. */
export const isSettled = ({ parameters }: System, { valuesOf }: DocumentIndex): boolean =>
  parameters.every((name) => new Set(valuesOf.of(name).map(({ value }) => value)).size === 1);
