import { assert, assertEquals, assertMatch } from "../support/assert.ts";
import { ROOT } from "../support/cli.ts";
import { blocks } from "../support/pdf.ts";

const raw = String.raw;
const typeset = await blocks(Deno.readFileSync(`${ROOT}tests/fixtures/pdf/notations.pdf`));
const all = typeset.map(({ text }) => text).join("\n");
const formulas = typeset.filter(({ kind }) => kind === "formula")
  .map(({ text }) => text.replace(/\s/g, ""));

for (
  const [name, tex] of Object.entries({
    "the name of a system joins none of its rows": raw`u'=v\\v'=-u`,
    "a sign that stands apart has no column of its own":
      raw`J=\begin{bmatrix}-0.13&0\\0.25&0.14\end{bmatrix}`,
    "a formula that is broken within brackets is no vector": "K=(a+b+c+d+e+f+g)",
    "two bars of evaluation are no determinant":
      raw`\frac{\partialf}{\partialx}|_{x=0}=r,\quad\frac{\partialg}{\partialy}|_{y=0}=s`,
    "what follows cases is none of them": raw`f=\begin{cases}1,&t<2\\0,&t\ge2\end{cases}\quadg=3`,
    "lim sup keeps its limit, and an arrow its parts":
      raw`\limsup_{t\to\infty}N\le1\Rightarrowx\to0`,
  })
) {
  Deno.test(name, () => assert(formulas.includes(tex), formulas.join("\n")));
}

Deno.test("a bullet from a bitmap font leaves the fractions of its list alone", () => {
  assertMatch(all, /• Infected: \$\\frac\{dI\}\{dt\} = \\beta SI - \\gamma I\$/);
});

Deno.test("spaces that TeX adds part neither a decimal nor a name, and a Spanish y parts formulas", () => {
  assertMatch(all, /= 0,5x - 0,02xy/);
  assertMatch(all, /\\frac\{dPrey\}\{dt\}/);
  assertMatch(all, /\$a = 0\.7\$ y \$b = 0\.2\$/);
});

Deno.test("a raised point between digits in running text is a decimal point", () => {
  assertMatch(all, /was 2\.68 in/);
});

Deno.test("a table that goes on beside itself is read down each half", () => {
  const { grid } = typeset.find(({ kind }) => kind === "table");
  assertEquals(grid.map(([{ text }]) => text), ["$t$", "0.1", "0.2", "0.3", "0.4", "0.5"]);
});

Deno.test("lines of numbers with commas between them are a table", () => {
  const { grid } = typeset.findLast(({ kind }) => kind === "table");
  assertEquals(grid.map((row) => row.map(({ text }) => text)), [
    ["t", "u"],
    ["0.0", "1.000"],
    ["0.1", "0.905"],
    ["0.2", "-8.2e-01"],
  ]);
});
