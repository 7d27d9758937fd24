import { doubtAboutKind } from "../models/history.ts";
import { doubtAboutArithmetic, doubtAboutFormula } from "./formula_doubts.ts";
import { computedValue, fails, holds } from "../../explanations/evidence.ts";
import { oncePer } from "../../numerics/memo.ts";
import type { Explanation, ExplanationKind, StudyResult } from "../../studies/check.ts";
import { compute, isEstimate, type Outcome, roughly } from "../../studies/outcome.ts";
import type { PrintedNumber } from "../../studies/printed/number.ts";
import { folded } from "../../studies/printed/vocabulary.ts";
import { horizonOf } from "../../studies/quantities/arguments.ts";
import { digitsIn } from "../statements/amounts.ts";
import type { ResultCandidate } from "../statements/statement.ts";
import { says } from "../statements/words.ts";
import type { Reading } from "../claims/readings.ts";
import { isInformative } from "../claims/search.ts";
import { explain, SEARCH_BUDGET } from "../../explanations/explain.ts";
import type { Prepared } from "../../studies/prepare.ts";
import { resultOf } from "../../studies/verify.ts";
import type { Assumption } from "../reasons.ts";
import { isModelSlip } from "../model_slips/places.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";

/** Causes that are as likely our doing as the paper's: another unit, rounded inputs, another scenario. */
const INNOCENT: readonly ExplanationKind[] = ["scale", "rounded-inputs", "rounded-steps"];
const SLIPS: readonly ExplanationKind[] = ["digit-slip", "sign"];

/** The doubt that is left where nothing else speaks against a reading. */
export const UNSUPPORTED =
  "that the equations and values were read rightly, which no other number bears out.";

const digitsOf = ({ item: { printed } }: Outcome): number =>
  printed.kind !== "number"
    ? 0
    : printed.formula
    ? 12 * Number(printed.value !== 0)
    : printed.digits.length;
const isRun = ({ item: { args } }: Outcome): boolean => horizonOf(args) !== undefined;

/** The keys of a claim that are our choice among several in the text. */
const guessedIn = ({ inferred, captioned = [] }: Reading): string[] =>
  inferred.filter((key) => !captioned.includes(key));

/** The parameters that a result hangs on. A run hangs on all, and so does a word. */
const inputsOf = oncePer((outcome: Outcome): string[] => {
  const { item, result } = outcome;
  const { parameters } = item.problem.model;
  if (isRun(outcome) || !isEstimate(result)) return [...parameters];
  return parameters.filter((name) => {
    const other = compute(roughly(item), {
      problem: item.problem.near(name, 1.01 * item.problem.valueOf(name) || 1e-3),
    });
    return !isEstimate(other) ||
      Math.abs(other.value - result.value) > 1e-7 * Math.abs(result.value);
  });
});

/** Whether inputs of so many digits or more, which may have been rounded, allow the printed number. */
function isWithinRounding(outcome: Outcome, { scenario }: Reading, digits: number): boolean {
  const { item, result } = outcome;
  if (!isEstimate(result) || item.printed.kind !== "number") return false;
  const shifts = [...scenario.parameters].map(([name, { value }]) => {
    const [, decimals] = digitsIn(value) >= digits && /^\d+[.,](\d+)$/.exec(value) || [];
    const other = decimals &&
      compute(roughly(item), {
        problem: item.problem.near(name, item.problem.valueOf(name) + 10 ** -decimals.length / 2),
      });
    return other && isEstimate(other) ? Math.abs(other.value - result.value) : 0;
  });
  return Math.abs(item.printed.value - result.value) <=
    shifts.reduce((total, shift) => total + shift, 0) + 10 ** item.printed.place / 2;
}

/** Decides whether our reading of a manuscript is sure enough to accuse it. */
export class Corroboration {
  readonly #outcomes: readonly Outcome[];
  readonly #readings: readonly Reading[];
  readonly #paper: DocumentIndex;
  /** The search for causes is dear, and most doubts are plain without it. */
  readonly #explained: () => StudyResult;

  constructor(
    outcomes: readonly Outcome[],
    explained: () => StudyResult,
    readings: readonly Reading[],
    paper: DocumentIndex,
  ) {
    this.#outcomes = outcomes;
    this.#explained = explained;
    this.#readings = readings;
    this.#paper = paper;
  }

  /** Whether many digits of a claim fit another scheme or step, which bears out the equations and values. */
  #isMixedUp(claim: number): boolean {
    const { checks } = this.#explained();
    return this.#outcomes.filter((outcome, k) =>
      outcome.item.claim === claim && digitsOf(outcome) >= 4 &&
      /^other-/.test(checks[k].explanations[0]?.kind ?? "")
    ).length >= 6;
  }

  /** What a miss would have to assume in order to accuse. Nothing if the reading is borne out. */
  doubtAbout(outcome: Outcome): Assumption | undefined {
    const reading = this.#readings[outcome.item.claim];
    if (isModelSlip(reading)) return undefined;
    const { statement, system, scenario } = reading;
    const values = outcome.item.args.isSymbolic
      ? []
      : [...scenario.parameters.values(), ...scenario.initial.values()];
    const unsure = [statement, system, reading, ...values].find(({ doubt }) => doubt);
    if (unsure) return unsure.doubt;
    const ofKind = doubtAboutKind(outcome, reading, this.#paper);
    const detail = ofKind ? undefined : this.#unproven(outcome, reading);
    return detail ? { code: "unproven", detail } : ofKind;
  }

  #unproven(outcome: Outcome, reading: Reading): string | undefined {
    if (outcome.item.quantity === "arithmetic") return doubtAboutArithmetic(outcome, reading);
    if (outcome.item.args.isSymbolic) {
      return doubtAboutFormula(outcome, this.#outcomes, this.#readings, this.#paper);
    }
    const { checks, searchRanOut } = this.#explained();
    const [cause] = checks[this.#outcomes.indexOf(outcome)].explanations;
    const isShort = outcome.verdict === "differs" && digitsOf(outcome) < 4 && !isRun(outcome);
    // A search that ran out has not ruled out rounded inputs.
    const isUnsettled = searchRanOut && (!cause || SLIPS.includes(cause.kind));
    if (
      (isShort || isUnsettled) &&
      isWithinRounding(outcome, reading, isShort ? 2 : 3)
    ) return "that the values that were read are exact, and not rounded.";
    if (reading.isRecognized && !(cause && INNOCENT.includes(cause.kind))) return undefined;
    if (outcome.verdict === "last-digit" && digitsOf(outcome) >= 3) return undefined;
    const isSentence = "entries" in reading.statement;
    if (
      isSentence && this.#isOtherScenario(outcome, reading, cause)
    ) return "that it belongs to the values that were read, and not to another scenario.";
    if (cause && (INNOCENT.includes(cause.kind) || this.#isStatedElsewhere(cause, reading))) {
      return `that it rests on the values and units that were read. ${cause.text}`;
    }
    const lacksMethod = isSentence && (reading.statement as ResultCandidate).lacksMethod;
    if (
      cause && digitsOf(outcome) >= 4 && !/^No solver/.test(cause.text) &&
      (!lacksMethod || SLIPS.includes(cause.kind))
    ) return undefined;
    if (lacksMethod && !this.#isFarOffPeak(outcome)) {
      return "how it was computed, which the text does not say.";
    }
    return this.#isMixedUp(outcome.item.claim) || this.#isSupported(outcome, reading)
      ? undefined
      : UNSUPPORTED;
  }

  /** A peak may be read off a daily series or a figure, but not five percent and a day away. */
  #isFarOffPeak(outcome: Outcome): boolean {
    const { quantity, printed, args } = outcome.item;
    const miss = Math.abs((printed as PrintedNumber).value - computedValue(outcome));
    return quantity === "peak" && digitsOf(outcome) >= 3 &&
      miss > 0.05 * Math.abs(computedValue(outcome)) + Number(args.wantsTime ?? 0) &&
      this.#outcomes.some((other) => other.item.claim === outcome.item.claim && holds(other));
  }

  #beside({ item }: Outcome): Outcome[] {
    const key = String(item.problem.parameters);
    return this.#outcomes.filter((other) =>
      other.item !== item && String(other.item.problem.parameters) === key
    );
  }

  #isOtherScenario(
    outcome: Outcome,
    { statement, scenario }: Reading,
    cause?: Explanation,
  ): boolean {
    const { quantity, args, subject, printed, claim } = outcome.item;
    // One point may be called endemic, and the other nothing.
    const isSame = (result: Outcome["result"]): boolean =>
      isEstimate(result) && Math.abs(result.value / computedValue(outcome) - 1) < 1e-9;
    const isSecond = this.#beside(outcome).some(({ item, verdict, result }) =>
      (verdict === "reproduced" || item.claim < claim) &&
      item.claim !== claim && item.quantity === quantity && item.subject === subject &&
      !item.args.isSymbolic && item.printed.text !== printed.text &&
      item.args.to === args.to && item.args.t === args.t &&
      (String(item.args.at) === String(args.at) || isSame(result))
    );
    const isStated = [...scenario.parameters.values()].some(({ paragraph, column, sentence }) =>
      !column &&
      (sentence === statement.sentence ||
        paragraph === statement.paragraph && !says(statement.sentence, "change", "condition") &&
          !isSecond)
    );
    const isSlip = cause !== undefined && SLIPS.includes(cause.kind) && digitsOf(outcome) >= 4 &&
      !says(statement.sentence, "change", "condition");
    const isGiven = (statement as ResultCandidate).given?.some((value) =>
      [...scenario.parameters.values()].includes(value)
    );
    // A value that another sentence set for itself may not be meant here.
    const isBorrowed = [...scenario.parameters.values()].some((
      { name, paragraph, sentence, column, value },
    ) =>
      !column && paragraph === statement.paragraph && sentence !== statement.sentence &&
      (says(sentence, "change", "condition") || this.#paper.valuesOf.of(name).some((other) =>
        other.paragraph === paragraph && other.value !== value
      ))
    );
    if (isBorrowed && !isSlip) return true;
    return !isStated && !isGiven && !isSlip &&
      (isSecond || says(statement.sentence, "change", "condition", "special"));
  }

  /** Whether a cause only names a value or a scheme that the manuscript gives too, and that we did not pick. */
  #isStatedElsewhere(
    { kind, name, value, scheme }: Explanation,
    reading: Reading,
  ): boolean {
    const [inferred, { statement }] = [guessedIn(reading), reading];
    const isStated = (names: string[]): boolean =>
      names.flatMap((one) => [...this.#paper.valuesOf.of(one)]).some((stated) =>
        Math.abs(Number(stated.value.replace(",", ".")) / value! - 1) < 1e-6
      );
    if (kind === "parameter") return isStated([name!, `${name}0`]);
    if (kind === "other-step" && inferred.includes("step") && isStated(["h", "Deltat"])) {
      return true;
    }
    const isUnnamed = inferred.includes("scheme") || !("grid" in statement) ||
      !(reading.claim.scheme ||
        statement.grid.flat().slice(0, 400).some(({ text }) =>
          says(
            folded(text),
            "euler",
            "heun",
            "runge-kutta",
            "adams-bashforth",
            "adams-moulton",
            "exact",
          )
        ));
    return scheme !== undefined && isUnnamed;
  }

  /** Whether numbers of three digits or more hold that rest on all that this one does. */
  #isSupported(outcome: Outcome, reading: Reading): boolean {
    const inferred = guessedIn(reading);
    const { args, problem, claim } = outcome.item;
    const isAlike = ({ item }: Outcome): boolean =>
      item.args.scheme?.name === args.scheme?.name &&
      (!inferred.includes("step") || item.args.step === args.step);
    const held = this.#beside(outcome).filter((other) =>
      holds(other) && isInformative(other) && digitsOf(other) >= 3 && !other.isCoincidence &&
      !other.item.args.isSymbolic && !other.follows &&
      (!isRun(outcome) ||
        (isRun(other) && String(other.item.problem.initial) === String(problem.initial) &&
          (isAlike(other) ||
            (other.item.claim === claim && outcome.item.headings !== undefined &&
              !inferred.includes("step") && !inferred.includes("scheme"))))) &&
      (isRun(outcome) || !args.scheme || isAlike(other))
    );
    const covered = new Set(held.slice(0, 40).flatMap(inputsOf));
    return held.length > 0 && inputsOf(outcome).every((name) => covered.has(name));
  }
}

/** The work that goes into the causes of misses which are in doubt anyway. */
const FIRST_LOOK = SEARCH_BUDGET / 10;

/** By claim: what its misses would have to assume. They may be our misreading, and then accuse nobody. */
export function doubtsOf(
  prepared: Prepared,
  outcomes: readonly Outcome[],
  readings: readonly Reading[],
  paper: DocumentIndex,
  budget = FIRST_LOOK,
): Map<number, Assumption> {
  const doubts = new Map<number, Assumption>();
  let result: StudyResult | undefined;
  const explained = (): StudyResult =>
    result ??= explain(prepared, outcomes, resultOf(prepared, outcomes), budget);
  const witnesses = new Corroboration(outcomes, explained, readings, paper);
  const misses = outcomes.filter(fails);
  for (const outcome of misses) {
    const doubt = doubts.get(outcome.item.claim) ?? witnesses.doubtAbout(outcome);
    if (doubt) doubts.set(outcome.item.claim, doubt);
  }
  // Nobody is accused before the whole search has failed to find an innocent cause.
  return result?.searchRanOut && budget < SEARCH_BUDGET &&
      misses.some(({ item }) => !doubts.has(item.claim))
    ? doubtsOf(prepared, outcomes, readings, paper, SEARCH_BUDGET)
    : doubts;
}
