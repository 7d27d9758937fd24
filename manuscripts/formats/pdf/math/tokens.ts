// Words, numbers and signs, and how surely each is mathematics.
import { functionNamed } from "../../../../expressions/functions.ts";
import { isLetterCommand } from "../../../../expressions/names.ts";
import { oncePerText } from "../../../../numerics/memo.ts";
import { UNKNOWN } from "../../../blocks.ts";
import { type Atom, changed } from "../glyphs/atoms.ts";
import { cut } from "../geometry.ts";
import type { Line, Term } from "../layout/lines.ts";

export interface Token {
  readonly terms: readonly Term[];
  /** Its characters, without accents and scripts. */
  readonly text: string;
  /** `either` goes with its neighbours, as a number or a bracket does. */
  readonly kind: "word" | "math" | "either";
  /** The white before it, in ems. At the start of a line it is that of a space. */
  readonly gap: number;
}

/** A gap from which two glyphs are apart. */
export const SPACE = 0.13;

export const RELATION = /^[=≈≃≅≡≠<>≤≥⩽⩾≪≫∈∉∝∼→←↔⇒⇔⟹⟺↦≔≜⊂⊆]$/;
export const OPERATOR = /^[-+−–±∓×⋅∗*/÷^]$/;
export const BULLET_SIGN = /^[•◦▪■□●○◆➢✓❖]$/;
/** Whether a token is a sign that holds its two sides together. */
export const binds = (token?: Token): boolean =>
  token !== undefined && (OPERATOR.test(token.text) || RELATION.test(token.text));
/** Words that a display may hold between its formulas. */
export const LINK =
  /^(?:and|where|with|for|if|or|when|otherwise|else|as|all|in|on|at|then|so|thus|dan|dengan|untuk|jika|com|onde|para|con|donde|et|avec)$/i;
const SHORT_WORD =
  /^(?:[Aa][nst]|[Ii][fnst]|[Oo][fnr]|[Bb][ey]|[Ww]e|[Tt]o|[Ss]o|[Nn]o|us|up|do|he|al|vs|de|la|le|el|en|es|se|si|un|di|ke|da|em|um|et|du|[Tt]he|are|was|[Ll]et|has|its|our|one|two|any|not|but|can|may|see|per|day|new|set|use|Eqs?|Fig)$/;

const classOf = oncePerText((text) =>
  /^\d/.test(text) ? "digit" : /^\p{L}/u.test(text) && !/^[Ͱ-Ͽℓℜ]/.test(text) ? "letter" : "sign"
);
const isLetter = ({ atom }: Term): boolean => classOf(atom.text) === "letter";
const isDigit = ({ atom }: Term): boolean => classOf(atom.text) === "digit";
export const isScripted = ({ upper, lower }: Term): boolean => upper.length + lower.length > 0;

function areAlike(a: Atom, b: Atom): boolean {
  const kind = classOf(a.text);
  return kind !== "sign" && kind === classOf(b.text) &&
    (kind === "digit" ||
      (!a.isMath === !b.isMath && (a.style === b.style || !a.style || !b.style)));
}

const isName = (text: string): boolean =>
  Boolean(functionNamed(text)) || /^(?:det|lim|sup|inf|tr|diag)$/.test(text) ||
  isLetterCommand(text);
/** Most tokens are these, and most of them come again and again. */
const isPlainWord = oncePerText((text) =>
  !isName(text) &&
  (SHORT_WORD.test(text) || LINK.test(text) && !/^.[A-Z]/.test(text) || text.length > 4)
);

function kindOf(terms: readonly Term[], text: string): Token["kind"] {
  const { atom } = terms[0];
  const last = terms[terms.length - 1];
  if (!atom.isMath && last.lower.length === 0 && isLetter(last) && isPlainWord(text)) return "word";
  if (!isLetter(last)) {
    const isSign = /^[\p{P}°©®\d]/u.test(text) || BULLET_SIGN.test(text) || text === UNKNOWN;
    return !isSign || (isDigit(last) && isScripted(last)) ? "math" : "either";
  }
  if (
    /^[^\0-\u1eff]/.test(text) ||
    LINK.test(text) && !/^.[A-Z]/.test(text) && !(atom.isMath && text.length < 3)
  ) return "word";
  const isItalic = atom.style === "i" || atom.style === "c";
  if (text.length === 1) {
    return atom.isMath || isItalic || isScripted(last) ||
        /[\u0304\u0307\u0308]/.test(atom.accent ?? "")
      ? "math"
      : "either";
  }
  if (isName(text)) return "either";
  if (atom.isMath || last.lower.length > 0) {
    return text.length > 5 && /^.[a-z]+$/.test(text) ? "word" : "math";
  }
  const isWord = text.length > (isItalic ? 3 : 2) && /^\p{L}\p{Ll}+$/u.test(text) &&
    /[aeiouy]/i.test(text);
  return isWord ? "word" : isItalic ? "math" : "either";
}

/**
 * TeX sets a thin space after a comma, also a decimal one: μ = 0, 53. Some equation editors do so after
 * a point. But a list goes on, counts an index, or stands in brackets.
 */
function withDecimalsJoined(tokens: Token[]): Token[] {
  const textAt = (k: number): string => tokens[k]?.text ?? "";
  const places = [...tokens.keys()].filter((k) => {
    const { gap, text } = tokens[k];
    if (gap > 0.24 || !/^[.,]$/.test(textAt(k - 1)) || tokens[k - 1].gap > SPACE) return false;
    if (!/^\d+ \d+$/.test(`${textAt(k - 2)} ${text}`)) return false;
    if (textAt(k - 1) === ".") return textAt(k - 2) === "0" || binds(tokens[k - 3]);
    if (/^0\d/.test(text)) return true;
    const sign = k - (textAt(k - 3) === "−" && binds(tokens[k - 4]) ? 4 : 3);
    const isIndex = textAt(sign) === "=" && /^[i-nt]$/.test(textAt(sign - 1));
    const isFactor = /^\p{L}/u.test(textAt(k + 1)) && tokens[k + 1].gap < SPACE;
    return (/^[=≈]$/.test(textAt(sign)) || (isFactor && binds(tokens[sign]))) && !isIndex &&
      !/^(?:,[\d.…]|\.\d)/.test(textAt(k + 1) + textAt(k + 2));
  });
  const isSure = places.some((k) =>
    textAt(k - 1) === "." || /^0\d/.test(textAt(k)) || (textAt(k - 2) === "0" && textAt(k) !== "1")
  );
  return isSure
    ? tokens.map((token, k) => places.includes(k) ? { ...token, gap: 0 } : token)
    : tokens;
}

/** Some journals raise the decimal point in their running text: 2·68. */
function withPointsLowered(terms: readonly Term[]): readonly Term[] {
  if (!terms.some(({ atom }) => atom.text === "⋅")) return terms;
  const text = terms.map(({ atom, x0 }, k) =>
    (k > 0 && x0 - terms[k - 1].x1 > SPACE * atom.size ? " " : "") + atom.text
  ).join("");
  const isHabit = /(?<![\d.,])0⋅\d/.test(text) ||
    (/\p{Ll}{4} \p{Ll}{2}/u.test(text) && !/\d[.,]\d|⋅10(?!\d)/.test(text));
  return !isHabit ? terms : terms.map((term, k) => {
    const [before, after] = [terms[k - 1], terms[k + 1]];
    const isPoint = term.atom.text === "⋅" && before && after && [before, after].every(isDigit) &&
      after.x0 - before.x1 < term.x1 - term.x0 + SPACE * term.atom.size && !/[.,]\d+⋅/.test(text);
    return isPoint ? { ...term, atom: changed(term.atom, { text: "." }) } : term;
  });
}

/** Where letters of mathematics have a font of their own, an upright y or zu among them is a word. */
function withLoneWords(tokens: Token[]): Token[] {
  const hasMathFont = tokens.some(({ terms }) => terms[0].atom.isMath && isLetter(terms[0]));
  if (!hasMathFont) return tokens;
  return tokens.map((token, k) => {
    const { kind, text, gap, terms: [{ atom }] } = token;
    const mayBeWord = /^[aeoyéà]$/.test(text) ||
      (/^\p{Ll}{1,3}$/u.test(text) && !isName(text) && tokens[k + 1]?.kind === "word");
    const isWord = kind === "either" && mayBeWord && atom.style === "u" &&
      gap > 0.2 && (tokens[k + 1]?.gap ?? 1) > 0.2 && !binds(tokens[k - 1]) &&
      !RELATION.test(tokens[k + 1]?.text ?? "");
    return isWord ? { ...token, kind: "word" } : token;
  });
}

export function tokensOf({ terms, size }: Pick<Line, "terms" | "size">): Token[] {
  // A slanted letter reaches beyond its advance, and TeX leaves room for that.
  const gapAt = (term: Term, { x1, atom }: Term): number =>
    (term.x0 - (atom.isMath ? Math.max(x1, atom.ink.x1) : x1)) / Math.max(size, term.atom.size);
  const groups = cut(withPointsLowered(terms), (term, group) => {
    const last = group[group.length - 1];
    return isScripted(last) || gapAt(term, last) > SPACE || !areAlike(term.atom, last.atom);
  });
  const plain = groups.map((own, k) => {
    let text = "";
    for (let j = 0; j < own.length; j++) text += own[j].atom.text;
    return {
      terms: own,
      text,
      kind: kindOf(own, text),
      gap: k > 0 ? gapAt(own[0], groups[k - 1].at(-1)!) : 0.3,
    };
  });
  const tokens = withLoneWords(withDecimalsJoined(plain));
  // In an italic sentence, a short word is no product.
  const isItalicWord = (token?: Token): boolean =>
    token?.kind === "word" && token.terms[0].atom.style === "i";
  // In a line of mathematics alone, β si is a product, although "si" is a word.
  const isProduct = ({ kind, text, terms, gap }: Token, k: number): boolean =>
    kind === "word" && text.length === 2 && terms[0].atom.style === "i" && gap < 0.22 &&
    tokens[k - 1]?.kind === "math";
  if (tokens.every((token, k) => token.kind !== "word" || isProduct(token, k))) {
    return tokens.map((token) => token.kind === "word" ? { ...token, kind: "math" } : token);
  }
  return tokens.map((token, k) =>
    token.kind === "math" && /^(?:[aAeyo]|[A-Za-z][a-z]{1,2})$/.test(token.text) &&
      !token.terms[0].atom.isMath &&
      !isScripted(token.terms.at(-1)!) && isItalicWord(tokens[k + 1]) &&
      (k === 0 || isItalicWord(tokens[k - 1]))
      ? { ...token, kind: "word" }
      : token
  );
}
