import type { Candidate } from "./candidate.ts";
import { CONVINCING, fails } from "./evidence.ts";
import type { Search } from "./search.ts";

/** Two columns, or two entries of a point, that stand in each other's place. */
export function* swappedColumns(search: Search): Generator<Candidate> {
  for (const claim of search.claims) {
    const columns = [...Map.groupBy(claim, (o) => o.item.series)].filter(([, column]) =>
      column.some(fails)
    );
    const cost = Math.log10(Math.max(1, columns.length * (columns.length - 1) / 2));
    for (const [i, [name, column]] of columns.entries()) {
      for (const [otherName, other] of columns.slice(i + 1)) {
        search.meter.spend(column.length + other.length);
        const rows = Map.groupBy([...column, ...other], (o) => o.item.row);
        const scope = [...rows.values()].filter((pair) => pair.length === 2).flat();
        const match = search.trial(
          scope,
          (item) => rows.get(item.row)!.find((o) => o.item !== item)!.item,
        );
        if (!match || new Set(match.covers.map((o) => o.item.series)).size < 2) continue;
        const text = `The values fit with ${name} and ${otherName} swapped.`;
        yield { kind: "swapped-columns", text, ...match, cost, needs: CONVINCING };
      }
    }
  }
}
