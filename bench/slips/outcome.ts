// What became of one slip.
import { isFinding, overlap, type PlacedCheck, type Reading, type Span } from "./reading.ts";

export const OUTCOMES = ["finding", "query", "passed", "withheld", "not checked"] as const;

export interface Outcome {
  readonly is: typeof OUTCOMES[number];
  /** The check at the changed place, if there still is one. */
  readonly check?: PlacedCheck;
  readonly reason?: string;
  /** The findings at other places that the unchanged document does not have. */
  readonly elsewhere: readonly PlacedCheck[];
}

/**
 * `changed` is the check of the unchanged value, and `text` what stands at its place now. All spans
 * are those of the unchanged document.
 */
export function outcomeOf(
  changed: PlacedCheck,
  before: Reading,
  after: Reading,
  text = "",
): Outcome {
  const isHere = ({ span }: { span: Span }): boolean => overlap(span, changed.span);
  const earlier = before.checks.filter(isFinding);
  const elsewhere = after.checks.filter((check) =>
    isFinding(check) && !isHere(check) && !earlier.some(({ span }) => overlap(span, check.span))
  );
  const here = after.checks.filter(isHere);
  const finding = here.find(isFinding);
  if (finding) return { is: "finding", check: finding, elsewhere };

  const withheld = here.find(({ verdict }) => verdict === "unverifiable");
  const check = withheld ?? here[0];
  // One query may stand for a whole point, matrix or table.
  const entries = before.checks.filter(({ result }) => result === changed.result);
  const query = after.queries.find(({ span }) =>
    entries.some((entry) => overlap(entry.span, span)) &&
    !before.queries.some((old) => String(old.span) === String(span))
  );
  if (query) return { is: "query", check, reason: query.text, elsewhere };
  if (withheld) {
    const reason = withheld.assumed ? `It assumes ${withheld.assumed}` : withheld.reason;
    return { is: "withheld", check, reason, elsewhere };
  }
  // Of a cell such as `e/(1 + e) ≈ 0.731` only the number is checked.
  if (
    check && !check.seeded && check.printed === changed.printed && /=|\\approx|≈/.test(text) &&
    text.replace(/[$\s]+$/, "").endsWith(check.printed)
  ) {
    return { is: "not checked", reason: "Only the number beside it is checked.", elsewhere };
  }
  if (check) return { is: "passed", check, reason: check.note, elsewhere };
  return { is: "not checked", reason: after.skipped.find(isHere)?.text, elsewhere };
}
