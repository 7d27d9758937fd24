import type { TopLevelSpec } from "vega-lite";
import type { ErrorSample, RunResult } from "../comparison/result.ts";
import { displayName } from "../expressions/names.ts";
import type { Problem } from "../models/problem.ts";
import { axis, extent, logAxis } from "./axes.ts";
import { type Panel, pointBudget, short, toSpec, WIDTH, wrap } from "./spec.ts";
import { bySeries, tooltip } from "./style.ts";

const MAX_CURVES = 8;
const ROUNDING = "rounding";

interface Point {
  readonly t: number;
  readonly difference: number;
  readonly series: string;
}

/** One curve for each variable; for a field, its largest difference along the grid. */
function pointsOf(
  { model, width }: Problem,
  run: RunResult,
  samples: readonly ErrorSample[],
): Point[] {
  return samples.flatMap(({ t, errors, blur }) => {
    const sizes = new Map<string, number>();
    run.indices.forEach((index, k) => {
      const name = width > MAX_CURVES ? "largest" : displayName(model.variables[index % width]);
      sizes.set(name, Math.max(sizes.get(name) ?? 0, Math.abs(errors[k])));
    });
    return [...sizes.set(ROUNDING, blur)].filter(([, size]) => size > 1e-300 && size < 1e300)
      .map(([series, size]) => ({ t: short(t), difference: Number(size.toPrecision(4)), series }));
  });
}

/** How far each run is from the true solution, and a faulty one from its scheme. */
export function differencePlot(problem: Problem, runs: readonly RunResult[]): TopLevelSpec {
  const { model, width } = problem;
  const drawn = runs.flatMap((run) => [
    ...run.departure ? [{ run, samples: run.departure, from: run.against }] : [],
    ...run.error ? [{ run, samples: run.error.samples, from: "the true solution" }] : [],
  ]);
  const names = [...width > MAX_CURVES ? ["largest"] : model.variables.map(displayName), ROUNDING];
  const rows = Math.max(20, pointBudget(names) / drawn.length / names.length);
  const panels = drawn.map(({ run, samples, from }): Panel => {
    const stride = Math.ceil(samples.length / rows);
    const values = pointsOf(problem, run, samples.filter((_, k) => k % stride === 0));
    const encoding = {
      x: axis("t", displayName(model.time), extent(samples.map(({ t }) => t))),
      y: logAxis(
        "difference",
        "size of the difference",
        extent(values.map((point) => point.difference)).map((end) => end || 1),
        2,
      ),
      tooltip: tooltip("series", "t", "difference"),
      ...bySeries(names),
    };
    return {
      title: { text: wrap(`${run.file} minus ${from}`, 70) },
      width: WIDTH,
      height: 220,
      layer: [{ data: { values }, mark: "line", encoding }],
    };
  });
  return toSpec({
    title: "Differences",
    notes: ["A difference below the line for rounding can come from printing or arithmetic alone."],
    panels,
  });
}
