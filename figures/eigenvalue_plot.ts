import { linearize } from "../analysis/linearization.ts";
import { equilibriumAt } from "../analysis/named_equilibria.ts";
import { briefSpectrum, type Complex, modulus } from "../numerics/complex.ts";
import { brief } from "../numerics/estimate.ts";
import type { Item } from "../studies/item.ts";
import type { Prepared } from "../studies/prepare.ts";
import { methodOf } from "../studies/quantities/arguments.ts";
import type { FigurePlan } from "../studies/read/figures.ts";
import { axis, extent } from "./axes.ts";
import { type Drawing, type Layer, type Panel, short, wrap } from "./spec.ts";
import { CROSS, GUIDE, tooltip } from "./style.ts";

const SIDE = 235;
const MAX_PANELS = 8;
/** Beyond this the unit circle would shrink to a dot. */
const FURTHEST = 9;

const isOfStep = ({ args, problem }: Item): boolean =>
  Boolean(args.scheme || problem.model.isDiscrete);

function printedValues({ args }: Item): Complex[] {
  return args.eigenvalue!.list.flatMap(({ re, im, isPair }) =>
    (isPair ? [1, -1] : [1]).map((sign) => ({ re: re?.value ?? 0, im: sign * (im?.value ?? 0) }))
  );
}

function computedValues({ problem, args }: Item): Complex[] {
  const [at, method] = [linearize(problem, equilibriumAt(problem, args.at).point), methodOf(args)];
  return method ? at.stepEigenvalues(method) : at.eigenvalues;
}

/** The edge of stability: the unit circle for a step, the imaginary axis for the equations. */
function edge(isStep: boolean, [low, high]: readonly [number, number]): Layer {
  const values = isStep
    ? Array.from(
      { length: 73 },
      (_, k) => ({
        k,
        re: short(Math.cos(k * Math.PI / 36)),
        im: short(Math.sin(k * Math.PI / 36)),
      }),
    )
    : [low, high].map((im, k) => ({ k, re: 0, im }));
  const encoding = {
    x: { field: "re", type: "quantitative" },
    y: { field: "im", type: "quantitative" },
    order: { field: "k" },
  } as const;
  return { data: { values }, mark: { type: "line", color: GUIDE, strokeWidth: 1.2 }, encoding };
}

function panelOf(title: string, items: Item[]): Panel {
  const lists = [...new Map(items.map((item) => [item.args.eigenvalue!.list, item])).values()]
    .slice(0, 10);
  const isStep = isOfStep(items[0]);
  const sets = { computed: lists.flatMap(computedValues), printed: lists.flatMap(printedValues) };
  const isShown = (z: Complex): boolean =>
    isStep ? modulus(z) <= FURTHEST : Number.isFinite(modulus(z));
  const values = Object.entries(sets).flatMap(([mark, all]) =>
    all.filter(isShown).slice(0, 100).map(({ re, im }) => ({ re: short(re), im: short(im), mark }))
  );
  const [left, right] = extent([...values.map(({ re }) => re), ...isStep ? [-1, 1] : [0]]);
  const half = 1.12 * Math.max((right - left) / 2, ...values.map(({ im }) => Math.abs(im))) || 1;
  const off = Object.entries(sets).flatMap(([mark, all]) =>
    all.every(isShown) ? [] : [`${mark} ${briefSpectrum(all.filter((z) => !isShown(z)))}`]
  );
  const kinds = { field: "mark", type: "nominal", legend: { title: null } } as const;
  const encoding = {
    x: axis("re", "real part", [(left + right) / 2 - half, (left + right) / 2 + half]),
    y: axis("im", "imaginary part", [-half, half]),
    color: { ...kinds, scale: { domain: ["computed", "printed"], range: ["#0072B2", "#D55E00"] } },
    shape: { ...kinds, scale: { domain: ["computed", "printed"], range: ["circle", CROSS] } },
    tooltip: tooltip("mark", "re", "im"),
  };
  return {
    title: {
      text: title,
      subtitle: off.length > 0 ? wrap(`Off the scale: ${off.join("; ")}`, 40) : undefined,
      fontWeight: "normal",
    },
    width: SIDE,
    height: SIDE,
    layer: [edge(isStep, [-half, half]), {
      data: { values },
      mark: { type: "point", size: 70, strokeWidth: 1.5, opacity: 1 },
      encoding,
    }],
  };
}

/** Printed and computed eigenvalues in the complex plane, a panel for each step. */
export function eigenvalueFigure(_: Prepared, { items }: FigurePlan): Drawing {
  const groups = [
    ...Map.groupBy(
      items,
      ({ args }) => args.scheme ? `${args.scheme.name}, h = ${brief(args.step!)}` : "the equations",
    ),
  ];
  return {
    title: `${items[0].where ? `${items[0].where}: printed` : "Printed"} and computed eigenvalues`,
    notes: [
      items.some(isOfStep)
        ? `A ${
          items[0].args.scheme ? "step" : "fixed point"
        } is stable if all its eigenvalues lie inside the unit circle.`
        : "",
      !items.every(isOfStep)
        ? "The equations are stable if all theirs lie left of the imaginary axis."
        : "",
      groups.length > MAX_PANELS
        ? `The first ${MAX_PANELS} of ${groups.length} steps are shown.`
        : "",
    ],
    panels: groups.slice(0, MAX_PANELS).map(([title, group]) => panelOf(title, group)),
    columns: 2,
  };
}
