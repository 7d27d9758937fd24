import {
  add,
  call,
  divide,
  type Expression,
  multiply,
  name,
  number,
  ONE,
  subtract,
  sum,
  ZERO,
} from "../expressions/expression.ts";
import type { Problem } from "../models/problem.ts";
import { groupBy } from "../numerics/group_by.ts";
import { timesStep } from "./runge_kutta.ts";
import type { Update } from "./scheme.ts";
import { gainsAndLosses, productOf, type Term, without } from "./terms.ts";

/** Gaussian elimination on formulas. The columns dominate their diagonal, so it needs no pivots. */
function solve(matrix: Expression[][], rightSide: Expression[]): Expression[] {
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

function formulas(problem: Problem): Expression[] {
  const { variables } = problem.model;
  const h = timesStep(1);
  const matrix = variables.map((_, i) => variables.map((_, j) => i === j ? ONE : ZERO));
  const rightSide = variables.map(name);
  const total = (terms: Term[]): Expression => call("abs", sum(terms.map((t) => t.coefficient)));
  for (const like of groupBy(gainsAndLosses(problem), (term) => term.key).values()) {
    const [losses, gains] = [like.filter((t) => t.isLoss), like.filter((t) => !t.isLoss)];
    // Gains beyond what is lost come from outside, and are not weighted. The floor avoids 0/0.
    const moved = call("max", total(losses), total(gains), number(Number.MIN_VALUE));
    const fromOutside = losses.length ? subtract(ONE, divide(total(losses), moved)) : ONE;
    for (const gain of gains) {
      const inflow = multiply(h, multiply(fromOutside, productOf(gain)));
      rightSide[gain.variable] = add(rightSide[gain.variable], inflow);
    }
    for (const loss of losses) {
      const j = loss.variable;
      const rate = multiply(h, without(loss, variables[j]));
      matrix[j][j] = add(matrix[j][j], rate);
      for (const gain of gains) {
        const flow = multiply(divide(total([gain]), moved), rate);
        matrix[gain.variable][j] = subtract(matrix[gain.variable][j], flow);
      }
    }
  }
  return solve(matrix, rightSide);
}

/**
 * Modified Patankar–Euler: every flow out of a compartment is weighted by that compartment's new
 * value over its old one, on both of its sides. So values stay positive and flows are conserved.
 */
export const patankar: Update = { family: "update", name: "patankar", formulas };
