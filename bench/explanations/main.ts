// Prints the table in docs/explanations.md. Arguments: a seed, and the studies for each kind.
import { measure } from "./measure.ts";

const [seed = 1221, perKind = 200] = Deno.args.map(Number);
const controls = 5 * perKind;
const { kinds, falseAlarms, fitted, anyCause } = measure(seed, perKind, controls);
const share = (part: number, whole: number): string => `${(100 * part / whole).toFixed(1)}%`;
const total = (key: "detected" | "right"): number =>
  kinds.reduce((sum, kind) => sum + kind[key], 0);
const planted = perKind * kinds.length;

console.log(
  "| Planted | Detected | Right first, of planted | Right first, of detected | Instead |",
);
console.log("| --- | --- | --- | --- | --- |");
for (const { name, detected, right, instead } of kinds) {
  const others = [...instead].sort((a, b) => b[1] - a[1]).map(([kind, count]) =>
    `${kind} ${count}`
  );
  console.log(
    `| ${name} | ${share(detected, perKind)} | ${share(right, perKind)} | ` +
      `${share(right, detected)} | ${others.join(", ")} |`,
  );
}
const right = total("right");
console.log(
  `| all ${planted} | ${share(total("detected"), planted)} | ${share(right, planted)} ` +
    `| ${share(right, total("detected"))} | |`,
);
console.log(`\nUntouched: ${falseAlarms} false alarms in ${controls} studies.`);
console.log(
  `Changed at random: a fitted cause in ${fitted} of ${controls} (` +
    `${share(fitted, controls)}), any cause in ${anyCause}.`,
);
