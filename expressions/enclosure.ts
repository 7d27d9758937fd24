import { apply } from "./evaluate.ts";
import { type Expression, fold } from "./expression.ts";
import { FUNCTIONS, type Interval } from "./functions.ts";

const EVERYTHING: Interval = [-Infinity, Infinity];

const hull = (values: number[]): Interval => [Math.min(...values), Math.max(...values)];
const hasZero = ([low, high]: Interval): boolean => low <= 0 && high >= 0;

/** The range of one operation, given the ranges of its arguments. */
export function rangeOf(node: Expression, args: readonly Interval[]): Interval {
  const [u, v] = args;
  const at = (...values: number[]): number => apply(node, values, () => NaN);
  const corners = (): number[] => [at(u[0], v[0]), at(u[0], v[1]), at(u[1], v[0]), at(u[1], v[1])];
  switch (node.op) {
    case "number":
    case "name":
      return [at(), at()];
    case "+":
      return [u[0] + v[0], u[1] + v[1]];
    case "-":
      return [u[0] - v[1], u[1] - v[0]];
    case "negate":
      return [-u[1], -u[0]];
    case "*":
      // Zero times a range without an end is still zero.
      return Number.isNaN(u[0]) || Number.isNaN(v[0])
        ? [NaN, NaN]
        : hull(corners().map((x) => x || 0));
    case "/":
      return hasZero(v) ? EVERYTHING : hull(corners());
    case "^":
      if (!hasZero(u)) return hull(corners());
      return v[0] < 0 ? EVERYTHING : hull([...corners(), at(0, v[0])]);
    case "call": {
      const { turns, range } = FUNCTIONS.get(node.name)!;
      if (range) return range(...args);
      const values = [0, 1].map((end) => at(...args.map((range) => range[end])));
      if (!turns) return hull(values);
      const { first, every, isPole } = turns;
      if (every && !(u[1] - u[0] < 2 * every)) return isPole ? EVERYTHING : [-1, 1];
      const next = every ? first + every * Math.ceil((u[0] - first) / every) : first;
      const inside = [next, next + (every ?? 0)].filter((x) => u[0] <= x && x <= u[1]);
      return isPole && inside.length > 0
        ? EVERYTHING
        : hull([...values, ...inside.map((x) => at(x))]);
    }
  }
}

/** Bounds on formulas while each name stays within its range. They may be too wide, never too narrow. */
export function enclose(
  roots: readonly Expression[],
  rangeOfName: (name: string) => Interval,
): Interval[] {
  return fold<Interval>(
    roots,
    (node, args) => node.op === "name" ? rangeOfName(node.name) : rangeOf(node, args),
  );
}
