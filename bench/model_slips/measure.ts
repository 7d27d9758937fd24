// Puts slips into the equations of a paper's largest model, and sees where they are reported.
import { bare, factorsOf, nodesIn } from "../../expressions/tree/node.ts";
import type { Place } from "../../manuscripts/blocks.ts";
import { type DraftedManuscript, manuscriptOf } from "../../manuscripts/manuscript.ts";
import { least } from "../../numerics/vectors.ts";
import { type Excerpt, excerptAt, replaced } from "../slips/blocks.ts";
import { changesOf, nodesOf } from "../slips/changes.ts";
import { overlap, type Span } from "../slips/reading.ts";
import { pick } from "../slips/seeded.ts";

export const KINDS = ["sign", "symbol", "lost factor", "lost term"] as const;

/** The first of these that applies is the outcome. */
export const OUTCOMES = [
  "finding",
  "query",
  "at another equation",
  "at results only",
  "not reported",
] as const;

export interface Trial {
  readonly kind: typeof KINDS[number];
  readonly old: string;
  readonly changed: string;
  readonly outcome: typeof OUTCOMES[number];
}

/** Larger models are those with groups, whose printed equations are not the ones that are solved. */
const MAX_VARIABLES = 15;

function slipsIn(old: Excerpt, kind: Trial["kind"], names: readonly string[]): string[] {
  if (kind === "sign" || kind === "symbol") return changesOf(old, kind, names);
  const without = (from: number, to: number): string =>
    old.text.slice(0, from) + old.text.slice(to);
  const side = nodesOf(old).length === 1 ? bare(nodesOf(old)[0]) : undefined;
  if (kind === "lost factor") {
    return (side ? nodesIn(side, "product") : []).flatMap(factorsOf)
      .filter((node) => node.kind === "name" && !/^[_^(]/.test(old.text.slice(node.to).trim()))
      .map(({ from, to }) => without(from, to));
  }
  return side?.kind !== "sum"
    ? []
    : side.terms.slice(1).map(({ node }, k) =>
      without(old.text.lastIndexOf(side.terms[k + 1].sign, node.from), node.to)
    );
}

const findingsOf = ({ drafts }: DraftedManuscript): Place[] =>
  drafts.flatMap(({ values }) => values.flat())
    .filter(({ outcome, isChecked }) => isChecked && outcome.verdict === "differs")
    .map(({ place }) => place);

export function trialsOf(name: string, paper: DraftedManuscript, seed: number): Trial[] {
  const draft = least(
    paper.drafts.filter(({ system: { variables } }) =>
      variables.length > 1 && variables.length <= MAX_VARIABLES
    ),
    ({ system, readings }) => -1000 * readings.length - system.variables.length,
  );
  if (!draft) return [];
  const { equations, variables, parameters } = draft.system;
  const spans = equations.map(({ placeOf, rights }) => placeOf(rights[0]).span as Span);
  const known = [...findingsOf(paper), ...paper.queries].map(({ span }) => span as Span);
  if (spans.some((span) => known.some((other) => other && overlap(span, other)))) return [];
  return KINDS.flatMap((kind) => {
    const span = pick(spans, `${seed} ${name} ${kind}`);
    const old = excerptAt(paper.blocks, span);
    const changed = old &&
      pick(slipsIn(old, kind, [...variables, ...parameters]), `${seed} ${name}`);
    if (!changed) return [];
    const { blocks, original } = replaced(paper.blocks, span, changed);
    const after = manuscriptOf(blocks, name, paper.isPdf);
    const [findings, queries] = [findingsOf(after), after.queries].map((places) =>
      places.flatMap(({ span }) => span ? [original(span)] : [])
        .filter((one) => !known.some((other) => other && overlap(one, other)))
    );
    const isIn = (places: readonly Span[]) => (one: Span): boolean =>
      places.some((place) => overlap(one, place));
    const applies = [
      findings.some(isIn([span])),
      queries.some(isIn([span])),
      [...findings, ...queries].some(isIn(spans)),
      findings.length + queries.length > 0,
      true,
    ];
    return { kind, old: old.text, changed, outcome: OUTCOMES[applies.indexOf(true)] };
  });
}
