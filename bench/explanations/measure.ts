import { type Check, type Explanation, type ExplanationKind, verify } from "../../mod.ts";
import { seededRandom } from "../../numerics/vectors.ts";
import { claimOf, Dice, randomDraft } from "./draft.ts";
import { changeAtRandom, fill, type Mistake, MISTAKES, type Paper } from "./mistakes.ts";

/** The causes that come from trying or fitting something, as against reading a number's digits. */
const FITTED: readonly ExplanationKind[] = [
  "row-shift",
  "swapped-columns",
  "other-scheme",
  "other-step",
  "parameter",
  "rounded-inputs",
  "rounded-steps",
  "equation",
  "solver-tolerance",
];

/** Makes a study in which the mistake changes at least one printed number, and verifies it. */
function trial(dice: Dice, plant?: Mistake): { failing: Check[]; expected: Partial<Explanation> } {
  for (;;) {
    const draft = randomDraft(dice);
    const paper: Paper = {
      draft,
      cells: draft.tables.map((table) => fill(draft, table)),
      chosen: dice.integer(0, draft.tables.length - 1),
    };
    const before = JSON.stringify(paper.cells);
    const expected = plant ? plant(paper, dice) : {};
    const after = JSON.stringify(paper.cells);
    if (!expected || (plant && after === before) || /NaN|e\+\d\d/.test(before + after)) continue;
    const claims = draft.tables.map((table, k) => claimOf(draft, table, paper.cells[k]));
    const { checks } = verify({ ...paper.draft.study, claims });
    return {
      failing: checks.filter(({ verdict }) => verdict === "differs" || verdict === "last-digit"),
      expected,
    };
  }
}

export interface KindResult {
  readonly name: string;
  readonly detected: number;
  /** Studies in which most numbers that fail have the planted cause first. */
  readonly right: number;
  /** For the other detected ones: how often each kind came first, or `none`. */
  readonly instead: ReadonlyMap<string, number>;
}

export interface Measurement {
  readonly kinds: readonly KindResult[];
  readonly falseAlarms: number;
  /** Of the studies changed at random: how many got a fitted cause, and how many got any cause. */
  readonly fitted: number;
  readonly anyCause: number;
}

/** Runs `perKind` studies for each kind of mistake, and `controls` untouched and random ones. */
export function measure(seed: number, perKind: number, controls: number): Measurement {
  const dice = new Dice(seededRandom(seed));
  const repeat = (count: number, plant?: Mistake) =>
    Array.from({ length: count }, () => trial(dice, plant));
  const kinds = MISTAKES.map(({ name, kind, plant }): KindResult => {
    const detected = repeat(perKind, plant).filter(({ failing }) => failing.length > 0);
    const instead = new Map<string, number>();
    const right = detected.filter(({ failing, expected }) => {
      const isRight = ({ explanations: [first] }: Check): boolean =>
        first?.kind === kind &&
        Object.entries(expected).every(([key, value]) => first[key as keyof Explanation] === value);
      if (failing.filter(isRight).length > failing.length / 2) return true;
      const other = failing.find((check) => !isRight(check))!.explanations[0]?.kind ?? "none";
      instead.set(other, (instead.get(other) ?? 0) + 1);
    });
    return { name, detected: detected.length, right: right.length, instead };
  });
  const offered = repeat(controls, changeAtRandom).map(({ failing }) =>
    failing.flatMap((check) => check.explanations)
  );
  return {
    kinds,
    falseAlarms: repeat(controls).filter(({ failing }) => failing.length > 0).length,
    fitted: offered.filter((all) => all.some(({ kind }) => FITTED.includes(kind))).length,
    anyCause: offered.filter((all) => all.length > 0).length,
  };
}
