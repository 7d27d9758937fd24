// Which differential equations make one system.
import { looks } from "../../expressions/names.ts";
import { type Node, nodesIn, productOf } from "../../expressions/tree/node.ts";
import { headOf, nameOf, speciesOf } from "../../expressions/tree/shapes.ts";
import { oncePer } from "../../numerics/memo.ts";
import { LIMITS } from "../../studies/input_limits.ts";
import type { Equation, Statements } from "../statements/statement.ts";
import { says } from "../statements/words.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";

/** How many blocks may stand between two equations of a system. */
const GAP = 30;

const lettersOf = oncePer(({ rights }: Equation) =>
  new Set(nodesIn(rights[0], "name").map(({ name }) => looks(name)))
);

/** The names in a formula, with those that letters which touch, or a label, may make. */
const namesIn = oncePer((side: Node) => {
  const joined = nodesIn(side, "product").flatMap(({ factors }) =>
    factors.flatMap((_, k) => [2, 3, 4].map((count) => productOf(factors.slice(k, k + count))))
  );
  return new Set([
    ...[...nodesIn(side, "name"), ...joined, ...nodesIn(side, "power")].map((node) =>
      looks(nameOf(node) ?? "")
    ),
    ...nodesIn(side, "group").map((node) => looks(speciesOf(node) ?? "")),
  ]);
});

const mentions = (one: Equation, other: Equation): boolean =>
  namesIn(one.rights[0]).has(looks(other.variable));

/** Whether an equation has another's variable in an abbreviation nearby, as in a force of infection. */
function mentionsWithin(
  one: Equation,
  other: Equation,
  { formulasOf, equations }: DocumentIndex,
): boolean {
  // In s = S/N, a new variable is defined.
  return [...namesIn(one.rights[0])].some((name) =>
    !equations.some(({ variable }) => looks(variable) === name) &&
    formulasOf.of(name).some(({ at, node, time }) =>
      !time && Math.abs(at - one.at) < GAP / 2 &&
      namesIn(node).has(looks(other.variable))
    )
  );
}

/** As `x' = f(x, y)`, which may restate a model in brief. */
const isGeneral = ({ rights }: Equation): boolean => (headOf(rights[0])?.args?.length ?? 0) > 1;

function continues(run: readonly Equation[], equation: Equation, paper: DocumentIndex): boolean {
  const last = run.at(-1)!;
  const gap = Math.floor(equation.at) - Math.floor(last.at);
  const isRepeated = run.some(({ variable }) => looks(variable) === looks(equation.variable));
  const isOtherAxis = equation.axis && last.axis && equation.axis !== last.axis;
  if (
    gap > 10 * GAP || isRepeated || isOtherAxis ||
    (gap > 0 && isGeneral(equation) && !isGeneral(last)) ||
    run.length >= (equation.isOfGroup ? LIMITS.groupVariables : LIMITS.variables)
  ) return false;
  const [isNeeded, needs] = [
    run.some((one) => mentions(one, equation)),
    run.some((one) => mentions(equation, one)),
  ];
  // Pages of figures may part a system. Then each side must need the other.
  if (gap > GAP) return run.length > 1 && equation.isDisplayed && isNeeded && needs;
  // Hosts and vectors may have a display each.
  const isCoupled = (): boolean =>
    gap < GAP / 3 && run.length > 1 && equation.isDisplayed && !/^N/.test(equation.variable) &&
    run.some((one) => mentionsWithin(equation, one, paper)) &&
    !paper.equations.some((one) =>
      Math.floor(one.at) === Math.floor(equation.at) &&
      run.some(({ variable }) => variable === one.variable)
    );
  // The sum of a system follows it, but none of its equations needs it.
  const isAkin = gap === 0 ||
    (!/^N/.test(equation.variable) &&
      [...lettersOf(equation)].filter((name) => lettersOf(last).has(name)).length > 2);
  return (needs && gap === 0 && !/^N/.test(equation.variable)) ||
    (isNeeded && (equation.isDisplayed || gap <= 2)) ||
    (needs && gap <= (equation.isDisplayed ? 2 : 0) && equation.isDisplayed === last.isDisplayed) ||
    (isAkin && gap <= 2 && equation.isDisplayed && last.isDisplayed) || isCoupled();
}

/** Runs of equations for different variables. A variable that comes again starts another system. */
export function runsOf(equations: readonly Equation[], paper: DocumentIndex): Equation[][] {
  const runs: Equation[][] = [];
  for (const equation of equations) {
    if (runs.length > 0 && continues(runs.at(-1)!, equation, paper)) runs.at(-1)!.push(equation);
    else runs.push([equation]);
  }
  return runs;
}

/** The equations of a control problem's costates. They make no model of their own. */
export function costateEquations({ equations, chains }: Statements): Equation[] {
  const hasCost = chains.some(({ sides }) =>
    sides.some((side) => nodesIn(side, "operator").some(({ sign }) => sign === "∫"))
  );
  const contexts = new Map(chains.map(({ sides, context }) => [sides[0], context]));
  return equations.filter(({ variable, rights, left }) =>
    hasCost &&
    /^(?:lambda|Lambda|psi|Psi|p|(?:var)?phi|xi|theta|eta|mu|q|z|pi)[_^]/.test(variable) &&
    (nodesIn(rights[0], "derivative").some(({ isPartial }) => isPartial) ||
      says(contexts.get(left) ?? "", "adjoint"))
  );
}
