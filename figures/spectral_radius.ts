import { linearize } from "../analysis/linearization.ts";
import { equilibriumAt } from "../analysis/named_equilibria.ts";
import { criticalStepOf, stepsToSearch } from "../analysis/stability.ts";
import { brief, briefPoint } from "../numerics/estimate.ts";
import { geometric } from "../numerics/vectors.ts";
import type { Prepared } from "../studies/prepare.ts";
import type { FigurePlan } from "../studies/read/figures.ts";
import { axis, logAxis } from "./axes.ts";
import { describeCurves } from "./labels.ts";
import { type Drawing, INK, type Panel, pointBudget, short, WIDTH } from "./spec.ts";
import { bySeries, byShape, GUIDE, tooltip } from "./style.ts";

/** The spectral radius of a step against its size, with the critical step marked. */
export function spectralRadiusFigure(prepared: Prepared, { curves }: FigurePlan): Drawing {
  const { names } = describeCurves(prepared, curves);
  const found = curves.map(({ problem, args: { at, scheme } }) => {
    const { point } = equilibriumAt(problem, at);
    const linearization = linearize(problem, point);
    const usual = 2000 * stepsToSearch(linearization, scheme!)[0];
    return {
      point,
      usual,
      radius: linearization.radius(scheme!),
      critical: criticalStepOf(linearization, scheme!).value,
    };
  });
  const isFinite = (step: number): boolean => step > 0 && step < Infinity;
  const anchors = found.map(({ critical, usual }) => isFinite(critical) ? critical : usual);
  const [low, high] = [
    Math.min(...anchors) / 100,
    Math.max(...anchors) * (found.every((f) => isFinite(f.critical)) ? 3 : 30),
  ];
  const steps = geometric(
    low,
    high,
    (high / low) ** (1 / Math.min(240, pointBudget(names) / names.length)),
  );
  const top = found.some(({ critical }) => critical === 0) ? 3 : 1.5;
  const values = found.flatMap(({ radius, critical }, k) =>
    [...steps, ...isFinite(critical) ? [critical] : []].map((h) => ({
      h: short(h),
      radius: short(Math.min(radius(h), 10 * top) || 0),
      series: names[k],
    }))
  );
  const marks = found.flatMap(({ critical }, k) =>
    isFinite(critical)
      ? [{
        h: short(critical),
        radius: 1,
        series: names[k],
        mark: "critical step",
        text: brief(critical, 5),
      }]
      : []
  ).sort((a, b) => a.h - b.h);
  const [x, y, series] = [
    logAxis("h", "step h", [low, high], 1),
    axis("radius", "spectral radius", [0, top]),
    bySeries(names),
  ];
  const tips = tooltip("series", "h", "radius");
  const layer: Panel["layer"] = [
    { data: { values: [{ radius: 1 }] }, mark: { type: "rule", color: GUIDE }, encoding: { y } },
    {
      data: { values },
      mark: { type: "line", clip: true },
      encoding: { x, y, ...series, tooltip: tips },
    },
    {
      data: { values: marks },
      mark: { type: "point", size: 80, opacity: 1 },
      encoding: {
        x,
        y,
        color: series.color,
        shape: byShape({ "critical step": "circle" }),
        tooltip: tips,
      },
    },
    // Neighbouring labels go to opposite sides, where the rising curve leaves room.
    ...marks.map((mark, i): Panel["layer"][number] => ({
      data: { values: [mark] },
      mark: {
        type: "text",
        color: INK,
        ...i % 2 === 0 ? { align: "right", dx: -7, dy: -11 } : { align: "left", dx: 7, dy: 13 },
      },
      encoding: { x, y, text: { field: "text" } },
    })),
  ];
  const scheme = curves.length === 1 ? ` of ${curves[0].args.scheme!.name}` : "";
  return {
    title: "Spectral radius against step",
    notes: [
      `One step${scheme} at the equilibrium ${briefPoint(found[0].point)}; below 1 it is stable.`,
    ],
    panels: [{ width: WIDTH, height: 300, layer: marks.length > 0 ? layer : layer.slice(0, 2) }],
  };
}
