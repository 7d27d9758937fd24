import type { Outcome } from "../studies/outcome.ts";
import { type Candidate, scoreOf } from "./candidate.ts";

/** Causes whose scores are this close cannot be told apart. */
const TIE = 1.2;
const MAX_ALTERNATIVES = 4;

function merged(alike: Candidate[]): Candidate {
  const seen = new Set<Outcome>();
  const fresh = alike.filter(({ covers }) => {
    const isNew = covers.every((outcome) => !seen.has(outcome));
    if (isNew) covers.forEach((outcome) => seen.add(outcome));
    return isNew;
  });
  const evidence = fresh.reduce((total, candidate) => total + candidate.evidence, 0);
  return {
    ...alike[0],
    covers: [...seen],
    evidence,
    ranges: new Map(fresh.flatMap((c) => [...c.ranges ?? []])),
  };
}

/**
 * The causes to offer, best first. A cause is kept if most of what it covers is still open, or if
 * it covers just what a better one does and is nearly as good.
 */
export function choose(candidates: readonly Candidate[]): Candidate[] {
  const ranked = [...Map.groupBy(candidates, ({ text }) => text).values()].map(merged)
    .filter((candidate) => scoreOf(candidate) >= candidate.needs)
    .sort((a, b) => scoreOf(b) - scoreOf(a));
  const causes = new Map<Outcome, Candidate[]>();
  return ranked.filter((candidate) => {
    const { covers } = candidate;
    const [best, ...others] = causes.get(covers[0]) ?? [];
    const isAlternative = best?.covers.length === covers.length &&
      others.length < MAX_ALTERNATIVES - 1 &&
      covers.every((outcome) => causes.get(outcome)?.[0] === best) &&
      scoreOf(best) - scoreOf(candidate) <= TIE;
    const isNew = covers.filter((outcome) => !causes.has(outcome)).length > covers.length / 2;
    if (!isNew && !isAlternative) return false;
    for (const outcome of covers) causes.set(outcome, [...causes.get(outcome) ?? [], candidate]);
    return true;
  });
}
