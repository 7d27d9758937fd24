import * as fc from "fast-check";
import { simulate, verify } from "../../mod.ts";

export const decay = { model: { equations: { y: "-y" } }, initial: { y: 1 } };

export const closedSir = {
  model: {
    equations: { S: "-b*S*I/N", I: "b*S*I/N - g*I", R: "g*I" },
    infections: { I: "b*S*I/N" },
  },
  parameters: { b: 0.3, g: 0.1, N: 1000 },
  initial: { S: 990, I: 10, R: 0 },
};

export const studyOf = (equations, initial, rest = {}) => ({
  model: { equations },
  initial,
  ...rest,
});

/** The checks of some claims about a study, in place of its own. */
export const checksOf = (study, ...claims) =>
  verify({ ...study, claims, figures: [] }, { explain: false }).checks;

export const computed = (study, claim) =>
  checksOf(study, { printed: "0", ...claim }).map((check) => check.computed);

export const stateOf = (study, t, more = {}) =>
  computed(study, { quantity: "state", t, ...more })[0];

export const verdicts = (study, ...claims) =>
  checksOf(study, ...claims).map((check) => check.verdict);

export const finalState = (
  study,
  options,
) => [...[...simulate(study, { every: Infinity, ...options })].at(-1).y];

export function forAll(arbitraries, test, numRuns = 200) {
  fc.assert(fc.property(...arbitraries, (...values) => void test(...values)), {
    seed: 2026,
    numRuns,
  });
}

export const between = (min, max) =>
  fc.integer({ min: 0, max: 1e6 }).map((k) => min + (max - min) * k / 1e6);

export const [YES, NO, OPEN] = ["reproduced", "differs", "unverifiable"];
export const each = (claim, ...values) => values.map((printed) => ({ ...claim, printed }));

export const sir = (parameters, more = {}, initial = { S: 0.999, I: 0.001 }) => ({
  model: {
    equations: { S: "mu - beta*S*I - mu*S", I: "beta*S*I - (gamma + mu)*I", ...more },
    infections: { I: "beta*S*I" },
  },
  parameters,
  initial,
});
export const days = { mu: "1/(70*365)", beta: 0.3, gamma: 0.1 };
