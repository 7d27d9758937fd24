import { type Claim, type Study, verify } from "../../mod.ts";

/** Seeded choices. */
export class Dice {
  readonly #next: () => number;

  constructor(next: () => number) {
    this.#next = next;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.#next();
  }

  integer(low: number, high: number): number {
    return Math.floor(this.between(low, high + 1));
  }

  pick<T>(items: readonly T[]): T {
    return items[this.integer(0, items.length - 1)];
  }
}

export interface Column {
  readonly scheme: string;
  readonly of?: string;
}

/** A table before it is filled in: states by time, or errors or spectral radii by step. */
export interface TableDraft {
  readonly quantity: "state" | "error" | "spectral-radius";
  readonly rows: readonly number[];
  readonly columns: readonly Column[];
  /** The step of a table of states. */
  readonly step: number;
  /** The time of a table of errors. */
  readonly t: number;
  /** Decimals, or for errors, significant digits. */
  readonly precision: number;
}

export interface Draft {
  readonly study: Study & { parameters: Record<string, number>; initial: Record<string, number> };
  readonly at?: number[] | "endemic";
  readonly tables: readonly TableDraft[];
  readonly truncates: boolean;
}

const MODELS: readonly (Pick<Draft, "at"> & { study: Draft["study"] })[] = [
  {
    study: {
      model: {
        equations: {
          S: "A - mu*S - beta*S*I",
          I: "beta*S*I - (mu + gamma)*I",
          R: "gamma*I - mu*R",
        },
        infections: { I: "beta*S*I" },
      },
      parameters: { A: 4, mu: 0.05, beta: 0.012, gamma: 0.25 },
      initial: { S: 80, I: 6, R: 2 },
    },
    at: "endemic",
  },
  {
    study: {
      model: { equations: { S: "-beta*S*I", E: "beta*S*I - sigma*E", I: "sigma*E - gamma*I" } },
      parameters: { beta: 1.4, sigma: 0.6, gamma: 0.3 },
      initial: { S: 0.9, E: 0.06, I: 0.04 },
    },
  },
  {
    study: {
      model: { equations: { y: "r*y*(1 - y/K)" } },
      parameters: { r: 0.9, K: 12 },
      initial: { y: 1.5 },
    },
    at: [20],
  },
  {
    study: {
      model: { equations: { u: "a*u - b*u*v", v: "d*u*v - c*v" } },
      parameters: { a: 0.9, b: 0.4, c: 0.6, d: 0.2 },
      initial: { u: 5, v: 1.5 },
    },
  },
  {
    study: {
      model: { equations: { q: "p", p: "-k*sin(q) - c*p" } },
      parameters: { k: 1.2, c: 0.35 },
      initial: { q: 1.1, p: 0.3 },
    },
    at: [0, 0],
  },
  {
    study: {
      model: { equations: { y: "a*sin(t) - b*y^2" } },
      parameters: { a: 0.5, b: 0.25 },
      initial: { y: 3 },
    },
  },
];

export const SCHEMES = [
  "euler",
  "heun",
  "midpoint",
  "ralston",
  "rk3",
  "rk4",
  "ab2",
  "ab3",
  "backward-euler",
  "trapezoid",
];

/** A correct study of a random model, with random values, schemes, tables and precisions. */
export function randomDraft(dice: Dice): Draft {
  const { study, at } = dice.pick(MODELS);
  const varied = (values: Record<string, number>): Record<string, number> =>
    Object.fromEntries(
      Object.entries(values).map((
        [name, x],
      ) => [name, Number((x * dice.between(0.8, 1.25)).toPrecision(2))]),
    );
  const variables = Object.keys(study.initial);
  const first = dice.pick(SCHEMES);
  const schemes = [first, dice.pick(SCHEMES.filter((scheme) => scheme !== first))];
  const [step, of] = [dice.pick([0.1, 0.2, 0.25, 0.5]), dice.pick(variables)];
  const every = dice.pick([1, 1, 2]) * step;
  const byScheme = schemes.map((scheme) => ({ scheme, of }));
  const shared = { step, t: 2 };
  const tables: TableDraft[] = [{
    ...shared,
    quantity: "state",
    rows: Array.from(
      { length: dice.integer(5, 8) },
      (_, k) => Number((every * (k + 1)).toFixed(2)),
    ),
    columns: variables.length > 1 && dice.pick([true, false])
      ? variables.map((v) => ({ scheme: first, of: v }))
      : byScheme,
    precision: dice.integer(3, 6),
  }];
  const halving = [0.5, 0.25, 0.125, 0.0625];
  if (dice.pick([true, false])) {
    tables.push({
      ...shared,
      quantity: "error",
      rows: halving,
      columns: byScheme,
      precision: dice.integer(3, 4),
    });
  }
  if (at && dice.pick([true, false])) {
    const columns = schemes.map((scheme) => ({ scheme }));
    tables.push({
      ...shared,
      quantity: "spectral-radius",
      rows: [2, 1, 0.5, 0.25],
      columns,
      precision: dice.integer(4, 6),
    });
  }
  const values = { parameters: varied(study.parameters), initial: varied(study.initial) };
  return { study: { ...study, ...values }, at, tables, truncates: dice.between(0, 1) < 0.15 };
}

export function claimOf(
  { at }: Draft,
  table: TableDraft,
  cells: readonly (readonly string[])[],
): Claim {
  const { quantity, rows, columns, step, t } = table;
  const header = [quantity === "state" ? "t" : "h", ...columns.map((_, j) => `column${j + 1}`)];
  return {
    where: quantity,
    quantity,
    ...quantity === "state" ? { step } : quantity === "error" ? { t } : { at },
    table: [header, ...rows.map((row, i) => [row, ...cells[i]])].map((line) => line.join("\t"))
      .join("\n"),
    columns: Object.fromEntries(columns.map((column, j) => [header[j + 1], column])),
  };
}

/** The values that belong in a table, by row and column. */
export function valuesOf(draft: Draft, table: TableDraft): number[][] {
  const claim = claimOf(draft, table, table.rows.map(() => table.columns.map(() => "0")));
  const { checks } = verify({ ...draft.study, claims: [claim] }, { explain: false });
  return table.rows.map((_, i) =>
    table.columns.map((_, j) => checks[i * table.columns.length + j].computed as number ?? NaN)
  );
}

/** A value as the paper would print it, with `extra` digits more than the table has. */
export function printed(
  value: number,
  { quantity, precision }: TableDraft,
  truncates: boolean,
  extra = 0,
): string {
  const write = (digits: number): string =>
    quantity === "error" ? value.toExponential(digits - 1) : value.toFixed(digits);
  return truncates
    ? write(precision + extra + 7).replace(/\d{7}(?=e|$)/, "")
    : write(precision + extra);
}
