// Which steps a run took, from its printed times.
import type { Series } from "./read/column.ts";

/** Equal steps, and how many had been taken at each row. Only the last count may have a fraction. */
export interface Schedule {
  readonly step: number;
  readonly countAt: (row: number) => number;
}

/** The rounding of one sum, in double and in single precision. */
const EPSILONS = [2 ** -52, 2 ** -23];

/** How far printing can have moved a time. Times of one or two digits were chosen, not rounded. */
export function timeRounding(times: Series, row: number): number {
  const rounding = times.rounding(row);
  return times.digits <= 2 || rounding >= 0.5 && times.digits <= 3 ? 0 : rounding;
}

/** The shortest decimal in an interval around a value. */
export function shortestWithin(value: number, low: number, high: number): number {
  for (let digits = 1; digits < 17; digits++) {
    const short = Number(value.toPrecision(digits));
    if (short >= low && short <= high) return short;
  }
  return value;
}

/** The steps with which so many of them give each printed time, if there are any. */
function stepRange(
  times: Series,
  start: number,
  { countAt }: Pick<Schedule, "countAt">,
  rows: number,
  epsilon: number,
): [number, number] | undefined {
  let [low, high] = [0, Infinity];
  for (let row = 0; row < rows && low <= high; row++) {
    const [t, count] = [times.at(row), countAt(row)];
    // A program that adds h to t gains a rounding error at each step.
    const slack = times.rounding(row) + epsilon * Math.abs(t) * (2 + count / 2);
    if (count === 0 && Math.abs(t - start) > slack) return undefined;
    if (count === 0) continue;
    low = Math.max(low, (t - start - slack) / count);
    high = Math.min(high, (t - start + slack) / count);
  }
  return low <= high && high < Infinity ? [low, high] : undefined;
}

/** What people choose as a step: a short decimal, a share of the span, or one over a whole number. */
function likelySteps(whole: number, [low, high]: [number, number]): number[] {
  const short = shortestWithin((low + high) / 2, low, high);
  const isShort = Number(short.toPrecision(2)) === short;
  return [...isShort ? [short] : [], whole, short, 1 / Math.round(1 / whole)]
    .filter((step) => step >= low && step <= high)
    .filter((step, k, all) =>
      all.findIndex((other) => Math.abs(other - step) < 1e-15 * step) === k
    );
}

/** A schedule whose last row may come after a shorter step, as when a program stops at a set time. */
function endingAtLastRow(times: Series, start: number, { step, countAt }: Schedule): Schedule {
  const last = times.length - 1;
  const count = (times.at(last) - start) / step;
  const isWhole =
    Math.abs(count - Math.round(count)) * step <= timeRounding(times, last) + 1e-9 * step * count;
  return {
    step,
    countAt: (row) => row < last ? countAt(row) : isWhole ? Math.round(count) : count,
  };
}

/** One step from each row to the next. */
function evenSchedules(times: Series, start: number): Schedule[] {
  for (const epsilon of times.digits > 4 ? EPSILONS : EPSILONS.slice(0, 1)) {
    for (const rows of [times.length, times.length - 1]) {
      if (rows < (rows === times.length ? 2 : 4)) continue;
      const span = times.at(rows - 1) - times.at(0);
      const first = Math.round((times.at(0) - start) * (rows - 1) / span);
      const countAt = (row: number): number => first + row;
      const range = stepRange(times, start, { countAt }, rows, epsilon);
      if (!range) continue;
      return likelySteps((times.at(rows - 1) - start) / countAt(rows - 1), range).map((step) =>
        rows === times.length ? { step, countAt } : endingAtLastRow(times, start, { step, countAt })
      );
    }
  }
  return [];
}

/** A step that is known, with rows at any of its multiples. */
export function scheduleAt(times: Series, start: number, step: number): Schedule | undefined {
  for (const even of evenSchedules(times, start)) {
    const stride = Math.round(even.step / step);
    if (Math.abs(stride * step - even.step) > 1e-9 * even.step) continue;
    return strided({ ...even, step: stride * step }, stride);
  }
  const countAt = (row: number): number => Math.round((times.at(row) - start) / step);
  const [low, high] = stepRange(times, start, { countAt }, times.length - 1, EPSILONS[0]) ?? [];
  return step >= low! && step <= high!
    ? endingAtLastRow(times, start, { step, countAt })
    : undefined;
}

/** The same rows, with several steps for each one of the schedule. */
export function strided({ step, countAt }: Schedule, stride: number): Schedule {
  return {
    step: Number((step / stride).toPrecision(15)),
    countAt(row: number): number {
      const count = countAt(row) * stride;
      return Math.abs(count - Math.round(count)) < 1e-6 ? Math.round(count) : count;
    },
  };
}

/** The schedules of equal steps that the times allow, the likeliest first. None if the steps vary. */
export function schedulesOf(times: Series, start: number): Schedule[] {
  const even = evenSchedules(times, start);
  if (even.length > 0) return even;
  // A table may show the first steps and then only some. Its times are then exact multiples.
  let gap = Infinity;
  for (let row = 1; row < times.length; row++) {
    gap = Math.min(gap, times.at(row) - times.at(row - 1) || Infinity);
  }
  const step = Number(gap.toPrecision(6));
  const isChosen = times.digits <= 2 || step > 8 * times.rounding(times.length - 1) ||
    Number.isInteger(step);
  const schedule = isChosen && scheduleAt(times, start, step);
  return schedule ? [schedule] : [];
}
