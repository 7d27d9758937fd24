// Tables of parameters and initial values.
import { displayName } from "../../expressions/names.ts";
import type { Node } from "../../expressions/tree/node.ts";
import { nameOf } from "../../expressions/tree/shapes.ts";
import { plainText } from "../../expressions/tree/text.ts";
import type { CellGrid } from "../../studies/printed/grid.ts";
import { withoutMarkup } from "../../studies/printed/markup.ts";
import type { Cell } from "../../studies/printed/split_line.ts";
import { folded } from "../../studies/printed/vocabulary.ts";
import { endOfNumbers } from "./amounts.ts";
import { readingsOf } from "./definitions.ts";
import { mayBeValue } from "./printed_values.ts";
import { isR0 } from "./result_rules.ts";
import type { Definition } from "./statement.ts";
import {
  casesIn,
  type Cells,
  cellsOfCases,
  cellsOfNames,
  contextIn,
  symbolIn,
  symbolsIn,
  valueIn,
} from "./table_cells.ts";
import { says } from "./words.ts";

export type { Cells };

/** A longer table with names in its heading is one of results. */
const MOST_CASES = 6;
const RESULTS = [
  "error",
  "equilibrium",
  "eigenvalues",
  "euler",
  "runge-kutta",
  "diseaseFree",
  "endemic",
] as const;
const EMPTY: Cell = { text: "", offset: 0 };

interface Column {
  readonly cells: readonly Cell[];
  /** Folded. */
  readonly heading: string;
  readonly symbols: readonly ReturnType<typeof symbolsIn>[];
  /** How many of its cells have a symbol, how many a value, and how many words without a value. */
  readonly named: number;
  readonly valued: number;
  readonly worded: number;
}

function columnOf(cells: readonly Cell[], table: Cells): Column {
  const symbols = cells.map((cell) => symbolsIn(cell, table));
  const hasValue = (cell: Cell): boolean => {
    const node = valueIn(cell, table);
    return node !== undefined && mayBeValue(node, true);
  };
  const others = cells.filter((cell) => !hasValue(cell));
  const isWords = (cell: Cell): boolean =>
    table.itemsOf(cell).filter(({ kind }) => kind === "word").length > 1;
  return {
    cells,
    heading: folded(withoutMarkup(cells[0].text)),
    symbols,
    named: symbols.filter(Boolean).length,
    valued: cells.length - others.length,
    worded: others.filter(isWords).length,
  };
}

function holdsNames({ cells, heading, named, valued }: Column): boolean {
  const filled = cells.filter(({ text }) => text).length;
  return named >= Math.max(2, (filled - 1) / 2) && named > valued && !says(heading, "aside");
}

/** A description may start with a number too, as "1/2 saturation constant" does. */
function holdsValues({ heading, valued, worded }: Column): boolean {
  return valued > 0 &&
    (says(heading, "value") || (!says(heading, "aside", "counter") && 2 * valued > worded));
}

/** The values of one column, for the names in the column `owner`. */
function valuesInColumn(
  columns: readonly Column[],
  j: number,
  owner: number,
  table: Cells,
): Definition[] {
  const { cells, heading } = columns[j];
  const units = columns.find((column, k) => k > owner && says(column.heading, "unit"));
  const cases = casesIn(heading);
  const headings = cases.length > 0 ? cases : [heading];
  const context = {
    sentence: says(heading, "initial") ? `${table.sentence} ${heading}` : table.sentence,
    doubt: table.doubt ??
      (/10\^/.test(heading) ? { code: "unscaled" } as const : undefined),
  };
  const repeats = new Map<string, number>();
  return cells.flatMap((whole, i) => {
    const symbols = columns[owner].symbols[i]?.nodes ?? [];
    const described = columns.slice(0, j).map((column) =>
      /\(([^()]{3,20})\)\W*$/.exec(column.cells[i].text)?.[1] ?? ""
    );
    const valuesIn = (cell: Cell, symbol: Node): Definition[] => {
      const node = valueIn(cell, table);
      if (!node || (i === 0 && !mayBeValue(node, true))) return [];
      // The unit after the last of several values is that of all.
      const tails = [cell, whole].map(({ text }) => text.slice(endOfNumbers(node)));
      const beside = [...tails, units?.cells[i].text ?? "", ...described];
      return readingsOf(symbol, node, beside, true).map((reading) => ({
        ...contextIn(table, cell, node),
        ...context,
        ...reading,
        // The ledger knows a number that was read from a part of its cell by the whole.
        nodes: table.itemsOf(whole).filter(({ from, to }) => from < node.to && node.from < to),
        text: `${displayName(reading.name)} = ${reading.value ?? plainText(node)}`,
      }));
    };
    const found = cellsOfCases(whole, headings.length).map((ofCase) =>
      cellsOfNames(ofCase, symbols.length, table).flatMap((cell, k) => valuesIn(cell, symbols[k]))
    );
    // A name that comes again is in the block of rows of another case.
    const key = symbols.map(plainText).join();
    const block = repeats.get(key) ?? 0;
    if (found[0].length > 0) repeats.set(key, block + 1);
    // Columns are counted from their names, so that two halves of a table side by side are one list.
    return found.flatMap((values, k) => {
      const column = `${table.at} ${j - owner}${k + block > 0 ? ` ${k} ${block}` : ""}`;
      return values.map((value) => ({ ...value, column, heading: headings[k] }));
    });
  });
}

/** The values of a table with a row for each name. */
function valuesDown(grid: CellGrid, table: Cells): Definition[] {
  const width = Math.max(...grid.map((row) => row.length));
  const columns = Array.from(
    { length: width },
    (_, j) => columnOf(grid.map((row) => row[j] ?? EMPTY), table),
  );
  const naming = [...columns.keys()].filter((j) => holdsNames(columns[j]));
  const isPure = ({ symbols, named }: Column): boolean =>
    symbols.filter((symbol) => symbol?.isAlone).length > named / 2;
  return columns.flatMap((column, j) => {
    const before = naming.filter((k) => k < j);
    const owner = before.findLast((k) => isPure(columns[k])) ?? before.at(-1);
    return owner !== undefined && holdsValues(column)
      ? valuesInColumn(columns, j, owner, table)
      : [];
  });
}

/** The name that a cell holds alone. */
function nameIn(cell: Cell, table: Cells): string | undefined {
  const symbol = symbolIn(cell, table);
  return symbol?.isAlone ? nameOf(symbol.node) : undefined;
}

const countGreek = (values: readonly Definition[]): number =>
  values.filter(({ name }) => /[α-ωΑ-Ω]/.test(displayName(name))).length;

/** A grid without the title that may stand in its first row, across its columns. */
function withoutTitle(grid: CellGrid): CellGrid {
  const [first, second] = grid.slice(0, 2).map((row) => new Set(row.filter(({ text }) => text)));
  const isTitle = grid.length > 3 && first.size <= 2 && second.size >= first.size + 2 &&
    says(folded([...second].map(({ text }) => text).join(" ")), "value");
  return isTitle ? grid.slice(1) : grid;
}

/** The values in a table of parameters or initial values, upright or on its side. Nothing for another table. */
export function valuesOfTable(table: Cells): Definition[] {
  const grid = withoutTitle(table.grid);
  const top = table.grid.slice(0, 2).flat().map(({ text }) => text.slice(0, 40));
  const words = folded(
    withoutMarkup([table.caption.slice(0, 300), ...top].join(" ").slice(0, 1900)),
  );
  const headings = grid[0].map(({ text }) => folded(text));
  const heading = headings.join(" ");
  // "Value (sensitivity range)" heads values.
  const isOfResults = (says(words, "sensitivity") && !says(heading, "value")) ||
    headings.some((one) =>
      says(one, "sensitivity") && !(says(one, "value") && says(one, "aside"))
    ) ||
    (says(heading, "exact") && !says(heading, "aside")) || says(heading, ...RESULTS);
  if (isOfResults) return [];
  const isAboutInputs = says(words, "parameter", "initial");
  const down = valuesDown(grid, table);
  const isUpright = new Set(down.map(({ name }) => name)).size > 1 &&
    (isAboutInputs || countGreek(down) > 1 || says(heading, "value"));
  // One row of numbers under names, none of them a time or a step, is a list of values.
  const isOneRow = grid.length === 2 && grid[0].length > 2 &&
    grid[0].map((cell) => nameIn(cell, table)).every((name) => name && !/^[thn]$/.test(name));
  if (isUpright ? countGreek(down) > 0 : !(isAboutInputs || isOneRow) || grid.length > MOST_CASES) {
    return isUpright ? down : [];
  }
  // With a row for each case, the names of the cases may look like symbols, as H1N1 does.
  const across = valuesDown(grid[0].map((_, j) => grid.map((row) => row[j] ?? row[0])), table);
  const isOfParameters = (countGreek(across) > 1 || isOneRow) &&
    !across.some(({ name }) => isR0(name));
  if (isUpright) return isOfParameters ? across : down;
  return isOfParameters || (says(words, "initial") && across.length > 1) ? across : [];
}
