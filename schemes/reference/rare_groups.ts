import { namesUsed, upstream } from "../../models/dependence.ts";
import type { Problem } from "../../models/problem.ts";
import { roughEigenvalues } from "../../numerics/eigenvalues.ts";
import { largest, mapped, submatrix } from "../../numerics/vectors.ts";

const LIFT = 1e50;
const TINY = 1e-250;

/** A group that has sunk this many times is taken for dead, as following it costs steps. */
const MAX_DEPTH = 300;

/**
 * Variables that are too rare for doubles, such as the infected between two waves. Their equations
 * are linear there and they act on nothing else, so they are kept 1e50^depth times too large.
 */
export interface RareGroup {
  readonly members: readonly number[];
  readonly depth: number;
}

const scaledBy = (y: Float64Array, members: readonly number[], factor: number): Float64Array =>
  y.map((value, i) => members.includes(i) ? value * factor : value);

/** The tiny variables that feed one another along with `first`, if they could ever grow back. */
function groupOf(
  problem: Problem,
  t: number,
  y: Float64Array,
  first: number,
  isFree: (i: number) => boolean,
): number[] | undefined {
  const isTiny = (i: number): boolean => Math.abs(y[i]) < 1e30 * TINY && isFree(i);
  const members = [...upstream(problem, [first], isTiny)].filter((i) =>
    upstream(problem, [i], isTiny).has(first)
  );
  if (members.length === 1 && namesUsed(problem)[first].size <= 1) return undefined;
  const [low, high] = [y, scaledBy(y, members, LIFT)].map((state) => problem.slope(state, t));
  const size = largest(members.map((i) => high[i]));
  return members.every((i) => Math.abs(low[i] * LIFT - high[i]) <= 1e-9 * size)
    ? members
    : undefined;
}

/** Lifts groups that sink, and lowers those that rise, in each of the vectors. The state comes first. */
export function rescaled(
  problem: Problem,
  t: number,
  vectors: Float64Array[],
  groups: readonly RareGroup[],
): readonly RareGroup[] {
  const [y] = vectors;
  const isFree = (i: number): boolean => !groups.some(({ members }) => members.includes(i));
  for (let i = 0; i < y.length; i++) {
    const isSinking = Math.abs(y[i]) < TINY && Math.abs(y[i]) > 1e-25 * TINY && isFree(i);
    const members = isSinking ? groupOf(problem, t, y, i, isFree) : undefined;
    if (members) groups = [...groups, { members, depth: 0 }];
  }
  if (groups.length === 0) return groups;
  return groups.flatMap(({ members, depth }) => {
    const size = largest(members.map((i) => y[i]));
    const shift = size === 0
      ? 0
      : depth === 0 || size < TINY
      ? 1
      : size > TINY * LIFT ** 2
      ? -1
      : 0;
    const factor = depth + shift > MAX_DEPTH ? 0 : LIFT ** shift;
    for (const vector of shift === 0 ? [] : vectors) vector.set(scaledBy(vector, members, factor));
    return depth + shift > 0 ? [{ members, depth: depth + shift }] : [];
  });
}

/** Whether a group that was taken for dead could grow at this state. */
export function couldRevive(
  problem: Problem,
  t: number,
  y: Float64Array,
  groups: readonly RareGroup[],
): boolean {
  return groups.some(({ members, depth }) => {
    if (depth <= MAX_DEPTH) return false;
    const block = submatrix(problem.jacobian(y, t), members);
    return !block.every(Number.isFinite) || roughEigenvalues(block).some(({ re }) => re > 0);
  });
}

/** The logarithm of each variable's true size. */
export function logSizes(y: Float64Array, groups: readonly RareGroup[] = []): Float64Array {
  const logs = mapped(y, (value) => Math.log(Math.abs(value)));
  for (const { members, depth } of groups) {
    for (const i of members) logs[i] -= depth * Math.log(LIFT);
  }
  return logs;
}

/** The true values, as far as doubles hold them. */
export function lowered(y: Float64Array, groups: readonly RareGroup[]): Float64Array {
  return groups.reduce((state, { members, depth }) => scaledBy(state, members, LIFT ** -depth), y);
}
