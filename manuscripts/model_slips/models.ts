import type { Model } from "../../models/model.ts";
import type { Context } from "../../studies/read/context.ts";
import { baseOf } from "../claims/readings.ts";
import { NO_VALUES } from "../models/scenarios.ts";
import type { System } from "../models/systems.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";

/** What a system's formulas are read against, at any values. */
export const contextOf = (system: System, paper: DocumentIndex): Context =>
  baseOf({ system, scenario: NO_VALUES }, paper).context;

/** A system's equations with their abbreviations written out. */
export const modelOf = (system: System, paper: DocumentIndex): Model =>
  contextOf(system, paper).model;
