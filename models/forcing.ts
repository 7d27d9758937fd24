import { enclose } from "../expressions/enclosure.ts";
import { type Expression, fold, inOrder, namesIn } from "../expressions/expression.ts";
import { FUNCTIONS, type Switch } from "../expressions/functions.ts";
import { oncePer } from "../numerics/memo.ts";
import type { Model } from "./model.ts";
import type { Problem } from "./problem.ts";

/** The parts of a model's equations that move, by what moves them. */
export const movingParts: (
  model: Model,
) => { byTime: ReadonlySet<Expression>; byState: ReadonlySet<Expression> } = oncePer((model) => {
  const byTime = new Set<Expression>();
  const byState = new Set<Expression>();
  for (
    const node of inOrder([
      ...model.equations,
      ...model.infections?.filter((term) => term !== undefined) ?? [],
    ])
  ) {
    const args = "args" in node ? node.args : [];
    const name = node.op === "name" ? node.name : "";
    if (name === model.time || args.some((arg) => byTime.has(arg))) byTime.add(node);
    if (
      model.variables.includes(name) || name === model.space || args.some((arg) => byState.has(arg))
    ) byState.add(node);
  }
  return { byTime, byState };
});

/** The largest parts of the equations that depend on time and not on the state. */
export const forcingTerms: (model: Model) => readonly Expression[] = oncePer((model) => {
  const { byTime, byState } = movingParts(model);
  const parts = [
    ...model.equations,
    ...[...byState].flatMap((node) => "args" in node ? node.args : []),
  ];
  return [...new Set(parts.filter((node) => byTime.has(node) && !byState.has(node)))];
});

/** A function of time that is `slope·t` plus something with a period, which is 0 for a constant. */
interface Drift {
  readonly slope: number;
  readonly period: number;
}

function commonPeriod(a: number, b: number): number {
  if (a === 0 || b === 0) return a + b;
  for (let k = 1; k <= 400; k++) {
    const times = k * a / b;
    if (Math.abs(times - Math.round(times)) < 1e-11 * times) return k * a;
  }
  return NaN;
}

function driftOf(node: Expression, args: Drift[], constant: (node: Expression) => number): Drift {
  const period = args.map((arg) => arg.period).reduce(commonPeriod, 0);
  if (!("args" in node) || args.every(({ slope }) => slope === 0)) return { slope: 0, period };
  const [u, v] = args;
  const isFixed = (drift: Drift): boolean => drift.slope === 0 && drift.period === 0;
  if (node.op === "negate") return { slope: -u.slope, period };
  if (node.op === "+" || node.op === "-") {
    const slope = node.op === "+" ? u.slope + v.slope : u.slope - v.slope;
    return { slope: Math.abs(slope) < 1e-14 * Math.abs(u.slope) ? 0 : slope, period };
  }
  if (node.op === "*" && isFixed(u)) return { slope: v.slope * constant(node.args[0]), period };
  if ((node.op === "*" || node.op === "/") && isFixed(v)) {
    return { slope: u.slope * constant(node.args[1]) ** (node.op === "*" ? 1 : -1), period };
  }
  const repeating = (every: number): number => commonPeriod(period, Math.abs(every / u.slope));
  const called = node.op === "call" ? node.name : "";
  if (called === "floor" || called === "ceil") return { slope: u.slope, period: repeating(1) };
  if (called === "mod" && isFixed(v)) {
    return { slope: 0, period: repeating(constant(node.args[1]!)) };
  }
  const every = FUNCTIONS.get(called)?.turns?.every;
  return every ? { slope: 0, period: repeating(2 * every) } : { slope: NaN, period: NaN };
}

/** A period of a formula in time, if its form shows that it has one. */
export function periodOf(problem: Problem, term: Expression): number | undefined {
  const [{ slope, period }] = fold<Drift>(
    [term],
    (node, args) =>
      node.op === "name" && node.name === problem.model.time
        ? { slope: 1, period: 0 }
        : driftOf(node, args, (part) => problem.constant(part)),
  );
  return slope === 0 && period > 0 ? period : undefined;
}

/**
 * The span of time after which the forcing holds no surprise: each term has shown its period, or
 * has come to its last value. Infinite if that cannot be shown.
 */
export function calmAfter(problem: Problem): number {
  const { model, start } = problem;
  const spans = forcingTerms(model).map((term) => {
    const period = periodOf(problem, term);
    if (period) return 8 * period;
    const ranges = Array.from(
      { length: 200 },
      (_, k) =>
        enclose(
          [term],
          (name) =>
            name === model.time
              ? [start + 2 ** k, start + 2 ** (k + 1)]
              : [problem.valueOf(name), problem.valueOf(name)],
        )[0],
    );
    const last = ranges.at(-1)![0];
    const size = Math.abs(last) + Math.abs(problem.constant(term) || 0) || 1;
    const moving = ranges.findLastIndex((range) =>
      !range.every((end) => Math.abs(end - last) <= 1e-13 * size)
    );
    return moving > 100 ? Infinity : 2 ** (moving + 1);
  });
  return Math.max(0, ...spans);
}

/** Every place where the equations change their formula as time or the state moves. */
export const switchesOf: (model: Model) => readonly Switch[] = oncePer((model) => {
  const { byTime, byState } = movingParts(model);
  const moves = (node: Expression): boolean => byTime.has(node) || byState.has(node);
  return inOrder(model.equations).flatMap((node) =>
    node.op === "call" && moves(node) ? FUNCTIONS.get(node.name)!.switches?.(node.args) ?? [] : []
  );
});

/** Whether a switch hangs on the state, and not on time alone. */
export function hangsOnState({ variables }: Model, { guard }: Switch): boolean {
  return [...namesIn([guard])].some((name) => variables.includes(name));
}
