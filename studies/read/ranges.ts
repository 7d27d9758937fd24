// Ranges of an input, such as `0.1:0.5:0.05`, for sweeps.
import { quote } from "../../expressions/suggest.ts";
import { brief } from "../../numerics/estimate.ts";
import { stepsWithin } from "../../schemes/run.ts";
import type { Given, Path } from "../issues.ts";
import type { Context } from "./context.ts";
import type { Entry, Reader } from "./reader.ts";

/** The values that a parameter or an initial value runs through. */
export interface Range {
  readonly name: string;
  readonly values: readonly number[];
}

export const isRange = ({ value }: Pick<Given, "value">): boolean => String(value).includes(":");

/** 0.30000000000000004 is three steps of 0.1. */
function tidy(value: number, step: number): number {
  return Math.abs(value) < 1e-12 * Math.abs(step) ? 0 : Number(value.toPrecision(14));
}

/** `count` values from one end to the other. */
export function evenRange(name: string, from: number, to: number, count: number): Range {
  const step = (to - from) / (count - 1);
  return { name, values: Array.from({ length: count }, (_, k) => tidy(from + k * step, step)) };
}

/** Reads FROM:TO:STEP, or FROM:TO for the `usual` number of values. */
export function readRange(
  reader: Reader,
  entry: Entry,
  counts: { usual: number; most: number },
): Range | undefined {
  const [{ name }, text] = [entry, String(entry.value)];
  const fail = (message: string): undefined => reader.issues.add(entry, message);
  const parts = text.split(":");
  if (parts.length < 2 || parts.length > 3) {
    return fail(`${quote(text)} is no range. Write FROM:TO:STEP or FROM:TO, as in 0.1:0.5:0.05.`);
  }
  const numbers = parts.map((value) =>
    reader.constant({ ...entry, value }, `in the range of ${name}`)
  );
  if (numbers.includes(undefined)) return undefined;
  const [from, to, size] = numbers as number[];
  if (from === to) return fail(`the range ${quote(text)} ends where it starts.`);
  if (size === undefined) return evenRange(name, from, to, counts.usual);
  const step = from < to ? size : -Math.abs(size);
  const steps = stepsWithin(to - from, step);
  // MATLAB and Julia have the step in the middle.
  if (!(steps >= 1 && Number.isFinite(steps))) {
    return fail(
      `steps of ${brief(size)} do not lead from ${brief(from)} to ${brief(to)}. ` +
        "Write the range as FROM:TO:STEP, with the step last.",
    );
  }
  return steps < counts.most
    ? evenRange(name, from, from + steps * step, steps + 1)
    : fail(`the range has ${brief(steps + 1)} values, more than the limit of ${counts.most}.`);
}

/** Every combination of the values of some ranges. The last range runs fastest. */
export function combinationsOf(ranges: readonly Range[]): [string, number][][] {
  return ranges.reduce<[string, number][][]>(
    (all, { name, values }) =>
      all.flatMap((before) =>
        values.map((value): [string, number][] => [...before, [name, value]])
      ),
    [[]],
  );
}

/** Reports the ends of ranges at which the problem is not sound, as with a negative delay. */
export function checkEnds(
  { problems }: Context,
  others: readonly Entry[],
  ranges: readonly Range[],
  path: Path,
): void {
  for (const end of [0, -1]) {
    const own = ranges.map(({ name, values }) => ({ name, value: values.at(end)!, path }));
    problems.variant([...others, ...own]);
  }
}
