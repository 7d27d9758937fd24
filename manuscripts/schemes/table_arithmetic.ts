// What a table's own numbers say of one another. It needs no model, so it serves where the runs cannot be repeated.
import { readStrictly } from "../../expressions/tree/parser.ts";
import { Parsed } from "../../expressions/tree/parsed.ts";
import type { Cell } from "../../studies/printed/split_line.ts";
import { withoutMarkup } from "../../studies/printed/markup.ts";
import { folded } from "../../studies/printed/vocabulary.ts";
import { judgeItems } from "../../studies/verify.ts";
import type { Reading } from "../claims/readings.ts";
import type { Scene } from "../evaluator/assertion.ts";
import { NO_VALUES } from "../models/scenarios.ts";
import { numberIn } from "../statements/amounts.ts";
import type { NumberNode, Table } from "../statements/statement.ts";
import { contextIn, valueIn } from "../statements/table_cells.ts";
import { says } from "../statements/words.ts";
import { readingsOf } from "./setting.ts";

const [MAX_ROWS, MAX_COLUMNS] = [60, 14];

interface Column {
  /** Its headers, folded. */
  readonly head: string;
  readonly cells: readonly Cell[];
  readonly numbers: readonly (NumberNode | undefined)[];
}

/** The formula, in the table's numbers, for each row of a column. */
type Rule = (row: number) => string | undefined;

function columnsOf(table: Table): Column[] {
  const { grid } = table;
  const numberOf = (cell?: Cell): NumberNode | undefined => {
    const node = cell && valueIn(cell, table);
    return node && numberIn(node);
  };
  const heads = grid.findIndex((row) => row.filter(numberOf).length > 1);
  return heads < 1 || grid.length > MAX_ROWS || grid[0].length > MAX_COLUMNS
    ? []
    : grid[heads].map((_, j) => {
      const cells = grid.slice(heads).map((row) => row[j]);
      const head = grid.slice(0, heads).map((row) => withoutMarkup(row[j]?.text ?? "")).join(" ");
      return { head: folded(head).trim(), cells, numbers: cells.map(numberOf) };
    });
}

const operand = (number?: NumberNode): string | undefined =>
  number && (number.value < 0 ? `(${number.value})` : String(number.value));

/** An error is the distance between the exact value and an approximation. */
function differences(columns: readonly Column[]): Rule[] {
  const values = columns.slice(1).filter(({ head }) => !says(head, "error", "order"));
  return values.filter(({ head }) => says(head, "exact")).flatMap((exact) =>
    values.filter((other) => other !== exact).map((other): Rule => (row) => {
      const [a, b] = [exact, other].map(({ numbers }) => operand(numbers[row]));
      return a && b && `abs(${a} - ${b})`;
    })
  );
}

/** An observed order compares an error with the one above it, at the ratio of their steps. */
function orders(columns: readonly Column[], own: number): Rule[] {
  const errors = columns.slice(1, own).slice(-2).reverse();
  return errors.flatMap(({ numbers }) =>
    [columns[0], undefined].map((steps): Rule => (row) => {
      const [before, now] = [row - 1, row].map((k) => steps ? steps.numbers[k]?.value : 2 ** k);
      const ratio = Math.max(before! / now!, now! / before!);
      // Steps are exact, and as a fraction of whole numbers they are not taken to be rounded.
      const below = [1, 2, 3, 4, 5].find((n) => Math.abs(ratio * n - Math.round(ratio * n)) < 0.02);
      const [a, b] = [row - 1, row].map((k) => operand(numbers[k]));
      return a && b && below && ratio > 1.1
        ? `log(${a}/${b})/log(${Math.round(ratio * below)}${below > 1 ? `/${below}` : ""})`
        : undefined;
    })
  );
}

/**
 * The errors and orders of a table that have no verdict yet. A column counts under the rule that
 * most of its rows follow, so that the headers need not say which columns it is made from.
 */
export function tableArithmetic(
  table: Table,
  { paper, noSystem }: Scene,
  judged: ReadonlySet<unknown>,
): Reading[] {
  const columns = columnsOf(table);
  return columns.flatMap(({ head, cells, numbers }, j) => {
    if (cells.some((cell) => cell && table.itemsOf(cell).some((node) => judged.has(node)))) {
      return [];
    }
    const rules = says(head, "order")
      ? orders(columns, j)
      : says(head, "error")
      ? differences(columns)
      : [];
    for (const rule of rules) {
      const readings = numbers.flatMap((number, row) => {
        const formula = number && rule(row);
        if (!formula) return [];
        const node = valueIn(cells[row], table)!;
        const whole = contextIn(table, cells[row], node);
        const claim = {
          quantity: "arithmetic",
          of: new Parsed(readStrictly(formula), formula),
          printed: number.text,
        } as const;
        return readingsOf({ system: noSystem, scenario: NO_VALUES, paper }, claim, [{
          node,
          place: whole,
          whole,
        }]);
      });
      const outcomes = readings.map(({ items }) => judgeItems(items!)[0]);
      // Where an error is smaller than the last printed digit, any would pass.
      const isTelling = outcomes.map(({ item: { printed }, result }) =>
        printed.kind === "number" && printed.value !== 0 &&
        Math.abs(Number(result?.value) / printed.value - 1) < 0.05
      );
      const held = outcomes.filter(({ verdict }, k) =>
        verdict === "reproduced" && isTelling[k]
      ).length;
      const missed = outcomes.filter(({ verdict }) => verdict !== "reproduced").length;
      if (held >= 2 && held >= 2 * missed) {
        return readings.filter((_, k) => isTelling[k] || outcomes[k].verdict !== "reproduced");
      }
    }
    return [];
  });
}
