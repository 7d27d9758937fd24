// Drops what marks a note or a citation after a number and can be no power: 0.13*, 0.13^†, 0.13^[12].
// Raised letters and digits may be powers, so they stay.
import type { Token } from "./lexer.ts";

const SIGNS = new Set("* ** † ‡ § ¶ \\dag \\ddag \\dagger \\ddagger \\S \\P".split(" "));
const OPERANDS = new Set(["number", "letter", "open", "function", "command", "sign", "break"]);

/** The index after the argument of a script, which is one token or stands in braces. */
function endOfArgument(tokens: readonly Token[], from: number): number {
  if (tokens[from]?.text !== "{") return from + 1;
  const length = tokens.slice(from, from + 16).findIndex(({ text }) => text === "}");
  return from + Math.max(length, 0) + 1;
}

/** The index after the note mark that starts at a token, or that token's if none does. */
function endOfMark(tokens: readonly Token[], from: number, isAfterPower: boolean): number {
  if (tokens[from]?.kind === "script" && tokens[from].text === "^" && tokens[from + 1]) {
    const end = endOfArgument(tokens, from + 1);
    const raised = tokens.slice(from + 1, end).filter(({ text }) => !"{},".includes(text));
    const isMark = raised.length > 0 &&
      (isAfterPower || raised[0].text === "[" || raised.every(({ text }) => SIGNS.has(text)));
    if (isMark) return end;
  }
  let end = from;
  while (SIGNS.has(tokens[end]?.text) && !tokens[end].isSpaced) end++;
  // A star before an operand multiplies.
  const next = tokens[end];
  const goesOn = next && (OPERANDS.has(next.kind) || (next.kind === "word" && !next.isSpaced));
  return goesOn && tokens[from].text.startsWith("*") ? from : end;
}

/** The index after the unit of a temperature, `°C` or `^\circ C`, or that of its start if none is there. */
function endOfDegrees(tokens: readonly Token[], from: number): number {
  const own = tokens.slice(from, from + 5).map(({ text }) => text);
  const length = own.findIndex((text) => text === "C" || text === "F") + 1;
  return /^(?:°|\^\{?(?:\\circ|[°∘o])\}?)[CF]$/.test(own.slice(0, length).join(""))
    ? from + length
    : from;
}

export function withoutNoteSigns(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  for (let k = 0, depth = 0; k < tokens.length;) {
    const token = tokens[k++];
    kept.push(token);
    depth += token.text === "{" ? 1 : token.text === "}" ? -1 : 0;
    // A number in a script belongs to a name, as in `E_1^*`.
    if (token.kind !== "number" || depth > 0 || tokens[k - 2]?.kind === "script") continue;
    k = endOfDegrees(tokens, k);
    const end = token.text === "10" && tokens[k]?.text === "^" ? endOfArgument(tokens, k + 1) : k;
    const power = tokens.slice(k, end);
    const isPower = power.some(({ kind }) => kind === "number") && power[2]?.text !== "[";
    if (isPower) {
      // In a PDF a raised letter joins the exponent before it: 4 × 10^{-3a}.
      const hasLetter = power.at(-3)?.kind === "number" && /^[a-f]$/.test(power.at(-2)!.text);
      kept.push(...hasLetter ? power.toSpliced(-2, 1) : power);
      k = end;
    }
    k = endOfMark(tokens, k, isPower);
  }
  return kept;
}
