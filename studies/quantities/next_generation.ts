// F, V and what is made of them. The paper chooses the order of the classes, and what counts as new.
import { inverse, Matrix } from "npm:ml-matrix@6.15.1";
import { classOrder } from "../../analysis/class_order.ts";
import { infectedVariables, infectionJacobian } from "../../analysis/infected.ts";
import { equilibriumAt } from "../../analysis/named_equilibria.ts";
import { evaluateAll } from "../../expressions/evaluate.ts";
import { Parsed } from "../../expressions/tree/parsed.ts";
import { quote } from "../../expressions/suggest.ts";
import { TextError } from "../../expressions/text_error.ts";
import type { Problem } from "../../models/problem.ts";
import { roughEigenvalues, spectralRadius } from "../../numerics/eigenvalues.ts";
import { type Estimate, NotFound } from "../../numerics/estimate.ts";
import { cached, oncePer } from "../../numerics/memo.ts";
import { largest, least } from "../../numerics/vectors.ts";
import { seededProblem } from "../formulas/seeded_problems.ts";
import { valuesIn } from "../formulas/values.ts";
import type { Arguments } from "./arguments.ts";
import type { Layout, Part, Printable, Quantity } from "./definition.ts";
import { rowsIn } from "./jacobian.ts";

const NAMES = ["F", "V", "V^-1", "FV^-1", "V^-1F"];

type Printed = NonNullable<Arguments["matrices"]>;

function partsOf(printed: Printable): Part[] {
  if (typeof printed !== "object" || Array.isArray(printed)) {
    throw new TextError(
      `the matrices are printed by name, as in { F: "[β, 0; 0, 0]", V: "[σ, 0; -σ, γ]" }`,
    );
  }
  let size: number | undefined;
  return Object.entries(printed).flatMap(([key, text]) => {
    const [matrix, rows] = [
      key.replace(/[\s{}()]/g, "").replace("⁻¹", "^-1"),
      text instanceof Parsed && text.node.kind === "matrix"
        ? text.node.rows.map((row) => row.map((entry) => new Parsed(entry)))
        : rowsIn(String(text)),
    ];
    if (!NAMES.includes(matrix)) {
      throw new TextError(`unknown matrix ${quote(key)}`, 0, `Choose from: ${NAMES.join(", ")}.`);
    }
    if ([rows, ...rows].some(({ length }) => length !== (size ??= length))) {
      throw new TextError(`${key} needs ${size} rows of ${size} entries`);
    }
    const among = rows.map((_, k) => String(k + 1));
    return rows.flatMap((entries, row) =>
      entries.map((value, column) => ({
        value,
        path: [key],
        label: rows.length > 1 ? `${matrix}, row ${row + 1}, column ${column + 1}` : matrix,
        args: { matrix, entry: { among, row, column } },
      }))
    );
  });
}

const restOf = (problem: Problem, { at = "disease-free" }: Arguments): Float64Array =>
  equilibriumAt(problem, at).point;

/** The model's Jacobian and its new infections, and the matrices as they are printed. */
function valuesAt(
  problem: Problem,
  args: Arguments,
): { jacobian: Float64Array; usual: Float64Array; printed: Map<string, number[]> } {
  return problem.once(args.matrices, () => {
    const point = restOf(problem, args);
    const valueOf = valuesIn(problem, { at: args.at ?? "disease-free" }, () => point);
    const printed = new Map(
      [...args.matrices!].map(([name, entries]) => [name, evaluateAll(entries, valueOf)]),
    );
    return { jacobian: problem.jacobian(point), usual: infectionJacobian(problem, point), printed };
  });
}

/** Printed numbers were rounded. */
const agree = (a: number, b: number, { isSymbolic }: Arguments, size = 0): boolean =>
  Math.abs(a - b) <=
    (isSymbolic ? 1e-8 : 2e-2) *
      Math.max(Math.abs(a), Math.abs(b), size * (isSymbolic ? 1e-3 : 1e-8));

const orders = oncePer((_: Printed) => new Map<boolean | undefined, number[] | undefined>());

function orderOf(given: Problem, args: Arguments): number[] {
  const found = cached(orders(args.matrices!), args.isInverse, () => {
    const problem = args.isSymbolic ? seededProblem(given, "all", 0, false) : given;
    const { jacobian, usual, printed } = valuesAt(problem, args);
    const [size, n, infected] = [
      args.entry!.among.length,
      problem.width,
      infectedVariables(problem),
    ];
    const [f, v] = [
      printed.get("F"),
      printed.get("V")?.map((value) => args.isInverse ? -value : value),
    ];
    const all = [...new Set([...infected, ...problem.model.variables.keys()])];
    const scale = largest(jacobian);
    const holds = (i: number, j: number, of: number, by: number): boolean => {
      const [own, k] = [i * size + j, of * n + by];
      return v
        ? agree(v[own], (f?.[own] ?? usual[k]) - jacobian[k], args, scale)
        : !f || agree(f[own], usual[k], args);
    };
    const missesOf = (order: readonly number[]): number =>
      order.flatMap((of, i) => order.filter((by, j) => !holds(i, j, of, by))).length;
    const usualOrder = infected.length >= size ? classOrder(size, infected, holds) : undefined;
    if (usualOrder && missesOf(usualOrder) === 0) return usualOrder;
    // A paper may count a class as infected that infects nobody, or leave one out.
    const found = [usualOrder, classOrder(size, all, holds)].filter((order) => order !== undefined);
    return least(found, missesOf) ?? (infected.length === size ? infected : undefined);
  });
  if (!found) throw new NotFound("Its rows match no choice of the model's classes.");
  return found;
}

/** F and V as they should be: the paper's own split where that is one, and else the usual one. */
function splitOf(problem: Problem, args: Arguments): Map<string, Matrix> {
  const [order, { jacobian, usual, printed }] = [orderOf(problem, args), valuesAt(problem, args)];
  const sign = args.isInverse ? -1 : 1;
  const [f, v] = [printed.get("F"), printed.get("V")?.map((value) => sign * value)];
  const places = order.flatMap((of) => order.map((by) => of * problem.width + by));
  const right = places.map((k, own) => {
    if (
      !f || !v || f[own] < 0 || agree(f[own], usual[k], args) ||
      agree(v[own], usual[k] - jacobian[k], args)
    ) return usual[k];
    const isOwn = agree(v[own], f[own] - jacobian[k], args, largest(jacobian));
    return isOwn || f[own] === 0
      ? f[own]
      : v[own] === 0 && jacobian[k] > 0
      ? jacobian[k]
      : usual[k];
  });
  const square = (entries: number[]): Matrix =>
    Matrix.from1DArray(order.length, order.length, entries);
  const taken = (name: string, make: () => Matrix): Matrix =>
    args.takes && printed.has(name) && (name === args.takes || name.length === 1)
      ? square(printed.get(name)!)
      : make();
  const F = taken("F", () => square(right));
  const V = taken("V", () => square(places.map((k, own) => sign * (right[own] - jacobian[k]))));
  const inverted = taken("V^-1", () => {
    try {
      return inverse(V);
    } catch {
      throw new NotFound("V has no inverse.");
    }
  });
  const product = (a: Matrix, b: Matrix) => (): Matrix => a.mmul(b).mul(sign);
  return new Map([["F", F], ["V", V], ["V^-1", inverted], [
    "FV^-1",
    taken("FV^-1", product(F, inverted)),
  ], ["V^-1F", taken("V^-1F", product(inverted, F))]]);
}

const splitIn = (problem: Problem, args: Arguments): Map<string, Matrix> =>
  cached(
    problem.once(
      args.matrices!.values().next().value,
      () => new Map<string, Map<string, Matrix>>(),
    ),
    `${args.isInverse} ${args.takes}`,
    () => splitOf(problem, args),
  );

/** R0 under the paper's split. With `takes`, from its matrices as they are printed. */
export function printedRadius(problem: Problem, args: Arguments): number {
  const entries = splitIn(problem, args).get(args.takes === "V^-1F" ? args.takes : "FV^-1")!
    .to1DArray();
  return entries.every(Number.isFinite) ? spectralRadius(roughEigenvalues(entries)) : NaN;
}

function compute(problem: Problem, args: Arguments): Estimate {
  const { matrix, entry, matrices, at = "disease-free" } = args;
  const whole = splitIn(problem, args).get(matrix!)!;
  return {
    value: whole.get(entry!.row, entry!.column) + 0,
    scale: 1e-3 * largest(whole.to1DArray()),
    // Without F and V side by side, the paper may have split them in another way.
    // For difference equations V is I − T here, and many papers call T itself so.
    isOneChoice: !(matrices!.has("F") && matrices!.has("V")) || problem.model.isDiscrete ||
      (at === "disease-free" && equilibriumAt(problem, at).onContinuum && !args.isSymbolic),
  };
}

export const nextGeneration: Quantity = {
  takes: ["at"],
  needs: [],
  needsInfections: true,
  partsOf,
  wholeUpTo: 0,
  stateOf: restOf,
  compute,
  layoutOf(problem, args): Layout {
    const named = (indices: number[]): string[] => indices.map((i) => problem.model.variables[i]);
    return {
      classes: named(orderOf(problem, args)),
      usual: named(infectedVariables(problem)),
      point: args.at ?? "disease-free",
    };
  },
  conventions: (_, { matrices }) =>
    matrices!.has("V")
      ? [{
        name: "V",
        readings: [{ note: "", args: {} }, {
          note: "The Jacobian is split as F + V.",
          args: { isInverse: true },
        }],
      }]
      : [],
};
