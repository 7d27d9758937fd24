// A manuscript in the terminal: its findings, then what was left and why.

import type { Check, StudyResult } from "../studies/check.ts";
import { type Coverage, describeAdded, isEmpty, leftByCause, NOTHING_FOUND } from "./coverage.ts";
import { type Line, wrapped } from "./lines.ts";
import { findingLines } from "./verify_text.ts";
import { findingsOf, placeIn, RAN_OUT } from "./wording.ts";

const [MOST_CAUSES, MOST_OF_A_CAUSE, MOST_OF_A_FINDING] = [8, 3, 4];

function findingsIn({ name, results }: Coverage, all: boolean): Line[] {
  const placeOf = (check: Check): string =>
    `${placeIn(name, check)}: ${[check.where, check.label].filter(Boolean).join(", ")}`;
  const linesOf = (
    result: StudyResult,
    isWanted: (check: Check) => boolean,
    most?: number,
  ): Line[] =>
    findingLines(findingsOf({ ...result, checks: result.checks.filter(isWanted) }, all), result, {
      all,
      placeOf,
      most,
    });
  return [
    ...results.flatMap((result) =>
      linesOf(
        result,
        ({ verdict }) => verdict === "differs" || verdict === "last-digit",
        all ? undefined : MOST_OF_A_FINDING,
      )
    ),
    ...results.flatMap((result) => linesOf(result, ({ verdict }) => verdict === "reproduced")),
    ...results.some(({ searchRanOut }) => searchRanOut) ? [`  ${RAN_OUT}`] : [],
  ];
}

/** Without `all`, long lists are cut. */
export function manuscriptLines(coverage: Coverage, all: boolean): Line[] {
  const { name, notes, queries, added = [] } = coverage;
  const causes = leftByCause(coverage);
  const left = causes.slice(0, all ? undefined : MOST_CAUSES).flatMap((
    [reason, entries],
  ): Line[] => [
    ...wrapped("    ", reason),
    ...[
      ...entries.slice(0, all ? undefined : MOST_OF_A_CAUSE).flatMap((entry) =>
        wrapped(`      ${placeIn(name, entry)}: `, entry.text, 10)
      ),
      ...!all && entries.length > MOST_OF_A_CAUSE
        ? [`      and ${entries.length - MOST_OF_A_CAUSE} more`]
        : [],
    ].map((text): Line => ({ text, colour: "dim" })),
  ]);
  const rest = all ? 0 : causes.slice(MOST_CAUSES).flatMap(([, entries]) => entries).length;
  const parts = [
    added.flatMap((one) =>
      wrapped("  ", describeAdded(one), 6).map((text): Line => ({
        text,
        colour: one.isUsed ? undefined : "yellow",
      }))
    ),
    isEmpty(coverage) ? [`  ${NOTHING_FOUND}`] : findingsIn(coverage, all),
    queries.length > 0
      ? [
        { text: "  Queries", colour: "bold" } as const,
        ...queries.flatMap((query) => wrapped(`    ${placeIn(name, query)}: `, query.text, 6)).map((
          text,
        ): Line => ({ text, colour: "yellow" })),
      ]
      : [],
    left.length > 0
      ? [
        { text: "  Not checked", colour: "bold" } as const,
        ...left,
        ...rest > 0 ? [`    and ${rest} more for other causes, which --all lists`] : [],
      ]
      : [],
    notes.flatMap((note) => wrapped("  ", note)),
  ];
  return [
    { text: name, colour: "bold" },
    ...parts.flatMap((part) => part.length > 0 ? [...part, ""] : []),
  ];
}
