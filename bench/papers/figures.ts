// Scores the labelled figures of one document.
import type { FigureLabel } from "./labels.ts";
import type { SavedCheck, SavedQuery } from "./outcome.ts";

export interface FigureScore {
  readonly label: FigureLabel;
  /** Whether it has a verdict or a query. */
  readonly isChecked: boolean;
  readonly isAccused: boolean;
  /** Its findings and queries. */
  readonly flags: readonly (SavedCheck | SavedQuery)[];
}

/** A label may name one panel, as 2b does, and is then scored with its whole figure. */
export function scoreFigures(
  labels: readonly FigureLabel[],
  checks: readonly SavedCheck[],
  queries: readonly SavedQuery[],
): FigureScore[] {
  return labels.map((label) => {
    const number = /^[\d.]*\d/.exec(label.number ?? "")?.[0];
    const isOn = ({ figure, page }: SavedCheck | SavedQuery): boolean =>
      number !== undefined && figure === number && page === label.page;
    const own = checks.filter(isOn);
    // A finding stands at the input, which may be on another page.
    const findings = own.length === 0
      ? []
      : checks.filter((one) => one.figure === number && one.verdict === "differs");
    const flags = [...findings, ...queries.filter(isOn)];
    const isChecked = flags.length > 0 || own.some(({ verdict }) => verdict !== "unverifiable");
    return { label, isChecked, isAccused: findings.length > 0, flags };
  });
}

/** Of the figures of one kind whose inputs are given: how many are checked, and how many there are. */
export function checkedAmong(all: readonly FigureScore[], drawn: string): number[] {
  const own = all.filter(({ label }) => label.inputs_given && label.drawn === drawn);
  return [own.filter(({ isChecked }) => isChecked).length, own.length];
}

export function flaggedAmong(all: readonly FigureScore[]): number[] {
  const wrong = all.filter(({ label }) => label.agrees === false);
  return [wrong.filter(({ flags }) => flags.length > 0).length, wrong.length];
}
