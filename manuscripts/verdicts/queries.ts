// What a careful reader would ask the author, where there is no proof of a mistake.
import { computedValue } from "../../explanations/evidence.ts";
import { brief } from "../../numerics/estimate.ts";
import { groupBy } from "../../numerics/group_by.ts";
import type { Draft } from "../drafts/studies.ts";
import { isSettled } from "../models/scenarios.ts";
import type { System } from "../models/systems.ts";
import { aboutEquations } from "../queries/equations.ts";
import { aboutShortPoints } from "../queries/points.ts";
import { type Query, query } from "../queries/query.ts";
import { aboutMissingValues, aboutRepeatedInputs, aboutSecondValues } from "../queries/values.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import type { ResultCandidate } from "../statements/statement.ts";
import { UNSUPPORTED } from "./corroboration.ts";

export type { Query };

function aboutMisfits({ system, values, readings }: Draft, paper: DocumentIndex): Query[] {
  return !isSettled(system, paper) ? [] : values.flatMap((own, k) => {
    const far = own.find(({ outcome, doubt }) => {
      const { printed, args, quantity } = outcome.item;
      return doubt?.detail === UNSUPPORTED && !args.isSymbolic &&
        printed.kind === "number" && printed.digits.length > 1 &&
        /^(?:r0|equilibrium|eigenvalues|sensitivity|threshold)$/.test(quantity!) &&
        Math.abs(printed.value / computedValue(outcome) - 1) > 0.05;
    });
    if (!far || readings[k].statement.at < system.from) return [];
    const { label, printed } = far.outcome.item;
    return [
      query(
        far.place,
        "does-not-fit",
        `${label} is printed as ${printed.text}, but the paper's only values give ${
          brief(computedValue(far.outcome), 4)
        }. Were others used?`,
      ),
    ];
  });
}

export function queriesOf(
  drafts: readonly Draft[],
  systems: readonly System[],
  left: readonly ResultCandidate[],
  paper: DocumentIndex,
): Query[] {
  const all = [
    ...aboutEquations(systems, drafts, paper),
    ...systems.flatMap((system) => aboutRepeatedInputs(system, paper)),
    ...drafts.flatMap((
      draft,
    ) => [
      ...aboutMissingValues(draft, paper),
      ...aboutMisfits(draft, paper),
      ...aboutSecondValues(draft),
    ]),
    ...aboutShortPoints(left, systems, paper),
  ];
  // A model that is printed again has the same slip again.
  return [...groupBy(all, ({ text }) => text).values()].map(([first]) => first).sort((a, b) =>
    a.line - b.line
  );
}
