import { findScheme } from "../lookup.ts";
import type { Multistep, MultistepFormula } from "../scheme.ts";
import { moved, scaled, wrongWeights } from "./in_coefficients.ts";
import type { Mutation } from "./mistake.ts";
import { ofMethod, ofScheme } from "./mutation.ts";

/** What people take the first steps of a multistep scheme with. */
export const STARTERS: readonly string[] = [
  "euler",
  "heun",
  "midpoint",
  "ralston",
  "rk3",
  "rk4",
  "rk5",
  "exact",
];

export const STARTER_MUTATIONS: readonly Mutation[] = STARTERS.map((starter) =>
  ofMethod({ kind: "starter", starter }, (method) => ({
    ...method,
    starter: starter === "exact" ? starter : findScheme(starter),
  }))
);

const slopeName = (back: number): string => back === 0 ? "f[n]" : `f[n−${back}]`;

function timesStep<Formula extends MultistepFormula>(formula: Formula, factor: number): Formula {
  return { ...formula, beta: scaled(formula.beta, factor), implicit: formula.implicit * factor };
}

export function multistepMutations(scheme: Multistep): Mutation[] {
  const { beta, predictor } = scheme;
  return [
    ...STARTER_MUTATIONS,
    ...beta.flatMap((weight, meant) =>
      [meant - 1, meant + 1].filter((used) => weight && used in beta).map((used) =>
        ofScheme(
          { kind: "slope-reused", part: "sum", used: slopeName(used), meant: slopeName(meant) },
          { ...scheme, beta: moved(beta, meant, used) },
        )
      )
    ),
    ...([["missing-step", -1], ["double-step", 1]] as const).map(([kind, power]) =>
      ofScheme({ kind }, (h) => ({
        ...timesStep(scheme, h ** power),
        predictor: predictor && timesStep(predictor, h ** power),
      }))
    ),
    ...wrongWeights(beta).map((used) =>
      ofScheme({ kind: "weights", used, meant: beta }, { ...scheme, beta: used })
    ),
  ];
}
