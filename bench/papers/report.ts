// Prints scores and changes. Of the papers put aside it prints only totals.
import { row } from "../table.ts";
import { changes } from "./changes.ts";
import { checkedAmong, flaggedAmong } from "./figures.ts";
import { ASIDE, type Paper } from "./labels.ts";
import type { Outcome, Position, SavedCheck } from "./outcome.ts";
import { hasVerdict, liesIn, type Score } from "./score.ts";

export interface Scored {
  readonly paper: Paper;
  readonly outcome: Outcome;
  readonly score: Score;
}

/** Each column is a count, or a count and what it is out of. */
const COLUMNS: Readonly<Record<string, (scored: Scored) => number[]>> = {
  "Systems read": ({ paper, score }) => [Number(score.isRead), paper.system ? 1 : 0],
  "Results checked": ({ paper, score }) => [score.checked.length, paper.results?.length ?? 0],
  "Checked or listed": ({ paper, score }) => [score.listed.length, paper.results?.length ?? 0],
  "Mistakes found": ({ paper: { results = [] }, score }) => [
    score.found.length,
    results.filter(({ right }) => right === false).length,
  ],
  "Right results accused": ({ score }) => [score.accused.length],
  "Vector figures checked": ({ score }) => checkedAmong(score.figures, "vector"),
  "Pictures checked": ({ score }) => checkedAmong(score.figures, "raster"),
  "Wrong figures flagged": ({ score }) => flaggedAmong(score.figures),
  "Right figures accused": (
    { score },
  ) => [score.figures.filter((one) => one.label.agrees && one.isAccused).length],
  "Confirmed mistakes kept": ({ paper: { mistakes = [] }, score }) => {
    const once = mistakes.filter(({ missed }) => !missed).length;
    return [once - score.lost.length, once];
  },
  "Other findings": ({ score }) => [score.otherFindings.length],
  "Other queries": ({ score }) => [score.otherQueries.length],
  "Verdicts": ({ outcome }) => [outcome.checks.filter(hasVerdict).length],
  "Errors": ({ outcome }) => [outcome.error ? 1 : 0],
};

function totals(all: readonly Scored[]): string[] {
  return Object.values(COLUMNS).map((counts) => {
    const [count, outOf] = all.map(counts).reduce((sum, own) => sum.map((n, k) => n + own[k]));
    return outOf === undefined ? `${count}` : outOf === 0 ? "" : `${count} of ${outOf}`;
  });
}

const isOpen = ({ paper }: Scored): boolean => paper.collection !== ASIDE;

export function printTable(all: readonly Scored[], hasRows: boolean): void {
  row("Documents", ...Object.keys(COLUMNS));
  row("---", ...Object.keys(COLUMNS).map(() => "---"));
  const open = all.filter(isOpen);
  if (hasRows) { for (const one of open) row(one.paper.name, ...totals([one])); }
  const collections = Map.groupBy(open, ({ paper }) => paper.collection);
  if (collections.size > 1) collections.set("all open", open);
  if (open.length < all.length) collections.set(ASIDE, all.filter((one) => !isOpen(one)));
  for (const [name, own] of collections) row(`**${name}: ${own.length}**`, ...totals(own));
}

const MOST_EQUATIONS = 20;

const place = ({ page, line }: Position): string => page ? `page ${page}` : `line ${line}`;
const described = (check: SavedCheck): string =>
  `${place(check)}, ${check.label}: printed ${check.printed}`;

function printSection(name: string, lines: readonly string[]): void {
  if (lines.length > 0) console.log(`\n${name}\n${lines.map((line) => `  ${line}`).join("\n")}`);
}

function whyUnread({ paper: { system, lost }, score: { isRead, nearest } }: Scored): string[] {
  if (!system || isRead) return [];
  const { equations = "" } = nearest?.model.model ?? {};
  const drafted = typeof equations === "string" ? equations : JSON.stringify(equations);
  const sides = Object.entries(system.sides).map(([variable, side]) => `${variable}' = ${side}`);
  return [
    `The system${system.page ?? system.line ? ` (${place(system)})` : ""} is not read:`,
    ...(nearest?.faults ?? ["no model is drafted", ...sides]).map((fault) => `  ${fault}`),
    ...drafted.split("\n").filter(Boolean).slice(0, MOST_EQUATIONS).map((line) =>
      `  drafted: ${line}`
    ),
    ...lost ? [`  0.1.0 lost it at ${lost.stage}: ${lost.cause}`] : [],
  ];
}

function accusations({ paper, score }: Scored): string[] {
  const { otherFindings, otherQueries, accused } = score;
  const pages = [...otherFindings, ...otherQueries].map(({ page }) => page);
  return [
    ...score.lost.map((one) => `Lost mistake: ${place(one)} ${one.printed ?? ""}`),
    ...otherFindings.map((check) =>
      `${accused.some((result) => liesIn(check, result)) ? "False accusation" : "Finding"}: ` +
      `${described(check)}, computed ${check.computed}`
    ),
    ...otherQueries.map((query) => `Query: ${place(query)}: ${query.text}`),
    ...(paper.accusations ?? []).filter(({ page }) => pages.includes(page)).map((one) =>
      `0.1.0 had a ${one.verdict} ${one.is} on page ${one.page} (${one.what}). ${one.why}`
    ),
  ];
}

export function printReasons(all: readonly Scored[]): void {
  for (const one of all.filter(isOpen)) {
    const { error } = one.outcome;
    printSection(one.paper.name, [...error ? [error] : [], ...whyUnread(one), ...accusations(one)]);
  }
}

/** Prints what each document lost since its earlier outcome, and returns how many losses there are. */
export function printChanges(pairs: readonly (readonly [Scored, Scored])[]): number {
  const counts = new Map<string, number>();
  for (const [before, after] of pairs) {
    const { name, collection } = after.paper;
    const lines = [
      ...before.score.isRead && !after.score.isRead ? ["The system is no longer read."] : [],
      ...before.score.found.filter((result) => !after.score.found.includes(result)).map((result) =>
        `${place(result)}: a mistake is no longer found: ${result.mistake}`
      ),
      ...changes(before.outcome, after.outcome).map(({ before, after }) =>
        `${described(before)}: ${before.verdict} → ${after?.verdict ?? "not seen"}` +
        (after?.reason ? ` (${after.reason})` : "")
      ),
    ];
    if (isOpen(after)) printSection(name, lines);
    counts.set(collection, (counts.get(collection) ?? 0) + lines.length);
  }
  console.log(`\nLost or changed: ${[...counts].map(([name, n]) => `${n} in ${name}`).join(", ")}`);
  return counts.values().reduce((sum, n) => sum + n, 0);
}
