// Equations for one variable that each hold under a condition, as one equation with cases.
import type { Node, NodeOf } from "../../expressions/tree/node.ts";
import { plainText } from "../../expressions/tree/text.ts";
import { areNear } from "../scopes/outline.ts";
import type { Chain, Equation } from "./statement.ts";

type Comparison = NodeOf<"chain">;

const compares = ({ signs }: Pick<Chain, "signs">): boolean =>
  signs.length > 0 && signs.every((sign) => "<>≤≥".includes(sign));

/** The comparison that follows an equation, or that leads into it, as in "For G < G_k:". */
function conditionOf(equation: Equation, chains: readonly Chain[]): Comparison | undefined {
  const { condition, isDisplayed, at } = equation;
  if (condition?.kind === "chain" && compares(condition)) return condition;
  const lead = chains.findLast((chain) => Math.floor(chain.at) === Math.floor(at) - 1);
  return isDisplayed && lead && !lead.isDisplayed && compares(lead)
    ? { kind: "chain", sides: lead.sides, signs: lead.signs, from: 0, to: 0 }
    : undefined;
}

/** Whether two conditions part the same range, as `G < G_k` and `G ≥ G_k` do. */
const areOpposed = (a: Comparison, b: Comparison): boolean =>
  String(a.sides.map(plainText)) === String(b.sides.map(plainText)) &&
  "<≤".includes(a.signs[0]) !== "<≤".includes(b.signs[0]);

function goesOn(last: Equation, next: Equation, chains: readonly Chain[]): boolean {
  if (last.variable !== next.variable || plainText(last.left) !== plainText(next.left)) {
    return false;
  }
  const [before, own] = [conditionOf(last, chains), conditionOf(next, chains)];
  if (!before || !own) return false;
  return last.paragraph === next.paragraph && own === next.condition
    ? plainText(before) !== plainText(own)
    : areNear(last, next) && areOpposed(before, own);
}

export function withBranchesJoined(
  equations: readonly Equation[],
  chains: readonly Chain[],
): Equation[] {
  const branches: Equation[][] = [];
  for (const equation of equations) {
    const last = branches.at(-1)?.at(-1);
    if (last && goesOn(last, equation, chains)) branches.at(-1)!.push(equation);
    else branches.push([equation]);
  }
  return branches.map((all) => {
    if (all.length === 1) return all[0];
    const rows = all.map((one): Node[] => [one.rights[0], conditionOf(one, chains)!]);
    return {
      ...all[0],
      text: all.map(({ text }, k) => `${text} if ${plainText(rows[k][1])}`).join("; "),
      rights: [{ ...rows[0][0], kind: "cases", rows }],
      nodes: all.flatMap(({ nodes }) => nodes),
    };
  });
}
