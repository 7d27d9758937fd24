// Products, inverses and determinants of matrices whose entries are printed formulas.
import {
  grouped,
  type Node,
  numberNode,
  productOf,
  quotientOf,
  type Term,
} from "../../expressions/tree/node.ts";
import { numberOf } from "../../expressions/tree/shapes.ts";
import { Unreadable } from "../reasons.ts";

/** A scalar is a matrix of one entry. */
export type Rows = readonly (readonly Node[])[];

/** A determinant is written out term by term, so its size is bounded. */
const MAX_TERMS = 130;

export const isScalar = (rows: Rows): boolean => rows.length === 1 && rows[0].length === 1;
export const isSquare = (rows: Rows): boolean => rows.every(({ length }) => length === rows.length);
export const haveOneShape = (a: Rows, b: Rows): boolean =>
  a.length === b.length && a[0].length === b[0].length;

const is = (node: Node, value: number): boolean => numberOf(node)?.value === value;

function mismatch(): never {
  throw new Unreadable("matrix-sizes");
}

export function sumOf(terms: readonly Term[]): Node {
  const kept = terms.filter(({ node }) => !is(node, 0)).map(({ sign, node }) => ({
    sign,
    node: node.kind === "sum" ? grouped(node) : node,
  }));
  if (kept.length === 0) return numberNode(0);
  return { kind: "sum", terms: kept, from: kept[0].node.from, to: kept.at(-1)!.node.to };
}

/** Each factor is put in braces, so that it is never read as an argument of the one before it. */
export function times(a: Node, b: Node): Node {
  if (is(a, 0) || is(b, 0)) return numberNode(0);
  if (is(a, 1) || is(b, 1)) return is(a, 1) ? b : a;
  return productOf([a, b].map((node) => ({ ...grouped(node), open: "{" })));
}

export const mapped = (rows: Rows, entry: (node: Node, i: number, j: number) => Node): Rows =>
  rows.map((row, i) => row.map((node, j) => entry(node, i, j)));

export const transposed = (rows: Rows): Rows => rows[0].map((_, j) => rows.map((row) => row[j]));

export function product(a: Rows, b: Rows): Rows {
  if (isScalar(a)) return mapped(b, (node) => times(a[0][0], node));
  if (isScalar(b)) return mapped(a, (node) => times(node, b[0][0]));
  if (a[0].length !== b.length) mismatch();
  return a.map((row) =>
    b[0].map((_, j) => sumOf(row.map((node, k) => ({ sign: "+", node: times(node, b[k][j]) }))))
  );
}

/** A scalar beside a square matrix stands on its diagonal, as λ does in J − λI. */
export function sum(terms: readonly { sign: Term["sign"]; rows: Rows }[]): Rows {
  const shape = terms.find(({ rows }) => !isScalar(rows))?.rows ?? terms[0].rows;
  const fits = ({ rows }: { rows: Rows }): boolean =>
    haveOneShape(rows, shape) || (isScalar(rows) && isSquare(shape));
  if (!terms.every(fits)) mismatch();
  return mapped(shape, (_, i, j) =>
    sumOf(terms.map(({ sign, rows }) => ({
      sign,
      node: isScalar(rows) ? i === j ? rows[0][0] : numberNode(0) : rows[i][j],
    }))));
}

const minor = (rows: Rows, i: number, j: number): Rows =>
  rows.toSpliced(i, 1).map((row) => row.toSpliced(j, 1));

const signAt = (i: number, j: number): Term["sign"] => (i + j) % 2 === 0 ? "+" : "-";

/** By cofactors, along the row or column with the most zeros. */
export function determinant(whole: Rows): Node {
  if (!isSquare(whole)) mismatch();
  let terms = 0;
  const expanded = (given: Rows): Node => {
    if (++terms > MAX_TERMS) throw new Unreadable("large-determinant");
    if (given.length < 2) return given[0]?.[0] ?? numberNode(1);
    const zeros = (row: readonly Node[]): number => row.filter((node) => is(node, 0)).length;
    const most = (rows: Rows): number => Math.max(...rows.map(zeros));
    const rows = most(given) >= most(transposed(given)) ? given : transposed(given);
    const i = rows.findIndex((row) => zeros(row) === most(rows));
    return sumOf(rows[i].map((node, j) => ({
      sign: signAt(i, j),
      node: is(node, 0) ? node : times(node, expanded(minor(rows, i, j))),
    })));
  };
  return expanded(whole);
}

export function trace(rows: Rows): Node {
  if (!isSquare(rows)) mismatch();
  return sumOf(rows.map((row, i) => ({ sign: "+", node: row[i] })));
}

export function inverse(rows: Rows): Rows {
  const whole = determinant(rows);
  return mapped(rows, (_, i, j) => {
    const cofactor = sumOf([{ sign: signAt(i, j), node: determinant(minor(rows, j, i)) }]);
    return is(cofactor, 0) ? cofactor : quotientOf(grouped(cofactor), grouped(whole));
  });
}
