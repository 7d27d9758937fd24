import { deepStrictEqual as assertEquals, match as assertMatch } from "node:assert/strict";
import { checked, marks, read, SIR, VALUES } from "../support/manuscripts.ts";

const raw = String.raw;
const after = (text) => marks("p.tex", SIR + VALUES + text);

Deno.test("a free control, an unknown command or an unknown function loses no system, and only the first can accuse", async () => {
  const paper = (factor, formula) =>
    marks(
      "p.tex",
      raw`${
        SIR.replaceAll(raw`\beta`, raw`${factor} \beta`)
      } Then $R_0 = \frac{${formula} \beta \Lambda}{\mu (\mu + \gamma)}$.`,
    );
  const mark = async (...args) => (await paper(...args)).map((one) => one.at(-1));
  assertEquals(await mark("(1 - u(t))", "(1 - u)"), ["✓"]);
  assertEquals(await mark(raw`\mask`, raw`\mask`), ["✓"]);
  assertEquals([await mark(raw`\mask`, ""), await mark("f(I)", "")], [["?"], ["?"]]);
});

/** At a rate β, with S* = 0.11/β, I* = 2/0.11 − 0.02/β and R* = 4.5 I*. */
const rowAt = (
  beta,
) => [beta, ...[0.11 / beta, 2 / 0.11 - 0.02 / beta].map((value) => value.toPrecision(4))];
const tableOf = (rows) =>
  raw`\begin{tabular}{lll} $\beta$ & Gesunde & Kranke \\ ${
    rows.map((row) => row.join(" & ")).join(raw` \\ `)
  } \end{tabular}`;

Deno.test("a column is what most of its numbers match, and the one that does not is wrong", async () => {
  const rows = [0.003, 0.006, 0.007, 0.009].map(rowAt);
  rows[2][2] = "13.52";
  const found = await after(tableOf(rows));
  assertEquals([found.length, found.filter((mark) => !mark.endsWith("✓"))], [8, ["13.52 ✗"]]);
  assertEquals(await after(tableOf([[0.003, "71.23", "19.87"], [0.006, "64.11", "21.45"]])), []);
});

Deno.test("a short number is not named by a chance match", async () => {
  assertEquals([await after("Then $Q = 3.6$."), await after("Then $Q = 3.6364$.")], [[], [
    "3.6364 ✓",
  ]]);
});

Deno.test("results that all fit another value of an input are one finding, at that input", async () => {
  const text = "Then $R_0 = 3.6364$, and the endemic equilibrium is $(27.500, 13.182, 59.318)$.";
  const { checks } = await checked("p.tex", SIR + VALUES.replace("0.09", "0.9") + text);
  const wrong = checks.filter(({ verdict }) => verdict !== "reproduced");
  assertEquals(
    wrong.map(({ printed, line, computed, verdict }) => [printed, line, computed, verdict]),
    [["0.9", 6, 0.09, "differs"]],
  );
  assertMatch(checks[0].note, /γ = 0.09, and not the 0.9/);
});

Deno.test("a Jacobian may list its variables in another order", async () => {
  const jacobian = (corner) =>
    after(
      raw`So $R_0 = 3.636$. $$J = \begin{pmatrix} \beta S - \mu - \gamma & 0 & \beta I \\ \gamma & -\mu & 0 \\ -\beta S & 0 & ${corner} \end{pmatrix}$$`,
    );
  const misses = async (corner) => (await jacobian(corner)).filter((mark) => !mark.endsWith("✓"));
  assertEquals([await misses(raw`-\beta I - \mu`), await misses(raw`\beta I - \mu`)], [[], [
    "β I - μ ✗",
  ]]);
});

Deno.test("the ledger gives each display and long number a role, and the count takes a point as one", async () => {
  const text =
    raw`In 2019 we found $R_0 = 3.636$, $Z = 71.25$ and the equilibrium $(27.50, 13.18, 59.32)$. $$V = S^2 + I^2$$`;
  const { ledger, count } = await read("p.tex", SIR + VALUES + text);
  assertEquals(ledger.map(({ text, role }) => `${text.slice(0, 5)} ${role}`), [
    "S' =  equation",
    ...["0.004", "0.02", "0.09"].map((value) => `${value} input`),
    "2019 other",
    "3.636 checked",
    "71.25 unchecked",
    ...["27.50", "13.18", "59.32"].map((value) => `${value} checked`),
    "V = S unchecked",
  ]);
  assertEquals(count, { checked: 2, all: 3 });
});

Deno.test("a right formula is not accused for a stray letter in equations that are restated", async () => {
  const paper = (loss, point) =>
    String.raw`\begin{align} S' &= \pi_0 - \beta S I - (\alpha + \mu) S \\
I' &= \beta S I - \gamma I \end{align}

Without infection the system is
\begin{align} S' &= \pi_0 - ${loss} \\ W' &= \alpha S - \nu W \\ V' &= \kappa - \delta V \end{align}
Its equilibrium is $(S^*, W^*, V^*) = (${point}, \frac{\alpha \pi_0}{\nu (\alpha + \mu)}, \frac{\kappa}{\delta})$.`;
  const accused = async (...args) =>
    (await marks("p.tex", paper(...args))).filter((mark) => mark.endsWith("✗")).length;
  assertEquals(await accused("(\\alpha + \\mu) S B", "\\frac{\\pi_0}{\\alpha + \\mu}"), 0);
  assertEquals(await accused("(\\alpha + \\mu) S", "\\frac{\\pi_0}{\\alpha - \\mu}"), 1);
});

Deno.test("a run too long to be searched accuses nobody of what rounded inputs would give", async () => {
  const table = (last) =>
    `Consider $y' = -k y$ with $k = 0.333$ and $y(0) = 1$.

Table 1: Euler's method with $h = 0.000001$.

| t | y |
| - | - |
| 0.01 | 0.9967 |
| 0.02 | 0.9934 |
| 8 | ${last} |
`;
  // exp(−8/3) = 0.06948, and exp(−8 × 0.333) = 0.06967.
  assertEquals((await marks("p.md", table("0.06948"))).at(-1), "0.06948 ?");
  assertEquals((await marks("p.md", table("0.07948"))).at(-1), "0.07948 ✗");
});
