/** The binary operators of a formula. */
export type Operator = "+" | "-" | "*" | "/" | "^";

/** A formula. Nodes are shared, so it is a graph: walk it with `inOrder`, never by recursion. */
export type Expression =
  | { readonly op: "number"; readonly value: number; readonly symbol?: string }
  | { readonly op: "name"; readonly name: string }
  | { readonly op: Operator; readonly args: readonly [Expression, Expression] }
  | { readonly op: "negate"; readonly args: readonly [Expression] }
  | { readonly op: "call"; readonly name: string; readonly args: readonly Expression[] };

export const number = (value: number): Expression => ({ op: "number", value });
export const name = (text: string): Expression => ({ op: "name", name: text });
export const call = (text: string, ...args: Expression[]): Expression => ({
  op: "call",
  name: text,
  args,
});

/** The name of an updated value. No formula can spell it. */
export const nextName = (variable: string): string => `next(${variable})`;

/** The call whose arguments are a sub-formula and the values to put into it. */
export const APPLY = "(apply)";

/** The call whose arguments are a formula and the earlier time at which it is taken. */
export const PAST = "(past)";

export const ZERO: Expression = number(0);
export const ONE: Expression = number(1);

export function isNumber(node: Expression, value: number): boolean {
  return node.op === "number" && node.value === value;
}

// The builders drop zeros and ones, which keeps derivatives and tableaus sparse.

export function add(a: Expression, b: Expression): Expression {
  if (isNumber(a, 0)) return b;
  return isNumber(b, 0) ? a : { op: "+", args: [a, b] };
}

export function subtract(a: Expression, b: Expression): Expression {
  if (isNumber(b, 0)) return a;
  return isNumber(a, 0) ? negate(b) : { op: "-", args: [a, b] };
}

export function multiply(a: Expression, b: Expression): Expression {
  if (isNumber(a, 0) || isNumber(b, 0)) return ZERO;
  if (isNumber(a, 1)) return b;
  return isNumber(b, 1) ? a : { op: "*", args: [a, b] };
}

export function divide(a: Expression, b: Expression): Expression {
  return isNumber(a, 0) || isNumber(b, 1) ? a : { op: "/", args: [a, b] };
}

export function power(a: Expression, b: Expression): Expression {
  if (isNumber(b, 0)) return ONE;
  return isNumber(b, 1) ? a : { op: "^", args: [a, b] };
}

export function negate(a: Expression): Expression {
  if (a.op === "number") return number(0 - a.value);
  return a.op === "negate" ? a.args[0] : { op: "negate", args: [a] };
}

export function sum(terms: readonly Expression[]): Expression {
  return terms.reduce(add, ZERO);
}

/** Every node under the roots, once, each after its arguments. */
export function inOrder(roots: readonly Expression[]): Expression[] {
  const done = new Set<Expression>();
  const stack = roots.toReversed();
  while (stack.length > 0) {
    const node = stack[stack.length - 1];
    const height = stack.length;
    if ("args" in node && !done.has(node)) {
      for (let i = node.args.length - 1; i >= 0; i--) {
        if (!done.has(node.args[i])) stack.push(node.args[i]);
      }
    }
    if (stack.length === height) done.add(stack.pop()!);
  }
  return [...done];
}

/** Gives each root a value, computed once per node from the values of its arguments. */
export function fold<T>(
  roots: readonly Expression[],
  visit: (node: Expression, args: T[]) => T,
): T[] {
  const values = new Map<Expression, T>();
  for (const node of inOrder(roots)) {
    values.set(node, visit(node, "args" in node ? node.args.map((arg) => values.get(arg)!) : []));
  }
  return roots.map((root) => values.get(root)!);
}

export function namesIn(roots: readonly Expression[]): Set<string> {
  const names = new Set<string>();
  for (const node of inOrder(roots)) if (node.op === "name") names.add(node.name);
  return names;
}

/** Replaces names by formulas, all at once. */
export function substitute(
  roots: readonly Expression[],
  replacements: ReadonlyMap<string, Expression>,
): Expression[] {
  return fold<Expression>(roots, (node, args) => {
    if (node.op === "name") return replacements.get(node.name) ?? node;
    if (node.op === "number" || args.every((arg, i) => arg === node.args[i])) return node;
    return { ...node, args } as Expression;
  });
}
