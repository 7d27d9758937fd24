// A sweep as a table: a row for each equilibrium at each value.
import { displayName } from "../expressions/names.ts";
import { modulus } from "../numerics/complex.ts";
import { brief } from "../numerics/estimate.ts";
import type { EquilibriumAnalysis } from "../studies/model_analysis.ts";
import type { Sweep, SweepRow } from "../studies/sweep.ts";
import { type Line, wrapped } from "./lines.ts";

export const assignments = (values: Readonly<Record<string, number>>): string =>
  Object.entries(values).map(([name, value]) => `${displayName(name)} = ${brief(value)}`)
    .join(", ");

/** The type of an equilibrium, with its stability where the type does not tell it. */
export function describeType({ type, stability }: EquilibriumAnalysis): string {
  if (type.includes(stability)) return type;
  return `${type}, ${stability === "neutral" ? "stability undecided" : stability}`;
}

/** A table is not wrapped, so that each row stays one line for other programs. */
function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, j) =>
    rows.reduce((most, row) => Math.max(most, row[j].length), 0)
  );
  return rows.map((row) =>
    `  ${row.map((cell, j) => cell.padEnd(widths[j])).join("  ")}`.trimEnd()
  );
}

export function sweepLines({ id, discrete, swept, parameters, rows }: Sweep): Line[] {
  const isEpidemic = rows.some(({ equilibria }) => equilibria.some(({ name }) => name));
  const shown = ({ equilibria }: SweepRow): EquilibriumAnalysis[] =>
    equilibria.filter(({ name }) => name || !isEpidemic);
  const all = rows.flatMap(shown);
  const [variables, schemes] = (["point", "criticalSteps"] as const).map((key) => [
    ...new Set(all.flatMap((one) => Object.keys(one[key]))),
  ]);
  const hasR0 = rows.some(({ r0 }) => r0 !== null);
  const number = (value?: number | null): string => typeof value === "number" ? brief(value) : "-";
  const header = [
    ...swept.map((name) => displayName(name) + (variables.includes(name) ? "(0)" : "")),
    ...hasR0 ? ["R0"] : [],
    ...isEpidemic ? [discrete ? "fixed point" : "equilibrium"] : [],
    ...variables.map(displayName),
    discrete ? "largest |λ|" : "largest Re λ",
    ...schemes.map((scheme) => `critical step of ${scheme}`),
    "type",
  ];
  const cellsOf = (one?: EquilibriumAnalysis): string[] => [
    ...isEpidemic ? [one?.name ?? "-"] : [],
    ...variables.map((variable) => number(one?.point[variable])),
    number(one && Math.max(...one.eigenvalues.map((z) => discrete ? modulus(z) : z.re))),
    ...schemes.map((scheme) => number(one?.criticalSteps[scheme])),
    one ? describeType(one) : "none found",
  ];
  const body = rows.flatMap((row) =>
    (shown(row).length > 0 ? shown(row) : [undefined]).map((one) => [
      ...swept.map((name) => brief(row.set[name], 10)),
      ...hasR0 ? [number(row.r0)] : [],
      ...cellsOf(one),
    ])
  );
  const notes = [...new Set(rows.flatMap((row) => row.notes))].map((note) => {
    const own = rows.filter((row) => row.notes.includes(note));
    const more = own.length > 1 ? ` and ${own.length - 1} more` : "";
    return own.length === rows.length ? note : `At ${assignments(own[0].set)}${more}: ${note}`;
  });
  if (rows.some((row) => shown(row).length < row.equilibria.length)) {
    notes.push("Equilibria with negative values are left out; --json lists them.");
  }
  const [head, ...lines] = aligned([header, ...body]);
  return [
    { text: id, colour: "bold" },
    ...Object.keys(parameters).length > 0 ? wrapped("  parameters  ", assignments(parameters)) : [],
    "",
    { text: head, colour: "bold" },
    ...lines,
    ...notes.length > 0 ? ["", ...notes.flatMap((note) => wrapped("", note))] : [],
  ];
}
