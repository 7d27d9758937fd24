import { bare, factorsOf, type Node, nodesIn } from "../../expressions/tree/node.ts";
import { headOf, nameOf, numberOf, speciesOf } from "../../expressions/tree/shapes.ts";
import { plainText } from "../../expressions/tree/text.ts";
import { least } from "../../numerics/vectors.ts";
import { amountIn, numberIn } from "./amounts.ts";
import { isR0 } from "./result_rules.ts";
import type { Equation, Relation } from "./statement.ts";

const NEXT = /^[nkijt] ?\+ ?1$/;

/** Whether a left side has a value at the next step, such as `S_{n+1}`, `S^{n+1}` or `S(n+1)`. */
export function isStep(left: Node): boolean {
  return nodesIn(left, "name").some(({ lower }) => NEXT.test(lower ?? "")) ||
    nodesIn(left, "power").some(({ exponent }) =>
      NEXT.test(plainText(exponent).replace(/[()]/g, ""))
    ) ||
    nodesIn(left, "product").some(({ factors }) =>
      factors.some((factor, k) =>
        k > 0 && factor.kind === "group" && factor.items.length === 1 &&
        /^[nkij] \+ 1$/.test(plainText(factor.items[0]))
      )
    );
}

/** The differential equation that a relation is, if it is one. */
export function equationOf(relation: Relation): Equation | undefined {
  const { left, rights, isDisplayed } = relation;
  const derivatives = nodesIn(left, "derivative");
  const highest = least(derivatives, ({ order }) => -order);
  const species = highest?.by && speciesOf(highest.of);
  const head = species ? { name: species } : highest && headOf(bare(highest.of));
  if (!head || nodesIn(left, "operator").length > 0 || isR0(head.name)) return undefined;
  if (bare(rights[0]).kind === "matrix") return undefined;
  const [first, call] = factorsOf(left);
  const args = head.args ?? (first === highest && call?.kind === "group" ? call.items : []);
  const isAtPoint = args.some((arg) => !nameOf(arg) || /[_^]/.test(nameOf(arg)!));
  const isInTime = highest.isPartial
    ? highest.by === "t"
    : !highest.by || /^(?:[a-zT]|tau|theta|xi|eta)$/.test(highest.by);
  const last = rights.at(-1)!;
  // That a derivative is zero is the condition of an equilibrium, and `k' = 0.5` in a sentence is a value.
  const isLone = left === highest || (first === highest && args.length > 0);
  const isValue = isLone &&
    (numberOf(last)?.value === 0 ||
      (!isDisplayed && !highest.by && args.length === 0 && numberIn(last) !== undefined));
  if (
    isAtPoint || !isInTime || isValue ||
    (rights.length > 1 && isLone && amountIn(last) && nodesIn(rights[0], "name").length === 0)
  ) return undefined;
  return {
    ...relation,
    variable: head.name,
    order: highest.order,
    axis: highest.by ?? (args.length === 1 ? nameOf(args[0]) : undefined),
  };
}

const conditionOf = ({ condition }: Equation): Node | undefined =>
  condition?.kind === "chain" && condition.signs.every((sign) => "<>≤≥".includes(sign))
    ? condition
    : undefined;

/** Equations for one variable in a row, each with its condition, as one equation with cases. */
export function withBranchesJoined(equations: readonly Equation[]): Equation[] {
  const branches: Equation[][] = [];
  for (const equation of equations) {
    const last = branches.at(-1)?.at(-1);
    const goesOn = last && last.paragraph === equation.paragraph && conditionOf(last) &&
      conditionOf(equation) && plainText(last.left) === plainText(equation.left) &&
      plainText(last.condition!) !== plainText(equation.condition!);
    if (goesOn) branches.at(-1)!.push(equation);
    else branches.push([equation]);
  }
  return branches.map((all) => {
    if (all.length === 1) return all[0];
    const rows = all.map(({ rights, condition }) => [rights[0], condition!]);
    return {
      ...all[0],
      text: all.map(({ text, condition }) => `${text} if ${plainText(condition!)}`).join("; "),
      rights: [{ ...rows[0][0], kind: "cases", rows }],
      nodes: all.flatMap(({ nodes }) => nodes),
    };
  });
}
