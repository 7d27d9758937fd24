import type { Item } from "../studies/item.ts";
import type { Outcome } from "../studies/outcome.ts";
import type { Candidate } from "./candidate.ts";
import { CONVINCING, fails, independent } from "./evidence.ts";
import type { Search, Variant } from "./search.ts";

/** The row that would follow `edge` if the table went on, away from `inner`. */
function beyond(edge: Item, inner: Item): ReturnType<Variant> {
  const a = edge.args;
  const b = inner.args;
  if (edge.problem !== inner.problem) return undefined;
  if (a.step !== b.step) return { args: { ...a, step: a.step! ** 2 / b.step! } };
  const t = 2 * a.t! - b.t!;
  return t >= edge.problem.start - 1e-12
    ? { args: { ...a, t: Math.max(t, edge.problem.start) } }
    : undefined;
}

function byRows(series: readonly Outcome[], shift: number): Variant {
  const rows = new Map(series.map(({ item }, row) => [item, row]));
  return (item) => {
    const row = rows.get(item)!;
    const other = series[row + shift]?.item;
    if (!other) return beyond(item, series[row - shift].item);
    return { problem: other.problem, args: other.args };
  };
}

function bySteps(shift: number): Variant {
  return ({ args, problem }) => {
    const t = args.t! + shift * (problem.model.isDiscrete ? 1 : args.step!);
    return t >= problem.start - 1e-12
      ? { args: { ...args, t: Math.max(t, problem.start) } }
      : undefined;
  };
}

const offByOne = (shift: number): string =>
  `The values fit one step ${
    shift < 0 ? "earlier, as if the run stopped one step short" : "later"
  }.`;

/** One row's run that took a step too few or too many, as a loop over rounded times does. */
export function* shortRuns(search: Search): Generator<Candidate> {
  for (const run of search.scopes(({ args }) => `${args.scheme?.name} ${args.step}`)) {
    const { args } = run[0].item;
    if (!args.scheme || args.t === undefined) continue;
    for (
      const { scope, cost } of [
        { scope: run, cost: 0 },
        ...search.parts(run, ({ row }) => row),
      ]
    ) {
      for (const shift of [-1, 1]) {
        const match = search.trial(scope, bySteps(shift));
        if (match) {
          yield {
            kind: "row-shift",
            text: offByOne(shift),
            ...match,
            cost: 0.6 + cost,
            needs: CONVINCING,
          };
        }
      }
    }
  }
}

/** Values that belong one row, or one step, further up or down. */
export function* rowShifts(search: Search): Generator<Candidate> {
  for (const series of search.scopes((item) => item.series)) {
    // A row that was skipped or repeated shifts only what comes after it.
    const scope = series.slice(series.findIndex(fails), series.findLastIndex(fails) + 1);
    for (const shift of [-1, 1]) {
      const inRows = series.length > 1 ? search.trial(scope, byRows(series, shift)) : undefined;
      const isShift = inRows && independent(inRows.covers).length > 1;
      const match = isShift ? inRows : search.trial(series, bySteps(shift));
      if (!match || (inRows && !isShift)) continue;
      const text = isShift
        ? `Rows shifted by one: each value fits the row ${shift < 0 ? "above" : "below"} its own.`
        : offByOne(shift);
      // One column can slip against the others. If all rows are steps and all columns fail, the
      // steps themselves are the likelier cause, and this only its alternative.
      const claim = search.claims.find((outcomes) => outcomes.includes(series[0]))!;
      const isWhole = scope[0].item.args.step !== scope.at(-1)!.item.args.step &&
        claim.some((outcome) =>
          fails(outcome) && outcome.item.args.scheme !== scope[0].item.args.scheme
        );
      yield { kind: "row-shift", text, ...match, cost: isWhole ? 1.3 : 0.6, needs: CONVINCING };
    }
  }
}
