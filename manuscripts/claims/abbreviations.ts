import { nameText } from "../../expressions/tree/text.ts";
import type { Outcome } from "../../studies/outcome.ts";
import { areAdjacent } from "../scopes/outline.ts";
import type { Reading } from "./readings.ts";

/**
 * The definitions that may be to blame for a formula that misses, and those of a polynomial's
 * coefficients, each as a claim at its own place. One that is a result already has that claim.
 */
export function abbreviationReadings(
  readings: readonly Reading[],
  outcomes: readonly Outcome[],
): Reading[] {
  const missing = new Set(outcomes.filter(({ isMiss }) => isMiss).map(({ item }) => item.claim));
  const taken = new Set(readings.flatMap(({ entries = [] }) => entries));
  return readings.flatMap((reading, k) => {
    const { claim, system, scenario, abbreviations = [], statement } = reading;
    const isPolynomial = /equation$/.test(claim.quantity ?? "");
    return abbreviations.flatMap((definition): Reading[] => {
      const { node, name, at } = definition;
      const isCoefficient = isPolynomial && at > statement.at && areAdjacent(definition, statement);
      if (taken.has(node) || !(isCoefficient || missing.has(k))) return [];
      taken.add(node);
      const { file, line } = definition.placeOf(node);
      const { [name]: printed, ...others } = claim.let!;
      return [{
        statement: { ...definition, shape: "value", entries: [node], isSymbolic: true },
        system,
        scenario,
        entries: [node],
        inferred: [],
        isTentative: !isCoefficient,
        // Those before it are all that it can use.
        claim: {
          file,
          line,
          quantity: "abbreviation",
          of: nameText(name),
          let: {
            ...Object.fromEntries(
              Object.entries(others).slice(0, Object.keys(claim.let!).indexOf(name)),
            ),
            ...claim.quantity === "characteristic-equation" && { [String(claim.of)]: "any" },
            ...Object.fromEntries(
              Object.values(claim.costates ?? {}).map((costate) => [costate, "any"]),
            ),
          },
          printed,
        },
      }];
    });
  });
}
