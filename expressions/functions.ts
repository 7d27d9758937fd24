import {
  add,
  call,
  divide,
  type Expression,
  multiply,
  negate,
  number,
  ONE,
  subtract,
  ZERO,
} from "./expression.ts";

/** A function that formulas may call. */
export interface MathFunction {
  /** The member of `Math` that computes it. */
  readonly native: string;
  /** Its derivative at `u`. Absent for `min` and `max`, which take several arguments. */
  readonly slope?: (u: Expression) => Expression;
}

const square = (u: Expression): Expression => multiply(u, u);
const reciprocal = (u: Expression): Expression => divide(ONE, u);
const arcsineSlope = (u: Expression): Expression =>
  reciprocal(call("sqrt", subtract(ONE, square(u))));

export const FUNCTIONS: ReadonlyMap<string, MathFunction> = new Map<string, MathFunction>([
  ["exp", { native: "exp", slope: (u) => call("exp", u) }],
  ["expm1", { native: "expm1", slope: (u) => call("exp", u) }],
  ["log", { native: "log", slope: reciprocal }],
  ["ln", { native: "log", slope: reciprocal }],
  ["log10", { native: "log10", slope: (u) => divide(number(Math.LOG10E), u) }],
  ["log2", { native: "log2", slope: (u) => divide(number(Math.LOG2E), u) }],
  ["sqrt", { native: "sqrt", slope: (u) => divide(number(0.5), call("sqrt", u)) }],
  ["cbrt", { native: "cbrt", slope: (u) => divide(number(1 / 3), square(call("cbrt", u))) }],
  ["sin", { native: "sin", slope: (u) => call("cos", u) }],
  ["cos", { native: "cos", slope: (u) => negate(call("sin", u)) }],
  ["tan", { native: "tan", slope: (u) => reciprocal(square(call("cos", u))) }],
  ["asin", { native: "asin", slope: arcsineSlope }],
  ["acos", { native: "acos", slope: (u) => negate(arcsineSlope(u)) }],
  ["atan", { native: "atan", slope: (u) => reciprocal(add(ONE, square(u))) }],
  ["sinh", { native: "sinh", slope: (u) => call("cosh", u) }],
  ["cosh", { native: "cosh", slope: (u) => call("sinh", u) }],
  ["tanh", { native: "tanh", slope: (u) => reciprocal(square(call("cosh", u))) }],
  ["abs", { native: "abs", slope: (u) => call("sign", u) }],
  ["sign", { native: "sign", slope: () => ZERO }],
  ["floor", { native: "floor", slope: () => ZERO }],
  ["ceil", { native: "ceil", slope: () => ZERO }],
  ["min", { native: "min" }],
  ["max", { native: "max" }],
]);

export const CONSTANTS: ReadonlyMap<string, number> = new Map([["pi", Math.PI], ["e", Math.E]]);
