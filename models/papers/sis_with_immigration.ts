import type { ModelDefinition } from "../definition.ts";

/** SIS where a share p of the immigrants is infected, as the thesis's program listing implies. */
export const sisWithImmigration: ModelDefinition = {
  equations: {
    S: "(1 - p)*A - beta*S*I - d*S + gamma*I",
    I: "p*A + beta*S*I - (d + gamma + alpha)*I",
  },
  infections: { I: "beta*S*I" },
};
