// Where a paper says that a bound holds: its region, and what it asks of the parameters.
import { looks } from "../../expressions/names.ts";
import { type Node, nodesIn } from "../../expressions/tree/node.ts";
import { nameOf, numberOf } from "../../expressions/tree/shapes.ts";
import { plainText } from "../../expressions/tree/text.ts";
import type { FormulaReader } from "../claims/formulas.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import type { Parsed } from "../../expressions/tree/parsed.ts";
import { Unreadable } from "../reasons.ts";
import { areNear } from "../scopes/outline.ts";
import { related } from "./assertion.ts";
import { classNamesOf, type System } from "../models/systems.ts";
import type { Chain } from "../statements/statement.ts";

const MAX_CONDITIONS = 12;

export function conditionsFor(
  chain: Chain,
  system: System,
  { chains }: DocumentIndex,
  formulas: FormulaReader,
): { region: Parsed[]; others: Parsed[] } {
  const classes = new Set(
    [...classNamesOf(system), "N"].map(looks),
  );
  const varies = (side: Node): boolean =>
    nodesIn(side, "name").some(({ name }) => classes.has(looks(name)) || /^N_.$/.test(name));
  const isPlain = (side: Node): boolean =>
    nodesIn(side, "derivative").length + nodesIn(side, "operator").length === 0 &&
    !/exp|e\^|\(0\)/.test(plainText(side));
  const [region, others] = [new Map<string, Parsed>(), new Map<string, Parsed>()];
  // What its own sentence asks overrules what was said before.
  const near = chains.filter((one) =>
    one !== chain && one.at >= system.problem.from &&
    (one.at < chain.at || one.paragraph === chain.paragraph)
  )
    .sort((a, b) => Math.abs(a.at - chain.at) - Math.abs(b.at - chain.at));
  for (const other of near) {
    const { sides, signs } = other;
    signs.forEach((sign, k) => {
      const pair = [sides[k], sides[k + 1]];
      const isRegion = pair.filter(varies).length === 1;
      const [found, key] = [isRegion ? region : others, String(pair.map(plainText).sort())];
      if (
        !"<>≤≥".includes(sign) || !sides.every(isPlain) || pair.some((side) =>
          numberOf(side)?.value === 0
        ) || found.has(key)
      ) return;
      if (
        found.size >= MAX_CONDITIONS / 2 ||
        (!isRegion && (pair.some(varies) || !areNear(other, chain)))
      ) return;
      try {
        const [left, right] = pair.map((side) => formulas.tree(side));
        const isOfTime = [left, right].some(({ node }) => nameOf(node) === system.time);
        if (!isOfTime) found.set(key, related(left, sign, right));
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
      }
    });
  }
  return { region: [...region.values()], others: [...others.values()] };
}
