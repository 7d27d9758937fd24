// A block as sentences of words and formulas, each formula parsed once.
import type { Habits } from "../../expressions/tree/lexer.ts";
import { isFormula, type Node, nodesIn } from "../../expressions/tree/node.ts";
import { readItems } from "../../expressions/tree/parser.ts";
import { plainText } from "../../expressions/tree/text.ts";
import { folded } from "../../studies/printed/vocabulary.ts";
import type { Block } from "../blocks.ts";
import type { Assumption } from "../reasons.ts";
import type { Paragraph } from "../scopes/outline.ts";
import type { SentenceText, SourceContext } from "./statement.ts";

/** What a block is among: the words before it, and the paragraph that it belongs to. */
export interface Setting {
  readonly index: number;
  readonly paragraph: Paragraph;
  /** The folded sentence that leads into a display. */
  readonly lead: string;
  readonly habits: Habits;
}

export interface Sentence extends SentenceText {
  /** Whether it is a display, or a line with no words. */
  readonly isDisplayed: boolean;
  readonly numbers: readonly string[];
}

const ABBREVIATION = /(?:\b(?:figs?|eqs?|al|e\.g|i\.e|tab|vs|ref|sec|no|approx|cf|resp))$/;
const REACH = 600;

export const doubtOf = ({ doubt }: Block): Assumption | undefined =>
  doubt ? { code: "uncertain-text", detail: doubt } : undefined;

export function sentencesOf(block: Block, { index, paragraph, lead, habits }: Setting): Sentence[] {
  const { text } = block;
  const [isDisplay, own] = [block.kind === "formula", folded(text)];
  // Where a line of prose ends means nothing, unless a relation stands on a line of its own.
  const items = readItems(text, isDisplay, habits).filter((item, k, all) =>
    isDisplay || text[item.from] !== "\n" ||
    all[k - 1]?.kind === "chain" && all[k + 1]?.kind !== "word" ||
    [all[k + 1], all[k - 1], all[k - 2]].some((one) =>
      one?.kind === "chain" && nodesIn(one.sides[0], "derivative").length > 0
    ) ||
    (all[k + 1]?.kind === "chain" && all[k - 1]?.kind !== "word" &&
      text[all[k + 1].from - 1] !== "$")
  );
  const groups: Node[][] = [[]];
  items.forEach((item, k) => {
    groups[groups.length - 1].push(item);
    if (isDisplay || item.kind !== "mark" || item.text !== ".") return;
    const next = items[k + 1];
    const ends = next && next.from > item.to && !/^[\p{Ll}\d]/u.test(text[next.from]) ||
      text[next?.from - 1] === "$";
    if (ends && !ABBREVIATION.test(own.slice(Math.max(0, item.from - 8), item.from))) {
      groups.push([]);
    }
  });
  const numbers = [
    ...block.kind === "formula" && block.numbers || [],
    ...items.filter(({ kind }) => kind === "label").map((label) =>
      plainText(label).replace(/[a-z]$/, "")
    ),
  ];
  const placeOf: SourceContext["placeOf"] = ({ from, to }) => block.placeAt(from, to - from);
  return groups.filter(({ length }) => length > 0).map((group) => {
    const [from, to] = [group[0].from, group.at(-1)!.to];
    const said: Sentence["said"] = (...nodes) => {
      const [start, end] = [nodes[0].from, nodes.at(-1)!.to];
      const first = Math.max(from, start - REACH);
      const words = isDisplay
        ? `${lead} ${
          group.map((item) => item.kind === "word" ? folded(item.text) : "").join(" ").trim()
        }`
        : own.slice(first, Math.min(to, start + REACH));
      return {
        ...block.placeAt(start, end - start),
        at: index + start / (text.length + 1),
        paragraph,
        sentence: words,
        within: isDisplay ? lead.length : start - first,
        text: nodes.map(plainText).join(nodes.length === 2 && isFormula(nodes[0]) ? " = " : " "),
        doubt: doubtOf(block),
        nodes,
        placeOf,
      };
    };
    return {
      items: group,
      formulas: group.filter(isFormula),
      folded: own,
      source: text,
      from,
      to,
      isDisplayed: isDisplay,
      numbers,
      said,
    };
  });
}
