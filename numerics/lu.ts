import { copyOf, zeroVector } from "./vectors.ts";

/**
 * LU factors with partial pivoting, in a buffer that is used again and again. Implicit steps solve
 * millions of small systems, and a matrix library would allocate for each.
 */
export class Lu {
  /** Fill this, row after row, then call `factor`. */
  readonly matrix: Float64Array;
  readonly #size: number;
  readonly #pivots: number[];
  readonly #ones: Float64Array;

  constructor(size: number) {
    this.#size = size;
    this.matrix = zeroVector(size * size);
    this.#pivots = new Array<number>(size).fill(0);
    this.#ones = zeroVector(size).fill(1);
  }

  /**
   * Factors the matrix in place. False if it is singular. Rows compete for the pivot relative to
   * their `sizes` (overwritten), which keeps the rounding errors of large unknowns out of tiny ones.
   */
  factor(sizes: Float64Array = this.#ones): boolean {
    const m = this.matrix;
    const n = this.#size;
    for (let k = 0; k < n; k++) {
      let pivot = k;
      for (let i = k + 1; i < n; i++) {
        if (Math.abs(m[i * n + k]) / sizes[i] > Math.abs(m[pivot * n + k]) / sizes[pivot]) {
          pivot = i;
        }
      }
      this.#pivots[k] = pivot;
      sizes[pivot] = sizes[k];
      for (let j = 0; j < n && pivot !== k; j++) {
        const kept = m[k * n + j];
        m[k * n + j] = m[pivot * n + j];
        m[pivot * n + j] = kept;
      }
      if (!(Math.abs(m[k * n + k]) > 0)) return false;
      for (let i = k + 1; i < n; i++) {
        const factor = m[i * n + k] /= m[k * n + k];
        if (factor !== 0) { for (let j = k + 1; j < n; j++) m[i * n + j] -= factor * m[k * n + j]; }
      }
    }
    return true;
  }

  /** Whether the determinant of the factored matrix is positive. */
  hasPositiveDeterminant(): boolean {
    let isPositive = true;
    for (let k = 0; k < this.#size; k++) {
      if (this.matrix[k * (this.#size + 1)] < 0 !== (this.#pivots[k] !== k)) {
        isPositive = !isPositive;
      }
    }
    return isPositive;
  }

  /** Replaces a right-hand side by the solution. */
  solve(x: Float64Array): void {
    const m = this.matrix;
    const n = this.#size;
    for (let i = 0; i < n; i++) {
      let value = x[this.#pivots[i]];
      x[this.#pivots[i]] = x[i];
      for (let j = 0; j < i; j++) value -= m[i * n + j] * x[j];
      x[i] = value;
    }
    for (let i = n - 1; i >= 0; i--) {
      for (let j = i + 1; j < n; j++) x[i] -= m[i * n + j] * x[j];
      x[i] /= m[i * n + i];
    }
  }
}

/** The solution of a square system, or nothing if it is singular. */
export function solveLinear(
  matrix: ArrayLike<number>,
  rightSide: ArrayLike<number>,
): Float64Array | undefined {
  const lu = new Lu(rightSide.length);
  lu.matrix.set(matrix);
  if (!lu.factor()) return undefined;
  const solution = copyOf(rightSide);
  lu.solve(solution);
  return solution;
}
