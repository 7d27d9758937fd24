import { writtenIn } from "../../studies/formulas/trials.ts";
import { QUANTITIES } from "../../studies/quantities/list.ts";
import { abbreviationReadings } from "../claims/abbreviations.ts";
import { fails, holds } from "../../explanations/evidence.ts";
import { explain, SEARCH_BUDGET } from "../../explanations/explain.ts";
import { groupBy } from "../../numerics/group_by.ts";
import type { Outcome } from "../../studies/outcome.ts";
import { prepare, type Prepared, withClaims } from "../../studies/prepare.ts";
import type { Study } from "../../studies/study.ts";
import { outcomesOf, resultOf } from "../../studies/verify.ts";
import { NO_RESULTS, skipped } from "../blocks.ts";
import type { Value } from "../statements/statement.ts";
import { Corroboration } from "../verdicts/corroboration.ts";
import { withFittedInput } from "../verdicts/fitted_inputs.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import { baseOf, type Reading, studyOfSystem } from "../claims/readings.ts";
import { reasonFor } from "./reasons.ts";
import { Resolver } from "../scopes/resolver.ts";
import { type Scenario, scenariosOf } from "../models/scenarios.ts";
import { type Source, sourcesOf } from "./printed_places.ts";
import type { System } from "../models/systems.ts";
import type { StudyResult } from "../../studies/check.ts";

/** A printed value with what was computed for it, and what would have to be assumed before it could accuse. */
export interface Judged extends Source {
  readonly outcome: Outcome;
  readonly doubt?: string;
  readonly isChecked: boolean;
}

/** A study that was drafted from a manuscript, with where its parts stand. */
export interface Draft {
  readonly study: Study;
  readonly system: System;
  readonly scenario: Scenario;
  readonly readings: readonly Reading[];
  /** The study as it was judged in drafting, with what was computed for it. */
  readonly prepared?: Prepared;
  /** For each reading: its values, and whether each got a verdict. */
  readonly values: readonly (readonly Judged[])[];
}

/** The values of one scenario that differ from another's. */
function changes(
  own: ReadonlyMap<string, Value>,
  base: ReadonlyMap<string, Value>,
): Record<string, string> | undefined {
  const changed = [...own].filter(([name, { value }]) => base.get(name)?.value !== value);
  return changed.length > 0
    ? Object.fromEntries(changed.map(([name, { value }]) => [name, value]))
    : undefined;
}

/** A closed form that follows a system and solves it. One that does not is reported. */
function closedFormOf(study: Study, system: System, paper: DocumentIndex): Study["model"]["exact"] {
  const [variable, ...others] = system.variables;
  const next = paper.equations.find(({ at }) => at > system.to)?.at ?? Infinity;
  const found = others.length === 0 &&
    paper.formulasOf.of(variable).find(({ at, formals }) =>
      at > system.to && at < next && String(formals) === system.time
    );
  if (!found) return undefined;
  try {
    const exact = { [variable]: new Resolver(system.meanings).text(found.node) };
    prepare({ ...study, model: { ...study.model, exact } });
    return exact;
  } catch (error) {
    paper.skipped.push(
      skipped(found, found.text, `It was not used as the solution. ${reasonFor(error)}`),
    );
  }
}

/** The work that goes into the causes of misses which are in doubt anyway. */
const FIRST_LOOK = SEARCH_BUDGET / 10;

/** By claim: what its misses would have to assume. They may be our misreading, and then accuse nobody. */
function doubtsOf(
  prepared: Prepared,
  outcomes: readonly Outcome[],
  readings: readonly Reading[],
  paper: DocumentIndex,
  budget = FIRST_LOOK,
): Map<number, string | undefined> {
  const doubts = new Map<number, string | undefined>();
  let result: StudyResult | undefined;
  const explained = (): StudyResult =>
    result ??= explain(prepared, outcomes, resultOf(prepared, outcomes), budget);
  const witnesses = new Corroboration(outcomes, explained, readings, paper);
  outcomes.forEach((outcome) => {
    const { claim } = outcome.item;
    if (fails(outcome) && !doubts.get(claim)) {
      doubts.set(claim, witnesses.doubtAbout(outcome));
    }
  });
  // Nobody is accused before the whole search has failed to find an innocent cause.
  return result?.searchRanOut && budget < SEARCH_BUDGET && [...doubts.values()].includes(undefined)
    ? doubtsOf(prepared, outcomes, readings, paper, SEARCH_BUDGET)
    : doubts;
}

/** The values beside a system of which nothing is claimed, or none if a study could not hold them. */
function usableScenario(system: System, paper: DocumentIndex): Scenario {
  const [scenario] = scenariosOf(system, { ...system.equations[0], at: system.to + 4 }, paper);
  try {
    baseOf({ system, scenario }, paper);
    return scenario;
  } catch (error) {
    paper.skipped.push(
      skipped(
        system.equations[0],
        system.equations[0].text,
        `Its values were not read. ${reasonFor(error)}`,
      ),
    );
    return { parameters: new Map(), initial: new Map() };
  }
}

function assembledStudy(
  system: System,
  readings: readonly Reading[],
  id: string,
  paper: DocumentIndex,
  exact?: Study["model"]["exact"],
): Pick<Draft, "study" | "scenario"> {
  const [first] = system.equations;
  const scenario =
    (readings.find(({ claim }) => !claim.symbolic && !QUANTITIES[claim.quantity!]?.isAlgebra) ??
      readings[0])?.scenario ??
      usableScenario(system, paper);
  const claims = readings.map(({ claim, scenario: own }) => ({
    ...claim,
    parameters: changes(own.parameters, scenario.parameters),
    initial: changes(own.initial, scenario.initial),
  }));
  const { schemes, ...base } = studyOfSystem(system, scenario, paper);
  const needsInfections =
    claims.some(({ quantity, at }) =>
      /^(?:r0|sensitivity|next-generation|equation|derivative|identity)$/.test(quantity!) ||
      typeof at === "string"
    ) || /^[sS]/.test(system.variables[0] ?? "");
  const model = {
    ...base.model,
    exact,
    infections: needsInfections ? base.model.infections : undefined,
  };
  const taken = Object.entries(model.infections ?? {}).map(([name, term]) =>
    `${term} into ${name}`
  );
  const study: Study = {
    id,
    title: `${system.variables.length > 0 ? "The equations at" : "The arithmetic from"} ${
      first.file.replace(/.*[\\/]/, "")
    }:${first.line}`,
    notes: [
      ...taken.length > 0 && !system.hasGivenInfections
        ? [`New infections were taken to be ${taken.join("; ")}.`]
        : [],
      ...claims.length === 0 ? [NO_RESULTS] : [],
    ],
    ...base,
    model,
    schemes: claims.some(({ scheme }) => scheme === "printed") || claims.length === 0
      ? schemes
      : undefined,
    claims,
  };
  return { study, scenario };
}

/** The study of a system and its results. Throws a `StudyError` if they do not go together. */
export function draftOf(
  system: System,
  given: readonly Reading[],
  id: string,
  paper: DocumentIndex,
): Draft {
  if (given.length === 0) {
    return { ...assembledStudy(system, given, id, paper), system, readings: given, values: [] };
  }
  const exact = system.variables.length === 0
    ? undefined
    : closedFormOf(studyOfSystem(system, given[0].scenario, paper), system, paper);
  const judged = (
    readings: readonly Reading[],
  ): Omit<Draft, "values"> & { prepared: Prepared; outcomes: Outcome[] } => {
    const drafted = assembledStudy(system, readings, id, paper, exact);
    const { study, scenario } = drafted;
    // What was found while its results were read need not be found again.
    const isPlain = !exact && system.variables.length > 0 &&
      study.model.infections === system.model.infections;
    const prepared = isPlain
      ? withClaims(
        { ...baseOf({ system, scenario }, paper), id, study, maxSteps: Infinity },
        study.claims!,
      )
      : prepare(study, { maxSteps: Infinity });
    prepared.problem.meter.limit = Infinity;
    return { ...drafted, system, readings, prepared, outcomes: outcomesOf(prepared) };
  };
  const first = judged(given);
  const added = abbreviationReadings(given, first.outcomes);
  const whole = added.length > 0 ? judged([...given, ...added]) : first;
  // An abbreviation is worth a verdict if it is to blame, or if it is a coefficient.
  const kept = whole.readings.filter(({ isTentative, claim }, k) =>
    claim.quantity !== "abbreviation" ||
    whole.outcomes.some((one) =>
      one.item.claim === k && (one.isMiss || (!isTentative && holds(one)))
    )
  );
  const refitted = withFittedInput(
    kept,
    whole.outcomes.filter(({ item }) => item.claim < given.length),
    paper,
  );
  const { study, scenario, readings, prepared, outcomes } = refitted
    ? judged(refitted)
    : kept.length === whole.readings.length
    ? whole
    : kept.length === given.length
    ? first
    : judged(kept);
  const [doubts, byClaim] = [
    doubtsOf(prepared, outcomes, readings, paper),
    groupBy(outcomes, ({ item }) => item.claim),
  ];
  const values = readings.map((reading, k) => {
    const own = byClaim.get(k) ?? [];
    return sourcesOf(reading, own.map(({ item }) => item)).map((source, j) => ({
      ...source,
      outcome: own[j],
      doubt: fails(own[j]) ? doubts.get(k) : undefined,
      isChecked: own[j].verdict !== "unverifiable" &&
        !doubts.get(fails(own[j]) ? k : own[j].follows?.claim ?? -1),
    }));
  });
  const claims = study.claims!.map((claim, k) => ({
    ...claim,
    ...!readings[k].said.page && !claim.table &&
      values[k].some(({ place }) => place.line !== claim.line) &&
      writtenIn(values[k][0].outcome.item) &&
      {
        line: values[k].length > 1
          ? values[k].map(({ place }) => place.line)
          : values[k][0].place.line,
      },
    boxes: readings[k].said.page
      ? values[k].map(({ place: { page, box } }) => [page!, ...box!])
      : undefined,
    ...doubts.get(k) &&
      { assumed: doubts.get(k), general: writtenIn(values[k][0].outcome.item) && false },
  }));
  return { study: { ...study, claims }, system, scenario, readings, values, prepared };
}
