import type { TopLevelSpec } from "vega-lite";
import { convergenceStudy } from "../analysis/observed_order.ts";
import type { Subject } from "../lab/audit.ts";
import { brief } from "../numerics/estimate.ts";
import { stagesOf } from "../schemes/stepper.ts";
import { logAxis } from "./axes.ts";
import { type Panel, short, toSpec, WIDTH } from "./spec.ts";
import { stabilityRegions } from "./stability_regions.ts";
import { bySeries, tooltip } from "./style.ts";

interface Measured {
  readonly step: number;
  readonly evaluations: number;
  readonly error: number;
  readonly series: string;
}

function errorPanel(values: Measured[], field: "step" | "evaluations", label: string): Panel {
  const x = logAxis(field, label, values.map((value) => value[field]));
  const y = logAxis("error", "largest relative error", values.map(({ error }) => error), 2);
  const series = bySeries([...new Set(values.map((value) => value.series))]);
  const encoding = {
    x,
    y,
    color: series.color,
    tooltip: tooltip("series", "step", "evaluations", "error"),
  };
  const layer: Panel["layer"] = [
    { data: { values }, mark: "line", encoding: { ...encoding, ...series } },
    { data: { values }, mark: { type: "circle", opacity: 1 }, encoding },
  ];
  return { width: WIDTH, height: 340, layer };
}

/** The stability regions, and the error against the step and against the work. */
export function auditFigures(subjects: readonly Subject[]): Map<string, TopLevelSpec> {
  const specs = new Map<string, TopLevelSpec>();
  const regions = stabilityRegions(subjects);
  if (regions) specs.set("stability-regions", toSpec(regions));
  const points = subjects.flatMap(({ problem, scheme }) =>
    convergenceStudy(problem, scheme).filter(({ error }) => error < 1e3).map((point) => ({
      ...point,
      scheme,
    }))
  );
  if (points.length === 0) return specs;
  const values = points.map(({ step, steps, error, scheme }) => ({
    step,
    evaluations: steps * stagesOf(scheme),
    error: short(error),
    series: scheme.name,
  }));
  const names = subjects.map(({ scheme }) => scheme.name).join(", ");
  const span = brief(points[0].step * points[0].steps);
  const setting = `${names} on ${subjects[0].study ?? "a standard problem"}, over a span of ` +
    `${span}.`;
  const convergence = {
    title: "Convergence",
    notes: [setting, "The slope is the order."],
    panels: [errorPanel(values, "step", "step h")],
  };
  const work = {
    title: "Work and precision",
    notes: [setting, "Newton's iterations in implicit schemes are not counted."],
    panels: [errorPanel(values, "evaluations", "evaluations of the right-hand side")],
  };
  return specs.set("convergence", toSpec(convergence)).set("work-precision", toSpec(work));
}
