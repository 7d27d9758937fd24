import type { Equilibrium } from "../analysis/equilibria.ts";
import { linearize } from "../analysis/linearization.ts";
import { smoothEquilibria } from "../analysis/listed_equilibria.ts";
import { Observable } from "../analysis/observable.ts";
import { stabilityOfRates } from "../analysis/stability.ts";
import { briefPoint } from "../numerics/estimate.ts";
import type { Prepared } from "../studies/prepare.ts";
import type { FigurePlan } from "../studies/read/figures.ts";
import { axis, extent, padded } from "./axes.ts";
import { describeCurves, subjectLabel } from "./labels.ts";
import { blowUpLayers, blowUpNotes } from "./series.ts";
import { simplify } from "./simplify.ts";
import { type Drawing, INK, pointBudget, short, WIDTH } from "./spec.ts";
import { bySeries, byShape, tooltip } from "./style.ts";
import { pathsOf } from "./trace.ts";

const HEIGHT = 360;
const SHAPES = {
  start: "square",
  "stable equilibrium": "circle",
  "unstable equilibrium": "diamond",
  "neutral equilibrium": "triangle-down",
};

interface Spot {
  readonly x: number;
  readonly y: number;
  readonly mark: string;
}

/** The isolated equilibria of the equations, in the plane of the figure. */
function equilibriumSpots({ curves, subjects }: FigurePlan): Spot[] {
  const problems = new Map(curves.map(({ problem }) => [String(problem.parameters), problem]));
  return [...problems.values()].flatMap((problem) => {
    const isShown = ({ point, onContinuum }: Equilibrium): boolean =>
      !onContinuum && !problem.grid &&
      (!problem.model.infections || point.every((value) => value >= 0));
    return smoothEquilibria(problem).filter(isShown).map(({ point }) => {
      const [x, y] = subjects.map(({ formula }) =>
        short(new Observable(problem, formula).read(problem.start, point))
      );
      return { x, y, mark: `${stabilityOfRates(linearize(problem, point).modes())} equilibrium` };
    });
  });
}

/** Where along a curve its arrows go, in pixels, with their headings. */
function arrowPlaces(
  pixels: readonly (readonly [number, number])[],
): { k: number; share: number; angle: number }[] {
  const lengths = pixels.slice(1).map(([x, y], k) =>
    Math.hypot(x - pixels[k][0], y - pixels[k][1])
  );
  const total = lengths.reduce((a, b) => a + b, 0);
  const count = total < 30 ? 0 : Math.min(6, Math.ceil(total / 220));
  return Array.from({ length: count }, (_, i) => {
    let [k, left] = [0, total * (i + 0.45) / count];
    while (k < lengths.length - 1 && left > lengths[k]) left -= lengths[k++];
    const angle = Math.atan2(pixels[k + 1][0] - pixels[k][0], pixels[k + 1][1] - pixels[k][1]) *
      180 / Math.PI;
    return { k, share: left / lengths[k], angle: Math.round(angle + 360) % 360 };
  });
}

/** One variable against another, in the order of time. */
export function phaseFigure(prepared: Prepared, plan: FigurePlan): Drawing {
  const paths = pathsOf(plan.curves, plan.subjects);
  const { names, common } = describeCurves(prepared, plan.curves);
  const labels = plan.subjects.map(subjectLabel);
  const reach = [1, 2].map((i) =>
    extent(paths.flatMap(({ points }) => points.map((point) => point[i])))
  );
  const isNear = ({ x, y }: Spot): boolean =>
    [x, y].every((value, i) => {
      const [low, high] = padded(reach[i], 0.6);
      return value >= low && value <= high;
    });
  const equilibria = equilibriumSpots(plan);
  const spots = [
    ...paths.flatMap(({ points }) => points.slice(0, 1)).map(([, x, y]) => ({
      x,
      y,
      mark: "start",
    })),
    ...equilibria.filter(isNear),
  ];
  const [across, up] = (["x", "y"] as const).map((key, i) =>
    padded(extent([...reach[i], ...spots.map((spot) => spot[key])]))
  );
  const { isDiscrete } = plan.curves[0].problem.model;
  const drawn = paths.map(({ points }, j) => {
    if (isDiscrete) {
      const last = points.slice(-Math.floor(pointBudget(names) / paths.length));
      const rows = last.map((point) => point.map(short));
      return { rows: rows.map(([t, x, y]) => ({ t, x, y, series: names[j] })), arrows: [] };
    }
    const pixels = points.map(([, x, y]) =>
      [WIDTH * x / (across[1] - across[0]), HEIGHT * y / (up[1] - up[0])] as const
    );
    const rows = simplify(pixels, pointBudget(names) / paths.length).map((k) =>
      points[k].map(short)
    )
      .map(([t, x, y]) => ({ t, x, y, series: names[j] }));
    const arrows = arrowPlaces(pixels).map(({ k, share, angle }) => {
      const [x, y] = [1, 2].map((i) =>
        short(points[k][i] + share * (points[k + 1][i] - points[k][i]))
      );
      return { x, y, angle, series: names[j] };
    });
    return { rows, arrows };
  });
  const [x, y, series] = [axis("x", labels[0], across), axis("y", labels[1], up), bySeries(names)];
  const shapes = Object.entries(SHAPES).filter(([mark]) =>
    spots.some((spot) => spot.mark === mark)
  );
  const far = equilibria.filter((spot) => !isNear(spot)).slice(0, 2);
  const layer = [
    {
      data: { values: drawn.flatMap(({ rows }) => rows) },
      mark: isDiscrete
        ? { type: "circle", size: drawn[0].rows.length > 300 ? 7 : 22, opacity: 1, clip: true }
        : { type: "line", strokeWidth: 1.6, clip: true },
      encoding: {
        x,
        y,
        ...isDiscrete ? { color: series.color } : series,
        order: { field: "t", type: "quantitative" },
        tooltip: tooltip("series", "t", "x", "y"),
      },
    },
    {
      data: { values: drawn.flatMap(({ arrows }) => arrows) },
      mark: {
        type: "point",
        shape: "M0,-1.2L0.8,1L0,0.5L-0.8,1Z",
        filled: true,
        size: 130,
        opacity: 1,
      },
      encoding: {
        x,
        y,
        color: series.color,
        angle: { field: "angle", type: "quantitative", scale: null },
      },
    },
    {
      data: { values: spots },
      mark: {
        type: "point",
        color: INK,
        size: 75,
        strokeWidth: 1.8,
        opacity: 1,
      },
      encoding: {
        x,
        y,
        shape: byShape(Object.fromEntries(shapes)),
        tooltip: tooltip("mark", "x", "y"),
      },
    },
    ...blowUpLayers(drawn.flatMap(({ rows }, j) => paths[j].blowUp ? rows.slice(-1) : []), across),
  ] satisfies Drawing["panels"][number]["layer"];
  return {
    title: `Phase portrait of ${labels.join(" and ")}`,
    notes: [
      common,
      ...blowUpNotes(paths, names),
      equilibria.length > 0 && !isDiscrete
        ? "Equilibria are marked by their stability in the equations."
        : "",
      ...far.map((spot) => `The ${spot.mark} ${briefPoint([spot.x, spot.y])} lies outside.`),
    ],
    panels: [{ width: WIDTH, height: HEIGHT, layer }],
  };
}
