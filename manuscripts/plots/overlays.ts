// The printed and the computed curves of each plot, as plain data to draw.
import { displayName } from "../../expressions/names.ts";
import { NoValue, Undetermined } from "../../numerics/estimate.ts";
import { cornersOf, type Points } from "../../numerics/polyline.ts";
import type { Outcome } from "../../studies/outcome.ts";
import { computedCurve } from "../../studies/quantities/curve.ts";
import type { Place } from "../blocks.ts";
import { transformed } from "../formats/pdf/decode/outline.ts";
import { type Box, width } from "../formats/pdf/geometry.ts";
import type { FigureClaim } from "./claims.ts";

import { type Axis, type Plot, positionOn, valueOn } from "./plot.ts";

/** Lines as `[x, y, x, y, …]`. */
type Lines = readonly (readonly number[])[];

export interface OverlaidCurve {
  readonly label: string;
  readonly holds: boolean;
  /** In the units of the axes. */
  readonly printed: readonly number[];
  readonly computed: Lines;
  /** In a PDF: the computed lines in the page's own coordinates. */
  readonly onPage?: Lines;
}

export interface ShownAxis {
  readonly title: string;
  readonly range: readonly [number, number];
  readonly isLog: boolean;
}

export interface Overlay {
  readonly figure: string;
  readonly place: Place;
  readonly x: ShownAxis;
  readonly y: ShownAxis;
  readonly curves: readonly OverlaidCurve[];
}

/** The share of a frame by which a line that is shown may cut a corner. */
const FINENESS = 4e-4;

/** The parts of a line that lie in a box, by Liang and Barsky's clipping. */
function clipped({ xs, ys }: Points, { x0, y0, x1, y1 }: Box): Points[] {
  const parts: { xs: number[]; ys: number[] }[] = [];
  for (let k = 1, isJoined = false; k < xs.length; k++) {
    const [x, y, dx, dy] = [xs[k - 1], ys[k - 1], xs[k] - xs[k - 1], ys[k] - ys[k - 1]];
    const spans = [[(x0 - x) / dx, (x1 - x) / dx], [(y0 - y) / dy, (y1 - y) / dy]];
    const from = Math.max(0, ...spans.map((ends) => Math.min(...ends)));
    const to = Math.min(1, ...spans.map((ends) => Math.max(...ends)));
    if (from < to && !(isJoined && from === 0)) {
      parts.push({ xs: [x + from * dx], ys: [y + from * dy] });
    }
    if (from < to) parts.at(-1)!.xs.push(x + to * dx), parts.at(-1)!.ys.push(y + to * dy);
    isJoined = from < to && to === 1;
  }
  return parts;
}

function curveOf({ frame, x, y, toPage }: Plot, { item, verdict }: Outcome): OverlaidCurve {
  const { problem, args, label } = item;
  const { xs, ys } = args.curve!.points;
  let line: Points = { xs: [], ys: [] };
  try {
    line = computedCurve(problem, args);
  } catch (error) {
    if (!(error instanceof NoValue || error instanceof Undetermined)) throw error;
  }
  const margin = 0.003 * width(frame);
  const lines = clipped(
    {
      xs: Array.from(line.xs, (one) => positionOn(x, one)),
      ys: Array.from(line.ys, (one) => positionOn(y, one)),
    },
    { x0: frame.x0 - margin, y0: frame.y0 - margin, x1: frame.x1 + margin, y1: frame.y1 + margin },
  ).map((part) =>
    cornersOf(part, FINENESS * width(frame)).flatMap((k) => [part.xs[k], part.ys[k]])
  );
  return {
    label,
    holds: verdict === "reproduced",
    printed: Array.from(xs).flatMap((one, k) => [one, ys[k]]),
    computed: lines.map((own) =>
      own.map((position, k) => Number(valueOn(k % 2 ? y : x, position).toPrecision(6)))
    ),
    onPage: toPage &&
      transformed(lines, toPage).map((own) => own.map((one) => Math.round(100 * one) / 100)),
  };
}

export function overlaysOf(judged: readonly (readonly [FigureClaim, Outcome])[]): Overlay[] {
  // A curve that is too near to call is shown neither as right nor as wrong.
  const drawn = judged.filter(([{ curve }, { verdict }]) =>
    curve && (verdict === "reproduced" || curve.unjudged !== undefined)
  );
  const byPlot = Map.groupBy(drawn, ([{ curve }]) => curve!.plot);
  return [...byPlot].map(([plot, own]) => {
    const [[{ figure, place }, { item: { args } }]] = own;
    const shown = (axis: Axis, ends: number[], otherwise: string): ShownAxis => {
      const [from, to] = ends.map((end) => Number(valueOn(axis, end).toPrecision(5)));
      return { title: axis.title || otherwise, range: [from, to], isLog: axis.isLog };
    };
    const { x0, y0, x1, y1 } = plot.frame;
    return {
      figure,
      place,
      x: shown(plot.x, [x0, x1], displayName(args.curve!.acrossText)),
      y: shown(plot.y, [y1, y0], ""),
      curves: own.map(([, outcome]) => curveOf(plot, outcome)),
    };
  });
}
