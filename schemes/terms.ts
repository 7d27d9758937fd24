import { evaluateAll } from "../expressions/evaluate.ts";
import { divide, type Expression, fold, multiply, negate, ONE } from "../expressions/expression.ts";
import type { Model } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { cached, oncePer } from "../numerics/memo.ts";
import { largest } from "../numerics/vectors.ts";
import { Unsuited } from "./scheme.ts";

const MAX_TERMS = 5000;

/** `coefficient · Π factors`, where only the factors depend on the variables. */
interface Product {
  readonly coefficient: Expression;
  /** A variable, or a part such as 1/N that cannot be multiplied out. */
  readonly factors: readonly Expression[];
}

/** A term of an equation that is never negative, and is either gained or lost. */
export interface Term extends Product {
  readonly variable: number;
  readonly isLoss: boolean;
  /** Equal for terms with the same factors: the two sides of a flow. */
  readonly key: string;
}

export function productOf({ coefficient, factors }: Product): Expression {
  return factors.reduce(multiply, coefficient);
}

/** A term divided by one of the variables among its factors. */
export function without(term: Product, variable: string): Expression {
  const index = term.factors.findIndex((f) => f.op === "name" && f.name === variable);
  return productOf({ coefficient: term.coefficient, factors: term.factors.toSpliced(index, 1) });
}

const negated = (products: Product[]): Product[] =>
  products.map((product) => ({ ...product, coefficient: negate(product.coefficient) }));

function times(left: Product[], right: Product[]): Product[] {
  if (left.length * right.length > MAX_TERMS) {
    throw new Unsuited(`the equations multiply out to more than ${MAX_TERMS} terms`);
  }
  return left.flatMap((a) =>
    right.map((b) => ({
      coefficient: multiply(a.coefficient, b.coefficient),
      factors: [...a.factors, ...b.factors],
    }))
  );
}

/** Multiplies the equations out. Parts without variables, such as 1 − p, stay whole. */
const expand = oncePer((model: Model): Product[][] => {
  // A denominator or a function is never multiplied out, so its argument may be of any size.
  const expanded = fold<() => Product[]>(model.equations, (node, args) => {
    let products: Product[] | undefined;
    return () => products ??= expandNode(node, args);
  });
  const varying = new Set<Expression>();
  fold<boolean>(model.equations, (node, args) => {
    const varies = node.op === "name" ? model.variables.includes(node.name) : args.includes(true);
    if (varies) varying.add(node);
    return varies;
  });

  function expandNode(node: Expression, [a, b]: (() => Product[])[]): Product[] {
    if (!varying.has(node)) return [{ coefficient: node, factors: [] }];
    if (node.op === "negate") return negated(a());
    if (node.op === "*") return times(a(), b());
    if (node.op === "+" || node.op === "-") {
      const terms = [...a(), ...node.op === "+" ? b() : negated(b())];
      return times(terms, [{ coefficient: ONE, factors: [] }]);
    }
    if (node.op === "/") {
      const inverse = divide(ONE, node.args[1]);
      const varies = varying.has(node.args[1]);
      return times(a(), [{
        coefficient: varies ? ONE : inverse,
        factors: varies ? [inverse] : [],
      }]);
    }
    if (node.op === "^" && node.args[1].op === "number") {
      const exponent = node.args[1].value;
      if (Number.isInteger(exponent) && exponent >= 1 && exponent <= 6) {
        return Array.from({ length: exponent }, a).reduce(times);
      }
    }
    return [{ coefficient: ONE, factors: [node] }];
  }
  return expanded.map((products) => products());
});

/** Gives equal numbers to formulas that are written alike. */
function shapes(roots: Expression[]): Map<Expression, number> {
  const ids = new Map<string, number>();
  const found = fold<number>(roots, (node, args) => {
    const label = node.op === "number" ? node.value : "name" in node ? node.name : "";
    return cached(ids, `${node.op} ${label} ${args}`, () => ids.size);
  });
  return new Map(roots.map((root, i) => [root, found[i]]));
}

/** The signs that formulas take over positive states and later times: 1, −1, 0, or NaN for both. */
function signs(problem: Problem, formulas: Expression[]): number[] {
  const { variables, time } = problem.model;
  const size = largest(problem.initial) || 1;
  const seen = formulas.map(() => new Set<number>());
  for (let sample = 1; sample <= 24; sample++) {
    const values = evaluateAll(formulas, (symbol) => {
      if (symbol === time) return problem.start + 0.01 * 1.618 ** sample;
      const i = variables.indexOf(symbol);
      if (i < 0) return problem.valueOf(symbol);
      return size * 10 ** (1 - 4 * (sample * Math.sqrt(2 + 3 * i) % 1));
    });
    values.forEach((value, i) => value && seen[i].add(Math.sign(value)));
  }
  return seen.map((set) => set.size > 1 ? NaN : [...set][0] ?? 0);
}

/**
 * Splits each equation into gains and losses, where a loss has its own variable as a factor.
 * Throws `Unsuited` if that cannot be done at the problem's parameters.
 */
export function gainsAndLosses(problem: Problem): Term[] {
  const { variables } = problem.model;
  const equations = expand(problem.model);
  const shapeOf = shapes(equations.flat().flatMap((product) => product.factors));
  return equations.flatMap((products, variable) => {
    const own = variables[variable];
    const hasOwn = (p: Product): boolean =>
      p.factors.some((f) => f.op === "name" && f.name === own);
    const keyOf = (p: Product): string => p.factors.map((f) => shapeOf.get(f)).sort().join();
    // Terms without the variable cannot be losses, so like ones are netted: β·S − p·β·S is a gain.
    const netted = [...Map.groupBy(products.filter((p) => !hasOwn(p)), keyOf).values()].map((
      like,
    ) =>
      like.reduce((a, b) => ({
        ...a,
        coefficient: { op: "+", args: [a.coefficient, b.coefficient] },
      }))
    );
    const all = [...netted, ...products.filter(hasOwn)];
    const found = signs(problem, all.map(productOf));
    return all.flatMap((product, i): Term[] => {
      const refuse = (why: string): never => {
        throw new Unsuited(`the equation for ${own} does not split into gains and losses: ${why}`);
      };
      if (Number.isNaN(found[i])) refuse("one of its terms changes sign");
      if (found[i] === 0) return [];
      const isLoss = found[i] < 0;
      if (isLoss && !hasOwn(product)) refuse(`it has a loss without ${own} as a factor`);
      const coefficient = isLoss ? negate(product.coefficient) : product.coefficient;
      return [{ coefficient, factors: product.factors, variable, isLoss, key: keyOf(product) }];
    });
  });
}
