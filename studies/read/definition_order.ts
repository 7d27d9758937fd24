import { type Expression, namesIn } from "../../expressions/expression.ts";

/** Orders definitions so that each follows those that it uses, or finds a circle among them. */
export function dependencyOrder(
  definitions: ReadonlyMap<string, Expression>,
  uses: (formula: Expression) => Iterable<string> = (formula) => namesIn([formula]),
): { order: string[]; circle?: string[] } {
  const order = new Set<string>();
  const trail: string[] = [];
  function visit(name: string): string[] | undefined {
    const formula = definitions.get(name);
    if (!formula || order.has(name)) return undefined;
    if (trail.includes(name)) return [...trail.slice(trail.indexOf(name)), name];
    trail.push(name);
    for (const used of formula.op === "number" ? [] : uses(formula)) {
      const circle = visit(used);
      if (circle) return circle;
    }
    order.add(trail.pop()!);
  }
  for (const name of definitions.keys()) {
    const circle = visit(name);
    if (circle) return { order: [...order], circle };
  }
  return { order: [...order] };
}

export function describeCircle(circle: readonly string[]): string {
  const shown = circle.length > 8 ? [...circle.slice(0, 6), "…", circle[0]] : circle;
  return `circular definition: ${shown.join(" → ")}.`;
}
