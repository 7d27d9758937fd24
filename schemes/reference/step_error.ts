import { jacobianOf, type Model, roundingScaleOf } from "../../models/model.ts";
import type { Problem } from "../../models/problem.ts";
import { oncePer } from "../../numerics/memo.ts";
import type { Measure } from "./extrapolation.ts";
import { dot, largest, mapped, zeroVector } from "../../numerics/vectors.ts";

/** Every step needs these, and none keeps them. */
const scratchOf = oncePer(({ variables: { length } }: Model) => {
  const [scales, memory, own, floors] = [0, 1, 2, 3].map(() => new Float64Array(length));
  return { scales, memory, own, floors, jacobian: new Float64Array(length ** 2) };
});

/** The Jacobian, with nothing in place of an infinite slope, as a root has at zero. */
function finiteJacobian(problem: Problem, t: number, y: Float64Array): Float64Array {
  const { jacobian } = scratchOf(problem.model);
  jacobianOf(problem.model)(t, y, problem.parameters, jacobian.fill(0));
  for (let k = 0; k < jacobian.length; k++) if (!Number.isFinite(jacobian[k])) jacobian[k] = 0;
  return jacobian;
}

/** The spectral radius of the Jacobian, roughly, by power iteration. */
export function fastestRate(problem: Problem, t: number, y: Float64Array): number {
  const jacobian = finiteJacobian(problem, t, y);
  const n = y.length;
  const v = mapped(y, (_, i) => 1 + Math.sin(i + 1) / 2);
  const w = zeroVector(n);
  let logGrowth = 0;
  for (let k = 0; k < 16; k++) {
    w.fill(0);
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) w[i] += jacobian[i * n + j] * v[j];
    const size = largest(w);
    for (let i = 0; i < n; i++) v[i] = w[i] / size;
    const length = Math.sqrt(dot(v, v));
    if (!(length > 0)) return 0;
    if (k >= 8) logGrowth += Math.log(size * length);
    for (let i = 0; i < n; i++) v[i] /= length;
  }
  return Math.exp(logGrowth / 8);
}

/**
 * Measures a step's error against each value itself, however small, since a rare infection can
 * grow back. The floor under it is what rounding in the terms that feed the value allows.
 */
export function errorMeasure(
  problem: Problem,
  { t, y, largest: sizes }: { t: number; y: Float64Array; largest: Float64Array },
  h: number,
  tolerance: number,
): Measure {
  const jacobian = finiteJacobian(problem, t, y);
  const n = y.length;
  const { scales, memory, own, floors } = scratchOf(problem.model);
  roundingScaleOf(problem.model)(t, y, problem.parameters, scales);
  for (let i = 0; i < n; i++) {
    memory[i] = h / (1 + h * Math.abs(jacobian[i * n + i]));
    floors[i] = own[i] = Number.isFinite(scales[i]) ? scales[i] * memory[i] / 2 : 0;
  }
  // A variable that is mostly noise passes it on to those that it feeds.
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n && own[j] > 100 * Math.abs(y[j]); i++) {
      if (i !== j) floors[i] += Math.abs(jacobian[i * n + j]) * own[j] * memory[i];
    }
  }
  // A value that has only ever been zero has no size of its own yet.
  for (let i = 0; i < n; i++) {
    floors[i] = sizes[i] === 0 ? 1e-3 * (largest(sizes) || 1) : floors[i] + 1e-280;
  }
  return (increment, error) => {
    let worst = 0;
    for (let i = 0; i < n; i++) {
      const size = Math.max(Math.abs(y[i]), Math.abs(y[i] + increment[i])) + floors[i];
      if (size === Infinity) return Infinity;
      worst = Math.max(worst, Math.abs(error[i]) / (tolerance * size));
    }
    return worst;
  };
}
