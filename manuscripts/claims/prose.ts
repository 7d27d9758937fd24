// Numbers in prose that only a look at the model shows to be results.
import type { System } from "../models/systems.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import { bifurcationReadings } from "./bifurcations.ts";
import { eventReadings } from "./events.ts";
import type { Reading } from "./readings.ts";

/** The readings of those that `others` do not cover. */
export function proseReadings(
  systems: readonly System[],
  others: readonly Reading[],
  paper: DocumentIndex,
): Reading[] {
  const bifurcations = bifurcationReadings(systems, others, paper);
  return [...bifurcations, ...eventReadings(systems, [...others, ...bifurcations], paper)];
}
