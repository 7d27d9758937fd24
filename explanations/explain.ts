import { cached } from "../numerics/memo.ts";
import { OutOfWork } from "../numerics/meter.ts";
import type { Cause, Explanation, StudyResult } from "../studies/check.ts";
import type { Outcome } from "../studies/outcome.ts";
import type { Prepared } from "../studies/prepare.ts";
import { type Candidate, scoreOf } from "./candidate.ts";
import { choose } from "./choose.ts";
import { copies } from "./copied.ts";
import { digitSlips } from "./digit_slip.ts";
import { doubleRoundings } from "./double_rounding.ts";
import { CONVINCING, fails } from "./evidence.ts";
import { rareSchemes, schemeMixUps } from "./other_scheme.ts";
import { schemeAndStepMixUps, stepMixUps } from "./other_step.ts";
import { otherInputs } from "./parameter.ts";
import { unroundedInputs } from "./rounded_inputs.ts";
import { roundedSteps } from "./rounded_steps.ts";
import { rowShifts } from "./row_shift.ts";
import { scales } from "./scale.ts";
import { Search } from "./search.ts";
import { signs } from "./sign.ts";
import { swappedColumns } from "./swapped_columns.ts";

/** The work that one study's search may do, in the units of a `Meter`. */
export const SEARCH_BUDGET = 100_000_000;

type Kind = (search: Search, explained: ReadonlySet<Outcome>) => Iterable<Candidate>;

/** Cheap kinds come first, so that running out costs only the dearest. */
const KINDS: readonly Kind[] = [
  signs,
  scales,
  doubleRoundings,
  copies,
  swappedColumns,
  rowShifts,
  digitSlips,
  roundedSteps,
  schemeMixUps,
  unroundedInputs,
  stepMixUps,
  otherInputs,
  schemeAndStepMixUps,
  rareSchemes,
];

function findCandidates(
  search: Search,
  budget: number,
): { candidates: Candidate[]; ranOut: boolean } {
  const { meter } = search;
  const [candidates, explained, end] = [
    [] as Candidate[],
    new Set<Outcome>(),
    meter.spent + budget,
  ];
  let ranOut = false;
  for (const kind of KINDS) {
    // No kind may take more than half of what is left, or one long run would starve the rest.
    meter.limit = meter.spent + (end - meter.spent) / 2;
    try {
      for (const candidate of kind(search, explained)) {
        candidates.push(candidate);
        if (scoreOf(candidate) >= CONVINCING) {
          candidate.covers.forEach((outcome) => explained.add(outcome));
        }
      }
    } catch (error) {
      if (!(error instanceof OutOfWork)) throw error;
      ranOut = true;
    } finally {
      meter.limit = Infinity;
    }
  }
  return { candidates, ranOut };
}

/** Adds the causes that fit to a study's result. Verdicts stay as they are. */
export function explain(
  prepared: Prepared,
  outcomes: readonly Outcome[],
  result: StudyResult,
  budget: number = SEARCH_BUDGET,
): StudyResult {
  const failing = outcomes.filter(fails);
  if (failing.length === 0) return result;
  const { candidates, ranOut } = findCandidates(new Search(prepared, outcomes), budget);
  const chosen = choose(candidates);
  const explanations = new Map<Outcome, Explanation[]>();
  const causes = chosen.map(({ kind, alsoKind, text, details, ranges, covers }, cause): Cause => {
    for (const outcome of covers) {
      const kinds = alsoKind ? [kind, alsoKind] : [kind];
      const entries = kinds.map((kind) => ({
        kind,
        text,
        cause,
        ...details,
        range: ranges?.get(outcome),
      }));
      cached(explanations, outcome, (): Explanation[] => []).push(...entries);
    }
    const [covered, problems] = [new Set(covers), new Set(covers.map(({ item }) => item.problem))];
    // What a like cause accounts for, such as another row at a step of its own, is not left over.
    const isOpen = (outcome: Outcome): boolean =>
      !chosen.some((other) => other.kind === kind && other.covers.includes(outcome));
    const places = new Set(covers.map(({ item }) => item.where));
    const isBeside = ({ item }: Outcome): boolean =>
      places.has(item.where) && problems.has(item.problem);
    const ids = (some: Outcome[]): string[] => some.map(({ item }) => item.id);
    return {
      kind,
      text,
      covers: ids(failing.filter((outcome) => covered.has(outcome))),
      leaves: covers.length > 1
        ? ids(failing.filter((outcome) => isBeside(outcome) && isOpen(outcome)))
        : [],
    };
  });
  const checks = result.checks.map((check, i) => ({
    ...check,
    explanations: explanations.get(outcomes[i]) ?? [],
  }));
  return { ...result, checks, causes, searchRanOut: ranOut || undefined };
}
