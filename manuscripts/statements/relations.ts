// What a sentence says to be equal, by signs or in words.
import { isFormula, leading, type Node, productOf } from "../../expressions/tree/node.ts";
import { headOf, nameOf, tupleOf } from "../../expressions/tree/shapes.ts";
import { plainText } from "../../expressions/tree/text.ts";
import { folded } from "../../studies/printed/vocabulary.ts";
import { amountIn, complexIn, numberIn } from "./amounts.ts";
import type { Sentence } from "./sentences.ts";
import type { Relation } from "./statement.ts";
import { consistsOf, says } from "./words.ts";

const isMark = (node: Node | undefined, marks: string): boolean =>
  node?.kind === "mark" && marks.includes(node.text);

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
  return runs.filter(({ sides }) => sides.length > 1);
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

export function relationsIn(sentence: Sentence): Relation[] {
  const { items, folded: text, source, numbers } = sentence;
  const relations: Relation[] = [];
  const isBreak = (node?: Node): boolean => !node || node.kind === "label" || isMark(node, "\\\\");
  const add = (
    k: number,
    sides: readonly Node[],
    exact = Infinity,
    more: readonly Node[] = [],
    end = sides.at(-1)!.to,
  ): void => {
    const opening = items.slice(Math.max(0, k - 3), k).findLastIndex((item) => isBreak(item));
    const before = items.slice(Math.max(0, k - 3), k).slice(opening + 1);
    const isAlone = (k <= 3 || opening >= 0) && before.every((item) => item.kind !== "word") &&
      (isBreak(items[k + 1]) || (items[k + 1].kind === "mark" && isBreak(items[k + 2])) ||
        items[k + 1].kind === "chain");
    relations.push({
      ...sentence.said(...sides),
      text: sides.map(plainText).join(" = "),
      left: sides[0],
      rights: sides.slice(1),
      exact,
      more,
      after: text.slice(end, end + 40),
      isDisplayed: sentence.isDisplayed || isAlone,
      numbers,
      source: source.slice(sides[0].from, end),
    });
  };
  const isValue = (node: Node): unknown => amountIn(node) ?? complexIn(node);
  const isNamed = (node: Node): unknown =>
    headOf(node) ?? (node.kind === "quotient" && headOf(node.below));

  for (let k = 0; k < items.length; k++) {
    const item = items[k];
    if (item.kind === "word") continue;
    if (item.kind === "chain") {
      const last = item.sides.at(-1)!;
      const listed = isValue(last) ? listFrom(items.with(k, last), k, 1, isValue).slice(1) : [];
      // A number that counts something, as in "and 3 others", is not of the list.
      const more = listed.filter((j) =>
        items[j + 1]?.kind !== "word" ||
        consistsOf(
          folded(plainText(items[j + 1])),
          "set",
          "small",
          "filler",
          "is",
          "per",
          "time",
        ) || /^respe/.test(plainText(items[j + 1]))
      );
      // In "Λ_i, i = 1, 2" the values are those of the index.
      const isRange = items[k - 2]?.kind === "name" &&
        /^[i-m]$/.test(nameOf(item.sides[0]) ?? "") &&
        nameOf(items[k - 2])!.endsWith(nameOf(item.sides[0])!);
      const names = more.length > 0 && item.signs.length === 1 && !isRange
        ? listFrom(items.with(k, item.sides[0]), k, -1, isNamed)
        : [];
      if (names.length === more.length + 1) {
        names.forEach((j, n) =>
          add(k, [j === k ? item.sides[0] : items[j], n === 0 ? last : items[more[n - 1]]])
        );
      } else {
        for (const { sides, exact } of equalitiesIn(item)) {
          add(
            k,
            sides,
            exact,
            sides.at(-1) === last ? more.map((j) => items[j]) : [],
          );
        }
      }
      k = more.at(-1) ?? k;
    } else if (isMark(item, "=≈") && items[k - 1] && isFormula(items[k + 1] ?? item)) {
      // "rate = 0.3", or "the contact rate (β) = 0.3".
      const left = items[k - 1].kind === "word"
        ? { ...items[k - 1], kind: "name" as const, name: plainText(items[k - 1]) }
        : undefined;
      const right = items[k + 1];
      if (left) {
        add(k - 1, [
          left,
          ...right.kind === "chain" ? equalitiesIn(right)[0]?.sides ?? [right.sides[0]] : [right],
        ]);
      }
    } else if (
      item.kind === "product" && item.factors.length > 1 &&
      tupleOf(item.factors.at(-1)!)?.some((entry) => !nameOf(entry))
    ) {
      // `E_1(27.5, 13.2)` names a point without a sign.
      const name = productOf(item.factors.slice(0, -1));
      if (/[_^]/.test(nameOf(name) ?? "")) add(k, [name, item.factors.at(-1)!]);
    } else if (
      isFormula(item) &&
      isNamed(item.kind === "group" && item.items.length === 1 ? item.items[0] : item)
    ) {
      let j = k + 1 + Number(isMark(items[k + 1], ",:"));
      const start = j;
      while (items[j]?.kind === "word" && j < start + 7) j++;
      const words = j > start ? text.slice(items[start].from, items[j - 1].to) : "";
      const isMoved = /^R/.test(nameOf(item) ?? "") && says(words, "change") &&
        /(?:to|menjadi|para|hasta|a)$/.test(words);
      const isLinked = isMoved ||
        (consistsOf(words, "is", "about", "set") &&
            !/^(?:at|by|to|a|the|has|have|de|e|en|em|dengan)$/.test(words) ||
          (words === "to" && says(text.slice(sentence.from, item.from), "set", "change")));
      j += Number(isLinked && isMark(items[j], ":"));
      const values = isLinked
        ? listFrom(items, j, 1, (node) => isValue(leading(node)) ?? tupleOf(node))
        : [];
      const isRange = values.length > 0 &&
        /^\s*\$?\s*(?:to|a|hingga|sampai)\s+\$?\d/.test(text.slice(items[values[0]].to));
      if (values.length === 0 || isRange) continue;
      const names = listFrom(items, k, -1, isNamed);
      const [own, ends] = [item.kind === "group" ? item.items[0] : item, items[values.at(-1)!].to];
      if (names.length === values.length && names.length > 1) {
        names.forEach((n, m) => add(k, [items[n], leading(items[values[m]])], Infinity, [], ends));
      } else if (names.length <= 1) {
        add(
          k,
          [own, leading(items[j])],
          Infinity,
          values.slice(1).map((n) => items[n]).filter(numberIn),
        );
      }
    }
  }
  return relations;
}
