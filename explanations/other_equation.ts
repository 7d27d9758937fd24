import { describeMistake, modelMutations } from "../schemes/mistakes.ts";
import type { Candidate } from "./candidate.ts";
import type { Search, Variant } from "./search.ts";

/** The large mistakes that a term of the equations could be. */
export function equationSlips(search: Search): LargeMistake[] {
  const mutations = modelMutations(search.prepared.problem.model);
  return mutations.map(({ mistake, apply }) => ({
    kind: "equation",
    variant: ({ problem }) => apply({ problem }),
    what: describeMistake(mistake),
    details: { variable: "variable" in mistake ? mistake.variable : undefined },
    cost: Math.log10(mutations.length),
  }));
}

/** A change that moves numbers far, so that it shows even beside a smaller one. */
export interface LargeMistake extends Pick<Candidate, "kind" | "details" | "cost"> {
  readonly variant: Variant;
  /** What the values fit, to stand in a sentence. */
  readonly what: string;
}
