import { copyOf } from "../../../numerics/vectors.ts";

/** A rectangle with `x0 <= x1` and `y0 <= y1`. */
export interface Box {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
}

/** `[a, b, c, d, e, f]`, as PDF writes it. */
export type Matrix = readonly number[];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** The transform that applies `inner` first. */
export const composed = (outer: Matrix, inner: Matrix): Matrix => [
  outer[0] * inner[0] + outer[2] * inner[1],
  outer[1] * inner[0] + outer[3] * inner[1],
  outer[0] * inner[2] + outer[2] * inner[3],
  outer[1] * inner[2] + outer[3] * inner[3],
  outer[0] * inner[4] + outer[2] * inner[5] + outer[4],
  outer[1] * inner[4] + outer[3] * inner[5] + outer[5],
];

export function moved({ x0, y0, x1, y1 }: Box, matrix: Matrix): Box {
  const { 0: a, 1: b, 2: c, 3: d, 4: e, 5: f } = matrix;
  return {
    x0: e + Math.min(a * x0, a * x1) + Math.min(c * y0, c * y1),
    y0: f + Math.min(b * x0, b * x1) + Math.min(d * y0, d * y1),
    x1: e + Math.max(a * x0, a * x1) + Math.max(c * y0, c * y1),
    y1: f + Math.max(b * x0, b * x1) + Math.max(d * y0, d * y1),
  };
}

export function hull(boxes: readonly Box[]): Box {
  let x0 = Infinity, y0 = Infinity, x1 = -Infinity, y1 = -Infinity;
  for (let k = 0; k < boxes.length; k++) {
    const box = boxes[k];
    x0 = Math.min(x0, box.x0);
    y0 = Math.min(y0, box.y0);
    x1 = Math.max(x1, box.x1);
    y1 = Math.max(y1, box.y1);
  }
  return { x0, y0, x1, y1 };
}

export const common = (a: Box, b: Box): Box => ({
  x0: Math.max(a.x0, b.x0),
  y0: Math.max(a.y0, b.y0),
  x1: Math.min(a.x1, b.x1),
  y1: Math.min(a.y1, b.y1),
});

export const width = ({ x0, x1 }: Box): number => x1 - x0;
export const height = ({ y0, y1 }: Box): number => y1 - y0;
export const area = (box: Box): number => Math.max(0, width(box)) * Math.max(0, height(box));
export const midX = ({ x0, x1 }: Box): number => (x0 + x1) / 2;
export const midY = ({ y0, y1 }: Box): number => (y0 + y1) / 2;

/** The white between two boxes along one axis; negative where they overlap. */
export const gapX = (a: Box, b: Box): number => Math.max(a.x0, b.x0) - Math.min(a.x1, b.x1);
export const gapY = (a: Box, b: Box): number => Math.max(a.y0, b.y0) - Math.min(a.y1, b.y1);

export const isNear = (a: Box, b: Box, reach = 0): boolean =>
  gapX(a, b) <= reach && gapY(a, b) <= reach;

export const holdsCentre = (outer: Box, inner: Box): boolean =>
  midX(inner) >= outer.x0 && midX(inner) <= outer.x1 && midY(inner) >= outer.y0 &&
  midY(inner) <= outer.y1;

export const byX = (a: Box, b: Box): number => a.x0 - b.x0;

function countOf(values: readonly number[], value: number): number {
  let count = 0;
  for (let k = 0; k < values.length; k++) if (values[k] === value) count++;
  return count;
}

export function median(values: readonly number[]): number {
  // Mostly more than half are the same. With the loop in here, V8 compiles this again and again.
  const guess = values[values.length >> 1];
  const isMajority = 2 * countOf(values, guess) > values.length;
  return isMajority ? guess : copyOf(values).sort()[values.length >> 1];
}

/** Cuts a list before each item for which `parts` holds. */
export function cut<T>(items: readonly T[], parts: (item: T, sofar: T[]) => unknown): T[][] {
  const groups: T[][] = [];
  for (let k = 0, last: T[] = []; k < items.length; k++) {
    if (k === 0 || parts(items[k], last)) groups.push(last = [items[k]]);
    else last.push(items[k]);
  }
  return groups;
}
