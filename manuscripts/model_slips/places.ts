// The `where` of a finding in the model itself. Its proof is in the other claims, so it needs no more.
import type { Reading } from "../claims/readings.ts";

/** At the value of a parameter, or at an initial value. */
export const INPUT = "input";
/** At an equation. */
export const MODEL = "model";

export const isModelSlip = ({ claim }: Reading): boolean =>
  claim.where === INPUT || claim.where === MODEL;
