import { measure } from "../../bench/explanations/measure.ts";
import { explain } from "../../explanations/explain.ts";
import { papers, verify } from "../../mod.ts";
import { prepare } from "../../studies/prepare.ts";
import { outcomesOf, resultOf } from "../../studies/verify.ts";
import { assert, assertAlmostEquals, assertEquals } from "../support/assert.ts";
import { closedSir, decay, studyOf } from "../support/studies.ts";

/** A paper without its errata, so that nothing can be read off them. */
const unaided = (id) =>
  verify(
    JSON.parse(
      JSON.stringify(papers.get(id), (key, value) => key === "erratum" ? undefined : value),
    ),
  );
const first = ({ checks }, printed) =>
  checks.find((c) => c.printed === printed && c.verdict !== "reproduced").explanations[0];
const kinds = (study, ...claims) => verify({ ...study, claims }).causes.map(({ kind }) => kind);

Deno.test("sir-nsfd: the extra 9, and that Table 3 is Euler at other steps", () => {
  const result = unaided("sir-nsfd");
  assertEquals(first(result, "0,999502").text, "An extra digit: 0,99502 fits.");
  for (
    const [printed, step] of [["1,29003", 0.2214], ["0,05847", 0.6484375], ["0,577", 6], [
      "5,80438",
      64.375,
    ]]
  ) {
    const { kind, scheme, value } = first(result, printed);
    assertEquals([kind, scheme], ["other-step", "euler"]);
    assertAlmostEquals(value, step, 5e-6);
  }
  assertEquals(
    result.causes.filter(({ kind }) => kind === "other-step").map(({ covers }) => covers.length)
      .sort(),
    [6, 6, 6, 7],
  );
});

Deno.test("sir-euler: R0 is copied, and one δ accounts for the other four numbers", () => {
  const result = unaided("sir-euler");
  assertEquals(first(result, "11.76").kind, "copied");
  for (const printed of ["3.53", "0.5198", "0.0984", "0.0993"]) {
    const { kind, name, value } = first(result, printed);
    assertEquals([kind, name, value], ["parameter", "delta", 46.33968]);
  }
  assertEquals(result.causes.find(({ kind }) => kind === "parameter").leaves, ["section-3.4.3/R0"]);
});

Deno.test("sir-vaccination: a double rounding, and no cause for the false limits", () => {
  assertEquals(unaided("sir-vaccination").causes.map(({ kind }) => kind), ["double-rounding"]);
});

Deno.test("each slip in one number is named", () => {
  const slips = {
    "0.367789": "digit-slip",
    "0.36879": "digit-slip",
    "0.3678879": "digit-slip",
    "0.317879": "digit-slip",
    "-0.367879": "sign",
    "36.7879": "scale",
  };
  for (const [printed, kind] of Object.entries(slips)) {
    assertEquals(kinds(decay, { quantity: "state", t: 1, printed })[0], kind);
  }
});

Deno.test("one number gets no fitted cause, since any parameter could fit it", () => {
  assertEquals(kinds(closedSir, { quantity: "state", of: "I", t: 10, printed: "81.4326" }), []);
});

const growth = (k, y = 1) => studyOf({ y: "k*y" }, { y }, { parameters: { k } });
const table = (values, rest = {}) => ({
  quantity: "state",
  table: `t y\n${values.map((y, i) => `${i + 1} ${y}`).join("\n")}`,
  ...rest,
});
const rows = (f, decimals = 5) => [1, 2, 3, 4, 5].map((t) => f(t).toFixed(decimals));

Deno.test("a parameter or an initial value is reported as the shortest decimal that fits", () => {
  const [rate, start] = [(t) => Math.exp(0.37 * t), (t) => 1.25 * Math.exp(0.3 * t)]
    .map((f) => verify({ ...growth(0.3), claims: [table(rows(f))] }).checks[0].explanations[0]);
  assertEquals([rate.name, rate.value, start.name, start.value], ["k", 0.37, "y", 1.25]);
});

Deno.test("a cause that would break a number that holds is not offered", () => {
  assertEquals(kinds(growth(0.3), table(rows((t) => Math.exp((t === 1 ? 0.3 : 0.37) * t)))), []);
});

Deno.test("causes that cannot be told apart are listed as alternatives", () => {
  const { checks } = verify({
    ...growth(0.3),
    claims: [table(rows((t) => 1.345 ** t), { scheme: "euler", step: 1 })],
  });
  assertEquals(checks[0].explanations.map(({ scheme }) => scheme).slice(0, 3), [
    "heun",
    "midpoint",
    "ralston",
  ]);
});

Deno.test("another starter is recognized", () => {
  const y = [1, 1.3];
  while (y.length < 6) y.push(1.45 * y.at(-1) - 0.15 * y.at(-2));
  const { checks } = verify({
    ...growth(0.3),
    claims: [table(rows((t) => y[t]), { scheme: "ab2", step: 1 })],
  });
  assertEquals(checks[0].explanations[0].starter, "euler");
});

Deno.test("rounded inputs show the range that they allow, and leave the verdict", () => {
  const study = { ...closedSir, parameters: { b: 0.5, g: "0.143", N: 1000 } };
  const [{ verdict, explanations: [{ kind, range, text }] }] =
    verify({ ...study, claims: [{ quantity: "r0", printed: "3.5000" }] }).checks;
  assertEquals([verdict, kind, text.includes("1/7")], ["differs", "rounded-inputs", true]);
  assertAlmostEquals(range[0], 0.5 / 0.1435);
  assertAlmostEquals(range[1], 0.5 / 0.1425);
});

Deno.test("the search costs nothing where all holds, and says when its budget ran out", () => {
  const examine = (study, budget) => {
    const prepared = prepare(study);
    const outcomes = outcomesOf(prepared);
    const before = prepared.problem.meter.spent;
    return {
      ...explain(prepared, outcomes, resultOf(prepared, outcomes), budget),
      work: prepared.problem.meter.spent - before,
    };
  };
  assertEquals(examine(papers.get("sis-immigration")).work, 0);
  const [poor, again, rich] = [20_000, 20_000, undefined].map((budget) =>
    examine(papers.get("sir-nsfd"), budget)
  );
  assert(poor.searchRanOut && poor.work <= 20_000 && !rich.searchRanOut);
  assertEquals(poor, again);
  assertEquals(poor.summary, rich.summary);
});

Deno.test("a small run of the benchmark finds every kind, and raises no false alarm", () => {
  const { kinds, falseAlarms, fitted } = measure(7, 8, 40);
  assertEquals(kinds.filter(({ right }) => right < 3), []);
  assertEquals([falseAlarms, fitted], [0, 0]);
});
