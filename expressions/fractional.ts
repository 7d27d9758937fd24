// Fractional derivatives in their usual spellings: `{}^{C}_{0}D_t^{\alpha} x`, `\frac{d^\alpha x}{dt^\alpha}`.
import { nameText } from "./tree/text.ts";
import { matchAt, SPACE } from "./latex.ts";
import { canonicalName, isName } from "./names.ts";
import { wordAt } from "./words.ts";

export interface FractionalDerivative {
  readonly from: number;
  readonly to: number;
  /** A number, or a canonical name. */
  readonly order: string;
  /** The letters that mark the operator, such as C, CF or ABC. Empty if it has none. */
  readonly mark: string;
}

const GAP = `${SPACE}{0,12}`;
const BRACED = String.raw`\{(?:[^{}]|\{[^{}]{0,20}\}){0,40}\}`;
const SCRIPT = String
  .raw`[_^]\s*(?:${BRACED}|\([^()]{1,20}\)|\\(?:math|text)[a-z]*\s*${BRACED}|\\[A-Za-z]+|0\.\d+|(?:alpha|beta|nu)\b|[^\s{}\\])`;
const LETTER = String
  .raw`(?:\\(?:math|text|operatorname)[a-z]*\s*(?:\{\s*D\s*\}|\s+D)|\{\s*(?:\\[a-z]+\s+)?D\s*\}|D)`;
const BEFORE = String
  .raw`(?:(?:\{\s*\}|\\phantom\{.\})?${GAP}${SCRIPT}${GAP}|\\prescript\s*${BRACED}${BRACED}\s*)`;
const OPERATOR = new RegExp(
  String
    .raw`(?:\{\s*(?=[_^{])(${BEFORE}{1,2})\}${GAP}|(${BEFORE}{0,2}))${LETTER}((?:\s*${SCRIPT}){1,2})`,
  "gu",
);
const DIFFERENTIAL = String.raw`(?:\\(?:mathrm|text)\s*\{\s*d\s*\}|d)`;
const FRACTION = new RegExp(
  String
    .raw`\\[dt]?frac\s*\{\s*${DIFFERENTIAL}\s*(${SCRIPT})((?:[^{}]|${BRACED}){0,40})\}\s*\{\s*${DIFFERENTIAL}${GAP}t\s*${SCRIPT}\s*\}|(?<![\p{L}\\])d(${SCRIPT})([^/=]{1,20})/ ?dt${SCRIPT}`,
  "gu",
);
const ORDER =
  /^(?:0[.,]\d+|1(?:[.,]\d+)?|1\/\d|(?:alpha|beta|(?:var)?(?:theta|rho|phi|epsilon|sigma)|gamma|delta|nu|mu|eta|kappa|zeta|xi|chi|psi|omega|tau|[qvp])(?:_?\w)?)$/;

const ARGUMENT =
  /\s*(?:\\left)?\(\s*(?:[a-z]\s*,\s*)?(?:\\[a-z]+|[a-z])\s*(?:,\s*[a-z]\s*)?(?:\\right)?\)/y;

/** The name at a place, perhaps in brackets, with an upper label, and with its `(t)`. */
function operandAt(text: string, at: number): { name: string; end: number } | undefined {
  const [lead, bracket] = matchAt(new RegExp(`${GAP}((?:\\\\left)?[({[])?\\s*`, "y"), text, at)!;
  const word = wordAt(text, at + lead.length);
  if (!word) return undefined;
  const name = canonicalName(word.upper ? `${word.text}^{${word.upper.text}}` : word.text);
  let end = word.upper?.end ?? word.end;
  end += matchAt(ARGUMENT, text, end)?.[0].length ?? 0;
  const close = bracket ? matchAt(/\s*(?:\\right)?[)}\]]/y, text, end)?.[0] : "";
  end += close?.length ?? 0;
  end += bracket && matchAt(ARGUMENT, text, end)?.[0].length || 0;
  return close === undefined || !isName(name) || /\^[2-9]/.test(name) ? undefined : { name, end };
}

function orderIn(scripts: string): string | undefined {
  const upper = [...scripts.matchAll(new RegExp(SCRIPT, "gu"))].find(([one]) => one[0] === "^");
  const text = upper?.[0].slice(1).replace(/\\t?frac\{?(\d)\}?\{?(\d)\}?/, "$1/$2").trim()
    .replace(/^[{(]\s*|\s*[})]$/g, "").replace("{,}", ",");
  const order = text && (/^\d/.test(text) ? text : canonicalName(text));
  return order && ORDER.test(order) ? order : undefined;
}

/** A text of the same length with a prime for each fractional derivative that an equation starts with. */
export function withoutFractions(given: string): { text: string; found: FractionalDerivative[] } {
  const found: FractionalDerivative[] = [];
  let text = given;
  const rewrite = (from: number, to: number, name: string, order: string, mark: string): void => {
    // Elsewhere, `D^α I` is a product.
    const isLeft = /(?:^|[\n$&,;.:{[(]|\\\\|\\q?quad|\}|\p{L}{2} )\s*$/u.test(
      given.slice(Math.max(0, from - 40), from),
    );
    if (
      !isLeft ||
      !matchAt(new RegExp(`(?:${SPACE}|[&|}]){0,12}[=≤<]|${GAP}&?\\\\le`, "y"), given, to)
    ) return;
    text = text.slice(0, from) +
      nameText(name).replace(/_(\w{2,})/, /\\/.test(given) ? "_{$1}" : "$&").replace(
        /(?=\^)|$/,
        "'",
      ).padEnd(to - from) +
      text.slice(to);
    found.push({ from, to, order, mark });
  };
  for (const one of /D\s*\}?\s*[_^]/.test(given) ? given.matchAll(OPERATOR) : []) {
    const [before, order] = [one[1] ?? one[2], orderIn(one[3])];
    const operand = order && operandAt(given, one.index + one[0].length);
    const mark = before.replace(/\\[a-z]+|_\s*(?:\{(?:[^{}]|\{[^{}]*\})*\}|.)/g, "")
      .replace(/[^A-Za-z]/g, "").toUpperCase().replace(/^(C)A$/, "$1") ||
      (/\*|\\ast|_\{?[Cc]/.test(one[3]) ? "C" : "");
    const start = one.index + /^\s*/.exec(one[0])![0].length;
    if (operand) rewrite(start, operand.end, operand.name, order, mark);
  }
  for (const one of /d\s*\}?\s*\^/.test(given) ? given.matchAll(FRACTION) : []) {
    const [order, inner, end] = [
      orderIn(one[1] ?? one[3]),
      one[2] ?? one[4],
      one.index + one[0].length,
    ];
    const operand = order && (inner.trim() ? operandAt(inner, 0) : operandAt(given, end));
    if (operand && order !== "1") {
      rewrite(one.index, inner.trim() ? end : operand.end, operand.name, order, "");
    }
  }
  return { text, found: found.sort((a, b) => a.from - b.from) };
}
