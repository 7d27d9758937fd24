import { type Place, withSpan } from "../blocks.ts";

/** A question for the author. It does not change the exit status. */
export interface Query extends Place {
  /** What it asks about. */
  readonly kind:
    | "unbalanced"
    | "negative"
    | "misspelt"
    | "two-printings"
    | "no-value"
    | "does-not-fit"
    | "two-values";
  /** The number of the figure that it is about. */
  readonly figure?: string;
  /** The question, in a sentence or two. */
  readonly text: string;
}

export function query(place: Place, kind: Query["kind"], text: string): Query {
  const { file, line, page, box } = place;
  return withSpan({ file, line, ...page && { page, box }, kind, text }, place);
}

/** Another place of the paper, for a sentence. */
export const where = ({ line, page }: Place): string =>
  page ? `on page ${page}` : `at line ${line}`;
