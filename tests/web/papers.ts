import { SIR, VALUES } from "../support/manuscripts.ts";

export const DECAY = "model: { equations: { y: -k*y } }\nparameters: { k: 1 }\ninitial: { y: 1 }\n";
export const ONE_CLAIM = `${DECAY}claims: [{ quantity: state, t: 1, printed: 0.3679 }]\n`;
export const RESULTS =
  "Then $R_0 = 3.636$, and the endemic equilibrium is $(27.50, 13.18, 95.32)$.\n";
export const WHOLE = `${SIR}${VALUES}${RESULTS}`;
/** With β = 0.004, γ = 0.09 and Λ = 2 it is the same as the whole one. */
export const LACKING = `${SIR}We take $\\mu = 0.02$.\n\n${RESULTS}`;
