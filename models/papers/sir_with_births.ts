import type { ModelDefinition } from "../definition.ts";

/** SIR with a constant inflow A and one death rate, as in Yudasubrata's section 3.1. */
export const sirWithBirths: ModelDefinition = {
  equations: {
    S: "A - mu*S - beta*S*I",
    I: "beta*S*I - mu*I - gamma*I",
    R: "gamma*I - mu*R",
  },
  infections: { I: "beta*S*I" },
};
