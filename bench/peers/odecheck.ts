// Our side of the stepping benchmarks, through mod.ts. Arguments: `rk4 STEP STEPS` or `ftcs POINTS STEPS`.
import { simulate, type Study } from "../../mod.ts";

const [scheme, size, count] = Deno.args;
const [step, steps] = [scheme === "rk4" ? Number(size) : 0.0001, Number(count)];

const sir: Study = {
  model: {
    equations: { S: "A - mu*S - beta*S*I", I: "beta*S*I - (mu + gamma)*I", R: "gamma*I - mu*R" },
  },
  parameters: { A: 0.94, beta: 0.015, mu: 0.01, gamma: 0.09 },
  initial: { S: 90, I: 4, R: 0 },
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
const [, { y }] = simulate(scheme === "rk4" ? sir : diffusive, options);
console.log(
  JSON.stringify({ seconds: (performance.now() - start) / 1000, values: [...y.subarray(0, 3)] }),
);
