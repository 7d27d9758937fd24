import type { ModelDefinition } from "../definition.ts";

/** SIR without the equation for R, on which nothing depends: Toni's system (2.14). */
export const sirReduced: ModelDefinition = {
  equations: {
    S: "delta - beta*S*I - mu*S",
    I: "beta*S*I - mu*I - alpha*I",
  },
  infections: { I: "beta*S*I" },
};
