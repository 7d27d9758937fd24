// Scores one document's outcome against its labels, by the rules in docs/accuracy.md.
import { type FigureScore, scoreFigures } from "./figures.ts";
import type { ConfirmedMistake, Labels, ResultLabel } from "./labels.ts";
import type { Outcome, Position, SavedCheck, SavedQuery } from "./outcome.ts";
import { type Comparison, nearestModel } from "./systems.ts";

export interface Score {
  readonly isRead: boolean;
  readonly figures: readonly FigureScore[];
  readonly nearest?: Comparison;
  readonly checked: readonly ResultLabel[];
  /** Those that have a check of any verdict, a query, or an entry among what was skipped. */
  readonly listed: readonly ResultLabel[];
  readonly found: readonly ResultLabel[];
  /** Right results with a finding that lies in no wrong one. */
  readonly accused: readonly ResultLabel[];
  /** Confirmed mistakes that are no longer findings. */
  readonly lost: readonly ConfirmedMistake[];
  /** Findings and queries outside the labelled and the confirmed mistakes. */
  readonly otherFindings: readonly SavedCheck[];
  readonly otherQueries: readonly SavedQuery[];
}

export const hasVerdict = ({ verdict }: SavedCheck): boolean => verdict !== "unverifiable";
export const isFinding = ({ verdict }: SavedCheck): boolean => verdict === "differs";

export function liesIn({ page, centre }: Position, result: ResultLabel): boolean {
  if (page !== result.page || !centre) return false;
  const [[x, y], [left, top, right, bottom]] = [centre, result.region];
  return left <= x && x <= right && top <= y && y <= bottom;
}

function isOf({ page, line, printed }: ConfirmedMistake, finding: SavedCheck): boolean {
  return page === finding.page && line === finding.line &&
    (printed === undefined || printed === finding.printed);
}

export function score(labels: Labels, { models, checks, queries, skipped = [] }: Outcome): Score {
  const { system, results = [], mistakes = [] } = labels;
  const holding = (all: readonly ResultLabel[], positions: readonly Position[]): ResultLabel[] =>
    all.filter((result) => positions.some((position) => liesIn(position, result)));
  const wrong = results.filter(({ right }) => right === false);
  const figures = scoreFigures(labels.figures ?? [], checks, queries);
  const isOutside = (one: SavedCheck | SavedQuery): boolean =>
    holding(wrong, [one]).length === 0 &&
    !figures.some(({ label, flags }) => label.agrees === false && flags.includes(one));
  const findings = checks.filter(isFinding);
  // Each confirmed mistake takes one finding, since a line of a table may have several.
  const unconfirmed = [...findings];
  const lost = mistakes.filter((mistake) => {
    const at = unconfirmed.findIndex((finding) => isOf(mistake, finding));
    if (at >= 0) unconfirmed.splice(at, 1);
    return at < 0 && !mistake.missed;
  });
  const nearest = system ? nearestModel(system, models) : undefined;
  return {
    figures,
    isRead: nearest?.faults.length === 0,
    nearest,
    checked: holding(results, checks.filter(hasVerdict)),
    listed: holding(results, [...checks, ...queries, ...skipped]),
    found: holding(wrong, [...findings, ...queries]),
    accused: holding(results.filter(({ right }) => right), findings.filter(isOutside)),
    lost,
    otherFindings: unconfirmed.filter(isOutside),
    otherQueries: queries.filter(isOutside),
  };
}
