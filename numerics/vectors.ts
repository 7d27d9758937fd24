/** The largest absolute value. */
export function largest(values: ArrayLike<number>): number {
  let size = 0;
  for (let i = 0; i < values.length; i++) size = Math.max(size, Math.abs(values[i]));
  return size;
}

const SLAB_BYTES = 1 << 14;
const LONGEST_IN_SLAB = 256;
let slab = new ArrayBuffer(0);
let used = 0;

/** A new vector. Deno takes ten times as long to give one memory of its own, so short ones share a slab. */
export function zeroVector(length: number): Float64Array {
  if (length > LONGEST_IN_SLAB) return new Float64Array(length);
  if (used + 8 * length > slab.byteLength) [slab, used] = [new ArrayBuffer(SLAB_BYTES), 0];
  const vector = new Float64Array(slab, used, length);
  used += 8 * length;
  return vector;
}

/** As `values.map(entry)`, by way of `zeroVector`. */
export function mapped(
  values: ArrayLike<number>,
  entry: (value: number, i: number) => number,
): Float64Array {
  const vector = zeroVector(values.length);
  for (let i = 0; i < vector.length; i++) vector[i] = entry(values[i], i);
  return vector;
}

export function copyOf(values: ArrayLike<number>, from = 0, length = values.length): Float64Array {
  const vector = zeroVector(length);
  for (let i = 0; i < length; i++) vector[i] = values[from + i];
  return vector;
}

/** A plain array that the engine holds as doubles from the start, whatever the value. */
export function filled(length: number, value: number): number[] {
  const values = [NaN];
  values.pop();
  for (let i = 0; i < length; i++) values.push(value);
  return values;
}

export function dot(u: ArrayLike<number>, v: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < u.length; i++) total += u[i] * v[i];
  return total;
}

export function distance(u: Float64Array, v: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < u.length; i++) squares += (u[i] - v[i]) ** 2;
  return Math.sqrt(squares);
}

/** Whether two states agree in every variable, to a share of that variable or of a floor. */
export function isClose(u: Float64Array, v: Float64Array, share: number, floor = 0): boolean {
  return u.every((a, i) => Math.abs(a - v[i]) <= share * (Math.abs(a) + Math.abs(v[i]) + floor));
}

/** How many indices from 0 on pass a test that no later one passes once one has failed. */
export function countWhile(length: number, passes: (k: number) => boolean): number {
  let low = 0, high = length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The item with the least score. */
export function least<T>(items: readonly T[], score: (item: T) => number): T {
  let best = 0;
  for (let i = 0, lowest = Infinity; i < items.length; i++) {
    const own = score(items[i]);
    if (i === 0 || own < lowest) {
      best = i;
      lowest = own;
    }
  }
  return items[best];
}

/** Numbers in [0, 1) that are the same on every machine, for starting points and samples. */
export function seededRandom(seed: number): () => number {
  let state = seed | 0;
  return () => {
    // A Weyl sequence through an integer hash.
    let bits = state = (state + 0x9e3779b9) | 0;
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** Values from `low` to `high`, each at most `ratio` times the one before. */
export function geometric(low: number, high: number, ratio: number): number[] {
  const count = Math.max(1, Math.ceil(Math.log(high / low) / Math.log(ratio)));
  const values: number[] = [];
  for (let i = 0; i <= count; i++) values.push(low * (high / low) ** (i / count));
  return values;
}

/** Narrows an interval where a test is false at `low` and true at `high`. Returns the new `high`. */
export function bisect(
  low: number,
  high: number,
  test: (x: number) => boolean,
  precision = 0,
): number {
  for (let k = 0; k < 200 && Math.abs(high - low) > precision * Math.abs(high); k++) {
    const middle = (low + high) / 2;
    if (middle === low || middle === high) break;
    if (test(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** As `bisect`, for where a function loses the sign that it has at `low`. Secants speed it up. */
export function signChange(
  low: number,
  high: number,
  f: (x: number) => number,
  precision = 1e-15,
): number {
  let [atLow, atHigh] = [f(low), f(high)];
  const sign = Math.sign(atLow);
  for (let k = 1, moved = 0; k < 200 && high - low > precision * Math.abs(high); k++) {
    const secant = low + (high - low) * atLow / (atLow - atHigh);
    const margin = 0.4 * precision * Math.abs(high);
    const x = k % 4 === 0 || !(Math.abs(atHigh) > 0 && secant >= low)
      ? (low + high) / 2
      : Math.min(high - margin, Math.max(low + margin, secant));
    const value = f(x);
    // An end that stays has its value halved, as in the Illinois rule.
    if (Math.sign(value) === sign) {
      [low, atLow, atHigh] = [x, value, moved < 0 ? atHigh / 2 : atHigh];
    } else [high, atHigh, atLow] = [x, value, moved > 0 ? atLow / 2 : atLow];
    moved = low === x ? -1 : 1;
  }
  return high;
}

/** The rows and columns with the given indices, of a square matrix given row after row. */
export function submatrix(matrix: ArrayLike<number>, indices: readonly number[]): number[] {
  const n = Math.round(Math.sqrt(matrix.length));
  const entries: number[] = [];
  for (const i of indices) for (const j of indices) entries.push(matrix[i * n + j]);
  return entries;
}
