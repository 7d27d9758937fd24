// Prints the figures in docs/model-kinds.md. It needs Python with SciPy and mpmath. The arguments are the first seed and the count.
import { fileURLToPath } from "node:url";
import { type Generated, measure } from "./measure.ts";

const [first = "1000", count = "100"] = Deno.args;
const { stdout, success } = new Deno.Command("python3", {
  args: ["-B", fileURLToPath(new URL("models.py", import.meta.url)), first, count],
  stderr: "inherit",
}).outputSync();
if (!success) Deno.exit(2);
const all: Generated[] = JSON.parse(new TextDecoder().decode(stdout));
console.log("| Kind | Models | Verdicts | False | Unverifiable |\n| --- | --- | --- | --- | --- |");
for (const [kind, own] of Map.groupBy(all, ({ kind }) => kind)) {
  const results = own.map(measure);
  const total = (key: "verdicts" | "unverifiable"): number =>
    results.reduce((sum, one) => sum + one[key], 0);
  const wrong = results.flatMap((one, k) =>
    one.wrong.map((text) => `seed ${own[k].seed}, ${text}`)
  );
  console.log(
    `| ${[kind, own.length, total("verdicts"), wrong.length, total("unverifiable")].join(" | ")} |`,
  );
  wrong.forEach((line) => console.error(line));
  if (wrong.length > 0) Deno.exitCode = 1;
}
