// Puts together the rules that a PDF draws in pieces.
import type { Drawing } from "../decode/marks.ts";
import { type Box, byX, cut, gapX, gapY, height, hull, midY, width } from "../geometry.ts";

/** In points: the largest dot or dash of a dotted rule, and the widest gap between two. */
const DOT = { height: 1.5, width: 4.5, gap: 4 };
const FEWEST_DOTS = 20;

/** Tables are often ruled cell by cell. The rules all run `along` one axis. */
export function joinedRules(rules: readonly Box[], along: "x0" | "y0"): Box[] {
  const [across, gap] = along === "x0" ? ["y0", gapX] as const : ["x0", gapY] as const;
  const rows = cut(
    rules.toSorted((a, b) => a[across] - b[across]),
    (rule, [first]) => rule[across] - first[across] > 0.6,
  );
  return rows.flatMap((row) => {
    const merged: Box[] = [];
    for (const rule of row.sort((a, b) => a[along] - b[along])) {
      const touches = merged.length > 0 && gap(merged.at(-1)!, rule) < 0.8;
      merged.push(touches ? hull([merged.pop()!, rule]) : rule);
    }
    return merged;
  });
}

/** Replaces each horizontal row of dots or dashes by one rule. */
export function withDottedRules(
  rules: readonly Box[],
  drawings: readonly Drawing[],
): { rules: readonly Box[]; drawings: readonly Drawing[] } {
  const dots = [...rules, ...drawings].filter((box) =>
    height(box) < DOT.height && width(box) < DOT.width
  );
  const rows = cut(
    dots.sort((a, b) => midY(a) - midY(b)),
    (dot, [first]) => midY(dot) - midY(first) > 0.2,
  )
    .flatMap((row) => cut(row.sort(byX), (dot, sofar) => gapX(dot, sofar.at(-1)!) > DOT.gap))
    .filter((row) => row.length >= FEWEST_DOTS && width(hull(row)) > FEWEST_DOTS * DOT.height);
  if (rows.length === 0) return { rules, drawings };
  const used = new Set(rows.flat());
  return {
    rules: [...rules.filter((rule) => !used.has(rule)), ...rows.map(hull)],
    drawings: drawings.filter((drawing) => !used.has(drawing)),
  };
}
