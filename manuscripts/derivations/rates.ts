// Derivatives along the model: of a total or a Lyapunov function, and a system in shares or with its values.
import { declaredName } from "../../expressions/names.ts";
import {
  bare,
  factorsOf,
  nameNode,
  namesOfNode,
  type Node,
  nodesIn,
  productOf,
} from "../../expressions/tree/node.ts";
import { headOf, nameOf, numberOf } from "../../expressions/tree/shapes.ts";
import { Parsed } from "../../expressions/tree/parsed.ts";
import { areNear } from "../scopes/outline.ts";
import { nameText, plainText } from "../../expressions/tree/text.ts";
import type { ParsedClaim } from "../../studies/parsed_study.ts";
import { FormulaReader } from "../claims/formulas.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import type { Reading } from "../claims/readings.ts";
import { isSettled, scenariosOf } from "../models/scenarios.ts";
import type { System } from "../models/systems.ts";
import type { Chain } from "../statements/statement.ts";
import { says } from "../statements/words.ts";
import { conditionsFor } from "./conditions.ts";
import {
  equilibriaFor,
  refuse,
  related,
  type Scene,
  type Step,
  stepReading,
  systemsBefore,
} from "./step.ts";

const ratesIn = (side: Node): (Node & { kind: "derivative" })[] =>
  nodesIn(side, "derivative").filter(({ isPartial }) => !isPartial);

/** The derivative that a side is, with or without its `(t)`. */
function loneRate(side: Node): (Node & { kind: "derivative" }) | undefined {
  const [first, call, ...rest] = factorsOf(side);
  return first.kind === "derivative" && first.order === 1 && rest.length === 0 &&
      (!call || (call.kind === "group" && call.items.every(nameOf)))
    ? first
    : undefined;
}

/** A new variable or time, where the paper gives the old one by it, as in `S = N s` or `t = τ/γ`. */
function solvedFor(
  name: string,
  olds: readonly string[],
  chain: Chain,
  { formulasOf }: DocumentIndex,
): Node | undefined {
  for (const old of olds) {
    for (const { node } of formulasOf.of(old).filter((one) => areNear(one, chain))) {
      const { from, to } = node;
      const whole = bare(node);
      const factors = factorsOf(whole.kind === "quotient" ? whole.above : whole);
      const rest = factors.filter((factor) => nameOf(factor) !== name);
      if (rest.length !== factors.length - 1) continue;
      const above = productOf([
        { kind: "name", name: old, from, to },
        ...whole.kind === "quotient"
          ? [{ kind: "group" as const, open: "(", items: [whole.below], from, to }]
          : [],
      ]);
      return rest.length === 0
        ? above
        : { kind: "quotient", above, below: productOf(rest), from, to };
    }
  }
}

/** What a change of variables calls the model's classes and its time. */
function changeOfVariables(
  chain: Chain,
  system: System,
  paper: DocumentIndex,
): Record<string, Parsed> {
  const probe = new FormulaReader(chain, system, paper);
  const names = new Set(
    chain.sides.flatMap((side) => [
      ...namesOfNode(side),
      ...ratesIn(side).flatMap(({ by }) => by ?? []),
    ]),
  );
  return Object.fromEntries([...names].flatMap((name) => {
    const isKnown = [...system.variables, ...system.parameters, system.time].includes(name) ||
      probe.definitionOf(name);
    const solved = isKnown
      ? undefined
      : solvedFor(name, [...system.variables, system.time], chain, paper);
    return solved ? [[name, probe.tree(solved)]] : [];
  }));
}

/** The sides that are claimed of the first, each with the bound that it is by then. */
function linksOf({ sides, signs }: Chain): { side: Node; bound?: "≤" | "≥"; previous?: Node }[] {
  const links: ReturnType<typeof linksOf> = [];
  let bound: "≤" | "≥" | undefined;
  for (const [k, sign] of signs.entries()) {
    const own = "<≤".includes(sign) ? "≤" : ">≥".includes(sign) ? "≥" : undefined;
    if ((!own && sign !== "=") || (own && bound && own !== bound)) break;
    links.push({ side: sides[k + 1], bound: own, previous: bound && !own ? sides[k] : undefined });
    bound ??= own;
  }
  return links;
}

function* readingsOf(chain: Chain, link: ReturnType<typeof linksOf>[number], scene: Scene): Step {
  const { paper } = scene;
  const [left, { side, bound, previous }] = [chain.sides[0], link];
  const rate = loneRate(left);
  const subject = rate && (headOf(bare(rate.of))?.name ?? "");
  const hasValues = paper.chains.filter(({ at }) => Math.floor(at) === Math.floor(chain.at))
    .flatMap(({ sides }) => sides)
    .some((one) => nodesIn(one, "number").some(({ value }) => !Number.isInteger(2 * value)));
  for (const system of systemsBefore(chain, scene)) {
    const isVariable = declaredName(subject ?? "", system.variables) !== undefined;
    const isRepeat = system.equations.some(({ rights }) =>
      plainText(rights[0]) === plainText(side)
    );
    if ((isVariable && isRepeat) || (system.variables.length < 2 && !hasValues)) continue;
    const isZero = numberOf(side)?.value === 0 &&
      (bound !== undefined || chain.sides.slice(1).every((one) => ratesIn(one).length === 0));
    const reading = (
      at: ParsedClaim["at"],
      scenario?: Reading["scenario"],
      reach: "anywhere" | "named" | "narrow" = "named",
      total?: string,
    ): Reading => {
      const own = { ...changeOfVariables(chain, system, paper), ...total && { [subject!]: total } };
      const formulas = new FormulaReader(chain, system, paper, {
        own,
        mayBeFree: !isVariable && chain.isDisplayed,
      });
      const by = rate?.by && rate.by !== system.time ? nameText(rate.by) : undefined;
      if (by) formulas.tree({ ...rate!, kind: "name", name: rate!.by! });
      const of = formulas.tree(previous ?? rate?.of ?? left);
      const printed = new Parsed(formulas.tree(side).node, undefined, bound);
      const { free } = formulas;
      const isMarked = [...formulas.names].some((name) => name.includes("^*"));
      const isFree = (name: string): boolean => free.includes(name);
      if (
        ratesIn(left).some((one) => isFree(headOf(bare(one.of))?.name ?? "")) ||
        isFree(rate?.by ?? "")
      ) refuse();
      if (system.parameters.includes(subject ?? "") && !total) refuse();
      const { region, others } = bound && reach !== "anywhere"
        ? conditionsFor(chain, system, paper, formulas)
        : { region: [], others: [] };
      const healthy = system.susceptible.map((name) =>
        related(new Parsed(nameNode(name)), "≤", new Parsed(nameNode(`${name}^0`)))
      );
      const given = [...region, ...others, ...reach === "narrow" ? healthy : []];
      if (at !== equilibriaFor(chain, system)[0] && !isMarked) refuse();
      const claim: ParsedClaim = {
        quantity: rate && !previous ? "derivative" : "identity",
        of,
        by: previous ? undefined : by,
        at: isMarked ? at : undefined,
        given: given.length > 0 ? given : undefined,
        printed,
      };
      const isRestated = isVariable && hasValues && scenario !== undefined;
      return stepReading(chain, [side], system, paper, formulas, claim, {
        scenario,
        isTentative: isZero || system.doubt !== undefined || free.length > 0 ||
          // A lone equation comes again as another problem.
          (isVariable && (!isRestated || system.variables.length === 1)) || !rate ||
          previous !== undefined ||
          (bound !== undefined && region.length === 0),
        doubt: isRestated && (!isSettled(system, paper) || says(chain.sentence, "change"))
          ? { code: "same-values" }
          : isVariable && (!isRestated || system.variables.length === 1)
          ? { code: "same-model" }
          : undefined,
      });
    };
    const members = system.variables.filter((name) =>
      !subject?.includes("_") || name.includes(subject.slice(1))
    );
    const total = /^N/.test(subject ?? "") && system.parameters.includes(subject!)
      ? members.map(nameText).join(" + ")
      : undefined;
    const scenarios = isVariable && hasValues
      ? scenariosOf(system, chain, paper).filter(({ parameters }) =>
        parameters.size === system.parameters.length
      )
      : [undefined];
    if (bound) {
      yield () => ({
        ...reading(equilibriaFor(chain, system)[0], undefined, "anywhere", total),
        isTentative: true,
      });
    }
    for (const scenario of scenarios) {
      for (const at of equilibriaFor(chain, system)) {
        yield () => reading(at, scenario, "named", total);
      }
    }
    if (bound && system.model.infections) {
      yield () => ({
        ...reading(equilibriaFor(chain, system)[0], undefined, "narrow", total),
        isTentative: true,
      });
    }
  }
}

export function* rateSteps(scene: Scene): Generator<Step> {
  for (const chain of scene.paper.chains) {
    if (ratesIn(chain.sides[0]).length === 0 || chain.isCut) continue;
    for (const link of linksOf(chain)) {
      if (!scene.taken.has(link.side)) yield readingsOf(chain, link, scene);
    }
  }
}
