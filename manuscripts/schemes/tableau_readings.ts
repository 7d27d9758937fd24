// A table whose rows add up to their first cells is a Butcher tableau.
import { TextError } from "../../expressions/text_error.ts";
import { isFormula, type Node } from "../../expressions/tree/node.ts";
import { Parsed } from "../../expressions/tree/parsed.ts";
import { findScheme } from "../../schemes/lookup.ts";
import { normalized } from "../../schemes/printed/notation.ts";
import { addsUp, judgeTableau, type PrintedRows } from "../../schemes/printed/tableau.ts";
import { tableauRows } from "../../studies/quantities/printed_methods.ts";
import type { Reading } from "../claims/readings.ts";
import type { Table } from "../statements/statement.ts";
import { contextIn } from "../statements/table_cells.ts";
import { catalogueNamesIn, readingsOf, type Settings } from "./setting.ts";

const MAX_STAGES = 20;
const EMPTY: Node = { kind: "mark", text: "", from: 0, to: 0 };

function valuesOf(nodes: readonly (readonly Node[])[]): PrintedRows | undefined {
  try {
    return tableauRows(nodes);
  } catch (error) {
    if (!(error instanceof TextError)) throw error;
  }
}

export function tableauReadings(table: Table, settings: Settings): Reading[] {
  const { grid, itemsOf } = table;
  if (grid.length > MAX_STAGES || grid.length < 2) return [];
  // A cell that spans several columns stands in the first.
  const cells = grid.map((row) => row.map((cell, j) => cell === row[j - 1] ? [] : itemsOf(cell)));
  if (cells.flat().some((items) => items.length > 1 || items.some((item) => !isFormula(item)))) {
    return [];
  }
  const nodes = cells.map((row) => row.map(([node = EMPTY]) => node));
  const rows = valuesOf(nodes);
  const stages = rows?.findIndex(([c]) => !c) ?? 0;
  if (
    !rows || stages < 2 || rows.length > stages + 2 ||
    rows.slice(stages).some((row) => row[0] || !row.some(Boolean))
  ) return [];
  const balanced = rows.filter(addsUp).length;
  if (2 * balanced <= rows.length || rows.some((row) => row.findLastIndex(Boolean) > stages)) {
    return [];
  }

  const [setting] = settings.at(table);
  const faultsUnder = (name?: string) =>
    judgeTableau(rows, name ? findScheme(name) : undefined).faults;
  // A name counts if it shows which entry is wrong.
  const scheme = [
    ...settings.schemesAround(table, table).map(({ value }) => value),
    ...catalogueNamesIn(table),
  ]
    .find((name) =>
      faultsUnder(name).length > 0 && faultsUnder(name).every(({ right }) => right !== undefined)
    );
  const isProven = faultsUnder(scheme).every(({ right }) => right !== undefined) ||
    balanced >= Math.max(3, rows.length - 1);
  const whole = contextIn(table, grid[0][0], nodes[0][0]);
  const entries = nodes.flatMap((row, i) =>
    row.flatMap((node, j) =>
      node === EMPTY ? [] : { node, place: contextIn(table, grid[i][j], node), whole }
    )
  );
  const printed = nodes.map((row) =>
    row.slice(0, row.findLastIndex((node) => node !== EMPTY) + 1)
      .map((node) => node === EMPTY ? "" : new Parsed(normalized(node, setting.known)))
  );
  return readingsOf(
    setting,
    { quantity: "tableau", scheme, printed },
    entries,
    isProven ? undefined : { code: "is-scheme" },
  );
}
