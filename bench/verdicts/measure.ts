import { type Check, type Claim, type Study, verify } from "../../mod.ts";
import { compartments, hostsAndVectors } from "./epidemics.ts";
import { type Fact, factsOf } from "./facts.ts";
import { predatorAndPrey, reactions } from "./other_models.ts";
import { Draws } from "./random.ts";

const FAMILIES = [
  compartments,
  compartments,
  compartments,
  hostsAndVectors,
  predatorAndPrey,
  reactions,
];

/** One printed value, right or wrong, and its verdict. */
export interface Trial {
  readonly seed: number;
  readonly family: string;
  readonly study: Study;
  readonly isRight: boolean;
  readonly check: Check;
}

export const isFalse = ({ isRight, check: { verdict } }: Trial): boolean =>
  verdict !== "unverifiable" && verdict !== (isRight ? "reproduced" : "differs");

/** A fact as printed rightly and wrongly. Nothing if its rounding hangs on the witness's own error. */
function printings({ value, wrong }: Fact, rivals: readonly number[]): string[] {
  if (typeof value === "string") return [value, wrong!];
  const [right, off] = [value, 1.01 * value].map((x) => x.toExponential(3));
  const isFirm = [1 - 1e-5, 1 + 1e-5].every((factor) =>
    (factor * value).toExponential(3) === right
  );
  const isAnother = rivals.some((other) => Math.abs(other / value - 1.01) < 3e-3);
  return isFirm && !isAnother && value !== 0 ? [right, off] : [];
}

/** Judges each fact of one generated model, once as it is and once 1% off. */
export function trialsOf(seed: number): Trial[] {
  const draw = new Draws(seed);
  const model = FAMILIES[seed % FAMILIES.length](draw);
  const cases = factsOf(model, draw).flatMap((fact) =>
    printings(fact, fact.claim.quantity === "r0" ? model.r0 : []).map((text, k) => ({
      claim: { ...fact.claim, printed: fact.wrap?.(text) ?? text } as Claim,
      isRight: k === 0,
    }))
  );
  const { checks } = verify({ ...model.study, claims: cases.map(({ claim }) => claim) }, {
    explain: false,
  });
  return cases.map(({ claim, isRight }, k) => ({
    seed,
    family: model.family,
    study: { ...model.study, claims: [claim] },
    isRight,
    check: checks[k],
  }));
}
