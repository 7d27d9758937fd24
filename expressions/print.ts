import { type Expression, fold } from "./expression.ts";
import { CONNECTIVES } from "./functions.ts";
import { displayName } from "./names.ts";
import { MAX_FORMULA_LENGTH } from "./parse.ts";

/** How tightly each operator binds. */
export const BINDING: Readonly<Record<string, number>> = {
  "+": 1,
  "-": 1,
  negate: 1,
  "*": 2,
  "/": 2,
  "^": 3,
};

/** A formula in plain text, cut short if it is long. `spell` gives the text of a name. */
export function printed(
  formula: Expression,
  spell: (name: string) => string = displayName,
): string {
  return fold<string>([formula], (node, args) => {
    if (node.op === "name") return spell(node.name);
    if (node.op === "number") return node.symbol ?? String(node.value);
    const side = (k: number, least: number): string =>
      (BINDING[node.args[k]!.op] ?? 4) < least ? `(${args[k]})` : args[k];
    const own = BINDING[node.op];
    const text = node.op === "call"
      ? CONNECTIVES.includes(node.name)
        ? `(${args.length > 1 ? args.join(` ${node.name} `) : `not ${args[0]}`})`
        : `${node.name}(${args.join(", ")})`
      : node.op === "negate"
      ? `-${side(0, 2)}`
      : side(
        0,
        node.op === "^"
          ? 4
          : node.op !== "+" && node.op !== "-" && node.args[0].op === "negate"
          ? 1
          : own,
      ) + (own === 1 ? ` ${node.op} ` : node.op) + side(1, node.op === "*" ? own : own + 1);
    return text.length > MAX_FORMULA_LENGTH ? `${text.slice(0, 60)}…` : text;
  })[0];
}

/** The terms that a formula adds up, each with its sign. */
export function termsOf(formula: Expression): { term: Expression; sign: number }[] {
  const terms: { term: Expression; sign: number }[] = [];
  const open = [{ term: formula, sign: 1 }];
  for (let next; (next = open.pop()) && terms.length < 1000;) {
    const { term, sign } = next;
    if (term.op === "negate") open.push({ term: term.args[0], sign: -sign });
    else if (term.op !== "+" && term.op !== "-") terms.push(next);
    else {open.push({ term: term.args[1], sign: term.op === "+" ? sign : -sign }, {
        term: term.args[0],
        sign,
      });}
  }
  return terms;
}
