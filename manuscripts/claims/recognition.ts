// What a number is, where no word says so: the one thing of the model that it and its siblings match beyond chance.
import { allEquilibria } from "../../analysis/equilibria.ts";
import { declaredName } from "../../expressions/names.ts";
import { rightSideJacobian } from "../../models/discrete.ts";
import { eigenvalues } from "../../numerics/eigenvalues.ts";
import { NoValue, Undetermined } from "../../numerics/estimate.ts";
import { cached, oncePer } from "../../numerics/memo.ts";
import { least } from "../../numerics/vectors.ts";
import { compute, isEstimate, roughly } from "../../studies/outcome.ts";
import { type Prepared, withClaims } from "../../studies/prepare.ts";
import type { ParsedClaim } from "../../studies/parsed_study.ts";
import { digitsIn, lastUnitOf, numberIn } from "../statements/amounts.ts";
import type { NumberNode, ResultCandidate } from "../statements/statement.ts";
import { says } from "../statements/words.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import { baseOf, type Reading } from "./readings.ts";
import { reasonFor } from "../reasons.ts";
import { chooseReading, isReading } from "./search.ts";
import { ScopeChoices, systemsFor } from "./system_choice.ts";
import {
  endAfterPeak,
  finalSizes,
  infectedOf,
  readingOf,
  readingsOfResult,
} from "./result_readings.ts";
import { type Scenario, scenariosOf, statedNear } from "../models/scenarios.ts";
import type { System } from "../models/systems.ts";

/** Something that a model gives. */
interface Offer {
  readonly keys: ParsedClaim;
  readonly value: number;
  readonly isTime?: boolean;
}

/** A match names a number if chance would give it less than once in a thousand such searches. */
const CONVINCING = 3;
/** The numbers of a paper spread over about three powers of ten. */
const SPREAD = 3 * Math.LN10;

/** Most numbers are none of what is offered, so each offer must be cheap. */
const OFFER_WORK = 2e6;

const offered = oncePer((_: Prepared) => new Map<string, Offer[]>());

function valuesOf(base: Prepared, all: readonly ParsedClaim[]): Offer[] {
  return all.flatMap((keys) =>
    cached(offered(base), JSON.stringify(keys), () => {
      const { meter } = base.problem;
      meter.limit = meter.spent + OFFER_WORK;
      try {
        const printed = keys.quantity === "peak" ? { value: "1", t: "1" } : "1";
        return withClaims(base, [{ ...keys, printed }]).items.flatMap((item) => {
          const result = compute(roughly(item));
          return isEstimate(result)
            ? [{ keys, value: result.value, isTime: item.args.wantsTime }]
            : [];
        });
      } catch (error) {
        reasonFor(error);
        return [];
      }
    })
  );
}

/** The equilibria, by their names where the model is an epidemic's. */
function placesOf({ problem }: Prepared, { model }: System): ParsedClaim["at"][] {
  return model.infections
    ? ["disease-free", "endemic"]
    : allEquilibria(problem).slice(0, 4).map(({ point }) =>
      [...point].map((entry) => entry.toPrecision(6))
    );
}

/** Peaks, and the final sizes of an outbreak that ends. */
function runOffers(
  base: Prepared,
  system: System,
  scenario: Scenario,
  isEndemic: boolean,
): Offer[] {
  base.problem.meter.limit = base.problem.meter.spent + OFFER_WORK;
  try {
    return valuesOf(base, [
      ...infectedOf(system).map((
        of,
      ) => ({ quantity: "peak", of, until: endAfterPeak(base, of) } as const)),
      ...isEndemic
        ? []
        : finalSizes(system, scenario).map((of) => ({ quantity: "limit", of } as const)),
    ]);
  } catch (error) {
    reasonFor(error);
    return [];
  }
}

function offersOf(
  system: System,
  scenario: Scenario,
  result: ResultCandidate,
  paper: DocumentIndex,
): Offer[] {
  const { variables, parameters, model } = system;
  if (scenario.parameters.size < parameters.length) return [];
  try {
    const base = baseOf({ system, scenario }, paper);
    const places = cached(
      base.problem.once("places", () => new Map<System, ParsedClaim["at"][]>()),
      system,
      () => variables.length > 1 ? placesOf(base, system) : [],
    );
    const points = places.map((at) =>
      valuesOf(base, variables.map((of) => ({ quantity: "equilibrium", at, of })))
    );
    const spectra = cached(
      offered(base),
      "spectra",
      () =>
        points.filter(({ length }) => length === variables.length).flatMap((point) =>
          eigenvalues(
            rightSideJacobian(base.problem, Float64Array.from(point, ({ value }) => value)),
          ).filter(
            ({ im }) => im === 0,
          )
            .map(({ re }): Offer => ({
              keys: { quantity: "eigenvalues", at: point[0].keys.at },
              value: re,
            }))
        ),
    );

    const runs = cached(
      offered(base),
      "runs",
      () =>
        model.infections && scenario.initial.size === variables.length
          ? runOffers(base, system, scenario, points[1].length > 0)
          : [],
    );
    const schemes = says(result.sentence, "step", "stable", "stability") ||
        /^(?:h|Deltat)/.test(result.name ?? "")
      ? statedNear(paper.schemes, system, result, 1)
      : [];
    // An index is to some parameter, so its row names one if no word says what it is.
    const indexed = says(result.sentence, "sensitivity") ||
        result.names?.some((name) => declaredName(name, parameters))
      ? parameters
      : [];
    return [
      ...points.flat(),
      ...spectra,
      ...runs,
      ...valuesOf(base, [
        ...model.infections
          ? [
            { quantity: "r0" } as const,
            ...indexed.map((to) => ({ quantity: "sensitivity", to } as const)),
          ]
          : [],
        ...schemes.flatMap(({ value: scheme }) =>
          places.map((at) => ({ quantity: "critical-step", at, scheme } as const))
        ),
        ...model.infections && says(result.sentence, "threshold")
          ? parameters.map((of) => ({ quantity: "threshold", of, at: "disease-free" } as const))
          : [],
      ]),
    ];
  } catch (error) {
    if (!(error instanceof NoValue || error instanceof Undetermined)) reasonFor(error);
    return [];
  }
}

/** How unlikely it is, as a power of ten, that a printed number is this near a value by chance. */
function evidenceOf(printed: NumberNode, other: number): number {
  const { text, value } = printed;
  const digits = digitsIn(
    text.includes(".") || text.includes(",") ? text : text.replace(/0+$/, ""),
  );
  const unit = lastUnitOf(printed);
  return value !== 0 && Math.abs(value - other) < unit
    ? Math.log10(SPREAD * Math.abs(value) / unit / 2) - (digitsIn(text) - digits)
    : 0;
}

const namesOf = oncePer(({ variables, parameters }: System) => [...variables, ...parameters]);
const bothKindsOf = oncePer(({ keys, isTime }: Offer) =>
  [keys, { quantity: keys.quantity, at: keys.at }].map((kind) => JSON.stringify([kind, isTime]))
);

/** An offer as its siblings would share it: a row's own name stands for the variable or parameter. */
function kindsOf(offer: Offer, { names = [] }: ResultCandidate, system: System): string[] {
  const subject = String(offer.keys.of ?? offer.keys.to);
  const isOwn = names.some((name) => declaredName(name, namesOf(system)) === subject);
  return bothKindsOf(offer).slice(0, isOwn ? 2 : 1);
}

/** A row that states no value where others do is a case whose values stand elsewhere. */
const statesValue = ({ given = [] }: ResultCandidate, { parameters, initial }: Scenario): boolean =>
  [...parameters.values(), ...initial.values()].some((value) => given.includes(value));

/** The readings of numbers that are all one kind of thing, if they match one. A number alone is its own sibling. */
export function recognized(
  siblings: readonly ResultCandidate[],
  systems: readonly System[],
  paper: DocumentIndex,
): Reading[] {
  if (
    siblings.reduce((total, { entries }) => total + digitsIn(numberIn(entries[0])!.text), 0) < 4
  ) return [];
  const found = systemsFor(siblings[0], systems, paper, false, 2).flatMap((system) =>
    siblings.flatMap((result) =>
      scenariosOf(system, result, paper).slice(0, 3).flatMap((scenario, rank) =>
        offersOf(system, scenario, result, paper).flatMap((offer) =>
          kindsOf(offer, result, system).map((kind) => ({
            kind: `${system.from} ${rank} ${kind}`,
            evidence: evidenceOf(numberIn(result.entries[0])!, offer.value),
            result,
            system,
            scenario,
            offer,
          }))
        )
      )
    )
  );
  const kinds = [...Map.groupBy(found, ({ kind }) => kind).values()].map((all) => {
    const each = [...Map.groupBy(all, ({ result }) => result).values()].map((own) =>
      least(own, ({ evidence }) => -evidence)
    );
    // The same number again is no more evidence.
    const held = [
      ...Map.groupBy(each.filter(({ evidence }) => evidence > 0), ({ offer }) => offer.value)
        .values(),
    ];
    return {
      each,
      evidence: held.flat().length >= siblings.length / 2
        ? held.reduce((total, [one]) => total + one.evidence, 0)
        : 0,
    };
  });
  const best = least(kinds, ({ evidence }) => -evidence);
  if (
    !best || best.evidence - Math.log10(
            new Set(found.map(({ offer }) => offer.value.toPrecision(8))).size / siblings.length,
          ) < CONVINCING
  ) return [];
  // One value for every row shows that what tells the rows apart was not read.
  const isUniform = new Set(best.each.map(({ offer }) => offer.value)).size === 1;
  const isUnstated = (result: ResultCandidate, scenario: Scenario): boolean =>
    !statesValue(result, scenario) &&
    best.each.some((one) => statesValue(one.result, one.scenario));
  const isFew = best.each.filter(({ evidence }) => evidence > 0).length < 2 / 3 * siblings.length;
  return best.each.filter(({ evidence }) => evidence > 0 || !isUniform).map((
    { result, system, scenario, offer },
  ) => ({
    ...readingOf(
      { ...result, claim: undefined, timeAt: offer.isTime ? 0 : undefined },
      system,
      scenario,
      offer.keys,
      paper,
    ),
    statement: result,
    doubt: isFew || isUnstated(result, scenario) || digitsIn(numberIn(result.entries[0])!.text) < 3
      ? { code: "like-neighbours" }
      : undefined,
    isRecognized: true,
  }));
}

/** An unnamed point as an equilibrium, or an unnamed matrix as the Jacobian, if most of its entries hold. */
export function recognizedWhole(
  result: ResultCandidate,
  systems: readonly System[],
  paper: DocumentIndex,
): Reading | undefined {
  const { shape, entries, isSymbolic, nearPoint } = result;
  const suited = systems.filter(({ variables: { length }, to }) =>
    entries.length === (shape === "matrix" ? length ** 2 : length) &&
    (!isSymbolic || to < result.at)
  );
  const hints: ParsedClaim[] = shape === "point"
    ? [{ quantity: "equilibrium" }]
    : (isSymbolic ? [nearPoint] : [nearPoint, "disease-free", "endemic"])
      .map((at) => ({ quantity: "jacobian", at }));
  const best = chooseReading(
    hints.values().flatMap((claim) =>
      readingsOfResult({ ...result, claim }, suited, paper, new ScopeChoices())
    ).take(8),
    paper,
  );
  if (!isReading(best)) return undefined;
  const { digits, held, failed } = best.fit;
  return digits >= CONVINCING + 2 + failed * (isSymbolic ? 3 : 1) &&
      held > failed * (shape === "matrix" ? 3 : 1)
    ? { ...best, statement: result, isRecognized: true }
    : undefined;
}
