import { timeScale } from "../analysis/observed_order.ts";
import { linearize } from "../analysis/linearization.ts";
import { stabilityOfRates } from "../analysis/stability.ts";
import { groupBy } from "../models/group_by.ts";
import { isAutonomous } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { findScheme } from "../schemes/lookup.ts";
import { listedEquilibria } from "../studies/analyze.ts";
import { horizonOf, type Item } from "../studies/item.ts";
import { compute } from "../studies/outcome.ts";
import type { Prepared } from "../studies/prepare.ts";
import { readSubject } from "../studies/read_arguments.ts";
import {
  type Curve,
  drawableItems,
  type FigurePlan,
  type Subject,
} from "../studies/read_figures.ts";

type Draft = Pick<FigurePlan, "id" | "kind"> & Partial<FigurePlan>;

/** Long enough for the slowest mode of a stable equilibrium to show, within reason. */
function naturalEnd(problem: Problem): number {
  const rates = (isAutonomous(problem.model) ? listedEquilibria(problem) : [])
    .filter(({ point }) => problem.jacobian(point).every(Number.isFinite))
    .map(({ point }) => linearize(problem, point).modes())
    .filter((modes) => stabilityOfRates(modes) === "stable").flat().map(({ re }) => -re);
  const span = Math.min(
    rates.length > 0 ? 5 / Math.min(...rates) : 20 * timeScale(problem),
    500 * timeScale(problem),
  );
  return problem.start + Number(span.toPrecision(1));
}

function endOf(items: readonly Item[]): number {
  return items.reduce((end, { args }) => Math.max(end, horizonOf(args)!), -Infinity);
}

function distinctBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[] {
  return [...groupBy(items, keyOf).values()].map(([first]) => first);
}

/** The runs that claims are about, or else the true solution. */
function solutionDrafts(
  { problem: base }: Prepared,
  items: readonly Item[],
  variables: Subject[],
): Draft[] {
  const lasting = items.filter(({ args, problem }) =>
    (horizonOf(args) ?? -Infinity) > problem.start
  );
  // Printed states set the span where there are some, so that a long run does not crowd them.
  const hasStates = lasting.some(({ quantity }) => quantity === "state");
  const timed = lasting.filter(({ args }) => !hasStates || args.t !== undefined);
  const groups = timed.length > 0
    ? [...groupBy(timed, (item) => item.problem)].slice(0, 3)
    : [[base, []] as [Problem, Item[]]];
  return groups.flatMap(([problem, own]): Draft[] => {
    const until = own.length > 0 ? endOf(own) : naturalEnd(problem);
    const byRun = groupBy(
      own.filter(({ args }) => args.scheme),
      ({ args }) => `${args.scheme!.name} ${args.step}`,
    );
    const runs = [...byRun.values()].slice(0, 5).map((alike): Curve => {
      const { scheme, step, starter } = alike[0].args;
      return { problem, args: { scheme, step, starter, until: endOf(alike) } };
    });
    if (problem.grid) {
      const fastest = Math.max(
        ...problem.model.diffusion!.coefficients.map((k) => problem.constant(k)),
      );
      const step = Math.min(0.2 * problem.grid.dx ** 2 / fastest, timeScale(problem) / 20);
      const end = Math.min(until, problem.start + step * 2e7 / problem.grid.points);
      const [run = { problem, args: { scheme: findScheme("ftcs"), step, until: end } }] = runs;
      const steps = (run.args.until! - problem.start) / run.args.step!;
      const times = [
        ...new Set(
          [0, 0.1, 0.4, 1].map((share) =>
            problem.start + Math.floor(share * steps + 1e-6) * run.args.step!
          ),
        ),
      ];
      const profiles = times.map((t) => ({ problem, args: { ...run.args, t } }));
      return [{ id: "profiles", kind: "profile", curves: profiles }, {
        id: "field",
        kind: "heatmap",
        curves: [run],
      }];
    }
    const truth = { problem, args: { until } };
    const states = own.filter(({ quantity }) => quantity === "state");
    const asked = distinctBy(own.filter(({ args }) => args.of), ({ args }) => args.of).map((
      { args, subject },
    ) => ({ text: subject!, formula: args.of! }));
    const drafts: Draft[] = [{
      id: "solution",
      kind: "series",
      curves: [...runs, truth],
      subjects: (asked.length > 0 ? asked : variables).slice(0, 6),
      items: states,
    }];
    const hasPlane = problem.width > 1 && isAutonomous(problem.model) && problem === groups[0][0];
    return hasPlane
      ? [...drafts, {
        id: "phase",
        kind: "phase",
        curves: [truth],
        subjects: variables.slice(0, 2),
      }]
      : drafts;
  });
}

/** Figures for a study that declares none, chosen from its claims. */
export function defaultPlans(prepared: Prepared): FigurePlan[] {
  const { context } = prepared;
  const items = prepared.items.filter((item) => !item.unverifiable);
  const variables = context.model.variables.slice(0, 6).map((text) => ({
    text,
    formula: readSubject(context, { value: text, path: [] })!,
  }));
  const hasValue = (item: Item): boolean => !(compute(item) instanceof Error);
  const ofClaims = (["error", "eigenvalues"] as const).flatMap((kind) =>
    [...groupBy(drawableItems(kind, items), ({ where }) => where).values()].map((own) =>
      kind === "error" ? own : own.filter(hasValue)
    )
      .filter((own) => own.length > (kind === "error" ? 1 : 0)).slice(0, 4).map((own): Draft => ({
        id: kind === "error" ? "errors" : kind,
        kind,
        items: own,
      }))
  );
  const stepped = items.filter(({ quantity, args }) =>
    args.scheme && ["critical-step", "stability", "spectral-radius"].includes(quantity!)
  ).filter(hasValue);
  const radii = distinctBy(
    stepped.filter((item) =>
      item.problem === stepped[0].problem && String(item.args.at) === String(stepped[0].args.at)
    ),
    ({ args }) => args.scheme,
  )
    .slice(0, 8).map(({ problem, args: { at, scheme } }): Curve => ({
      problem,
      args: { at, scheme },
    }));
  const drafts = [...solutionDrafts(prepared, items, variables), ...ofClaims];
  if (radii.length > 0) {
    drafts.push({ id: "spectral-radius", kind: "spectral-radius", curves: radii });
  }
  return drafts.map((draft, i) => {
    const earlier = drafts.slice(0, i).filter(({ id }) => id === draft.id).length;
    return {
      subjects: variables,
      curves: [],
      items: [],
      path: [],
      ...draft,
      id: earlier ? `${draft.id}-${earlier + 1}` : draft.id,
    };
  });
}
