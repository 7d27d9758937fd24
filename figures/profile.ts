import { Observable } from "../analysis/observable.ts";
import { displayName } from "../expressions/names.ts";
import { largest } from "../numerics/vectors.ts";
import { runOf } from "../schemes/run.ts";
import type { Prepared } from "../studies/prepare.ts";
import { methodOf } from "../studies/quantities/arguments.ts";
import type { FigurePlan } from "../studies/read/figures.ts";
import { axis, extent, padded } from "./axes.ts";
import { describeCurves, subjectLabel } from "./labels.ts";
import { type Drawing, type Panel, pointBudget, short, WIDTH } from "./spec.ts";
import { bySeries, tooltip } from "./style.ts";
import { thinned } from "./trace.ts";

/** Values over distance at given times, a panel for each variable. */
export function profileFigure(prepared: Prepared, { curves, subjects }: FigurePlan): Drawing {
  const { names, common } = describeCurves(prepared, curves);
  const space = displayName(prepared.problem.model.space!);
  const wild = new Set<string>();
  const panels = subjects.map((subject): Panel => {
    const lines = curves.map(({ problem, args }, k) => {
      const [run, of, { origin, dx }] = [
        runOf(problem, methodOf(args)!),
        new Observable(problem, subject.formula),
        problem.grid!,
      ];
      const field = run.at(run.stepsUntil(args.t!));
      const start = extent(
        of.sites.map((site) => of.read(problem.start, problem.initial, 0, site)),
      );
      const points = of.sites.map((site) => [origin + site * dx, of.read(args.t!, field, 0, site)]);
      const isWild = points.some(([, y]) => !(Math.abs(y) < 1e3 * (largest(start) || 1)));
      if (isWild) wild.add(names[k]);
      const rows = thinned(
        points.filter(([, y]) => Number.isFinite(y)),
        Math.floor(pointBudget(names) / 2 / curves.length / subjects.length),
      )
        .map(([x, y]) => ({ x: short(x), y: short(y), series: names[k] }));
      return {
        rows,
        span: extent(points.map(([x]) => x)),
        range: isWild ? padded(start, 0.5) : extent(rows.map(({ y }) => y)),
      };
    });
    const range = padded(extent(lines.flatMap((line) => line.range)), 0.07);
    // Far outside the panel a value only has to point the way.
    const [floor, ceiling] = padded(range, 20);
    const values = lines.flatMap(({ rows }) => rows).map((row) => ({
      ...row,
      y: Math.max(floor, Math.min(ceiling, row.y)),
    }));
    const encoding = {
      x: axis("x", space, lines[0].span),
      y: axis("y", subjectLabel(subject), range),
      ...bySeries(names),
      tooltip: tooltip("series", "x", "y"),
    };
    return {
      width: WIDTH,
      height: subjects.length > 1 ? 140 : 300,
      layer: [{ data: { values }, mark: { type: "line", clip: true }, encoding }],
    };
  });
  const notes = [...wild].map((name) => `The run “${name}” blows up, and is cut off at the edges.`);
  return {
    title: `${subjects.map(subjectLabel).join(", ")} over ${space}`,
    notes: [common, ...notes],
    panels,
  };
}
