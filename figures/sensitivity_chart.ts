import { displayName } from "../expressions/names.ts";
import type { Item } from "../studies/item.ts";
import { compute, isEstimate } from "../studies/outcome.ts";
import type { Prepared } from "../studies/prepare.ts";
import type { PrintedNumber } from "../studies/printed/number.ts";
import type { FigurePlan } from "../studies/read/figures.ts";
import { axis, extent, padded } from "./axes.ts";
import { subjectLabel } from "./labels.ts";
import { type Drawing, INK, type Panel, short, WIDTH } from "./spec.ts";
import { byShape, GUIDE, tooltip } from "./style.ts";

const MAX_BARS = 60;

/** Computed sensitivity indices as bars, largest first, with the printed ones marked on them. */
export function sensitivityFigure(_: Prepared, { items }: FigurePlan): Drawing {
  const subjectOf = ({ subject, args }: Item): string =>
    args.of ? subjectLabel({ text: subject! }) : "R0";
  const subjects = new Set(items.map(subjectOf));
  const isRepeated = new Set(items.map(({ args }) => args.to)).size < items.length;
  const rows = items.flatMap((item) =>
    [compute(item)].filter(isEstimate).map(({ value }) => ({
      parameter: isRepeated
        ? `${displayName(item.args.to!)} (${item.series})`
        : displayName(item.args.to!),
      computed: short(value),
      printed: short((item.printed as PrintedNumber).value),
      mark: "printed value",
    }))
  ).sort((a, b) => Math.abs(b.computed) - Math.abs(a.computed));
  const values = rows.slice(0, MAX_BARS);
  const span = padded(
    extent([0, ...values.flatMap(({ computed, printed }) => [computed, printed])]),
  );
  const y = {
    field: "parameter",
    type: "nominal",
    sort: null,
    title: null,
    axis: { labelFontSize: 13 },
  } as const;
  const [title, tips] = ["sensitivity index", tooltip("parameter", "computed", "printed")];
  const layer: Panel["layer"] = [
    {
      data: { values },
      mark: { type: "bar", color: "#8ec1e2", height: 14 },
      encoding: { x: axis("computed", title, span), y, tooltip: tips },
    },
    {
      data: { values: [{ computed: 0 }] },
      mark: { type: "rule", color: GUIDE },
      encoding: { x: axis("computed", title, span) },
    },
    {
      data: { values },
      mark: { type: "point", size: 70, color: INK, strokeWidth: 1.5, opacity: 1 },
      encoding: {
        x: axis("printed", title, span),
        y,
        shape: byShape({ "printed value": "circle" }),
        tooltip: tips,
      },
    },
  ];
  return {
    title: `${items[0].where ? `${items[0].where}: s` : "S"}ensitivity of ${
      [...subjects].join(", ")
    }`,
    notes: [
      "Bars are computed: the change in percent for one percent more of the parameter.",
      rows.length > MAX_BARS ? `The ${MAX_BARS} largest of ${rows.length} are shown.` : "",
    ],
    panels: [{ width: WIDTH, height: 22 * values.length, layer }],
  };
}
