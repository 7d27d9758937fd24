import { groupAt } from "../../expressions/latex.ts";
import { StudyError } from "../../studies/issues.ts";
import { prepare } from "../../studies/prepare.ts";
import { isNumeral, printedIn } from "../../studies/printed/cells.ts";
import type { CellGrid } from "../../studies/printed/grid.ts";
import { latexGrid } from "../../studies/printed/latex_table.ts";
import { withoutMarkup } from "../../studies/printed/markup.ts";
import type { Cell } from "../../studies/printed/split_line.ts";
import { folded, wordsFor } from "../../studies/printed/vocabulary.ts";
import type { Claim, Study } from "../../studies/study.ts";
import { skipped } from "../blocks.ts";
import { digitsIn } from "../statements/numbers.ts";
import { type ResultTable, says, type Value } from "../statements/statement.ts";
import { type Interpretation, printedScheme, studyOfSystem, systemsFor } from "./readings.ts";
import { scenariosOf, startOf, statedNear } from "./scenarios.ts";
import type { Facts, System } from "./systems.ts";

/** A grid as the rows of a LaTeX table, one to a line. */
function rowsOf(grid: CellGrid): string {
  const cellText = (row: Cell[], i: number, j: number): string[] => {
    const cell = row[j];
    if (cell === row[j - 1]) return [];
    const [width, height] = [
      row.lastIndexOf(cell) - j + 1,
      grid.slice(i, i + 200).filter((below) => below[j] === cell).length,
    ];
    const isBalanced = groupAt(`{${cell.text}}`, 0)?.end === cell.text.length + 2;
    const text = cell === grid[i - 1]?.[j]
      ? ""
      : (isBalanced
        ? (/[=≈]|approx/.test(cell.text) ? cell : printedIn(cell)).text
        : cell.text.replace(/[{}]/g, "")).replace(/\\\\|\s+/g, " ").replace(
          /(?<!\\)[&%]/g,
          "\\$&",
        );
    const tall = height > 1 && text ? `\\multirow{${height}}{*}{${text}}` : text;
    return [width > 1 ? `\\multicolumn{${width}}{c}{${tall}}` : tall];
  };
  return grid.map((row, i) => `${row.flatMap((_, j) => cellText(row, i, j)).join(" & ")} \\\\\n`)
    .join("");
}

/** A table whose first row holds values gets the steps that the text lists, if there is one for each column. */
function withHeader(table: ResultTable, system: System, facts: Facts): CellGrid {
  const { grid: [first, ...rest] } = table;
  if (
    isNumeral(first[0]) ||
    !first.slice(1).every((cell) => isNumeral(cell) && digitsIn(cell.text) > 3)
  ) return table.grid;
  const steps = facts.valuesOf.of("h").filter(({ at }) => at > system.from && at < table.at).slice(
    1 - first.length,
  );
  return steps.length === first.length - 1
    ? [
      ["h", ...steps.map(({ value }) => value)].map((text) => ({ text, offset: first[0].offset })),
      first,
      ...rest,
    ]
    : table.grid;
}

/** The gaps between the rows of a table's first columns, one of which may be its step. */
function spacingsOf(grid: CellGrid): string[] {
  const rows = grid.slice(-3).map((row) =>
    row.slice(0, 2).map(printedIn).map(({ text }) => Number(withoutMarkup(text).replace(",", ".")))
  );
  return rows.length < 3 ? [] : rows[0].flatMap((first, j) => {
    const gap = Number((rows[1][j] - first).toPrecision(10));
    return gap > 0 && Math.abs(rows[2][j] - rows[1][j] - gap) < 1e-9 * gap
      ? [gap.toExponential()]
      : [];
  });
}

function inCaption({ at, sentence: caption }: ResultTable, all: readonly Value[]): Value[] {
  return all.filter((said) =>
    Math.abs(said.at - at) < 4 && said.sentence.trim().length > 8 &&
    caption.includes(said.sentence.trim())
  );
}

/** The keys that the text around a table may supply, the likeliest first. Its labels win over all. */
function* surroundings(
  table: ResultTable,
  system: System,
  facts: Facts,
): Generator<Partial<Claim>> {
  const lead = folded(table.caption);
  const near = (all: readonly Value[], most: number): string[] => {
    const own = inCaption(table, all);
    return (own.length > 0 ? own : statedNear(all, system, table, most)).map(({ value }) => value);
  };
  const own = printedScheme(system, facts) ? ["printed"] : [];
  const named = near(facts.schemes, 3);
  const schemes = named.length === 0
    ? own
    : named.flatMap((name) => name === "nonstandard" ? [...own, name] : [name]);
  const stated = near(
    [...facts.valuesOf.of("h"), ...facts.valuesOf.of("Deltat")].filter(() =>
      !system.parameters.includes("h")
    ),
    8,
  );
  const steps = [...new Set([...stated, ...spacingsOf(table.grid)])];
  const times = near(
    [
      ...facts.valuesOf.of(system.time),
      ...facts.times.filter(({ name }) => system.variables.includes(name) || name === system.time),
    ].filter(({ value }) => value !== startOf(system, facts)),
    6,
  );
  const quantities: Partial<Claim>[] = says(lead, "sensitivity")
    ? [{ quantity: "sensitivity" }]
    : says(lead, "error")
    ? [{ quantity: "error", ...says(lead, "relative") && { kind: "relative" } }, {
      quantity: "state",
    }]
    : [{ quantity: "state" }, { quantity: "error" }];
  for (
    const quantity of [
      ...says(lead, "equilibrium") ? [{ quantity: "equilibrium" } as const] : [],
      ...quantities,
    ]
  ) {
    for (const t of [undefined, ...times]) {
      for (const scheme of [...schemes, undefined]) {
        for (const step of [...steps, undefined]) {
          yield { ...quantity, ...scheme && { scheme }, ...step && { step }, ...t && { t } };
        }
      }
    }
  }
}

/** The labels of a table that are not understood, so that the rest can be checked without them. */
function unknownLabels(study: Study, claim: Claim): string[] {
  try {
    prepare({ ...study, claims: [claim] }, { maxSteps: Infinity });
  } catch (error) {
    if (!(error instanceof StudyError)) throw error;
    const cells = latexGrid(claim.table as string).flat();
    return error.issues.flatMap(({ message, offset }) =>
      /^unknown (?:header|label)|repeats an earlier/.test(message) &&
        cells.find((cell) => cell.offset === offset)?.text || []
    );
  }
  return [];
}

/** The values that stand under the same header in a table of parameters. */
function scenarioNamed(label: string, system: System, facts: Facts): Claim | undefined {
  const own = folded(withoutMarkup(label));
  const entries = system.parameters.flatMap((name) =>
    facts.valuesOf.of(name).filter(({ heading }) => heading === own).map((
      { value },
    ) => [name, value])
  );
  return entries.length > 0 ? { parameters: Object.fromEntries(entries) } : undefined;
}

export function* readingsOfTable(
  table: ResultTable,
  systems: readonly System[],
  facts: Facts,
): Generator<Interpretation> {
  const isSensitivity = says(
    folded(table.caption + table.grid[0].map(({ text }) => text).join(" ")),
    "sensitivity",
  );
  const where = new RegExp(`^\\W*(${wordsFor("table")}\\s*[\\d.]*\\d)`, "i").exec(table.caption)
    ?.[1];
  const suited = systemsFor(
    table,
    isSensitivity ? systems.filter(({ model }) => model.infections) : systems,
    facts,
    !isSensitivity,
    5,
  ).map((system) => {
    const grid = withHeader(table, system, facts);
    const places = grid.map((row) =>
      table.placeAt((row.findLast(({ text }) => text) ?? row[0]).offset)
    );
    const base: Claim = {
      where,
      file: table.file,
      line: places.map(({ line }) => line),
      table: rowsOf(grid),
    };
    const scenarios = scenariosOf(system, table, facts);
    const unknown = [
      ...new Set(
        unknownLabels(studyOfSystem(system, scenarios[0], facts), {
          ...base,
          quantity: isSensitivity ? "sensitivity" : "state",
          step: 1,
        }),
      ),
    ];
    return { system, base, scenarios, unknown };
  });
  const fewest = Math.min(...suited.map(({ unknown }) => unknown.length));
  for (
    const { system, base, scenarios, unknown } of suited.filter(({ unknown }) =>
      unknown.length === fewest
    ).slice(0, 3)
  ) {
    const meanings = unknown.map((label) => [label, scenarioNamed(label, system, facts)] as const);
    const left = meanings.filter(([, meaning]) => !meaning).map(([label]) =>
      skipped(
        table,
        label,
        "This label of a table was not understood, so its numbers were left out.",
      )
    );
    const columns = unknown.length > 0
      ? {
        columns: Object.fromEntries(
          meanings.map(([label, meaning]) => [label, meaning ?? "ignore"]),
        ),
      }
      : {};
    for (const scenario of scenarios) {
      const keysOf = isSensitivity
        ? [{ quantity: "sensitivity" } as const]
        : [...surroundings(table, system, facts)];
      const captioned = Object.entries({ scheme: facts.schemes, step: facts.valuesOf.of("h") })
        .flatMap(([key, all]) =>
          new Set(inCaption(table, all).map(({ value }) => value)).size === 1 ? [key] : []
        );
      for (const keys of keysOf) {
        yield {
          said: table,
          system,
          scenario,
          claim: { ...base, ...keys, ...columns },
          inferred: Object.keys(keys),
          captioned,
          left,
        };
      }
    }
  }
}
