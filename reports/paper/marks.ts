// What is said in the margin of a paper: one remark for each finding, query and result.
import { displayName, isLetterCommand } from "../../expressions/names.ts";
import type { Place } from "../../manuscripts/blocks.ts";
import { groupBy } from "../../numerics/group_by.ts";
import type { Check, StudyResult } from "../../studies/check.ts";
import { whyOpen } from "../coverage.ts";
import { causeSentences, computedText, findingsOf, originOf, remarksOn } from "../wording.ts";
import { anchorsFor } from "./anchors.ts";
import type { Anchor, Paper } from "./paper.ts";

/** The worst first, each with a sign of its own so that nothing rests on colour. */
export const KINDS = {
  differs: { sign: "✗", word: "Differs" },
  near: { sign: "≈", word: "Off in the last digit" },
  query: { sign: "!", word: "Query" },
  accepted: { sign: "✗", word: "Differs, and is accepted" },
  unchecked: { sign: "?", word: "Not checked" },
  holds: { sign: "✓", word: "Holds" },
} as const;

export type Kind = keyof typeof KINDS;

export interface ShownCheck extends Check, Pick<Anchor, "isFormula"> {
  /** Where its value comes from: the paper, the user's corrections, or an edit to the study. */
  readonly origin: "printed" | "supplied" | "typed";
  /** What was read from the paper, if the user typed over it. */
  readonly replaces?: string;
}

export interface Remark {
  readonly kind: Kind;
  /** One for each check, or one alone. */
  readonly places: readonly Place[];
  readonly checks: readonly ShownCheck[];
  /** What was printed, where it has no check. */
  readonly quoted?: string;
  readonly causes: readonly string[];
  readonly notes: readonly string[];
  readonly restsOn: readonly number[];
}

function kindOf({ verdict, erratum }: Check): Kind {
  if (verdict === "differs") return erratum ? "accepted" : "differs";
  return verdict === "last-digit" ? "near" : verdict === "reproduced" ? "holds" : "unchecked";
}

function shownCheck(check: Check, anchor?: Anchor): ShownCheck {
  const read = anchor?.drafted?.printed;
  const replaces = read === check.printed ? undefined : read;
  const origin = !anchor || replaces ? "typed" : originOf(anchor.place);
  return { ...check, isFormula: anchor?.isFormula, origin, replaces };
}

/** A check without an anchor was added by hand. It gets a remark, but no mark in the paper. */
function remarksOfStudy(
  result: StudyResult,
  anchors: ReadonlyMap<Check, Anchor>,
  unplaced: Place,
): Remark[] {
  const groups = groupBy(result.checks, (check) => {
    const claim = anchors.get(check)?.claim ?? check.id;
    return `${kindOf(check)} ${check.explanations[0]?.cause ?? `claim ${claim}`}`;
  });
  return [...groups.values()].map((checks) => {
    const kind = kindOf(checks[0]);
    const [finding] = findingsOf({ ...result, checks });
    const notes = checks.flatMap((check) =>
      kind === "unchecked"
        ? whyOpen(check)
        : [...remarksOn(check), check.erratum && `It is ${check.erratum}` || []].flat()
    );
    return {
      kind,
      places: checks.map((check) => anchors.get(check)?.place ?? unplaced),
      checks: checks.map((check) => shownCheck(check, anchors.get(check))),
      causes: finding && kind !== "unchecked" ? causeSentences(finding, result) : [],
      notes: [...new Set(notes)].slice(0, 3),
      restsOn: [...new Set(checks.flatMap((check) => anchors.get(check)?.restsOn ?? []))],
    };
  });
}

/** The worst first, and else in the paper's order. */
export function remarksOf(paper: Paper, results: readonly StudyResult[]): Remark[] {
  const none = { checks: [], causes: [], notes: [], restsOn: [] };
  const rank = ({ kind }: Remark): number => Object.keys(KINDS).indexOf(kind);
  const blockOf = ({ places: [place] }: Remark): number => place.span?.[0] ?? place.line;
  const [anchors, unplaced] = [anchorsFor(paper, results), { file: paper.name, line: 0 }];
  return [
    ...results.flatMap((result) => remarksOfStudy(result, anchors, unplaced)),
    ...paper.queries.map(({ place, text }): Remark => ({
      ...none,
      kind: "query",
      places: [place],
      causes: [text],
    })),
    ...paper.skipped.map(({ place, text, reason }): Remark => ({
      ...none,
      kind: "unchecked",
      places: [place],
      quoted: text,
      notes: [reason],
    })),
  ].sort((a, b) => rank(a) - rank(b) || blockOf(a) - blockOf(b));
}

/** A remark on one of its places, in plain text. */
export function remarkText({ kind, checks, causes, notes }: Remark, k: number): string {
  const check = checks[k];
  const mended = check?.explanations[0]?.formula;
  const computed = mended
    ? `, should be ${mended}`
    : check && !check.seeded && check.computed !== null
    ? `, computed ${computedText(check)}`
    : "";
  return [
    `${KINDS[kind].word}${
      check ? ` (${labelOf(check)}): ${check.origin} ${check.printed}${computed}.` : ":"
    }`,
    ...causes,
    ...notes,
  ].join(" ");
}

export const labelOf = ({ label }: Check): string =>
  label.replace(/^as printed$/, "value").replace(
    /\b[A-Za-z]{2,7}(?=_|\b)/g,
    (word) => isLetterCommand(word) ? displayName(word) : word,
  );
