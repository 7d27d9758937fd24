// Finds the place in the paper of each check. Ids alone will not do: a claim that is added to the
// study by hand can take the id of a later one.
import type { Check, StudyResult } from "../../studies/check.ts";
import type { Anchor, Paper } from "./paper.ts";

interface Traits {
  readonly id: string;
  readonly label?: string;
  readonly printed?: string;
}

/** What a check may share with an anchor at the same place, the best match first. */
const MATCHES: readonly (readonly (keyof Traits)[])[] = [
  ["id", "printed"],
  ["label", "printed"],
  ["printed"],
  ["id"],
  ["label"],
];

function isAt({ line, box }: Check, { place, drafted }: Anchor): boolean {
  return line !== undefined && (line === place.line || line === drafted?.line) &&
    (!box || String(box) === String(place.box));
}

/** Each anchor goes to one check at most. */
export function anchorsFor(paper: Paper, results: readonly StudyResult[]): Map<Check, Anchor> {
  const checks = results.flatMap(({ id, checks }) =>
    checks.map((check) => ({ ...check, id: `${id} ${check.id}`, check }))
  );
  const anchors = Object.entries(paper.anchors).map(([id, anchor]) => ({
    id,
    ...anchor.drafted,
    anchor,
  }));
  const [found, taken] = [new Map<Check, Anchor>(), new Set<Anchor>()];
  const pair = (
    shared: readonly (keyof Traits)[],
    fits: (check: Check, anchor: Anchor) => boolean,
  ): void => {
    const keyOf = (traits: Traits): string => JSON.stringify(shared.map((name) => traits[name]));
    const alike = Map.groupBy(anchors, keyOf);
    for (const one of checks.filter(({ check }) => !found.has(check))) {
      const { anchor } = alike.get(keyOf(one))?.find(({ anchor }) =>
        !taken.has(anchor) && fits(one.check, anchor)
      ) ?? {};
      if (!anchor) {
        continue;
      }
      found.set(one.check, anchor);
      taken.add(anchor);
    }
  };
  for (const shared of MATCHES) pair(shared, isAt);
  // A claim whose place was deleted, or an anchor that an earlier page kept without its traits.
  pair(["id"], ({ printed }, { drafted }) => !drafted || drafted.printed === printed);
  return found;
}
