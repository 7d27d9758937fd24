import { Abbreviations } from "./read/abbreviations.ts";
import type { Problem } from "../models/problem.ts";
import { brief } from "../numerics/estimate.ts";
import { least } from "../numerics/vectors.ts";
import { LIMITS } from "./input_limits.ts";
import { type Issue, StudyError, withFault } from "./issues.ts";
import type { Item } from "./item.ts";
import type { Outcome } from "./outcome.ts";
import { withPlacesInClaims } from "./places.ts";
import { countedSteps, type PlannedRun, plannedRuns } from "./planned_runs.ts";
import { DecimalMarks } from "./printed/decimal_marks.ts";
import { readClaims } from "./read/claims.ts";
import type { Context } from "./read/context.ts";
import { type FigurePlan, readFigures } from "./read/figures.ts";
import { readModel } from "./read/model.ts";
import { Problems } from "./read/problems.ts";
import { Reader } from "./read/reader.ts";
import { readSchemes } from "./read/schemes.ts";
import type { TableLayout } from "./read/tables/table.ts";
import type { ParsedClaim, ParsedStudy } from "./parsed_study.ts";

/** A study that has been read and found sound, ready to compute. */
export interface Prepared {
  readonly id: string;
  readonly study: ParsedStudy;
  readonly context: Context;
  /** The problem at the study's own parameters and start. */
  readonly problem: Problem;
  readonly items: readonly Item[];
  readonly tables: ReadonlyMap<number, TableLayout>;
  readonly figures: readonly FigurePlan[];
  readonly runs: readonly PlannedRun[];
  readonly maxSteps: number;
  /** Set where the items were judged already, as a manuscript's are while it is read. */
  readonly outcomes?: readonly Outcome[];
}

export interface PrepareOptions {
  /** Raises the limit on the total of steps. */
  readonly maxSteps?: number;
  /** Issues that were found before, to be reported together with the new ones. */
  readonly issues?: readonly Issue[];
}

/** Says that runs are too long, or nothing if they are within the limit. */
export function tooManySteps(
  runs: readonly Omit<PlannedRun, "method">[],
  maxSteps: number,
): Issue | undefined {
  const total = runs.reduce((steps, run) => steps + countedSteps(run), 0);
  if (total <= maxSteps) return undefined;
  const message =
    `the runs take ${brief(total, 3)} steps, more than the limit of ${brief(maxSteps)}. ` +
    "Raise it with --max-steps.";
  const { path } = least(runs, (run) => -countedSteps(run));
  return withFault({ path, message }, { code: "too-many-steps" });
}

function read(study: ParsedStudy, marks: DecimalMarks, options: PrepareOptions): Prepared {
  const { maxSteps = LIMITS.totalSteps } = options;
  const reader = new Reader(marks);
  const { model, scopes, text } = readModel(reader, study);
  const problems = new Problems(reader, study, model, scopes, text);
  const schemes = readSchemes(reader, scopes, problems.base, study.schemes);
  const names = new Abbreviations(reader, model, scopes);
  const context: Context = { reader, model, scopes, problems, schemes, names, formulas: new Map() };
  // A claim that was dropped for its shape must not look like a missing one to a figure.
  reader.issues.count += options.issues?.length ?? 0;
  const { items, tables } = readClaims(context, study.claims ?? []);
  const figures = readFigures(context, study.figures ?? [], items);
  const runs = reader.issues.count > 0 ? [] : plannedRuns([
    ...items.filter((item) => !item.unverifiable),
    ...figures.flatMap(({ curves, path }) => curves.map((curve) => ({ ...curve, path }))),
  ]);
  const excess = tooManySteps(runs, maxSteps);
  if (excess) reader.issues.add(excess, excess.message, { code: "too-many-steps" });
  const id = study.id ?? "study";
  return { id, study, context, problem: problems.base, items, tables, figures, runs, maxSteps };
}

/** Reads a study of the right shape. Throws a `StudyError` with everything that is wrong with it. */
export function prepare(given: ParsedStudy, settings: PrepareOptions = {}): Prepared {
  const { study, issues: unplaced } = withPlacesInClaims(given);
  const options = { ...settings, issues: [...settings.issues ?? [], ...unplaced] };
  const marks = new DecimalMarks(study.decimal);
  let issues: readonly Issue[];
  try {
    const first = read(study, marks, options);
    const prepared = marks.settle() ? read(study, marks, options) : first;
    issues = prepared.context.reader.issues.list;
    if (issues.length === 0 && options.issues.length === 0) return prepared;
  } catch (error) {
    if (!(error instanceof StudyError)) throw error;
    issues = error.issues;
  }
  throw new StudyError([...options.issues, ...issues]);
}

/** A sound study with other claims. What was computed for its problem is kept, so trying many is cheap. */
export function withClaims(prepared: Prepared, claims: readonly ParsedClaim[]): Prepared {
  const { context, study, maxSteps } = prepared;
  context.reader.issues.take();
  const { items, tables } = readClaims(context, claims);
  const issues = context.reader.issues.take();
  const runs = issues.length > 0 ? [] : plannedRuns(items.filter((item) => !item.unverifiable));
  const faults = [...issues, tooManySteps(runs, maxSteps) ?? []].flat();
  if (faults.length > 0) throw new StudyError(faults);
  return { ...prepared, study: { ...study, claims }, items, tables, runs, outcomes: undefined };
}
