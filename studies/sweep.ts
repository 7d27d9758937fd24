// What holds for a model's equations at each value of one or more inputs.
import { StudyError } from "./issues.ts";
import {
  type Analysis,
  type AnalyzeOptions,
  briefAnalysisOf,
  schemesNamed,
} from "./model_analysis.ts";
import type { Prepared } from "./prepare.ts";
import { checkEnds, combinationsOf, isRange, readRange } from "./read/ranges.ts";
import { readRequest } from "./read/request.ts";

const COUNTS = { usual: 11, most: 2000 };

export interface SweepRow extends Pick<Analysis, "r0" | "equilibria" | "notes"> {
  /** The value of each input that is swept. */
  readonly set: Readonly<Record<string, number>>;
}

export interface Sweep extends Pick<Analysis, "id" | "discrete"> {
  /** The inputs that run through a range. */
  readonly swept: readonly string[];
  /** The parameters that are the same in every row. */
  readonly parameters: Readonly<Record<string, number>>;
  readonly rows: readonly SweepRow[];
}

export const hasRange = ({ set = {} }: AnalyzeOptions): boolean =>
  Object.values(set).some((value) => isRange({ value }));

/** Analyses a study at every combination of the values whose `set` is a range. */
export function sweepOf(
  prepared: Prepared,
  options: AnalyzeOptions,
  onProgress?: (share: number) => void,
): Sweep {
  const { context, context: { reader, model } } = prepared;
  const names = [...model.parameters, ...model.variables];
  const entries = reader.entries(options.set, ["set"], { names, what: "parameter or variable" });
  const ranges = entries.filter(isRange).flatMap((one) => readRange(reader, one, COUNTS) ?? []);
  const count = ranges.reduce((product, { values }) => product * values.length, 1);
  if (count > COUNTS.most) {
    const message = `the ranges make ${count} combinations, more than the limit of ${COUNTS.most}.`;
    reader.issues.add({ path: ["set"] }, message);
  }
  if (reader.issues.list.length > 0) throw new StudyError(reader.issues.list);
  const fixed = entries.filter((one) => !isRange(one));
  const set = Object.fromEntries([
    ...fixed.map(({ name, value }) => [name, value]),
    ...ranges.map(({ name, values }) => [name, values[0]]),
  ]);
  const { problem: first } = readRequest(prepared, { set });
  checkEnds(context, fixed, ranges, ["set"]);
  if (reader.issues.list.length > 0) throw new StudyError(reader.issues.list);
  const schemes = schemesNamed(prepared, { ...options, set }) ?? [];
  const varying = new Set<string>();
  const rows = combinationsOf(ranges).map((changes, k): SweepRow => {
    onProgress?.(k / count);
    const problem = first.anew(changes);
    for (const name of model.parameters) {
      if (problem.valueOf(name) !== first.valueOf(name)) varying.add(name);
    }
    return { set: Object.fromEntries(changes), ...briefAnalysisOf(problem, schemes) };
  });
  return {
    id: prepared.id,
    ...model.isDiscrete && { discrete: true },
    swept: ranges.map(({ name }) => name),
    parameters: Object.fromEntries(
      model.parameters.filter((name) => !varying.has(name)).map((name) => [
        name,
        first.valueOf(name),
      ]),
    ),
    rows,
  };
}
