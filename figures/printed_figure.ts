// A paper's figure drawn anew, with the points that were read from it and the recomputed curves.
import type { TopLevelSpec } from "vega-lite";
import type { Overlay, ShownAxis } from "../manuscripts/plots/overlays.ts";
import { type Panel, short, toSpec, WIDTH } from "./spec.ts";
import { bySeries } from "./style.ts";

const pairsOf = (line: readonly number[]): { x: number; y: number; order: number }[] =>
  Array.from(
    { length: line.length / 2 },
    (_, k) => ({ x: short(line[2 * k]), y: short(line[2 * k + 1]), order: k }),
  );

const channelOf = (field: string, { title, range, isLog }: ShownAxis) =>
  ({
    field,
    type: "quantitative",
    title: title || null,
    scale: {
      type: isLog ? "log" : "linear",
      domain: [...range] as number[],
      nice: false,
      zero: false,
    },
  }) as const;

function panelOf({ x, y, curves }: Overlay, isAlone: boolean): Panel {
  const names = curves.map(({ label, holds }) => holds ? label : `${label} (does not fit)`);
  const { color } = bySeries([...new Set(names)]);
  const encoding = {
    x: channelOf("x", x),
    y: channelOf("y", { ...y, title: y.title || (new Set(names).size === 1 ? names[0] : "") }),
    color,
  };
  const printed = curves.flatMap((curve, k) =>
    pairsOf(curve.printed).map(({ x, y }) => ({ x, y, series: names[k] }))
  );
  const computed = curves.flatMap((curve, k) =>
    curve.computed.flatMap((line, j) =>
      pairsOf(line).map((point) => ({ ...point, series: names[k], line: `${k}.${j}` }))
    )
  );
  return {
    width: isAlone ? WIDTH : WIDTH / 2,
    height: isAlone ? 300 : 180,
    layer: [
      {
        description: "printed",
        data: { values: printed },
        mark: { type: "point", size: 16, strokeWidth: 1, clip: true },
        encoding,
      },
      {
        description: "recomputed",
        data: { values: computed },
        mark: { type: "line", strokeWidth: 1.2, clip: true },
        encoding: { ...encoding, detail: { field: "line" }, order: { field: "order" } },
      },
    ],
  };
}

/** `plots` are the panels of one figure. */
export function printedFigure(plots: readonly Overlay[]): TopLevelSpec {
  return toSpec({
    title: `Figure ${plots[0].figure}`,
    notes: ["Circles were read from the printed figure. Lines are recomputed from the equations."],
    panels: plots.map((plot) => panelOf(plot, plots.length === 1)),
    columns: 2,
    hasOwnColours: true,
  });
}
