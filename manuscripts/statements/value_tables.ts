// Tables of parameters and initial values.
import { displayName } from "../../expressions/names.ts";
import { bare, isFormula, type Node } from "../../expressions/tree/node.ts";
import type { CellGrid } from "../../studies/printed/grid.ts";
import { withoutMarkup } from "../../studies/printed/markup.ts";
import type { Cell } from "../../studies/printed/split_line.ts";
import { folded } from "../../studies/printed/vocabulary.ts";
import { amountIn } from "./amounts.ts";
import { defined } from "./definitions.ts";
import { isR0 } from "./result_rules.ts";
import type { Definition, SourceContext, Table } from "./statement.ts";
import { says } from "./words.ts";

export type Cells = Omit<Table, "cells">;

const EMPTY: Cell = { text: "", offset: 0 };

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

/** What a cell gives: its first formula, unless more follow that make it a range or a list. */
export function valueIn(cell: Cell, { itemsOf }: Cells): Node | undefined {
  const items = itemsOf(cell).filter((item, k) =>
    k > 0 || item.kind !== "mark" || !"=≈∼".includes(item.text)
  );
  const [first, next, after] = items;
  const isSeveral = after && isFormula(after) && amountIn(after) &&
    (next.kind === "mark"
      ? ",;".includes(next.text)
      : /^(?:to|a|or|and)$/.test(next.kind === "word" ? next.text : ""));
  const isScaled = next?.kind === "word" && /^(?:million|billion|thousand)/i.test(next.text);
  if (!first || !isFormula(first) || isSeveral || isScaled) return undefined;
  return first.kind === "chain"
    ? first.signs.every((sign) => "=≈".includes(sign)) ? first.sides.at(-1) : undefined
    : first;
}

function valuesDown(grid: CellGrid, table: Cells): Definition[] {
  const width = Math.max(...grid.map((row) => row.length));
  const columns = Array.from({ length: width }, (_, j) => grid.map((row) => row[j] ?? EMPTY));
  const heads = columns.map((column) => folded(withoutMarkup(column[0].text)));
  const symbols = columns.map((column) => column.map((cell) => symbolIn(cell, table)));
  const amounts = columns.map((column) =>
    column.filter((cell) =>
      amountIn(valueIn(cell, table) ?? { kind: "mark", text: "", from: 0, to: 0 })
    ).length
  );
  const count = (j: number): number => symbols[j].filter(Boolean).length;
  const naming = [...columns.keys()].filter((j) =>
    count(j) >= Math.max(1.5, columns[j].filter(({ text }) => text).length / 2 - 0.5) &&
    count(j) > amounts[j] && !says(heads[j], "aside")
  );
  const isPure = (j: number): boolean =>
    symbols[j].filter((symbol) => symbol?.isAlone).length > count(j) / 2;
  return [...columns.keys()].flatMap((j) => {
    const owner = naming.findLast((k) => k < j && isPure(k)) ?? naming.findLast((k) => k < j);
    const isAside = says(heads[j], "aside", "counter") && !says(heads[j], "value");
    if (owner === undefined || amounts[j] === 0 || isAside) return [];
    const units = columns.find((_, k) => k > owner && says(heads[k], "unit"));
    return grid.flatMap((row, i) => {
      const [symbol, cell] = [symbols[owner][i], columns[j][i]];
      const node = valueIn(cell, table);
      const described = row.slice(0, j).map(({ text }) =>
        /\(([^()]{3,20})\)\W*$/.exec(text)?.[1] ?? ""
      );
      const found = symbol && node && (i > 0 || amountIn(node)) &&
        defined(symbol.node, node, [cell.text.slice(node.to), units?.[i].text ?? "", ...described]);
      return found
        // Blocks side by side are one list, and columns of values after one symbol are scenarios.
        ? [{
          ...contextIn(table, cell, node),
          ...found,
          column: `${table.at} ${j - owner}`,
          heading: heads[j],
          text: `${displayName(found.name)} = ${found.value}`,
        }]
        : [];
    });
  });
}

/** The values in a table of parameters or initial values, upright or on its side. Nothing for another table. */
export function valuesOfTable(table: Cells): Definition[] {
  const { grid, caption } = table;
  const words = folded(
    withoutMarkup(
      [
        caption.slice(0, 300),
        ...grid.slice(0, 2).flat().map(({ text }) => text.slice(0, 40)),
      ].join(" ").slice(0, 1900),
    ),
  );
  const heading = folded(grid[0].map(({ text }) => text).join(" "));
  const isOfResults = (says(words, "sensitivity") && !says(heading, "value")) ||
    (says(heading, "exact") && !says(heading, "aside")) ||
    says(
      heading,
      "error",
      "equilibrium",
      "eigenvalues",
      "euler",
      "runge-kutta",
      "sensitivity",
      "diseaseFree",
      "endemic",
    );
  if (isOfResults) return [];
  const down = valuesDown(grid, table);
  const isAboutInputs = says(words, "parameter", "initial");
  const isGreek = (values: Definition[]): boolean =>
    values.filter(({ name }) => /[α-ωΑ-Ω]/.test(displayName(name))).length >= 2;
  if (
    down.length > 1 && (isAboutInputs || isGreek(down) || says(heading, "value")) &&
    new Set(down.map(({ name }) => name)).size > 1
  ) return down;
  const across = grid.length <= 6
    ? valuesDown(grid[0].map((_, j) => grid.map((row) => row[j] ?? row[0])), table)
    : [];
  const isStart = says(words, "initial") && across.length > 1;
  return isAboutInputs && (isGreek(across) || isStart) &&
      (isStart || !across.some(({ name }) => isR0(name)))
    ? across
    : [];
}
