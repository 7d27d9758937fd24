import { Observable } from "../analysis/observable.ts";
import { displayName } from "../expressions/names.ts";
import { brief } from "../numerics/estimate.ts";
import { largest } from "../numerics/vectors.ts";
import { runOf } from "../schemes/run.ts";
import type { Prepared } from "../studies/prepare.ts";
import { methodOf } from "../studies/quantities/arguments.ts";
import type { FigurePlan } from "../studies/read/figures.ts";
import { axis, extent, padded } from "./axes.ts";
import { describeCurves, subjectLabel } from "./labels.ts";
import { type Drawing, type Panel, WIDTH } from "./spec.ts";
import { tooltip } from "./style.ts";

const MAX_CELLS = 3000;

/** At most `most` of the indices 0 to `last`, each with the stretch that it stands for. */
function cells(last: number, most: number): { index: number; from: number; to: number }[] {
  const count = Math.min(last, most - 1);
  const picked = Array.from({ length: count + 1 }, (_, k) => Math.round(k * last / count) || 0);
  return picked.map((index, k) => ({
    index,
    from: (index + (picked[k - 1] ?? index)) / 2,
    to: (index + (picked[k + 1] ?? index)) / 2,
  }));
}

/** Values over time and distance as colours, a panel for each variable. */
export function heatmapFigure(prepared: Prepared, { curves, subjects }: FigurePlan): Drawing {
  const [{ problem, args }] = curves;
  const [run, { origin, dx, points }] = [runOf(problem, methodOf(args)!), problem.grid!];
  const places = cells(points - 1, Math.floor(Math.sqrt(MAX_CELLS / subjects.length / 2)));
  const times = cells(
    run.stepsUntil(args.until!),
    Math.floor(MAX_CELLS / subjects.length / places.length),
  );
  const fields = times.map(({ index }) => run.at(index));
  const firstWild = fields.findIndex((field) =>
    !(largest(field) < 1e3 * (largest(problem.initial) || 1))
  );
  const [time, space] = [problem.model.time, problem.model.space!].map(displayName);
  const round = (value: number): number => Number(value.toPrecision(5));
  const panels = subjects.map((subject): Panel => {
    const of = new Observable(problem, subject.formula);
    const values = times.slice(0, firstWild < 0 ? undefined : firstWild).flatMap((when, k) =>
      places.map((where) => ({
        t: round(run.timeAt(when.from)),
        t2: round(run.timeAt(when.to)),
        x: round(origin + where.from * dx),
        x2: round(origin + where.to * dx),
        value: round(of.read(run.timeAt(when.index), fields[k], 0, where.index)),
      }))
    );
    const colour = {
      field: "value",
      type: "quantitative",
      scale: { scheme: "viridis", domain: padded(extent(values.map(({ value }) => value)), 0) },
      legend: {
        title: subjectLabel(subject),
        orient: "right",
        direction: "vertical",
        gradientLength: 110,
        format: ".3~g",
      },
    } as const;
    const encoding = {
      x: axis("t", time, [problem.start, args.until!]),
      x2: { field: "t2" },
      y: axis("x", space, [origin, origin + (points - 1) * dx]),
      y2: { field: "x2" },
      color: colour,
      tooltip: tooltip("t", "x", "value"),
    };
    // Cells overlap a little, which hides the seams between them.
    const mark = { type: "rect", x2Offset: 0.7, y2Offset: -0.7, clip: true } as const;
    const layer: Panel["layer"] = [{ data: { values }, mark, encoding }];
    return { width: WIDTH - 40, height: subjects.length > 1 ? 140 : 300, layer };
  });
  const blowUp = firstWild < 0 ? "" : `The run blows up; it is cut off at ${time} = ` +
    `${brief(run.timeAt(times[firstWild].index), 3)}.`;
  const title = `${subjects.map(subjectLabel).join(", ")} over ${space} and ${time}`;
  return {
    title,
    notes: [describeCurves(prepared, curves).common, blowUp],
    panels,
    hasOwnColours: true,
  };
}
