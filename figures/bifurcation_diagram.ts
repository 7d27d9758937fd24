import { averaged } from "../analysis/averaged.ts";
import { isNonNegative } from "../analysis/equilibria.ts";
import { infectedVariables } from "../analysis/infected.ts";
import { typicalSize } from "../analysis/invariants.ts";
import { linearize } from "../analysis/linearization.ts";
import { smoothEquilibria } from "../analysis/listed_equilibria.ts";
import { Observable } from "../analysis/observable.ts";
import { stabilityOfRates } from "../analysis/stability.ts";
import { describeThreshold, type Threshold } from "../analysis/thresholds.ts";
import { name as named } from "../expressions/expression.ts";
import { displayName } from "../expressions/names.ts";
import { coreVariables } from "../models/dependence.ts";
import type { Problem } from "../models/problem.ts";
import { brief, Undetermined } from "../numerics/estimate.ts";
import { distance, largest, least } from "../numerics/vectors.ts";
import type { Item } from "../studies/item.ts";
import { compute, isEstimate } from "../studies/outcome.ts";
import type { Prepared } from "../studies/prepare.ts";
import type { PrintedNumber } from "../studies/printed/number.ts";
import { claimedThresholds } from "../studies/quantities/threshold.ts";
import type { FigurePlan, Subject } from "../studies/read/figures.ts";
import { axis, extent, padded } from "./axes.ts";
import { describeCurves, subjectLabel } from "./labels.ts";
import { type Drawing, INK, type Layer, type Panel, short, WIDTH } from "./spec.ts";
import { bySeries, byShape, CROSS, tooltip } from "./style.ts";
import { inputLabel, rangeOf, thresholdsAt } from "./swept_axis.ts";

const COLUMNS = 80;
const MOST_MARKED = 5;
const SHAPES = { "computed threshold": CROSS, "printed value": "circle" };

interface Dot {
  readonly point: Float64Array;
  readonly series: string;
  /** Equal for the dots that are joined by a line. */
  line: number;
}

/** The equilibria at one value of the parameter, each joined to the nearest alike at the value before. */
function dotsAt(
  problem: Problem,
  before: readonly Dot[],
  size: number,
  newLine: () => number,
): Dot[] {
  const found = smoothEquilibria(problem).filter((e) =>
    !problem.model.infections || isNonNegative(e)
  ).slice(0, 6);
  const dots = found.map(({ point }): Dot => ({
    point,
    series: stabilityOfRates(linearize(problem, point).modes()) === "unstable"
      ? "unstable"
      : "stable",
    line: -1,
  }));
  for (const old of before) {
    const alike = dots.filter(({ series }) => series === old.series);
    const next = least(alike, ({ point }) => distance(point, old.point));
    const isMutual = next && least(before, ({ point }) => distance(point, next.point)) === old;
    if (isMutual && distance(next.point, old.point) < 0.3 * (size + largest(old.point))) {
      next.line = old.line;
    }
  }
  for (const dot of dots) if (dot.line < 0) dot.line = newLine();
  return dots;
}

/** What a diagram shows beside its branches. */
interface Frame {
  readonly problem: Problem;
  readonly name: string;
  /** The values at which equilibria are found, in rising order. */
  readonly columns: readonly number[];
  readonly marks: readonly { value: number; point: Float64Array; mark: keyof typeof SHAPES }[];
  readonly notes: readonly string[];
}

/** Values between two ends. Branches bend most sharply beside a threshold, so they crowd there. */
function crowded(low: number, threshold: number, high: number): number[] {
  return Array.from({ length: COLUMNS }, (_, k) => {
    const share = (2 * k + 1) / COLUMNS - 1;
    return threshold + share ** 2 * ((share < 0 ? low : high) - threshold);
  });
}

/** The surroundings of the threshold that a claim prints. */
function claimedFrame(item: Item): Frame {
  const problem = averaged(item.problem)?.problem ?? item.problem;
  const { name } = item.args.of as { name: string };
  const result = compute(item);
  if (!isEstimate(result)) throw result;
  const [threshold, printed] = [result.value, (item.printed as PrintedNumber).value];
  const reach = Math.min(
    Math.max(Math.abs(threshold) * 0.9, 1.2 * Math.abs(printed - threshold)) ||
      Math.abs(problem.valueOf(name)) || 1,
    5 * Math.abs(threshold) || Infinity,
  );
  const low = threshold > 0 && problem.model.infections
    ? Math.max(threshold - reach, threshold / 10)
    : threshold - reach;
  const { point } = claimedThresholds(item.problem, item.args).find(({ value }) =>
    value === threshold
  )!;
  return {
    problem,
    name,
    columns: crowded(low, threshold, threshold + 1.5 * reach),
    marks: [
      { value: threshold, point, mark: "computed threshold" },
      { value: printed, point, mark: "printed value" },
    ],
    notes: [`The threshold is ${displayName(name)} = ${brief(threshold)}.`, result.note ?? ""],
  };
}

/** A range of a parameter, with the thresholds in it. They are looked for from both ends and the middle. */
function sweptFrame(prepared: Prepared, { curves, axes }: FigurePlan): Frame {
  const mean = averaged(curves[0].problem);
  const problem = mean?.problem ?? curves[0].problem;
  const { name, values } = rangeOf(problem, axes?.[0], "bifurcation");
  const [low, high] = extent(values);
  const isSame = (a: Threshold, b: Threshold): boolean =>
    Math.abs(a.value - b.value) < 1e-5 * (high - low);
  const found = [0.013, 0.493, 0.987]
    .flatMap((share) => thresholdsAt(problem.anew([[name, low + share * (high - low)]]), name))
    .filter(({ value, kind }) => value > low && value < high && (kind !== "end" || value !== 0))
    .filter((one, k, all) => all.findIndex((other) => isSame(one, other)) === k)
    .sort((a, b) => a.value - b.value).slice(0, MOST_MARKED);
  const beside = found.flatMap(({ value }) =>
    [-6e-3, -2e-3, -2e-4, 2e-4, 2e-3, 6e-3].map((share) => value + share * (high - low))
  );
  return {
    problem,
    name,
    columns: [...values, ...beside.filter((one) => one > low && one < high)].sort((a, b) => a - b),
    marks: found.map(({ value, point }) => ({ value, point, mark: "computed threshold" })),
    notes: [
      describeCurves(prepared, curves, [name]).common,
      ...found.map((one) =>
        `${displayName(name)} = ${brief(one.value)}: ${describeThreshold(problem.model, one)}`
      ),
      mean?.note ?? "",
    ],
  };
}

/** The variable in which the branches show best. */
function usualSubject(problem: Problem, dots: readonly Dot[]): Subject {
  const spread = (i: number): number =>
    dots.reduce((most, { point }) => Math.max(most, Math.abs(point[i] - dots[0].point[i])), 0);
  const shown = problem.model.infections
    ? infectedVariables(problem).at(-1)!
    : least(coreVariables(problem), (i) => -spread(i));
  const text = problem.model.variables[shown];
  return { text, formula: named(text) };
}

/** The equilibria against a parameter: over a range, or around the threshold that a claim prints. */
export function bifurcationFigure(prepared: Prepared, plan: FigurePlan): Drawing {
  const [item] = plan.items;
  const { problem, name, columns, marks, notes } = item
    ? claimedFrame(item)
    : sweptFrame(prepared, plan);
  const at = (value: number): Problem => problem.anew([[name, value]]);
  let [dots, lines] = [[] as Dot[], 0];
  const all = columns.flatMap((value) => {
    dots = dotsAt(at(value), dots, typicalSize(problem), () => lines++);
    return dots.map((dot) => ({ ...dot, value }));
  });
  if (all.length === 0) throw new Undetermined("No equilibrium was found in that range.");
  const subjects = item || plan.subjects.length === 0
    ? [usualSubject(problem, all)]
    : plan.subjects;
  const x = axis("x", inputLabel(problem, name), extent(columns));
  const shapes = Object.entries(SHAPES).filter(([one]) => marks.some(({ mark }) => mark === one));
  const panels = subjects.map((subject): Panel => {
    const placeOf = ({ value, point }: { value: number; point: Float64Array }) => ({
      x: short(value),
      y: short(new Observable(at(value), subject.formula).read(problem.start, point)),
    });
    const values = all.map((dot) => ({ ...placeOf(dot), series: dot.series, line: dot.line }))
      // Where branches lie on one another, the stable one is drawn last.
      .sort((a, b) => Number(a.series === "stable") - Number(b.series === "stable"));
    const y = axis("y", subjectLabel(subject), padded(extent(values.map((dot) => dot.y))));
    const branches: Layer = {
      data: { values },
      mark: { type: "line" },
      encoding: {
        x,
        y,
        ...bySeries(["stable", "unstable"]),
        detail: { field: "line" },
        tooltip: tooltip("series", "x", "y"),
      },
    };
    const points: Layer = {
      data: { values: marks.map((one) => ({ ...placeOf(one), mark: one.mark })) },
      mark: { type: "point", size: 90, color: INK, strokeWidth: 1.5, opacity: 1, clip: true },
      encoding: { x, y, shape: byShape(Object.fromEntries(shapes)), tooltip: tooltip("mark", "x") },
    };
    const layer = marks.length > 0 ? [branches, points] : [branches];
    return { width: WIDTH, height: subjects.length > 1 ? 180 : 300, layer };
  });
  const noun = problem.model.isDiscrete ? "Fixed points" : "Equilibria";
  const title = item?.where ? `${item.where}: ${noun.toLowerCase()}` : noun;
  return { title: `${title} against ${inputLabel(problem, name)}`, notes, panels };
}
