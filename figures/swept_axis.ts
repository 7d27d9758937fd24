// The axis of an input that a figure runs through, and its values where the study gives none.
import { isNonNegative } from "../analysis/equilibria.ts";
import { smoothEquilibria } from "../analysis/listed_equilibria.ts";
import { type Threshold, thresholdsOf } from "../analysis/thresholds.ts";
import { displayName } from "../expressions/names.ts";
import type { Problem } from "../models/problem.ts";
import { Undetermined } from "../numerics/estimate.ts";
import { StudyError } from "../studies/issues.ts";
import { plannedRuns } from "../studies/planned_runs.ts";
import { type Prepared, tooManySteps } from "../studies/prepare.ts";
import type { FigurePlan } from "../studies/read/figures.ts";
import { evenRange, type Range } from "../studies/read/ranges.ts";
import { type Axis, SWEPT_COUNTS } from "../studies/read/sweep_figures.ts";
import { extent } from "./axes.ts";
import { type Layer, short } from "./spec.ts";
import { GUIDE } from "./style.ts";

const MOST_TRIED = 8;

export const inputLabel = ({ model }: Problem, name: string): string =>
  displayName(name) + (model.variables.includes(name) ? "(0)" : "");

/** Where a problem's equilibria change stability as a parameter moves. An epidemic has no negative ones. */
export function thresholdsAt(problem: Problem, name: string): Threshold[] {
  const { parameters, infections } = problem.model;
  return (parameters.includes(name) ? smoothEquilibria(problem) : [])
    .filter((one) => !one.onContinuum && (!infections || isNonNegative(one))).slice(0, 6)
    .flatMap(({ point }) => thresholdsOf(problem, name, point))
    .filter(({ staysUnstable }) => !staysUnstable);
}

/** Those for which the parameter keeps its sign, nearest first. */
function thresholdsAround(problem: Problem, name: string): Threshold[] {
  const own = problem.valueOf(name);
  return thresholdsAt(problem, name).filter(({ value }) => value * own > 0)
    .sort((a, b) => Math.abs(Math.log(a.value / own)) - Math.abs(Math.log(b.value / own)));
}

/** Whether the iterates stop settling on a point there. */
export const startsCycles = ({ kind }: Threshold): boolean => kind === "flip" || kind === "hopf";

/** The first parameter that has a threshold of some kind. The `preferred` ones are tried first. */
export function firstAxis(
  problem: Problem,
  counts: (threshold: Threshold) => boolean = () => true,
  preferred: readonly string[] = [],
): Axis | undefined {
  const name = [...new Set([...preferred, ...problem.model.parameters])].slice(0, MOST_TRIED).find((
    one,
  ) => thresholdsAround(problem, one).some(counts));
  return name === undefined ? undefined : { name };
}

/** The values of an axis: as given, else around the study's own value and the nearest threshold. */
export function rangeOf(problem: Problem, given: Axis | undefined, kind: string): Range {
  const counts = kind === "orbit" ? startsCycles : () => true;
  const { name, values } = given ?? firstAxis(problem, counts) ?? {};
  if (name === undefined) {
    throw new Undetermined(`No parameter has a bifurcation. Name one and its range in "over".`);
  }
  if (values) return { name, values };
  const own = problem.valueOf(name);
  const meant = kind === "sweep" ? undefined : thresholdsAround(problem, name).find(counts)?.value;
  const [below, above] = kind === "orbit" ? [0.8, 1.4] : [0.25, 2];
  const [low, high] = extent([own, below * (meant ?? own), own === 0 ? 1 : above * (meant ?? own)]);
  return evenRange(name, low, high, SWEPT_COUNTS[kind]);
}

/** Throws a `StudyError` if a figure's runs, at so many values each, pass the limit on steps. */
export function checkSteps(
  { maxSteps }: Prepared,
  { curves, path }: FigurePlan,
  count: number,
): void {
  const runs = plannedRuns(curves.map((curve) => ({ ...curve, path })));
  const excess = tooManySteps(runs.map((run) => ({ ...run, steps: run.steps * count })), maxSteps);
  if (excess) throw new StudyError([excess]);
}

/** A dotted line at the value that the study gives an input, if that is within the range. */
export function ownValueLayer(problem: Problem, name: string, values: readonly number[]): Layer[] {
  const [own, [low, high]] = [problem.valueOf(name), extent(values)];
  if (!(own > low && own < high)) return [];
  const data = { values: [{ x: short(own) }] };
  const encoding = { x: { field: "x", type: "quantitative" } } as const;
  const text = "the study's value";
  return [
    { data, encoding, mark: { type: "rule", color: GUIDE, strokeDash: [2, 3] } },
    { data, encoding, mark: { type: "text", text, color: "#555555", fontSize: 10, y: -7 } },
  ];
}
