// What one outcome of a document lost or changed against an earlier one.
import type { Outcome, SavedCheck } from "./outcome.ts";
import { hasVerdict } from "./score.ts";

export interface Change {
  readonly before: SavedCheck;
  /** Absent if the value is no longer seen at all. */
  readonly after?: SavedCheck;
}

type Likeness = (a: SavedCheck, b: SavedCheck) => boolean;

const sameText: Likeness = (a, b) => a.printed === b.printed;
const sameVerdict: Likeness = (a, b) => a.verdict === b.verdict;
const sameSpot: Likeness = ({ centre: a }, { centre: b }) =>
  a && b ? Math.hypot(a[0] - b[0], a[1] - b[1]) < 0.005 : true;

/** Ids and labels may change between versions, so checks are paired by place and text, best first. */
const PAIRINGS: readonly (readonly Likeness[])[] = [
  [sameSpot, sameText, sameVerdict],
  [sameSpot, sameText],
  [sameText, sameVerdict],
  [sameSpot, sameVerdict],
  [sameText],
  [sameSpot],
];

/** The checks that had a verdict and now have another or none. */
export function changes(before: Outcome, after: Outcome): Change[] {
  const partners = new Map<SavedCheck, SavedCheck>();
  const free = new Set(after.checks);
  for (const likenesses of PAIRINGS) {
    for (const old of before.checks.filter((check) => !partners.has(check))) {
      const partner = free.values().find((check) =>
        check.page === old.page && check.line === old.line &&
        likenesses.every((isAlike) => isAlike(old, check))
      );
      if (!partner) continue;
      partners.set(old, partner);
      free.delete(partner);
    }
  }
  return before.checks.filter(hasVerdict)
    .map((check) => ({ before: check, after: partners.get(check) }))
    .filter(({ before, after }) => before.verdict !== after?.verdict);
}
