// Ways to read a result, and the choice among them by computing.
import { historyOf } from "../models/history.ts";
import { smallestEdit } from "../../studies/formulas/mend.ts";
import { writtenIn } from "../../studies/formulas/trials.ts";
import { EQUATION_NUMBER } from "../../expressions/latex.ts";
import { holds } from "../../explanations/evidence.ts";
import type { Node } from "../../expressions/tree/node.ts";
import { cached, oncePer } from "../../numerics/memo.ts";
import { StudyError } from "../../studies/issues.ts";
import { type Outcome, roughly } from "../../studies/outcome.ts";
import { prepare, type Prepared, withClaims } from "../../studies/prepare.ts";
import { horizonOf } from "../../studies/quantities/arguments.ts";
import type { Claim, Study } from "../../studies/study.ts";
import { outcomesOf } from "../../studies/verify.ts";
import type { Skipped } from "../blocks.ts";
import type {
  Definition,
  ResultCandidate,
  SourceContext,
  Table,
  Value,
} from "../statements/statement.ts";
import { atAnyValues, type DocumentIndex } from "../scopes/document_index.ts";
import { printedScheme } from "../models/printed_scheme.ts";
import { reasonFor, REASONS } from "../drafts/reasons.ts";
import { keyOfScenario, type Scenario, startOf } from "../models/scenarios.ts";
import type { System } from "../models/systems.ts";

/** One way to read a result: a claim on a system, at some values. */
export interface Reading {
  readonly said: ResultCandidate | Table;
  readonly system: System;
  readonly scenario: Scenario;
  readonly claim: Claim;
  /** What was printed, in the claim's order. */
  readonly entries?: readonly Node[];
  /** The keys of the claim that were taken from the text around it. */
  readonly inferred: readonly string[];
  /** Those of them that a caption gives, which leaves no doubt. */
  readonly captioned?: readonly string[];
  /** The definitions of the claim's `let`. */
  readonly abbreviations?: readonly Definition[];
  /** Set if only computing can tell that it is such a statement: it counts if it holds, or if a slip explains it. */
  readonly isTentative?: boolean;
  /** For each entry, the result that it is part of, if the claim has several. */
  readonly wholes?: readonly unknown[];
  /** What had to be assumed in order to read it. */
  readonly doubt?: string;
  /** Set if computing has shown what it is, by itself or by its siblings. */
  readonly isRecognized?: boolean;
  /** What a table prints beside, and was left out. */
  readonly left?: readonly Skipped[];
}

/** The steps of one claim's runs, and all its work. A thesis may print a hundred such tables. */
export const MAX_STEPS = 5e7;
const MAX_WORK = 1.5e8;
const MAX_TRIED = 80;
/** Readings are told apart by their short runs alone. */
const SHORT_RUN = 2e4;

const CITED = new RegExp(String.raw`\((${EQUATION_NUMBER})\)`, "g");

const textsOf = (values: ReadonlyMap<string, Value>): Record<string, string> =>
  Object.fromEntries([...values].map(([name, { value }]) => [name, value]));

/** A system as a study at some values, without claims. */
export function studyOfSystem(
  system: System,
  scenario: Scenario,
  paper: DocumentIndex,
): Study {
  const { parameters, initial } = scenario;
  if (system.variables.length === 0) return { model: system.model, decimal: paper.decimal };
  const history = historyOf(system, scenario, paper);
  const [start, scheme] = [startOf(system, paper), printedScheme(system, paper)];
  return {
    model: system.model,
    parameters: {
      ...atAnyValues(system.parameters),
      ...textsOf(parameters),
    },
    initial: textsOf(initial),
    ...Object.keys(history).length > 0 && { history },
    ...start !== "0" && { start },
    decimal: paper.decimal,
    ...scheme && { schemes: { printed: scheme } },
  };
}

/** The systems that a statement may be about, the likeliest first. */
export function systemsFor(
  said: SourceContext,
  systems: readonly System[],
  paper: DocumentIndex,
  isRun: boolean,
  most = 3,
): System[] {
  const at = systems.findLastIndex(({ from }) => from < said.at);
  const near = [
    ...systems.slice(Math.max(0, at - 40), at + 1).reverse(),
    ...systems.slice(at + 1, at + 4),
  ];
  const cited = [...said.sentence.matchAll(CITED)].map(([, number]) => number);
  const rank = (system: System): number => {
    // A formula needs no values.
    const lacks = !(said as ResultCandidate).isSymbolic &&
      system.parameters.filter((name) => paper.valuesOf.of(name).length === 0).length > 0;
    const isStarted = paper.valuesOf.of(system.variables[0]).some(({ at, time }) =>
      time && at > system.from - 1 && at < system.to + 6
    );
    const isCited = system.equations.some(({ numbers }) =>
      numbers.some((number) => cited.includes(number))
    );
    return isCited && system.variables.length > 1
      ? -1
      : Number(lacks) + (isRun ? Number(!isStarted) / 2 : 2 * Number(system.variables.length < 2)) +
        Number(system.from > said.at) / 4 +
        Number(!system.equations[0].isDisplayed && !isStarted) / 4;
  };
  return near.map((system, k) => ({ system, score: rank(system) + k / 100 })).sort((a, b) =>
    a.score - b.score
  ).slice(0, most).map(({ system }) => system);
}

/** How well a reading does: the digits of the numbers that hold, and whether any fail. */
export interface Fit {
  readonly digits: number;
  readonly held: number;
  readonly failed: number;
  /** Whether one edit mends each formula that fails, and nothing else does. */
  readonly isMendable: () => boolean;
}

export type Tried = Reading & { readonly fit: Fit };

const preparedOf = oncePer((_: System) => new Map<string, Prepared>());

/** A system at some values, ready for claims. Equilibria and runs are found once for all that are tried. */
export function baseOf(
  { system, scenario }: Pick<Reading, "system" | "scenario">,
  paper: DocumentIndex,
): Prepared {
  const kept = preparedOf(system);
  if (kept.size > 40) kept.delete(kept.keys().next().value!);
  const base = cached(
    kept,
    keyOfScenario(scenario),
    () => prepare(studyOfSystem(system, scenario, paper), { maxSteps: MAX_STEPS }),
  );
  base.problem.meter.limit = base.problem.meter.spent + MAX_WORK;
  return base;
}

export const prepareReading = (reading: Reading, paper: DocumentIndex): Prepared =>
  withClaims(baseOf(reading, paper), [reading.claim]);

/** A reading without the keys from the text that its table's own labels overrule. */
function dropRedundantKeys(reading: Reading, paper: DocumentIndex): Reading {
  const idsOf = (one: Reading): string | undefined => {
    try {
      return prepareReading(one, paper).items.map(({ id }) => id).join();
    } catch (error) {
      if (!(error instanceof StudyError)) throw error;
    }
  };
  const ids = reading.claim.table ? idsOf(reading) : undefined;
  return reading.inferred.filter((key) => ids && key !== "quantity").reduce((sofar, key) => {
    const other = {
      ...sofar,
      claim: { ...sofar.claim, [key]: undefined },
      inferred: sofar.inferred.filter((one) => one !== key),
    };
    return idsOf(other) === ids ? other : sofar;
  }, reading);
}

/** Whether an outcome says anything of a reading. The initial value holds under any. */
export const isInformative = ({ item: { args, problem } }: Outcome): boolean =>
  args.t !== problem.start;

function trialOf(prepared: Prepared): Fit {
  const short = prepared.items.filter(({ args, problem }) =>
    !args.scheme || !((horizonOf(args)! - problem.start) / args.step! > SHORT_RUN)
  );
  const outcomes = outcomesOf({ ...prepared, items: short.slice(0, 200).map(roughly) })
    .filter((outcome) => isInformative(outcome) && !outcome.item.unverifiable);
  const held = outcomes.filter(holds);
  const digits = held.reduce(
    (total, { item: { printed } }) =>
      total +
      (printed.kind !== "number"
        ? 0
        : printed.formula
        ? 3 * Number(printed.text !== "0")
        : printed.digits.length),
    0,
  );
  const failed = outcomes.filter((outcome) => !holds(outcome));
  const isMendable = (): boolean =>
    failed.length < 3 &&
    failed.every(({ item, isMiss }) => isMiss && writtenIn(item) && smallestEdit(item));
  return { digits, held: held.length, failed: failed.length, isMendable };
}

/**
 * The likeliest reading that can be computed, unless a later one does plainly better: three digits
 * that hold are seldom chance. Gives the reason if there is none.
 */
export function bestReading(
  readings: Iterable<Reading>,
  paper: DocumentIndex,
): Tried | string {
  let best: { reading: Reading; trial: Fit } | undefined;
  let reason: string | undefined;
  const seen = new Set<string>();
  const faults = new Set<string>();
  for (const reading of readings) {
    // No key from the text mends a fault in the table itself.
    const place = `${reading.system.from} ${reading.claim.quantity}`;
    if (faults.has(place)) continue;
    try {
      const prepared = prepareReading(reading, paper);
      const key = [
        place,
        keyOfScenario(reading.scenario),
        JSON.stringify([reading.claim.printed, reading.claim.classes]),
        ...prepared.items.map(({ id }) => id),
      ].join();
      if (seen.has(key)) continue;
      // What a caption says is not given up for a better fit.
      if (
        best?.reading.captioned?.some((name) =>
          best!.reading.claim[name as "step"] && !reading.claim[name as "step"]
        )
      ) continue;
      const trial = trialOf(prepared);
      // Every scenario lacks the same values, and to try others in their place is slow.
      const { system, scenario } = reading;
      const isLacking = scenario.parameters.size < system.parameters.length;
      if (isLacking && trial.held === 0 && reading.inferred.length === 0) faults.add(place);
      const needed = reading.system === best?.reading.system ? 2 : 3;
      const isMended = (): boolean =>
        reading.claim.symbolic === true && trial.digits >= best!.trial.digits &&
        !best!.trial.isMendable() && trial.isMendable();
      if (
        !best || (trial.digits >= best.trial.digits + needed && trial.held > trial.failed) ||
        isMended()
      ) {
        best = { reading, trial };
      }
      if (
        (best.trial.held > 0 && best.trial.failed <= best.trial.held / 10) ||
        seen.add(key).size >= MAX_TRIED
      ) break;
    } catch (error) {
      const own = reasonFor(error);
      if (
        error instanceof StudyError &&
        error.issues.some(({ message }) =>
          /^(?:unknown|cannot read|the table|this row|this claim|no initial)/.test(message)
        )
      ) faults.add(place);
      reason ??= own;
    }
  }
  return best
    ? { ...dropRedundantKeys(best.reading, paper), fit: best.trial }
    : reason ?? REASONS.noSystem;
}
