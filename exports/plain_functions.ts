import {
  call,
  divide,
  type Expression,
  fold,
  multiply,
  number,
  ONE,
  power,
  subtract,
  ZERO,
} from "../expressions/expression.ts";
import { CONNECTIVES } from "../expressions/functions.ts";
import { CannotExport } from "./exported_model.ts";

const isCondition = (node: Expression): boolean =>
  node.op === "call" && CONNECTIVES.includes(node.name);
const asNumber = (node: Expression): Expression =>
  isCondition(node) ? call("if", node, ONE, ZERO) : node;
const asCondition = (node: Expression): Expression =>
  isCondition(node) ? node : call(">", call("abs", node), ZERO);

const signOf = (u: Expression): Expression =>
  call("if", call(">", u, ZERO), ONE, call("if", call("<", u, ZERO), number(-1), ZERO));

/** How to write a function with others, for a language that lacks it. */
const IN_OTHER_TERMS: Readonly<Record<string, (...args: Expression[]) => Expression>> = {
  ln: (u) => call("log", u),
  expm1: (u) => subtract(call("exp", u), ONE),
  log2: (u) => divide(call("log", u), call("log", number(2))),
  sign: signOf,
  cbrt: (u) => multiply(signOf(u), power(call("abs", u), divide(ONE, number(3)))),
  heaviside: (u) => asNumber(call(">=", u, ZERO)),
  mod: (a, b) => subtract(a, multiply(b, call("floor", divide(a, b)))),
};

/**
 * A formula in only the functions that a language has, with `min` and `max` of two values, and with
 * conditions kept apart from numbers. Throws `CannotExport`.
 */
export function inFunctionsOf(known: object, language: string, formula: Expression): Expression {
  return asNumber(
    fold<Expression>([formula], (node, given) => {
      if (!("args" in node)) return node;
      const own = node.op === "call" ? node.name : "";
      const args = given.map((arg, k) =>
        ["and", "or", "not"].includes(own) || (own === "if" && k === 0)
          ? asCondition(arg)
          : asNumber(arg)
      );
      if (own === "min" || own === "max") return args.reduce((a, b) => call(own, a, b));
      if (node.op !== "call" || Object.hasOwn(known, own)) return { ...node, args } as Expression;
      if (Object.hasOwn(IN_OTHER_TERMS, own)) return IN_OTHER_TERMS[own](...args);
      throw new CannotExport(`it uses the function ${own}, which ${language} does not have.`);
    })[0],
  );
}
