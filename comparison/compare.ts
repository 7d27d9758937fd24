import { TextError } from "../expressions/text_error.ts";
import { isFractional } from "../models/memory.ts";
import { onLines } from "../models/method_of_lines.ts";
import { isAutonomous } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { brief } from "../numerics/estimate.ts";
import { orIteration } from "../schemes/iteration.ts";
import { findScheme, fractionalName, onGrid } from "../schemes/lookup.ts";
import { type Method, type Scheme, Unsuited } from "../schemes/scheme.ts";
import { checkSuited } from "../schemes/stepper.ts";
import { StudyError } from "../studies/issues.ts";
import { type Prepared, tooManySteps } from "../studies/prepare.ts";
import { readRequest, type Request } from "../studies/read/request.ts";
import { judgeRun } from "./judge_run.ts";
import { orderOf } from "./order.ts";
import { knownSchemes, steppedBy } from "./programs.ts";
import { BadRun, type NumberTable } from "./read/number_table.ts";
import { type PrintedRun, printedRun } from "./read/printed_run.ts";
import type { Comparison, Note, RunResult } from "./result.ts";
import { scheduleAt, schedulesOf } from "./schedule.ts";

export interface CompareOptions extends Omit<Request, "until" | "allowsAny"> {
  /** The share of each variable's size by which a solver that chooses its steps may be off. */
  readonly tolerance?: number;
  readonly columns?: readonly string[];
}

/** Judges runs of other programs against one study. */
export class Comparer {
  readonly problem: Problem;
  readonly #prepared: Prepared;
  readonly #options: CompareOptions;
  readonly #scheme?: Scheme;
  readonly #starter?: Method["starter"];
  readonly #step?: number;

  /** Throws a `StudyError` whose path is the option at fault. */
  constructor(prepared: Prepared, options: CompareOptions) {
    const { scheme, starter, step, set } = options;
    const { problem, args } = readRequest(prepared, { step, set });
    [this.problem, this.#prepared, this.#options, this.#step] = [
      problem,
      prepared,
      options,
      args.step,
    ];
    if (problem.model.isDiscrete) this.#step = 1;
    const { beyond } = problem.model;
    if (beyond) throw new StudyError([{ path: ["model"], message: `${beyond} It cannot be run.` }]);
    this.#scheme = scheme === undefined
      ? orIteration(problem)?.scheme
      : this.#named("scheme", scheme);
    this.#starter = starter === undefined || starter === "exact"
      ? starter
      : this.#named("starter", starter);
    if (starter && this.#scheme?.family !== "multistep") {
      throw new StudyError([{
        path: ["starter"],
        message: "a starter needs a multistep --scheme.",
      }]);
    }
  }

  #named(option: string, name: string): Scheme {
    const { problem } = this;
    try {
      const { schemes } = this.#prepared.context;
      const found = findScheme(
        isFractional(problem) && !schemes.has(name) ? fractionalName(name) : name,
        schemes,
      );
      const scheme = problem.grid ? onGrid(found) : found;
      checkSuited(steppedBy(problem, scheme), scheme);
      return scheme;
    } catch (error) {
      if (!(error instanceof TextError || error instanceof Unsuited)) throw error;
      const message = error instanceof TextError
        ? `${error.message}. ${error.advice}`.trim()
        : `${name} cannot be used here: ${error.message}.`;
      throw new StudyError([{ path: [option], message }]);
    }
  }

  /** The problem with the initial values that the study lacks taken from a run's first row. */
  #startedBy({ times, values }: PrintedRun): Problem {
    const { problem } = this;
    const { missing = [] } = problem.inputs;
    if (missing.length === 0) return problem;
    return problem.with(missing.map((variable) => {
      const column = values.find(({ index }) => problem.model.variables[index] === variable);
      if (column && times.at(0) === problem.start && !problem.grid) {
        return [variable, column.series.at(0)];
      }
      throw new BadRun(
        `neither it nor the study has the initial value of ${variable}. Give it with --set ${variable}=VALUE.`,
      );
    }));
  }

  /** Throws `BadRun` if the table is no run of this study. */
  judge(file: string, table: NumberTable): RunResult {
    const step = this.#step;
    const run = printedRun(this.problem, table, { columns: this.#options.columns, step });
    const problem = this.#startedBy(run);
    const { start, inputs: { missing = [] } } = problem;
    const given = step === undefined ? undefined : scheduleAt(run.times, start, step);
    if (step !== undefined && !given) {
      throw new BadRun(`its times are not multiples of the step ${brief(step)}.`);
    }
    const schedules = given ? [given] : schedulesOf(run.times, start);
    const steps = schedules[0]?.countAt(run.times.length - 1) ?? 0;
    const excess = tooManySteps(
      [{ problem, steps, path: [], isCompared: false }],
      this.#prepared.maxSteps,
    );
    if (excess) throw new BadRun(excess.message);
    const verdict = judgeRun(run, {
      problem,
      known: knownSchemes(problem, this.#prepared.context.schemes),
      scheme: this.#scheme,
      starter: this.#starter,
      schedules,
      isStepKnown: given !== undefined,
      startsFromRun: missing.length > 0,
      tolerance: this.#options.tolerance,
    });
    const started: Note[] = missing.length > 0 ? [{ kind: "start-from-run", names: missing }] : [];
    return {
      ...verdict,
      file,
      indices: run.values.map(({ index }) => index),
      rows: run.times.length,
      digits: Math.max(
        ...run.values.slice(0, problem.width * 3).map(({ series }) => series.digits),
      ),
      notes: [...verdict.notes, ...started, ...run.notes],
    };
  }

  /** What several runs show together. */
  summary(runs: readonly RunResult[]): Comparison {
    const { problem } = this;
    const notes: Note[] = [];
    const isStepped = runs.some(({ ok, fits, step }) => ok && fits && step);
    if (
      isStepped && isAutonomous(problem.model) && !problem.model.delays && !problem.model.isDiscrete
    ) notes.push({ kind: "autonomous" });
    if (onLines(problem) !== problem) notes.push({ kind: "same-grid" });
    return { runs, order: orderOf(runs), notes };
  }
}
