import { Decimal } from "npm:decimal.js@10.6.0";
import { brief } from "../numerics/estimate.ts";
import type { Candidate } from "./candidate.ts";
import { computedValue, fails, isNumeric } from "./evidence.ts";
import type { Search } from "./search.ts";

/** A value rounded to a digit or two more than is printed, and then rounded again. */
export function* doubleRoundings(search: Search): Generator<Candidate> {
  for (const claim of search.claims) {
    const found = claim.filter(isNumeric).filter((o) => o.verdict === "last-digit").flatMap(
      (outcome) => {
        const { place, literal, digits } = outcome.item.printed;
        const value = computedValue(outcome);
        const rounded = (x: Decimal, extra: number): Decimal =>
          x.toNearest(`1e${place - extra}`, Decimal.ROUND_HALF_UP);
        const start = new Decimal(value);
        const chain = [[rounded(start, 1)], [rounded(start, 2), rounded(rounded(start, 2), 1)]]
          .find((steps) => rounded(steps.at(-1)!, 0).eq(literal));
        if (!chain) return [];
        const path = [
          brief(value, digits.length + 3),
          ...chain.map((x) => brief(x.toNumber(), 15)),
        ];
        return [{
          outcome,
          text: `Rounding twice fits: ${path.join(" → ")} → ${outcome.item.printed.text}.`,
        }];
      },
    );
    // Among many numbers that are a little off, one in ten fits this by chance.
    if (found.length < claim.filter(fails).length / 3) continue;
    for (const { outcome, text } of found) {
      yield { kind: "double-rounding", text, covers: [outcome], evidence: 1.3, cost: 0, needs: 0 };
    }
  }
}
