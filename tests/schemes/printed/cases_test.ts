import { assertEquals, assertMatch } from "../../support/assert.ts";
import { checked } from "../../support/manuscripts.ts";

const folder = new URL("../../fixtures/schemes/", import.meta.url);
const textOf = (name) => Deno.readTextFileSync(new URL(name, folder));

for (const { name } of [...Deno.readDirSync(folder)].filter(({ name }) => name.endsWith(".tex"))) {
  Deno.test(`in ${name}, just the lines that are marked wrong differ, and all else holds`, async () => {
    const text = textOf(name);
    const { checks } = await checked(name, text);
    const marked = (mark) =>
      text.split("\n").flatMap((line, k) => line.endsWith(mark) ? [k + 1] : []);
    const linesWith = (test) =>
      [...new Set(checks.filter(test).map(({ line }) => line))].sort((a, b) => a - b);
    assertEquals(linesWith(({ verdict }) => verdict === "differs"), marked("% wrong"));
    assertEquals(linesWith(({ verdict }) => verdict === "unverifiable"), []);
    const held = linesWith(({ verdict }) => verdict === "reproduced");
    assertEquals(marked("% holds").filter((line) => !held.includes(line)), []);
  });
}

Deno.test("a table that is wrong throughout gets its programming mistake", async () => {
  const { checks } = await checked("p.tex", textOf("rk4-table-time-not-advanced.tex"));
  assertEquals(checks.at(-1).explanations[0].kind, "programming-mistake");
  assertMatch(checks.at(-1).explanations[0].text, /time not advanced/);
});

Deno.test("a table that the misprinted scheme gives is traced to that line", async () => {
  const f = (t, y) => Math.cos(t) - y / 2;
  const [h, rows] = [0.25, []];
  for (let n = 0, y = 1; n < 6; n++) {
    const [t, k1] = [n * h, f(n * h, y)];
    const k2 = f(t + h / 2, y + h / 2 * k1);
    const k3 = f(t + 1 / 2, y + h / 2 * k2);
    y += h / 6 * (k1 + 2 * k2 + 2 * k3 + f(t + h, y + h * k3));
    rows.push(`${(t + h).toFixed(2)} & ${y.toFixed(6)} \\\\\n`);
  }
  const text = textOf("rk4-printed-stage-lacks-step.tex").replace(
    /^0\.25 &[^]*?(?=\\hline)/m,
    () => rows.join(""),
  );
  const { checks } = await checked("p.tex", text);
  assertMatch(checks.at(-1).explanations[0].text, /as it is printed, with its mistake in k_3/);
});
