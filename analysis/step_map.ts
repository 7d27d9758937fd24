import { compile, type Compiled } from "../expressions/compile.ts";
import { jacobian } from "../expressions/differentiate.ts";
import type { Expression } from "../expressions/expression.ts";
import { tallies } from "../models/dependence.ts";
import type { Problem } from "../models/problem.ts";
import { cached } from "../numerics/memo.ts";
import { findRoot, type System } from "../numerics/newton.ts";
import { stepCount } from "../schemes/multistep.ts";
import type { Method, Update } from "../schemes/scheme.ts";
import { createStepper, stepCost, updateFormulas } from "../schemes/stepper.ts";
import { typicalSize } from "./invariants.ts";
import { copyOf, mapped, zeroVector } from "../numerics/vectors.ts";

export type StepMap = (y: Float64Array) => Float64Array;

/** One step from a state. A multistep scheme is given a history that has rested at that state. */
export function stepMap(problem: Problem, method: Method): StepMap {
  const { state, advance } = createStepper(problem, method);
  const n = problem.width;
  const past = method.scheme.family === "multistep" ? stepCount(method.scheme) - 1 : 0;
  return (y) => {
    problem.meter.spend(20 + stepCost(problem, method.scheme));
    for (let k = 0; k < problem.initial.length + past * n; k++) state[k] = y[k % n];
    for (let k = 1; k <= past; k++) state.set(problem.slope(y), (past + k) * n);
    advance(past, 1, null);
    const middle = problem.grid ? (problem.grid.points >> 1) * n : 0;
    return copyOf(state, middle, n);
  };
}

/** A step that leaves the tallies as they are, so that it can have a fixed point. */
export function coreStepMap(problem: Problem, method: Method): StepMap {
  const map = stepMap(problem, method);
  const aside = tallies(problem);
  return (y) => mapped(map(y), (value, i) => aside.includes(i) ? y[i] : value);
}

/** The Jacobian of a map by central differences, row after row. Good to about nine digits. */
export function differenceJacobian(map: StepMap, y: Float64Array, size: number): Float64Array {
  const n = y.length;
  const matrix = new Float64Array(n * n);
  for (let j = 0; j < n; j++) {
    const delta = 1e-6 * Math.max(Math.abs(y[j]), 1e-3 * size);
    const [up, down] = [delta, -delta].map((d) => map(y.map((v, k) => k === j ? v + d : v)));
    for (let i = 0; i < n; i++) matrix[i * n + j] = (up[i] - down[i]) / (2 * delta);
  }
  return matrix;
}

const updateJacobians = new WeakMap<readonly Expression[], Compiled>();

/** The exact Jacobian of a step that is given by formulas. */
export function updateJacobian(
  problem: Problem,
  scheme: Update,
  y: Float64Array,
  h: number,
): Float64Array {
  const { model, parameters, start, width } = problem;
  const formulas = updateFormulas(problem, scheme);
  const out = zeroVector(width * width);
  const compiled = cached(
    updateJacobians,
    formulas,
    () => compile(jacobian(formulas, model.variables), model),
  );
  compiled(start, y, parameters, out, h);
  return out;
}

/** Whether a step leaves a state where it is, but for rounding. */
export function isFixedBy(map: StepMap, y: Float64Array, size: number): boolean {
  return map(y).every((value, i) =>
    Math.abs(value - y[i]) <= 1e-10 * Math.abs(y[i]) + 1e-13 * size
  );
}

/** The fixed point of a map that Newton's method reaches from a state. */
export function fixedPointFrom(
  problem: Problem,
  map: StepMap,
  start: Float64Array,
): Float64Array | undefined {
  const size = typicalSize(problem);
  const n = start.length;
  if (isFixedBy(map, start, size)) return start;
  const system: System = (y) => {
    const next = map(y);
    const matrix = differenceJacobian(map, y, size);
    return Array.from(y, (value, i) => {
      const row = [...matrix.subarray(i * n, (i + 1) * n), next[i] - value];
      row[i] -= 1;
      // Differences leave noise where a conserved total makes the matrix singular.
      return row.map((entry, j) => j < n && Math.abs(entry) < 1e-9 ? 0 : entry);
    });
  };
  const root = findRoot(system, start, { size, iterations: 30, tolerance: 1e-9 });
  return root && isFixedBy(map, root, size) ? root : undefined;
}
