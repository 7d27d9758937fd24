import {
  asLinear,
  growthFactor,
  type LinearScheme,
  realStabilityInterval,
} from "../analysis/amplification.ts";
import { linearize } from "../analysis/linearization.ts";
import type { Subject } from "../lab/audit.ts";
import { testbedOf } from "../lab/testbed.ts";
import { modulus } from "../numerics/complex.ts";
import { brief } from "../numerics/estimate.ts";
import { bisect } from "../numerics/vectors.ts";
import { axis } from "./axes.ts";
import { type Drawing, type Layer, type Panel, short } from "./spec.ts";
import { bySeries, CROSS, GUIDE, tooltip } from "./style.ts";

const SIDE = 235;
const SHADE = "#cfe3f2";
/** Strips in the upper half planes of all panels together. */
const MAX_STRIPS = 800;

interface Strip {
  readonly re: number;
  readonly re2: number;
  readonly im: number;
  readonly im2: number;
}

interface Mark {
  readonly re: number;
  readonly im: number;
  readonly series: string;
}

/** The stable parts of horizontal strips of the upper half plane, mirrored below. */
function regionStrips(
  scheme: LinearScheme,
  [left, right]: readonly [number, number],
  count: number,
): Strip[] {
  const height = (right - left) / 2 / count;
  const samples = Array.from({ length: 81 }, (_, k) => left + (right - left) * k / 80);
  const round = (value: number): number => Number(value.toPrecision(4));
  const strips: Strip[] = [];
  for (let row = 0; row < count; row++) {
    const isStable = (re: number): boolean =>
      growthFactor(scheme, { re, im: (row + 0.5) * height }) <= 1 + 1e-12;
    const inside = samples.map(isStable);
    const edges = inside[0] ? [left] : [];
    for (let k = 1; k < samples.length; k++) {
      if (inside[k] === inside[k - 1]) continue;
      edges.push(bisect(samples[k - 1], samples[k], (x) => isStable(x) === inside[k], 1e-4));
    }
    for (let k = 0; k < edges.length; k += 2) {
      const [re, re2] = [round(edges[k]), round(edges[k + 1] ?? right)];
      for (const up of [height, -height]) {
        strips.push({ re, re2, im: round(row * up), im2: round((row + 1) * up) });
      }
    }
  }
  return strips;
}

/** The model's hλ at the given steps, or else at the one that puts its fastest mode at 1. */
function markedModes({ problem, scheme, study }: Subject, steps: readonly number[]): Mark[] {
  if (study === null) return [];
  const { equilibria } = testbedOf(problem, scheme);
  const all = equilibria.map(({ point }) => linearize(problem, point).modes(scheme));
  const decaying = all.filter((modes) => modes.every(({ re }) => re <= 0));
  const modes = (decaying.length > 0 ? decaying : all).flat().filter((z) => modulus(z) > 0).slice(
    0,
    60,
  );
  const usual = Number((1 / Math.max(...modes.map(modulus))).toPrecision(1));
  return (steps.length > 0 ? steps.slice(-6) : [usual]).flatMap((h) =>
    modes.map(({ re, im }) => ({
      re: short(h * re),
      im: short(h * im),
      series: `hλ at h = ${brief(h)}`,
    }))
  );
}

/** A panel for each scheme that has a stability region, all to one scale. */
export function stabilityRegions(subjects: readonly Subject[]): Drawing | undefined {
  const shown = subjects.filter(({ scheme }) => asLinear(scheme));
  if (shown.length === 0) return undefined;
  const steps = [...new Set(subjects.flatMap((subject) => subject.steps))].sort((a, b) => a - b);
  const marks = markedModes(shown[0], steps);
  const intervals = shown.map(({ scheme }) => realStabilityInterval(asLinear(scheme)!));
  const sizes = intervals.some(Number.isFinite) ? intervals.filter(Number.isFinite) : [3];
  const reach = Math.min(40, Math.max(1, ...sizes, ...marks.map(modulus)));
  const across = [-1.6 * reach, 0.9 * reach] as const;
  const x = axis("re", "real part of hλ", across);
  const y = axis("im", "imaginary part of hλ", [-1.25 * reach, 1.25 * reach]);
  const names = [...new Set(marks.map(({ series }) => series))];
  const overlay: Layer[] = [
    { data: { values: [{ re: 0 }] }, mark: { type: "rule", color: GUIDE }, encoding: { x } },
    { data: { values: [{ im: 0 }] }, mark: { type: "rule", color: GUIDE }, encoding: { y } },
  ];
  const notes = ["A step is stable on y′ = λy where hλ lies in the shaded region."];
  if (marks.length > 0) {
    const color = { ...bySeries(names).color, legend: { title: null } };
    overlay.push({
      data: { values: marks },
      mark: { type: "point", shape: CROSS, size: 45, strokeWidth: 1.6, opacity: 1, clip: true },
      encoding: { x, y, color, tooltip: tooltip("series", "re", "im") },
    });
    notes.push("The marks are the model's eigenvalues at equilibrium, times the step.");
  }
  const count = Math.min(120, Math.floor(MAX_STRIPS / shown.length));
  const panels = shown.map(({ scheme }): Panel => {
    const region: Layer = {
      data: { values: regionStrips(asLinear(scheme)!, across, count) },
      mark: { type: "rect", fill: SHADE, stroke: SHADE, strokeWidth: 0.6, clip: true },
      encoding: {
        x,
        x2: { field: "re2" },
        y,
        y2: { field: "im2" },
        tooltip: tooltip("re", "re2", "im"),
      },
    };
    const title = { text: scheme.name, fontWeight: "normal" } as const;
    return { title, width: SIDE, height: SIDE, layer: [region, ...overlay] };
  });
  return { title: "Stability regions", notes, panels, columns: 2 };
}
