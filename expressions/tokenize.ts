import { CONSTANTS, FUNCTIONS } from "./functions.ts";
import { canonicalName, NAME_PATTERN } from "./names.ts";
import { closest, quote } from "./suggest.ts";
import { TextError } from "./text_error.ts";

export interface Token {
  readonly kind: "number" | "name" | "function" | "symbol" | "superscript" | "end";
  readonly text: string;
  readonly offset: number;
  /** Whether white space stands before it. */
  readonly spaced: boolean;
}

const PIECE = new RegExp(
  "(\\s*)(?:((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+−]?\\d+)?)|([⁺⁻]?[⁰¹²³⁴-⁹]+)|" +
    `(\\*\\*|\\.[*/^]|\\\\(?:cdot|times))|\\\\?(${NAME_PATTERN})|(\\S))`,
  "uy",
);
const AFTER_COMMA = /,\d+(?:[eE][-+−]?\d+)?/y;
const SYMBOLS = new Map<string, string>([
  ...[..."+-*/^(),"].map((c): [string, string] => [c, c]),
  ...[..."−–—‐‑"].map((c): [string, string] => [c, "-"]),
  ...[..."×·⋅∙∗", ".*", "\\cdot", "\\times"].map((c): [string, string] => [c, "*"]),
  ...[..."÷⁄", "./"].map((c): [string, string] => [c, "/"]),
  ...Object.entries({ "**": "^", ".^": "^", "[": "(", "{": "(", "]": ")", "}": ")", ";": "," }),
]);

/** Up to two ways to cut a word into known names; two is enough to call it ambiguous. */
function splits(
  word: string,
  isLast: (piece: string) => boolean,
  known: ReadonlySet<string>,
): string[][] {
  const from: string[][][] = [];
  for (let start = word.length - 1; start >= 0; start--) {
    from[start] = isLast(canonicalName(word.slice(start))) ? [[word.slice(start)]] : [];
    for (let end = start + 1; end < word.length; end++) {
      const piece = word.slice(start, end);
      if (!known.has(canonicalName(piece)) && piece !== "π") continue;
      from[start].push(...from[end].map((rest) => [piece, ...rest]));
    }
    from[start].length = Math.min(from[start].length, 2);
  }
  return from[0];
}

function nameTokens(
  word: string,
  following: string,
  at: Pick<Token, "offset" | "spaced">,
  known: ReadonlySet<string>,
): Token[] {
  const isFunction = (piece: string): boolean => following === "(" && FUNCTIONS.has(piece);
  const token = (piece: string, spaced: boolean): Token => {
    const text = canonicalName(piece);
    const kind = !known.has(text) && FUNCTIONS.has(text) ? "function" : "name";
    return { kind, text, offset: at.offset, spaced };
  };
  const whole = canonicalName(word);
  if (known.has(whole) || CONSTANTS.has(whole) || FUNCTIONS.has(whole)) {
    return [token(word, at.spaced)];
  }
  // A trailing `e` counts only as a base, or every word that ends in e would split.
  const isLast = (piece: string): boolean =>
    known.has(piece) || piece === "pi" || (piece === "e" && following === "^") || isFunction(piece);
  // A slip such as "bata" must not pass for b·a·t·a.
  const isSlip = /^[a-z]{4,}$/.test(word) &&
    [...known].some((other) => other.length > 3 && !word.includes(other) && closest(word, [other]));
  const ways = word.length <= 40 && !isSlip ? splits(word, isLast, known) : [];
  if (ways.length === 1) return ways[0].map((piece, i) => token(piece, i === 0 && at.spaced));
  if (ways.length > 1) {
    const [one, other] = ways.map((way) => way.join("*"));
    throw new TextError(`ambiguous product ${quote(word)}`, at.offset, `Write ${one} or ${other}.`);
  }
  const meant = closest(whole, following === "(" ? [...FUNCTIONS.keys(), ...known] : known);
  throw new TextError(
    `unknown name ${quote(word)}`,
    at.offset,
    meant === undefined ? "" : `Did you mean "${meant}"?`,
  );
}

/** Cuts a formula into tokens, with products such as `βSI` taken apart. */
export function tokenize(text: string, known: ReadonlySet<string>): Token[] {
  const tokens: Token[] = [];
  // Per open bracket: whether commas in it separate arguments. Elsewhere they are decimal.
  const takesList: boolean[] = [];
  let position = 0;
  for (;;) {
    PIECE.lastIndex = position;
    const match = PIECE.exec(text);
    if (!match) break;
    const [all, space, digits, superscript, long, word, short] = match;
    const at = { offset: position + space.length, spaced: space !== "" };
    position += all.length;
    if (digits !== undefined) {
      AFTER_COMMA.lastIndex = position;
      const tail = /^\d+$/.test(digits) && !takesList.at(-1) && AFTER_COMMA.exec(text)?.[0] || "";
      position += tail.length;
      if (/^[1-9]\d{0,2},\d{3}$/.test(digits + tail)) {
        const advice = `Write ${digits}.${tail.slice(1)} or ${digits}${tail.slice(1)}.`;
        throw new TextError(`ambiguous number ${quote(digits + tail)}`, at.offset, advice);
      }
      const plain = (digits + tail).replace(",", ".").replace("−", "-");
      tokens.push({ kind: "number", text: plain, ...at });
    } else if (superscript !== undefined) {
      const plain = superscript.normalize("NFKC").replace("−", "-");
      tokens.push({ kind: "superscript", text: plain, ...at });
    } else if (word !== undefined) {
      const following = SYMBOLS.get(text.slice(position, position + 8).trimStart()[0]) ?? "";
      tokens.push(...nameTokens(word, following, at, known));
    } else if (short === "√") {
      tokens.push({ kind: "function", text: "sqrt", ...at });
    } else {
      const symbol = SYMBOLS.get(long ?? short);
      if (symbol === undefined) throw new TextError(`unexpected ${quote(short)}`, at.offset);
      const before = tokens.at(-1);
      if (symbol === "(") {
        takesList.push(before?.kind === "function" && !FUNCTIONS.get(before.text)!.slope);
      } else if (symbol === ")") takesList.pop();
      tokens.push({ kind: "symbol", text: symbol, ...at });
    }
  }
  tokens.push({ kind: "end", text: "", offset: text.length, spaced: false });
  return tokens;
}
