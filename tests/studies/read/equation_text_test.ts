import { assertAllAlmostEqual, assertMatch } from "../../support/assert.ts";
import { inFolder } from "../../support/cli.ts";
import { computed, finalState } from "../../support/studies.ts";

const raw = String.raw;
const end = (equations, rest = {}, until = 1) =>
  finalState({ model: { equations }, ...rest }, { step: until, until });

Deno.test("every usual way to write a derivative gives the same equation", () => {
  const ways = raw`\frac{dS_h}{dt} ; \dfrac{\mathrm{d}S_{h}(t)}{\mathrm{d}t} ; \frac{d}{dt}S_h ;
    \frac{d}{d t}\left(S_h\right) ; dS_h/dt ; d/dt S_h ; S_h' ; S'_h(t) ; S_h^{\prime} ; \dot{S}_h ;
    \dot{S_h}(t) ; Ṡ_h ; \partial_t S_h ; \frac{\partial S_h}{\partial t} ;
    \frac{{\rm d} S_h}{{\rm d} t} ; \frac{\text{d}S_h}{\text{d}t}`;
  for (const left of ways.split(/ ;\s+/)) {
    assertAllAlmostEqual(end(`${left} = -d S_h`, { parameters: { d: 2 }, initial: { S_h: 1 } }), [
      Math.exp(-2),
    ]);
  }
});

Deno.test("alignment, labels, numbers, punctuation and broken lines do not count", () => {
  const texts = [
    raw`\begin{align} \label{a} x' &= y, \nonumber \\ % a remark = 1
      y' &= -2x \\ &\quad + x. \tag{2} \end{align}`,
    raw`\left\{\begin{array}{rcl} \dot x &=& y \\[2mm] \dot y &=& -x, \end{array}\right.`,
    raw`\begin{cases} x' = y \\ \\ y' = -x \end{cases}`,
    raw`$$x' = y, \qquad y' = -x.$$`,
    "dx/dt = y,   (1)\ndy/dt = x -\n 2x.   (2.1)",
    raw`x' = f_1(x, y) = y \\ y' = -x =: f_2`,
    raw`\frac{dx}{dt}
       &= y \\ \frac{dy}{dt} &= -g(x) \quad \text{where} \quad g(u) := u`,
  ];
  for (const text of texts) {
    assertAllAlmostEqual(end(text, { initial: { x: 1, y: 0 } }), [Math.cos(1), -Math.sin(1)]);
  }
});

Deno.test("an equation of higher order is solved for its highest derivative", () => {
  const spring = { parameters: { m: 2, k: 8 }, initial: { x: 1, "x'": 0 } };
  for (
    const text of [
      "mx'' + kx = 0",
      raw`m\ddot{x} = -k x`,
      raw`\frac{d^2x}{dt^2} + \frac km x = 0`,
      "d²x/dt² = -4x",
    ]
  ) {
    assertAllAlmostEqual(end(text, spring), [Math.cos(2), -2 * Math.sin(2)]);
  }
  assertAllAlmostEqual(end("y''' = y' \n y(0) = 1, y'(0) = 1, y''(0) = 1"), [
    Math.E,
    Math.E,
    Math.E,
  ]);
  assertAllAlmostEqual(
    computed({ model: { equations: "y'(x) = x; y(1) = 0" } }, { quantity: "state", t: 3 }),
    [4],
  );
});

Deno.test("a fault in the equations is named, at its line and column", () =>
  inFolder({}, ({ write, odecheck }) => {
    const cases = [
      [
        raw`\frac{dy}{dt} &= \frac{x}{1 + \bta}`,
        /s.yaml:4:35 +unknown command "\\bta" in the equation for y/,
      ],
      ["y'^2 = x", /s.yaml:4:5 +the equations cannot be solved for y'/],
      ["x' = 1", /s.yaml:4:5 +there are 2 differential equations for x'/],
      ["x + 1 = 2", /s.yaml:4:5 +this is neither/],
      ["and so on", /s.yaml:4:5 +"and so on" is no equation/],
    ];
    for (const [line, message] of cases) {
      write("s.yaml", `model:\n  equations: |\n    x' = x\n    ${line}\n`);
      assertMatch(odecheck("verify", "s.yaml").err, message);
    }
  }));

Deno.test("the true solution keeps its accuracy across conditions on time and on the state", () => {
  const start = { initial: { y: 1 } };
  assertAllAlmostEqual(end("y' = if(mod(t, 7) < 5, -0.1, 0.2) y", start, 30), [
    Math.exp(-2.2 + 1.6),
  ], 1e-11);
  assertAllAlmostEqual(end("y' = if(50 <= t < 50.001, 1000, 0)", start, 100), [2], 1e-9);
  assertAllAlmostEqual(end("y' = if(y < 2, y, 1)", start, 3), [5 - Math.LN2], 1e-11);
  assertAllAlmostEqual(end("y' = y heaviside(t - 1/3)", start), [Math.exp(2 / 3)], 1e-11);
});
