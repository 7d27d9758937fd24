import { plainText } from "../../expressions/tree/text.ts";
import { statementsOf } from "../../manuscripts/statements/read.ts";
import { assertEquals } from "../support/assert.ts";
import { marks, read, SIR } from "../support/manuscripts.ts";

const raw = String.raw;

const definitionsIn = async (text) => statementsOf((await read("p.tex", text)).blocks).definitions;

/** Each definition as text: `=` for a value, `:=` for a formula, and "or" before a less likely reading. */
const values = async (text) =>
  (await definitionsIn(text)).map(({ name, time, value, node, unitLetters, isAlternative }) =>
    `${isAlternative ? "or " : ""}${name}${time ? `(${time})` : ""} ` +
    (value ? `= ${value}` : `:= ${plainText(node)}`) + (unitLetters ? ` [${unitLetters}]` : "")
  );

const table = (...rows) =>
  raw`\begin{table}\caption{Parameters.}\begin{tabular}{llll}` + rows.join(raw` \\ `) +
  raw`\end{tabular}\end{table}`;

/** The readings of one cell of a table of parameters. */
const cell = async (text) =>
  (await values(table("Parameter & Value", "$z$ & 1", `$x$ & ${text}`))).slice(1).join("; ");

Deno.test("a unit that cannot be a product of names is dropped", async () => {
  const cases = {
    [raw`$5 \times 10^{-6} mm^3$ day$^{-1}$`]: "x = 5×10^-6",
    [raw`$0.13\,cells/mm^3$`]: "x = 0.13",
    [raw`$0.2\,day^{-1}$`]: "x = 0.2",
    [raw`$1/25\,h^{-1}$`]: "x = 1/25",
    [raw`$3\,\mu mol/L$`]: "x = 3",
    [raw`$-4 \pm 1\,mmHg$`]: "x = -4",
    [raw`$60 \min$`]: "x = 60",
    [raw`$77 \mu$M`]: "x = 77",
    "60 min": "x = 60",
  };
  for (const [text, expected] of Object.entries(cases)) assertEquals(await cell(text), expected);
});

Deno.test("letters that may be a unit or names give a formula and a value", async () => {
  assertEquals(await values(raw`Here $g = 9.81\,m/s^2$, and $m$ is $3.7\,kg$.`), [
    "g := 9.81 m/s^2",
    "g = 9.81 [m,s]",
    "m := 3.7 k g",
    "m = 3.7 [k,g]",
  ]);
  assertEquals(await cell(raw`$2 mL/EID_{50}$`), "x := 2 m L/(E I D_50); x = 2 [m,L,E,I,D_50]");
});

Deno.test("letters that spell no unit stay a formula", async () => {
  assertEquals(
    await values(raw`Let $a = 0.99 N$, $b \approx 0.7 \times \beta$, $c = 1/h$ and $e = 2 \mu$.`),
    ["a := 0.99 N", "b := 0.7 β", "c := 1/h", "e := 2 μ"],
  );
  assertEquals(await cell(raw`$\approx 0.7 \times \beta$`), "x := 0.7 β");
});

Deno.test("values and results with units are checked", async () => {
  const text = raw`\[ \frac{dv}{dt} = g - \frac{c}{m} v \]
    Its mass is $m = 3.7\,kg$, with $g = 9.81\,m/s^2$, $c = 1.45\,kg/s$ and $v(0) = 0$.

    The equilibrium is $v^* = 25.032\,m/s$. We find $v(2) = 13.601$.`;
  assertEquals(await marks("p.tex", text), ["25.032 ✓", "13.601 ✓"]);
});

Deno.test("a unit of time is known as a rate or a duration", async () => {
  const text = raw`Let $a = 1/(21\,\text{days})$, $1/b = 6$ months, $1/c = 2$ weeks,
    $d = 0.5\,yr^{-1}$ and $e = 3$ days.`;
  assertEquals((await definitionsIn(text)).map(({ unit }) => [unit.days, unit.isRate]), [
    [1, true],
    [30, true],
    [7, true],
    [365, true],
    [1, false],
  ]);
});

Deno.test("note and citation marks on a value are dropped", async () => {
  const raised = ["a", "a,b", "*", "**", raw`\dag`, "3,4", "3--5", "[12]"];
  const marked = [...raised.map((mark) => raw`\textsuperscript{${mark}}`), "*", " (12)", ", [12]"];
  for (const mark of marked) assertEquals([mark, await cell(`0.13${mark}`)], [mark, "x = 0.13"]);
  assertEquals(await cell(raw`1/14\textsuperscript{b}`), "x = 1/14");
  for (const power of [raw`^{-3}$\textsuperscript{2}`, "^{-3a}$"]) {
    assertEquals(await cell(raw`$4 \times 10${power}`), "x = 4×10^-3");
  }
  assertEquals(await values(raw`Let $a = 0.13^{b}$ and $c = 0.2^*$.`), ["a = 0.13", "c = 0.2"]);
});

Deno.test("a raised digit that may be a power has both readings", async () => {
  assertEquals(await cell(raw`0.13\textsuperscript{2}`), "x = 0.13; or x = 0.13^2");
  assertEquals(await cell("$2^{10}$"), "x = 2^10; or x = 2");
  assertEquals(await cell("$10^{2}$"), "x = 10^2");
  assertEquals(await values("Let $a = 50^2$ and $b = 3^c$."), ["a = 50^2", "b := 3^c"]);
  const rows = [
    raw`$\Lambda$ & 2`,
    raw`$\beta$ & 0.004\textsuperscript{1}`,
    raw`$\mu$ & 0.02\textsuperscript{2}`,
    raw`$\gamma$ & 0.09\textsuperscript{2}`,
  ];
  const text = SIR + table("Parameter & Value", ...rows) + "Then $R_0 = 3.636$.";
  assertEquals(await marks("p.tex", text), ["3.636 ✓"]);
});

Deno.test("numbers that are typed oddly are read as they are meant", async () => {
  assertEquals(await cell(raw`6. $25 \times 10^{-3}$`), "x = 6.25×10^-3");
  assertEquals(await cell("$3.10^{-4}$"), "x = 3×10^-4");
  assertEquals(await cell("$1.5e - 8$"), "x = 1.5×10^-8");
});

Deno.test("a share over a period is a rate in two ways, and accuses nobody", async () => {
  assertEquals(await cell("0.129 over 23 months"), "x = 0.129/23; or x = ln(1/0.871)/23");
  const [rate] = await definitionsIn("Let $k = 0.129$ over 23 months.");
  assertEquals([rate.unit, Boolean(rate.doubt)], [{ days: 30, isRate: true }, true]);
});

/** The values of a table by scenario, each under its heading. */
const scenarios = async (...rows) =>
  Object.values(Object.groupBy(await definitionsIn(table(...rows)), ({ column }) => column))
    .map((all) =>
      `${all[0].heading}: ${all.map(({ name, value }) => `${name} ${value}`).join(", ")}`
    );

Deno.test("two values in a cell are two cases if the heading names two", async () => {
  const rows = [raw`$r$ & $4 \times 10^{-1} / 0.76$ days$^{-1}$`, "$q$ & 0.13/0.29", "$g$ & 1/14"];
  assertEquals(await scenarios("Parameter & Value (warm / cold)", ...rows), [
    "warm: r 4×10^-1, q 0.13, g 1/14",
    "cold: r 0.76, q 0.29, g 1/14",
  ]);
  assertEquals(await scenarios("Parameter & Value/Range", ...rows.slice(1)), [
    "value/range: q 0.13/0.29, g 1/14",
  ]);
});

Deno.test("each case may have a row, or a block of rows", async () => {
  assertEquals(
    await scenarios(raw`Virus & $\beta$ & $\kappa$`, "H1N1 & 0.1 & 2", "H5N1 & 0.3 & 4"),
    ["h1n1: beta 0.1, kappa 2", "h5n1: beta 0.3, kappa 4"],
  );
  assertEquals(
    await scenarios(
      "Country & Symbol & Value",
      "India & $b$ & 1",
      "& $g$ & 2",
      "Peru & $b$ & 3",
      "& $g$ & 4",
    ),
    ["value: b 1, g 2", "value: b 3, g 4"],
  );
});

Deno.test("several names in a cell share a value, or have one each", async () => {
  assertEquals(
    await values(table("Parameter & Value", "$a, b$ & 0.2", "$c$, $d$ & 1, 4", "$e, f$ & 1, 2, 3")),
    ["a = 0.2", "b = 0.2", "c = 1", "d = 4"],
  );
});

Deno.test("a number at the start of a description is no value", async () => {
  const text = table(
    raw`\multicolumn{3}{c}{Table A}`,
    "Parameter & Description & Value (sensitivity range)",
    "$a$ & birth rate & 0.1 (0.05--0.2)",
    "$b$ & 1/2 saturation constant & 0.02",
    "$c$ & death rate & 0.3",
  );
  assertEquals(await values(text), ["a = 0.1", "b = 0.02", "c = 0.3"]);
});

Deno.test("a power of ten in a heading keeps its values from accusing", async () => {
  const text = table(
    raw`Parameter & Value ($\times 10^{-3}$) & Other`,
    "$a$ & 1 & 2",
    "$b$ & 3 & 4",
  );
  assertEquals((await definitionsIn(text)).map(({ doubt }) => Boolean(doubt)), [
    true,
    true,
    false,
    false,
  ]);
});

Deno.test("a column of initial values gives the start", async () => {
  const text = raw`\[ x' = -x y, \quad y' = -y \]` +
    table("Variable & Initial value", "$x$ & 2", "$y$ & 3") + "We find $x(1) = 0.3002$.";
  assertEquals(await marks("p.tex", text), ["0.3002 ✓"]);
});

Deno.test("relations that run together are parted, and a chain is not", async () => {
  assertEquals(await values(raw`\[ S(0) = 990 \; I(0) = 10 \]`), ["S(0) = 990", "I(0) = 10"]);
  assertEquals(await values(raw`\[ a = 1 \; b = 2 \; c = 3 \]`), ["a = 1", "b = 2", "c = 3"]);
  assertEquals(await values(raw`Con $a = 0.07 y b = 0.2$.`), ["a = 0.07", "b = 0.2"]);
  assertEquals(await values("Let $a = 2 b = 6$."), ["a = 6", "a := 2 b"]);
  assertEquals(await values("Let $I(0) = 0.01 N(0) = 10$."), ["I(0) = 10", "I(0) := 0.01 N (0)"]);
});

Deno.test("a star before (0) belongs to the name", async () => {
  assertEquals(await values("Let $T(0) = 1000$ and $T*(0) = T**(0) = 0$."), [
    "T(0) = 1000",
    "T^*(0) = 0",
    "T^**(0) = 0",
  ]);
});

Deno.test("a value in a code listing is not read", async () => {
  const text = "Let $a = 1$.\n\\begin{verbatim}\nb = 0.2\n\\end{verbatim}";
  assertEquals(await values(text), ["a = 1"]);
});
