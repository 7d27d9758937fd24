// What the rules for each kind of step have in common.
import type { Node } from "../../expressions/tree/node.ts";
import { plainText } from "../../expressions/tree/text.ts";
import type { Claim } from "../../studies/study.ts";
import type { FormulaReader } from "../claims/formulas.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import { type Reading, systemsFor } from "../claims/readings.ts";
import { Unreadable } from "../scopes/resolver.ts";
import { forFormula, scenariosOf } from "../models/scenarios.ts";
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
export function systemsBefore(said: SourceContext, { systems, paper }: Scene, most = 3): System[] {
  return systemsFor(
    { ...said, isSymbolic: true } as ResultCandidate,
    systems.filter(({ to }) => to < said.at),
    paper,
    false,
    most,
  );
}

/** The equilibria that a statement may be about, the one that its words name first. */
export function equilibriaFor(chain: Chain, { model }: System): Claim["at"][] {
  if (!model.infections) return [undefined];
  const said = equilibriumNamed(chain) ??
    equilibriumNamed({ sentence: chain.context, within: chain.context.length });
  return said === "disease-free" ? ["disease-free", "endemic"] : ["endemic", "disease-free"];
}

export function stepReading(
  said: SourceContext,
  entries: readonly Node[],
  system: System,
  paper: DocumentIndex,
  formulas: FormulaReader,
  claim: Claim,
  more: Partial<Reading> = {},
): Reading {
  const { file, line } = said.placeOf(entries[0]);
  const reading = formulas.reading({ file, line, ...claim });
  return {
    said: {
      ...said,
      text: said.text || plainText(entries[0]),
      shape: "value",
      entries,
      nodes: entries,
      isSymbolic: true,
    },
    system,
    entries,
    inferred: [],
    ...reading,
    ...more,
    scenario: more.scenario ?? forFormula(scenariosOf(system, said, paper)[0], said),
    doubt: more.doubt ?? reading.doubt,
  };
}

export function refuse(): never {
  throw new Unreadable("It is no statement of that kind.");
}
