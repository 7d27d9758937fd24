import type { ModelDefinition } from "../definition.ts";

/** Scaled SIR with equal diffusion. Reconstructed from Kasbawati's prose; the grid is assumed. */
export const sirWithDiffusion: ModelDefinition = {
  equations: {
    S: "1 - beta*S*I - S",
    I: "beta*S*I - (1 + gamma)*I",
    R: "gamma*I - R",
  },
  infections: { I: "beta*S*I" },
  diffusion: { coefficients: { S: "k", I: "k", R: "k" }, from: 0, to: 15, dx: 0.5 },
};
