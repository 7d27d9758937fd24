import type { KnownModel, KnownPoint } from "./known_model.ts";
import type { Draws } from "./random.ts";

/** Rosenzweig and MacArthur's predator and prey, on both sides of the Hopf point. */
export function predatorAndPrey(draw: Draws): KnownModel {
  const K = draw.of([1, 100, 1e6]);
  const [r, m, c] = [draw.between(0.3, 3), draw.between(0.1, 0.5), draw.between(0.1, 0.8)];
  const [b, a] = [draw.between(0.2 * K, 2 * K), draw.between(1.5 * m / c, 6 * m / c)];
  const x = m * b / (c * a - m);
  const points: KnownPoint[] = [
    { values: [K, 0] },
    ...x < K ? [{ values: [x, r * (1 - x / K) * (b + x) / a] }] : [],
  ];
  return {
    family: "predator and prey",
    study: {
      model: { equations: { x: "r*x*(1 - x/K) - a*x*y/(b + x)", y: "c*a*x*y/(b + x) - m*y" } },
      parameters: { r, K, a, b, c, m },
      initial: { x: K / 2, y: K / 10 },
    },
    field: ([x, y]) => [x * (r - r * x / K - a * y / (b + x)), y * (c * a * x / (b + x) - m)],
    start: [K / 2, K / 10],
    points,
    totals: 0,
    r0: [],
    end: points.at(-1),
    pace: 1 / Math.max(r, a),
  };
}

/** A + B ⇌ C ⇌ D by mass action: two totals are conserved, and the rest is a quadratic. */
export function reactions(draw: Draws): KnownModel {
  const unit = draw.of([1e-6, 1, 1e3]);
  const [A, B] = [draw.between(unit, 5 * unit), draw.between(unit, 5 * unit)];
  const [k1, k2, k3, k4] = [
    draw.between(0.1 / unit, 10 / unit),
    draw.between(0.1, 10),
    draw.between(0.01, 10),
    draw.between(0.01, 10),
  ];
  const bound = 1 + k3 / k4;
  const half = (A + B + k2 / k1 / bound) / 2;
  const used = A * B / (half + Math.sqrt(half * half - A * B));
  const point = { values: [A - used, B - used, used / bound, used - used / bound] };
  return {
    family: "reactions",
    study: {
      model: {
        equations: {
          A: "k2*C - k1*A*B",
          B: "k2*C - k1*A*B",
          C: "k1*A*B - (k2 + k3)*C + k4*D",
          D: "k3*C - k4*D",
        },
      },
      parameters: { k1, k2, k3, k4 },
      initial: { A, B, C: 0, D: 0 },
    },
    field: ([a, b, c, d]) => {
      const [binding, turning] = [k1 * a * b - k2 * c, k3 * c - k4 * d];
      return [-binding, -binding, binding - turning, turning];
    },
    start: [A, B, 0, 0],
    points: [point],
    totals: 2,
    r0: [],
    end: point,
    pace: 1 / Math.max(k1 * (A + B), k2 + k3, k4),
  };
}
