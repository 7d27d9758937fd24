// What one cell of a table holds: symbols, a value, or several values.
import { bare, isFormula, type Node } from "../../expressions/tree/node.ts";
import { headOf, nameOf } from "../../expressions/tree/shapes.ts";
import { plainText } from "../../expressions/tree/text.ts";
import type { Cell } from "../../studies/printed/split_line.ts";
import { amountIn } from "./amounts.ts";
import { defined } from "./definitions.ts";
import type { SourceContext, Table } from "./statement.ts";
import { says } from "./words.ts";

export type Cells = Omit<Table, "cells">;

/** Where and amid what a node of a cell is said. */
export function contextIn(table: Cells, cell: Cell, node: Node): SourceContext {
  const { at, paragraph, sentence, within, text, doubt } = table;
  const placeOf: SourceContext["placeOf"] = ({ from, to }) =>
    table.placeAt(cell.offset + (table.page ? from : 0), to - from);
  return { ...placeOf(node), at, paragraph, sentence, within, text, doubt, placeOf, nodes: [node] };
}

/** The symbol in a cell: all of it, or the one that its words carry, as in "Contact rate, β". */
export function symbolIn(
  cell: Cell,
  { itemsOf }: Cells,
): { node: Node; isAlone: boolean } | undefined {
  const items = itemsOf(cell).filter((item) => item.kind !== "mark");
  if (
    items.length === 1 && items[0].kind === "word" && /^\p{Script=Latin}{2,3}$/u.test(items[0].text)
  ) {
    return { node: { ...items[0], kind: "name", name: items[0].text }, isAlone: true };
  }
  const formulas = items.filter(isFormula).map((item) =>
    item.kind === "chain"
      ? item.sides[0]
      : item.kind === "group" && item.open === "("
      ? bare(item)
      : item
  );
  const named = formulas.filter((node) =>
    defined(node, node) || defined(node, { kind: "number", text: "1", value: 1, from: 0, to: 0 })
  );
  // In words, only what is set as mathematics, in Greek or last in brackets is a symbol.
  const marked = items.length === 1
    ? named
    : named.filter(({ from, to }) =>
      /[$(]\s*$/.test(cell.text.slice(0, from)) || /[Α-ω]/.test(cell.text.slice(from, to)) ||
      (from === 0 && items[1].kind !== "word")
    );
  return marked.length === 1 ? { node: marked[0], isAlone: items.length === 1 } : undefined;
}

/** An equation editor may leave a space after the decimal point: `6. 25`. */
function withoutGap(cell: Cell): Cell {
  const text = cell.text.replace(/^(\$?)(\d+\.) (\$?)(?=\d)/, "$1 $3$2");
  return text === cell.text ? cell : { ...cell, text };
}

/** What a cell gives: its first formula, unless more follow that make it a range or a list. */
export function valueIn(cell: Cell, { itemsOf }: Cells): Node | undefined {
  const items = itemsOf(withoutGap(cell)).filter((item, k) =>
    k > 0 || item.kind !== "mark" || !"=≈∼".includes(item.text)
  );
  const [first, next, after] = items;
  const link = next?.kind === "mark" || next?.kind === "word" ? next.text : "";
  // A number in square brackets is a citation.
  const isSeveral = [",", ";", ".", "to", "a", "or", "and"].includes(link) && after &&
    isFormula(after) && amountIn(after) && cell.text[after.from] !== "[";
  if (!first || !isFormula(first) || isSeveral) return undefined;
  return first.kind === "chain"
    ? first.signs.every((sign) => "=≈".includes(sign)) ? first.sides.at(-1) : undefined
    : first;
}

/** The names in a cell that lists several and nothing else, as `β_1, β_2` and `a = b = c` do. */
export function symbolsIn(
  cell: Cell,
  table: Cells,
): { nodes: Node[]; isAlone: boolean } | undefined {
  const items = table.itemsOf(cell);
  const isList = items.length > 2 &&
    items.every((item, k) => k % 2 === 0 ? headOf(item) : plainText(item) === ",");
  if (isList) return { nodes: items.filter(isFormula), isAlone: true };
  const [chain] = items;
  if (items.length === 1 && chain.kind === "chain" && chain.sides.length > 2) {
    const areEqual = chain.signs.every((sign) => sign === "=") && chain.sides.every(nameOf);
    if (areEqual) return { nodes: [...chain.sides], isAlone: true };
  }
  const symbol = symbolIn(cell, table);
  return symbol && { nodes: [symbol.node], isAlone: symbol.isAlone };
}

/** A cell cut at some of its characters. Each part keeps its place, and the dollar signs around it. */
function cutAt(cell: Cell, cuts: readonly number[]): Cell[] {
  const blank = (text: string): string => text.replace(/[^$]/g, " ");
  return [-1, ...cuts].map((cut, k) => {
    const [from, to] = [cut + 1, cuts[k] ?? cell.text.length];
    const { text } = cell;
    return {
      ...cell,
      text: blank(text.slice(0, from)) + text.slice(from, to) + blank(text.slice(to)),
    };
  });
}

/** The cases that a heading such as "Value (warm / cold)" names. "Value/Range" and "Rate/day" name none. */
export function casesIn(heading: string): string[] {
  const labels = (/\(([^()]*\/[^()]*)\)/.exec(heading)?.[1] ?? heading).split("/")
    .map((label) => label.trim());
  const isCase = (label: string): boolean =>
    /[a-z]{2}/.test(label) && !says(label, "value", "aside", "time", "year", "measure");
  return labels.length > 1 && labels.length <= 4 && labels.every(isCase) ? labels : [];
}

/** A cell's part for each of some cases, as in "0.44 / 0.76". One value serves all, and `1/14` is one value. */
export function cellsOfCases(cell: Cell, count: number): Cell[] {
  const slashes = [...cell.text.matchAll(/\/(?=[\s$]*[-−]?[\d.])/g)].map(({ index }) => index);
  const spaced = slashes.filter((at) => /^[ $]\/[ $]$/.test(cell.text.slice(at - 1, at + 2)));
  const isFraction = /^\$?(?:1\/|\d+\/\d+(?![\d.,]))/.test(cell.text);
  const cuts = spaced.length > 0 || isFraction ? spaced : slashes;
  return cuts.length === count - 1 ? cutAt(cell, cuts) : Array(count).fill(cell);
}

/** A cell's part for each of some names: all of it, or as many as it lists. */
export function cellsOfNames(cell: Cell, count: number, table: Cells): Cell[] {
  const commas = count > 1
    ? table.itemsOf(cell).filter((item) => item.kind === "mark" && item.text === ",")
    : [];
  return commas.length > 0 && commas.length === count - 1
    ? cutAt(cell, commas.map(({ from }) => from))
    : Array(count).fill(cell);
}
