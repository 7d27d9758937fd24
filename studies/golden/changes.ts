import type { Current, Recorded } from "./snapshot.ts";

/** Platforms differ in the last bit of `exp` and its kin, and a run adds such bits up. */
const TOLERANCE = 2e-13;
/** The same for a value that is a difference, against the values that were subtracted. */
const SCALE_TOLERANCE = 2e-15;
/** A change below this could come from computing the same thing in another order. */
const ROUNDING_LEVEL = 1e-10;
/** A value may move within its own error bound, but by no more than this share. */
const LOOSEST_BOUND = 1e-7;
/** Orders are measured near the rounding level of the errors, so their last digit is not firm. */
const ORDER_TOLERANCE = 0.1;

/** A value that moved, is new (`before` is absent), or is gone (`now` is absent). */
export interface Change {
  readonly before?: Recorded;
  readonly now?: Current;
  /** For two numbers: the change as a share of the old one. */
  readonly relative?: number;
  readonly isRounding?: boolean;
}

function changeOf(before: Recorded, now: Current): Change | undefined {
  const sameVerdict = before.verdict === now.verdict ||
    (now.isByDifferences && now.verdict === "unverifiable");
  if (typeof before.value !== "number" || typeof now.value !== "number") {
    return sameVerdict && before.value === now.value ? undefined : { before, now };
  }
  const shift = Math.abs(now.value - before.value);
  const size = Math.abs(before.value);
  const scale = Number.isFinite(now.scale) ? now.scale! : 0;
  const allowed = now.section === "orders"
    ? ORDER_TOLERANCE
    : TOLERANCE * size + SCALE_TOLERANCE * scale;
  // A value that no digit can be vouched for must still not hide a change of scheme.
  const isStill = shift <= allowed ||
    shift <= Math.min(now.error ?? 0, LOOSEST_BOUND * Math.max(size, scale)) ||
    (shift <= ROUNDING_LEVEL * Math.max(size, scale) && shift <= (now.blur?.() ?? 0));
  if (isStill && sameVerdict) return undefined;
  return {
    before,
    now,
    relative: shift && shift / size,
    isRounding: shift <= ROUNDING_LEVEL * Math.max(size, scale / 100),
  };
}

/** What differs between recorded values and current ones, in the current order. */
export function goldenChanges(
  recorded: readonly Recorded[],
  current: readonly Current[],
): Change[] {
  const place = ({ section, key }: Recorded): string => `${section} ${key}`;
  const left = new Map(recorded.map((value) => [place(value), value]));
  const changes = current.flatMap((now): Change | Change[] => {
    const before = left.get(place(now));
    left.delete(place(now));
    return before ? changeOf(before, now) ?? [] : { now };
  });
  return [...changes, ...[...left.values()].map((before) => ({ before }))];
}
