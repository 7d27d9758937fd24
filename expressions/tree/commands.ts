// What TeX's commands and Unicode's signs are in a formula.

export type TokenKind =
  | "number"
  | "letter"
  | "word"
  | "function"
  | "sign"
  | "relation"
  | "logic"
  | "open"
  | "close"
  | "script"
  | "prime"
  | "command"
  | "punctuation"
  | "break"
  | "label"
  | "unknown";

const table = (
  kind: TokenKind,
  spellings: Readonly<Record<string, string>>,
): [string, readonly [TokenKind, string]][] =>
  Object.entries(spellings).flatMap(([text, all]) =>
    all.split(" ").map((one): [string, [TokenKind, string]] => [one, [kind, text]])
  );

export const SYMBOLS: ReadonlyMap<string, readonly [TokenKind, string]> = new Map([
  ...table("sign", {
    "+": "+",
    "-": "- − – ‐ ‑ --",
    "±": "± ∓ \\pm \\mp",
    "*": "* ∗ ⋆ \\ast \\star",
    "×": "× · ⋅ ∙ \\cdot \\times \\cdotp \\centerdot \\bullet",
    "/": "/ ÷ ⁄ ∕ \\div \\slash",
  }),
  ...table("relation", {
    "=": "= := =: == ≔ ≡ ≜ \\equiv \\coloneqq \\triangleq \\doteq \\eqqcolon",
    "≈": "≈ ≃ ≅ \\approx \\simeq \\cong \\approxeq \\thickapprox",
    "<": "< ≪ \\lt \\ll",
    ">": "> ≫ \\gt \\gg",
    "≤": "<= ≤ ⩽ \\le \\leq \\leqslant \\leqq",
    "≥": ">= ≥ ⩾ \\ge \\geq \\geqslant \\geqq",
    "≠": "≠ != \\ne \\neq",
    "∈": "∈ \\in",
    "∼": "∼ ∝ \\sim \\propto",
    "→": "→ -> \\to \\rightarrow \\longrightarrow \\mapsto",
  }),
  ...table("open", {
    "(": "( （",
    "[": "[ \\lbrack",
    "\\{": "\\{ \\lbrace",
    "{": "{",
    "|": "| \\vert \\lvert \\rvert \\mid",
  }),
  ...table("close", { ")": ") ）", "]": "] \\rbrack", "\\}": "\\} \\rbrace", "}": "}" }),
  ...table("script", { "^": "^ **", _: "_" }),
  ...table("prime", { "'": "' ′ ’ \\prime", "''": "″" }),
  ...table("punctuation", {
    ",": ", ，",
    ";":
      "; ⇒ ⇐ ⇔ ⟹ ⟺ ∴ ∀ \\Rightarrow \\Leftrightarrow \\Longrightarrow \\Longleftrightarrow \\implies \\iff \\therefore \\forall",
    ".": ". ! ? 。",
    ":": ': \\colon — --- • “ ” " ‘ ` #',
  }),
  ...table("break", {
    "&": "&",
    "\\\\": "\\\\ \\cr \\newline",
    " ": "\\quad \\qquad \\hfill \\hspace \\eqno \t",
  }),
  ...table("command", {
    frac: "\\frac \\dfrac \\tfrac \\cfrac \\nicefrac \\sfrac",
    over: "\\over",
    sqrt: "\\sqrt √",
    "∑": "∑ \\sum",
    "∏": "∏ \\prod",
    "∫": "∫ \\int",
    lim: "\\lim \\limsup \\liminf",
    underbrace: "\\underbrace \\overbrace",
    overset: "\\overset \\underset \\stackrel",
  }),
  ...table("letter", {
    "∂": "∂ \\partial",
    "∞": "∞ \\infty",
    d: "ⅆ \\dd",
    R: "ℜ \\Re",
    l: "ℓ \\ell",
  }),
]);

/** A study has no prose, so it has the signs of formulas alone, and those of programming languages. */
export const STRICT_SYMBOLS: ReadonlyMap<string, readonly [TokenKind, string]> = new Map([
  ...[...SYMBOLS].filter(([, [kind, text]]) =>
    /^(?:sign|open|close)$/.test(kind) || "=<>≤≥^&".includes(text)
  ),
  ...table("sign", { "-": "—", "*": ".*", "/": "./" }),
  ...table("script", { "^": ".^" }),
  ...table("punctuation", { ",": ", ;" }),
  ...table("logic", { and: "&& ∧ \\land \\wedge", or: "∨ \\lor \\vee", not: "¬ \\neg \\lnot" }),
  ...table("letter", { sqrt: "√", d: "ⅆ" }),
]);

/** Commands that change only the look, and the space that they leave. */
export const SILENT =
  /^\\(?:[,;:! >]|(?:display|text|script)style|(?:no)?limits|nonumber|notag|rm|it|bf|cal|sf|left|right|middle|[bB]igg?[lrm]?|math(?:rm|it|bf|sf|tt|cal|scr|frak|bb|normal|op|bin|rel|ord|strut)|bm|pmb|boldsymbol|operatorname|ensuremath|boxed|underline|smash|allowbreak|enspace|thinspace|hline|small|footnotesize|scriptsize|normalsize|relax|lefteqn)$/;

/** Commands whose argument is not seen. */
export const UNSEEN = /^\\(?:label|[hv]?phantom|[hv]space|color|mspace)$/;

export const TEXT = /^\\(?:text(?:rm|it|bf|normal|sf|up)?|[mh]box|emph|(?:short)?intertext)$/;
