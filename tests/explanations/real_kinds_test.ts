import { prepareStudy } from "../../api/prepare_study.ts";
import { verify } from "../../mod.ts";
import { DefaultSolver } from "../../schemes/default_solver.ts";
import { assertAllAlmostEqual, assertEquals, assertMatch } from "../support/assert.ts";
import { decay, studyOf, YES } from "../support/studies.ts";

const causes = (study, claim) =>
  verify({ ...study, claims: [{ quantity: "state", ...claim }] }).checks.filter(({ verdict }) =>
    verdict !== YES
  ).map(({ explanations }) => explanations);
const firsts = (...args) =>
  causes(...args).map(([first]) =>
    first && [first.kind, first.value ?? first.variable ?? first.scheme].join(" ").trim()
  );
const growth = studyOf({ y: "y" }, { y: 1 });
const euler = (h, n = Math.round(1 / h)) => ((1 + h) ** n).toFixed(7);
const column = (rows) => `h y\n${rows.map((row) => row.join(" ")).join("\n")}`;

/** Heun's scheme for x′ = v, v′ = force(x, v), written out here as a witness. */
function heun(force, h, times) {
  let [x, v, n] = [2, 0, 0];
  return times.map((t) => {
    for (; n < Math.round(t / h); n++) {
      const [a, x1] = [force(x, v), x + h * v];
      const v1 = v + h * a;
      [x, v] = [x + h * (v + v1) / 2, v + h * (a + force(x1, v1)) / 2];
    }
    return `${t} ${x.toFixed(7)} ${v.toFixed(7)}`;
  }).join("\n");
}
const pendulum = studyOf({ x: "v", v: "1 - c*v - sin(x)" }, { x: 2, v: 0 }, {
  parameters: { c: 0.7 },
});
const swing = (force, h) => ({
  scheme: "heun",
  step: 0.001,
  table: `t x v\n${heun(force, h, [0.5, 1, 1.5])}`,
});

Deno.test("a step that is off in one row, by any factor or by a pattern, is found", () => {
  const claim = (...rows) => ({ scheme: "euler", t: 1, table: column(rows) });
  assertEquals(firsts(growth, claim([0.01, euler(0.1)], [0.01, euler(0.01)])), ["other-step 0.1"]);
  assertEquals(firsts(growth, claim([0.1, euler(0.1)], [0.01, euler(1 / 70)])), [
    `other-step ${Number((1 / 70).toPrecision(13))}`,
  ]);
  const halved = causes(
    growth,
    claim(...[0, 1, 2, 3, 4, 5, 6].map((k) => [`1e-${k + 1}`, euler(0.1 / 2 ** k)])),
  );
  assertEquals(
    halved.map(([{ cause, value }]) => [cause, value]),
    [1, 2, 3, 4, 5, 6].map((k) => [0, 0.1 / 2 ** k]),
  );
});

Deno.test("a run that stopped one step early is found, however short the step", () => {
  const table = `t y\n0.5 ${euler(1e-5, 5e4)}\n0.6 ${((1 + 1e-5) ** 59999).toFixed(9)}\n1 ${
    euler(1e-5)
  }`;
  assertEquals(firsts(growth, { scheme: "euler", step: 1e-5, table }), ["row-shift"]);
});

Deno.test("a term that was dropped or has the other sign is found, and a second mistake beside it", () => {
  assertEquals(
    new Set(firsts(pendulum, swing((x, v) => 1 - 0.7 * v + Math.sin(x), 0.001))),
    new Set(["equation v"]),
  );
  for (
    const [force, kind] of [[(x, v) => -0.7 * v - Math.sin(x), "equation"], [
      (x, v) => 1 - 0.3 * v - Math.sin(x),
      "parameter",
    ]]
  ) {
    const found = causes(pendulum, swing(force, 0.01));
    assertEquals(
      found.map((all) => all.slice(0, 2).map((one) => one.kind)),
      Array(6).fill([kind, "other-step"]),
    );
    assertEquals(found[0][1].value, 0.01);
  }
});

const oscillator = studyOf({ x: "v", v: "2(1 - x^2)v - x + t/10" }, { x: 2, v: 0 });

Deno.test("the default solver gives SciPy's digits", () => {
  // scipy.integrate.solve_ivp 1.17.1 on (0, 20), with no option but t_eval.
  const expected = [
    [0.05, 1.9977345115542435, -0.08626394394377485],
    [3, 0.15516313948996088, -2.07417429460037],
    [11.5, 1.3258081872920298, -0.15229055562087648],
    [20, 1.7268620200463478, 0.06900904171964603],
  ];
  const solver = new DefaultSolver(prepareStudy(oscillator).problem, 20);
  for (const [t, ...y] of expected) assertAllAlmostEqual(solver.at(t), y, 1e-10);
  const table = `t x v\n${
    expected.map((row) => row.map((value) => value.toFixed(6)).join(" ")).join("\n")
  }`;
  assertEquals(new Set(firsts(oscillator, { table })), new Set(["solver-tolerance"]));
});

Deno.test("errors of a loose tolerance's size get the weaker cause, and larger ones none", () => {
  const table = (share) =>
    `t y\n${
      [1, 2, 3, 4, 5].map((t) =>
        `${t} ${(Math.exp(-t) * (1 + share * (t + Math.sin(7 * t)))).toPrecision(7)}`
      ).join("\n")
    }`;
  assertMatch(
    causes(decay, { table: table(4e-4) })[0][0].text,
    /No solver that was tried gives these digits/,
  );
  assertEquals(firsts(decay, { table: table(0.04) }), Array(5).fill(undefined));
});

Deno.test("an error that was worked out from a wrong value has its cause, and another has not", () => {
  // Euler's method on y' = −y from 3 in place of 1, against the true solution from 1.
  const rows = [2, 4, 8, 16].map((n) => {
    const y = 3 * (1 - 1 / n) ** n;
    return `${1 / n}  ${y.toFixed(5)}  ${(y - Math.exp(-1) + (n === 16 ? 0.037 : 0)).toFixed(3)}`;
  });
  const { checks } = verify({
    model: { equations: { y: "-y" } },
    initial: { y: 1 },
    claims: [{
      quantity: "state",
      scheme: "euler",
      t: 1,
      table: `h  y  error\n${rows.join("\n")}`,
    }],
  });
  assertEquals(checks.map(({ explanations }) => explanations[0]?.value), [
    ...Array(7).fill(3),
    undefined,
  ]);
});
