// Writes tokens as TeX, each piece with its box.
import { functionNamed } from "../../../../expressions/functions.ts";
import { ACCENTS } from "../../../../expressions/names.ts";
import { UNKNOWN } from "../../../blocks.ts";
import { texOfCharacter } from "../../characters.ts";
import type { Atom, Piece } from "../glyphs/atoms.ts";
import { hull } from "../geometry.ts";
import { linesOf, type Term } from "../layout/lines.ts";
import { binds, isScripted, SPACE, type Token, tokensOf } from "./tokens.ts";

const COMMAND_OF_ACCENT = new Map(
  Object.entries(ACCENTS).reverse().map(([name, mark]) => [mark, name]),
);
/** Formulas that stand this many ems apart are two. */
export const APART = 0.9;

export const wrapped = (open: string, inner: readonly Piece[], close: string): Piece[] => [
  { text: open },
  ...inner,
  { text: close },
];

/** Atoms that should make one line, as a numerator does. If they make several, that shows. */
export function texOfAtoms(atoms: readonly Atom[]): Piece[] {
  return linesOf(atoms).flatMap((
    line,
    k,
  ) => [...k > 0 ? [{ text: UNKNOWN }] : [], ...texOf(tokensOf(line))]);
}

export function scriptsOf(term: Term): Piece[] {
  if (!isScripted(term)) return [];
  const { upper, lower } = term;
  const primes = upper.findIndex(({ text }) => !/^[′″'’]$/.test(text));
  const [marks, rest] = primes < 0 ? [upper, []] : [upper.slice(0, primes), upper.slice(primes)];
  return [
    ...lower.length > 0 ? wrapped("_{", texOfAtoms(lower), "}") : [],
    ...marks.map((mark) => ({ text: texOfCharacter(mark.text), box: mark })),
    ...rest.length > 0 ? wrapped("^{", texOfAtoms(rest), "}") : [],
  ];
}

function texOfAtom(atom: Atom): readonly Piece[] {
  if (atom.pieces) return atom.pieces;
  const letter = atom.style === "c" ? `\\mathcal{${atom.text}}` : texOfCharacter(atom.text);
  const text = [...atom.accent ?? ""].reduce(
    (inner, mark) =>
      COMMAND_OF_ACCENT.has(mark) ? `\\${COMMAND_OF_ACCENT.get(mark)}{${inner}}` : inner + mark,
    letter,
  );
  return [{ text, box: atom }];
}

/** A token as prose has it. */
export function wordOf({ terms, text: plain }: Token): Piece {
  const isPlain = (term: Term): boolean => !term.atom.accent && !isScripted(term);
  if (/^\w+$/.test(plain) && terms.every(isPlain)) return { text: plain, box: hull(terms) };
  const text = terms.map(({ atom }) => atom.text + (atom.accent ?? "")).join("").normalize("NFC");
  return { text: text.replace(/[$\\]/g, " "), box: hull(terms.map(({ atom }) => atom)) };
}

/** The tokens that start another equation after less than a quad, as in `S(0) = N  I(0) = 1`. */
function equationStarts(tokens: readonly Token[]): Token[] {
  const starts: Token[] = [];
  for (let k = 0, from = -1; k < tokens.length; k++) {
    if (tokens[k].text !== "=") continue;
    const between = from < 0
      ? []
      : tokens.slice(from + 2, k).filter((token, j) =>
        !binds(token) && !binds(tokens[from + 1 + j]) && tokens[from + 1 + j].text !== "∫"
      );
    const [widest, next] = between.sort((a, b) => b.gap - a.gap);
    const isClear = widest?.gap > 0.5 && !(next?.gap > 0.6 * widest.gap) &&
      widest.gap > 1.5 * Math.min(tokens[k].gap, tokens[from].gap) && widest.kind === "math";
    if (isClear && !between.some(({ text, kind }) => kind === "word" || /[,;]/.test(text))) {
      starts.push(widest);
    }
    from = k;
  }
  return starts;
}

export function texOf(tokens: readonly Token[]): Piece[] {
  const starts = equationStarts(tokens);
  const pieces: Piece[] = [];
  tokens.forEach((token, k) => {
    const { terms, text, kind, gap } = token;
    const before = tokens[k - 1];
    const isOwnSign = text === "−" && tokens[k + 1]?.gap < SPACE && !binds(before);
    const isApart = starts.includes(token) || (before && gap > APART &&
      (/[,;]/.test(before.text) || isOwnSign || !(binds(before) || binds(token))));
    const isAfterCommand = /\\[A-Za-z]+$/.test(pieces.at(-1)?.text ?? "") && /^[\p{L}]/u.test(text);
    if (isApart) pieces.push({ text: " \\quad " });
    else if (before && (gap > SPACE || isAfterCommand)) pieces.push({ text: " " });
    if (kind === "word") pieces.push(...wrapped("\\text{", [wordOf(token)], "}"));
    else if (text.length > 1 && functionNamed(text) && terms[0].atom.style !== "i") {
      pieces.push({ ...wordOf(token), text: `\\${text}` });
    } else for (const { atom } of terms) pieces.push(...texOfAtom(atom));
    pieces.push(...scriptsOf(terms.at(-1)!));
  });
  return pieces;
}
