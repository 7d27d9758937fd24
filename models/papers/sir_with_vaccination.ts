import type { ModelDefinition } from "../definition.ts";

/** SIR in shares of the population, with a share p vaccinated at birth: equations (5) to (7). */
export const sirWithVaccination: ModelDefinition = {
  equations: {
    x: "(1 - p)*alpha - beta*x*y - alpha*x",
    y: "beta*x*y - (gamma + alpha)*y",
    z: "p*alpha + gamma*y - alpha*z",
  },
  infections: { y: "beta*x*y" },
};
