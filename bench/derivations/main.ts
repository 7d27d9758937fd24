// Prints the figures in docs/statements.md. It needs Python with SymPy. The arguments are the first seed and the count.
import { row } from "../table.ts";
import { fileURLToPath } from "node:url";
import { type Generated, measure, type Measured } from "./measure.ts";

const [first = "1000", count = "200"] = Deno.args;
const script = fileURLToPath(new URL("papers.py", import.meta.url));
const { stdout, success } = new Deno.Command("python3", {
  args: ["-B", script, first, count],
  stderr: "inherit",
}).outputSync();
if (!success) Deno.exit(2);
const all: (Generated & Measured)[] = [];
for (const paper of JSON.parse(new TextDecoder().decode(stdout)) as Generated[]) {
  all.push({ ...paper, ...await measure(paper) });
}

row("Slip in", "Planted", "Found at its line", "Undone");
row("---", "---", "---", "---");
for (
  const [statement, own] of [
    ...Map.groupBy(all, ({ statement }) => statement),
    ["**all**", all] as const,
  ]
) {
  row(
    statement,
    own.length,
    own.filter(({ isFound }) => isFound).length,
    own.filter(({ isUndone }) => isUndone).length,
  );
}
const total = (key: "checked" | "open"): number => all.reduce((sum, paper) => sum + paper[key], 0);
const falsely = all.flatMap(({ seed, falsely }) =>
  falsely.map((text) => `  seed ${seed}: ${text}`)
);
console.log(
  `\nRight values: ${total("checked")} reproduced, ${
    total("open")
  } unverifiable. Accused or queried: ${falsely.length}.`,
);
falsely.forEach((line) => console.log(line));
if (falsely.length > 0) Deno.exitCode = 1;
