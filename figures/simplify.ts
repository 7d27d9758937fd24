type Xy = readonly [number, number];

interface Stretch {
  readonly from: number;
  readonly to: number;
  /** The point that strays furthest from the straight line, and how far. */
  readonly worst: number;
  readonly distance: number;
}

function stretchOf(points: readonly Xy[], from: number, to: number): Stretch {
  const [[ax, ay], [bx, by]] = [points[from], points[to]];
  const length = (bx - ax) ** 2 + (by - ay) ** 2;
  let [worst, distance] = [from, 0];
  for (let i = from + 1; i < to; i++) {
    const [x, y] = [points[i][0] - ax, points[i][1] - ay];
    const along = Math.max(0, Math.min(1, (x * (bx - ax) + y * (by - ay)) / length || 0));
    const away = Math.hypot(x - along * (bx - ax), y - along * (by - ay));
    if (away > distance) [worst, distance] = [i, away];
  }
  return { from, to, worst, distance };
}

/** The indices of at most `most` points that keep a curve's shape in pixels (Douglas and Peucker). */
export function simplify(points: readonly Xy[], most: number): number[] {
  if (points.length < 3) return [...points.keys()];
  const stretches = [stretchOf(points, 0, points.length - 1)];
  while (stretches.length < most - 1) {
    const k = stretches.reduce(
      (best, { distance }, i) => distance > stretches[best].distance ? i : best,
      0,
    );
    const { from, to, worst, distance } = stretches[k];
    if (distance < 0.1) break;
    stretches.splice(k, 1, stretchOf(points, from, worst), stretchOf(points, worst, to));
  }
  return [0, ...stretches.map(({ to }) => to)];
}
