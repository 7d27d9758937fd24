// Judges a printed Butcher tableau: by its sums, its order, and the catalogue's scheme that it is nearest to.
import { brief } from "../../numerics/estimate.ts";
import { least } from "../../numerics/vectors.ts";
import { CATALOGUE } from "../catalogue.ts";
import { rungeKuttaOrder } from "../order_conditions.ts";
import { rungeKutta } from "../runge_kutta.ts";
import type { RungeKutta, Scheme } from "../scheme.ts";
import type { Bounded } from "./bounded.ts";
import { orderOfScheme, readingsOf } from "./judge.ts";

/** The rows as they are printed: c and then a. A row of weights has no c. */
export type PrintedRows = readonly (readonly (Bounded | undefined)[])[];

/** An entry that is wrong, by its row and column. */
export interface Fault {
  readonly row: number;
  readonly column: number;
  readonly note: string;
  /** What it should be, if one entry is to blame. */
  readonly right?: number;
}

const KNOWN = CATALOGUE.map(({ scheme }) => scheme).filter((scheme) =>
  scheme.family === "runge-kutta"
);

const isNear = ([value, slack]: Bounded, other: number): boolean =>
  Math.abs(value - other) <= slack + 1e-12;

const sumOf = ([, ...entries]: PrintedRows[number]): Bounded =>
  entries.reduce<Bounded>(([sum, room], [value, slack] = [0, 0]) => [sum + value, room + slack], [
    0,
    0,
  ]);

/** Whether a row adds up to its c, or to 1 if it is one of weights. */
export function addsUp(row: PrintedRows[number]): boolean {
  const [[sum, room], [total, slack] = [1, 0]] = [sumOf(row), row[0]];
  return isNear([sum, room + slack], total);
}

function differences(rows: PrintedRows, weights: number, { name, a, b, c }: RungeKutta): Fault[] {
  const compared = (row: number, right: readonly (number | undefined)[]): Fault[] =>
    Array.from({ length: Math.max(right.length, rows[row].length) }, (_, column) => column)
      .filter((column) => !isNear(rows[row][column] ?? [0, 0], right[column] ?? 0))
      .map((column) => ({
        row,
        column,
        right: right[column] ?? 0,
        note: `It is not as in ${name}.`,
      }));
  return [
    ...a.flatMap((own, i) => compared(i, [c[i], ...own])),
    ...compared(weights, [undefined, ...b]),
  ];
}

/** The order that one row of weights gives. Absent if entries are rounded. */
function orderWith(rows: PrintedRows, weights: number): number | undefined {
  if (rows.flat().some((entry) => entry && entry[1] > 1e-9)) return undefined;
  const values = rows.map((row) => row.map((entry) => entry?.[0] ?? 0));
  const stages = values.filter((_, i) => rows[i][0]);
  const b = stages.map((_, j) => values[weights][j + 1] ?? 0);
  return rungeKuttaOrder(
    rungeKutta("", stages.map((row) => row.slice(1)), b, stages.map(([c]) => c)),
  ).order;
}

export function judgeTableau(rows: PrintedRows, named?: Scheme): { faults: Fault[]; note: string } {
  const stages = rows.filter(([c]) => c).length;
  const weightRows = [...rows.keys()].slice(stages);
  const meant = readingsOf(named).filter((scheme) => scheme.family === "runge-kutta");
  const faults = new Map<string, Fault>();
  const notes = weightRows.map((weights) => {
    const nearest = least(
      [...meant, ...KNOWN].filter(({ b }) => b.length <= stages)
        .map((scheme) => ({ scheme, found: differences(rows, weights, scheme) })),
      ({ scheme, found }) => found.length + stages - scheme.b.length,
    );
    if (nearest.found.length === 0) return `It is ${nearest.scheme.name}.`;
    const order = orderWith(rows, weights);
    const isShort = meant.includes(nearest.scheme) && !(order! >= orderOfScheme(nearest.scheme));
    const isFew = nearest.found.length <= Math.max(1, nearest.scheme.b.length / 2);
    const isShown = isShort || nearest.found.some(({ row }) => !addsUp(rows[row]));
    for (const fault of isFew && isShown ? nearest.found : []) {
      faults.set(`${fault.row} ${fault.column}`, fault);
    }
    return order === undefined ? "Its rows add up." : `It has order ${order}.`;
  });
  const found = [...faults.values()];
  const unbalanced = rows.flatMap((own, row): Fault[] =>
    addsUp(own) || found.some((fault) => fault.row === row) ? [] : [{
      row,
      column: own[0] ? 0 : own.findIndex(Boolean),
      note: own[0]
        ? `The rest of its row adds up to ${brief(sumOf(own)[0])}.`
        : `The weights add up to ${brief(sumOf(own)[0])}, not to 1.`,
    }]
  );
  const all = [...found, ...unbalanced];
  const orders = weightRows.map((weights) => orderWith(rows, weights) ?? Infinity);
  const needed = Math.min(...meant.map(orderOfScheme));
  if (all.length === 0 && meant.length > 0 && Math.max(...orders) < needed) {
    const note = `The tableau has order ${Math.max(...orders)}. That of ${
      named!.name
    } is ${needed}.`;
    all.push({ row: stages, column: rows[stages].findIndex(Boolean), note });
  }
  return { faults: all, note: all.length > 0 ? "" : [...new Set(notes)].join(" ") };
}
