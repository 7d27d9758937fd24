import { rangeOf } from "../../expressions/enclosure.ts";
import { type Expression, inOrder, namesIn } from "../../expressions/expression.ts";
import { FUNCTIONS, type Interval, type Switch } from "../../expressions/functions.ts";
import { hangsOnState, movingParts, switchesOf } from "../../models/forcing.ts";
import { isAutonomous, type Model } from "../../models/model.ts";
import type { Problem } from "../../models/problem.ts";
import { oncePer } from "../../numerics/memo.ts";
import { bisect } from "../../numerics/vectors.ts";

/** About the least change that a time can have. */
export const tickAt = (t: number): number => 2.3e-16 * Math.abs(t) + 1e-30;

const nearest = ([low, high]: Interval): number => Math.max(0, low, -high);
const furthest = ([low, high]: Interval): number => Math.max(-low, high);

/** Whether a guard keeps off the values at which its formula changes, or rests on one. */
function keepsSide({ at }: Switch, [low, high]: Interval): boolean {
  if (low === high) return true;
  return at === "zero" ? low > 0 || high < 0 : Math.ceil(low) > high;
}

/** Whether a smooth operation moves so little that a few samples of it show all that it does. */
function isTame(node: Expression, [u, v]: Interval[], own: Interval): boolean {
  const keepsSize = (range: Interval): boolean => furthest(range) <= 4 * nearest(range);
  const levelsOff = (range: Interval): boolean => range[1] - range[0] <= 4 + nearest(range) / 2;
  if (node.op === "/") return v[0] === v[1] || keepsSize(v);
  if (node.op === "^") {
    if (v[0] !== v[1]) {
      return !(u[0] > 0) ||
        levelsOff(
          [v[0] * Math.log(u[1]), v[1] * Math.log(u[1])].sort((a, b) => a - b) as [number, number],
        );
    }
    if (v[0] < 0 && !keepsSize(u)) return false;
    return Math.abs(v[0]) <= 8 || furthest(own) < 1e-40 || furthest(u) === Infinity ||
      Math.abs(v[0]) * (u[1] - u[0]) <= 8 * furthest(u);
  }
  const called = node.op === "call" ? FUNCTIONS.get(node.name) : undefined;
  if (called?.turns?.every) return u[1] - u[0] <= 3;
  return !called?.levelsOff || u[0] === u[1] || !(furthest(u) < Infinity) || levelsOff(u);
}

/** The operations that time acts on, with all that they need, each after its arguments. */
const tapeOf = oncePer((model: Model) => {
  const { byTime } = movingParts(model);
  const watched = inOrder(model.equations).filter((node) =>
    byTime.has(node) && ["call", "/", "^"].includes(node.op)
  );
  const switches = switchesOf(model).filter((found) => !hangsOnState(model, found));
  const nodes = inOrder([...watched, ...switches.map(({ guard }) => guard)]);
  const places = new Map(nodes.map((node, k) => [node, k]));
  return nodes.map((node) => ({
    node,
    args: "args" in node ? node.args.map((arg) => places.get(arg)!) : [],
    variable: node.op === "name" ? model.variables.indexOf(node.name) : -1,
    isTimed: namesIn([node]).has(model.time),
    switches: switches.filter(({ guard }) => guard === node),
  }));
});

/** Whether the terms that depend on time neither switch nor hide a pulse between two times. */
export function isResolved(problem: Problem, y: Float64Array, from: number, to: number): boolean {
  const ranges: Interval[] = [];
  const tape = tapeOf(problem.model);
  problem.meter.spend(tape.length);
  return tape.every(({ node, args, variable, isTimed, switches }) => {
    if (node.op === "name") {
      const value = y[variable] ?? problem.valueOf(node.name, problem.grid?.origin);
      ranges.push(isTimed ? [from, to] : [value, value]);
    } else ranges.push(rangeOf(node, args.map((k) => ranges[k])));
    const own = ranges.at(-1)!;
    if (!isTimed) return true;
    return switches.every((found) => keepsSide(found, own)) &&
      isTame(node, args.map((k) => ranges[k]), own);
  });
}

/** How far towards `end` one step may go. It is `t` itself at a switch. */
export function resolvedUntil(problem: Problem, y: Float64Array, t: number, end: number): number {
  const fails = (to: number): boolean => !isResolved(problem, y, t, to);
  // The margin is for substeps, whose times may be a rounding error past the end.
  if (isAutonomous(problem.model) || !fails(end + 2 * tickAt(end))) return end;
  if (fails(t + 6 * tickAt(t))) return t;
  const edge = bisect(t, end + 2 * tickAt(end), fails);
  return Math.max(t, edge - 3 * tickAt(edge));
}
