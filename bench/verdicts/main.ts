// Prints the table in docs/verdicts.md, and each miss. Arguments: the first seed, and how many numbers.

import { isFalse, type Trial, trialsOf } from "./measure.ts";

const [first = 0, wanted = 10_000] = Deno.args.map(Number);
const trials: Trial[] = [];
for (let seed = first, numbers = 0; numbers < wanted; seed++) {
  const own = trialsOf(seed);
  numbers += own.filter(({ check }) => /\d/.test(check.printed)).length;
  trials.push(...own);
}
const isOpen = ({ check }: Trial): boolean => check.verdict === "unverifiable";
for (const { seed, isRight, check } of trials.filter((trial) => isFalse(trial) || isOpen(trial))) {
  const { label, printed, computed, verdict, reason, note } = check;
  console.error(
    `seed ${seed}, ${label}: ${
      isRight ? "right" : "wrong"
    } ${printed}, computed ${computed}, ${verdict}. ${reason ?? note ?? ""}`,
  );
}
console.log(
  "| Models | Count | Values | False verdicts | Unverifiable |\n| --- | --- | --- | --- | --- |",
);
for (
  const [family, own] of [...Map.groupBy(trials, ({ family }) => family), ["all", trials] as const]
) {
  const cells = [
    new Set(own.map(({ seed }) => seed)).size,
    own.length,
    own.filter(isFalse).length,
    own.filter(isOpen).length,
  ];
  console.log(`| ${family} | ${cells.join(" | ")} |`);
}
Deno.exitCode = trials.some(isFalse) ? 1 : 0;
