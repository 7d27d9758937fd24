// The value of a cost such as J = ∫ (I + B u²/2) dt, at controls that the paper states.
import { type Node, nodesIn, rewritten } from "../../expressions/tree/node.ts";
import { headOf, nameOf } from "../../expressions/tree/shapes.ts";
import { oncePer } from "../../numerics/memo.ts";
import type { Claim } from "../../studies/study.ts";
import { integrandOf } from "../derivations/control.ts";
import { amountIn } from "../statements/amounts.ts";
import type { ResultCandidate } from "../statements/statement.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import { Resolver, Unreadable } from "../scopes/resolver.ts";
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
export function costKeys(result: ResultCandidate, system: System, paper: DocumentIndex): Claim {
  const integral = integralFor(result, paper)!;
  const own = [...classNamesOf(system), ...system.parameters, system.time];
  const valueOf = (name = ""): Node | undefined => {
    const all = paper.valuesOf.of(name);
    return own.includes(name)
      ? undefined
      : (all.findLast(({ at }) => at < result.at) ?? all[0])?.node;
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
    throw new Unreadable("The end of the cost's interval has no value. State it.");
  }
  return { of: new Resolver(system.meanings).text(filled(integrandOf(integral)!.node)), until };
}
