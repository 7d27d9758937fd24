// Equations side by side in an alignment, each of which goes on in its own column.
import type { Token } from "./lexer.ts";

/** Tokens up to the `&` or `\\` that ends them. */
interface Cell {
  readonly tokens: Token[];
  end?: Token;
}

function rowsOf(tokens: readonly Token[]): Cell[][] {
  const rows: Cell[][] = [[{ tokens: [] }]];
  let depth = 0;
  for (const token of tokens) {
    const [{ kind, text }, row] = [token, rows.at(-1)!];
    if (kind === "open" && /^[a-z]/.test(text)) depth++;
    if (kind === "close" && text === "end") depth--;
    if (depth <= 0 && kind === "break" && (text === "&" || text === "\\\\")) {
      row.at(-1)!.end = token;
      if (text === "&") row.push({ tokens: [] });
      else rows.push([{ tokens: [] }]);
    } else row.at(-1)!.tokens.push(token);
  }
  return rows;
}

const inkOf = (cells: readonly Cell[]): Token[] =>
  cells.flatMap(({ tokens }) => tokens.filter(({ kind }) => kind !== "break"));
const states = (ink: readonly Token[]): boolean => ink.some(({ kind }) => kind === "relation");

function goesOn(above: readonly Cell[], below: readonly Cell[]): boolean {
  const rests = [...below.keys()].filter((k) => inkOf([below[k]]).length > 0);
  if (rests.length === 0 || states(inkOf(below))) return false;
  const [first, last] = [rests[0], rests.at(-1)!].map((k) => inkOf(above.slice(k + 1)));
  // A long last equation may go on at the left margin.
  const isPlain = last.length === 0 || last.at(-1)!.kind === "punctuation";
  return isPlain && states(first) && rests.every((k) => {
    const [own, [next]] = [inkOf(above.slice(k, k + 1)).at(-1), inkOf(above.slice(k + 1))];
    return own !== undefined && own.kind !== "punctuation" && next?.kind !== "relation" &&
      (own.kind === "sign" || inkOf([below[k]])[0].kind === "sign");
  });
}

/** The tokens, with the rest of each such equation moved up to its end. */
export function joinedInColumns(tokens: Token[]): Token[] {
  if (!tokens.some(({ text }) => text === "&")) return tokens;
  const rows: Cell[][] = [];
  for (const row of rowsOf(tokens)) {
    const above = rows.at(-1);
    if (above && goesOn(above, row)) {
      row.forEach((cell, k) => above[k]?.tokens.push(...cell.tokens));
    } else rows.push(row);
  }
  return rows.flat().flatMap(({ tokens, end }) => end ? [...tokens, end] : tokens);
}
