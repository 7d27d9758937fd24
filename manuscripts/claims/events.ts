// What prose says of a solution: when it reaches a level, and what it is at a time. Computing tells which.
import { Observable } from "../../analysis/observable.ts";
import { name as named } from "../../expressions/expression.ts";
import { looks } from "../../expressions/names.ts";
import { isFormula, namesOfNode } from "../../expressions/tree/node.ts";
import type { Problem } from "../../models/problem.ts";
import { NoValue, Undetermined } from "../../numerics/estimate.ts";
import { least } from "../../numerics/vectors.ts";
import type { ParsedClaim } from "../../studies/parsed_study.ts";
import { type Scenario, scenariosOf, statedNear } from "../models/scenarios.ts";
import type { System } from "../models/systems.ts";
import { reasonFor } from "../reasons.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import { lastUnitOf } from "../statements/amounts.ts";

import type { SentenceText } from "../statements/statement.ts";
import { says } from "../statements/words.ts";
import { baseOf, type Reading } from "./readings.ts";
import { readingOf } from "./result_readings.ts";
import { chooseReading, isReading } from "./search.ts";
import { digitsOf, numbersIn, resultOf, type StatedNumber, wordsOf } from "./stated_numbers.ts";
import { systemsFor } from "./system_choice.ts";

/** One way in which a number may be a result, and how near that comes. */
interface Match {
  readonly result: StatedNumber;
  /** The number that says when, or which level. */
  readonly given?: StatedNumber;
  readonly keys: ParsedClaim;
  readonly system: System;
  readonly scenario: Scenario;
  readonly holds: boolean;
  /** Set if the words alone say that it is this, so that a miss counts too. */
  readonly isSaid: boolean;
}

/** Most numbers are no such result, so the look at a solution must be cheap. */
const WORK = 3e6;
const MOST_VARIABLES = 12;
/** A miss is taken for a wrong result only this near. Further off it is more likely about something else. */
const NEAR = 1.5;

/** A solution, and the numbers of a sentence and the one before it as its times and its levels. */
class Passage {
  readonly #system: System;
  readonly #scenario: Scenario;
  readonly #problem: Problem;
  readonly #sentence: SentenceText;
  readonly #times: StatedNumber[];
  readonly #levels: StatedNumber[];
  /** The variables that the sentences name. */
  readonly #named: string[];

  constructor(
    { system, scenario }: Pick<Reading, "system" | "scenario">,
    problem: Problem,
    sentences: readonly SentenceText[],
    numbers: readonly StatedNumber[],
  ) {
    [this.#system, this.#scenario, this.#problem] = [system, scenario, problem];
    this.#sentence = sentences.at(-1)!;
    const inputs = new Set(
      [...scenario.parameters.values(), ...scenario.initial.values()].flatMap(({ nodes }) => nodes),
    );
    const open = numbers.filter(({ node, name = "" }) =>
      !inputs.has(node) && !system.parameters.includes(name) && !/^(?:h|Deltat)$/.test(name)
    );
    this.#times = open.filter((one) => isTime(one, system) && one.number.value > problem.start);
    this.#levels = open.filter((one) =>
      !isTime(one, system) && (one.name === undefined || system.variables.includes(one.name))
    );
    const names = sentences.flatMap(({ items }) => items.filter(isFormula).flatMap(namesOfNode));
    this.#named = system.variables.filter((one) =>
      names.some((name) => looks(name) === looks(one))
    );
  }

  #valueAt(variable: string, t: number): number {
    const { model, start } = this.#problem;
    const time = Math.max(start, model.isDiscrete ? Math.floor(t) : t);
    return new Observable(this.#problem, named(variable), undefined, true).trueValue(time).value;
  }

  /** Whether a function of time passes zero at a printed time, or at least not far from it. */
  #passes(time: StatedNumber, gap: (t: number) => number): { holds: boolean; isNear: boolean } {
    const [{ value }, { start }] = [time.number, this.#problem];
    const changes = (times: number[]): boolean => new Set(times.map((t) => gap(t) > 0)).size > 1;
    const unit = lastUnitOf(time.number);
    const around = [1 / NEAR, 1, NEAR].map((share) => start + share * (value - start));
    return { holds: changes([value - unit, value + unit]), isNear: changes(around) };
  }

  /** What a variable may be said to do at a time, with whether the words say so. */
  *#events(of: string): Generator<[ParsedClaim, (t: number) => number, boolean, StatedNumber?]> {
    const { variables } = this.#system;
    const gapTo = (level: number) => (t: number): number => this.#valueAt(of, t) - level;
    const start = this.#problem.valueOf(of);
    const words = wordsOf(this.#sentence);
    for (const level of this.#levels.filter(({ name = of }) => name === of)) {
      const { text, value } = level.number;
      const share = text.endsWith("%") && [value, 1 - value, 1 + value];
      for (const factor of share || []) {
        yield [{ factor: Number(factor.toPrecision(12)) }, gapTo(factor * start), false, level];
      }
      if (!share) yield [{ reaches: text }, gapTo(value), this.#levels.length === 1, level];
    }
    for (const [concept, factor] of [["doubling", 2], ["halving", 0.5]] as const) {
      if (says(words, concept)) yield [{ factor }, gapTo(factor * start), true];
    }
    yield [{ reaches: 0 }, gapTo(0), false];
    for (const other of variables.slice(variables.indexOf(of) + 1, MOST_VARIABLES)) {
      const isSaid = this.#levels.length === 0 && String(this.#named) === String([of, other]) &&
        this.#times.every((time) => digitsOf(time) >= 3);
      const gap = (t: number): number => this.#valueAt(of, t) - this.#valueAt(other, t);
      if (isSaid || variables.length <= 3) yield [{ reaches: other }, gap, isSaid];
    }
  }

  *#matchesAt(time: StatedNumber, of: string): Generator<Match> {
    const [system, scenario, sentence] = [this.#system, this.#scenario, this.#sentence];
    const isMeant = (result: StatedNumber, given?: StatedNumber): boolean =>
      this.#times.length === 1 && digitsOf(result) >= 2 &&
      (this.#named.includes(of) ||
        (system.variables.length === 1 && digitsOf(result) >= (given ? 3 : 2)));
    for (const [keys, gap, isWorded, given] of time.sentence === sentence ? this.#events(of) : []) {
      const { holds, isNear } = this.#passes(time, gap);
      const isSaid = isWorded && isNear && isMeant(time, given);
      const claim = { quantity: "event-time", of, ...keys } as const;
      yield { result: time, given, keys: claim, system, scenario, holds, isSaid };
    }
    const value = this.#valueAt(of, time.number.value);
    const levels = this.#levels.filter((one) => one.sentence === sentence);
    for (const result of levels.filter(({ name = of }) => name === of)) {
      const ratio = result.number.value / value;
      const isSaid = ratio < NEAR && ratio > 1 / NEAR && isMeant(result, time) &&
        (levels.length === 1 || result.name === of);
      const holds = Math.abs(result.number.value - value) < lastUnitOf(result.number);
      const keys = { quantity: "state", of, t: time.number.text } as const;
      yield { result, given: time, keys, system, scenario, holds, isSaid };
    }
  }

  matches(): Match[] {
    const { meter } = this.#problem;
    meter.limit = meter.spent + WORK;
    return this.#times.flatMap((time) => {
      try {
        return this.#system.variables.slice(0, MOST_VARIABLES)
          .flatMap((of) => [...this.#matchesAt(time, of)]);
      } catch (error) {
        if (!(error instanceof NoValue || error instanceof Undetermined)) reasonFor(error);
        return [];
      }
    });
  }
}

/** Whether a number has a unit of time, or a name such as t, `t_1` or `t^*`. */
function isTime({ name, hasTimeUnit }: StatedNumber, { variables, time }: System): boolean {
  if (name !== undefined && variables.includes(name)) return false;
  return hasTimeUnit || (name !== undefined && [time, "t"].includes(name.replace(/[_^].*/, "")));
}

function matchesIn(
  sentences: readonly SentenceText[],
  numbers: readonly StatedNumber[],
  systems: readonly System[],
  paper: DocumentIndex,
): Match[] {
  const place = sentences.at(-1)!.said(numbers.at(-1)!.node);
  return systemsFor(place, systems, paper, true, 2).flatMap((system) => {
    if (!numbers.some((one) => isTime(one, system))) return [];
    const complete = scenariosOf(system, place, paper).filter(({ parameters, initial }) =>
      parameters.size === system.parameters.length && initial.size === system.variables.length
    );
    return complete.slice(0, 3).flatMap((scenario) => {
      try {
        const { problem } = baseOf({ system, scenario }, paper);
        return new Passage({ system, scenario }, problem, sentences, numbers).matches();
      } catch (error) {
        reasonFor(error);
        return [];
      }
    });
  });
}

/** A match as it stands, and with each scheme and step that the text names. */
function readingsOfMatch(
  { result, keys, system, scenario }: Match,
  paper: DocumentIndex,
): Reading[] {
  // Where a paper names schemes, any of them may have given the number.
  const lacksMethod = !system.equations[0].isRecurrence && paper.schemes.length > 0;
  const statement = { ...resultOf(result), lacksMethod };
  const steps = statedNear(paper.valuesOf.of("h"), system, statement, 2);
  const methods = statedNear(paper.schemes, system, statement, 2).flatMap(({ value: scheme }) =>
    steps.map(({ value: step }) => ({ scheme, step }))
  );
  return [{}, ...methods].map((method) =>
    readingOf(statement, system, scenario, { ...keys, ...method }, paper)
  );
}

/** The readings of the times and the values that a paper's prose states, and that `others` do not cover. */
export function eventReadings(
  systems: readonly System[],
  others: readonly Reading[],
  paper: DocumentIndex,
): Reading[] {
  const taken = new Set(others.flatMap(({ entries = [] }) => entries));
  const readings: Reading[] = [];
  paper.sentences.forEach((sentence, k) => {
    const own = numbersIn(sentence);
    if (own.every(({ node }) => taken.has(node))) return;
    const before = paper.sentences[k - 1];
    const isJoined = before &&
      before.said(before.items[0]).paragraph === sentence.said(own[0].node).paragraph;
    const numbers = [...isJoined ? numbersIn(before) : [], ...own];
    const all = matchesIn(isJoined ? [before, sentence] : [sentence], numbers, systems, paper);
    // Among many things that a number might be, only many digits show that it is one.
    const needed = 1.5 + Math.log10(all.length / Math.max(1, own.length));
    let open = all.filter((one) =>
      one.isSaid || (one.holds && digitsOf(one.result) >= Math.max(3, needed))
    );
    // A round number beside a result is what that was computed from.
    const isOpen = ({ result, given }: Match): boolean =>
      !taken.has(result.node) && !(given && taken.has(given.node) && digitsOf(result) < 3);
    while ((open = open.filter(isOpen)).length > 0) {
      // Of a time and a value that go together, the one with more digits was computed from the other.
      const first = least(open, (one) => -100 * Number(one.holds) - digitsOf(one.result));
      const rivals = open.filter(({ result }) => result.node === first.result.node)
        .sort((a, b) => Number(b.holds) - Number(a.holds));
      const reading = chooseReading(rivals.flatMap((one) => readingsOfMatch(one, paper)), paper);
      taken.add(first.result.node);
      if (!isReading(reading) || !(first.isSaid || reading.fit.held > 0)) continue;
      readings.push(reading);
      if (first.given) taken.add(first.given.node);
    }
  });
  return readings;
}
