import { shortestWithin } from "./schedule.ts";

const MAX_ITERATIONS = 12;

/** The value with the least squared misses, by secants, and how well the misses determine it. */
function leastSquares(
  missesAt: (value: number) => number[],
  start: number,
): { value: number; doubt: number } | undefined {
  let [before, value] = [start, start + 1e-3 * (Math.abs(start) || 1)];
  let earlier = missesAt(before);
  for (let k = 0; k < MAX_ITERATIONS; k++) {
    const misses = missesAt(value);
    let [along, steepness, total] = [0, 0, 0];
    misses.forEach((miss, i) => {
      const slope = (miss - earlier[i]) / (value - before);
      [along, steepness, total] = [along + miss * slope, steepness + slope ** 2, total + miss ** 2];
    });
    const [change, doubt] = [-along / steepness, 1 / Math.sqrt(steepness)];
    if (!Number.isFinite(change)) return undefined;
    // If most of the misses would stay, this value is not the one at fault.
    const left = total - along ** 2 / steepness;
    if (left > 2 * misses.length && left > total / 2) return undefined;
    if (Math.abs(change) <= doubt) return { value: value + change, doubt };
    [before, earlier, value] = [value, misses, value + change];
  }
}

/** The values of one number that may make a program fit, the shortest decimals first. */
export function fittedValues(
  missesAt: (value: number, rows: readonly number[]) => number[],
  start: number,
  rows: readonly number[],
  firstWrongRow: number,
): number[] {
  // Early rows depend on it almost linearly, and the later ones then give its digits.
  const early = rows.filter((row) => row <= 2 * firstWrongRow + 4);
  const rough = leastSquares((value) => missesAt(value, early), start);
  if (!rough) return [];
  const { value, doubt } = leastSquares((value) => missesAt(value, rows), rough.value) ?? rough;
  const fractions = Array.from({ length: 24 }, (_, k) => Math.round(value * (k + 1)) / (k + 1))
    .filter((near) => Math.abs(near - value) <= 10 * doubt);
  const decimals = [10, 2, 0.3].map((times) =>
    shortestWithin(value, value - times * doubt, value + times * doubt)
  );
  return [...new Set([...fractions.slice(0, 1), ...decimals])].filter((one) => one !== start);
}
