import {
  add,
  call,
  divide,
  type Expression,
  multiply,
  ONE,
  subtract,
  ZERO,
} from "../expression.ts";
import type { Form } from "./form.ts";

/** A form as a formula that can be differentiated and compiled. */
export function expressionOf(form: Form): Expression {
  if (form.kind === "number") return { op: "number", value: form.value, symbol: form.symbol };
  if (form.kind === "name") return { op: "name", name: form.name };
  const args = form.parts.map((one) => expressionOf(one.form));
  if (form.kind === "call") {
    return form.name === "^" ? { op: "^", args: [args[0], args[1]] } : call(form.name, ...args);
  }
  const [start, join, inverse] = form.kind === "product"
    ? [ONE, multiply, divide]
    : [ZERO, add, subtract];
  return args.reduce(
    (sofar, arg, k) => (form.parts[k].isInverse ? inverse : join)(sofar, arg),
    start,
  );
}
