// A control problem: its cost, the equations of its costates, and the formula of each optimal control.
import { declaredName, looks } from "../../expressions/names.ts";
import {
  bare,
  factorsOf,
  grouped,
  type Node,
  nodesIn,
  productOf,
  type Term,
} from "../../expressions/tree/node.ts";
import { headOf, nameOf } from "../../expressions/tree/shapes.ts";
import { nameText } from "../../expressions/tree/text.ts";
import { classBehind, FormulaReader } from "../claims/formulas.ts";
import { Parsed } from "../../expressions/tree/parsed.ts";
import { Unreadable } from "../reasons.ts";
import { areNear } from "../scopes/outline.ts";
import { costateEquations } from "../models/equation_groups.ts";
import type { System } from "../models/systems.ts";
import type { Equation, SourceContext } from "../statements/statement.ts";
import { type Candidates, readingOfClaim, refuse, type Scene, systemsBefore } from "./assertion.ts";

/** What a side integrates, and by which variable. Terms outside the integral count only at the end. */
export function integrandOf(side: Node): { node: Node; clock: string } | undefined {
  const [terms, inner] = [
    side.kind === "sum" ? side.terms : [{ sign: "+", node: side } as Term],
    [] as Term[],
  ];
  let [isOpen, clock] = [false, undefined as string | undefined];
  for (const { sign, node } of terms) {
    const all = factorsOf(node).flatMap((factor) =>
      factor.kind === "call" && /^(?:min|max)$/.test(factor.name) && factor.args.length === 1
        ? factorsOf(bare(factor.args[0]))
        : factor
    );
    const at = all.findIndex((factor) => factor.kind === "operator" && factor.sign === "∫");
    const integral = all[at] as Node & { kind: "operator" } | undefined;
    if (!integral && !isOpen) continue;
    const factors = integral
      ? [
        ...all.slice(0, at).filter((one) => nodesIn(one, "name").length === 0),
        ...factorsOf(integral.body),
      ]
      : all;
    isOpen = nameOf(factors.at(-2) ?? node) !== "d";
    if (!isOpen) clock = nameOf(factors.at(-1)!);
    if (isOpen || factors.length > 2) {
      inner.push({ sign, node: productOf(isOpen ? factors : factors.slice(0, -2)) });
    }
  }
  return clock && !isOpen && inner.length > 0
    ? { node: { kind: "sum", terms: inner, from: side.from, to: side.to }, clock }
    : undefined;
}

/** The variable that each costate belongs to: by `∂H/∂S`, by its index, or by its turn. */
function ownersOf(run: readonly Equation[], { variables }: System): string[] {
  return run.map(({ variable, rights }, k) => {
    const [slope] = rights.flatMap((side) => nodesIn(side, "derivative")).filter(({ isPartial }) =>
      isPartial
    );
    const index = variable.replace(/^[^_^]*[_^]/, "");
    const statement = [slope?.by ?? "", index].map((name) =>
      variables.find((one) => looks(one) === looks(name.replace(/\^.*/, "")))
    );
    return statement.find(Boolean) ?? variables[/^\d+$/.test(index) ? Number(index) - 1 : k] ??
      refuse();
  });
}

/** The part of a control's formula that holds between its limits. */
function interiorOf(side: Node, isCostate: (name: string) => boolean): Node | undefined {
  const node = bare(side);
  const hasCostate = (one: Node): boolean =>
    nodesIn(one, "name").some(({ name }) => isCostate(name));
  const inner = node.kind === "cases"
    ? node.rows.map(([first]) => first).filter(Boolean)
    : node.kind === "call" && /^(?:min|max)$/.test(node.name)
    ? node.args
    : undefined;
  if (!inner) return hasCostate(node) ? node : undefined;
  const [only, ...others] = inner.filter(hasCostate);
  return only && others.length === 0 ? interiorOf(only, isCostate) : undefined;
}

function* readingsOf(run: readonly Equation[], scene: Scene): Candidates {
  const { paper } = scene;
  const costs = paper.chains.filter(({ at }) => at < run[0].at).flatMap((chain) =>
    chain.sides.flatMap((side) => {
      const integrand = integrandOf(side);
      return integrand ? [{ ...integrand, chain }] : [];
    })
  ).slice(-2).reverse();
  for (const cost of costs) {
    for (const system of systemsBefore(run[0], scene)) {
      yield () => {
        const costates = run.map(({ variable }) => variable);
        const owners = ownersOf(run, system);
        const own = Object.fromEntries(costates.map((name) => [name, undefined]));
        const formulas = new FormulaReader(run[0], system, paper, {
          own,
          mayBeFree: true,
          isAlongPath: true,
          clock: cost.clock,
        });
        const integrand = formulas.tree(cost.node);
        const weights = Object.keys(formulas.reading({}).claim.let ?? {});
        const controls = system.parameters.filter((name) =>
          nodesIn(cost.node, "name").some((one) => looks(one.name) === looks(name))
        );
        if (new Set(owners).size < run.length) refuse();
        const printed = new Map<string, { tree: Parsed; node: Node; statement: SourceContext }>();
        const add = (
          name: string,
          node: Node,
          statement: SourceContext,
          isNegated = false,
        ): void => {
          try {
            const tree = formulas.tree(node);
            const negated = (): Parsed =>
              new Parsed({
                ...node,
                kind: "sum",
                terms: [{ sign: "-", node: grouped(tree.node) }],
              });
            if (!printed.has(name)) {
              printed.set(name, { tree: isNegated ? negated() : tree, node, statement });
            }
          } catch (error) {
            if (!(error instanceof Unreadable)) throw error;
          }
        };
        run.forEach((equation, k) =>
          add(owners[k], equation.rights.at(-1)!, equation, equation.left.kind === "sum")
        );
        for (
          const chain of paper.chains.filter((one) =>
            areNear(one, run.at(-1)!) && one.signs[0] === "="
          )
        ) {
          const name = headOf(chain.sides[0])?.name ?? "";
          const control = declaredName(name, controls) ?? classBehind(name, controls);
          const interior = control &&
            interiorOf(chain.sides.at(-1)!, (one) => declaredName(one, costates) !== undefined);
          if (interior) add(control, interior, chain);
        }
        const entries = [...printed.values()];
        if (entries.length === 0) refuse();
        const statement: SourceContext = {
          ...run[0],
          placeOf: (node) => entries.find((one) => one.node === node)!.statement.placeOf(node),
        };
        const strangers = formulas.free.filter((name) => !weights.includes(name));
        const isDiscounted = nodesIn(cost.node, "power").some(({ base }) => nameOf(base) === "e");
        return readingOfClaim(statement, entries.map(({ node }) => node), system, paper, formulas, {
          quantity: "adjoint",
          cost: integrand,
          costates: Object.fromEntries(owners.map((owner, k) => [owner, nameText(costates[k])])),
          printed: Object.fromEntries([...printed].map(([name, { tree }]) => [name, tree])),
        }, {
          doubt: [
            cost.chain,
            ...entries.map((one) => one.statement),
          ].find(({ doubt }) => doubt)?.doubt ??
            (strangers.length > 0
              ? { code: "stray-weight", names: [nameText(strangers[0])] }
              : isDiscounted
              ? { code: "present-value" }
              : undefined),
        });
      };
    }
  }
}

export function* controlProblems(scene: Scene): Generator<Candidates> {
  const runs: Equation[][] = [];
  for (const equation of costateEquations(scene.paper)) {
    const run = runs.at(-1);
    const goesOn = run && areNear(equation, run.at(-1)!) &&
      !run.some(({ variable }) => variable === equation.variable);
    if (goesOn) run.push(equation);
    else runs.push([equation]);
  }
  for (const run of runs) yield readingsOf(run, scene);
}
