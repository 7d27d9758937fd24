import { CATALOGUE } from "../schemes/catalogue.ts";
import { findScheme } from "../schemes/lookup.ts";
import type { Method, Scheme } from "../schemes/scheme.ts";
import type { Item } from "../studies/item.ts";
import type { Candidate } from "./candidate.ts";
import { CONVINCING, fails, mostSurprising, totalSurprise } from "./evidence.ts";
import type { Search } from "./search.ts";

const STARTERS = ["euler", "heun", "midpoint", "ralston", "rk3", "rk4", "rk5"];

/** The schemes that a paper might have used in place of an item's own. */
export function otherSchemes({ prepared }: Search, { args, problem }: Item): Scheme[] {
  if (problem.grid || args.step === undefined && !args.scheme) return [];
  const own = prepared.context.schemes;
  const catalogue = CATALOGUE.map(({ scheme }) => scheme).filter(({ name }) =>
    name !== "ftcs" && !own.has(name)
  );
  // A multistep scheme has more eigenvalues than a one-step scheme's list, so some would fit by chance.
  const isComparable = ({ family }: Scheme): boolean =>
    family !== "multistep" || args.scheme?.family === "multistep" || !args.eigenvalue;
  return [...own.values(), ...catalogue].filter((scheme) =>
    scheme !== args.scheme && isComparable(scheme)
  );
}

/** Another scheme, another starter, or the true solution. */
export function* schemeMixUps(search: Search): Generator<Candidate> {
  for (const scope of search.scopes(({ args }) => args.scheme)) {
    const { item } = mostSurprising(scope)[0] ?? scope[0];
    const stated = item.args.scheme?.name ?? "the true solution";
    const schemes = otherSchemes(search, item);
    const found = { kind: "other-scheme", cost: 1.1, needs: CONVINCING } as const;
    if (totalSurprise(scope.filter(fails)) - found.cost < CONVINCING) continue;
    const mayBeTrue = item.args.scheme &&
      scope.every((o) => ["state", "peak", "eigenvalues"].includes(o.item.quantity!));
    for (const scheme of [...schemes, ...mayBeTrue ? [undefined] : []]) {
      const match = search.trial(scope, ({ args }) => ({ args: { ...args, scheme } }));
      const text = `The values fit ${scheme?.name ?? "the equations themselves"} in place of ` +
        `${stated}.`;
      if (match) yield { ...found, ...match, text, details: { scheme: scheme?.name ?? "exact" } };
    }
    if (item.args.scheme?.family !== "multistep") continue;
    for (const name of [...STARTERS, "exact"]) {
      const starter: Method["starter"] = name === "exact" ? name : findScheme(name);
      const match = search.trial(scope, ({ args }) => ({ args: { ...args, starter } }));
      const text = `The values fit ${stated} started by ` +
        `${name === "exact" ? "the true solution" : name}.`;
      if (match) yield { ...found, ...match, text, details: { scheme: stated, starter: name } };
    }
  }
}
