import { type Expression, fold } from "../expressions/expression.ts";
import { CONNECTIVES } from "../expressions/functions.ts";
import { typesetName } from "../expressions/names.ts";
import { APPLY, PAST } from "../expressions/expression.ts";
import { brief } from "../numerics/estimate.ts";
import { type Html, markup, tag } from "./html.ts";

/** How tightly a piece holds together, from a sum to an atom. */
const [SUM, SIGNED, PRODUCT, POWER, ATOM] = [0, 1, 2, 3, 4];

interface Piece {
  readonly html: Html;
  readonly binding: number;
  /** Whether a factor before it needs a dot, and whether one after it does. */
  readonly opensWithDigit?: boolean;
  readonly isWord?: boolean;
  readonly cases?: Html[];
}

const bracketed = (inner: Html): Html => markup`<mrow><mo>(</mo>${inner}<mo>)</mo></mrow>`;
const atLeast = ({ html, binding }: Piece, needed: number): Html =>
  binding < needed ? bracketed(html) : html;

export function nameMath(name: string): Html {
  const updated = /^next\((.*)\)$/.exec(name);
  if (updated) return markup`<msup>${nameMath(updated[1])}<mo>+</mo></msup>`;
  const { base, subscript, superscript, primes } = typesetName(name);
  const [letter, below] = [tag("mi", base), tag("mtext", subscript)];
  const above = tag("mtext", superscript.replaceAll("*", "∗") + primes.replaceAll("'", "′"));
  if (!superscript && !primes) return subscript ? tag("msub", letter, below) : letter;
  return subscript ? tag("msubsup", letter, below, above) : tag("msup", letter, above);
}

const SIGNS: Readonly<Record<string, string>> = { "<=": "≤", ">=": "≥" };

/** Nested conditions as one list of cases. */
function casesPiece([holds, value, otherwise]: Piece[], isOpen: boolean): Piece {
  const row = (left: Html, right: Html): Html => tag("mtr", tag("mtd", left), tag("mtd", right));
  const cases = [
    row(value.html, holds.html),
    ...otherwise.cases ?? (isOpen ? [] : [row(otherwise.html, tag("mtext", "otherwise"))]),
  ];
  return { html: tag("mrow", tag("mo", "{"), tag("mtable", cases)), binding: SUM, cases };
}

function numberPiece(value: number): Piece {
  const [digits, exponent] = brief(value, 15).replaceAll("-", "−").split("e");
  const html = exponent === undefined
    ? markup`<mn>${digits}</mn>`
    : markup`<mrow><mn>${digits}</mn><mo>×</mo><msup><mn>10</mn><mn>${exponent}</mn></msup></mrow>`;
  return {
    html,
    binding: value < 0 ? SIGNED : exponent === undefined ? ATOM : PRODUCT,
    opensWithDigit: true,
  };
}

function piece(node: Expression, args: Piece[]): Piece {
  const [a, b] = args;
  switch (node.op) {
    case "number":
      return node.symbol ? { html: nameMath(node.symbol), binding: ATOM } : numberPiece(node.value);
    case "name":
      return {
        html: nameMath(node.name),
        binding: ATOM,
        isWord: typesetName(node.name.replace(/^next\(|\)$/g, "")).base.length > 1,
      };
    case "+":
    case "-": {
      const right = atLeast(b, node.op === "+" && b.binding === SUM ? SUM : PRODUCT);
      return {
        html: markup`<mrow>${a.html}<mo>${node.op === "+" ? "+" : "−"}</mo>${right}</mrow>`,
        binding: SUM,
      };
    }
    case "negate":
      return { html: markup`<mrow><mo>−</mo>${atLeast(a, PRODUCT)}</mrow>`, binding: SIGNED };
    case "*": {
      const needsDot = (b.opensWithDigit && b.binding >= PRODUCT) || a.isWord || b.isWord;
      const gap = needsDot ? markup`<mo>·</mo>` : markup`<mspace width="0.12em"></mspace>`;
      const html = markup`<mrow>${atLeast(a, SIGNED)}${gap}${atLeast(b, PRODUCT)}</mrow>`;
      return {
        html,
        binding: a.binding === SIGNED ? SIGNED : PRODUCT,
        opensWithDigit: a.opensWithDigit,
        isWord: b.isWord,
      };
    }
    case "/":
      return {
        html: markup`<mfrac>${a.html}${b.html}</mfrac>`,
        binding: POWER,
        opensWithDigit: a.opensWithDigit,
      };
    case "^":
      return { ...a, html: markup`<msup>${atLeast(a, ATOM)}${b.html}</msup>`, binding: POWER };
    case "call": {
      if (node.name === "sqrt") return { html: markup`<msqrt>${a.html}</msqrt>`, binding: POWER };
      if (node.name === "abs") {
        return { html: tag("mrow", tag("mo", "|"), a.html, tag("mo", "|")), binding: ATOM };
      }
      if (node.name === "if") {
        return casesPiece(args, node.args[2].op === "number" && Number.isNaN(node.args[2].value));
      }
      if (CONNECTIVES.includes(node.name)) {
        const isWord = /^\w/.test(node.name);
        const sides = args.map((arg) => isWord ? atLeast(arg, SIGNED) : arg.html);
        const sign = isWord
          ? tag("mtext", `\u00a0${node.name}\u00a0`)
          : tag("mo", SIGNS[node.name] ?? node.name);
        return {
          html: tag("mrow", b && sides[0], sign, sides.at(-1)),
          binding: isWord ? SUM : SIGNED,
        };
      }
      const isNamed = node.name === APPLY || node.name === PAST;
      const called = isNamed ? a.html : tag("mi", node.name);
      const list = args.slice(Number(isNamed)).map(({ html }, i) =>
        markup`${i > 0 && markup`<mo>,</mo>`}${html}`
      );
      return {
        html: markup`<mrow>${called}${bracketed(markup`${list}`)}</mrow>`,
        binding: POWER,
      };
    }
  }
}

/** A formula in MathML, which browsers set without scripts or fonts of ours. */
export function formulaMath(formula: Expression, asFactor = false, picked?: Expression): Html {
  return atLeast(
    fold<Piece>([formula], (node, args) => {
      const own = piece(node, args);
      return node === picked ? { ...own, html: tag("mrow.edit", own.html) } : own;
    })[0],
    asFactor ? PRODUCT : SUM,
  );
}

export function equation(left: Html, right: Html, sign = "="): Html {
  return markup`<math displaystyle="true"><mrow>${left}<mo>${sign}</mo>${right}</mrow></math>`;
}
