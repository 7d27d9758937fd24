import { assertEquals, assertMatch, assertThrows } from "../../support/assert.ts";
import { DECAY, inFolder } from "../../support/cli.ts";
import {
  checksOf,
  days,
  decay,
  NO,
  OPEN,
  sir,
  studyOf,
  verdicts,
  YES,
} from "../../support/studies.ts";

const table = (header, row, count = 21) =>
  [header, ...Array.from({ length: count }, (_, k) => row(k).join(","))].join("\n");
const curve = (text, more = {}) => ({ quantity: "curve", table: text, ...more });
const decayAt = (rate) => table("t,y", (k) => [k / 4, Math.exp(-rate * k / 4)]);
const spring = studyOf({ x: "v", v: "-x" }, { x: 1, v: 0 });

Deno.test("a curve holds within its tolerance, and a miss says where", () => {
  assertEquals(verdicts(decay, curve(decayAt(1)), curve(decayAt(1.05))), [YES, NO]);
  assertEquals(verdicts(decay, curve(decayAt(1.05), { tolerance: "0.03" })), [YES]);
  const [check] = checksOf(decay, curve(decayAt(2), { figure: 3 }));
  assertEquals(check.figure, "3");
  assertMatch(check.note, /^At t = 1\.25 the figure has 0\.0821, and the model 0\.287\.$/);
});

Deno.test("a logarithmic axis sees a miss in the tail", () => {
  const tail = table("t,y", (k) => [k, Math.exp(-k) + 1e-6]);
  assertEquals(verdicts(decay, curve(tail), curve(tail, { log: "y" })), [YES, NO]);
});

Deno.test("each column is a curve, against time or another variable", () => {
  const both = table("time,x,v", (k) => [k / 3, Math.cos(k / 3), Math.sin(k / 3)]);
  assertEquals(verdicts(spring, curve(both)), [YES, NO]);
  const circle = (radius) =>
    curve(table("x,v", (k) => [Math.cos(k), radius * Math.sin(k)]), { until: 7 });
  assertEquals(verdicts(spring, circle(1), circle(1.1)), [YES, NO]);
});

Deno.test("a scheme's curve is not the true one", () => {
  const euler = table("t,y", (k) => [k / 2, 0.5 ** k], 9);
  assertEquals(verdicts(decay, curve(euler, { scheme: "euler", step: 0.5 }), curve(euler)), [
    YES,
    NO,
  ]);
});

Deno.test("R0 and an equilibrium are drawn against a parameter", () => {
  const model = sir({ ...days, mu: 0.1 });
  const rows = (k) => [0.3 + k / 10, (0.3 + k / 10) / 0.2, 0.2 / (0.3 + k / 10), 0.02 * k];
  const column = (name, j, more) =>
    curve(table(`beta,${name}`, (k) => [rows(k)[0], rows(k)[j]]), more);
  assertEquals(
    verdicts(
      model,
      column("R0", 1),
      column("S", 2, { at: "endemic" }),
      column("I", 3, { at: "endemic" }),
    ),
    [YES, YES, NO],
  );
});

Deno.test("a chaotic curve accuses nobody", () => {
  const lorenz = studyOf({ x: "10*(y - x)", y: "x*(28 - z) - y", z: "x*y - 8/3*z" }, {
    x: 1,
    y: 1,
    z: 1,
  });
  assertEquals(verdicts(lorenz, curve(table("t,x", (k) => [3 * k, 30 + k]))), [OPEN]);
});

Deno.test("a faulty table of points is refused with its cause", () => {
  for (
    const [claim, message] of [
      [curve("0,1\n1,2\n2,3"), /needs a header such as "t, y"/],
      [curve("t,y\n0,1"), /needs 3 to 5000 points, and this has 1/],
      [curve("t,y\n0,1\n1,0\n2,1", { log: "y" }), /0 cannot lie on a logarithmic axis/],
      [curve("t,z\n0,1\n1,0\n2,1"), /unknown name "z"/],
      [curve("t,y\n0,1\n1,abc\n2,1"), /abc/],
      [curve(decayAt(1), { fitted: ["y"] }), /must set it/],
      [{ quantity: "state", t: 1, printed: "0.37", tolerance: 1 }, /needs "quantity: curve"/],
      [{ quantity: "curve", printed: "1" }, /needs a "table"/],
    ]
  ) assertThrows(() => checksOf(decay, claim), message);
});

Deno.test("a curve from a CSV file has a golden file, which notices a small change", () =>
  inFolder({
    "s.yaml": `${DECAY}claims:\n  - { quantity: curve, of: y, table: { file: points.csv } }\n`,
    "points.csv": decayAt(1.003).replace("t,y\n", ""),
  }, ({ odecheck, write }) => {
    assertEquals(odecheck("golden", "s.yaml", "--update").code, 0);
    write("points.csv", decayAt(1.006).replace("t,y\n", ""));
    assertEquals(odecheck("golden", "s.yaml").code, 1);
  }));

Deno.test("the curve of a difference equation is its iterates", () => {
  const halving = { model: { equations: "x_{n+1} = x_n/2" }, initial: { x: 1 } };
  const powers = (base) => curve(table("n,x", (k) => [k, base ** k], 9));
  assertEquals(verdicts(halving, powers(0.5), powers(0.6)), [YES, NO]);
});

Deno.test("points may be written with semicolons and decimal commas, under a formula", () => {
  const rows = [0, 0.5, 1, 1.5].map((t) =>
    `${t}; ${(Math.cos(t) - Math.sin(t)).toFixed(4)}`.replaceAll(".", ",")
  );
  assertEquals(
    verdicts(spring, curve(`# digitized\r\nt; x + v\r\n${rows.join("\r\n")}\r\n;\r\n`)),
    [YES],
  );
});
