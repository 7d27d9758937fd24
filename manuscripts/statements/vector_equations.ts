// A system that is printed as one equation of vectors, written out row by row.
import {
  bare,
  factorsOf,
  grouped,
  type Node,
  productOf,
  type Term,
} from "../../expressions/tree/node.ts";
import { headOf, numberOf, tupleOf } from "../../expressions/tree/shapes.ts";
import { plainText } from "../../expressions/tree/text.ts";
import { areNear } from "../scopes/outline.ts";
import { equationOf } from "./equations.ts";
import type { Chain, Equation } from "./statement.ts";

type Rows = readonly (readonly Node[])[];

const sumOf = (terms: readonly Term[], { from, to }: Node): Node =>
  terms.length === 0
    ? { kind: "number", text: "0", value: 0, from, to }
    : terms.length === 1 && terms[0].sign === "+"
    ? terms[0].node
    : { kind: "sum", terms, from, to };

const times = (a: Node, b: Node): Node =>
  productOf(
    [a, b].map((one) =>
      /^(?:sum|quotient)$/.test(one.kind) ? grouped(one) : { ...one, isTight: undefined }
    ),
  );

/** A vector or a matrix as its rows. `meaningOf` gives what a name stands for, if that is one. */
function rowsOf(given: Node, meaningOf: (name: string) => Node | undefined): Rows | undefined {
  const node = bare(given);
  const entries = tupleOf(node);
  if (entries) return entries.map((entry) => [entry]);
  if (node.kind === "matrix") return node.rows;
  if (node.kind === "derivative") {
    return rowsOf(node.of, meaningOf)?.map(([of]) => [{ ...node, of }]);
  }
  const head = headOf(node);
  const meaning = head && (head.args?.length ?? 1) === 1 && meaningOf(head.name);
  if (meaning) return rowsOf(meaning, () => undefined);
  if (node.kind === "sum") {
    const parts = node.terms.map((term) => rowsOf(term.node, meaningOf));
    if (!parts.every((rows) => rows && rows.length === parts[0]!.length && rows[0].length === 1)) {
      return;
    }
    return parts[0]!.map((_, i) => [
      sumOf(node.terms.map(({ sign }, k) => ({ sign, node: parts[k]![i][0] })), node),
    ]);
  }
  // The `(t)` of the last factor is left out.
  const factors = factorsOf(node).filter((one, k) => k === 0 || plainText(one) !== "(t)");
  if (node.kind !== "product" || factors.length > 2) return undefined;
  const [matrix, vector] = factors.map((factor) => rowsOf(factor, meaningOf));
  if (factors.length === 1) return matrix;
  if (!vector || vector[0].length > 1) return undefined;
  if (!matrix) return vector.map(([entry]) => [times(factors[0], entry)]);
  return matrix.some(({ length }) => length !== vector.length) ? undefined : matrix.map((row) => [
    sumOf(
      row.flatMap((entry, j) =>
        numberOf(entry)?.value === 0 ? [] : { sign: "+", node: times(entry, vector[j][0]) }
      ),
      node,
    ),
  ]);
}

function equationsIn(chain: Chain, vectors: readonly Chain[]): Equation[] {
  const meaningOf = (name: string): Node | undefined =>
    vectors.filter((one) => headOf(one.sides[0])?.name === name && areNear(one, chain))
      .sort((a, b) => Math.abs(a.at - chain.at) - Math.abs(b.at - chain.at))[0]?.sides.at(-1);
  const sides = chain.sides.map((side) => rowsOf(side, meaningOf));
  const isRate = (rows?: Rows): boolean =>
    rows?.every(([entry]) => factorsOf(entry)[0].kind === "derivative") ?? false;
  const [left, right] = [sides.findLast(isRate), sides.findLast((rows) => rows && !isRate(rows))];
  if (!left || left.length !== right?.length || right[0].length > 1) return [];
  const equations = left.map(([rate], i) =>
    equationOf({
      ...chain,
      text: `${plainText(rate)} = ${plainText(right[i][0])}`,
      left: rate,
      rights: right[i],
      exact: Infinity,
      more: [],
      after: "",
      numbers: [],
    })
  );
  return equations.every((one) => one !== undefined) ? equations : [];
}

/** The equations of a paper, with the rows of each equation of vectors in its place. */
export function withVectorsWrittenOut(
  equations: readonly Equation[],
  chains: readonly Chain[],
): Equation[] {
  const equalities = chains.filter(({ signs }) =>
    signs.length > 0 && signs.every((sign) => sign === "=")
  );
  const isArray = (side: Node): boolean =>
    bare(side).kind === "matrix" || tupleOf(side) !== undefined;
  const vectors = equalities.filter(({ sides }) => isArray(sides.at(-1)!));
  const hasRate = ({ sides: [first] }: Chain): boolean =>
    (tupleOf(first) ?? [first]).every((one) => factorsOf(one)[0].kind === "derivative");
  const rows = vectors.length === 0
    ? []
    : equalities.filter(hasRate).map((chain) => ({ chain, own: equationsIn(chain, vectors) }))
      .filter(({ own }) => own.length > 0);
  const replaced = new Set(rows.map(({ chain }) => chain.sides[0]));
  return [...equations.filter(({ left }) => !replaced.has(left)), ...rows.flatMap(({ own }) => own)]
    .sort((a, b) => a.at - b.at);
}
