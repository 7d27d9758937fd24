import { quote } from "../../expressions/suggest.ts";
import { counted } from "../../numerics/estimate.ts";
import { LIMITS } from "../input_limits.ts";
import type { Path } from "../issues.ts";
import { withoutMarkup } from "../printed/markup.ts";
import type { Cell } from "../printed/split_line.ts";
import { splitTable } from "../printed/split_table.ts";
import { QUANTITIES } from "../quantities/list.ts";
import type { Claim } from "../study.ts";
import type { Context } from "./context.ts";
import { type Column, Headers } from "./headers.ts";
import type { ClaimItems } from "./items_of_claim.ts";
import { merge, type Settings } from "./settings.ts";

/** A claim's table as the paper lays it out. */
export interface TableLayout {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

const isBlank = ({ text }: Cell): boolean =>
  !/^\d/.test(text) && /^(?:-*|[…⋮⋯]|\.\.\.)$/.test(withoutMarkup(text));

function readHeader(
  context: Context,
  headers: Headers,
  cells: Cell[],
  rows: Cell[][],
  path: Path,
): Column[] | undefined {
  const { issues } = context.reader;
  const before = issues.count;
  const columns = cells.map((cell, j): Column | undefined => {
    const isUnused = cell.text === "" && rows.every((row) => !row[j]?.text);
    const column = isUnused ? { role: "ignored" as const } : headers.find(cell.text);
    return column ??
      issues.add(
        { path, offset: cell.offset },
        `unknown header ${quote(cell.text)}. ${headers.advice(cell.text)}`,
      );
  });
  const meaning = (column?: Column) => column?.role === "argument" ? column.key : column;
  columns.forEach((column, j) => {
    if (
      !column || column.role === "ignored" ||
      columns.findIndex((c) => meaning(c) === meaning(column)) === j
    ) return;
    const message = `the header ${quote(cells[j].text)} repeats an earlier column. Rename one, ` +
      `and give it a meaning in "columns".`;
    issues.add({ path, offset: cells[j].offset }, message);
  });
  for (const at of issues.count === before ? headers.unused(columns) : []) {
    issues.add({ path: at, atKey: true }, `the table has no header ${quote(String(at.at(-1)))}.`);
  }
  if (issues.count === before && !columns.some((column) => column?.role === "values")) {
    issues.add({ path, offset: cells[0].offset }, "the table has no column of printed values.");
  }
  return issues.count === before ? columns as Column[] : undefined;
}

/** A convergence table has no order in its first row, and pasted text shows no gap for it. */
function withGapsForOrders(row: Cell[], columns: Column[], shared: Settings): Cell[] {
  const isOrder = (column: Column): boolean =>
    column.role === "values" &&
    QUANTITIES[(column.settings.quantity ?? shared.quantity)?.value!]?.skipsFirstRow === true;
  if (row.length !== columns.filter((column) => !isOrder(column)).length) return row;
  const rest = [...row];
  return columns.map((column) =>
    isOrder(column) ? { text: "", offset: row[0].offset } : rest.shift()!
  );
}

/** What the argument and input cells of a row set. An empty one repeats the row above. */
function rowSettings(
  row: Cell[],
  columns: Column[],
  above: Settings,
  items: ClaimItems,
  path: Path,
): Settings {
  let settings = above;
  columns.forEach((column, j) => {
    if (column.role === "values" || column.role === "ignored" || row[j].text === "") return;
    const given = {
      value: withoutMarkup(row[j].text),
      path,
      offset: row[j].offset,
      marks: items.marks,
    };
    settings = merge(
      settings,
      column.role === "input"
        ? { overrides: [{ ...given, name: column.name }] }
        : { overrides: [], [column.key]: given },
    );
  });
  return settings;
}

/** Adds the cells of a claim's table to its items. Returns the settings of its value columns too. */
export function readTable(
  context: Context,
  claim: Claim,
  text: string,
  shared: Settings,
  items: ClaimItems,
): { layout: TableLayout; columns: Settings[] } | undefined {
  const { issues } = context.reader;
  const path = [...items.path, "table"];
  const headers = new Headers(context, claim, items.path);
  if (text.split("\n", LIMITS.tableCells + 1).length > LIMITS.tableCells) {
    return issues.add({ path }, `the table has more rows than the limit of ${LIMITS.tableCells}.`);
  }
  const table = issues.attempt(
    { path },
    "",
    () => splitTable(text, (header) => headers.find(header)?.role) ?? null,
  );
  if (table === undefined) return undefined;
  if (!table || table.rows.length === 0) {
    return issues.add({ path }, "the table needs a header and at least one row.");
  }
  if (table.rows.length * (table.header.length - 1) > LIMITS.tableCells) {
    return issues.add({ path }, `the table has more cells than the limit of ${LIMITS.tableCells}.`);
  }
  const columns = readHeader(context, headers, table.header, table.rows, path);
  if (!columns) return undefined;
  for (const { text: line, offset } of table.title) {
    if (!/\d/.test(line) || /\p{L}/u.test(line.replace(/(?<=\d)[eE]/g, ""))) continue;
    issues.add(
      { path, offset },
      "a row of numbers stands above the header. Move it below, or remove it.",
    );
  }
  const rows = table.rows.with(0, withGapsForOrders(table.rows[0], columns, shared));
  const own = columns.map((column) => column.role === "values" ? column.settings : undefined);
  const isTime = (j: number): boolean =>
    columns[j].role === "argument" && ["t", "n"].includes(columns[j].key);
  const hasSteps = columns.some((column) =>
    column.role === "argument" && !["t", "n"].includes(column.key)
  );
  let settings = shared;
  rows.forEach((row, i) => {
    if (row.length !== columns.length) {
      const advice = row.length < columns.length
        ? "Mark an empty cell with a dash."
        : "Put two spaces, a tab or ; between cells.";
      const count = counted(row.length, "cell");
      return issues.add(
        { path, offset: row[0]?.offset },
        `this row has ${count}, but the header has ${columns.length}. ${advice}`,
      );
    }
    const filled = [...own.keys()].filter((j) => own[j] && !isBlank(row[j]));
    if (filled.length === 0) return;
    const timeless = row.findIndex((cell, j) => isTime(j) && cell.text === "");
    if (timeless >= 0 && !hasSteps) {
      return issues.add({ path, offset: row[timeless].offset }, "this row has values but no time.");
    }
    const previous = i > 0 ? settings : undefined;
    settings = rowSettings(row, columns, settings, items, path);
    for (const j of filled) {
      const spot = { row: i, column: j, header: table.header[j].text };
      items.add(
        { value: row[j].text, path, offset: row[j].offset },
        { ...merge(settings, own[j]!), above: previous && merge(previous, own[j]!) },
        spot,
      );
    }
  });
  const layout = {
    header: table.header.map((c) => c.text),
    rows: rows.map((row) => row.map((c) => c.text)),
  };
  return { layout, columns: own.flatMap((column) => column ? [merge(settings, column)] : []) };
}
