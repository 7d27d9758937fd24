import { eliminate } from "./rank_reduction.ts";
import { copyOf, largest, mapped } from "./vectors.ts";

/** Equations, at least as many as unknowns. Each row is a gradient followed by the value, until the next call. */
export type System = (y: Float64Array) => number[][];

export interface NewtonOptions {
  /** The size of a typical state, against which a value counts as zero. */
  readonly size: number;
  /** Keeps every unknown above zero, to reach an interior root and not one on the boundary. */
  readonly positive?: boolean;
  readonly iterations?: number;
  /** How small a value must be, against the terms that make it up, to count as solved. */
  readonly tolerance?: number;
}

export function isRoot(system: System, y: Float64Array, tolerance = 1e-11): boolean {
  return system(y).every((row) => {
    const value = row[y.length];
    let size = 0;
    for (let j = 0; j < y.length; j++) size += Math.abs(y[j] * row[j]);
    return value === 0 || Math.abs(value) <= tolerance * size && Number.isFinite(value);
  });
}

/** A root by Newton's method, with values that are zero but for rounding set to zero. */
export function findRoot(
  system: System,
  start: Float64Array,
  { size, positive, iterations = 100, tolerance }: NewtonOptions,
): Float64Array | undefined {
  const y = copyOf(start);
  for (let iteration = 0, previous = Infinity; iteration < iterations; iteration++) {
    const { solution } = eliminate(system(y), y.length, 1e-14);
    let change = 0;
    for (let i = 0; i < y.length; i++) {
      // In logarithms a step is a factor, which is held to e² so that it cannot leap away.
      const step = positive && y[i] !== 0
        ? y[i] * Math.expm1(Math.max(-2, Math.min(2, -solution[i] / y[i])))
        : -solution[i];
      y[i] += step;
      change = Math.max(change, Math.abs(step) / (Math.abs(y[i]) + 1e-8 * size));
    }
    if (!(largest(y) < 1e18 * Math.max(1, size))) return undefined;
    if (change < 1e-15 || (change < 1e-9 && change >= previous)) break;
    previous = change;
  }
  for (const share of [1e-11, 1e-17, 0]) {
    const cleaned = mapped(y, (value) => Math.abs(value) <= share * size ? 0 : value);
    if (isRoot(system, cleaned, tolerance)) return cleaned;
  }
}

/** Whether other roots lie arbitrarily close. A singular Jacobian alone may be a double root. */
export function liesOnContinuum(system: System, root: Float64Array, size: number): boolean {
  return eliminate(system(root), root.length, 1e-12).nullSpace().some((direction) => {
    const stride = 1e-3 * (largest(root) || size) / largest(direction);
    const other = findRoot(system, root.map((value, i) => value + stride * direction[i]), { size });
    const moved = other && largest(other.map((value, i) => value - root[i]));
    const expected = stride * largest(direction);
    return moved !== undefined && moved > expected / 10 && moved < expected * 10;
  });
}
