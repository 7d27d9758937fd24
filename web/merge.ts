import { diffArrays } from "diff";

/** The lines from `from` up to `to` become `lines`. */
export interface Change {
  readonly from: number;
  readonly to: number;
  readonly lines: readonly string[];
}

/** Each with its line break. */
export const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** Past so many changed lines the comparison is slow, and the text counts as rewritten. */
const MOST_CHANGED = 2000;

export function changesBetween(before: string[], after: string[]): Change[] {
  const parts = diffArrays(before, after, { maxEditLength: MOST_CHANGED });
  if (!parts) return [{ from: 0, to: before.length, lines: after }];
  const changes: Change[] = [];
  let at = 0;
  for (const { added, removed, value } of parts) {
    const to = added ? at : at + value.length;
    if (added || removed) {
      const { from = at, lines = [] } = changes.at(-1)?.to === at ? changes.pop()! : {};
      changes.push({ from, to, lines: added ? [...lines, ...value] : lines });
    }
    at = to;
  }
  return changes;
}

/** Lines that are replaced one for one are separate changes, so that a conflict costs one line. */
function byLine(change: Change): Change[] {
  const { from, to, lines } = change;
  if (lines.length !== to - from) return [change];
  return lines.map((line, k) => ({ from: from + k, to: from + k + 1, lines: [line] }));
}

/** The user's changes to `base`, with those that lead to `draft`. Where both change a line, the user's stands. */
export function merged(base: string, edited: string, draft: string): string {
  if (base === draft) return edited;
  const old = linesOf(base);
  const users = changesBetween(old, linesOf(edited));
  const drafts = changesBetween(old, linesOf(draft)).flatMap(byLine).filter(({ from, to }) =>
    !users.some((own) => own.from < to && from < own.to)
  );
  const changes = [...drafts, ...users].sort((a, b) => a.from - b.from || a.to - b.to);
  const pieces = changes.flatMap(({ from, lines }, k) => [
    ...old.slice(changes[k - 1]?.to ?? 0, from),
    ...lines,
  ]);
  return [...pieces, ...old.slice(changes.at(-1)?.to ?? 0)].map((line, k, all) =>
    line.endsWith("\n") || k === all.length - 1 ? line : `${line}\n`
  ).join("");
}
