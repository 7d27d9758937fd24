import { brief } from "../../numerics/estimate.ts";
import type { Given, Issues } from "../issues.ts";
import { agreement } from "../judge.ts";
import type { PrintedNumber } from "../printed/number.ts";

/** A number that a claim gives, and how it was written if it was written outright. */
export interface Reading extends Omit<Given, "value"> {
  readonly value: number;
  readonly written?: PrintedNumber;
}

const roundsTo = ({ written }: Reading, value: number): boolean =>
  written !== undefined && agreement(written, { value }) !== undefined;

/**
 * The index of the grid point that a reading means. 0.33 means 1/3 at a step of 1/3, but 0.3 does
 * not mean 0.25: a value may be rounded only if its digits tell the grid points well apart.
 */
export function gridIndex(reading: Reading, origin: number, spacing: number): number | undefined {
  const exact = (reading.value - origin) / spacing;
  const index = Math.round(exact);
  if (Math.abs(exact - index) <= 1e-9 + 1e-12 * index) return index;
  const isFine = reading.written && 10 ** reading.written.place <= spacing / 3;
  return isFine && roundsTo(reading, origin + index * spacing) ? index : undefined;
}

export function offGrid(name: string, { value }: Reading, origin: number, spacing: number): string {
  const below = origin + Math.floor((value - origin) / spacing) * spacing;
  return `${name} = ${brief(value)} is off the grid of step ${brief(spacing)}. ` +
    `The nearest points are ${brief(below)} and ${brief(below + spacing)}.`;
}

/** A step printed as 0.0313 or 0.333 means the one near it that divides the span. */
export function unroundedStep(step: Reading, span: number): number {
  const dividing = span / Math.round(span / step.value);
  const { digits = "", place = -Infinity } = step.written ?? {};
  const isFine = digits.replace(/0+$/, "").length >= 3 && span * 10 ** place < step.value ** 2 / 3;
  const isRounded = isFine && Math.abs(dividing - step.value) > 1e-9 * step.value &&
    roundsTo(step, dividing);
  return isRounded ? dividing : step.value;
}

export interface Clock {
  readonly name: string;
  readonly start: number;
  readonly step?: number;
  /** Whether only times of the grid exist. The true solution has all times. */
  readonly isDiscrete: boolean;
}

/** The time that `t` or `n` gives. Where a row has both, they must agree. */
export function timeOf(issues: Issues, clock: Clock, t?: Reading, n?: Reading): number | undefined {
  const { name, start, step, isDiscrete } = clock;
  if (n && step !== undefined) {
    if (!Number.isInteger(n.value) || n.value < 0) {
      return issues.add(n, `n = ${brief(n.value)} is not a whole number of steps.`);
    }
    const time = start + n.value * step;
    if (!t || Math.abs(t.value - time) <= 1e-9 * step || roundsTo(t, time)) return time;
    const reached = `${n.value} steps of ${brief(step)} reach ${name} = ${brief(time)}`;
    return issues.add(t, `n and ${name} disagree: ${reached}, not ${brief(t.value)}.`);
  }
  if (!t) return n && issues.add(n, `"n" counts steps, so "step" is needed too.`);
  if (t.value < start) {
    return issues.add(t, `${name} = ${brief(t.value)} is before the start, ${brief(start)}.`);
  }
  const index = step === undefined ? undefined : gridIndex(t, start, step);
  if (index !== undefined) return start + index * step!;
  return isDiscrete && step !== undefined ? issues.add(t, offGrid(name, t, start, step)) : t.value;
}

/** The index of an iterate of difference equations. */
export function indexOf(
  issues: Issues,
  { name, start }: Clock,
  given?: Reading,
): number | undefined {
  if (!given || (given.value >= start && Number.isInteger(given.value - start))) {
    return given?.value;
  }
  const fault = given.value < start ? `before the start, ${brief(start)}` : "between two steps";
  return issues.add(given, `${name} = ${brief(given.value)} is ${fault}.`);
}
