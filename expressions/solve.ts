import {
  add,
  divide,
  type Expression,
  fold,
  isNumber,
  multiply,
  namesIn,
  negate,
  ONE,
  substitute,
  subtract,
  sum,
  ZERO,
} from "./expression.ts";

/** Gaussian elimination on formulas, without pivots: the diagonal must stay clear of zero. */
export function solveSystem(matrix: Expression[][], rightSide: Expression[]): Expression[] {
  const rows = matrix.map((row, i) => [...row, rightSide[i]]);
  rows.forEach((pivotRow, k) => {
    for (let i = k + 1; i < rows.length; i++) {
      const factor = divide(rows[i][k], pivotRow[k]);
      rows[i] = rows[i].map((entry, j) => subtract(entry, multiply(factor, pivotRow[j])));
    }
  });
  const solution = rightSide.map(() => ZERO);
  for (let i = rows.length - 1; i >= 0; i--) {
    const known = sum(solution.map((value, j) => multiply(rows[i][j], value)));
    solution[i] = divide(subtract(rows[i][rows.length], known), rows[i][i]);
  }
  return solution;
}

/** A formula as `[a, b]` in a·u + b, if it is linear in the name u. */
function linearIn(
  root: Expression,
  unknown: string,
): readonly [Expression, Expression] | undefined {
  return fold<readonly [Expression, Expression] | undefined>([root], (node, args) => {
    if (node.op === "name" && node.name === unknown) return [ONE, ZERO];
    if (args.includes(undefined)) return undefined;
    if (args.every((arg) => isNumber(arg![0], 0))) return [ZERO, node];
    const [[a, b], [c, d] = [ZERO, ZERO]] = args as [Expression, Expression][];
    if (node.op === "+") return [add(a, c), add(b, d)];
    if (node.op === "-") return [subtract(a, c), subtract(b, d)];
    if (node.op === "negate") return [negate(a), negate(b)];
    if (node.op === "*" && isNumber(a, 0)) return [multiply(b, c), multiply(b, d)];
    if (!isNumber(c, 0)) return undefined;
    if (node.op === "*") return [multiply(a, d), multiply(b, d)];
    return node.op === "/" ? [divide(a, d), divide(b, d)] : undefined;
  })[0];
}

/**
 * Solves `residual = 0` for each unknown in turn, as far as each stands alone and linearly in one of
 * them. The solutions are written in the other names only.
 */
export function solveInTurn(
  residuals: readonly Expression[],
  unknowns: readonly string[],
): Map<string, Expression> {
  const solved = new Map<string, Expression>();
  const open = new Map(residuals.map((residual) => [residual, namesIn([residual])]));
  for (let before = Infinity; open.size < before;) {
    before = open.size;
    for (const [residual, names] of open) {
      const left = unknowns.filter((unknown) => names.has(unknown) && !solved.has(unknown));
      const [a, b] = left.length === 1 && linearIn(residual, left[0]) || [];
      if (!a) continue;
      solved.set(left[0], substitute([divide(negate(b!), a)], solved)[0]);
      open.delete(residual);
    }
  }
  return solved;
}

/** A residual times the denominators that `clears` picks, so that it keeps a value where they vanish. */
export function cleared(
  residual: Expression,
  clears: (denominator: Expression) => boolean,
): Expression {
  return fold<[Expression, Expression]>([residual], (node, args) => {
    if (args.length === 0 || node.op === "call" || node.op === "^") return [node, ONE];
    const [[a, b], [c, d] = [ONE, ONE]] = args;
    if (node.op === "/" && clears(node.args[1])) return [a, multiply(b, node.args[1])];
    if (b === ONE && d === ONE) return [node, ONE];
    if (node.op === "negate") return [negate(a), b];
    if (node.op === "*") return [multiply(a, c), multiply(b, d)];
    if (node.op === "/") return [divide(a, node.args[1]), b];
    const join = node.op === "+" ? add : subtract;
    return b === d ? [join(a, c), b] : [join(multiply(a, d), multiply(b, c)), multiply(b, d)];
  })[0][0];
}
