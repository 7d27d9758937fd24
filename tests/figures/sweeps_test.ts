import assert from "node:assert/strict";
import { plansOf, specOf } from "../../figures/figure.ts";
import { sweepLines } from "../../reports/sweep_text.ts";
import { prepare } from "../../studies/prepare.ts";
import { sweepOf } from "../../studies/sweep.ts";
import { assertSound } from "../support/figures.ts";
import { decay, sir, studyOf } from "../support/studies.ts";

const epidemic = sir({ beta: 0.3, gamma: 0.15, mu: 0.02 });
const logistic = studyOf("x_{n+1} = r x_n (1 - x_n)", { x: 0.2 }, { parameters: { r: 3.2 } });
const near = (actual, expected, gap = 1e-6) =>
  assert.ok(Math.abs(actual - expected) <= gap, `${actual} ≠ ${expected}`);

/** The data of each layer of a figure. */
async function layersOf(study, figure) {
  const prepared = prepare({ ...study, figures: [{ id: "f", ...figure }] });
  const spec = specOf(prepared, plansOf(prepared)[0]);
  await assertSound(JSON.stringify(figure), spec);
  return (spec.concat?.[0] ?? spec).layer.map(({ data }) => data.values);
}

Deno.test("a sweep has a row for each value, both ends included", () => {
  const sweep = sweepOf(prepare(epidemic), { set: { β: "0.1:0.5:0.05", γ: "0.2" } });
  assert.deepEqual(
    sweep.rows.map(({ set }) => set.beta).join(),
    "0.1,0.15,0.2,0.25,0.3,0.35,0.4,0.45,0.5",
  );
  assert.deepEqual(sweep.parameters, { gamma: 0.2, mu: 0.02 });
  for (const { set: { beta }, r0, equilibria } of sweep.rows) {
    near(r0, beta / 0.22);
    const stable = equilibria.find(({ stability }) => stability === "stable");
    near(stable.point.S, Math.min(1, 1 / r0));
  }
  const row = sweepLines(sweep).find((line) => /^ {2}0\.5 .*endemic/.test(line));
  assert.match(row, /2\.27273 +endemic +0\.44 .*stable spiral$/);
  assert.equal(
    sweepOf(prepare(epidemic), { set: { β: "1:0.5:0.5", γ: "0.1:0.2" } }).rows.length,
    22,
  );
});

Deno.test("a range that cannot be swept is refused with its cause", () => {
  const delayed = studyOf("y' = -y(t - τ)", { y: 1 }, { parameters: { τ: 1 } });
  for (
    const [study, set, cause] of [
      [epidemic, { β: "0.1:0.05:0.5" }, /with the step last/],
      [epidemic, { β: "0.1:0.5:0" }, /do not lead/],
      [epidemic, { β: "0.1:0.1" }, /ends where it starts/],
      [epidemic, { β: "0:1:1e-9" }, /more than the limit/],
      [epidemic, { β: "0:1:0.01", γ: "0:1:0.01" }, /combinations/],
      [epidemic, { β: "1:2:3:4" }, /is no range/],
      [epidemic, { β: "0.1:x" }, /unknown name "x"/],
      [epidemic, { bata: "0:1" }, /unknown parameter/],
      [delayed, { τ: "1:-1" }, /must not be negative/],
    ]
  ) assert.throws(() => sweepOf(prepare(study), { set }), cause);
});

Deno.test("any quantity is drawn against one parameter, or against two", async () => {
  const [line] = await layersOf(epidemic, {
    kind: "sweep",
    quantity: "equilibrium",
    of: "I",
    at: "endemic",
    over: { β: "0.1:0.5:0.1" },
  });
  assert.equal(line[0].y, null);
  for (const { x, y } of line.slice(1)) near(y, 0.02 * (x / 0.17 - 1) / x);
  const over = { β: "0.1:0.5:0.1", γ: "0.1:0.3:0.1" };
  const [cells] = await layersOf(epidemic, { kind: "sweep", quantity: "r0", over });
  assert.equal(cells.length, 15);
  for (const { x, y, value } of cells) near(value, x / (y + 0.02), 1e-4);
  const [words] = await layersOf(epidemic, {
    kind: "sweep",
    quantity: "stability",
    at: "disease-free",
    over,
  });
  for (const { x, y, value } of words) assert.equal(value, x < y + 0.02 ? "stable" : "unstable");
  const start = { kind: "sweep", quantity: "state", t: 1, over: { y: "1:3:1" } };
  for (const { x, y } of (await layersOf(decay, start))[0]) near(y, x / Math.E);
});

Deno.test("a bifurcation diagram needs no claim, and marks its thresholds", async () => {
  const folded = studyOf({ x: "r + x - x^3" }, { x: 1 }, { parameters: { r: 0.1 } });
  const [branches, marks] = await layersOf(folded, {
    kind: "bifurcation",
    over: { r: "-1:1:0.1" },
  });
  for (const { x: r, y: x, series } of branches) {
    near(r + x - x ** 3, 0);
    assert.equal(series, 3 * x * x > 1 ? "stable" : "unstable");
  }
  assert.deepEqual(marks.map(({ x }) => x.toFixed(5)), ["-0.38490", "0.38490"]);
  near((await layersOf(epidemic, { kind: "bifurcation" }))[1][0].x, 0.17);
});

Deno.test("an orbit diagram holds the cycles of the logistic map", async () => {
  const [columns] = await layersOf(logistic, { kind: "orbit", over: { r: "2.8:4:0.1" } });
  const at = (r) => columns.find(({ x }) => x === r).y.sort();
  assert.deepEqual([2.8, 3.2, 3.5].map((r) => at(r).length), [1, 2, 4]);
  near(at(3.2)[1], (4.2 + Math.sqrt(0.2 * 4.2)) / 6.4, 1e-3);
  assert.ok(at(3.9).length > 100);
  assert.deepEqual(plansOf(prepare(logistic)).map(({ id }) => id), ["solution", "orbit"]);
});

Deno.test("a swept figure that lacks something is refused", () => {
  const over = { β: "0.1:0.5" };
  for (
    const [figure, cause] of [
      [{ kind: "sweep", quantity: "r0" }, /needs "over"/],
      [{ kind: "sweep", over }, /as its "quantity"/],
      [{ kind: "sweep", quantity: "jacobian", over }, /as its "quantity"/],
      [{ kind: "sweep", quantity: "peak", of: "I", over }, /needs "until"/],
      [{ kind: "sweep", quantity: "r0", until: 3, over }, /"until" does not apply/],
      [{ kind: "sweep", quantity: "state", t: "10 β", over }, /cannot depend on what is swept/],
      [{ kind: "sweep", quantity: "r0", over: { β: "0:1:0.01", γ: "0:1:0.01" } }, /cells/],
      [{ kind: "series", until: 1, over }, /"over" does not apply/],
      [{ kind: "orbit", over }, /difference equations, or "scheme"/],
      [{ kind: "bifurcation", over: "bata" }, /unknown parameter "bata"/],
    ]
  ) assert.throws(() => prepare({ ...epidemic, figures: [{ id: "f", ...figure }] }), cause);
});

Deno.test("a study that has nothing to draw gets no figure", () => {
  for (
    const study of [
      { model: { equations: {} }, claims: [{ quantity: "arithmetic", of: "1 + 2", printed: "3" }] },
      studyOf({ y: "log(y)" }, { y: -1 }),
      studyOf({ y: "-y(t - y)" }, { y: 1 }),
    ]
  ) assert.deepEqual(plansOf(prepare(study)), []);
});
