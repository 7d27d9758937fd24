// What was not checked, by cause, with what the reader can do about it where they are.
import { additionsName } from "../manuscripts/blocks.ts";
import type { Reason } from "../manuscripts/reasons.ts";
import { describePlace } from "./paper/places.ts";
import { comparisonText, type Remark } from "./remarks.ts";
import { sharedSubjectOf } from "./subjects.ts";
import { withSymbols } from "./symbols.ts";
import { baseName, firstOf } from "./wording.ts";

/** Who reads a saved report may not have odecheck at all. */
export type Medium = "terminal" | "page" | "report";

type Remedy = "equations" | "values" | "infections" | "by-hand" | "none";

const REMEDIES: Readonly<Partial<Record<Reason["code"], Remedy>>> = {
  "system-unread": "equations",
  "no-system": "equations",
  "no-infections": "infections",
  "no-results": "none",
};

/** What helps most comes first: lost equations and files, then values, then what does not match. */
const URGENCY: Readonly<Partial<Record<Reason["code"], number>>> = {
  "system-unread": 0,
  "file-unread": 0,
  "unread-block": 0,
  "no-match": 3,
  "no-test": 4,
  inequality: 4,
  "equation-unread": 4,
  picture: 4,
  "no-results": 5,
};

export interface Cause {
  readonly remedy: Remedy;
  readonly reason: string;
  readonly advice?: string;
  readonly remarks: readonly Remark[];
}

const MOST_FLAGS = 4;

/** A word as a shell needs it. */
const shellWord = (word: string): string =>
  /^[\p{L}\p{Mn}\d_=./-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

export function adviceOn(
  remedy: Remedy,
  medium: Medium,
  paper: string,
  keys: readonly string[] = [],
): string | undefined {
  const [file, them] = [baseName(additionsName(paper)), keys.length === 1 ? "it" : "them"];
  const flags = keys.map((key) => `--set ${shellWord(`${key}=VALUE`)}`).join(" ");
  const advice: Record<Remedy, Partial<Record<Medium, string>>> = {
    values: {
      terminal: keys.length <= MOST_FLAGS
        ? `Give ${them} with ${flags}.`
        : `Give them under "values:" in ${file}, or each with --set NAME=VALUE.`,
      page: `Type ${them} under “Values”.`,
      report: `Ask the authors for ${them}.`,
    },
    equations: {
      terminal: `You can type the equations under "equations:" in ${file}.`,
      page: "You can type them under “Equations”.",
    },
    infections: {
      terminal: `Name them under "infections:" in ${file}.`,
      page: "Name them under “infections” in the Study view.",
    },
    "by-hand": {
      terminal:
        `Check the rest by hand, or add them to a study file. This command writes one:\n  odecheck init studies --from ${
          shellWord(paper)
        }`,
      page: "Check the rest by hand, or add them as claims in the Study view.",
      report: "These need to be checked by hand.",
    },
    none: {},
  };
  return advice[remedy][medium];
}

/** All missing values are one cause, so that they are asked for at once. */
export function causesOf(remarks: readonly Remark[], medium: Medium, paper: string): Cause[] {
  const open = remarks.filter(({ kind }) => kind === "unchecked");
  const rank = ([{ code, lacking, checks }, ...others]: Remark[]): number =>
    (lacking ? 1 : checks[0]?.assumed ? 1.5 : URGENCY[code!] ?? 2) + 1 / (2 + others.length);
  return [...Map.groupBy(open, ({ lacking, notes }) => lacking ? "" : notes[0]).values()]
    .sort((a, b) => rank(a) - rank(b)).map((own) => {
      const keys = [...new Set(own.flatMap(({ lacking = [] }) => lacking))];
      const remedy = keys.length > 0 ? "values" : REMEDIES[own[0].code!] ?? "by-hand";
      return {
        remedy,
        reason: keys.length > 0
          ? `No value was found for ${withSymbols(firstOf(keys, 30))}.`
          : own[0].notes[0],
        advice: remedy === "by-hand" ? undefined : adviceOn(remedy, medium, paper, keys),
        remarks: own,
      };
    });
}

/** An unchecked remark on one line: its place, what it is about, and what the paper prints. */
export function entryOf({ checks, quoted, places: [place] }: Remark, paper: string): string {
  if (quoted !== undefined) {
    // A caption names its table itself.
    const label = quoted.startsWith(place.label!) ? undefined : place.label;
    return [describePlace(paper, { ...place, label }), quoted].filter(Boolean).join(": ");
  }
  const printed = checks.length === 1 && typeof checks[0].computed === "number" && !checks[0].seeded
    ? comparisonText(checks[0])
    : withSymbols(checks.map((check) => check.printed).join(", "));
  return `${
    [describePlace(paper, place), sharedSubjectOf(checks)].filter(Boolean).join(", ")
  }: ${printed}`;
}
