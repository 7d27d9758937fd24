import { groupBy } from "../../numerics/group_by.ts";
import { least } from "../../numerics/vectors.ts";
import { digitsIn } from "../statements/numbers.ts";
import { type Said, says, type Value } from "../statements/statement.ts";
import type { Facts, System } from "./systems.ts";

/** The values that a result may rest on, by name. */
export interface Scenario {
  readonly parameters: ReadonlyMap<string, Value>;
  readonly initial: ReadonlyMap<string, Value>;
}

const MAX_SCENARIOS = 8;

const isZero = (time?: string): boolean => /^(?:0(?:[.,]0*)?|t_?0)$/.test(time ?? "");

/** The time at which a system starts: that of the first value which follows it, or else 0. */
export function startOf(system: System, facts: Facts): string {
  const [first] = facts.valuesOf.of(system.variables[0]).filter(({ time, at, paragraph }) =>
    time && (at > system.from ? at < system.to + 4 : paragraph === system.equations[0].paragraph)
  );
  return first && !isZero(first.time) && digitsIn(first.value) < 4 ? first.time! : "0";
}

/** All that is said of a variable's initial value: `S(0)`, `S_0`, or `S` where initial values are spoken of. */
function startsOf(variable: string, system: System, facts: Facts): Value[] {
  const start = startOf(system, facts);
  const indexed = [`${variable}0`, `${variable}^0`].flatMap((name) =>
    name === "R0"
      ? facts.valuesOf.of(name).filter(({ value, sentence }) =>
        value === "0" || says(sentence, "initial") && !says(sentence, "r0")
      )
      : facts.valuesOf.of(name)
  );
  return [
    ...facts.valuesOf.of(variable).filter(({ time, sentence }) =>
      time ? time === start || (start === "0" && isZero(time)) : says(sentence, "initial")
    ),
    ...indexed.filter(({ time }) => !time),
  ].sort((a, b) => a.at - b.at);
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

/** The sets of values that a statement may mean, the likeliest first. */
export function scenariosOf(
  system: System,
  { at, paragraph, sentence }: Said,
  facts: Facts,
): Scenario[] {
  const stated = [
    system.parameters.map((name) =>
      [
        name,
        facts.valuesOf.of(name).filter(({ time, column }) => !time && column !== "list"),
      ] as const
    ),
    system.variables.map((name) => [name, startsOf(name, system, facts)] as const),
  ];
  const isOwn = (value: Value): boolean =>
    value.paragraph === paragraph && (value.at < at || value.sentence === sentence);
  const own = (all: readonly Value[]): Value | undefined =>
    all.findLast((value) => isOwn(value) && value.sentence === sentence && value.at < at) ??
      all.find((value) => isOwn(value) && value.at >= at) ?? all.findLast(isOwn);
  const isSince = (value: Value): boolean =>
    value.at >= system.from || value.paragraph === system.equations[0].paragraph;
  // A value that a sentence changes for itself does not outlast its paragraph.
  const lasts = (value: Value): boolean => !says(value.sentence, "change", "condition");
  const inFirstColumn = (all: readonly Value[], value?: Value): Value | undefined =>
    value?.column ? all.find((other) => other.at === value.at) : value;
  const latest = (all: readonly Value[]): Value | undefined =>
    inFirstColumn(all, all.findLast((value) => value.at < at && isSince(value) && lasts(value)));
  const first = (all: readonly Value[]): Value | undefined =>
    all.find((value) => isSince(value) && lasts(value)) ?? all.findLast((value) =>
      !isSince(value) && lasts(value)
    ) ?? all[0];
  const columns = [
    ...new Set(stated[0].flatMap(([, all]) => all.flatMap(({ column }) => column ?? []))),
  ];
  const choices: ((all: readonly Value[]) => Value | undefined)[] = [
    (all) => own(all) ?? latest(all) ?? first(all),
    (all) => own(all) ?? first(all),
    (all) => all.findLast((value) => value.at < at && isSince(value)) ?? first(all),
    ...columns.map((column) => (all: readonly Value[]) =>
      own(all) ?? all.find((value) => value.column === column) ?? first(all)
    ),
    (all) => own(all) ?? all.find((value) => value.at > at) ?? latest(all) ?? first(all),
  ];
  const scenarios = choices.map((choose) => {
    const [parameters, initial] = stated.map((names) =>
      new Map(names.flatMap(([name, all]) => all.length > 0 ? [[name, choose(all)!] as const] : []))
    );
    return { parameters, initial };
  }).flatMap(inOneUnit);
  return [
    ...groupBy(
      scenarios,
      ({ parameters, initial }) =>
        [...parameters.values(), ...initial.values()].map(({ value }) => value).join(" "),
    ).values(),
  ].map(([one]) => one).slice(0, MAX_SCENARIOS);
}

/** The values of some names since a system, the nearest to a statement first. */
export function statedNear(
  all: readonly Value[],
  system: System,
  { at, paragraph }: Said,
  most: number,
): Value[] {
  const near = all.filter((value) =>
    value.at >= system.from - 3 && value.at < at + 2 || value.paragraph === paragraph
  );
  const ranked = near.toSorted((a, b) => distanceTo(a) - distanceTo(b));
  return [...groupBy(ranked, ({ value }) => value).values()].map(([one]) => one).slice(0, most);

  function distanceTo(value: Value): number {
    return value.at < at ? at - value.at : 2 * (value.at - at) + 0.3;
  }
}
