import { STEP } from "../expressions/compile.ts";
import { multiply, name, number, substitute } from "../expressions/expression.ts";
import { NAME_PATTERN } from "../expressions/names.ts";
import { CATALOGUE } from "../schemes/catalogue.ts";
import { coefficientsOf, withCoefficient } from "../schemes/coefficients.ts";
import type { Scheme } from "../schemes/scheme.ts";
import { goldenChanges } from "../studies/golden/changes.ts";
import { prepare } from "../studies/prepare.ts";
import { type Current, type Recorded, snapshot } from "../studies/golden/snapshot.ts";
import type { Study } from "../studies/study.ts";
import { schemeSamples } from "./scheme_goldens.ts";

const PART = 1e-6;

/** One coefficient changed by a part in a million, and whether a golden value then moves. */
export interface Mutant {
  readonly scheme: string;
  readonly coefficient: string;
  readonly isCaught: boolean;
}

function isCaught(recorded: readonly Recorded[], current: readonly Current[]): boolean {
  return goldenChanges(recorded, current).some(({ before, now }) => before && now);
}

/** A scheme that is built from the model has one coefficient: the weight of the step. */
function variants(scheme: Scheme): [string, Scheme][] {
  if (scheme.family === "update") {
    const longer = new Map([[STEP, multiply(number(1 + PART), name(STEP))]]);
    return [["h", {
      ...scheme,
      formulas: (problem) => substitute(scheme.formulas(problem), longer),
    }]];
  }
  return [...coefficientsOf(scheme)].map(([chosen, value]) => [
    chosen,
    withCoefficient(scheme, chosen, value * (1 + PART) || PART),
  ]);
}

/** Every coefficient of the catalogue in turn, zeros included. */
export function catalogueMutants(recorded: readonly Recorded[]): Mutant[] {
  return CATALOGUE.flatMap(({ scheme }) =>
    variants(scheme).map(([coefficient, mutant]) => ({
      scheme: scheme.name,
      coefficient,
      isCaught: isCaught(recorded, schemeSamples(mutant)),
    }))
  );
}

/** Every number and name in the equations of a study's own schemes, in turn. */
export function updateMutants(study: Study, recorded: readonly Recorded[]): Mutant[] {
  const operand = new RegExp(`\\\\frac|(\\\\?${NAME_PATTERN}(?:\\([a-z](?:\\+1)?\\))?|\\d+)`, "gu");
  return Object.entries(study.schemes ?? {}).flatMap(([scheme, { equations = "" }]) =>
    [...equations.matchAll(operand)].filter((found) => found[1]).map(({ 0: text, index }) => {
      const changed = `${equations.slice(0, index)}(${1 + PART}*${text})${
        equations.slice(index + text.length)
      }`;
      const schemes = { ...study.schemes, [scheme]: { equations: changed } };
      // The figures' runs are enough, and a changed scheme may send the claims on long searches.
      const samples = snapshot(
        prepare({ ...study, schemes, claims: [], figures: study.figures?.filter((f) => f.runs) }),
      );
      return {
        scheme: `${study.id}: ${scheme}`,
        coefficient: `${text} at ${index}`,
        isCaught: isCaught(recorded, samples),
      };
    })
  );
}
