import type { Skipped } from "../manuscripts/blocks.ts";
import type { Manuscript } from "../manuscripts/manuscript.ts";
import { counted } from "../numerics/estimate.ts";
import type { StudyResult } from "../studies/check.ts";
import { type Html, placeLink, tag } from "./html.ts";
import { type Line, wrapped } from "./lines.ts";

/** How much of a manuscript was checked. */
export interface Coverage {
  readonly name: string;
  readonly results: readonly StudyResult[];
  readonly notes: readonly string[];
  readonly skipped: readonly Skipped[];
}

const MAX_LISTED = 12;

export const checkedIn = ({ results }: Pick<Coverage, "results">): number =>
  results.flatMap(({ checks }) => checks).filter(({ verdict }) => verdict !== "unverifiable")
    .length;

export function describeCoverage(coverage: Coverage): string {
  const [checked, all] = [
    checkedIn(coverage),
    coverage.results.flatMap(({ checks }) => checks).length,
  ];
  const lead = checked === 0 ? "Nothing could be checked" : `${counted(checked, "value")} checked`;
  const rest = [
    all > checked && `${all - checked} unverifiable`,
    `${counted(coverage.skipped.length, "passage")} skipped`,
  ].filter(Boolean);
  return `${[lead, ...rest].join(", ")}.${
    all + coverage.skipped.length === 0 ? " No differential equation and no result was found." : ""
  }`;
}

/** What was read and what was not. Without `all`, a long list is cut. */
export function coverageLines(coverage: Coverage, all: boolean): Line[] {
  const { name, skipped, notes } = coverage;
  const shown = all ? skipped : skipped.slice(0, MAX_LISTED);
  return [
    ...wrapped(`${name}  `, describeCoverage(coverage), 2).map((text): Line => ({
      text,
      colour: "bold",
    })),
    ...notes.flatMap((note) => wrapped("  ", note)),
    ...shown.flatMap(({ file, line, text, reason }, k) => [
      ...wrapped(`  - ${file}:${line} `, text, 6),
      ...shown[k + 1]?.reason === reason
        ? []
        : wrapped("      ", reason).map((text): Line => ({ text, colour: "dim" })),
    ]),
    ...shown.length < skipped.length
      ? [`  and ${skipped.length - shown.length} more, which --all lists`]
      : [],
    "",
  ];
}

export function coverageSection(coverage: Coverage): Html {
  const entries = coverage.skipped.map(({ file, line, text, reason }) =>
    tag("li", tag("p", placeLink({ file, line }), " ", tag("code", text)), tag("p.quiet", reason))
  );
  return tag(
    "section",
    tag("h2", `What was not checked in ${coverage.name}`),
    tag("p", describeCoverage(coverage)),
    entries.length > 0 && tag("ul.findings", entries),
  );
}

export function coverageOf(
  name: string,
  { studies, skipped }: Manuscript,
  results: readonly StudyResult[],
): Coverage {
  const notes = studies.flatMap(({ id, notes = [], claims }) =>
    claims?.length ? notes.map((note) => `${id}: ${note}`) : []
  );
  return { name, results, notes, skipped };
}
