// What a sentence says to be equal, by signs or in words.
import {
  bare,
  factorsOf,
  isFormula,
  leading,
  type Node,
  type NodeOf,
  nodesIn,
  productOf,
} from "../../expressions/tree/node.ts";
import { headOf, nameOf, numberOf, tupleOf } from "../../expressions/tree/shapes.ts";
import { plainText } from "../../expressions/tree/text.ts";
import { folded } from "../../studies/printed/vocabulary.ts";
import { amountIn, complexIn, endOfNumbers, numberIn } from "./amounts.ts";
import { mayBeValue } from "./printed_values.ts";
import type { Sentence } from "./sentences.ts";
import type { Relation } from "./statement.ts";
import { consistsOf, says } from "./words.ts";

const isMark = (node: Node | undefined, marks: string): boolean =>
  node?.kind === "mark" && marks.includes(node.text);

/** A side such as `990 I(0)` as the end of one relation and the start of the next. */
function cutBeforeName(side: Node): { value: Node; name: Node; isSure: boolean } | undefined {
  const factors = factorsOf(side);
  const at = factors.findLastIndex(({ isTight }) => isTight === false);
  if (at < 1) return undefined;
  // The Portuguese and Spanish "and" are single letters.
  const hasAnd = at > 1 && consistsOf(nameOf(factors[at - 1]) ?? "", "and");
  const value = productOf(factors.slice(0, at - Number(hasAnd)));
  const name = productOf(factors.slice(at));
  const head = headOf(name);
  const isStart = head?.args?.length === 1 && numberOf(head.args[0]) !== undefined;
  return head && mayBeValue(value) ? { value, name, isSure: hasAnd || isStart } : undefined;
}

/**
 * Relations with nothing between them, as in `S(0) = 990 I(0) = 10`, each by itself. `a = 2 b = 6` may
 * be one chain, so it takes initial values, an "and" or three names to part them.
 */
function parted(sides: readonly Node[]): Node[][] | undefined {
  const cuts = sides.slice(1, -1).map(cutBeforeName).filter((cut) => cut !== undefined);
  const isRunTogether = cuts.length === sides.length - 2 && headOf(sides[0]) &&
    (cuts.length > 1 || cuts[0]?.isSure) && mayBeValue(sides.at(-1)!);
  if (!isRunTogether) return undefined;
  // `I(0) = 0.01 N(0) = 10` gives a share of the total.
  const share = cuts.length === 1 && headOf(cuts[0].name)?.name === "N" && numberOf(cuts[0].value);
  if (share && share.value < 1 && share.value > 0) return undefined;
  const values = [...cuts.map(({ value }) => value), sides.at(-1)!];
  return [sides[0], ...cuts.map(({ name }) => name)].map((name, k) => [name, values[k]]);
}

/** The runs of a chain that are joined by = or ≈, with how many right sides stand before the first ≈. */
function equalitiesIn(chain: Node): { sides: Node[]; exact: number }[] {
  if (chain.kind !== "chain") return [];
  const runs = [{ sides: [chain.sides[0]], exact: Infinity }];
  chain.signs.forEach((sign, k) => {
    const run = runs.at(-1)!;
    if (sign === "≈") run.exact = Math.min(run.exact, run.sides.length - 1);
    if (sign === "=" || sign === "≈") run.sides.push(chain.sides[k + 1]);
    else runs.push({ sides: [chain.sides[k + 1]], exact: Infinity });
  });
  return runs.filter(({ sides }) => sides.length > 1).flatMap((run) =>
    parted(run.sides)?.map((sides) => ({ sides, exact: Infinity })) ?? run
  );
}

/** The formulas from an item on that commas and "and" make a list of, each with its index. */
export function listFrom(
  items: readonly Node[],
  start: number,
  step: 1 | -1,
  fits: (node: Node) => unknown,
): number[] {
  const found: number[] = [];
  for (let k = start; items[k] && isFormula(items[k]) && fits(items[k]) && found.length < 100;) {
    found.push(k);
    const before = k;
    const joins = (node?: Node): boolean =>
      isMark(node, ",;") || (node?.kind === "word" && consistsOf(folded(node.text), "and"));
    do k += step; while (joins(items[k]));
    if (k === before + step) break;
  }
  return step < 0 ? found.reverse() : found;
}

/** Sides that are said to be equal, before they are given their context. */
interface Equality {
  readonly sides: readonly Node[];
  readonly exact?: number;
  readonly more?: readonly Node[];
  /** Where its text ends, if that is after its last side. */
  readonly end?: number;
}

const isValue = (node: Node): unknown => amountIn(node) ?? complexIn(node);
const isNamed = (node: Node): unknown =>
  headOf(node) ?? (node.kind === "quotient" && headOf(node.below));

/** The indices of the values that follow a chain, as in `h = 0.1, 0.2 and 0.5`. */
function valuesAfter(items: readonly Node[], k: number, chain: NodeOf<"chain">): number[] {
  const last = chain.sides.at(-1)!;
  const listed = isValue(last) ? listFrom(items.with(k, last), k, 1, isValue).slice(1) : [];
  // A number that counts something, as in "and 3 others", is not of the list.
  return listed.filter((j) => {
    const word = items[j + 1]?.kind === "word" ? folded(plainText(items[j + 1])) : "";
    return word === "" || word.startsWith("respe") ||
      consistsOf(word, "set", "small", "filler", "is", "per", "time");
  });
}

/** The equalities of the chain at `k`. In `a, b = 1, 2` each name takes one of the values. */
function equalitiesOfChain(
  items: readonly Node[],
  k: number,
  chain: NodeOf<"chain">,
  more: readonly Node[],
): Equality[] {
  const [first, last] = [chain.sides[0], chain.sides.at(-1)!];
  // In "Λ_i, i = 1, 2" the values are those of the index.
  const [index, before] = [nameOf(first) ?? "", items[k - 2]];
  const isIndex = /^[i-m]$/.test(index) && before?.kind === "name" && before.name.endsWith(index);
  const names = more.length > 0 && chain.signs.length === 1 && !isIndex
    ? listFrom(items.with(k, first), k, -1, isNamed).map((j) => j === k ? first : items[j])
    : [];
  if (names.length === more.length + 1) {
    return [last, ...more].map((value, n) => ({ sides: [names[n], value] }));
  }
  return equalitiesIn(chain).map((run) => ({
    ...run,
    more: run.sides.at(-1) === last ? more : [],
  }));
}

/** "rate = 0.3": a word before a sign is a name. */
function equalityOfWord(word: Node, right: Node): Equality {
  const left: Node = { ...word, kind: "name", name: plainText(word) };
  return { sides: [left, ...equalitiesIn(right)[0]?.sides ?? [leading(right)]] };
}

/** `E_1(27.5, 13.2)` names a point without a sign. */
function equalitiesOfPoint(factors: readonly Node[]): Equality[] {
  const name = productOf(factors.slice(0, -1));
  return /[_^]/.test(nameOf(name) ?? "") ? [{ sides: [name, factors.at(-1)!] }] : [];
}

/** Alone, these words do not say that a name has a value. */
const WEAK_LINKS = new Set("at by to a the has have de e en em dengan".split(" "));

/** Whether some words give the name before them the value after them. */
function linksToValue(words: string, name: Node, { folded: text, from }: Sentence): boolean {
  // "R0 falls to 0.8".
  const isMoved = nameOf(name)?.startsWith("R") && says(words, "change") &&
    /(?:to|menjadi|para|hasta|a)$/.test(words);
  return isMoved || (consistsOf(words, "is", "about", "set") && !WEAK_LINKS.has(words)) ||
    (words === "to" && says(text.slice(from, name.from), "set", "change"));
}

/** "β is set to 0.3", or "β and γ are 0.3 and 0.1", for the name at `k`. */
function equalitiesInWords(sentence: Sentence, k: number): Equality[] {
  const { items, folded: text } = sentence;
  const start = k + 1 + Number(isMark(items[k + 1], ",:"));
  let end = start;
  while (items[end]?.kind === "word" && end < start + 7) end++;
  const words = end > start ? text.slice(items[start].from, items[end - 1].to) : "";
  if (!linksToValue(words, items[k], sentence)) return [];
  const first = end + Number(isMark(items[end], ":"));
  const fits = (node: Node): unknown =>
    isValue(leading(node)) ?? tupleOf(node) ?? (node === items[first] && mayBeValue(node));
  const values = listFrom(items, first, 1, fits).map((j) => items[j]);
  const isRange = values.length > 0 &&
    /^\s*\$?\s*(?:to|a|hingga|sampai)\s+\$?\d/.test(text.slice(values[0].to));
  if (values.length === 0 || isRange) return [];
  const names = listFrom(items, k, -1, isNamed).map((j) => items[j]);
  if (names.length > 1) {
    return names.length === values.length
      ? names.map((name, n) => ({ sides: [name, leading(values[n])], end: values.at(-1)!.to }))
      : [];
  }
  const name = items[k].kind === "group" ? items[k].items[0] : items[k];
  return [{ sides: [name, leading(values[0])], more: values.slice(1).filter(numberIn) }];
}

/** "β (contact rate) = 0.3", "β: contact rate = 0.3" or "β: 0.3", for the name at `k`. */
function equalitiesAfterDescription(items: readonly Node[], k: number): Equality[] {
  const own = items.slice(k + 1, k + 16);
  const end = own.findIndex(isFormula);
  const [between, value] = [own.slice(0, end), own[end]];
  const count = (mark: string): number => between.filter((one) => isMark(one, mark)).length;
  const isDescribed = end > 0 && isMark(between[0], "(:=)") && isMark(between.at(-1), ":=≈") &&
    count("(") <= count(")") && !between.some((one) => isMark(one, ".;\\\\"));
  // A number with words after it starts a description, unless they are its unit.
  const next = own[end + 1];
  const isWhole = isMark(between.at(-1), "=≈") || next?.kind !== "word" ||
    consistsOf(folded(next.text), "time", "per", "measure", "and");
  const isOne = listFrom(own, end, 1, isValue).length < 2;
  return isDescribed && isWhole && isOne && mayBeValue(leading(value))
    ? [{ sides: [bare(items[k]), leading(value)] }]
    : [];
}

/** The items with the relations that stand in brackets, as in "70% (q = 0.7)", set free. */
function withBracketsOpened(items: readonly Node[]): Node[] {
  const statesValue = (node: Node): boolean =>
    node.kind === "chain" && "=≈".includes(node.signs[0]) && headOf(node.sides[0]) !== undefined &&
    nodesIn(node.sides.at(-1)!, "number").length > 0;
  return items.flatMap((item) => {
    const last = factorsOf(item.kind === "chain" ? item.sides.at(-1)! : item).at(-1)!;
    const isOpened = last.kind === "group" && !last.isTight && last.items.every(statesValue);
    return isOpened ? [item, ...last.items] : item;
  });
}

const isBreak = (node?: Node): boolean => !node || node.kind === "label" || isMark(node, "\\\\");

/** Whether the item at `k` has a line to itself. */
function standsAlone(items: readonly Node[], k: number): boolean {
  const before = items.slice(Math.max(0, k - 3), k);
  const opening = before.findLastIndex((item) => isBreak(item));
  const next = items[k + 1];
  return (k <= 3 || opening >= 0) &&
    before.slice(opening + 1).every((item) => item.kind !== "word") &&
    (isBreak(next) || (next.kind === "mark" && isBreak(items[k + 2])) || next.kind === "chain");
}

export function relationsIn(sentence: Sentence): Relation[] {
  const items = withBracketsOpened(sentence.items);
  const { folded: text, numbers } = sentence;
  const relations: Relation[] = [];
  const add = (k: number, equalities: readonly Equality[]): void => {
    for (const { sides, exact = Infinity, more = [], end = sides.at(-1)!.to } of equalities) {
      // A unit that is set as mathematics is a part of the last side.
      const last = sides.at(-1)!;
      const unitAt = end === last.to ? endOfNumbers(last) : end;
      relations.push({
        ...sentence.said(...sides),
        text: sides.map(plainText).join(" = "),
        left: sides[0],
        rights: sides.slice(1),
        exact,
        more,
        after: text.slice(unitAt, unitAt + 40),
        isDisplayed: sentence.isDisplayed || standsAlone(items, k),
        numbers,
        condition: items.slice(k + 1, k + 4).find(isFormula),
      });
    }
  };
  for (let k = 0; k < items.length; k++) {
    const item = items[k];
    if (item.kind === "chain") {
      const more = valuesAfter(items, k, item);
      add(k, equalitiesOfChain(items, k, item, more.map((j) => items[j])));
      k = more.at(-1) ?? k;
    } else if (isMark(item, "=≈")) {
      const [word, right] = [items[k - 1], items[k + 1]];
      if (word?.kind === "word" && right && isFormula(right)) {
        add(k - 1, [equalityOfWord(word, right)]);
      }
    } else if (
      item.kind === "product" && tupleOf(item.factors.at(-1)!)?.some((one) => !nameOf(one))
    ) {
      add(k, equalitiesOfPoint(item.factors));
    } else if (
      isFormula(item) &&
      isNamed(item.kind === "group" && item.items.length === 1 ? item.items[0] : item)
    ) {
      const said = equalitiesInWords({ ...sentence, items }, k);
      add(k, said.length > 0 || sentence.isDisplayed ? said : equalitiesAfterDescription(items, k));
    }
  }
  return relations;
}
