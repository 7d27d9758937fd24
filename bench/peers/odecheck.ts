// Our side of the stepping benchmarks, through mod.ts. Arguments: `SCHEME STEP STEPS`,
// or for a scheme of diffusion `SCHEME POINTS STEPS`.
import { simulate, type Study } from "../../mod.ts";

const [scheme, size, count] = Deno.args;
const diffuses = scheme === "ftcs" || scheme === "crank-nicolson";
const [step, steps] = [diffuses ? 0.0001 : Number(size), Number(count)];

const sir: Study = {
  model: {
    equations: { S: "A - mu*S - beta*S*I", I: "beta*S*I - (mu + gamma)*I", R: "gamma*I - mu*R" },
  },
  parameters: { A: 0.94, beta: 0.015, mu: 0.01, gamma: 0.09 },
  initial: { S: 90, I: 4, R: 0 },
  schemes: {
    printed: {
      equations: `(S_{n+1} - S_n)/h = A - mu S_{n+1} - beta S_{n+1} I_n
        (I_{n+1} - I_n)/h = beta S_{n+1} I_n - (mu + gamma) I_{n+1}
        (R_{n+1} - R_n)/h = gamma I_{n+1} - mu R_{n+1}`,
    },
    solved: {
      update: {
        S: "(S + h*A)/(1 + h*(mu + beta*I))",
        I: "I*(1 + h*beta*next(S))/(1 + h*(mu + gamma))",
        R: "(R + h*gamma*next(I))/(1 + h*mu)",
      },
    },
  },
};
const diffusive: Study = {
  model: {
    equations: { S: "1 - beta*S*I - S", I: "beta*S*I - (1 + gamma)*I", R: "gamma*I - R" },
    diffusion: {
      coefficients: { S: "k", I: "k", R: "k" },
      to: (Number(size) - 1) * 0.05,
      dx: 0.05,
    },
  },
  parameters: { beta: 2, gamma: 0.1, k: 1 },
  initial: { S: 10, I: "2 + cos(x/4)", R: 1 },
};

// The clock runs over reading the study and generating its code too.
const start = performance.now();
const options = { scheme, step, until: step * steps, every: Infinity, maxSteps: Infinity };
const [, { y }] = simulate(diffuses ? diffusive : sir, options);
console.log(
  JSON.stringify({ seconds: (performance.now() - start) / 1000, values: [...y.subarray(0, 3)] }),
);
