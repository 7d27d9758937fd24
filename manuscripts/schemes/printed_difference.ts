import { computedValue } from "../../explanations/evidence.ts";
import { agreement } from "../../studies/judge.ts";
import type { Assumption } from "../reasons.ts";
import { numberIn } from "../statements/amounts.ts";
import type { Miss } from "../verdicts/miss.ts";

/** A rival reading: an error in a table is the difference of the rounded values beside it. */
export function printedDifference(
  { outcome, reading: { statement } }: Miss,
): Assumption | undefined {
  const { quantity, cell, printed } = outcome.item;
  if (quantity !== "error" || !cell || printed.kind !== "number" || !("grid" in statement)) {
    return undefined;
  }
  // Each of the two values may be off by more than a unit in its last place before it is wrong itself.
  if (Math.abs(printed.value - computedValue(outcome)) > 3 * 10 ** printed.place) return undefined;
  const isDifference = statement.grid.some((row) => {
    const values = row.flatMap(statement.itemsOf).flatMap((node) => numberIn(node)?.value ?? []);
    return values.includes(printed.value) &&
      values.some((a) =>
        values.some((b) => b !== 0 && a > b && agreement(printed, { value: a - b }))
      );
  });
  return isDifference ? { code: "exact-inputs" } : undefined;
}
