import { averaged } from "../analysis/averaged.ts";
import { isNonNegative } from "../analysis/equilibria.ts";
import { infectedVariables } from "../analysis/infected.ts";
import { typicalSize } from "../analysis/invariants.ts";
import { linearize } from "../analysis/linearization.ts";
import { smoothEquilibria } from "../analysis/listed_equilibria.ts";
import { stabilityOfRates } from "../analysis/stability.ts";
import { displayName } from "../expressions/names.ts";
import { coreVariables } from "../models/dependence.ts";
import { Problem } from "../models/problem.ts";
import { brief } from "../numerics/estimate.ts";
import { distance, largest, least } from "../numerics/vectors.ts";
import { compute, isEstimate } from "../studies/outcome.ts";
import type { Prepared } from "../studies/prepare.ts";
import type { PrintedNumber } from "../studies/printed/number.ts";
import { claimedThresholds } from "../studies/quantities/threshold.ts";
import type { FigurePlan } from "../studies/read/figures.ts";
import { axis, extent, padded } from "./axes.ts";
import { type Drawing, INK, type Panel, short, WIDTH } from "./spec.ts";
import { bySeries, byShape, CROSS, tooltip } from "./style.ts";

const COLUMNS = 80;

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

/** The equilibria against a parameter, around the threshold that a claim prints. */
export function bifurcationFigure(_: Prepared, { items: [item] }: FigurePlan): Drawing {
  const [problem, { name }] = [
    averaged(item.problem)?.problem ?? item.problem,
    item.args.of as { name: string },
  ];
  const result = compute(item);
  if (!isEstimate(result)) throw result;
  const [threshold, printed, own] = [
    result.value,
    (item.printed as PrintedNumber).value,
    problem.valueOf(name),
  ];
  const reach = Math.min(
    Math.max(Math.abs(threshold) * 0.9, 1.2 * Math.abs(printed - threshold)) || Math.abs(own) || 1,
    5 * Math.abs(threshold) || Infinity,
  );
  const [low, high] = [
    threshold > 0 && problem.model.infections
      ? Math.max(threshold - reach, threshold / 10)
      : threshold - reach,
    threshold + 1.5 * reach,
  ];
  // Branches bend most sharply beside the threshold, so the columns crowd there.
  const columns = Array.from({ length: COLUMNS }, (_, k) => {
    const share = (2 * k + 1) / COLUMNS - 1;
    return threshold + share ** 2 * ((share < 0 ? low : high) - threshold);
  });
  let [dots, lines] = [[] as Dot[], 0];
  const all = columns.flatMap((value) => {
    const { model, inputs, meter } = problem.with([[name, value]]);
    dots = dotsAt(new Problem(model, inputs, meter), dots, typicalSize(problem), () => lines++);
    return dots.map((dot) => ({ ...dot, value }));
  });
  const spread = (i: number): number =>
    all.reduce((most, { point }) => Math.max(most, Math.abs(point[i] - all[0].point[i])), 0);
  const shown = problem.model.infections
    ? infectedVariables(problem).at(-1)!
    : least(coreVariables(problem), (i) => -spread(i));
  const values = all.map(({ value, point, series, line }) => ({
    x: short(value),
    y: short(point[shown]),
    series,
    line,
  }));
  const x = axis("x", displayName(name), [low, high]);
  const y = axis(
    "y",
    displayName(problem.model.variables[shown]),
    padded(extent(values.map((dot) => dot.y))),
  );
  const level = short(
    claimedThresholds(item.problem, item.args).find(({ value }) => value === threshold)!
      .point[shown],
  );
  const marks = [{ x: short(threshold), y: level, mark: "computed threshold" }, {
    x: short(printed),
    y: level,
    mark: "printed value",
  }];
  const layer: Panel["layer"] = [
    {
      data: { values },
      mark: { type: "line" },
      encoding: {
        x,
        y,
        ...bySeries(["stable", "unstable"]),
        detail: { field: "line" },
        tooltip: tooltip("series", "x", "y"),
      },
    },
    {
      data: { values: marks },
      mark: { type: "point", size: 90, color: INK, strokeWidth: 1.5, opacity: 1, clip: true },
      encoding: {
        x,
        y,
        shape: byShape({ "computed threshold": CROSS, "printed value": "circle" }),
        tooltip: tooltip("mark", "x"),
      },
    },
  ];
  return {
    title: `${item.where ? `${item.where}: e` : "E"}quilibria against ${displayName(name)}`,
    notes: [`The threshold is ${displayName(name)} = ${brief(threshold)}.`, result.note ?? ""],
    panels: [{ width: WIDTH, height: 300, layer }],
  };
}
