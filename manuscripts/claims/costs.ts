// The value of a cost such as J = ∫ (I + B u²/2) dt, at controls that the paper states.
import { type Node, nodesIn, rewritten } from "../../expressions/tree/node.ts";
import { headOf, nameOf } from "../../expressions/tree/shapes.ts";
import { oncePer } from "../../numerics/memo.ts";
import type { ParsedClaim } from "../../studies/parsed_study.ts";
import { integrandOf } from "../evaluator/control.ts";
import { amountIn } from "../statements/amounts.ts";
import type { ResultCandidate } from "../statements/statement.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import { Unreadable } from "../reasons.ts";
import { isValue, lookup } from "../scopes/lookup.ts";
import { Resolver } from "../scopes/resolver.ts";
import { classNamesOf, type System } from "../models/systems.ts";

const integralsIn = oncePer(({ chains }: DocumentIndex) =>
  chains.filter(({ sides }) => sides.some(integrandOf))
);

/** The integral that a result's name was defined as. With a term outside it, it is not read. */
export function integralFor({ name, at }: ResultCandidate, paper: DocumentIndex): Node | undefined {
  return integralsIn(paper).findLast((chain) =>
    chain.at <= at && name && headOf(chain.sides[0])?.name === name
  )
    ?.sides.find((side) => side.kind !== "sum" && integrandOf(side));
}

/** The keys of a claim on that cost. Throws `Unreadable`. */
export function costKeys(
  result: ResultCandidate,
  system: System,
  paper: DocumentIndex,
): ParsedClaim {
  const integral = integralFor(result, paper)!;
  const own = [...classNamesOf(system), ...system.parameters, system.time];
  const valueOf = (name = ""): Node | undefined => {
    return own.includes(name)
      ? undefined
      : lookup(paper, name, result, system.problem).find(isValue)?.node;
  };
  const filled = (node: Node): Node =>
    rewritten(
      node,
      (one) =>
        one.kind === "name" && valueOf(one.name)
          ? { ...one, kind: "group", open: "(", items: [valueOf(one.name)!] }
          : undefined,
    );
  const [from, to] = nodesIn(integral, "operator")[0].limits;
  const until = to && amountIn(valueOf(nameOf(to)) ?? to);
  if (!until || amountIn(from) !== "0") {
    throw new Unreadable("no-interval-end");
  }
  return { of: new Resolver(system.meanings).tree(filled(integrandOf(integral)!.node)), until };
}
