// A study as a manuscript gives it: with trees and grids where a study file has text.
import type { FractionalDerivative } from "../expressions/fractional.ts";
import { nameText } from "../expressions/tree/text.ts";
import { type AnyFormula, type AnyFormulas, Parsed } from "../expressions/tree/parsed.ts";
import type { ModelDefinition } from "../models/definition.ts";
import type { SchemeDefinition } from "../schemes/scheme.ts";
import type { CellGrid } from "./printed/grid.ts";
import { latexRows } from "./printed/latex_table.ts";
import type { Printable } from "./quantities/definition.ts";
import type { Claim, Study } from "./study.ts";

export interface ParsedEquation {
  readonly left: Parsed;
  readonly right: Parsed;
  readonly fraction?: Pick<FractionalDerivative, "order" | "mark">;
}

function leftText({ left, fraction }: ParsedEquation): string {
  if (!fraction) return String(left);
  const order = /^\d/.test(fraction.order) ? fraction.order : nameText(fraction.order);
  const mark = fraction.mark === "C" ? "" : `^(${fraction.mark})`;
  return `${mark}D^(${order}) ${String(left).replace("'", "")}`;
}

export class ParsedEquations {
  constructor(readonly lines: readonly ParsedEquation[]) {}

  toString(): string {
    return this.lines.map((line) => `${leftText(line)} = ${line.right}\n`).join("");
  }
}

export class ParsedTable {
  constructor(readonly grid: CellGrid) {}

  toString(): string {
    return latexRows(this.grid);
  }
}

type With<T, Changes> = Omit<T, keyof Changes> & Readonly<Changes>;

export type ParsedClaim = With<Claim, {
  of?: AnyFormula;
  by?: AnyFormula;
  cost?: AnyFormula;
  given?: string | readonly (string | Parsed)[];
  iff?: string | readonly (string | Parsed)[];
  at?: Claim["at"] | readonly AnyFormula[];
  let?: AnyFormulas;
  equations?: AnyFormulas;
  parameters?: AnyFormulas;
  initial?: AnyFormulas;
  printed?: Printable;
  table?: Claim["table"] | ParsedTable;
}>;

export type ParsedModel = With<ModelDefinition, {
  equations: ModelDefinition["equations"] | ParsedEquations;
  infections?: AnyFormulas;
  exact?: AnyFormulas;
}>;

export type ParsedScheme = With<SchemeDefinition, { equations?: string | ParsedEquations }>;

/** Every `Study` is one too. */
export type ParsedStudy = With<Study, {
  model: ParsedModel;
  parameters?: Study["parameters"] | AnyFormulas;
  initial?: Study["initial"] | AnyFormulas;
  history?: AnyFormulas;
  schemes?: Readonly<Record<string, ParsedScheme>>;
  claims?: readonly ParsedClaim[];
}>;

function asText(value: unknown): unknown {
  if ([Parsed, ParsedEquations, ParsedTable].some((kind) => value instanceof kind)) {
    return String(value);
  }
  if (Array.isArray(value)) return value.map(asText);
  return value && typeof value === "object"
    ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, asText(inner)]))
    : value;
}

/** A study with its trees and grids printed, as a file or a program needs it. */
export const textStudy = (study: ParsedStudy): Study => asText(study) as Study;
