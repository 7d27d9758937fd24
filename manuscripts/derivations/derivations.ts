// The steps between a model and its results. Each is read in the way that fits it best.
import type { Reading } from "../claims/readings.ts";
import { chooseReading, isReading } from "../claims/search.ts";
import type { System } from "../models/systems.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import { controlSteps } from "./control.ts";
import { equationSteps } from "./equations.ts";
import { matrixSteps } from "./matrices.ts";
import { rateSteps } from "./rates.ts";

const RULES = [rateSteps, matrixSteps, equationSteps, controlSteps];

/** `results` are the readings that words and numbers have given already. */
export function derivationsOf(
  systems: readonly System[],
  results: readonly Reading[],
  paper: DocumentIndex,
): Reading[] {
  const taken = new Set(
    results.flatMap(({ statement }) =>
      "entries" in statement && statement.isSymbolic ? statement.entries : []
    ),
  );
  return RULES.flatMap((rule) => [...rule({ systems, paper, taken })])
    .map((step) => chooseReading(step, paper)).filter(isReading);
}
