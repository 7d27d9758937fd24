import { excerptAt, replaced } from "../../bench/slips/blocks.ts";
import { changesOf } from "../../bench/slips/changes.ts";
import { trialsOf } from "../../bench/slips/measure.ts";
import { outcomeOf } from "../../bench/slips/outcome.ts";
import { isInput, makesNoDifference } from "../../bench/slips/same_value.ts";
import { sampleOf } from "../../bench/slips/sample.ts";
import { readManuscript } from "../../manuscripts/manuscript.ts";
import { assert, assertEquals } from "../support/assert.ts";

const tex = (text) => ({ text, isTex: true });
const placeAt = (from, length) => ({ from, length });
const paragraph = (text) => ({ kind: "paragraph", text, placeAt });
const reading = (checks, queries = [], skipped = []) => ({ checks, queries, skipped });
const check = (span, verdict = "reproduced", more = {}) => ({
  span,
  verdict,
  printed: "1",
  computed: 1,
  result: String(span[0]),
  names: ["a", "b"],
  ...more,
});

Deno.test("a slip changes any digit of a number, and none of an index", () => {
  const changes = changesOf(tex("2.5 N_{1}^{3}"), "digit", []);
  assertEquals(new Set(changes).size, 27);
  for (const one of ["7.5 N_{1}^{3}", "2.6 N_{1}^{3}", "2.5 N_{1}^{2}"]) {
    assert(changes.includes(one), one);
  }
});

Deno.test("a slip turns a sign, or loses a leading minus", () => {
  assertEquals(changesOf(tex("-a + b - y_{n+1}"), "sign", []), [
    "a + b - y_{n+1}",
    "-a - b - y_{n+1}",
    "-a + b + y_{n+1}",
  ]);
});

Deno.test("a slip puts another name of the model for a whole name", () => {
  assertEquals(changesOf(tex("(\\mu N_{x}^{2} e^{t})"), "symbol", ["mu", "N_x"]), [
    "(N_{x} N_{x}^{2} e^{t})",
    "(\\mu μ^{2} e^{t})",
  ]);
});

Deno.test("a changed paragraph keeps its places", () => {
  const before = [paragraph("so $a + b$ is 2")];
  assertEquals(excerptAt(before, [0, 4, 9]), tex("a + b"));
  assertEquals(excerptAt(before, [0, 14, 15]), { text: "2", isTex: false });
  const { blocks: [block], original } = replaced(before, [0, 4, 9], "a + c_1");
  assertEquals(block.text, "so $a + c_1$ is 2");
  assertEquals(block.placeAt(4, 7), { from: 4, length: 5 });
  assertEquals(block.placeAt(16, 1), { from: 14, length: 1 });
  assertEquals(original([0, 16, 17]), [0, 14, 15]);
});

Deno.test("a changed table keeps its places and its merged cells", () => {
  const merged = { text: "y", offset: 0 };
  const grid = [[merged, merged], [{ text: "-1.5", offset: 2 }, { text: "3", offset: 7 }]];
  const { blocks: [table] } = replaced([{ kind: "table", grid, placeAt }], [0, 2, 6], "1.5");
  assertEquals(table.grid.flat().map(({ text }) => text), ["y", "y", "1.5", "3"]);
  assert(table.grid[0][0] === table.grid[0][1]);
  assertEquals(table.placeAt(table.grid[1][1].offset, 1), { from: 7, length: 1 });
});

Deno.test("a number that still agrees at its precision makes no difference", () => {
  const isSame = (old, changed, computed) => makesNoDifference(tex(old), changed, { computed });
  assert(isSame("1.59", "1.58", 1.5874));
  assert(!isSame("1.58", "1.59", 1.5826));
  assert(!isSame("1.59", "-1.59", 1.5874));
  assert(isSame("1,587", "1,588", 1.5876));
  assert(isSame("1.59", "1.58", 1.5874e-3));
  assert(!isSame("1.59 \\times 10^{-3}", "1.59 \\times 10^{-4}", 1.5874e-3));
});

Deno.test("a formula with the same values makes no difference", () => {
  const isSame = (old, changed) => makesNoDifference(tex(old), changed, { seeded: true });
  assert(isSame("(-a)^{2}", "(a)^{2}"));
  assert(isSame("0 \\cdot a + b", "0 \\cdot b + b"));
  assert(!isSame("\\frac{a}{a + b}", "\\frac{b}{a + b}"));
  assert(!isSame("f(a, b) - \\sqrt{a}", "f(a, a) - \\sqrt{a}"));
  assert(!isSame("\\sum_{p=1}^{n} N_{p} = c", "\\sum_{p=3}^{n} N_{p} = c"));
  assert(!isSame("a - b = 0", "a - b = 5"));
});

Deno.test("a number that its own check is computed from is an input", () => {
  const at = (printed, inputs) => ({ printed, inputs });
  const before = at("2", "beta: 2 (1/5), n: 2");
  assert(isInput(before, at("6", "beta: 6 (1/5), n: 2")));
  assert(isInput(at("105,000", "A: 0.009 × 105000"), at("705,000", "A: 0.009 × 705000")));
  // The same values, and those of another case.
  assert(!isInput(before, at("6", before.inputs)));
  assert(!isInput(before, at("6", "beta: 3 (2/5), n: 2")));
});

Deno.test("a slip in the formula beside a checked number is not checked", () => {
  const cell = check([0, 0, 9], "reproduced", { printed: "0.731" });
  const is = (text) => outcomeOf(cell, reading([cell]), reading([cell]), text).is;
  assertEquals([is("$e/(1-e) \\approx 0.731$"), is("-0.731")], ["not checked", "passed"]);
});

Deno.test("a large table gets no more slips than one formula, and what fails gets none", () => {
  const cells = Array.from({ length: 50 }, (_, k) => ({ text: "1.5", offset: 4 * k }));
  const blocks = [{ kind: "table", grid: [cells] }, paragraph("$2 - a$"), paragraph("7")];
  const checks = [
    ...cells.map(({ offset }) => check([0, offset, offset + 3])),
    check([1, 1, 6]),
    check([2, 0, 1], "differs"),
  ];
  const sample = (count, seed) => sampleOf(blocks, reading(checks), count, seed);
  assertEquals(sample(99, "1").map(({ kind, check }) => `${check.result} ${kind}`).sort(), [
    "0 digit",
    "1 digit",
    "1 sign",
    "1 symbol",
  ]);
  assertEquals(sample(3, "1").map(({ kind }) => kind).sort(), ["digit", "sign", "symbol"]);
  assertEquals(sample(3, "1"), sample(99, "1").slice(0, 3));
  assert(JSON.stringify(sample(99, "1")) !== JSON.stringify(sample(99, "2")));
});

Deno.test("only what is new and at the changed place reports a slip", () => {
  const [here, beside, far] = [[0, 0, 3], [0, 4, 7], [1, 0, 3]];
  const before = reading([check(here), check(beside), check(far, "differs")]);
  const after = (...parts) => outcomeOf(check(here), before, reading(...parts));
  assertEquals(after([check(here, "last-digit")]).is, "finding");
  assertEquals(after([check(here, "unverifiable")], [{ span: beside }]).is, "query");
  assertEquals(after([check(here, "unverifiable")], [{ span: far }]).is, "withheld");
  assertEquals(after([], [], [{ span: here, text: "Why." }]).reason, "Why.");
  const misplaced = after([check(here), check(beside, "differs"), check(far, "differs")]);
  assertEquals([misplaced.is, misplaced.elsewhere.map(({ span }) => span)], ["passed", [beside]]);
});

Deno.test("slips in a small paper are found where they were made", async () => {
  const text = String.raw`Consider the model
$$S' = \Lambda - \beta S I - \mu S, \quad I' = \beta S I - (\gamma + \mu) I.$$

The disease-free equilibrium is $E_0 = (\Lambda/\mu, 0)$. The basic reproduction number is
$R_0 = \frac{\beta \Lambda}{\mu (\gamma + \mu)}$.`;
  const manuscript = await readManuscript({ name: "a.md", bytes: new TextEncoder().encode(text) });
  const signs = trialsOf("a.md", manuscript, 3, 1).filter(({ slip }) => slip.kind === "sign");
  assertEquals(
    signs.map(({ slip, isHarmless, outcome }) => [slip.changed, isHarmless, outcome.is]),
    [[String.raw`\frac{\beta \Lambda}{\mu (\gamma - \mu)}`, false, "finding"]],
  );
});
