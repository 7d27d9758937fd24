// Cuts a study's formula into tokens. Unlike in a paper, letters that touch stay one word.
import { groupAt, matchAt, SPACE } from "../latex.ts";
import { canonicalName } from "../names.ts";
import { quote } from "../suggest.ts";
import { TextError } from "../text_error.ts";
import { wordAt } from "../words.ts";
import { STRICT_SYMBOLS, type TokenKind } from "./commands.ts";
import type { Token } from "./lexer.ts";
import { MAX_FORMULA_DEPTH, tooDeep } from "./node.ts";

const BLANK = new RegExp(`${SPACE}*`, "y");
const SIZE = /\\(?:left|right|middle|[bB]igg?[lrm]?)(?![A-Za-z])\s*(\.)?/y;
const NUMBER = /(?:\d+(?:\{[,.]\}|\.)?\d*|\.\d+)(?:[eE][-+−]?\d+)?/y;
const AFTER_COMMA = /,\d+(?:[eE][-+−]?\d+)?/y;
const SUPERSCRIPT = /([⁺⁻]?)([⁰¹²³⁴-⁹]+)/y;
const SYMBOL = /\*\*|\.[*/^]|[<>]=|&&|\\\\(?:\[[^\]]{0,20}\])?|\\[A-Za-z]+|\\?\S/uy;
const FRACTION = /\\(?:[dtcs]|nice)?frac(?![A-Za-z])/y;
const ROOT = /\\sqrt(?![A-Za-z])\s*/y;
const SUM = /\\sum(?![A-Za-z])(?:\\(?:no)?limits)?|(?:[∑Σ]|sum)(?=_)/y;
const PARTIAL = /(?:\\partial(?![A-Za-z])|∂)(_(?:\{t\}|t))?/y;
const CASES =
  /\\begin\{(?:[dr]?cases\*?|array\}\s*\{[^{}]*|matrix|aligned)\}|(\\end)\{(?:[dr]?cases\*?|array|matrix|aligned)\}/y;
const PROSE = /\\(?:text(?:rm|it)?|mbox|mathrm)\s*\{([\p{L}\s,.]*)\}|(\p{L}{2,})(?![\p{L}\d_])/uy;
/** The functions of several arguments, in whose brackets a comma is not decimal. */
const TAKES_LIST = /(?:min|max|mod|if|mittagleffler2?)\}?$/;

/** The words of conditions. Those without a meaning only make a case read as a sentence. */
const CONDITION_WORDS = new Map(
  Object.entries({
    and: "and dan e y",
    or: "or atau ou o",
    not: "not",
    otherwise: "otherwise else elsewhere lainnya casocontrário enotrocaso",
    "": "if for when jika untuk se si para",
  }).flatMap(([meaning, words]) => words.split(" ").map((word) => [word, meaning])),
);

class StrictLexer {
  readonly tokens: Token[] = [];
  readonly #text: string;
  readonly #hasComparison: boolean;
  /** For each open bracket: whether its commas separate arguments. */
  readonly #takesList: boolean[] = [];
  /** Subscripts that were read along with their word: where each ends, by where it starts. */
  readonly #read = new Map<number, number>();
  #at = 0;
  #isSpaced = false;
  #openCases = 0;

  constructor(text: string) {
    this.#text = text;
    this.#hasComparison = /[<>≤≥⩽⩾]|\\[lg](?:eq?|t)/.test(text);
  }

  scan(from: number, to: number, depth = 0): void {
    if (depth > MAX_FORMULA_DEPTH) throw tooDeep(from);
    const text = this.#text.slice(0, to);
    for (this.#at = from;;) {
      this.#at = this.#read.get(this.#at) ?? this.#at;
      const blank = matchAt(BLANK, text, this.#at)![0];
      this.#at += blank.length;
      this.#isSpaced = blank !== "";
      if (this.#at >= to) return;
      if (!(this.#number(text) || this.#structure(text, depth) || this.#symbol(text))) {
        this.#word(text);
      }
    }
  }

  #push(kind: TokenKind, text: string, length = 0): true {
    if (kind === "open" && /^[([{\\]/.test(text)) {
      this.#takesList.push(TAKES_LIST.test(this.tokens.at(-1)?.text ?? ""));
    } else if (kind === "close" && text !== "end") this.#takesList.pop();
    const [from, isSpaced] = [this.#at, this.#isSpaced];
    this.#at += length;
    this.#isSpaced = false;
    this.tokens.push({ kind, text, from, to: this.#at, isSpaced, isFenced: false, isTex: true });
    return true;
  }

  #raised(sign: string, digits: string, length: number): true {
    this.#push("script", "^");
    this.#push("open", "{");
    if (sign === "⁻") this.#push("sign", "-");
    this.#push("number", digits.normalize("NFKC"), length);
    return this.#push("close", "}");
  }

  #number(text: string): boolean {
    const raised = matchAt(SUPERSCRIPT, text, this.#at);
    if (raised) return this.#raised(raised[1], raised[2], raised[0].length);
    let digits = matchAt(NUMBER, text, this.#at)?.[0];
    if (!digits) return false;
    if (/^\d+$/.test(digits) && !this.#takesList.at(-1)) {
      digits += matchAt(AFTER_COMMA, text, this.#at + digits.length)?.[0] ?? "";
    }
    const plain = digits.replace(/[{}]/g, "");
    if (/^[1-9]\d{0,2},\d{3}$/.test(plain)) {
      const advice = `Write ${plain.replace(",", ".")} or ${plain.replace(",", "")}.`;
      throw new TextError(`ambiguous number ${quote(plain)}`, this.#at, advice);
    }
    return this.#push("number", plain.replace(",", ".").replace("−", "-"), digits.length);
  }

  /** A command's argument: a group, or one character as TeX takes it. */
  #argument(text: string, depth: number, [open, close] = "{}" as string): true {
    const group = groupAt(text, this.#at, open);
    if (!group) throw new TextError("an argument is missing, or its brace is not closed", this.#at);
    this.#push("open", open);
    this.scan(group.from, group.to, depth + 1);
    this.#at = group.to;
    return this.#push("close", close, group.end - group.to);
  }

  /** The limits of a sum stay text, for they are ranges and no formulas. */
  #sum(text: string, length: number): true {
    this.#push("command", "∑", length);
    for (let sign, group; (sign = matchAt(/\s*([_^])/y, text, this.#at));) {
      if (!(group = groupAt(text, this.#at + sign[0].length, "{("))) break;
      this.#push("script", sign[1], sign[0].length);
      this.#push("letter", sign[1] + text.slice(group.from, group.to), group.end - this.#at);
    }
    return true;
  }

  /** Fractions, roots, sums and cases. */
  #structure(text: string, depth: number): boolean {
    if (!"\\∑Σs∂".includes(text[this.#at])) return false;
    const [fraction, root, sum, partial, cases] = [FRACTION, ROOT, SUM, PARTIAL, CASES]
      .map((pattern) => matchAt(pattern, text, this.#at));
    const before = this.tokens.at(-1);
    if (fraction) {
      if (
        before?.kind === "number" && this.tokens.at(-2)?.text !== "^" &&
        /^\d+$/.test(before.text) &&
        matchAt(/\s*(?:\{\d+\}|\d){2}/y, text, this.#at + fraction[0].length)
      ) {
        const advice = "Put + or \\cdot before the fraction.";
        throw new TextError("ambiguous mixed number", this.#at, advice);
      }
      this.#push("command", "frac", fraction[0].length);
      return this.#argument(text, depth) && this.#argument(text, depth);
    }
    if (root) {
      this.#push("command", "sqrt", root[0].length);
      if (text[this.#at] === "[") this.#argument(text, depth, "[]");
      return this.#argument(text, depth);
    }
    if (sum) return this.#sum(text, sum[0].length);
    if (partial) return this.#push("letter", partial[1] ? "∂_t" : "∂", partial[0].length);
    if (!cases) return false;
    this.#openCases += cases[1] ? -1 : 1;
    // An array gets its brace from `\left\{`, which nothing closes.
    if (!cases[1] && !cases[0].includes("cases") && /^\\?[{([]$/.test(before?.text ?? "")) {
      this.tokens.pop();
      this.#takesList.pop();
    }
    return this.#push(cases[1] ? "close" : "open", cases[1] ? "end" : "cases", cases[0].length);
  }

  /** A word of a condition. Beside an operator, a plain one is a name: `or` may be an odds ratio. */
  #keyword(text: string): boolean {
    const found = this.#hasComparison && matchAt(PROSE, text, this.#at);
    if (!found || (found[1] !== undefined && this.#openCases === 0)) return false;
    const meaning = CONDITION_WORDS.get(found[2] ?? found[1].replace(/[\s,.]/g, "").toLowerCase());
    const [before, after] = [this.tokens.at(-1), text.slice(this.#at + found[0].length)];
    const isOperand = found[2] && meaning !== "otherwise" &&
      (meaning === ""
        ? found[2] !== "if" || this.#openCases === 0 || /^\s*\(/.test(after)
        : /^\s*(?:[*/^<>,)]|$)/.test(after) || before?.kind === "sign" ||
          (meaning !== "not" && !/^(?:letter|number|close|open)$/.test(before?.kind ?? "")));
    if (meaning === undefined || isOperand) return false;
    const isLogic = meaning !== "" && meaning !== "otherwise";
    return this.#push(isLogic ? "logic" : "punctuation", isLogic ? meaning : ",", found[0].length);
  }

  #symbol(text: string): boolean {
    if (this.#keyword(text)) return true;
    const size = matchAt(SIZE, text, this.#at);
    if (size?.[1]) return this.#at += size[0].length, true;
    const sized = size?.[0].length ?? 0;
    const written = matchAt(SYMBOL, text, this.#at + sized)?.[0] ?? "";
    const known = written.startsWith("\\\\")
      ? ["break", "\\\\"] as const
      : this.#openCases > 0 && (written === "." || written === "&&")
      ? ["punctuation", ","] as const
      : STRICT_SYMBOLS.get(written);
    if (known) return this.#push(known[0], known[1], sized + written.length);
    if (size) throw new TextError("a bracket is missing", this.#at + sized);
    // A command that runs into a name, as in `\cdotS`.
    const joined = /^\\(?:cdot|times)(?!s$)/.exec(written)?.[0];
    return joined !== undefined && this.#push("sign", "×", joined.length);
  }

  #word(text: string): void {
    const word = wordAt(text, this.#at);
    if (!word) {
      throw new TextError(`unexpected ${quote(matchAt(SYMBOL, text, this.#at)![0])}`, this.#at);
    }
    const { upper, late } = word;
    // What can be no power is part of the name. `S^{*2}` is the square of S*.
    const [, marks, power] =
      /^x\^(\*+|[∞†]|[-+](?=$))\^?(\d)?$/.exec(upper ? canonicalName(`x^{${upper.text}}`) : "") ??
        [];
    const isSigned = upper && /^[-+]$/.test(marks ?? "") && text[upper.end - 1] === marks &&
      matchAt(/\s*[\p{L}\d.(\\{[|]/uy, text, upper.end);
    if (marks && !isSigned) {
      this.#push("letter", `${word.text}^{${marks}}`, upper!.end - this.#at);
      if (power) this.#raised("", power, 0);
    } else {
      if (late) this.#read.set(late.from, late.end);
      this.#push("letter", word.text, word.end - this.#at);
    }
  }
}

/** Throws a `TextError` where the text has no tokens. */
export function strictTokensOf(text: string): Token[] {
  const lexer = new StrictLexer(text);
  lexer.scan(0, text.length);
  return lexer.tokens;
}
