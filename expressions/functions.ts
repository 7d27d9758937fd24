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
  /** Its extremes and poles lie at `first + k·every`. Without them it is monotone. */
  readonly turns?: { readonly first: number; readonly every?: number; readonly isPole?: boolean };
  /** Set if all that happens to it happens where its argument is near zero. */
  readonly levelsOff?: boolean;
  /** Where its formula changes. */
  readonly switches?: (args: readonly Expression[]) => Switch[];
}

/** A formula changes where `guard` passes zero, or any whole number. */
export interface Switch {
  readonly guard: Expression;
  readonly at: "zero" | "integers";
  /** Whether the value jumps there, and not only the slope. */
  readonly jumps: boolean;
}

const square = (u: Expression): Expression => multiply(u, u);
const reciprocal = (u: Expression): Expression => divide(ONE, u);
const arcsineSlope = (u: Expression): Expression =>
  reciprocal(call("sqrt", subtract(ONE, square(u))));

const jumpsAt =
  (at: Switch["at"]) => ([guard]: readonly Expression[]): Switch[] => [{ guard, at, jumps: true }];
const kink = (guard: Expression): Switch => ({ guard, at: "zero", jumps: false });
const ties = (args: readonly Expression[]): Switch[] =>
  args.flatMap((a, i) => args.slice(0, i).map((b) => kink(subtract(a, b))));

export const FUNCTIONS: ReadonlyMap<string, MathFunction> = new Map<string, MathFunction>([
  ["exp", { native: "exp", slope: (u) => call("exp", u), levelsOff: true }],
  ["expm1", { native: "expm1", slope: (u) => call("exp", u), levelsOff: true }],
  ["log", { native: "log", slope: reciprocal }],
  ["ln", { native: "log", slope: reciprocal }],
  ["log10", { native: "log10", slope: (u) => divide(number(Math.LOG10E), u) }],
  ["log2", { native: "log2", slope: (u) => divide(number(Math.LOG2E), u) }],
  ["sqrt", { native: "sqrt", slope: (u) => divide(number(0.5), call("sqrt", u)) }],
  ["cbrt", { native: "cbrt", slope: (u) => divide(number(1 / 3), square(call("cbrt", u))) }],
  ["sin", {
    native: "sin",
    slope: (u) => call("cos", u),
    turns: { first: Math.PI / 2, every: Math.PI },
  }],
  ["cos", {
    native: "cos",
    slope: (u) => negate(call("sin", u)),
    turns: { first: 0, every: Math.PI },
  }],
  ["tan", {
    native: "tan",
    slope: (u) => reciprocal(square(call("cos", u))),
    turns: { first: Math.PI / 2, every: Math.PI, isPole: true },
  }],
  ["asin", { native: "asin", slope: arcsineSlope }],
  ["acos", { native: "acos", slope: (u) => negate(arcsineSlope(u)) }],
  ["atan", { native: "atan", slope: (u) => reciprocal(add(ONE, square(u))), levelsOff: true }],
  ["sinh", { native: "sinh", slope: (u) => call("cosh", u), levelsOff: true }],
  ["cosh", { native: "cosh", slope: (u) => call("sinh", u), levelsOff: true, turns: { first: 0 } }],
  ["tanh", { native: "tanh", slope: (u) => reciprocal(square(call("cosh", u))), levelsOff: true }],
  ["abs", {
    native: "abs",
    slope: (u) => call("sign", u),
    turns: { first: 0 },
    switches: ([u]) => [kink(u)],
  }],
  ["sign", { native: "sign", slope: () => ZERO, switches: jumpsAt("zero") }],
  ["floor", { native: "floor", slope: () => ZERO, switches: jumpsAt("integers") }],
  ["ceil", { native: "ceil", slope: () => ZERO, switches: jumpsAt("integers") }],
  ["min", { native: "min", switches: ties }],
  ["max", { native: "max", switches: ties }],
]);

export const CONSTANTS: ReadonlyMap<string, number> = new Map([["pi", Math.PI], ["e", Math.E]]);
