// Measures `compare`: deno task bench:compare [N], where N takes only every Nth run.
import { report, reportHead } from "../table.ts";
import { measureLongRun } from "./long_run.ts";
import { correctRuns, mutantRuns, type Outcome } from "./measure.ts";

const every = Number(Deno.args[0] ?? 1);
/** Without a scheme each mutant costs a search through the whole catalogue, so fewer are tried. */
const UNNAMED_SHARE = 11;

function count<T extends Outcome>(
  work: string,
  all: readonly T[],
  isGood: (one: T) => unknown,
  target?: number,
): void {
  const good = all.filter(isGood).length;
  const measured = `${good} of ${all.length} (${(100 * good / all.length).toFixed(1)}%)`;
  report(work, measured, target ? `${100 * target}%` : "", good >= (target ?? 0) * all.length);
  if (target !== 1) return;
  for (const one of all.filter((one) => !isGood(one))) {
    console.error(`  ${one.what}, ${one.digits} digits`);
  }
}

reportHead();
for (const isNamed of [true, false]) {
  const how = isNamed ? "with `--scheme`" : "without it";
  count(
    `Correct runs that pass, ${how}`,
    [...correctRuns(isNamed, every)],
    ({ result }) => result.ok,
    1,
  );
  const mutants = [...mutantRuns(isNamed, every * (isNamed ? 1 : UNNAMED_SHARE))];
  // Without a scheme, a mistake that gives another known scheme is rightly passed as that one.
  count(`Mistakes caught, ${how}`, mutants, ({ result }) => !result.ok, isNamed ? 1 : undefined);
  count(`Their cause named, ${how}`, mutants, ({ isNamed }) => isNamed, isNamed ? 0.9 : undefined);
  count(`Named first, ${how}`, mutants, ({ isFirst }) => isFirst);
}
measureLongRun();
