// Which differential equations make one system: those that need each other's variables.
import { looks } from "../../expressions/names.ts";
import { bare, namesOfNode, type Node, nodesIn, productOf } from "../../expressions/tree/node.ts";
import { headOf, nameOf, speciesOf } from "../../expressions/tree/shapes.ts";
import { oncePer } from "../../numerics/memo.ts";
import { LIMITS } from "../../studies/input_limits.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import { isValue, lookup } from "../scopes/lookup.ts";
import { areAdjacent, areNear } from "../scopes/outline.ts";
import type { Equation, Statements } from "../statements/statement.ts";
import { says } from "../statements/words.ts";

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

const blockOf = ({ at }: Equation): number => Math.floor(at);

/** As `x' = f(x, y)`, which may restate a model in brief. */
const isGeneral = ({ rights }: Equation): boolean => (headOf(rights[0])?.args?.length ?? 0) > 1;

/** The names behind an equation's abbreviations, such as the classes in a force of infection. */
function namesBehind(equation: Equation, paper: DocumentIndex): Set<string> {
  // In s = S/N a new variable is defined, and no abbreviation.
  const isShare = (node: Node): boolean =>
    node.kind === "quotient" && headOf(node.above) !== undefined;
  return new Set(
    [...namesIn(equation.rights[0])].flatMap((name) =>
      lookup(paper, name, equation).find((one) => !isValue(one)) ?? []
    )
      .filter((one) => !one.time && areNear(one, equation) && !isShare(bare(one.node)))
      .flatMap(({ node }) => [...namesIn(node)]),
  );
}

/** The names in each term that a right side adds, or subtracts. */
function termsOf({ rights }: Equation, sign: "+" | "-"): Set<string>[] {
  const side = bare(rights[0]);
  return (side.kind === "sum" ? side.terms : [{ sign: "+", node: side }])
    .filter((term) => term.sign === sign).map(({ node }) => new Set(namesOfNode(node).map(looks)));
}

/** Whether what one equation loses is what another gains. */
function flowsInto(from: Equation, to: Equation): boolean {
  const lost = termsOf(from, "-");
  return termsOf(to, "+").some((gain) =>
    gain.has(looks(from.variable)) && gain.size > 1 &&
    lost.some((loss) => [...gain].every((name) => loss.has(name)))
  );
}

const needs = (one: Equation, other: Equation): boolean =>
  namesIn(one.rights[0]).has(looks(other.variable)) ||
  (areAdjacent(one, other) && one.variable !== other.variable &&
    namesIn(one.left).has(looks(other.variable)));

/** Whether the paper gives a name a value, or defines it as a total, so that it needs no equation. */
function isDefined(name: string, { valuesOf, formulasOf, equations }: DocumentIndex): boolean {
  const isClass = (one: string): boolean =>
    equations.some(({ variable }) => looks(variable) === one);
  return valuesOf.of(name).some(({ time }) => !time) ||
    formulasOf.of(name).some(({ node, time }) =>
      !time && bare(node).kind === "sum" && [...namesIn(node)].filter(isClass).length > 1
    );
}

/** Whether an equation's display has a variable that comes again, so that it was a step towards a model. */
const isRewritten = (
  equation: Equation,
  after: readonly Equation[],
  paper: DocumentIndex,
): boolean =>
  paper.equations.some((one) =>
    blockOf(one) === blockOf(equation) &&
    after.some((other) => other !== one && other.variable === one.variable)
  );

/** Whether what an equation needs stands just before it, and nearer than in the next system. */
const hasNearerSource = (
  equation: Equation,
  next: Equation,
  before: readonly Equation[],
): boolean =>
  before.some((one) =>
    one.variable === next.variable && equation.at - one.at < next.at - equation.at &&
    areAdjacent(one, equation)
  );

/** In paragraphs: how far a class that only gains may stand from the rest of its system. */
const MAX_APART = 6;

/** What ties two equations together, the strongest first. */
const TIES = ["display", "need", "flow"] as const;

/** Why two equations are of one system, if they are. `between` are those that stand between them. */
function tieOf(
  earlier: Equation,
  later: Equation,
  between: readonly Equation[],
  paper: DocumentIndex,
): typeof TIES[number] | false {
  const inOneBlock = blockOf(earlier) === blockOf(later);
  const areDisplayed = earlier.isDisplayed && later.isDisplayed;
  if (earlier.axis && later.axis && earlier.axis !== later.axis) return false;
  if (inOneBlock && areDisplayed) return "display";
  if (!inOneBlock && isGeneral(later) && !isGeneral(earlier)) return false;
  const isInRow = [...between, later].every((one, k) =>
    areAdjacent(between[k - 1] ?? earlier, one)
  );
  const isNear = isInRow || (areDisplayed && areNear(earlier, later));
  const [isNeeded, isFed] = [needs(earlier, later), needs(later, earlier)];
  // A system that is printed whole needs no equation from before it.
  const display = paper.equations.filter((one) => blockOf(one) === blockOf(later));
  const isWhole = display.length > 1 && earlier.paragraph !== later.paragraph &&
    (isDefined(earlier.variable, paper) || !display.some((one) => needs(one, earlier)));
  if (
    isWhole && (isNeeded || isFed) &&
    !paper.equations.some((one) => one !== earlier && blockOf(one) === blockOf(earlier))
  ) return false;
  if (isNeeded && isFed && areDisplayed) return "need";
  const isClosed = display.length > 1 && !display.some((one) => needs(one, earlier));
  if (isClosed && isRewritten(earlier, between, paper)) return false;
  if (isNeeded && isDefined(later.variable, paper)) {
    return isInRow && (areDisplayed || areAdjacent(earlier, later)) && "flow";
  }
  if (isNeeded) return (isNear || (isFed && areNear(earlier, later))) && "need";
  if (isFed && flowsInto(earlier, later)) {
    // Each class may have a short section of its own.
    const isNext = areDisplayed &&
      later.paragraph.index - (between.at(-1) ?? earlier).paragraph.index <= MAX_APART &&
      between.length < MAX_APART;
    return (isNear || isNext) && "flow";
  }
  if (isFed) {
    const isAlike = later.isDisplayed === earlier.isDisplayed && !isDefined(later.variable, paper);
    return isInRow && (inOneBlock || isAlike) && "flow";
  }
  // Hosts and vectors may have a display each, and meet only in their forces of infection.
  return areDisplayed && isNear && namesBehind(later, paper).has(looks(earlier.variable)) &&
    (isInRow || namesBehind(earlier, paper).has(looks(later.variable))) && "flow";
}

/** How many equations back a link is looked for. */
const MAX_BETWEEN = 40;

/** The equations of each system, in the paper's order. The strongest and nearest ties come first, and no variable comes twice. */
export function equationGroups(equations: readonly Equation[], paper: DocumentIndex): Equation[][] {
  const links: { pair: [Equation, Equation]; rank: number }[] = [];
  equations.forEach((later, j) => {
    const passed = new Set([looks(later.variable)]);
    for (let i = j - 1; i >= Math.max(0, j - MAX_BETWEEN); i--) {
      const earlier = equations[i];
      if (looks(earlier.variable) === looks(later.variable)) break;
      if (passed.has(looks(earlier.variable))) continue;
      passed.add(looks(earlier.variable));
      const tie = tieOf(earlier, later, equations.slice(i + 1, j), paper);
      if (!tie) continue;
      const before = equations.slice(Math.max(0, i - MAX_BETWEEN), i);
      const isWeak = tie === "need" && hasNearerSource(earlier, later, before);
      const strength = isWeak ? TIES.length : TIES.indexOf(tie);
      links.push({
        pair: [earlier, later],
        rank: strength - 1 / (2 + blockOf(later) - blockOf(earlier)),
      });
    }
  });
  const groupOf = new Map(equations.map((one) => [one, [one]]));
  for (const { pair } of links.sort((a, b) => a.rank - b.rank)) {
    const [one, other] = pair.map((equation) => groupOf.get(equation)!);
    const most = pair[1].isOfGroup ? LIMITS.groupVariables : LIMITS.variables;
    const variables = new Set(other.map(({ variable }) => looks(variable)));
    if (
      one.length + other.length > most || one.some(({ variable }) => variables.has(looks(variable)))
    ) continue;
    one.push(...other);
    for (const equation of other) groupOf.set(equation, one);
  }
  return [...new Set(groupOf.values())].map((group) => group.sort((a, b) => a.at - b.at));
}

/** A paper that changes its model may print only the equations that change. The others are the last that it printed. */
export function withEarlierEquations(
  own: readonly Equation[],
  earlier: readonly (readonly Equation[])[],
  paper: DocumentIndex,
): readonly Equation[] {
  const isIn = (group: readonly Equation[], { variable }: Equation): boolean =>
    group.some((one) => one.variable === variable);
  const source = earlier.findLast((group) =>
    group.length > 1 && own.some((one) => isIn(group, one))
  );
  // Fewer equations, and no other variable, are rather a part that is studied by itself.
  const isChanged = source && own.length > 1 && own.some((one) => !isIn(source, one)) &&
    own.every(({ isDisplayed }) => isDisplayed);
  if (!isChanged) return own;
  const all = [...own];
  for (const one of all) {
    const isOpen = ({ variable }: Equation): boolean =>
      lookup(paper, variable, one).every((meaning) => meaning.time || !areNear(meaning, one));
    all.push(...source.filter((other) => !isIn(all, other) && needs(one, other) && isOpen(other)));
  }
  // What is taken over stands where it is used, and is no proof that the paper meant it.
  const { at, paragraph } = own[0];
  return [
    ...all.slice(own.length).map((one): Equation => ({
      ...one,
      at,
      paragraph,
      doubt: one.doubt ?? { code: "same-model" },
    })),
    ...own,
  ];
}

/** The equations of a control problem's costates. They make no model of their own. */
export function costateEquations({ equations, chains }: Statements): Equation[] {
  const hasCost = chains.some(({ sides }) =>
    sides.some((side) => nodesIn(side, "operator").some(({ sign }) => sign === "∫"))
  );
  const contexts = new Map(chains.map(({ sides, context }) => [sides[0], context]));
  return equations.filter(({ variable, rights, left }) =>
    hasCost &&
    /^(?:(?:lambda|Lambda|psi|Psi|p|(?:var)?phi|xi|theta|eta|mu|q|z|pi)[_^]|lambda$)/.test(
      variable,
    ) &&
    (nodesIn(rights[0], "derivative").some(({ isPartial }) => isPartial) ||
      says(contexts.get(left) ?? "", "adjoint"))
  );
}
