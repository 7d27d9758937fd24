// Names and formulas in plain text as a paper prints them: β₁ and R₀, not beta_1 and R0.
import { ACCENTS, displayName, isLetterCommand } from "../expressions/names.ts";

const [DIGITS, LOW, HIGH] = ["0123456789-", "₀₁₂₃₄₅₆₇₈₉₋", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"];
const SIGNS: Readonly<Record<string, string>> = {
  times: "×",
  cdot: "·",
  approx: "≈",
  pm: "±",
  infty: "∞",
  ast: "*",
  star: "*",
  le: "≤",
  leq: "≤",
  ge: "≥",
  geq: "≥",
  partial: "∂",
  ell: "ℓ",
  Re: "ℜ",
};
const STYLE = /\\(?:math[a-z]+|text[a-z]*|bm|boldsymbol|operatorname|mbox)\s*(?:\{([^{}]*)\})?/g;

const inScript = (digits: string, script: string): string =>
  digits.replace(/./g, (digit) => script[DIGITS.indexOf(digit)]);
const letterOf = (word: string): string => displayName(word.replace(/^up(?!silon)/, ""));
const bracketed = (text: string): string => /^[\p{L}\d_.]+$/u.test(text) ? text : `(${text})`;

function withoutTex(text: string): string {
  if (!/[\\$]|[_^]\{/.test(text)) return text;
  let plain = text.replace(/\\(?:left|right|cal|rm|bf|it|displaystyle)(?![A-Za-z])|\\[,;!]|\$/g, "")
    .replace(
      /\\([A-Za-z]+)/g,
      (all, word) =>
        Object.hasOwn(SIGNS, word) ? SIGNS[word] : isLetterCommand(word) ? letterOf(word) : all,
    );
  // Groups are opened from the inside out.
  for (let before = ""; before !== plain;) {
    before = plain;
    plain = plain.replace(
      /([_^])\{([^{}]*)\}/g,
      (_, sign, script) => sign + (/^(?:-?\d+|\*+)$/.test(script) ? script : bracketed(script)),
    )
      .replace(
        STYLE,
        (all, inner, at, whole) => inner ?? (whole[at + all.length] === "{" ? all : ""),
      )
      .replace(
        /\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}/g,
        (_, above, below) => `${bracketed(above)}/${bracketed(below)}`,
      )
      .replace(
        /\\([a-z]+)\{(\p{L})\}/gu,
        (all, accent, letter) => Object.hasOwn(ACCENTS, accent) ? letter + ACCENTS[accent] : all,
      );
  }
  return plain;
}

/** Text that is quoted from a paper. Its words stay words: "beta cells" are not "β cells". */
export function quotedText(text: string): string {
  return withoutTex(text)
    .replace(/(?<![A-Za-z])var(?:epsilon|phi|theta|rho|sigma|pi|kappa)(?![A-Za-z])/g, letterOf)
    .replace(
      /(?<=(?<![A-Za-z])\p{L}\p{Mn}*)_(\d+)(?![\p{L}\d_]|\.\w)/gu,
      (_, low) => inScript(low, LOW),
    )
    .replace(
      /\^(?:(-?\d+)(?![\p{L}\d]|\.\d)|\((-?\d+)\))/gu,
      (_, bare, inner) => inScript(bare ?? inner, HIGH),
    )
    .replace(/\^(?=\*)/g, "");
}

/** A label, a formula or a sentence of our own, in which names are spelled as a study spells them. */
export function withSymbols(text: string): string {
  return quotedText(
    withoutTex(text).normalize("NFD")
      .replace(
        /(?<=[\p{L}\p{Mn}\d)∞]|\^\*+)\*(?=[\p{L}(]|(\d))/gu,
        (_, digit) => digit ? " × " : " ",
      )
      .replace(
        /(?<![A-Za-z]\p{Mn}*)[A-Za-z]{2,}/gu,
        (word) => isLetterCommand(word) && word !== "Re" ? SIGNS[word] ?? letterOf(word) : word,
      )
      .replace(
        /(?<=(?<![\p{L}\p{Mn}\d_.]|Table |Figure )\p{L}\p{Mn}*)(?=\d+(?![\p{L}\d_]|\.\w))/gu,
        "_",
      ),
  ).normalize("NFC");
}
