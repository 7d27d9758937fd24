import type { Added } from "../manuscripts/drafts/added.ts";
import { reasonOf, type Skipped } from "../manuscripts/blocks.ts";
import { type Reason, reasonText } from "../manuscripts/reasons.ts";
import type { DraftedManuscript } from "../manuscripts/manuscript.ts";
import { counted } from "../numerics/estimate.ts";
import { groupBy } from "../numerics/group_by.ts";
import type { Check, StudyResult } from "../studies/check.ts";
import { type Html, placeLink, tag } from "./html.ts";
import { fileAndLine } from "./wording.ts";

/** How much of a manuscript was checked. */
export interface Coverage {
  readonly name: string;
  readonly results: readonly StudyResult[];
  readonly notes: readonly string[];
  readonly skipped: readonly Skipped[];
  /** For each reason among `skipped`: its place in the order in which reasons are listed. */
  readonly usefulness?: Readonly<Record<string, number>>;
  readonly queries: DraftedManuscript["queries"];
  readonly count: DraftedManuscript["count"];
  readonly added?: readonly Added[];
  /** Said in place of the count, where the studies are no longer those that were counted. */
  readonly headline?: string;
}

export const checkedIn = ({ results }: Pick<Coverage, "results">): number =>
  results.flatMap(({ checks }) => checks).filter(({ verdict }) => verdict !== "unverifiable")
    .length;

export function describeCount(all: readonly Coverage[]): string {
  const total = (key: keyof Coverage["count"]): number =>
    all.reduce((sum, { count }) => sum + count[key], 0);
  return `Checked ${total("checked")} of ${counted(total("all"), "result")}.`;
}

export const NOTHING_FOUND = "No differential equation and no result was found.";

export const isEmpty = ({ results, skipped }: Coverage): boolean =>
  results.length + skipped.length === 0;

export function describeCoverage(coverage: Coverage): string {
  if (coverage.headline) return coverage.headline;
  return (checkedIn(coverage) === 0 ? "Nothing could be checked. " : "") +
    describeCount([coverage]) +
    (isEmpty(coverage) ? ` ${NOTHING_FOUND}` : "");
}

/** What mends the most comes first: lost equations and files, then lacking values. What needs no mending comes last. */
const USEFULNESS: Readonly<Partial<Record<Reason["code"], number>>> = {
  "system-unread": 0,
  "file-unread": 0,
  "unread-block": 0,
  "unknown-glyph": 0,
  "no-value": 1,
  "no-initial-value": 1,
  "no-match": 3,
  "equation-unread": 3,
  "no-results": 4,
  picture: 4,
};

/** Why a check of a manuscript has no verdict, in its reader's words. */
export function whyOpen({ assumed, lacking, reason = "" }: Check): string {
  return lacking
    ? reasonText({ code: "no-value", names: lacking })
    : assumed
    ? `It does not hold as it was read, but that is no proof. See by hand whether one may assume ${assumed}`
    : reason;
}

export const describeAdded = ({ file, line, text }: Added): string =>
  `${fileAndLine(file, line)}: ${text}`;

/** What was skipped or could not be judged, by its cause, the most useful first. A point or a matrix is one entry. */
export function leftByCause(
  { results, skipped, usefulness = {} }: Coverage,
): [string, Skipped[]][] {
  const open = results.flatMap(({ checks }) => checks).filter(({ verdict }) =>
    verdict === "unverifiable"
  );
  const unjudged = [
    ...groupBy(open, ({ file, line, assumed, reason }) => `${file} ${line} ${assumed ?? reason}`)
      .values(),
  ].map((own): Skipped => {
    const [{ file, line, page, label }] = own;
    return {
      file: file!,
      line: line!,
      page,
      text: `${label}: ${
        own.map(({ printed }) => printed).join(", ").replace(/(?<=^.{70}).+/su, "…")
      }`,
      reason: whyOpen(own[0]),
    };
  });
  const lackingValues = new Set(open.filter(({ lacking }) => lacking).map(whyOpen));
  const rank = ([reason, entries]: [string, Skipped[]]): number =>
    (usefulness[reason] ?? (lackingValues.has(reason) ? 1 : 2)) + 1 / (1 + entries.length);
  return [...groupBy([...unjudged, ...skipped], ({ reason }) => reason)].sort((a, b) =>
    rank(a) - rank(b)
  );
}

export function coverageSection(coverage: Coverage): Html {
  const causes = leftByCause({ ...coverage, results: [] }).map(([reason, entries]) =>
    tag(
      "li",
      tag("p", reason),
      entries.map(({ file, line, text }) =>
        tag("p.quiet", placeLink({ file, line }), " ", tag("code", text))
      ),
    )
  );
  return tag(
    "section",
    coverage.queries.length > 0 && [
      tag("h2", `Queries about ${coverage.name}`),
      tag(
        "ul.findings",
        coverage.queries.map(({ file, line, text }) =>
          tag("li", tag("p", placeLink({ file, line }), " ", text))
        ),
      ),
    ],
    tag("h2", `What was not checked in ${coverage.name}`),
    tag("p", describeCoverage(coverage)),
    causes.length > 0 && tag("ul.findings", causes),
  );
}

export function coverageOf(
  name: string,
  { drafts, skipped, count, queries, added }: DraftedManuscript,
  results: readonly StudyResult[],
): Coverage {
  const notes = drafts.flatMap(({ parsed: { notes = [], claims } }) => claims?.length ? notes : []);
  const usefulness = Object.fromEntries(
    skipped.map((entry) => [entry.reason, USEFULNESS[reasonOf(entry)!.code] ?? 2]),
  );
  return { name, results, notes: [...new Set(notes)], skipped, usefulness, count, queries, added };
}
