import {
  bare,
  factorsOf,
  nameNode,
  type Node,
  nodesIn,
  productOf,
  rewritten,
} from "../../expressions/tree/node.ts";
import { Parsed } from "../../expressions/tree/parsed.ts";
import { nameOf } from "../../expressions/tree/shapes.ts";
import { plainText } from "../../expressions/tree/text.ts";
import { cached } from "../../numerics/memo.ts";
import { ParsedEquations, type ParsedScheme } from "../../studies/parsed_study.ts";
import { prepare } from "../../studies/prepare.ts";
import { reasonFor } from "../reasons.ts";
import { atAnyValues, type DocumentIndex } from "../scopes/document_index.ts";
import { isValue, lookup } from "../scopes/lookup.ts";
import { areNear } from "../scopes/outline.ts";
import { Resolver } from "../scopes/resolver.ts";
import type { Relation } from "../statements/statement.ts";
import { classNamesOf, type System } from "./systems.ts";

const INDEX = /^[nkijm](?:[-+]\d)?$/;
const DENOMINATORS = ["phi", "varphi", "psi"];
const MAX_STEPS = 30;

/** A side of a step with `S_{n+1}`, `S^{n+1}` and `S(n+1)` each as one name, and `φ(h)` as `φ`. */
function withIndexedNames(side: Node, system: System): Node {
  const varying = [...classNamesOf(system), system.time];
  const indexed = (head: Node, index: Node): Node | undefined => {
    const [name = "", text] = [nameOf(head), plainText(bare(index)).replaceAll(" ", "")];
    return varying.includes(name) && INDEX.test(text)
      ? nameNode(`${name}^${text}`, head)
      : undefined;
  };
  return rewritten(side, (node) => {
    if (node.kind === "name" && /[-+]\d$/.test(node.lower ?? "")) {
      return nameNode(
        node.name.replace(/([pm])(\d)$/, (_, sign, k) => (sign === "p" ? "+" : "-") + k),
        node,
      );
    }
    if (node.kind === "power") return indexed(node.base, node.exponent);
    if (node.kind !== "product") return undefined;
    const factors: Node[] = [];
    for (const factor of factorsOf(node)) {
      const last = factors.at(-1);
      const isStep = last && nameOf(last) === "Delta" && nameOf(factor) === "t";
      const joined = isStep
        ? nameNode("Deltat", last)
        : last && factor.kind === "group" && (indexed(last, factor) ??
          (DENOMINATORS.includes(nameOf(last) ?? "") &&
            /^(?:h|Deltat)$/.test(nameOf(bare(factor)) ?? "") && last));
      if (joined) factors[factors.length - 1] = joined;
      else factors.push(withIndexedNames(factor, system));
    }
    return productOf(factors);
  });
}

function schemeOf(steps: readonly Relation[], system: System, paper: DocumentIndex): ParsedScheme {
  const treeOf = (side: Node): Parsed =>
    new Resolver(system.meanings).tree(withIndexedNames(side, system));
  const denominators = DENOMINATORS.filter((name) => !system.parameters.includes(name)).flatMap((
    name,
  ) =>
    lookup(paper, name, steps[0]).find((one) =>
      !isValue(one) && areNear(one, steps[0]) &&
      nodesIn(one.node, "name").some((inner) => /^(?:h|Delta)$/.test(inner.name))
    ) ?? []
  );
  const equations = new ParsedEquations([
    ...steps.map(({ left, rights }) => ({ left: treeOf(left), right: treeOf(rights[0]) })),
    ...[...new Set(denominators)].map(({ name, node }) => ({
      left: new Parsed(nameNode(name)),
      right: treeOf(node),
    })),
  ]);
  prepare({
    model: system.model,
    parameters: atAnyValues(system.parameters),
    schemes: { printed: { equations } },
  });
  return { equations };
}

const found = new WeakMap<System, ParsedScheme | undefined>();

/** The first step that is printed in a system's problem, for all its variables, and can be read. */
export function printedScheme(system: System, paper: DocumentIndex): ParsedScheme | undefined {
  return cached(found, system, () => {
    const { to, problem, variables, equations } = system;
    const next = paper.equations.find(({ at, variable }) =>
      at > to && !variables.includes(variable)
    )?.at ?? Infinity;
    const steps = paper.steps.filter((step) =>
      step.at > to && (step.at < Math.max(next, problem.to) || areNear(step, equations[0]))
    ).slice(0, MAX_STEPS);
    for (let k = 0; k + variables.length <= steps.length; k++) {
      const own = steps.slice(k, k + variables.length);
      // With numbers put in, it is a worked step and no scheme.
      const numbers = own.flatMap(({ left, rights }) => [left, ...rights]).flatMap((side) =>
        nodesIn(side, "number")
      );
      if (numbers.some(({ value }) => !Number.isInteger(value))) continue;
      try {
        return schemeOf(own, system, paper);
      } catch (error) {
        reasonFor(error);
      }
    }
  });
}
