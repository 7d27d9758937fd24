import type { Explanation, ExplanationKind } from "../studies/check.ts";
import type { Outcome } from "../studies/outcome.ts";

/** The numbers that a change makes hold, and the evidence that this gives. */
export interface Match {
  readonly covers: readonly Outcome[];
  readonly evidence: number;
}

/** A cause that fits. Candidates with the same text are one cause, and their evidence adds up. */
export interface Candidate extends Match {
  readonly kind: ExplanationKind;
  readonly text: string;
  /** The digits spent on finding it: the choices tried, and any value fitted. */
  readonly cost: number;
  /** What evidence less cost must reach for it to be offered. */
  readonly needs: number;
  readonly details?: Pick<
    Explanation,
    "name" | "value" | "scheme" | "starter" | "variable" | "formula" | "edit" | "sizeOnly"
  >;
  /** Where they differ from number to number. */
  readonly detailsOf?: (outcome: Outcome) => Candidate["details"];
  /** A second kind that the same cause belongs to. */
  readonly alsoKind?: ExplanationKind;
  readonly alsoDetails?: Candidate["details"];
  readonly ranges?: ReadonlyMap<Outcome, readonly [number, number]>;
}

export const scoreOf = ({ evidence, cost }: Candidate): number => evidence - cost;
