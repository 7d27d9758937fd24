// What the rules for each kind of step have in common.
import type { Node } from "../../expressions/tree/node.ts";
import { Parsed } from "../../expressions/tree/parsed.ts";
import { plainText } from "../../expressions/tree/text.ts";
import type { ParsedClaim } from "../../studies/parsed_study.ts";
import type { FormulaReader } from "../claims/formulas.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import type { Reading } from "../claims/readings.ts";
import { systemsFor } from "../claims/system_choice.ts";
import { Unreadable } from "../reasons.ts";
import { generalScenario } from "../models/scenarios.ts";
import type { System } from "../models/systems.ts";
import { equilibriumNamed } from "../statements/result_rules.ts";
import type { Chain, ResultCandidate, SourceContext } from "../statements/statement.ts";

/** The paper, as the rules see it. */
export interface Scene {
  readonly systems: readonly System[];
  readonly paper: DocumentIndex;
  /** The formulas that are some result already. */
  readonly taken: ReadonlySet<Node>;
}

/** A statement as the ways in which it may be meant, the likeliest first. */
export type Step = Iterable<() => Reading>;

/** The systems before a statement that it may be about. */
export function systemsBefore(
  statement: SourceContext,
  { systems, paper }: Scene,
  most = 3,
): System[] {
  return systemsFor(
    { ...statement, isSymbolic: true } as ResultCandidate,
    systems.filter(({ to }) => to < statement.at),
    paper,
    false,
    most,
  );
}

/** The equilibria that a statement may be about, the one that its words name first. */
export function equilibriaFor(chain: Chain, { model }: System): ParsedClaim["at"][] {
  if (!model.infections) return [undefined];
  const statement = equilibriumNamed(chain) ??
    equilibriumNamed({ sentence: chain.context, within: chain.context.length });
  return statement === "disease-free" ? ["disease-free", "endemic"] : ["endemic", "disease-free"];
}

export function stepReading(
  statement: SourceContext,
  entries: readonly Node[],
  system: System,
  paper: DocumentIndex,
  formulas: FormulaReader,
  claim: ParsedClaim,
  more: Partial<Reading> = {},
): Reading {
  const { file, line } = statement.placeOf(entries[0]);
  const reading = formulas.reading({ file, line, ...claim });
  return {
    statement: {
      ...statement,
      text: statement.text || plainText(entries[0]),
      shape: "value",
      entries,
      nodes: entries,
      isSymbolic: true,
    },
    system,
    entries,
    inferred: [],
    isStep: true,
    ...reading,
    ...more,
    scenario: more.scenario ?? generalScenario(system, statement, paper),
    doubt: more.doubt ?? reading.doubt,
  };
}

/** Two formulas with a sign between them. */
export const related = ({ node: left }: Parsed, sign: string, { node: right }: Parsed): Parsed =>
  new Parsed({ kind: "chain", sides: [left, right], signs: [sign], from: left.from, to: right.to });

export function refuse(): never {
  throw new Unreadable("other-kind");
}
