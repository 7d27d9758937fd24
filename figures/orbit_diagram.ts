// The values that iterates keep visiting, against a parameter.
import { Observable } from "../analysis/observable.ts";
import type { Problem } from "../models/problem.ts";
import { brief, Undetermined } from "../numerics/estimate.ts";
import { largest } from "../numerics/vectors.ts";
import { orIteration } from "../schemes/iteration.ts";
import { runOf } from "../schemes/run.ts";
import type { Method } from "../schemes/scheme.ts";
import type { Prepared } from "../studies/prepare.ts";
import { methodOf } from "../studies/quantities/arguments.ts";
import type { FigurePlan, Subject } from "../studies/read/figures.ts";
import { evenRange } from "../studies/read/ranges.ts";
import { axis, extent, padded } from "./axes.ts";
import { describeCurves, subjectLabel } from "./labels.ts";
import { type Drawing, type Panel, short, WIDTH } from "./spec.ts";
import { tooltip } from "./style.ts";
import { checkSteps, inputLabel, ownValueLayer, rangeOf } from "./swept_axis.ts";

const USUAL_STEPS = 2000;
/** The dots of one figure, which keeps its spec under 300 kB. */
const MOST_DOTS = 21_000;

/** The last values of each subject along a run. None if the run leaves every bound. */
function lastValues(
  problem: Problem,
  method: Method,
  subjects: readonly Subject[],
  [first, last]: readonly [number, number],
): number[][] | undefined {
  const run = runOf(problem, method);
  const observables = subjects.map(({ formula }) => new Observable(problem, formula));
  const steps = Array.from({ length: last - first + 1 }, (_, k) => first + k);
  const states = steps.map((n) => run.at(n));
  if (!(largest(states.at(-1)!) < 1e9 * (largest(problem.initial) || 1))) return undefined;
  return observables.map((of) => states.map((y, k) => of.read(run.timeAt(steps[k]), y)));
}

export function orbitFigure(prepared: Prepared, plan: FigurePlan): Drawing {
  const { curves, subjects, axes } = plan;
  const [{ problem, args }] = curves;
  const method = orIteration(problem, methodOf(args))!;
  let range = rangeOf(problem, axes?.[0], "orbit");
  checkSteps(prepared, plan, range.values.length);
  const last = args.until === undefined
    ? USUAL_STEPS
    : runOf(problem, method).stepsUntil(args.until);
  const kept = Math.ceil(Math.min(last / 2, MOST_DOTS / range.values.length / subjects.length));
  const columnsOf = (): (number[][] | undefined)[] =>
    range.values.map((value) =>
      lastValues(problem.anew([[range.name, value]]), method, subjects, [last - kept + 1, last])
    );
  let columns = columnsOf();
  const bounded = range.values.filter((_, k) => columns[k]);
  if (bounded.length < 2) throw new Undetermined("The iterates grow without bound.");
  if (!axes?.[0]?.values && bounded.length < columns.length) {
    range = evenRange(range.name, ...extent(bounded), columns.length);
    columns = columnsOf();
  }
  const label = inputLabel(problem, range.name);
  const panels = subjects.map((subject, i): Panel => {
    const [low, high] = padded(extent(columns.flatMap((column) => column?.[i] ?? [])));
    // Values that would fall on one dot are drawn once.
    const unit = 10 ** Math.floor(Math.log10((high - low) / 500));
    const rounded = (value: number): number => short(Math.round(value / unit) * unit);
    const values = range.values.map((x, k) => ({
      x: short(x),
      y: [...new Set(columns[k]?.[i].filter(Number.isFinite).map(rounded))],
    }));
    const layer: Panel["layer"] = [{
      data: { values },
      transform: [{ flatten: ["y"] }],
      mark: { type: "square", size: 3, color: "#0072B2", opacity: 0.8, clip: true },
      encoding: {
        x: axis("x", label, extent(range.values)),
        y: axis("y", subjectLabel(subject), [low, high]),
        tooltip: tooltip("x", "y"),
      },
    }, ...ownValueLayer(problem, range.name, range.values)];
    return { width: WIDTH, height: subjects.length > 1 ? 200 : 340, layer };
  });
  const lost = range.values.filter((_, k) => !columns[k]);
  return {
    title: `Orbit diagram of ${subjects.map(subjectLabel).join(", ")} against ${label}`,
    notes: [
      `The last ${kept} of ${last} steps at each value.`,
      describeCurves(prepared, [{ problem, args: { ...args, until: last } }], [range.name]).common,
      lost.length > 0 ? `In a gap, as at ${label} = ${brief(lost[0], 4)}, the run blows up.` : "",
    ],
    panels,
  };
}
