// The verdict on one run: which program gives it, or why none does.
import { hasMemory } from "../models/memory.ts";
import { onLines } from "../models/method_of_lines.ts";
import type { Problem } from "../models/problem.ts";
import type { Method, Scheme } from "../schemes/scheme.ts";
import { causeInModel, causesOf, withSchemeMistakes } from "./causes.ts";
import { departureOf, missesOf } from "./distance.ts";
import { follow, type Followed, type Program, someRows } from "./follow.ts";
import {
  inSinglePrecision,
  isDefaultSolver,
  roundingEachStep,
  solvingLoosely,
} from "./inexact_programs.ts";
import { isCommon, type NamedProgram, programsOf, USUAL, withStarters } from "./programs.ts";
import { BadRun } from "./read/number_table.ts";
import type { PrintedRun } from "./read/printed_run.ts";
import type { Cause, Note, RunResult } from "./result.ts";
import { type Schedule, strided } from "./schedule.ts";
import { Trials } from "./trials.ts";
import { compareWithTruth, type TrueComparison } from "./true_error.ts";

/** The work that a search may take, in the units of a `Meter`: a second or two. */
const SEARCH_WORK = 1.5e8;
/** The work for a remark that changes no verdict. */
const REMARK_WORK = 5e6;
/** What solvers that choose their own steps reach by default, as a share of each variable's size. */
const ADAPTIVE_TOLERANCE = 1e-2;
/** The same for evenly spaced rows. They may also be a faulty scheme, so far less is allowed. */
const EVEN_TOLERANCE = 1e-5;
/** How many steps programs take between the rows that they print. */
const STRIDES = [2, 4, 5, 8, 10, 16, 20, 25, 40, 50, 100, 200, 500, 1000];

/** What is asked of a run. */
export interface Expectation {
  readonly problem: Problem;
  /** The schemes that the run may be of. */
  readonly known: readonly Scheme[];
  /** The one that it should be of. */
  readonly scheme?: Scheme;
  readonly starter?: Method["starter"];
  /** The equal steps that its times allow. None if its steps vary. */
  readonly schedules: readonly Schedule[];
  readonly isStepKnown?: boolean;
  /** Set if the study lacks initial values, which the first row then gives. */
  readonly startsFromRun?: boolean;
  readonly tolerance?: number;
  /** Set if a pass needs no error and no remarks, which cost more than the verdict. */
  readonly isVerdictEnough?: boolean;
}

export type Verdict = Omit<RunResult, "file" | "rows" | "digits" | "indices">;
type Fitting = NamedProgram & Followed;

class Judge {
  readonly #run: PrintedRun;
  readonly #expected: Expectation;
  readonly #trials: Trials;
  /** The programs that would be right. */
  readonly #meant: readonly NamedProgram[];
  #truth?: TrueComparison;

  constructor(run: PrintedRun, expected: Expectation) {
    [this.#run, this.#expected, this.#trials] = [run, expected, new Trials(run)];
    this.#meant = this.#programs(expected.scheme ? [expected.scheme] : expected.known);
  }

  verdict(): Verdict {
    const { scheme } = this.#expected;
    const trials = this.#trials;
    const own = scheme && trials.first(this.#meant.slice(0, 1));
    const right = own ||
      this.#within(SEARCH_WORK, () => trials.first(this.#meant.flatMap(withStarters)));
    if (right) return this.#passed(right);
    this.#truth = this.#compareWithTruth(this.#expected.schedules[0]);
    return this.#within(
      SEARCH_WORK,
      () =>
        this.#roundedSteps() ?? this.#otherScheme() ?? this.#everyFewSteps() ??
          this.#accurateSolver() ?? this.#mistake() ??
          this.#coarseArithmetic() ?? this.#unknown(),
    );
  }

  #programs(schemes: readonly Scheme[], schedules = this.#expected.schedules): NamedProgram[] {
    const { problem, starter } = this.#expected;
    return schemes.flatMap((scheme) => programsOf(problem, scheme, schedules, starter));
  }

  #within<T>(work: number, search: () => T): T {
    const { meter } = this.#expected.problem;
    const before = meter.limit;
    meter.limit = meter.spent + work;
    try {
      return search();
    } finally {
      meter.limit = before;
    }
  }

  #compareWithTruth(schedule?: Schedule): TrueComparison {
    return this.#within(
      SEARCH_WORK,
      () => compareWithTruth(onLines(this.#expected.problem), this.#run, schedule),
    );
  }

  /** Whether the run is the true solution to every printed digit. */
  get #isTrue(): boolean {
    return this.#truth!.share === 0 && this.#truth!.unknownFrom === undefined;
  }

  #result(verdict: Partial<Verdict>, ...notes: (Note | false | undefined)[]): Verdict {
    const { error, unknownFrom } = this.#truth!;
    const all: typeof notes = [
      ...notes,
      unknownFrom !== undefined && !this.#expected.problem.model.isDiscrete &&
      { kind: "truth-until", t: unknownFrom },
      this.#trials.wasCutShort && !verdict.ok && !verdict.cause && { kind: "search-cut-short" },
    ];
    const step = this.#expected.schedules[0]?.step;
    return { ok: false, step, error, ...verdict, notes: all.filter((note) => !!note) };
  }

  #passed(program: Fitting): Verdict {
    const { method: { scheme, starter }, schedule, note, lostAt } = program;
    if (this.#expected.isVerdictEnough) return { ok: true, fits: scheme.name, notes: [] };
    this.#truth = this.#compareWithTruth(schedule);
    const isDoubtful = !this.#expected.scheme && !isCommon(scheme.name) && !this.#isTrue;
    const usual = isDoubtful
      ? this.#meant.filter(({ method }) => USUAL.includes(method.scheme))
      : [];
    const [cause] = this.#within(REMARK_WORK, () => this.#listedCauses(usual));
    return this.#result(
      { ok: true, fits: scheme.name, step: schedule?.step, cause },
      note,
      starter && !this.#expected.starter &&
        { kind: "starter", starter: starter === "exact" ? starter : starter.name },
      lostAt !== undefined && { kind: "judged-until", t: lostAt },
      ...this.#within(REMARK_WORK, () => this.#whatElseFits(program)),
    );
  }

  /** A pass means less where the digits are too few to show other schemes, or mistakes. */
  #whatElseFits(program: Fitting): Note[] {
    const { problem, schedule, noise, method: { scheme, round } } = program;
    const others = this.#programs(this.#expected.known, schedule ? [schedule] : [])
      .filter((other) => other.method.scheme.name !== scheme.name);
    const fitting = others.filter((other) =>
      this.#trials.fit({ ...other, noise, method: { ...other.method, round } })
    );
    const names = [...new Set(fitting.map(({ method }) => method.scheme.name))];
    if (names.length > 0) return [{ kind: "also-fits", names }];
    if (problem !== this.#expected.problem) return [];
    const hidden = withSchemeMistakes(program).values()
      .flatMap(({ cause, ...mutant }) => cause.kind === "mistake" ? [{ ...mutant, ...cause }] : [])
      .find((mutant) => mutant.mistake.kind !== "starter" && this.#trials.fit(mutant));
    return hidden ? [{ kind: "hidden-mistake", scheme: scheme.name, mistake: hidden.mistake }] : [];
  }

  #failed(against: Program, verdict: Partial<Verdict>, ...notes: (Note | false)[]): Verdict {
    const [{ difference }, departure] = this.#within(
      Infinity,
      () => [follow(this.#run, against), departureOf(this.#run, against)] as const,
    );
    const { schedule, method } = against;
    return this.#result({
      against: method.scheme.name,
      step: schedule?.step,
      difference,
      departure,
      ...verdict,
    }, ...notes);
  }

  #otherScheme(): Verdict | undefined {
    const { scheme, known, schedules, tolerance } = this.#expected;
    if (!scheme || (this.#isTrue && (schedules.length === 0 || tolerance))) return undefined;
    const others = this.#programs(known.filter(({ name }) => name !== scheme.name));
    const fits = this.#trials.first(others.flatMap(withStarters))?.method.scheme.name;
    if (!fits && !this.#isTrue) return undefined;
    const cause: Cause = this.#isTrue
      ? { kind: "more-accurate", scheme: scheme.name }
      : { kind: "other-scheme", scheme: fits, meant: scheme.name };
    const [first, ...rest] = this.#isTrue ? [] : this.#listedCauses(this.#meant);
    // A mistake can turn one scheme into another. It is the likelier cause if that one is rare.
    const causes = first ? isCommon(fits) ? [cause, first] : [first, cause] : [cause];
    return this.#failed(
      this.#meant[0],
      { fits: causes[0] === cause ? fits : undefined, cause: causes[0] },
      causes.length > 1 && { kind: "other-causes", causes: [causes[1], ...rest] },
    );
  }

  #listedCauses(programs: readonly Program[]): Cause[] {
    return programs.values().flatMap(withSchemeMistakes).filter((one) => this.#trials.fit(one))
      .take(2).map(({ cause }) => cause).toArray();
  }

  /** Only the error of a scheme shows its step, so a run without one could have any. */
  #everyFewSteps(): Verdict | undefined {
    const { scheme, known, schedules, isStepKnown } = this.#expected;
    if (isStepKnown || this.#isTrue || schedules.length === 0) return undefined;
    const finer = STRIDES.flatMap((stride) => schedules.map((one) => strided(one, stride)));
    const schemes = scheme ? [scheme] : known.filter((one, k) => k < 2 || USUAL.includes(one));
    const found = this.#trials.first(this.#programs(schemes, finer));
    return found && this.#passed(found);
  }

  /** The tolerance at which the run may pass for the true solution, if it may. */
  get #tolerance(): number | undefined {
    const { problem, scheme, schedules, tolerance } = this.#expected;
    if (problem.model.isDiscrete) return undefined;
    return tolerance ??
      (schedules.length === 0 ? ADAPTIVE_TOLERANCE : scheme ? undefined : EVEN_TOLERANCE);
  }

  #accurateSolver(): Verdict | undefined {
    const tolerance = this.#tolerance;
    if (tolerance === undefined) return undefined;
    const isAllowed = this.#expected.tolerance && !this.#expected.scheme &&
      this.#truth!.share <= tolerance;
    if (this.#isTrue || isAllowed) return this.#result({ ok: true, step: undefined, tolerance });
    const { problem, scheme, tolerance: given } = this.#expected;
    const isPossible = !given && !scheme && !problem.grid && !hasMemory(problem);
    return isPossible && this.#trials.attempt(() => isDefaultSolver(problem, this.#run))
      ? this.#result({ ok: true, step: undefined, fits: "dopri5" }, { kind: "default-solver" })
      : undefined;
  }

  /** The programs that would be right, those nearest to the run's first rows first. */
  #nearest(): NamedProgram[] {
    const rows = [...new Array(Math.min(this.#run.times.length, 8)).keys()];
    const distances = new Map(this.#meant.map((program) => {
      const misses = this.#trials.attempt(() => missesOf(this.#run, program, rows)) ?? [NaN];
      const total = misses.reduce((sum, miss) => sum + Math.log(1 + Math.abs(miss)), 0);
      return [program, Number.isNaN(total) ? Number.MAX_VALUE : total];
    }));
    return this.#meant.toSorted((a, b) => distances.get(a)! - distances.get(b)!);
  }

  #mistake(): Verdict | undefined {
    const { scheme, problem, known, schedules } = this.#expected;
    const all = this.#meant.filter((program) => scheme || program.problem === problem);
    const nearest = this.#nearest().slice(0, 3);
    if (nearest.length === 0) return undefined;
    const likely = all.filter((program) =>
      scheme || nearest.includes(program) ||
      known.slice(0, 4).some(({ name }) => name === program.method.scheme.name)
    );
    const [first, ...others] = causesOf(this.#trials, {
      nearest: nearest[0],
      likely,
      rest: schedules.length > 0 ? all.filter((program) => !likely.includes(program)) : [],
      isNamed: scheme !== undefined,
      passable: this.#truth!.share <= this.#tolerance! ? this.#truth!.error : undefined,
      isAccurate: this.#truth!.share <= ADAPTIVE_TOLERANCE,
    });
    if (!first) return undefined;
    const { cause } = first;
    if (cause.kind === "step" && this.#timesAllow(first.schedule!)) return this.#passed(first);
    const causes = others.map((other) => other.cause).filter((other) =>
      other.kind === "mistake" && cause.kind === "mistake" && !cause.also
    );
    const against = all.find(({ method }) => method.scheme.name === cause.scheme)!;
    return this.#failed(against, { cause }, causes.length > 0 && { kind: "other-causes", causes });
  }

  /** Times may be printed with fewer digits than the step has. */
  #timesAllow({ step, countAt }: Schedule): boolean {
    const { times } = this.#run;
    return someRows(this.#run, 1).every((row) =>
      Math.abs(this.#expected.problem.start + countAt(row) * step - times.at(row)) <=
        times.rounding(row)
    );
  }

  #roundedSteps(): Verdict | undefined {
    const found = !this.#isTrue && this.#trials.first(roundingEachStep(this.#run, this.#meant));
    return found ? this.#passed(found) : undefined;
  }

  #coarseArithmetic(): Verdict | undefined {
    const { scheme, startsFromRun } = this.#expected;
    const meant = this.#meant.flatMap(withStarters);
    const found = this.#trials.first([
      ...startsFromRun ? meant.map((program) => ({ ...program, givenRows: 1 })) : [],
      ...inSinglePrecision(this.#run, meant),
      // A scheme that is named may be solved as root finders do by default, however accurate it is.
      ...solvingLoosely(meant, Math.max(this.#truth!.share || 0, scheme ? 1e-4 : 0)),
    ]);
    return found && this.#passed(found);
  }

  #unknown(): Verdict {
    const { problem, scheme, schedules } = this.#expected;
    const [tolerance, truth, [nearest]] = [this.#tolerance, this.#truth!, this.#nearest()];
    const { share } = truth;
    if (share <= tolerance!) return this.#result({ ok: true, step: undefined, tolerance });
    if (!truth.error && (schedules.length === 0 || this.#expected.tolerance)) {
      throw new BadRun(
        "it cannot be judged, since the true solution of these equations could not be computed.",
      );
    }
    const first = truth.firstBeyond(0);
    if (first?.row === 0 && first.t === problem.start) {
      const from = this.#meant.flatMap(withStarters).map((one) => ({ ...one, givenRows: 1 }));
      const fitting = this.#trials.first(from)?.method.scheme.name;
      return this.#result({ difference: first, cause: { kind: "start", scheme: fitting } });
    }
    const cause = tolerance && !problem.grid && Number.isFinite(share)
      ? this.#trials.attempt(() =>
        causeInModel(problem, this.#run, Math.min(ADAPTIVE_TOLERANCE, share / 30))
      )
      : undefined;
    const isAdaptive = cause || schedules.length === 0 || this.#expected.tolerance || !nearest;
    if (isAdaptive && truth.error) {
      return this.#result({
        step: undefined,
        tolerance,
        cause,
        difference: truth.firstBeyond(tolerance ?? 0),
      });
    }
    return this.#failed(
      nearest,
      {},
      !scheme && share <= 10 * ADAPTIVE_TOLERANCE && { kind: "may-be-adaptive" },
    );
  }
}

export const judgeRun = (run: PrintedRun, expected: Expectation): Verdict =>
  new Judge(run, expected).verdict();
