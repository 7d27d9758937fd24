// Changes each coefficient of each scheme by a part in a million, and counts what the goldens catch.
import { goldenPath, readGolden } from "../api/files/golden_store.ts";
import { catalogueMutants, updateMutants } from "../lab/mutation.ts";
import { CATALOGUE_ID } from "../lab/scheme_goldens.ts";
import { papers } from "../reproductions/papers.ts";

const mutants = [
  ...catalogueMutants(readGolden(goldenPath(CATALOGUE_ID))),
  ...[...papers].flatMap(([id, study]) => updateMutants(study, readGolden(goldenPath(id)))),
];
for (const [scheme, own] of Map.groupBy(mutants, (mutant) => mutant.scheme)) {
  const missed = own.filter(({ isCaught }) => !isCaught).map(({ coefficient }) => coefficient);
  console.log(
    `${scheme.padEnd(24)}${own.length - missed.length} of ${own.length}` +
      (missed.length > 0 ? `; missed ${missed.join(", ")}` : ""),
  );
}
const caught = mutants.filter(({ isCaught }) => isCaught).length;
console.log(
  `\nThe goldens catch ${caught} of ${mutants.length} changes (` +
    `${(100 * caught / mutants.length).toFixed(1)}%).`,
);
Deno.exitCode = caught === mutants.length ? 0 : 1;
