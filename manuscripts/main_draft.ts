import type { Draft } from "./drafts/studies.ts";

/**
 * The model that a paper is about: the one of which most is claimed, and else the largest. A lone
 * equation beside a system is mostly a step in a proof, such as the bound on a total.
 */
export function mainDraft(drafts: readonly Draft[]): Draft | undefined {
  const size = ({ system }: Draft): number => system.variables.length;
  return drafts.filter(size).toSorted((a, b) =>
    Number(size(b) > 1) - Number(size(a) > 1) || b.readings.length - a.readings.length ||
    size(b) - size(a)
  )[0];
}
