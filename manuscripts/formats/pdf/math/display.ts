// Joins the lines of a display into its rows.
import type { Piece } from "../glyphs/atoms.ts";
import { cut } from "../geometry.ts";
import type { TextLine } from "../layout/text_lines.ts";
import { APART, texOf } from "./tex.ts";
import { binds, OPERATOR, RELATION, type Token } from "./tokens.ts";

type Row = readonly Token[];

const startOf = ([first]: Row): number => first.terms[0].x0;
const isClosed = (row: Row): boolean => /^[.,;]$/.test(row.at(-1)!.text);
const states = (row: Row): boolean => row.some(({ text }) => RELATION.test(text));

/** Equations side by side, each with the terms that stand below it. Nothing if the rows are not such. */
function continued(above: Row, below: Row): Row | undefined {
  const equations = cut(
    above,
    (token, sofar) => token.gap > APART && states(sofar) && !binds(token),
  );
  const rests = cut(below, ({ gap }) => gap > 2 * APART);
  const owners = rests.map((rest) =>
    equations.findLastIndex((one) => startOf(one) <= startOf(rest))
  );
  const areRests = rests.every((rest, k) =>
    OPERATOR.test(rest[0].text) && !states(rest) && owners[k] > (owners[k - 1] ?? -1) &&
    !isClosed(equations[owners[k]])
  );
  // A long last equation may go on at the left margin.
  const isPlain = owners.includes(equations.length - 1) || isClosed(above);
  return equations.length > 1 && equations.every(states) && areRests && isPlain
    ? equations.flatMap((one, k) => [
      ...one,
      ...(rests[owners.indexOf(k)] ?? []).map((token, j) => j > 0 ? token : { ...token, gap: 0.3 }),
    ])
    : undefined;
}

function rowsOf(lines: readonly TextLine[]): Row[] {
  const rows: Row[] = [];
  for (const { tokens } of lines) {
    const both = rows.length > 0 && continued(rows.at(-1)!, tokens);
    if (both) rows[rows.length - 1] = both;
    else rows.push(tokens);
  }
  return rows;
}

/** The rows of a display. One that states nothing is the rest of the row above. */
export function displayOf(lines: readonly TextLine[]): Piece[] {
  return rowsOf(lines).flatMap((tokens, k, rows) => {
    const last = rows[k - 1]?.at(-1)?.text ?? "";
    const relation = tokens.findIndex(({ text }) => RELATION.test(text));
    const sign = rows[k - 1]?.find(({ text }) => RELATION.test(text));
    // A row may go on with a term, under the right side above, and then name the whole: "− γI =: f".
    const isHanging = sign !== undefined && /^[+−]$/.test(tokens[0].text) &&
      startOf(tokens) > sign.terms[0].x1;
    const isRest = !/^[.,;]$/.test(last) &&
      (relation <= 0 || isHanging || binds(rows[k - 1]?.at(-1)));
    // A sign may be repeated after the break.
    const own = last === tokens[0].text && /^[=+×]$/.test(last) ? tokens.slice(1) : tokens;
    return [{ text: k === 0 ? "" : isRest ? " " : " \\\\\n" }, ...texOf(own)];
  });
}

/** No display goes on wholly to the left of a row. Two that stand side by side do, when read as one. */
export function isInterleaved(lines: readonly TextLine[]): boolean {
  return lines.some((line, k) =>
    k > 1 && RELATION.test(line.tokens[0].text) && RELATION.test(lines[k - 1].tokens[0].text) &&
    line.x1 < lines[k - 1].x0
  );
}
