// "The map undergoes a flip bifurcation at r = 3": a parameter's value as a threshold of difference equations.
import { isNonNegative } from "../../analysis/equilibria.ts";
import { smoothEquilibria } from "../../analysis/listed_equilibria.ts";
import { computedValue } from "../../explanations/evidence.ts";
import { declaredName } from "../../expressions/names.ts";
import { NoValue, Undetermined } from "../../numerics/estimate.ts";
import { least } from "../../numerics/vectors.ts";
import { scenariosOf } from "../models/scenarios.ts";
import type { System } from "../models/systems.ts";
import { reasonFor } from "../reasons.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import { says } from "../statements/words.ts";
import { baseOf, type Reading } from "./readings.ts";
import { readingOf } from "./result_readings.ts";
import { chooseReading, isReading, type TriedReading } from "./search.ts";
import { digitsOf, numbersIn, resultOf, type StatedNumber, wordsOf } from "./stated_numbers.ts";
import { systemsFor } from "./system_choice.ts";

const MOST_POINTS = 3;

/** The parameter that a name such as r, `r_1` or `r^*` is a value of. */
const parameterOf = (name: string, { parameters }: System): string | undefined =>
  declaredName(name, parameters) ?? declaredName(name.replace(/[_^][^_^]*$/, ""), parameters);

/** A number as the threshold of each fixed point that its own value gives. */
function readingsOf(stated: StatedNumber, system: System, paper: DocumentIndex): Reading[] {
  const [result, of] = [resultOf(stated), parameterOf(stated.name ?? "", system)];
  const [given] = of ? scenariosOf(system, result, paper) : [];
  if (!given || system.parameters.some((name) => name !== of && !given.parameters.has(name))) {
    return [];
  }
  const value = { ...result, name: of!, node: stated.node, value: stated.number.text };
  const scenario = { ...given, parameters: new Map(given.parameters).set(of!, value) };
  try {
    const { problem } = baseOf({ system, scenario }, paper);
    const present = (point: Float64Array): number => point.filter((entry) => entry > 0).length;
    return smoothEquilibria(problem).filter(isNonNegative).map(({ point }) => point)
      .sort((a, b) => present(b) - present(a)).slice(0, MOST_POINTS).map((point) => {
        const at = Array.from(point, (entry) => Number(entry.toPrecision(6)));
        return readingOf(result, system, scenario, { quantity: "threshold", of, at }, paper);
      });
  } catch (error) {
    if (!(error instanceof NoValue || error instanceof Undetermined)) reasonFor(error);
    return [];
  }
}

/** The share of its size by which a reading misses. */
function missOf({ fit: { outcomes: [outcome] } }: TriedReading, { number }: StatedNumber): number {
  return outcome ? Math.abs(computedValue(outcome) / number.value - 1) : NaN;
}

/** The readings of the values at which a paper's prose says that a map bifurcates. */
export function bifurcationReadings(
  systems: readonly System[],
  others: readonly Reading[],
  paper: DocumentIndex,
): Reading[] {
  const maps = systems.filter(({ equations }) => equations[0].isRecurrence);
  if (maps.length === 0) return [];
  const taken = new Set(others.flatMap(({ entries = [] }) => entries));
  return paper.sentences.filter((one) =>
    says(wordsOf(one), "threshold", "doubling", "mapBifurcation")
  )
    .flatMap((sentence) => {
      const numbers = numbersIn(sentence).filter(({ node }) => !taken.has(node));
      const tried = numbers.flatMap((stated) => {
        const [system] = systemsFor(resultOf(stated), maps, paper, false, 1);
        const all = (system ? readingsOf(stated, system, paper) : [])
          .map((one) => chooseReading([one], paper)).filter(isReading)
          .map((reading) => ({ stated, reading, miss: missOf(reading, stated) }));
        return least(all.filter(({ miss }) => miss < 0.25), ({ miss }) => miss) ?? [];
      });
      // A round value beside a bifurcation, chosen for a simulation, would pass at its few digits.
      const held = tried.filter(({ reading, miss }) => reading.fit.held > 0 && miss < 2e-3);
      // If the sentence gives all its parameters, each is at its threshold, and the longest was computed.
      const longest = least(held.length > 0 ? held : tried, ({ stated }) => -digitsOf(stated));
      if (held.length > 0) {
        return held.filter(({ reading }) => reading.claim.of === longest.reading.claim.of)
          .map(({ reading }) => reading);
      }
      const isSaid = longest && digitsOf(longest.stated) >= 4 &&
        says(wordsOf(sentence), "mapBifurcation") && longest.reading.fit.held === 0;
      return isSaid ? longest.reading : [];
    });
}
