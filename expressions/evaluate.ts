import { oncePer } from "../numerics/memo.ts";
import { type Expression, fold, inOrder } from "./expression.ts";
import { FUNCTIONS } from "./functions.ts";

/** The value of one node, given those of its arguments. */
export function apply(node: Expression, args: number[], valueOf: (name: string) => number): number {
  switch (node.op) {
    case "number":
      return node.value;
    case "name":
      return valueOf(node.name);
    case "+":
      return args[0] + args[1];
    case "-":
      return args[0] - args[1];
    case "*":
      return args[0] * args[1];
    case "/":
      return args[0] / args[1];
    case "^":
      return args[1] === 2 ? args[0] * args[0] : Math.pow(args[0], args[1]);
    case "negate":
      return -args[0];
    case "call":
      return FUNCTIONS.get(node.name)!.value(...args);
  }
}

/** The values of formulas, without generating code: for what is evaluated only a few times. */
export function evaluateAll(
  roots: readonly Expression[],
  valueOf: (name: string) => number,
): number[] {
  return fold<number>(roots, (node, args) => apply(node, args, valueOf));
}

/** A formula's nodes, each with the places of its arguments. Trials evaluate one formula often. */
const tapeOf = oncePer((root: Expression) => {
  const places = new Map<Expression, number>();
  return inOrder([root]).map((node, k) => {
    places.set(node, k);
    const args = "args" in node ? node.args.map((arg) => places.get(arg)!) : [];
    return { node, op: node.op, args, a: args[0] ?? 0, b: args[1] ?? 0 };
  });
});

/** The value of each node of a tape. */
function valuesAlong(tape: ReturnType<typeof tapeOf>, valueOf: (name: string) => number): number[] {
  const values: number[] = [];
  for (let k = 0; k < tape.length; k++) {
    const { node, op, args, a, b } = tape[k];
    if (op === "*") values.push(values[a] * values[b]);
    else if (op === "+") values.push(values[a] + values[b]);
    else if (op === "-") values.push(values[a] - values[b]);
    else values.push(apply(node, args.length > 0 ? args.map((at) => values[at]) : args, valueOf));
  }
  return values;
}

export function evaluate(root: Expression, valueOf: (name: string) => number): number {
  return "args" in root ? valuesAlong(tapeOf(root), valueOf).pop()! : apply(root, [], valueOf);
}

/** The size of the terms that a formula adds up: rounding errors are relative to it. */
export function termSize(root: Expression, valueOf: (name: string) => number): number {
  const tape = tapeOf(root);
  const [values, sizes] = [valuesAlong(tape, valueOf), [] as number[]];
  for (let k = 0; k < tape.length; k++) {
    const { node, op, a, b } = tape[k];
    if (op === "+" || op === "-") sizes.push(Math.max(sizes[a], sizes[b]));
    else if (op === "*") sizes.push(sizes[a] * sizes[b]);
    else if (op === "/") sizes.push(sizes[a] / Math.abs(values[b]));
    else if (op === "negate" || (node.op === "call" && node.name === "abs")) sizes.push(sizes[a]);
    else sizes.push(Math.abs(values[k]));
  }
  return sizes.pop()!;
}
