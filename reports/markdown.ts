import { counted } from "../numerics/estimate.ts";
import type { StudyResult } from "../studies/check.ts";
import { type Coverage, describeAdded, describeCoverage, leftByCause } from "./coverage.ts";
import {
  causeSentences,
  computedText,
  describeSummary,
  findingsOf,
  isSupplied,
  MARKS,
  placeOf,
  RAN_OUT,
  remarksOn,
  studyNotesOn,
} from "./wording.ts";

/** Text that Markdown shows as it is. */
function plain(text: string): string {
  return text.replace(/\s+/g, " ").replace(/[\\`*_[\]|$~#!]/g, "\\$&").replace(
    /[&<>]/g,
    (c) => `&#${c.charCodeAt(0)};`,
  );
}

const row = (cells: string[]): string => `| ${cells.map(plain).join(" | ")} |`;

/** How much of a manuscript was checked, and what was not. */
export function coverageMarkdown(coverage: Coverage): string[] {
  const entries = leftByCause({ ...coverage, results: [] }).flatMap(([reason, own]) => [
    `- ${plain(reason)}`,
    ...own.map(({ file, line, text }) => `  - ${plain(`${file}:${line} ${text}`)}`),
  ]);
  const queries = coverage.queries.map(({ file, line, text }) =>
    `- Query, ${plain(`${file}:${line}: ${text}`)}`
  );
  return [
    `## ${plain(coverage.name)}`,
    "",
    describeCoverage(coverage),
    "",
    ...(coverage.added ?? []).map((one) => `- ${plain(describeAdded(one))}`),
    ...queries,
    ...entries,
    "",
  ];
}

/** A study as a section of a referee's report. */
export function markdownLines(result: StudyResult, all: boolean): string[] {
  const rows = findingsOf(result, all).flatMap((finding) =>
    finding.checks.map((check, i) => {
      const causes = i === 0 ? causeSentences(finding, result) : ["Same cause as above."];
      const above = i === 0 ? [] : studyNotesOn(finding.checks[i - 1]);
      const own = studyNotesOn(check).filter((note) => !above.includes(note));
      const notes = [...remarksOn(check), ...causes, ...own].join(" ");
      return row([
        placeOf(check),
        isSupplied(check) ? `${check.printed} (supplied)` : check.printed,
        computedText(check),
        `${MARKS[check.verdict]} ${check.verdict}`,
        notes,
      ]);
    })
  );
  return [
    `## ${plain(result.title)}`,
    "",
    ...result.source ? [plain(result.source), ""] : [],
    `${counted(result.checks.length, "printed value")}, recomputed and judged at the ` +
    `printed precision: ${describeSummary(result.summary)}.`,
    "",
    ...rows.length > 0
      ? [
        row(["Where", "Printed", "Computed", "Verdict", "Notes"]),
        "| --- | --- | --- | --- | --- |",
        ...rows,
        "",
      ]
      : [],
    ...result.searchRanOut ? [RAN_OUT, ""] : [],
  ];
}
