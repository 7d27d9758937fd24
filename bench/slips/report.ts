import type { Check } from "../../mod.ts";
import { row } from "../table.ts";
import { KINDS } from "./changes.ts";
import type { Trial } from "./measure.ts";
import { OUTCOMES } from "./outcome.ts";

const MOST_REASONS = 12;

const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();
const whereIs = ({ page, line }: Check): string => page ? `page ${page}` : `line ${line}`;
const isMiss = ({ isHarmless, outcome }: Trial): boolean => !isHarmless && outcome.is !== "finding";

function printRow(name: string, trials: readonly Trial[]): void {
  const mistakes = trials.filter(({ isHarmless }) => !isHarmless);
  const shares = OUTCOMES.map((is) => {
    const count = mistakes.filter(({ outcome }) => outcome.is === is).length;
    return count > 0 ? `${count} (${Math.round(100 * count / mistakes.length)}%)` : 0;
  });
  row(name, trials.length, trials.length - mistakes.length, ...shares);
}

export function printShares(trials: readonly Trial[]): void {
  const head = ["change", "slips", "no difference", ...OUTCOMES];
  row(...head);
  row(...head.map(() => "---"));
  for (const kind of KINDS) printRow(kind, trials.filter(({ slip }) => slip.kind === kind));
  printRow("all", trials);
  const documents = new Set(trials.map(({ document }) => document)).size;
  const spread = trials.map(({ outcome }) => outcome.elsewhere.length).filter(Boolean);
  const accused = trials.filter(({ isHarmless, outcome }) =>
    isHarmless && outcome.is === "finding"
  );
  console.log(`
Documents with slips: ${documents}. Shares are of the slips that make a difference.
New findings elsewhere: ${spread.reduce((sum, count) => sum + count, 0)}.
Slips that caused them: ${spread.length}.
Findings at slips that make no difference: ${accused.length}.`);
}

/** Reasons are grouped by how they start, without their numbers. */
export function printReasons(trials: readonly Trial[]): void {
  const groups = Map.groupBy(
    trials.filter(isMiss),
    ({ slip, outcome: { is, reason = `no reason given (${slip.check.quantity ?? "table"})` } }) =>
      `${is}: ${oneLine(reason).replace(/-?\d[\d.,]*(?:e[-+]?\d+)?/g, "#").slice(0, 110)}`,
  );
  if (groups.size > 0) console.log("\nThe commonest reasons why a slip is no finding:");
  const sorted = [...groups].sort(([, a], [, b]) => b.length - a.length);
  for (const [reason, own] of sorted.slice(0, MOST_REASONS)) {
    console.log(`${String(own.length).padStart(5)}  ${reason}`);
  }
}

/** Prints a slip unless it became a finding at its own place alone. */
export function printIfMissed({ document, slip, isHarmless, outcome }: Trial): void {
  const { is, check, reason, elsewhere } = outcome;
  if (is === "finding" && !isHarmless && elsewhere.length === 0) return;
  const lines = [
    `old      ${slip.old.text.trim()}`,
    `new      ${slip.changed.trim()}`,
    check && `verdict  ${check.verdict}${check.seeded ? "" : `, computed ${check.computed}`}`,
    reason && `reason   ${reason}`,
    ...elsewhere.map((one) => `also     ${whereIs(one)}, ${one.label}: ${one.printed}`),
  ];
  const what = isHarmless ? `no difference (${is})` : is;
  console.log(`${document}, ${whereIs(slip.check)}, ${slip.check.label}: ${slip.kind}, ${what}`);
  for (const line of lines) if (line) console.log(`    ${line.replaceAll("\n", " ")}`);
  console.log();
}
