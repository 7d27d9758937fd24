// What odecheck says about each place of a document. Only this file knows how a manuscript is drafted.
import { sourcesOf } from "../../api/files/manuscript_file.ts";
import { prepareSource } from "../../api/files/source.ts";
import { examine } from "../../explanations/examine.ts";
import type { Place } from "../../manuscripts/blocks.ts";
import type { DraftedManuscript } from "../../manuscripts/manuscript.ts";
import type { Check } from "../../mod.ts";

/** The index of a block, and a range in its text or among the offsets of its cells. */
export type Span = readonly [block: number, from: number, to: number];

export interface PlacedCheck extends Check {
  readonly span: Span;
  /** Equal for the entries of one point, matrix or table. */
  readonly result: string;
  /** Of its claim. A table has none. */
  readonly quantity?: string;
  /** The variables and parameters of its model. */
  readonly names: readonly string[];
  /** The values that it was computed from, as text. */
  readonly inputs?: string;
}

export interface Remark {
  readonly span: Span;
  readonly text: string;
}

export interface Reading {
  readonly checks: readonly PlacedCheck[];
  readonly queries: readonly Remark[];
  /** Each has the reason as its text. */
  readonly skipped: readonly Remark[];
}

export const overlap = (a: Span, b: Span): boolean => a[0] === b[0] && a[1] < b[2] && b[1] < a[2];

export const isFinding = ({ verdict }: Check): boolean =>
  verdict === "differs" || verdict === "last-digit";

const NOWHERE: Span = [-1, 0, 1];

/** `original` maps a span of a changed document to the one that it had before the change. */
export function readingOf(
  manuscript: DraftedManuscript,
  original: (span: Span) => Span = (span) => span,
): Reading {
  const spanOf = (place?: Place): Span => original(place?.span ?? NOWHERE);
  const checks = sourcesOf(manuscript).flatMap((source, k) => {
    const { claims = [] } = source.study;
    if (claims.length === 0) return [];
    const prepared = prepareSource(source);
    const { variables, parameters } = prepared.problem.model;
    const names = [...variables, ...parameters];
    const places = new Map(
      manuscript.drafts[k].values.flatMap((own, claim) =>
        own.map(({ place, outcome }) => [outcome.item.id, { place, first: own[0].place, claim }])
      ),
    );
    return examine(prepared, { explain: false }).checks.map((check) => {
      const { place, first, claim = -1 } = places.get(check.id) ?? {};
      const span = spanOf(place);
      const isCell = manuscript.blocks[span[0]]?.kind === "table";
      const result = String(isCell ? span[0] : spanOf(first));
      const { quantity, parameters, initial, let: lets } = claims[claim] ?? {};
      const inputs = JSON.stringify([
        { ...source.study.parameters, ...parameters },
        { ...source.study.initial, ...initial },
        lets,
      ]);
      return { ...check, span, result, quantity, names, inputs };
    });
  });
  return {
    checks,
    queries: manuscript.queries.map((one) => ({ span: spanOf(one), text: one.text })),
    skipped: manuscript.skipped.map((one) => ({ span: spanOf(one), text: one.reason })),
  };
}
