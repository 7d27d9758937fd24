import { sirWithBirths } from "../models/papers/sir_with_births.ts";
import type { Study } from "../studies/study.ts";

/**
 * The problems on which every scheme of the catalogue has golden values. A scheme runs on those
 * that suit it, and its order is measured on the first of them.
 */
export const STANDARD_PROBLEMS: readonly { study: Study; step: number; steps: number }[] = [
  {
    study: {
      id: "forced",
      title: "Two nonlinear equations that depend on time, so that every coefficient counts",
      model: { equations: { u: "2 + sin(2*t) - u*v", v: "u*v/2 - (1 + t)*v" } },
      initial: { u: 1, v: 1.5 },
    },
    step: 0.125,
    steps: 16,
  },
  {
    study: {
      id: "logistic",
      title: "Logistic growth, with its closed form",
      model: { equations: { y: "y*(1 - y)" }, exact: { y: "1/(1 + 9*exp(-t))" } },
    },
    step: 0.125,
    steps: 32,
  },
  {
    study: {
      id: "sir",
      title: "SIR with births",
      model: sirWithBirths,
      parameters: { A: 0.94, beta: 0.015, mu: 0.01, gamma: 0.09 },
      initial: { S: 90, I: 4, R: 0 },
    },
    step: 0.125,
    steps: 64,
  },
  {
    study: {
      id: "fisher",
      title: "Fisher's equation, with diffusion",
      model: {
        equations: { u: "u*(1 - u)" },
        diffusion: { coefficients: { u: 1 }, to: 5, dx: 0.25, left: { u: 1 } },
      },
      initial: { u: "exp(-x)" },
    },
    step: 0.02,
    steps: 64,
  },
  {
    // The delay is no whole number of steps, so that the values between them count.
    study: {
      id: "hutchinson",
      title: "Logistic growth with a delay",
      model: { equations: { y: "y*(1 - y(t - 0.7))" } },
      initial: { y: 0.2 },
    },
    step: 0.125,
    steps: 32,
  },
  {
    study: {
      id: "caputo",
      title: "Two equations with a Caputo derivative of order 0.7",
      model: { equations: { u: "2 + sin(2*t) - u*v", v: "u*v/2 - (1 + t)*v" }, order: 0.7 },
      initial: { u: 1, v: 1.5 },
    },
    step: 0.125,
    steps: 16,
  },
];
