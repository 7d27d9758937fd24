import { correctRuns, mutantRuns } from "../../bench/compare/measure.ts";
import { Comparer } from "../../comparison/compare.ts";
import { readNumberTable } from "../../comparison/read/number_table.ts";
import { comparisonJson } from "../../reports/compare_text.ts";
import { prepare } from "../../studies/prepare.ts";
import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertMatch,
  assertThrows,
} from "../support/assert.ts";

const SIR = {
  model: { equations: { S: "-b S I", I: "b S I - g I" } },
  parameters: { b: 0.015, g: 0.1 },
  initial: { S: 90, I: 4 },
};
const sir = (b = 0.015) => (_, [S, I]) => [-b * S * I, b * S * I - 0.1 * I];
const plus = (y, ...terms) => y.map((v, i) => terms.reduce((sum, [w, k]) => sum + w * k[i], v));
const euler = (f, t, y, h) => plus(y, [h, f(t, y)]);
const rk4 = (f, t, y, h, sixth = 1 / 6) => {
  const k1 = f(t, y);
  const k2 = f(t + h / 2, plus(y, [h / 2, k1]));
  const k3 = f(t + h / 2, plus(y, [h / 2, k2]));
  const k4 = f(t + h, plus(y, [h, k3]));
  return plus(y, [h * sixth, k1], [h / 3, k2], [h / 3, k3], [h / 6, k4]);
};

/** The rows of a run that adds up its time, as most programs do. */
function rowsOf(step, steps, { f = sir(), y = [90, 4] } = {}) {
  const rows = [[0, ...y]];
  for (const h of steps) {
    const [t, ...state] = rows.at(-1);
    rows.push([t + h, ...step(f, t, state, h)]);
  }
  return rows;
}
const times = (count, h) => new Array(count).fill(h);
const text = (rows, digits = 17) =>
  rows.map((row) => row.map((v) => +v.toPrecision(digits)).join()).join("\n");

function compared(texts, options = {}, study = SIR) {
  const comparer = new Comparer(prepare(study), options);
  const runs = texts.map((one) => comparer.judge("run", readNumberTable(one.split("\n").values())));
  return comparisonJson(comparer.problem, comparer.summary(runs));
}
const judged = (one, options?, study?) => compared([one], options, study).runs[0];
const verdict = (...args) => {
  const { ok, fits, step } = judged(...args);
  return [ok, fits, step];
};

Deno.test("a correct run passes at any digits, and several show the order", () => {
  for (const digits of [4, 9, 17]) {
    assertEquals(verdict(text(rowsOf(rk4, times(40, 0.5)), digits)), [true, "rk4", 0.5]);
  }
  const runs = [0.1, 0.05].map((h) => text(rowsOf(rk4, times(Math.round(5 / h), h))));
  assertAlmostEquals(compared(runs).observedOrder, 4, 0.02);
  assertEquals(compared([runs[0], text(rowsOf(euler, times(100, 0.05)))]).observedOrder, null);
});

Deno.test("the error is against the true solution", () => {
  const growth = { model: { equations: { y: "y" } }, initial: { y: 1 } };
  const { largestError } = judged(
    text(rowsOf(euler, times(4, 0.25), { f: (_, y) => y, y: [1] })),
    {},
    growth,
  );
  assertAlmostEquals(largestError, Math.E - 1.25 ** 4);
});

Deno.test("rows may skip steps, start late or end with a short step", () => {
  const rows = rowsOf(euler, times(200, 0.05));
  const chosen = (keep) => text(rows.filter((_, n) => keep(n)), 8);
  assertEquals(verdict(chosen((n) => n % 10 === 0)), [true, "euler", 0.05]);
  assertEquals(verdict(chosen((n) => n % 7 === 0), { step: "0.05" }), [true, "euler", 0.05]);
  assertEquals(verdict(chosen((n) => n > 0)), [true, "euler", 0.05]);
  assertEquals(verdict(chosen((n) => n < 4 || n % 40 === 0)), [true, "euler", 0.05]);
  assertEquals(verdict(text(rowsOf(rk4, [...times(33, 0.3), 0.1]))), [true, "rk4", 0.3]);
});

Deno.test("a wrong number in a program is found by its value", () => {
  const causeOf = (rows) => judged(text(rows, 10), { scheme: "rk4" }).cause;
  const steps = times(40, 0.5);
  assertMatch(causeOf(rowsOf(rk4, steps, { f: sir(0.0151) })), /b = 0.0151 instead of 0.015/);
  assertMatch(causeOf(rowsOf((...args) => rk4(...args, 0.167), steps)), /0.167 instead of 1\/6/);
  const rows = rowsOf(rk4, steps);
  assertMatch(causeOf(rows.map(([t, ...y]) => [t * 40 / 39, ...y])), /the step 0.5, although/);
  assertMatch(
    causeOf(rows.slice(1).map(([t, ...y]) => [t - 0.5, ...y])),
    /one step after its time/,
  );
  assertMatch(causeOf(rowsOf(rk4, steps, { y: [91, 3] })), /rk4, but from other initial values/);
  assertMatch(causeOf(rowsOf(euler, steps)), /euler instead of rk4/);
});

Deno.test("a calculation that rounds each step passes, and two mistakes at once are named", () => {
  const forced = { model: { equations: { y: "y - t^2" } }, initial: { y: 1 } };
  const run = (step) =>
    text(rowsOf(step, times(20, 0.1), { f: (t, [y]) => [y - t * t], y: [1] }), 12);
  const byHand = judged(run((...args) => rk4(...args).map((v) => +v.toFixed(4))), {}, forced);
  assertEquals([byHand.ok, byHand.fits], [true, "rk4"]);
  const late = run((f, t, y, h) => rk4(f, t + h, y, h, 1 / 3));
  assertMatch(
    judged(late, { scheme: "rk4" }, forced).cause,
    /1\/3 instead of 1\/6.*time one step ahead/,
  );
});

Deno.test("a column may count the steps, and others may hold more than the state", () => {
  const rows = rowsOf(rk4, times(8, 0.25));
  assertEquals(verdict(text(rows.map(([_, ...y], n) => [n, ...y])), { step: "0.25" }), [
    true,
    "rk4",
    0.25,
  ]);
  assertEquals(verdict(text(rows.map(([t, S, I], n) => [n, t, S + I, S, I, S * I]))), [
    true,
    "rk4",
    0.25,
  ]);
});

Deno.test("one wrong value is placed, and gets no cause", () => {
  const rows = rowsOf(rk4, times(40, 0.5));
  rows[31][2] *= 1 + 1e-9;
  const { ok, firstDifference, cause } = judged(text(rows), { scheme: "rk4" });
  assertEquals([ok, firstDifference.t, firstDifference.variable, cause], [false, 15.5, "I", null]);
});

Deno.test("varying steps are judged against the true solution", () => {
  const steps = Array.from({ length: 30 }, (_, n) => 0.2 + 0.1 * Math.sin(n));
  const twice = (f, t, y, h) => rk4(f, t + h / 3, rk4(f, t, y, h / 3), 2 * h / 3);
  assertEquals(verdict(text(rowsOf(rk4, steps))), [true, "rk4", null]);
  assertEquals(verdict(text(rowsOf(twice, steps))), [true, null, null]);
  assertEquals(judged(text(rowsOf(twice, steps)), { tolerance: 1e-9 }).ok, false);
  assertMatch(judged(text(rowsOf(twice, steps, { f: sir(0.018) }))).cause, /b = 0.018 instead/);
});

Deno.test("chaos, a switch, an overflow and single precision accuse no correct run", () => {
  const lorenz = {
    model: { equations: { x: "10 (y - x)", y: "28 x - x z - y", z: "x y - 8 z/3" } },
    initial: { x: 1, y: 1, z: 1 },
  };
  const f = (_, [x, y, z]) => [10 * y - 10 * x, x * (28 - z) - y, x * y - 8 / 3 * z];
  const chaotic = judged(text(rowsOf(rk4, times(2500, 0.025), { f, y: [1, 1, 1] })), {
    scheme: "rk4",
  }, lorenz);
  assert(chaotic.ok);
  assertMatch(chaotic.notes.join(), /were not judged/);

  const switched = { model: { equations: { y: "if(t < 5, -y, 1)" } }, initial: { y: 1 } };
  const late = rowsOf(euler, times(80, 0.1), { f: (t, [y]) => [t < 5 ? -y : 1], y: [1] });
  assert(judged(text(late), { scheme: "euler" }, switched).ok);

  assert(judged(text(rowsOf(euler, times(40, 9))), { scheme: "euler" }).ok);
  const single = (...args) => rk4(...args).map(Math.fround);
  assertMatch(
    judged(text(rowsOf(single, times(40, 0.5))), { scheme: "rk4" }).notes.join(),
    /single precision/,
  );
});

Deno.test("an unstable scheme is no cause for an accurate run", () => {
  const rest = { model: { equations: { y: "9 - 9 y" } }, initial: { y: 0 } };
  const rows = Array.from({ length: 50 }, (_, n) => [10 * n, n && 1 + 1e-11 * Math.sin(n)]);
  assertEquals(judged(text(rows, 15), {}, rest).ok, true);
});

Deno.test("a run that has settled is not taken for a multistep scheme with a bad starter", () => {
  const rest = { model: { equations: { y: "9 - 9 y" } }, initial: { y: 0 } };
  const rows = Array.from(
    { length: 40 },
    (_, n) => [2 * n, n === 1 ? 1 - Math.exp(-18) + 1e-10 : Math.min(n, 1)],
  );
  assertEquals(judged(text(rows, 15), {}, rest).ok, true);
});

Deno.test("a pass says what the model cannot show", () => {
  assertMatch(compared([text(rowsOf(rk4, times(9, 0.5)))]).notes.join(), /do not depend on t/);
  const decay = { model: { equations: { y: "-y" } }, initial: { y: 1 } };
  const run = text(rowsOf(rk4, times(9, 0.5), { f: (_, [y]) => [-y], y: [1] }));
  assertMatch(judged(run, {}, decay).notes.join(), /also come from rk38/);
});

Deno.test("difference equations are iterated, and the first row gives a missing start", () => {
  const map = { model: { equations: "x_{n+1} = r x_n (1 - x_n)" }, parameters: { r: 2.5 } };
  assertEquals(judged("n,x\n0,0.2\n1,0.4\n2,0.6\n3,0.6", { set: { x: 0.2 } }, map).ok, true);
  assertEquals(judged("n,x\n0,0.200\n1,0.400\n2,0.700\n3,0.525", {}, map).firstDifference.t, 2);
});

Deno.test("the forms that programs print are read alike", () => {
  const rows = rowsOf(rk4, times(8, 0.5)).map((row) => row.map((v) => v.toFixed(6)));
  const forms = {
    "NumPy": ["# t S I", ...rows.map((row) => row.map((v) => (+v).toExponential(18)).join(" "))],
    "R": [`"","time","S","I"`, ...rows.map((row, n) => [`"${n + 1}"`, ...row].join())],
    "R's table": [`"time" "S" "I"`, ...rows.map((row, n) => [`"${n + 1}"`, ...row].join(" "))],
    "R's matrix": ["  time S I", ...rows.map((row, n) => `[${n + 1},] ${row.join(" ")}`)],
    "pandas": [",0,1,2", ...rows.map((row, n) => [n, ...row].join())],
    "a spreadsheet": [
      "My run;;",
      "",
      "Zeit (d);I(t);S(t);Note",
      ...rows.map(([t, S, I]) => `${t};${I};${S};ok`.replaceAll(".", ",")),
    ],
    "Markdown": ["| t | S | I |", "|---|---|---|", ...rows.map((row) => `| ${row.join(" | ")} |`)],
    "labels": rows.map(([t, S, I]) => `t = ${t}, I = ${I}, S = ${S}`),
    "Fortran": rows.map((row) =>
      row.map((v) => (+v).toExponential(15).replace("e", "D")).join("  ")
    ),
    "MATLAB": [
      "M =",
      "   1.0e+02 *",
      ...rows.map((row) => row.map((v) => (v / 100).toFixed(6)).join("   ")),
    ],
  };
  for (const [form, lines] of Object.entries(forms)) {
    assertEquals([form, ...verdict(lines.join("\n"))], [form, true, "rk4", 0.5]);
  }
  assertEquals(verdict(rows.map((row) => row.slice(1).join()).join("\n"), { step: "0.5" }), [
    true,
    "rk4",
    0.5,
  ]);
});

Deno.test("a column that has underflowed is still a column of numbers", () => {
  const lines = ["t,y", "0,1", ...[1, 2, 3].map((t) => `${t},1.2345678901234e-315`)];
  assertEquals(readNumberTable(lines.values()).columns.length, 2);
});

Deno.test("a file that is no run is refused with the cause", () => {
  const faults = {
    "t,S,I": /no rows of numbers/,
    "0,90,4\n1,8O,5\n2,70,6": /column 2 has "8O", which is not a number/,
    "0,90,4\n1,80,5\n0,90,4": /the time goes back/,
    "0,91,5,7,8\n1,80,5,7,8\n2,1,1,1,1\n3,1,1,1,1": /--columns/,
    "0,1,2,3,4\n90,80,70,60,50\n4,5,6,7,8": /a row for each variable/,
  };
  for (const [file, message] of Object.entries(faults)) assertThrows(() => judged(file), message);
});

Deno.test("a small run of the benchmark catches and names each mistake, and accuses nobody", () => {
  const mutants = [...mutantRuns(true, 307)];
  assert(mutants.length > 15);
  assertEquals(
    mutants.filter(({ result, isNamed }) => result.ok || !isNamed).map(({ what }) => what),
    [],
  );
  assertEquals([...correctRuns(true, 61)].filter(({ result }) => !result.ok), []);
});
