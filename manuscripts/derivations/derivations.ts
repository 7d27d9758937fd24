// The steps between a model and its results. Each is read in the way that fits it best.
import { leavesOf } from "../../expressions/forms/form.ts";
import { holds } from "../../explanations/evidence.ts";
import { least } from "../../numerics/vectors.ts";
import type { Item } from "../../studies/item.ts";
import type { Outcome } from "../../studies/outcome.ts";
import { hasPlainSlip, smallestEdit } from "../../studies/formulas/mend.ts";
import { writtenIn } from "../../studies/formulas/trials.ts";
import { outcomesOf } from "../../studies/verify.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import { prepareReading, type Reading } from "../claims/readings.ts";
import { reasonFor } from "../drafts/reasons.ts";
import type { System } from "../models/systems.ts";
import { controlSteps } from "./control.ts";
import { equationSteps } from "./equations.ts";
import { matrixSteps } from "./matrices.ts";
import { rateSteps } from "./rates.ts";
import type { Step } from "./step.ts";

const RULES = [rateSteps, matrixSteps, equationSteps, controlSteps];
const MAX_READINGS = 12;

interface Tried {
  readonly reading: Reading;
  readonly outcomes: readonly Outcome[];
}

const heldIn = ({ outcomes }: Tried): number =>
  outcomes.filter((one) => holds(one) && one.item.printed.text !== "0").length;

const missesIn = ({ outcomes }: Tried): Item[] =>
  outcomes.filter(({ isMiss, item }) => isMiss && writtenIn(item)).slice(0, 3)
    .map(({ item }) => item);

/** A tentative reading counts only if some of it holds, or a slip explains it. */
function counts(tried: Tried): boolean {
  const { reading: { claim, doubt, system, isTentative }, outcomes } = tried;
  if (claim.of && !outcomes.some((one) => one.isMiss || holds(one))) return false;
  if (!isTentative) return true;
  if (doubt || system.doubt || Object.values(claim.let ?? {}).includes("any")) return false;
  return heldIn(tried) > 0 || missesIn(tried).some((item) => {
    const mend = hasPlainSlip(item) && smallestEdit(item);
    return mend && !mend.resizes && leavesOf(mend.written.form).length > 4;
  });
}

function scoreOf(tried: Tried): number {
  const mends = missesIn(tried).flatMap((item) => smallestEdit(item) ?? []);
  return heldIn(tried) + mends.reduce((total, { resizes }) => total + (resizes ? 0.3 : 0.6), 0) +
    Number(tried.outcomes.some(({ isMiss }) => isMiss)) / 10;
}

/** The first reading that holds, or else the one of which most holds or can be mended. */
function fittest(step: Step, paper: DocumentIndex): Reading | undefined {
  const all: Tried[] = [];
  for (const read of step) {
    try {
      const reading = read();
      const outcomes = outcomesOf(prepareReading(reading, paper));
      if (outcomes.every(holds)) return reading;
      if (all.push({ reading, outcomes }) >= MAX_READINGS) break;
    } catch (error) {
      reasonFor(error);
    }
  }
  // Edits are dear to look for, so that is left until they decide something.
  const unlessStuck = <T>(judge: (tried: Tried) => T) => (tried: Tried): T | undefined => {
    try {
      return judge(tried);
    } catch (error) {
      reasonFor(error);
    }
  };
  const rivals = all.filter(unlessStuck(counts));
  return least(rivals, (one) => rivals.length > 1 ? -(unlessStuck(scoreOf)(one) ?? -1) : 0)
    ?.reading;
}

/** `results` are the readings that words and numbers have given already. */
export function derivationsOf(
  systems: readonly System[],
  results: readonly Reading[],
  paper: DocumentIndex,
): Reading[] {
  const taken = new Set(
    results.flatMap(({ said }) => "entries" in said && said.isSymbolic ? said.entries : []),
  );
  return RULES.flatMap((rule) =>
    [...rule({ systems, paper, taken })].flatMap((step) => fittest(step, paper) ?? [])
  );
}
