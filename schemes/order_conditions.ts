import { dot } from "../numerics/vectors.ts";
import type { Multistep, MultistepFormula, Tableau } from "./scheme.ts";

export const HIGHEST_ORDER = 8;
/** Lets coefficients typed to nine digits pass, and catches a change of a part in a million. */
const TOLERANCE = 1e-8;

/** A rooted tree, which stands for one order condition. */
interface Tree {
  readonly order: number;
  readonly density: number;
  readonly children: readonly Tree[];
}

/** An order condition that a scheme does not meet. */
export interface FailedCondition {
  /** The order that needs it. */
  readonly order: number;
  /** The condition, such as `Σ b·c² = 1/3`. */
  readonly condition: string;
  /** The value of its left side. */
  readonly found: number;
  /** The value of its right side. */
  readonly expected: number;
}

export interface OrderResult {
  readonly order: number;
  /** Absent if every condition up to the highest order holds. */
  readonly firstFailure?: FailedCondition;
}

const treesByOrder: Tree[][] = [[]];

/** The rooted trees with a given number of nodes. */
export function rootedTrees(order: number): readonly Tree[] {
  for (let size = treesByOrder.length; size <= order; size++) {
    const smaller = treesByOrder.flat();
    // Children are taken in a fixed order, so that each set of them is made once.
    const forests = (nodes: number, from: number): Tree[][] =>
      nodes === 0
        ? [[]]
        : smaller.flatMap((tree, i) =>
          i < from || tree.order > nodes
            ? []
            : forests(nodes - tree.order, i).map((rest) => [tree, ...rest])
        );
    treesByOrder.push(
      forests(size - 1, 0).map((children) => ({
        order: size,
        density: children.reduce((product, child) => product * child.density, size),
        children,
      })),
    );
  }
  return treesByOrder[order];
}

const superscript = (power: number): string => power === 1 ? "" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[power];

/** A tree's weight in the usual notation, without the leading b. */
function describe({ children }: Tree): string[] {
  const leaves = children.filter((child) => child.order === 1).length;
  const branches = children.filter((child) => child.order > 1).map((child) => {
    const inner = describe(child);
    return `(A${inner.length > 1 ? `(${inner.join("·")})` : inner[0]})`;
  });
  return [...leaves > 0 ? [`c${superscript(leaves)}`] : [], ...branches];
}

/** The order of a tableau by Butcher's conditions, for equations that may depend on time. */
export function rungeKuttaOrder({ a, b, c }: Tableau): OrderResult {
  const rowSums = a.map((row) => row.reduce((total, entry) => total + entry, 0));
  const offRow = c.findIndex((node, i) => Math.abs(node - rowSums[i]) > TOLERANCE);
  // A leaf is a derivative by y, weighted by the row sums, or by t, weighted by c.
  const leaves = offRow < 0 ? [rowSums] : [rowSums, c];
  const weights = (tree: Tree): (readonly number[])[] =>
    tree.children.reduce((products, child) => {
      const factors = child.order === 1
        ? leaves
        : weights(child).map((inner) => a.map((row) => dot(row, inner)));
      return products.flatMap((p) => factors.map((f) => p.map((entry, i) => entry * f[i])));
    }, [b.map(() => 1)]);
  for (let order = 1; order <= HIGHEST_ORDER; order++) {
    for (const tree of rootedTrees(order)) {
      const expected = 1 / tree.density;
      const found = weights(tree).map((weight) => dot(b, weight))
        .find((value) => !(Math.abs(value - expected) <= TOLERANCE));
      if (found === undefined) continue;
      const rule = `Σ ${["b", ...describe(tree)].join("·")} = 1` +
        (order > 1 ? `/${tree.density}` : "");
      const condition = offRow < 0 ? rule : `${rule} (c${offRow + 1} is not the sum of its row)`;
      return { order: order - 1, firstFailure: { order, condition, found, expected } };
    }
  }
  return { order: HIGHEST_ORDER };
}

/** A linear multistep formula has order p if it is exact for 1, t, …, t^p. */
function formulaOrder({ alpha, beta, implicit }: MultistepFormula, part = ""): OrderResult {
  for (let q = 0; q <= HIGHEST_ORDER; q++) {
    const slopes = q === 0 ? 0 : implicit + dot(beta, beta.map((_, j) => (-j) ** (q - 1)));
    const found = dot(alpha, alpha.map((_, j) => (-j) ** q)) + q * slopes;
    if (Math.abs(found - 1) <= TOLERANCE * 4 ** Math.max(q - 2, 0)) continue;
    const rule = q === 0
      ? "Σ alpha[j] = 1"
      : `Σ alpha[j]·(−j)^${q} + ${q}·(implicit + Σ beta[j]·(−j)^${q - 1}) = 1`;
    const failure = { order: Math.max(q, 1), condition: part + rule, found, expected: 1 };
    return { order: q - 1, firstFailure: failure };
  }
  return { order: HIGHEST_ORDER };
}

/** The order of consistency. Correcting once gains at most one order over the predictor. */
export function multistepOrder(scheme: Multistep): OrderResult {
  let result = formulaOrder(scheme);
  const predicted = scheme.predictor && formulaOrder(scheme.predictor, "predictor: ");
  if (predicted && predicted.order + 1 < result.order) {
    const order = predicted.order + 1;
    result = { order, firstFailure: { ...predicted.firstFailure!, order: order + 1 } };
  }
  return { ...result, order: Math.max(result.order, 0) };
}
