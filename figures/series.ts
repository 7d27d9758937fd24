import { displayName } from "../expressions/names.ts";
import { largest } from "../numerics/vectors.ts";
import type { Prepared } from "../studies/prepare.ts";
import type { FigurePlan } from "../studies/read/figures.ts";
import { axis, extent, padded } from "./axes.ts";
import { describeCurves, subjectLabel } from "./labels.ts";
import { type Drawing, INK, type Layer, type Panel, pointBudget, short, WIDTH } from "./spec.ts";
import { bySeries, byShape, CROSS, tooltip } from "./style.ts";
import { type Path, pathsOf, thinned } from "./trace.ts";

export interface Row {
  readonly x: number;
  readonly y: number;
  readonly series: string;
}

/** Marks, and names, the places where curves were cut off. */
export function blowUpLayers(
  ends: readonly Row[],
  [low, high]: readonly [number, number],
  isNamed = true,
): Layer[] {
  const encoding = {
    x: { field: "x", type: "quantitative" },
    y: { field: "y", type: "quantitative" },
  } as const;
  return ends.flatMap((end): Layer[] => {
    const isLeft = end.x < (low + high) / 2;
    const data = { values: [end] };
    const layers: Layer[] = [
      {
        data,
        encoding,
        mark: { type: "point", shape: CROSS, color: INK, size: 70, strokeWidth: 2, opacity: 1 },
      },
      {
        data,
        encoding,
        mark: {
          type: "text",
          text: "blows up",
          color: INK,
          align: isLeft ? "left" : "right",
          dx: isLeft ? 9 : -9,
        },
      },
    ];
    return layers.slice(0, isNamed ? 2 : 1);
  });
}

export function blowUpNotes(paths: readonly Path[], names: readonly string[]): string[] {
  return paths.flatMap(({ blowUp }, k) =>
    blowUp ? [`The run${paths.length > 1 ? ` “${names[k]}”` : ""} ${blowUp}.`] : []
  );
}

/** Iterates are dots, and the thin line between them only guides the eye. */
const iterateMarks = (steps: number) => ({
  strokeWidth: 0.7,
  point: steps <= 400 && { size: steps > 100 ? 7 : 16, opacity: 1 },
});

/** Values over time: one panel for a single run, else one for each variable. */
export function seriesFigure(prepared: Prepared, { curves, subjects, items }: FigurePlan): Drawing {
  const paths = pathsOf(curves, subjects);
  const { names, common } = describeCurves(prepared, curves);
  const labels = subjects.map(subjectLabel);
  const sizes = subjects.map((_, i) =>
    largest(extent(paths[0].points.map((point) => point[i + 1])))
  );
  const sharesPanel = curves.length === 1 && Math.max(...sizes) <= 30 * Math.min(...sizes);
  const time = displayName(curves[0].problem.model.time);
  const { isDiscrete } = curves[0].problem.model;
  const span = extent(curves.flatMap(({ problem, args }) => [problem.start, args.until!]));
  const stretches = Math.min(
    400,
    Math.floor(pointBudget([...names, ...labels]) / 2.4 / (curves.length * subjects.length)),
  );

  function panel(shown: number[]): Panel {
    const nameOf = (i: number, k: number): string => sharesPanel ? labels[i] : names[k];
    const lines = shown.flatMap((i) =>
      paths.map(({ points }, k) =>
        thinned(points.map((point) => [point[0], point[i + 1]]), stretches).map(([x, y]): Row => ({
          x: short(x),
          y: short(y),
          series: nameOf(i, k),
        }))
      )
    );
    const printed = items.flatMap(({ args, printed, problem }) => {
      const i = subjects.findIndex(({ formula }) => formula === args.of);
      const k = curves.findIndex((c) =>
        c.problem === problem && c.args.scheme === args.scheme &&
        (!args.scheme || c.args.step === args.step) && c.args.x === args.x
      );
      if (!shown.includes(i) || k < 0 || printed.kind !== "number") return [];
      return [{ x: short(args.t!), y: printed.value, series: nameOf(i, k), mark: "printed value" }];
    }).slice(0, pointBudget(names) / 8 / subjects.length);
    const range = padded(extent(lines.flat().map(({ y }) => y)), 0.07);
    const [x, y] = [
      axis("x", time, span, isDiscrete),
      axis("y", shown.map((i) => labels[i]).join(", "), range),
    ];
    const series = bySeries(sharesPanel ? labels : names);
    const layer: Layer[] = [{
      data: { values: lines.flat() },
      mark: { type: "line", clip: true, ...isDiscrete && iterateMarks(span[1] - span[0]) },
      encoding: { x, y, ...series, tooltip: tooltip("series", "x", "y") },
    }];
    if (printed.length > 0) {
      const encoding = {
        x,
        y,
        color: series.color,
        shape: byShape({ "printed value": "circle" }),
        tooltip: tooltip("series", "x", "y"),
      };
      const inside = printed.filter((point) => point.y >= range[0] && point.y <= range[1]);
      layer.push({
        data: { values: inside },
        mark: { type: "point", size: 45, opacity: 1 },
        encoding,
      });
    }
    const ends = lines.flatMap((line, j) => paths[j % paths.length].blowUp ? line.slice(-1) : []);
    const height = subjects.length === 1 || sharesPanel ? 300 : 140;
    return { width: WIDTH, height, layer: [...layer, ...blowUpLayers(ends, span, shown[0] === 0)] };
  }

  const all = [...subjects.keys()];
  return {
    title: `${labels.join(", ")} over ${time}`,
    notes: [common, ...blowUpNotes(paths, names)],
    panels: sharesPanel ? [panel(all)] : all.map((i) => panel([i])),
  };
}
