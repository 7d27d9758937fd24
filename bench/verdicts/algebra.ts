// The witness's own small numerics, by other methods than the product's where there are any.

export type Matrix = number[][];
export type Field = (y: number[]) => number[];

/** The solution of a·x = b, by elimination with row swaps. */
export function solve(a: Matrix, b: number[]): number[] {
  const rows = a.map((row, i) => [...row, b[i]]);
  for (let k = 0; k < b.length; k++) {
    const rest = rows.splice(k).sort((p, q) => Math.abs(q[k]) - Math.abs(p[k]));
    rows.push(...rest);
    for (const row of rows.filter((other) => other !== rows[k])) {
      const factor = row[k] / rows[k][k];
      rows[k].forEach((entry, j) => row[j] -= factor * entry);
    }
  }
  return rows.map((row, i) => row[b.length] / row[i]);
}

/** The roots of a function between two positive ends, by a fine scan and bisection. */
export function rootsOf(f: (x: number) => number, low: number, high: number): number[] {
  const roots: number[] = [];
  for (let x = low, before = f(low); x < high; x *= 1.03) {
    const after = f(x * 1.03);
    if (before * after < 0) {
      let [a, b] = [x, x * 1.03];
      for (let k = 0; k < 60; k++) {
        if (f((a + b) / 2) * before > 0) a = (a + b) / 2;
        else b = (a + b) / 2;
      }
      roots.push(a);
    }
    before = after;
  }
  return roots;
}

/** The Jacobian by differences of fourth order, in units in which the variables have these sizes. */
export function differences(f: Field, y: number[], sizes: number[]): Matrix {
  const columns = y.map((_, j) => {
    const [a, b, c, d] = [-2, -1, 1, 2].map((k) => f(y.with(j, y[j] + 1e-3 * k * sizes[j])));
    return y.map((_, i) => (a[i] - d[i] + 8 * (c[i] - b[i])) / 12e-3 / sizes[i]);
  });
  return y.map((_, i) => columns.map((column) => column[i]));
}

export type Pair = [re: number, im: number];

const times = ([a, b]: Pair, [c, d]: Pair): Pair => [a * c - b * d, a * d + b * c];
const minus = ([a, b]: Pair, [c, d]: Pair): Pair => [a - c, b - d];
const over = (z: Pair, [c, d]: Pair): Pair => times(z, [c / (c * c + d * d), -d / (c * c + d * d)]);

/** det(z − a). */
function determinant(a: Matrix, z: Pair): Pair {
  const rows = a.map((row, i) =>
    row.map((entry, j): Pair => i === j ? minus(z, [entry, 0]) : [-entry, 0])
  );
  let product: Pair = [1, 0];
  for (let k = 0; k < a.length; k++) {
    const best = rows.reduce(
      (most, row, i) => i > k && Math.hypot(...row[k]) > Math.hypot(...rows[most][k]) ? i : most,
      k,
    );
    [rows[k], rows[best]] = [rows[best], rows[k]];
    product = times(product, times(rows[k][k], [best === k ? 1 : -1, 0]));
    if (Math.hypot(...product) === 0) break;
    for (let i = k + 1; i < a.length; i++) {
      const factor = over(rows[i][k], rows[k][k]);
      rows[i] = rows[i].map((entry, j) => minus(entry, times(factor, rows[k][j])));
    }
  }
  return product;
}

/** Eigenvalues as roots of the determinant, all at once by Weierstrass's iteration. */
export function spectrum(a: Matrix): Pair[] {
  const size = Math.max(...a.map((row, i) => Math.abs(row[i])), 1e-3);
  const roots = a.map((
    _,
    k,
  ): Pair => [size * Math.cos(2.1 * k + 0.4), size * Math.sin(2.1 * k + 0.4)]);
  for (let round = 0; round < 150; round++) {
    roots.forEach((z, k) => {
      const others = roots.reduce((all, w, j) => j === k ? all : times(all, minus(z, w)), [1, 0]);
      const step = over(determinant(a, z), others);
      if (step.every(Number.isFinite)) roots[k] = minus(z, step);
    });
  }
  return roots.map(([re, im]) => [re, Math.abs(im) < 1e-4 * Math.abs(re) ? 0 : im]);
}

/** The states after 0, 1, …, `steps` steps of the classical scheme, or of Euler's. */
export function march(
  f: Field,
  start: number[],
  h: number,
  steps: number,
  isEuler = false,
): number[][] {
  const states = [start];
  const moved = (y: number[], by: number, slope: number[]): number[] =>
    y.map((value, i) => value + by * slope[i]);
  for (let n = 0; n < steps; n++) {
    const [y, a] = [states[n], f(states[n])];
    if (isEuler) states.push(moved(y, h, a));
    else {
      const b = f(moved(y, h / 2, a));
      const c = f(moved(y, h / 2, b));
      const d = f(moved(y, h, c));
      states.push(y.map((value, i) => value + h * (a[i] + 2 * b[i] + 2 * c[i] + d[i]) / 6));
    }
  }
  return states;
}
