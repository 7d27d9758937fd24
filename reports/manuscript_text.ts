// A manuscript in the terminal: what was read, what is wrong, what to look at, and what was left.

import { counted } from "../numerics/estimate.ts";
import { countsIn, type Coverage, describeAdded, describeModel, remarksIn } from "./coverage.ts";
import { type Colour, COLUMNS, type Line, wrapped } from "./lines.ts";
import { describePlace, type NamedPlace } from "./paper/places.ts";
import {
  causesBesideComparison,
  commonNotesOn,
  comparisonOf,
  comparisonText,
  type Kind,
  KINDS,
  needsAttention,
  notesOn,
  type Remark,
} from "./remarks.ts";
import { ownSubjectOf, sharedSubjectOf } from "./subjects.ts";
import { withSymbols } from "./symbols.ts";
import { adviceOn, type Cause, causesOf, entryOf } from "./unchecked.ts";
import { RAN_OUT } from "./wording.ts";

const [MOST_CAUSES, MOST_OF_A_CAUSE, MOST_OF_A_FINDING] = [5, 2, 4];
const INDENT = "      ";
const COLOURS: Readonly<Partial<Record<Kind, Colour>>> = {
  differs: "red",
  query: "yellow",
  near: "yellow",
  holds: "green",
};

const coloured = (lines: string[], colour?: Colour): Line[] =>
  lines.map((text) => ({ text, colour }));
const joined = (...parts: (string | false)[]): string => parts.filter(Boolean).join(", ");

/** A line for each check. A note that is not the same for all stands under its own. */
function entryLines({ checks, places }: Remark, name: string, most: number): string[] {
  const [shared, common] = [sharedSubjectOf(checks), commonNotesOn(checks)];
  // The rows of a table stand on several lines, and are still one place.
  const identityOf = (place: NamedPlace): string => place.label ?? describePlace(name, place);
  const lines = checks.slice(0, most).flatMap((check, k) => {
    const isApart = identityOf(places[k]) !== identityOf(places[0]);
    const subject = joined(isApart && describePlace(name, places[k]), ownSubjectOf(check, shared));
    const notes = notesOn(check).filter((note) => !common.includes(note));
    return [
      ...wrapped(INDENT, `${subject && `${subject}: `}${comparisonText(check)}`, INDENT.length + 2),
      ...notes.flatMap((note) => wrapped(`${INDENT}  `, note)),
    ];
  });
  const rest = checks.length - most;
  return rest > 0 ? [...lines, `${INDENT}and ${rest} more, which --all lists`] : lines;
}

function remarkLines(remark: Remark, name: string, all: boolean): Line[] {
  const { kind, places, checks } = remark;
  const heading = joined(
    describePlace(name, places[0]),
    checks.length > 0 && sharedSubjectOf(checks),
  );
  const readFrom = all ? checks.flatMap(({ readFrom }) => readFrom?.join(" | ") ?? []) : [];
  return [
    ...coloured(wrapped(`  ${KINDS[kind].sign} `, heading), COLOURS[kind]),
    ...checks.length > 1
      ? entryLines(remark, name, all ? Infinity : MOST_OF_A_FINDING)
      : checks.flatMap(comparisonOf).flatMap(([side, value]) =>
        wrapped(INDENT + side.padEnd(11), withSymbols(value))
      ),
    ...[...causesBesideComparison(remark), ...commonNotesOn(checks)].flatMap((text) =>
      wrapped(INDENT, text)
    ),
    ...coloured(
      readFrom.flatMap((text) => wrapped(INDENT, `Read from: ${withSymbols(text)}`)),
      "dim",
    ),
  ];
}

function causeLines({ reason, advice, remarks }: Cause, name: string, all: boolean): Line[] {
  const texts = [...new Set(remarks.map((remark) => entryOf(remark, name)))];
  const shown = all ? texts : texts.slice(0, MOST_OF_A_CAUSE);
  const entries = shown.flatMap((text, k) => {
    if (all) return wrapped(INDENT, text, INDENT.length + 4);
    const more = k === shown.length - 1 && texts.length > shown.length
      ? ` (and ${texts.length - shown.length} more)`
      : "";
    const [whole, room] = [[...text.replace(/\s+/g, " ")], COLUMNS - INDENT.length - more.length];
    return INDENT + (whole.length > room ? [...whole.slice(0, room - 1), "…"] : whole).join("") +
      more;
  });
  return [...wrapped("    ", `${reason} ${advice ?? ""}`.trim()), ...coloured(entries, "dim")];
}

function uncheckedLines(coverage: Coverage, all: boolean): Line[] {
  const [{ name }, { unchecked }] = [coverage, countsIn(coverage)];
  const causes = causesOf(remarksIn(coverage), "terminal", name)
    .filter(({ remedy }) => all || remedy !== "none");
  if (causes.length === 0) return [];
  const shown = all ? causes : causes.slice(0, MOST_CAUSES);
  const rest = causes.length - shown.length;
  return [
    {
      text: `  Not checked${unchecked > 0 ? `: ${counted(unchecked, "result")}` : ""}`,
      colour: "bold",
    },
    ...shown.flatMap((cause) => causeLines(cause, name, all)),
    ...rest > 0 ? [`    And ${counted(rest, "more reason")}, which --all lists.`] : [],
    ...unchecked > 0 && causes.some(({ remedy }) => remedy === "by-hand")
      ? adviceOn("by-hand", "terminal", name)!.split("\n").map((line) => `    ${line}`)
      : [],
  ];
}

/** Without `all`, what holds is left out and long lists are cut. */
export function manuscriptLines(coverage: Coverage, all: boolean): Line[] {
  const { name, paper, results, notes, guesses = [], added = [] } = coverage;
  const remarks = remarksIn(coverage).filter((remark) =>
    needsAttention(remark) || (all && remark.kind === "holds")
  );
  const isAdvised = paper.skipped.some(({ code }) =>
    code === "system-unread" || code === "no-system"
  );
  const advice = paper.models?.length || isAdvised ? "" : adviceOn("equations", "terminal", name);
  const parts = [
    [
      ...[...describeModel(coverage), ...advice ? [advice] : []].flatMap((text) =>
        wrapped("  ", text, 4)
      ),
      ...added.flatMap((one) =>
        coloured(wrapped("  ", describeAdded(one), 6), one.isUsed ? undefined : "yellow")
      ),
      ...(all ? notes : guesses).flatMap((note) => wrapped("  ", note)),
    ],
    [
      ...remarks.flatMap((remark) => remarkLines(remark, name, all)),
      ...results.some(({ searchRanOut }) => searchRanOut) ? [`  ${RAN_OUT}`] : [],
    ],
    uncheckedLines(coverage, all),
  ];
  return [
    { text: name, colour: "bold" },
    ...parts.flatMap((part) => part.length > 0 ? [...part, ""] : []),
  ];
}
