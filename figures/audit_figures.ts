import type { TopLevelSpec } from "vega-lite";
import {
  growthFactor,
  type LinearScheme,
  realStabilityInterval,
} from "../analysis/amplification.ts";
import { type Complex, modulus, scaled } from "../analysis/complex.ts";
import { brief } from "../analysis/estimate.ts";
import { linearize } from "../analysis/linearization.ts";
import { convergenceStudy } from "../analysis/observed_order.ts";
import { bisect } from "../analysis/vectors.ts";
import type { Subject } from "../lab/audit.ts";
import { testbedOf } from "../lab/testbed.ts";
import { findScheme } from "../schemes/lookup.ts";
import { stagesOf } from "../schemes/stepper.ts";
import {
  axis,
  bySeries,
  CROSS,
  type Drawing,
  GUIDE,
  logAxis,
  type Panel,
  short,
  tooltip,
  toSpec,
  WIDTH,
} from "./style.ts";

const SIDE = 235;
const MAX_REGION_CELLS = 2400;

/** The stable parts of horizontal strips of the upper half plane, mirrored below. */
function regionStrips(
  scheme: LinearScheme,
  [left, right]: readonly [number, number],
  count: number,
) {
  const height = (right - left) / 2 / count;
  const round = (value: number): number => Number(value.toPrecision(4));
  return Array.from({ length: count }, (_, row) => {
    const isStable = (re: number): boolean =>
      growthFactor(scheme, { re, im: (row + 0.5) * height }) <= 1 + 1e-12;
    const samples = Array.from({ length: 81 }, (_, k) => left + (right - left) * k / 80);
    const inside = samples.map(isStable);
    const edges = samples.flatMap((re, k) => {
      if (k === 0) return inside[0] ? [re] : [];
      return inside[k] === inside[k - 1]
        ? []
        : [bisect(samples[k - 1], re, (x) => isStable(x) === inside[k], 1e-4)];
    });
    return edges.flatMap((from, k) =>
      k % 2 === 1 ? [] : [1, -1].map((side) => ({
        re: round(from),
        re2: round(edges[k + 1] ?? right),
        im: round(side * row * height),
        im2: round(side * (row + 1) * height),
      }))
    );
  }).flat();
}

/** The steps to mark: those asked for, else the one that puts the fastest mode at |hλ| = 1. */
function markedModes({ problem, scheme, study, steps }: Subject): (Complex & { series: string })[] {
  if (study === null) return [];
  const all = testbedOf(problem, scheme).equilibria.map(({ point }) =>
    linearize(problem, point).modes(scheme)
  );
  const decaying = all.filter((modes) => modes.every(({ re }) => re <= 0));
  const modes = (decaying.length > 0 ? decaying : all).flat().filter((z) => modulus(z) > 0).slice(
    0,
    60,
  );
  const shown = steps.length > 0
    ? steps.slice(-6)
    : modes.length > 0
    ? [Number((1 / Math.max(...modes.map(modulus))).toPrecision(1))]
    : [];
  return shown.flatMap((h) =>
    modes.map((z) => ({ ...scaled(z, h), series: `hλ at h = ${brief(h)}` }))
  );
}

function regions(subjects: readonly Subject[]): Drawing | undefined {
  const linear = subjects.flatMap((subject) => {
    const scheme = subject.scheme.family === "ftcs" ? findScheme("euler") : subject.scheme;
    return scheme.family === "runge-kutta" || scheme.family === "multistep"
      ? [{ subject, scheme }]
      : [];
  });
  if (linear.length === 0) return undefined;
  const steps = [...new Set(subjects.flatMap((subject) => subject.steps))].sort((a, b) => a - b);
  const marks = markedModes({ ...linear[0].subject, steps });
  const intervals = linear.map(({ scheme }) => realStabilityInterval(scheme)).filter(
    Number.isFinite,
  );
  const reach = Math.min(
    Math.max(1, ...intervals.length > 0 ? intervals : [3], ...marks.map(modulus)),
    40,
  );
  const [across, up] = [[-1.6 * reach, 0.9 * reach], [-1.25 * reach, 1.25 * reach]] as const;
  const [x, y] = [axis("re", "real part of hλ", across), axis("im", "imaginary part of hλ", up)];
  const names = [...new Set(marks.map(({ series }) => series))];
  const color = { ...bySeries(names).color, legend: { title: null } };
  const panels = linear.map(({ subject, scheme }): Panel => ({
    title: { text: subject.scheme.name, fontWeight: "normal" },
    width: SIDE,
    height: SIDE,
    layer: [
      {
        data: {
          values: regionStrips(
            scheme,
            across,
            Math.min(120, Math.floor(MAX_REGION_CELLS / 3 / linear.length)),
          ),
        },
        mark: { type: "rect", fill: "#cfe3f2", stroke: "#cfe3f2", strokeWidth: 0.6, clip: true },
        encoding: {
          x,
          x2: { field: "re2" },
          y,
          y2: { field: "im2" },
          tooltip: tooltip("re", "re2", "im"),
        },
      },
      { data: { values: [{ re: 0 }] }, mark: { type: "rule", color: GUIDE }, encoding: { x } },
      { data: { values: [{ im: 0 }] }, mark: { type: "rule", color: GUIDE }, encoding: { y } },
      ...marks.length === 0 ? [] : [{
        data: {
          values: marks.map(({ re, im, series }) => ({ re: short(re), im: short(im), series })),
        },
        mark: {
          type: "point",
          shape: CROSS,
          size: 45,
          strokeWidth: 1.6,
          opacity: 1,
          clip: true,
        } as const,
        encoding: { x, y, color, tooltip: tooltip("series", "re", "im") },
      }],
    ],
  }));
  const notes = [
    "A step is stable on y′ = λy where hλ lies in the shaded region.",
    ...marks.length > 0
      ? ["The marks are the model's eigenvalues at equilibrium, times the step."]
      : [],
  ];
  return { title: "Stability regions", notes, panels, columns: 2 };
}

/** The stability regions, and the error against the step and against the work. */
export function auditFigures(subjects: readonly Subject[]): Map<string, TopLevelSpec> {
  const values = subjects.flatMap(({ problem, scheme }) =>
    convergenceStudy(problem, scheme).filter(({ error }) => error < 1e3).map((
      { step, steps, error },
    ) => ({
      step,
      evaluations: steps * stagesOf(scheme),
      error: short(error),
      series: scheme.name,
    }))
  );
  const series = bySeries([...new Set(values.map((value) => value.series))]);
  const plot = (
    field: "step" | "evaluations",
    label: string,
    title: string,
    note: string,
  ): Drawing | undefined => {
    if (values.length === 0) return undefined;
    const x = logAxis(field, label, values.map((value) => value[field]));
    const y = logAxis(
      "error",
      "largest relative error",
      values.map(({ error }) => error),
      2,
    );
    const tips = tooltip("series", "step", "evaluations", "error");
    const layer: Panel["layer"] = [
      { data: { values }, mark: "line", encoding: { x, y, ...series, tooltip: tips } },
      {
        data: { values },
        mark: { type: "circle", opacity: 1 },
        encoding: { x, y, color: series.color, tooltip: tips },
      },
    ];
    const what = `${subjects.map(({ scheme }) => scheme.name).join(", ")} on ${
      subjects[0].study ?? "a standard problem"
    }`;
    return {
      title,
      notes: [
        `${what}, over a span of ${
          brief(
            values[0].step * values[0].evaluations /
              stagesOf(subjects.find((s) => s.scheme.name === values[0].series)!.scheme),
          )
        }.`,
        note,
      ],
      panels: [{ width: WIDTH, height: 340, layer }],
    };
  };
  const drawings = {
    "stability-regions": regions(subjects),
    convergence: plot("step", "step h", "Convergence", "The slope is the order."),
    "work-precision": plot(
      "evaluations",
      "evaluations of the right-hand side",
      "Work and precision",
      "Newton's iterations in implicit schemes are not counted.",
    ),
  };
  return new Map(
    Object.entries(drawings).flatMap(([id, drawing]) => drawing ? [[id, toSpec(drawing)]] : []),
  );
}
