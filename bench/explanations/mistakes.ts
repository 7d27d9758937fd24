import { type Explanation, type ExplanationKind, simulate } from "../../mod.ts";
import { type Dice, type Draft, printed, SCHEMES, type TableDraft, valuesOf } from "./draft.ts";

/** A study's tables as text, with one of them chosen to go wrong. */
export interface Paper {
  draft: Draft;
  readonly cells: string[][][];
  readonly chosen: number;
}

/** Changes a paper. Returns what the right explanation says beside its kind, or nothing to decline. */
export type Mistake = (paper: Paper, dice: Dice) => Partial<Explanation> | undefined;

export function fill(draft: Draft, table: TableDraft): string[][] {
  return valuesOf(draft, table).map((row) =>
    row.map((value) => printed(value, table, draft.truncates))
  );
}

const tableOf = ({ draft, chosen }: Paper): TableDraft => draft.tables[chosen];

function changeCell(
  { cells, chosen }: Paper,
  dice: Dice,
  change: (text: string) => string,
): Record<never, never> {
  const row = dice.pick(cells[chosen]);
  const j = dice.integer(0, row.length - 1);
  row[j] = change(row[j]);
  return {};
}

function refill(
  paper: Paper,
  table: TableDraft,
  takes: (column: number) => boolean = () => true,
): void {
  fill(paper.draft, table).forEach((row, i) =>
    row.forEach((text, j) => takes(j) && (paper.cells[paper.chosen][i][j] = text))
  );
}

/** Computes every table from other inputs than the study states. */
function refillAll(paper: Paper, key: "parameters" | "initial", name: string, value: number): void {
  const { draft, cells } = paper;
  const actual = {
    ...draft,
    study: { ...draft.study, [key]: { ...draft.study[key], [name]: value } },
  };
  draft.tables.forEach((table, k) => cells[k] = fill(actual, table));
}

function slip(text: string, dice: Dice): string {
  const places = [...text.split("e")[0].matchAll(/\d/g)].map(({ index }) => index).filter((at) =>
    at >= text.search(/[1-9]/)
  );
  const [at, digit] = [dice.pick(places), String(dice.integer(0, 9))];
  const next = places[places.indexOf(at) + 1];
  const characters = [...text];
  const way = dice.pick(["add", "drop", "change", "swap"]);
  if (way === "swap" && next) {
    [characters[at], characters[next]] = [characters[next], characters[at]];
  } else characters[at] = way === "add" ? digit + text[at] : way === "drop" ? "" : digit;
  return characters.join("");
}

function withScheme(
  paper: Paper,
  dice: Dice,
): { table: TableDraft; scheme: string; takes: (column: number) => boolean } {
  const { columns } = tableOf(paper);
  const stated = dice.pick(columns).scheme;
  const scheme = dice.pick(
    SCHEMES.filter((other) => columns.every((column) => column.scheme !== other)),
  );
  const table = {
    ...tableOf(paper),
    columns: columns.map((column) => column.scheme === stated ? { ...column, scheme } : column),
  };
  return { table, scheme, takes: (j) => columns[j].scheme === stated };
}

function withSteps(table: TableDraft, dice: Dice): TableDraft {
  const factor = dice.pick([0.5, 0.5, 0.25, 0.2, 0.1]);
  return table.quantity === "state"
    ? { ...table, step: table.step * factor }
    : { ...table, rows: table.rows.map((h) => h * factor) };
}

/** A table of states worked by hand: each step starts from the rounded values of the last. */
function byHand({ draft, cells }: Paper): Record<never, never> | undefined {
  const [table] = draft.tables;
  const variables = Object.keys(draft.study.initial);
  if (table.columns.some(({ scheme }) => scheme.startsWith("ab"))) return undefined;
  table.columns.forEach(({ scheme, of }, j) => {
    let [initial, t] = [draft.study.initial, 0];
    table.rows.forEach((end, i) => {
      for (; t < end - 1e-9; t += table.step) {
        const [, { y }] = simulate({ ...draft.study, initial, start: t }, {
          scheme,
          step: table.step,
          until: t + table.step,
        });
        initial = Object.fromEntries(
          variables.map((
            name,
            k,
          ) => [name, Number(printed(y[k] * (1 + 1e-14), table, draft.truncates))]),
        );
      }
      cells[0][i][j] = initial[of!].toFixed(table.precision);
    });
  });
  return {};
}

export const MISTAKES: readonly { name: string; kind: ExplanationKind; plant: Mistake }[] = [
  {
    name: "digit-slip",
    kind: "digit-slip",
    plant: (paper, dice) => changeCell(paper, dice, (text) => slip(text, dice)),
  },
  {
    name: "double-rounding",
    kind: "double-rounding",
    plant(paper): ReturnType<Mistake> {
      if (paper.draft.truncates) return undefined;
      const table = tableOf(paper);
      paper.cells[paper.chosen] = valuesOf(paper.draft, table)
        .map((row) =>
          row.map((value) =>
            printed(Number(printed(value, table, false, 1)) * (1 + 1e-13), table, false)
          )
        );
      return {};
    },
  },
  {
    name: "sign",
    kind: "sign",
    plant: (paper, dice) => changeCell(paper, dice, (text) => `-${text}`.replace("--", "")),
  },
  {
    name: "scale",
    kind: "scale",
    plant: (paper, dice) =>
      changeCell(paper, dice, (text) => {
        const [digits, exponent = 0] = text.split("e");
        return `${digits}e${Number(exponent) + dice.pick([-3, -2, -1, 1, 2, 3])}`;
      }),
  },
  {
    name: "copied",
    kind: "copied",
    plant: (paper, dice) =>
      changeCell(paper, dice, () => dice.pick(paper.cells[paper.chosen].flat())),
  },
  {
    name: "row-shift",
    kind: "row-shift",
    plant(paper, dice): ReturnType<Mistake> {
      const table = tableOf(paper);
      const [shift, column] = [dice.pick([-1, 1]), dice.integer(-1, table.columns.length - 1)];
      const rows = table.rows.map((x) =>
        table.quantity === "state"
          ? Number((x + shift * table.rows[0]).toFixed(2))
          : x * 2 ** -shift
      );
      refill(paper, { ...table, rows }, (j) => column < 0 || j === column);
      return {};
    },
  },
  {
    name: "swapped-columns",
    kind: "swapped-columns",
    plant({ cells, chosen }): ReturnType<Mistake> {
      for (const row of cells[chosen]) [row[0], row[1]] = [row[1], row[0]];
      return {};
    },
  },
  {
    name: "other-scheme",
    kind: "other-scheme",
    plant(paper, dice): ReturnType<Mistake> {
      const { table, scheme } = withScheme(paper, dice);
      refill(paper, table);
      return { scheme };
    },
  },
  {
    name: "other-step",
    kind: "other-step",
    plant: (paper, dice) => (refill(paper, withSteps(tableOf(paper), dice)), {}),
  },
  {
    name: "other-step and scheme",
    kind: "other-step",
    plant(paper, dice): ReturnType<Mistake> {
      const { table, scheme, takes } = withScheme(paper, dice);
      refill(paper, withSteps(table, dice), takes);
      return { scheme };
    },
  },
  {
    name: "parameter",
    kind: "parameter",
    plant(paper, dice): ReturnType<Mistake> {
      const key = dice.pick(["parameters", "parameters", "initial"] as const);
      const [name, stated] = dice.pick(Object.entries(paper.draft.study[key]));
      const factor = dice.between(1.06, 1.6) ** dice.pick([-1, 1]);
      refillAll(paper, key, name, Number((stated * factor).toPrecision(dice.integer(2, 4))));
      return { name };
    },
  },
  {
    name: "rounded-inputs",
    kind: "rounded-inputs",
    plant(paper, dice): ReturnType<Mistake> {
      const { study } = paper.draft;
      const [name, near] = dice.pick(
        Object.entries(study.parameters).filter(([, value]) => value < 10),
      );
      const fraction = near < 0.4 ? 1 / Math.round(1 / near) : Math.round(7 * near) / 7;
      const actual = dice.pick([fraction, near * dice.between(0.95, 1.05)]);
      refillAll(paper, "parameters", name, actual);
      const parameters = {
        ...study.parameters,
        [name]: actual.toPrecision(3) as unknown as number,
      };
      paper.draft = { ...paper.draft, study: { ...study, parameters } };
      return {};
    },
  },
  { name: "rounded-steps", kind: "rounded-steps", plant: byHand },
];

/** Changes from one number to a whole table's, each by its own amount, with no cause behind it. */
export const changeAtRandom: Mistake = (paper, dice) => {
  const table = tableOf(paper);
  const isSlight = dice.pick([true, false]);
  for (let count = dice.pick([1, 1, 2, 3, 5, 20]); count > 0; count--) {
    changeCell(paper, dice, (text) => {
      const unit = 10 **
        (table.quantity === "error"
          ? Number(text.split("e")[1]) - table.precision + 1
          : -table.precision);
      const change = isSlight
        ? dice.integer(1, 30) * unit
        : Number(text) * 10 ** dice.between(-3, -0.5);
      return printed(Number(text) + dice.pick([-1, 1]) * change, table, false);
    });
  }
  return {};
};
