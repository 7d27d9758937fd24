// What a name means at a place.
import { oncePer } from "../../numerics/memo.ts";
import type { Definition, SourceContext, Value } from "../statements/statement.ts";
import { says } from "../statements/words.ts";
import type { DocumentIndex } from "./document_index.ts";
import { areAdjacent, contains, enclosing, type Scope } from "./outline.ts";

/** The stretch of a paper that is about one system. */
export type Problem = Pick<Scope, "from" | "to">;

const WHOLE_PAPER: Problem = { from: -Infinity, to: Infinity };

type Statement = SourceContext & Partial<Pick<Definition, "value" | "isListed">>;

/** A value that is one of a list, or that a sentence sets for a case of its own, ends with its paragraph. */
const scopeOf = oncePer(({ paragraph, value, isListed, sentence }: Statement): Scope | undefined =>
  value !== undefined && (isListed || says(sentence, "change", "condition"))
    ? paragraph
    : enclosing(paragraph, "example")
);

export function isInScope(statement: Statement, { at }: SourceContext): boolean {
  const scope = scopeOf(statement);
  return !scope || contains(scope, at);
}

export const inSameSentence = (a: SourceContext, b: SourceContext): boolean =>
  a.paragraph === b.paragraph && a.sentence === b.sentence;

/** From the narrowest scope that has a statement to the widest. */
const RANKS = [
  "same sentence",
  "where clause",
  "same paragraph",
  "earlier in the problem",
  "later in the problem",
  "before the problem",
  "after the problem",
  "out of scope",
] as const;

export function rankOf(
  statement: Statement,
  place: SourceContext,
  problem = WHOLE_PAPER,
): typeof RANKS[number] {
  const { at, paragraph, value } = statement;
  const isEarlier = at < place.at;
  if (inSameSentence(statement, place)) return "same sentence";
  if (
    value === undefined && !isEarlier && areAdjacent(statement, place) &&
    (at < problem.to || place.at >= problem.to)
  ) return "where clause";
  if (isEarlier && paragraph === place.paragraph) return "same paragraph";
  if (!isInScope(statement, place)) return "out of scope";
  if (isEarlier) return at >= problem.from ? "earlier in the problem" : "before the problem";
  return at < problem.to || place.at >= problem.to ? "later in the problem" : "after the problem";
}

/** Statements in the order in which a reader at a place would take them: by scope, then the last before it. */
export function ranked<T extends Statement>(
  statements: readonly T[],
  place: SourceContext,
  problem?: Problem,
): T[] {
  if (statements.length < 2) return [...statements];
  return statements.map((statement) => ({
    statement,
    rank: 2 * RANKS.indexOf(rankOf(statement, place, problem)) + Number(statement.at >= place.at),
    distance: Math.abs(statement.at - place.at),
  })).sort((a, b) => a.rank - b.rank || a.distance - b.distance).map(({ statement }) => statement);
}

/** The values and formulas that a paper gives a name, the likeliest at a place first. */
export function lookup(
  paper: DocumentIndex,
  name: string,
  place: SourceContext,
  problem?: Problem,
): Definition[] {
  return ranked([...paper.valuesOf.of(name), ...paper.formulasOf.of(name)], place, problem);
}

export const isValue = (one: Definition): one is Value => one.value !== undefined;
