import { degrees, PDFDocument } from "@cantoo/pdf-lib";
import { changes } from "../../bench/papers/changes.ts";
import { asidePapers, openPapers } from "../../bench/papers/labels.ts";
import { centreOf } from "../../bench/papers/outcome.ts";
import { printChanges, printReasons, printTable } from "../../bench/papers/report.ts";
import { score } from "../../bench/papers/score.ts";
import { canBeEvaluated } from "../../bench/papers/systems.ts";
import { assert, assertEquals, assertMatch } from "../support/assert.ts";

const outcome = (parts) => ({ models: [], checks: [], queries: [], ...parts });
const check = (y, verdict, printed = "1") => ({ page: 1, centre: [0.5, y], verdict, printed });
const result = (top, bottom, right) => ({ page: 1, region: [0, top, 1, bottom], right });

function isRead(sides, equations, names, size = Object.keys(sides).length) {
  const parameters = Object.fromEntries(names.split(" ").map((name) => [name, "1"]));
  const models = [{ model: { equations }, parameters }];
  return score({ system: { size, sides } }, outcome({ models })).isRead;
}

Deno.test("a system is read in any spelling and arrangement", () => {
  assert(isRead({ Ih: "beta1*Ih - phi*Ih**2" }, "I_h' = I_h (β_1 - varphi I_h)", "beta_1 varphi"));
  assert(isRead({ i: "-R*i/L" }, "L i' + R i = 0", "L R"));
  assert(isRead({ y: "v", v: "-k*y - v" }, "y'' = -k y - y'", "k"));
  assert(isRead({ "y'": "-k*y*log(t)" }, "y'' = -k y ln(t)", "k", 2));
});

Deno.test("an abbreviation may be named or written out in the label", () => {
  const equations = "S' = -β S I/N\nI' = β S I/N\nN = S + I";
  assert(isRead({ S: "-beta*S*I/N", I: "beta*S*I/(S + I)" }, equations, "beta"));
  assert(!isRead({ I: "beta*S*I/(S - I)" }, equations, "beta", 2));
});

Deno.test("a misread name, a spurious parameter or another size is not read", () => {
  assert(!isRead({ T: "a*T" }, "T' = aT", "aT"));
  assert(!isRead({ x: "mu_C*x" }, "x' = μ_c x", "mu_c"));
  assert(!isRead({ x: "r*x" }, "x' = r x m", "r m"));
  assert(!isRead({ x: "r*x" }, "x' = r x\ny' = x", "r"));
});

Deno.test("a function may be named or written out in the label", () => {
  const equations = "x' = f(x) - x\nf(x) = a x^2";
  assert(isRead({ x: "f(x) - x" }, equations, "a"));
  assert(isRead({ x: "a*x**2 - x" }, equations, "a"));
  assert(!isRead({ x: "f(x) - x" }, "x' = f (x) x - x", "f"));
});

Deno.test("a starred variable is another variable", () => {
  assert(isRead({ T: "-k*T", Tstar: "k*T" }, "T' = -k T\nT'^* = k T", "k"));
});

Deno.test("a step in time counts", () => {
  assert(isRead({ x: "heaviside(t - tau)*x" }, "x' = if(t < τ, 0, x)", "tau"));
  assert(!isRead({ x: "heaviside(t - tau)*x" }, "x' = x", "tau"));
});

Deno.test("a system with any number of groups needs at least two", () => {
  const system = { size: 1, groups: true, sides: { x_1: "-x_1" } };
  const reads = (equations) => score({ system }, outcome({ models: [{ model: { equations } }] }));
  assert(reads("x_1' = -x_1\nx_2' = -x_2").isRead);
  assert(!reads("x_1' = -x_1").isRead);
});

Deno.test("a delay counts", () => {
  const sides = { N: "r*N*(1 - N(t - tau))" };
  assert(isRead(sides, "N' = r N (1 - N(t - τ))", "r tau"));
  assert(!isRead(sides, "N' = r N (1 - N)", "r"));
});

Deno.test("every labelled system can be evaluated", () => {
  const faulty = (papers) => papers.filter(({ system }) => system && !canBeEvaluated(system));
  assertEquals(faulty([{ system: { sides: { x: "(x + 1" } } }]).length, 1);
  assertEquals(faulty(openPapers()).map(({ name }) => name), []);
  assertEquals(faulty(asidePapers()).length, 0);
});

Deno.test("results are checked, found and accused by their regions", () => {
  const results = [
    result(0, 0.1, true),
    result(0.1, 0.2, true),
    result(0.2, 0.4, true),
    result(0.3, 0.4, false),
    result(0.4, 0.5, false),
    result(0.5, 0.6, false),
  ];
  const checks = [
    check(0.05, "unverifiable"),
    check(0.15, "differs"),
    check(0.35, "differs"),
    check(0.55, "reproduced"),
    check(0.95, "differs"),
    { ...check(0.05, "reproduced"), page: 2 },
  ];
  const scored = score({ results }, outcome({ checks, queries: [check(0.45)] }));
  const indices = (some) => some.map((one) => results.indexOf(one));
  assertEquals(indices(scored.checked), [1, 2, 3, 5]);
  assertEquals(indices(scored.found), [3, 4]);
  assertEquals(indices(scored.accused), [1]);
  assertEquals(scored.otherFindings, [checks[1], checks[4]]);
});

Deno.test("each confirmed mistake needs a finding of its own", () => {
  const mistakes = [{ line: 4 }, { line: 4 }, { page: 1, printed: "2" }, { line: 9, missed: true }];
  const checks = [{ line: 4, verdict: "differs" }, check(0.5, "differs", "3")];
  const { lost, otherFindings } = score({ mistakes }, outcome({ checks }));
  assertEquals([lost, otherFindings], [mistakes.slice(1, 3), [checks[1]]]);
});

Deno.test("changes are lost and altered verdicts, and not new or reworded checks", () => {
  const before = [
    check(0.1, "reproduced"),
    check(0.2, "reproduced"),
    check(0.3, "differs", "2"),
    check(0.4, "reproduced", "a b"),
  ];
  const after = [
    check(0.2, "reproduced"),
    check(0.3, "unverifiable", "2"),
    check(0.4, "reproduced", "a*b"),
    check(0.5, "reproduced", "7"),
  ];
  assertEquals(changes(outcome({ checks: before }), outcome({ checks: after })), [
    { before: before[0], after: undefined },
    { before: before[2], after: after[1] },
  ]);
});

Deno.test("a box is placed on the page as it is shown", async () => {
  const page = (await PDFDocument.create()).addPage([300, 300]);
  page.setCropBox(100, 100, 100, 200);
  assertEquals(centreOf([120, 240, 130, 260], page), [0.25, 0.25]);
  page.setRotation(degrees(90));
  assertEquals(centreOf([120, 240, 130, 260], page), [0.75, 0.25]);
});

Deno.test("of a paper that is put aside only totals are printed", () => {
  const paper = {
    name: "secret",
    collection: "aside",
    system: { size: 1, sides: { secret: "1" } },
  };
  const [before, after] = [{ checks: [check(0.1, "differs", "secret")] }, { error: "secret" }]
    .map(outcome).map((outcome) => ({ paper, outcome, score: score(paper, outcome) }));
  const [lines, log] = [[], console.log];
  console.log = (line) => lines.push(line);
  try {
    printTable([after], true);
    printReasons([before, after]);
    assertEquals(printChanges([[before, after]]), 1);
  } finally {
    console.log = log;
  }
  assertMatch(lines.join("\n"), /aside: 1\*\* \| 0 of 1/);
  assert(!lines.join("\n").includes("secret"));
});
