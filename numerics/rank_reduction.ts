import { filled } from "./vectors.ts";

export interface Reduction {
  /** A solution of the independent equations, with the free unknowns at zero. */
  readonly solution: number[];
  /** A basis of the solutions of the homogeneous system, as long as the rows are not used again. */
  readonly nullSpace: () => number[][];
}

/**
 * Gauss–Jordan elimination with complete pivoting, for systems of any shape and rank. Each row ends
 * in its right-hand side, and is overwritten. Unlike an SVD it keeps exact zeros, so a search that
 * starts on a boundary stays on it.
 */
export function eliminate(rows: number[][], unknowns: number, tolerance: number): Reduction {
  const scales = filled(unknowns, 0);
  const count = rows.length;
  for (let i = 0; i < count; i++) {
    const row = rows[i];
    let size = 0;
    for (let j = 0; j < unknowns; j++) size = Math.max(size, Math.abs(row[j]));
    if (size === 0) continue;
    if (size > 0) { for (let j = 0; j <= unknowns; j++) row[j] /= size; }
    for (let j = 0; j < unknowns; j++) scales[j] = Math.max(scales[j], Math.abs(row[j]));
  }
  for (let j = 0; j < unknowns; j++) {
    const scale = scales[j] ||= 1;
    if (scale !== 1) { for (let i = 0; i < count; i++) rows[i][j] /= scale; }
  }
  const pivotColumns: number[] = [];
  for (let rank = 0; rank < Math.min(rows.length, unknowns); rank++) {
    let best = tolerance, bestRow = -1, bestColumn = -1;
    for (let i = rank; i < rows.length; i++) {
      for (let j = 0, row = rows[i]; j < unknowns; j++) {
        if (!(Math.abs(row[j]) > best)) continue;
        best = Math.abs(row[j]);
        bestRow = i;
        bestColumn = j;
      }
    }
    if (bestRow < 0) break;
    const pivotRow = rows[bestRow];
    rows[bestRow] = rows[rank];
    rows[rank] = pivotRow;
    const pivot = pivotRow[bestColumn];
    for (let j = 0; j <= unknowns; j++) pivotRow[j] /= pivot;
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      const factor = row[bestColumn];
      if (i === rank || factor === 0) continue;
      for (let j = 0; j <= unknowns; j++) row[j] -= factor * pivotRow[j];
    }
    pivotColumns.push(bestColumn);
  }
  const solution = filled(unknowns, 0);
  for (let i = 0; i < pivotColumns.length; i++) {
    solution[pivotColumns[i]] = rows[i][unknowns] / scales[pivotColumns[i]];
  }
  return { solution, nullSpace: () => nullSpaceOf(rows, pivotColumns, scales, tolerance) };
}

function nullSpaceOf(
  rows: readonly number[][],
  pivotColumns: readonly number[],
  scales: readonly number[],
  tolerance: number,
): number[][] {
  const [unknowns, nullSpace] = [scales.length, [] as number[][]];
  for (let free = 0; free < unknowns; free++) {
    if (pivotColumns.includes(free)) continue;
    const direction = filled(unknowns, 0);
    direction[free] = 1;
    pivotColumns.forEach((column, i) => {
      const entry = Math.abs(rows[i][free]) > 100 * tolerance ? rows[i][free] : 0;
      direction[column] = 0 - entry * scales[free] / scales[column];
    });
    nullSpace.push(direction);
  }
  return nullSpace;
}
