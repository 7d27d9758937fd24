// A formula that we hold as text, typeset, with the part picked out in which it differs from another.
import { type Expression, inOrder } from "../expressions/expression.ts";
import { CONSTANTS, functionNamed } from "../expressions/functions.ts";
import { canonicalName, NAME_PATTERN } from "../expressions/names.ts";
import { parse } from "../expressions/parse.ts";
import { printed } from "../expressions/print.ts";
import { TextError } from "../expressions/text_error.ts";
import { type Html, markup, tag } from "./html.ts";
import { formulaMath } from "./mathml.ts";
import { withSymbols } from "./symbols.ts";

const WORD = new RegExp(
  `(?<![\\d.])${NAME_PATTERN}(?:\\^(?:\\*+|\\{[^{}]*\\}|0(?![\\d.])))?'*`,
  "gu",
);

/** Its sides. Our own texts part all factors by spaces, so each word is a name. */
function sidesOf(text: string): Expression[] | undefined {
  const words = (text.match(WORD) ?? []).map(canonicalName);
  const names = new Set(words.filter((word) => !functionNamed(word) && !CONSTANTS.has(word)));
  try {
    const scope = {
      names,
      time: "t",
      varying: new Set([...names].filter((name) => name !== "t")),
      takesDelays: true,
      isLatex: false,
    };
    return text.split("=").map((side) =>
      parse(side.replace(/(?<=\p{L}|\d) (?=\(t - )/gu, ""), scope)
    );
  } catch (error) {
    if (!(error instanceof TextError)) throw error;
  }
}

const isSame = (a: Expression, b: Expression): boolean => printed(a) === printed(b);

/** The smallest part of a formula that another does not have there. Nothing if it only lacks a part. */
function changed(own: Expression, other: Expression): Expression | undefined {
  if (isSame(own, other) || ("args" in other && other.args.some((arg) => isSame(arg, own)))) {
    return undefined;
  }
  if (!("args" in own)) return own;
  const kept = own.args.findIndex((arg) => isSame(arg, other));
  if (kept >= 0) return own.args[1 - kept] ?? own;
  if (!("args" in other) || own.args.length !== other.args.length) return own;
  const apart = own.args.flatMap((arg, k) => isSame(arg, other.args[k]!) ? [] : [k]);
  if (own.op !== other.op) return apart.length === 0 && /[-+]/.test(own.op) ? own.args[1] : own;
  return apart.length === 1 ? changed(own.args[apart[0]]!, other.args[apart[0]]!) : own;
}

/** One that cannot be read back is shown as the text that it is. */
export function formulaHtml(text: string, beside?: string): Html {
  const [sides, others] = [sidesOf(text), beside ? sidesOf(beside) : undefined];
  if (!sides || inOrder(sides).length > 2000) return tag("code", withSymbols(text));
  const parts = sides.map((side, k) =>
    markup`${k > 0 && tag("mo", "=")}${
      formulaMath(side, false, others?.[k] && changed(side, others[k]))
    }`
  );
  return markup`<span class="formula"><math displaystyle="true">${parts}</math></span>`;
}
