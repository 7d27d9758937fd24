import { orIteration } from "../schemes/iteration.ts";
import { differentiate } from "../expressions/differentiate.ts";
import type { Expression } from "../expressions/expression.ts";
import { hasMemory } from "../models/memory.ts";
import { type Model, timeDerivatives } from "../models/model.ts";
import { brief, counted, type Estimate, type Finding, Undetermined } from "../numerics/estimate.ts";
import { cached, oncePer } from "../numerics/memo.ts";
import { dot, signChange } from "../numerics/vectors.ts";
import { type Run, runOf } from "../schemes/run.ts";
import type { Method } from "../schemes/scheme.ts";
import { Observable, overflow } from "./observable.ts";

/** Calls `visit` with the values along a run, or along the true solution at its turning points. */
function follow(
  of: Observable,
  method: Method | undefined,
  until: number,
  visit: (t: number, value: number) => void,
): void {
  if (!method) {
    for (const t of turningPoints(of, until)) visit(t, of.trueValue(t).value);
    return;
  }
  const run = runOf(of.problem, method);
  run.scan(run.stepsUntil(until), (n, values, offset) => {
    let highest = -Infinity;
    for (const site of of.sites) {
      highest = Math.max(highest, of.read(run.timeAt(n), values, offset, site));
    }
    if (!Number.isFinite(highest)) throw overflow(run, n);
    visit(run.timeAt(n), highest);
  });
}

/** By a formula or a variable's name. Each new rate would be compiled anew. */
const ratesOf = oncePer((_: Model) => new Map<Expression | string, Expression>());

function rateOf({ problem, formula, isRough }: Observable): Observable {
  const rate = cached(
    ratesOf(problem.model),
    formula.op === "name" ? formula.name : formula,
    () => timeDerivatives(problem.model, [formula])[0],
  );
  return new Observable(problem, rate, undefined, isRough);
}

/** The rate of a formula on the true solution, as a function of time. */
function rateAlong(of: Observable, until: number): (t: number) => number {
  const solution = of.solutionUntil(until);
  const { variables, time } = of.problem.model;
  const rate = rateOf(of);
  const partials = solution.slopeAt
    ? [...variables, time].map((by) =>
      new Observable(of.problem, differentiate([of.formula], by)[0])
    )
    : undefined;
  return (t) => {
    const state = solution.at(t);
    if (!("y" in state)) return NaN;
    return partials
      ? dot(partials.map((partial) => partial.read(t, state.y)), [...solution.slopeAt!(t), 1])
      : rate.read(t, state.y);
  };
}

/** The start, the times at which the true solution turns, and the end. */
export function turningPoints(of: Observable, until: number): number[] {
  const { problem } = of;
  if (problem.grid) throw new Undetermined("For diffusion this needs a scheme and a step.");
  of.trueValue(until);
  const rate = rateAlong(of, until);
  const solution = of.solutionUntil(until);
  const mesh = [...solution.meshUntil(until).map(({ t }) => t), until].map((t) => {
    const state = solution.at(t);
    return { t, value: "y" in state ? of.read(t, state.y) : NaN, slope: rate(t) };
  });
  const highest = mesh.reduce((most, { value }) => Math.max(most, value), -Infinity);
  const turns = mesh.slice(1).flatMap((end, k) => {
    const start = mesh[k];
    const rise = (end.t - start.t) * (Math.abs(start.slope) + Math.abs(end.slope));
    // Only a peak is ever rough, and turns far below the top are nothing to it.
    if (of.isRough && Math.max(start.value, end.value) + rise < highest) return [];
    // A cubic is monotone while its slopes at both ends are within three times the mean one.
    const mean = (end.value - start.value) / (end.t - start.t);
    const isSteady = [start, end].every(({ slope }) => slope / mean > 0.3 && slope / mean < 2.5);
    const inner = isSteady
      ? []
      : [0.75, 0.5, 0.25].map((share) => end.t - share * (end.t - start.t));
    const samples = [start, ...inner.map((t) => ({ t, slope: rate(t) })), end];
    return samples.slice(1).flatMap(({ t, slope }, j) => {
      const sign = Math.sign(samples[j].slope);
      return sign !== 0 && Math.sign(slope) !== sign
        ? [signChange(samples[j].t, t, rate, of.isRough ? 1e-11 : 1e-15)]
        : [];
    });
  });
  return [problem.start, ...turns, until];
}

/** The highest value up to a time, and when it is first reached. */
export function peakOf(
  of: Observable,
  given: Method | undefined,
  until: number,
): { value: Estimate; t: Estimate } {
  const method = orIteration(of.problem, given);
  let highest = -Infinity;
  let when = NaN;
  // Equal crests of a periodic solution differ by its error; the first one counts.
  const tie = method ? 0 : of.isRough ? 1e-7 : 1e-12;
  follow(of, method, until, (t, value) => {
    if (value - highest > tie * Math.abs(value)) [highest, when] = [value, t];
  });
  if (method || of.isRough) return { value: { value: highest }, t: { value: when } };
  const isInside = when > of.problem.start && when < until;
  if (hasMemory(of.problem)) {
    const [value, rate] = [of.trueValue(when), rateAlong(of, until)];
    const aside = 1e-4 * (when - of.problem.start);
    const bend = Math.abs(rate(when - aside) - rate(when)) / aside;
    // A crest may lie wherever the value is within its error of the highest.
    return {
      value,
      t: { value: when, error: isInside && Math.sqrt(2 * value.error! / bend) || 0 },
    };
  }
  const rate = rateOf(of);
  const { error = 0, scale = 0 } = rate.trueValue(when);
  const blur = isInside
    ? (error + 1e-15 * scale) / Math.abs(rateOf(rate).trueValue(when).value)
    : 0;
  return { value: of.trueValue(when), t: { value: when, error: blur || 0 } };
}

/** How a value moves up to a time: `rises`, `falls`, `rises then falls`, and so on. */
export function trendOf(of: Observable, method: Method | undefined, until: number): Finding {
  const moves: string[] = [];
  let last = NaN;
  let size = 0;
  follow(of, orIteration(of.problem, method), until, (_, value) => {
    size = Math.max(size, Math.abs(value));
    if (Math.abs(value - last) <= 1e-12 * size) return;
    const move = value > last ? "rises" : "falls";
    if (!Number.isNaN(last) && moves.at(-1) !== move && moves.length < 3) moves.push(move);
    last = value;
  });
  return { value: moves.length > 2 ? "oscillates" : moves.join(" then ") || "constant" };
}

export interface Negative {
  readonly n: number;
  readonly variable: string;
  readonly value: number;
}

/** The first value below zero in a run, or the first that is not a number. */
export function firstNegative(run: Run, steps: number, floor = 0): Negative | undefined {
  const { initial, model, width } = run.problem;
  let found: Negative | undefined;
  run.scan(steps, (n, values, offset) => {
    for (let k = 0; k < initial.length && !found; k++) {
      const value = values[offset + k];
      if (!(value >= floor && value < Infinity)) {
        found = { n, variable: model.variables[k % width], value };
      }
    }
    return found !== undefined;
  });
  return found;
}

export function describeNegative({ variable, value, n }: Negative): string {
  return `${variable} = ${brief(value)} after ${counted(n, "step")}.`;
}

/** Whether a run stays at or above zero. */
export function positivityOf(run: Run, until: number): Finding {
  const found = firstNegative(run, run.stepsUntil(until));
  if (!found) return { value: "positive" };
  if (!(found.value < 0)) throw overflow(run, found.n);
  return { value: "negative", note: describeNegative(found) };
}
