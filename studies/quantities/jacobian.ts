import { polynomialOfRoots } from "../../analysis/characteristic_polynomial.ts";
import { typicalSize, typicalState } from "../../analysis/invariants.ts";
import { equilibriumAt } from "../../analysis/named_equilibria.ts";
import { differentiate } from "../../expressions/differentiate.ts";
import { evaluate, termSize } from "../../expressions/evaluate.ts";
import { TextError } from "../../expressions/text_error.ts";
import type { Formula } from "../../models/definition.ts";
import type { Problem } from "../../models/problem.ts";
import { eigenvalues } from "../../numerics/eigenvalues.ts";
import { counted, type Estimate } from "../../numerics/estimate.ts";
import { submatrix } from "../../numerics/vectors.ts";
import { splitList } from "../printed/lists.ts";
import type { Arguments } from "./arguments.ts";
import { atEquilibrium } from "./at_equilibrium.ts";
import type { Part, Printable, Quantity } from "./definition.ts";

/** The rows of a matrix that is printed as text: in LaTeX, or as `[a, b; c, d]`. */
function rowsIn(text: string): string[][] {
  const latex = /\\begin\{(?:\w?matrix|smallmatrix|array\}\s*\{[^{}]*)\}([^]*)\\end\{/.exec(text)
    ?.[1];
  const rows = latex?.split(/\\\\(?:\[[^\]]*\])?/) ??
    text.trim().replace(/^[[(]\s*\[?|\]?\s*[\])]$/g, "").split(/;|\]\s*,?\s*\[|\n/);
  return rows.filter((row) => row.trim() !== "").map((row) =>
    row.trim().split(latex ? "&" : /,\s/.test(row) ? /,\s/ : /\s+/).map((cell) => cell.trim())
  );
}

function entriesOfMatrix(printed: Printable, listed: (count: number) => readonly string[]): Part[] {
  const rows = typeof printed === "string" ? rowsIn(printed) : printed;
  if (!Array.isArray(rows) || !rows.every(Array.isArray)) {
    throw new TextError("a Jacobian is printed as a list of rows, or as a LaTeX matrix");
  }
  const among = listed(rows.length);
  if ([rows, ...rows].some(({ length }) => length !== among.length)) {
    throw new TextError(
      `the Jacobian needs ${among.length} rows of ${among.length} entries, for ${among.join(", ")}`,
    );
  }
  return rows.flatMap((entries: Formula[], row) =>
    entries.map((value, column) => ({
      value,
      path: typeof printed === "string" ? [] : [row, column],
      label: `jacobian (${among[row]}, ${among[column]})`,
      args: { entry: { among, row, column } },
    }))
  );
}

/** A Jacobian in formulas with no `at` holds anywhere, so a state of no special kind will do. */
function stateOf(problem: Problem, { at, isSymbolic }: Arguments): Float64Array {
  if (at || !isSymbolic) return equilibriumAt(problem, at).point;
  return typicalState(problem).map((_, i) => typicalSize(problem) * (0.31 + Math.sin(i + 1) / 5));
}

function entryAt(problem: Problem, { entry }: Arguments, point: Float64Array): Estimate {
  const { variables, equations } = problem.model;
  const i = variables.indexOf(entry!.among[entry!.row]);
  const by = entry!.among[entry!.column];
  const [slope] = differentiate([equations[i]], by);
  const valueOf = problem.valuesAt(point);
  return { value: evaluate(slope, valueOf), scale: termSize(slope, valueOf) };
}

export const jacobianEntries: Quantity = {
  takes: ["at"],
  needs: [],
  partsOf: entriesOfMatrix,
  wholeUpTo: 0,
  stateOf,
  compute: (problem, args) =>
    args.isSymbolic && !args.at
      ? entryAt(problem, args, stateOf(problem, args))
      : atEquilibrium((_, __, { point }) => entryAt(problem, args, point))(problem, args),
};

function coefficientsIn(printed: Printable, listed: (count: number) => readonly string[]): Part[] {
  const all = typeof printed === "string"
    ? splitList(printed)
    : typeof printed === "number"
    ? [printed]
    : printed;
  if (!Array.isArray(all) || all.some(Array.isArray)) {
    throw new TextError("the coefficients a1 … an are printed as a list");
  }
  const fits = (count: number): boolean => listed(count).length === count;
  const lead = Number(
    /^\+?1(?:[.,]0*)?$/.test(String(all[0])) && fits(all.length - 1) &&
      (!fits(all.length) || String(all[0]) === "1"),
  );
  const among = listed(all.length - lead);
  if (among.length !== all.length - lead) {
    throw new TextError(
      `the polynomial has ${counted(among.length, "coefficient")} after its leading 1`,
    );
  }
  return all.slice(lead).map((value, k) => ({
    value,
    path: Array.isArray(printed) ? [k + lead] : [],
    label: `coefficient a${k + 1}`,
    args: { entry: { among, row: k, column: 0 } },
  }));
}

export const characteristicPolynomial: Quantity = {
  takes: ["at"],
  needs: [],
  partsOf: coefficientsIn,
  stateOf: (problem, { at }) => equilibriumAt(problem, at).point,
  compute: atEquilibrium((problem, { entry }, { point }) => {
    const kept = entry!.among.map((variable) => problem.model.variables.indexOf(variable));
    return polynomialOfRoots(eigenvalues(submatrix(problem.jacobian(point), kept)))[entry!.row];
  }),
};
