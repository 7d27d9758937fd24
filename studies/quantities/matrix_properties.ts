// The trace, the determinant and the eigenvectors of the Jacobian.
import { determinant as determinantOf, Matrix } from "npm:ml-matrix@6.15.1";
import { equilibriumAt } from "../../analysis/named_equilibria.ts";
import { TextError } from "../../expressions/text_error.ts";
import { rightSideJacobian } from "../../models/discrete.ts";
import type { Problem } from "../../models/problem.ts";
import { eigenvalues } from "../../numerics/eigenvalues.ts";
import { brief, type Estimate, NotFound } from "../../numerics/estimate.ts";
import { eliminate } from "../../numerics/rank_reduction.ts";
import { dot, largest, least } from "../../numerics/vectors.ts";
import { splitList } from "../printed/lists.ts";
import type { Arguments } from "./arguments.ts";
import type { Part, Printable, Quantity } from "./definition.ts";
import { jacobianEntries } from "./jacobian.ts";

function rowsAt(problem: Problem, state: Float64Array): number[][] {
  const [entries, { width }] = [rightSideJacobian(problem, state), problem];
  return [...state].map((_, i) => [...entries.subarray(i * width, (i + 1) * width)]);
}

/** As for the Jacobian itself, a formula with no `at` must hold at any state. */
function ofJacobian(valueOf: (rows: number[][]) => Estimate): Quantity {
  const { stateOf, isAnywhere } = jacobianEntries;
  return {
    takes: ["at"],
    needs: [],
    stateOf,
    isAnywhere,
    compute: (problem, args) => valueOf(rowsAt(problem, stateOf!(problem, args))),
  };
}

export const trace: Quantity = ofJacobian((rows) => {
  const diagonal = rows.map((row, i) => row[i]);
  return { value: diagonal.reduce((a, b) => a + b), scale: largest(diagonal) };
});

export const determinant: Quantity = ofJacobian((rows) => ({
  value: determinantOf(new Matrix(rows)),
  scale: 1e-3 * rows.reduce((size, row) => size * largest(row), 1),
}));

function entriesOfVector(printed: Printable, listed: (count: number) => readonly string[]): Part[] {
  const all = typeof printed === "string" ? splitList(printed) : printed;
  if (!Array.isArray(all) || all.some(Array.isArray) || listed(all.length).length !== all.length) {
    throw new TextError("an eigenvector is printed as a list, with an entry for each variable");
  }
  const among = listed(all.length);
  return all.map((value, row) => ({
    value,
    path: Array.isArray(printed) ? [row] : [],
    label: `eigenvector, entry for ${among[row]}`,
    args: { entry: { among, row, column: 0 }, of: { op: "name", name: among[row] } },
  }));
}

/** Of all eigenvectors and their multiples, the one that has the most of the printed entries. */
function eigenvectorEntry(problem: Problem, { at, entry, printedPoint }: Arguments): Estimate {
  const [rows, printed] = [rowsAt(problem, equilibriumAt(problem, at).point), printedPoint!];
  const multiples = eigenvalues(rows.flat()).filter(({ im }) => Math.abs(im) < 1e-7).flatMap((
    { re },
  ) => {
    const shifted = rows.map((row, i) => [...row.with(i, row[i] - re), 0]);
    const [vector, other] = eliminate(shifted, rows.length, 1e-7).nullSpace();
    if (other) throw new NotFound("An eigenvalue has several independent eigenvectors.");
    const ratios = vector?.map((value, i) => printed[i] / value) ?? [];
    const factors = vector ? [dot(printed, vector) / dot(vector, vector), ...ratios] : [];
    return factors.filter((factor) => factor !== 0 && Number.isFinite(factor))
      .map((factor) => ({ re, vector: vector.map((value) => factor * value) }));
  });
  const distance = (vector: number[]): number =>
    vector.reduce((total, value, i) => total + Math.sqrt(Math.abs(value - printed[i])), 0);
  const nearest = least(multiples, ({ vector }) => distance(vector));
  if (!nearest) throw new NotFound("No real eigenvector was found.");
  const scale = largest(nearest.vector);
  const note = `It is compared with the eigenvector for ${brief(nearest.re)}.`;
  return { value: nearest.vector[entry!.row], scale, error: 1e-7 * scale, note };
}

export const eigenvector: Quantity = {
  takes: ["at"],
  needs: [],
  partsOf: entriesOfVector,
  printsPoint: true,
  wholeUpTo: 1,
  stateOf: (problem, { at }) => equilibriumAt(problem, at).point,
  compute: eigenvectorEntry,
};
