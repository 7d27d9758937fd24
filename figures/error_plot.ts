import { displayName } from "../expressions/names.ts";
import type { Item } from "../studies/item.ts";
import { compute, isEstimate } from "../studies/outcome.ts";
import type { Prepared } from "../studies/prepare.ts";
import type { FigurePlan } from "../studies/read/figures.ts";
import { axis, extent, logAxis, padded } from "./axes.ts";
import { subjectLabel } from "./labels.ts";
import { type Drawing, type Panel, short, WIDTH } from "./spec.ts";
import { bySeries, byShape, tooltip } from "./style.ts";

const MAX_ITEMS = 500;

/** Computed errors as lines on a logarithmic axis, with the printed ones laid over them. */
export function errorFigure({ problem }: Prepared, plan: FigurePlan): Drawing {
  const stride = Math.ceil(plan.items.length / MAX_ITEMS);
  const items = plan.items.filter(({ row }) => row % stride === 0).slice(0, MAX_ITEMS);
  const count = (values: unknown[]): number => new Set(values).size;
  const byStep =
    count(items.map(({ args }) => args.step)) >= count(items.map(({ args }) => args.t));
  const traits = ({ args, subject }: Item): string[] => [
    args.scheme!.name,
    subjectLabel({ text: subject ?? "" }),
    args.norm ?? "",
    args.kind ?? "",
    byStep
      ? args.t === undefined ? "" : `${problem.model.time} = ${short(args.t)}`
      : `h = ${short(args.step!)}`,
  ];
  const varies = traits(items[0]).map((_, i) => count(items.map((item) => traits(item)[i])) > 1);
  const nameOf = (item: Item): string =>
    traits(item).filter((trait, i) => trait && (varies[i] || i === 0)).join(", ");
  const row = (item: Item, value: number) => ({
    x: short(byStep ? item.args.step! : item.args.t!),
    y: short(Math.abs(value)),
    series: nameOf(item),
  });
  const computed = items.flatMap((item) =>
    [compute(item)].filter(isEstimate).map(({ value }) => row(item, value))
  );
  const printed = items.map((item) => ({
    ...row(item, item.printed.kind === "number" ? item.printed.value : 0),
    mark: "printed value",
  }));
  const [lines, points] = [computed.filter(({ y }) => y > 0), printed.filter(({ y }) => y > 0)];
  const all = [...lines, ...points];
  const xs = computed.concat(printed).map(({ x }) => x);
  const x = byStep
    ? logAxis("x", "step h", xs, 1.2)
    : axis("x", displayName(problem.model.time), padded(extent(xs)));
  const { norm, kind = "absolute" } = items[0].args;
  const title = [
    varies[2] ? "" : norm,
    varies[3] ? "" : kind.replace("signed", "absolute"),
    "error",
  ].filter(Boolean).join(" ");
  const y = logAxis("y", title, all.length > 0 ? all.map((point) => point.y) : [1], 1.8);
  const series = bySeries([...Map.groupBy(items, nameOf).keys()]);
  const tips = tooltip("series", "x", "y");
  const layer: Panel["layer"] = [
    {
      data: { values: lines },
      mark: { type: "line", strokeWidth: 1.6 },
      encoding: { x, y, ...series, tooltip: tips },
    },
    {
      data: { values: lines },
      mark: { type: "circle", size: 14, opacity: 1 },
      encoding: { x, y, color: series.color, tooltip: tips },
    },
    {
      data: { values: points },
      mark: { type: "point", size: 80, strokeWidth: 1.5, opacity: 1 },
      encoding: {
        x,
        y,
        color: series.color,
        shape: byShape({ "printed value": "circle" }),
        tooltip: tips,
      },
    },
  ];
  return {
    title: `${items[0].where ? `${items[0].where}: error` : "Error"} against ` +
      (byStep ? "step" : problem.model.time),
    notes: [
      "Lines and dots are computed.",
      all.length < computed.length + printed.length
        ? "Errors of zero have no place on the axis."
        : "",
      computed.length < items.length ? "Runs that blow up are left out." : "",
      stride > 1 ? `One row in ${stride} is shown.` : "",
    ],
    panels: [{ width: WIDTH, height: 340, layer }],
  };
}
