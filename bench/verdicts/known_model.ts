import type { Study } from "../../mod.ts";
import type { Field } from "./algebra.ts";

/** An equilibrium that is known by other means than a search. It leaves the tallies out. */
export interface KnownPoint {
  readonly values: number[];
  /** Its name, if that tells it from all others. */
  readonly name?: "disease-free" | "endemic";
}

/** A model as a study writes it, and what the witness knows of it. */
export interface KnownModel {
  readonly family: string;
  readonly study: Study;
  /** The right-hand side, written a second time. The tallies come last. */
  readonly field: Field;
  readonly start: number[];
  readonly points: KnownPoint[];
  /** How many totals are conserved, each with a zero eigenvalue. */
  readonly totals: number;
  /** R0 by each convention. */
  readonly r0: number[];
  /** Where the run ends, if theory says so. */
  readonly end?: KnownPoint;
  /** The time in which something happens. */
  readonly pace: number;
}
