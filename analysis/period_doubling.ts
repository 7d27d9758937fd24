// The cascade that follows a flip: each cycle doubles its period in turn.
import { substitute } from "../expressions/expression.ts";
import { changeOf, rightSidesOf } from "../models/discrete.ts";
import type { Model } from "../models/model.ts";
import { Problem } from "../models/problem.ts";
import { oncePer } from "../numerics/memo.ts";
import { typicalSize } from "./invariants.ts";
import { orbitOf, periodAfter } from "./iterates.ts";
import { firstChangeAlong, type Threshold } from "./thresholds.ts";

const LONGEST_PERIOD = 32;
/** Enough for an orbit to settle on a cycle that has only just been born. */
const SETTLING_STEPS = 20_000;

/** The model that takes two steps at once. Its fixed points are the cycles of period 2. */
const twice = oncePer((model: Model): Model => {
  const [next, { variables }] = [rightSidesOf(model), model];
  const second = substitute(next, new Map(variables.map((name, i) => [name, next[i]])));
  const equations = second.map((value, i) => changeOf(variables[i], value));
  return { ...model, equations, infections: undefined, exact: undefined };
});

/** Where the cycles of period 2, 4, 8 and so on flip, after the fixed point has. */
export function cascadeAfter(problem: Problem, parameter: string, flip: Threshold): Threshold[] {
  const found: Threshold[] = [];
  let { model } = problem;
  // Each interval is about a fifth of the one before, so this is well within the next.
  let stride = flip.outward * 0.01 * Math.abs(flip.value);
  for (let period = 2, last = flip; period <= LONGEST_PERIOD; period *= 2) {
    const start = last.point.map((value) => value && value + 1e-4 * typicalSize(problem));
    const beyond = problem.anew([[parameter, last.value + stride]]).from(start);
    const run = orbitOf(beyond);
    if (periodAfter(run, SETTLING_STEPS, [...start.keys()]) !== period) break;
    model = twice(model);
    const values = Array.from({ length: 200 }, (_, k) => last.value + (k + 2) * stride);
    const cycling = new Problem(model, beyond.inputs, problem.meter);
    const next = firstChangeAlong(cycling, parameter, run.at(SETTLING_STEPS), values);
    if (next?.kind !== "flip") break;
    stride = 0.03 * (next.value - last.value);
    found.push(last = { ...next, period });
  }
  return found;
}
