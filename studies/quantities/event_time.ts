// The time at which a value reaches a level, meets another, or has doubled.
import { type Crossings, steppedCrossings, trueCrossings } from "../../analysis/events.ts";
import { timeScale } from "../../analysis/observed_order.ts";
import { Observable } from "../../analysis/observable.ts";
import { type Expression, multiply, number, subtract } from "../../expressions/expression.ts";
import type { Problem } from "../../models/problem.ts";
import { brief, type Estimate, NotFound, NoValue } from "../../numerics/estimate.ts";
import { cached, oncePer } from "../../numerics/memo.ts";
import { least } from "../../numerics/vectors.ts";
import { orIteration } from "../../schemes/iteration.ts";
import { type Arguments, METHOD_KEYS, methodOf, observed } from "./arguments.ts";
import type { Convention, Quantity } from "./definition.ts";

/** Without `until`, the search goes on to 4⁶ times its first span, or to this many steps. */
const [EXTENSIONS, MOST_STEPS] = [6, 2e6];

/** By level. Each new formula would be compiled anew. */
const gaps = oncePer((_: Expression) => new Map<Expression | string, Expression>());

/** The formula that is zero at the event. */
function gapOf(problem: Problem, args: Arguments): Observable {
  const { of, reaches, factor, x, isRough } = args;
  const start = reaches ? 0 : observed(problem, args).read(problem.start, problem.initial);
  const gap = cached(
    gaps(of!),
    reaches ?? `${factor} ${start}`,
    () => subtract(of!, reaches ?? multiply(number(factor!), number(start))),
  );
  return new Observable(problem, gap, x, isRough);
}

function crossingsUntil(problem: Problem, args: Arguments, until: number): Crossings<Estimate> {
  const [gap, method] = [gapOf(problem, args), orIteration(problem, methodOf(args))];
  if (!method) return trueCrossings(gap, until);
  const { found, obstacle } = steppedCrossings(gap, method, until);
  const timeOf = ({ t, between }: typeof found[number]): number =>
    args.eventAt === "between" ? between : args.eventAt === "before" ? t - method.step : t;
  return { found: found.map((one) => ({ value: timeOf(one) })), obstacle };
}

/** The crossings up to `until`, or else up to the first one and well past the printed time. */
function crossingsOf(problem: Problem, args: Arguments): readonly Estimate[] {
  const { start, model } = problem;
  const step = orIteration(problem, methodOf(args))?.step;
  const printed = 1.5 * (args.printedValue! - start);
  const first = printed > 0 ? printed : 10 * (step ?? timeScale(problem));
  for (let k = 0;; k++) {
    const span = Math.min(first * 4 ** k, MOST_STEPS * (step ?? Infinity));
    const until = args.until ?? start + span;
    const { found, obstacle } = crossingsUntil(problem, args, until);
    if (found.length > 0) return found;
    if (obstacle) throw obstacle;
    const message = `It does not happen up to ${model.time} = ${brief(until, 3)}.`;
    if (args.until !== undefined) throw new NoValue(message);
    if (k === EXTENSIONS) throw new NotFound(message);
  }
}

function compute(problem: Problem, args: Arguments): Estimate {
  const { printedValue, eventAt } = args;
  const found = crossingsOf(problem, args);
  // A value that rises and then falls passes a level twice, and a paper may mean either.
  const meant = least(found, ({ value }) => Math.abs(value - printedValue!) || 0);
  const note = meant === found[0]
    ? undefined
    : `It happens more than once, first at ${problem.model.time} = ${brief(found[0].value)}.`;
  if (eventAt === "whole") return { value: Math.ceil(meant.value), note };
  // A time between two iterates comes from some closed form, and there are many through them.
  const isOneChoice = problem.model.isDiscrete && !Number.isInteger(printedValue ?? 0);
  return { ...meant, note, isOneChoice };
}

/** Papers give the first step or the first whole day past an event, or interpolate. */
function conventions(problem: Problem, args: Arguments): Convention[] {
  const readings: Convention["readings"] = orIteration(problem, methodOf(args))
    ? [
      { note: "It is the first step at or past the level.", args: {} },
      { note: "It is interpolated between two steps.", args: { eventAt: "between" } },
      ...problem.model.isDiscrete
        ? []
        : [{ note: "It is the last step before the level.", args: { eventAt: "before" } } as const],
    ]
    : [
      { note: "", args: {} },
      ...Number.isInteger(args.printedValue)
        ? [
          {
            note: "It is the first whole time after the event.",
            args: { eventAt: "whole" },
          } as const,
        ]
        : [],
    ];
  return [{ name: "event", readings }];
}

export const eventTime: Quantity = {
  takes: [...METHOD_KEYS, "of", "x", "until", "reaches", "factor"],
  needs: ["of", "x"],
  faultIn: ({ reaches, factor }) =>
    (reaches === undefined) === (factor === undefined)
      ? `an event needs either "reaches", a level, or "factor", a multiple of the initial value.`
      : undefined,
  label: "event time",
  mayBeRough: true,
  compute,
  conventions,
};
