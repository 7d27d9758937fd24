// Finds the mathematics within running text.
import type { Piece } from "../glyphs/atoms.ts";
import { cut } from "../geometry.ts";
import { scriptsOf, texOf, wordOf, wrapped } from "./tex.ts";
import { binds, BULLET_SIGN, LINK, SPACE, type Token } from "./tokens.ts";

const isSpaced = ({ gap }: Token): boolean => gap > SPACE;
const nesting = ({ text }: Token): number =>
  /^[([{]$/.test(text) ? 1 : /^[)\]}]$/.test(text) ? -1 : 0;

/** A word that is an operand belongs to its formula, which would else end too soon and look whole. */
export function withOperands(tokens: readonly Token[]): Token[] {
  const isSign = (k: number, beyond: number): boolean =>
    /^[+−×⋅∗]$/.test(tokens[k]?.text ?? "") ||
    (/^[*=]$/.test(tokens[k]?.text ?? "") && tokens[beyond]?.kind !== "word" && beyond < k);
  return tokens.map((token, k) => {
    if (
      token.kind !== "word" || (tokens[k - 1]?.kind === "word" && tokens[k + 1]?.kind === "word")
    ) {
      return token;
    }
    const followsName = /^[\p{L}]$/u.test(tokens[k - 2]?.text ?? "") &&
      /[*∗+−]/.test(tokens[k - 1].text) && !isSpaced(tokens[k - 1]) && isSpaced(token);
    const isOperand = !LINK.test(token.text) && !followsName &&
      (isSign(k - 1, k - 2) ||
        (isSign(k + 1, k + 2) && tokens[k + 2]?.kind !== "word" &&
          !(isSpaced(tokens[k + 1]) && tokens[k + 2] && !isSpaced(tokens[k + 2]))));
    return isOperand ? { ...token, kind: "math" } : token;
  });
}

/** Where each formula of a stretch without words starts and ends. */
function formulasAmong(tokens: readonly Token[], from: number, to: number): [number, number][] {
  // Punctuation ends a formula, unless it stands in brackets that close within the stretch.
  const [open, isInner, isLoose] = [[] as number[], new Set<number>(), new Set<number>()];
  for (let k = from; k < to; k++) {
    if (nesting(tokens[k]) > 0) open.push(k);
    else if (nesting(tokens[k]) < 0 && open.length === 0) isLoose.add(k);
    else if (nesting(tokens[k]) < 0) { for (let j = open.pop()! + 1; j < k; j++) isInner.add(j); }
  }
  for (const k of open) if (!binds(tokens[k - 1]) && isSpaced(tokens[k])) isLoose.add(k);
  const isCitation = (k: number): boolean =>
    tokens[k].text === "[" && isSpaced(tokens[k]) && !binds(tokens[k - 1]) &&
    /^\[\d+(?:[,–-]\d+)*\]/.test(tokens.slice(k, k + 14).map(({ text }) => text).join(""));
  const parts = (k: number): boolean =>
    isLoose.has(k) || /^[“”"‘—]$/.test(tokens[k].text) ||
    (k === from && BULLET_SIGN.test(tokens[k].text)) ||
    (/^[.,;:!?]$/.test(tokens[k].text) && !isInner.has(k) &&
      (k + 1 >= to || (isSpaced(tokens[k + 1]) && tokens[k + 1].text !== "=")));
  const indices = Array.from({ length: to - from }, (_, k) => from + k);
  return cut(
    indices,
    (k) =>
      parts(k) || parts(k - 1) || (isCitation(k) && !isInner.has(k)) ||
      (tokens[k].gap > 1.5 && !binds(tokens[k]) && !binds(tokens[k - 1])),
  )
    .flatMap((own) => {
      let [start, end] = [own[0], own.at(-1)! + 1];
      // What stands apart before a formula, as a year or the number of an item, is no factor.
      const first = own.find((k) => tokens[k].kind === "math");
      if (first === undefined) return [];
      for (let k = start + 1; k <= first; k++) {
        const isFree = tokens[k].gap > 0.2 && !isInner.has(k) && !binds(tokens[k]) &&
          !binds(tokens[k - 1]);
        if (isFree && !/^(?:[a-z]{2,3}|d)$/.test(tokens[k - 1].text)) start = k;
      }
      // A hyphen to the next word, as in "n-th".
      if (
        /^[-–/]$/.test(tokens[end - 1].text) && end < tokens.length && !isSpaced(tokens[end]) &&
        end - 1 > first
      ) end--;
      if (
        /^[-–]$/.test(tokens[start].text) && start > 0 && !isSpaced(tokens[start]) && start < first
      ) start++;
      return [[start, end] as [number, number]];
    });
}

/** Running text, with its mathematics between dollar signs. */
export function proseOf(given: readonly Token[]): Piece[] {
  const [tokens, pieces] = [withOperands(given), [] as Piece[]];
  const ends = new Map<number, number>();
  for (let from = 0, to = 0; from < tokens.length; from = ++to) {
    let hasMath = false;
    for (; to < tokens.length && tokens[to].kind !== "word"; to++) {
      hasMath ||= tokens[to].kind === "math";
    }
    if (!hasMath) continue;
    for (const [start, end] of formulasAmong(tokens, from, to)) ends.set(start, end);
  }
  for (let k = 0; k < tokens.length;) {
    const [token, end] = [tokens[k], ends.get(k)];
    const followsFormula = pieces.at(-1)?.text === "$";
    // The space after a slanted letter is no space before its comma.
    const isAttached = followsFormula && token.gap < 0.25 && /^[.,;:]$/.test(token.text);
    if (k > 0 && !isAttached && (isSpaced(token) || (end && followsFormula))) {
      pieces.push({ text: " " });
    }
    if (end) pieces.push(...wrapped("$", texOf(given.slice(k, end)), "$"));
    else pieces.push(wordOf(token), ...scriptsOf(token.terms.at(-1)!));
    k = end ?? k + 1;
  }
  return pieces;
}

/** The tokens of lines in a row, with the words that a hyphen parted made whole. */
export function joinedLines(lines: readonly (readonly Token[])[]): Token[] {
  const tokens: Token[] = [];
  for (const [first, ...rest] of lines.filter(({ length }) => length > 0)) {
    const [stem, hyphen] = [tokens.at(-2), tokens.at(-1)];
    const isParted = hyphen?.text === "-" && !isSpaced(hyphen) &&
      /^\p{L}{2}/u.test(stem?.text ?? "") && /^\p{Ll}{2}/u.test(first.text) &&
      !first.terms[0].atom.isMath;
    if (isParted) {
      tokens.splice(-2, 2, { ...stem!, kind: "word" }, { ...first, kind: "word", gap: 0 });
    } // A formula that is broken at a sign may repeat it.
    else if (!(hyphen?.text === first.text && /^[=+×]$/.test(first.text))) tokens.push(first);
    tokens.push(...rest);
  }
  return tokens;
}
