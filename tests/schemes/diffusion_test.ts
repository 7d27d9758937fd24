import { analyze, papers } from "../../mod.ts";
import {
  assert,
  assertAllAlmostEqual,
  assertAlmostEquals,
  assertEquals,
  assertThrows,
} from "../support/assert.ts";
import { checksOf, computed, finalState } from "../support/studies.ts";

const sir = { ...papers.get("sir-diffusion"), claims: [], figures: [] };
const rod = (initial, diffusion = {}, rest = {}) => ({
  model: {
    equations: { u: "0" },
    diffusion: { coefficients: { u: 1 }, to: 1, dx: 0.1, ...diffusion },
    ...rest,
  },
  initial: { u: initial },
});

Deno.test("cosine modes of the total decay under FTCS at their known rates", () => {
  for (const mode of [1, 4, 15]) {
    const set = { S: `1 + cos(${mode}*pi*x/15)/2`, I: `0.3 + sin(x)/5`, R: `0.2 - sin(x)/5` };
    const field = finalState(sir, { scheme: "ftcs", step: 0.05, until: 2, set });
    const factor = 1 - 0.05 - 4 * 0.2 * Math.sin(mode * Math.PI / 60) ** 2;
    for (let j = 0; j <= 30; j++) {
      const expected = 1 + 0.95 ** 40 / 2 + factor ** 40 * Math.cos(mode * Math.PI * j / 30) / 2;
      assertAlmostEquals(field[3 * j] + field[3 * j + 1] + field[3 * j + 2], expected);
    }
  }
});

Deno.test("closed ends conserve mass, and fixed ends hold their values", () => {
  const mass = (field) => field.reduce((a, b) => a + b) - (field[0] + field.at(-1)) / 2;
  assertAlmostEquals(mass(finalState(rod("x^2"), { scheme: "ftcs", step: 0.004, until: 1 })), 3.35);
  const held = rod("0", { left: { u: 1 }, right: { u: 3 } });
  assertAllAlmostEqual(
    finalState(held, { scheme: "ftcs", step: 0.004, until: 8 }),
    Array.from({ length: 11 }, (_, j) => 1 + j / 5),
  );
  const moving = rod("x^2", { left: { u: "2t" }, right: { u: "1 + 2t" } });
  assertAlmostEquals(finalState(moving, { scheme: "ftcs", step: 0.004, until: 1 })[5], 2.25);
});

Deno.test("von Neumann's bound is 1/2 for diffusion alone, and lower with the reaction", () => {
  const bound = { quantity: "critical-step", scheme: "ftcs", of: "h/dx^2" };
  assertAllAlmostEqual(computed(rod("x"), bound), [0.5]);
  assertAllAlmostEqual(computed(sir, { ...bound, at: "disease-free" }), [8 / 17]);
  assertAllAlmostEqual(
    computed(sir, { quantity: "spectral-radius", at: "disease-free", scheme: "ftcs", step: 0.125 }),
    [1.125],
  );
});

Deno.test("the true solution without a closed form stays within its own error", () => {
  const truth = Math.exp(-(Math.PI ** 2) / 10) * Math.cos(0.2 * Math.PI);
  const claim = (printed) => ({ quantity: "state", t: 0.1, x: 0.2, printed });
  const checks = checksOf(
    rod("cos(pi*x)"),
    claim(truth.toFixed(4)),
    claim(truth.toFixed(11)),
    claim("0.35"),
  );
  assertEquals(checks.map(({ verdict }) => verdict), ["reproduced", "unverifiable", "differs"]);
  assertAlmostEquals(checks[0].computed, truth, 1e-7);
});

Deno.test("an error norm runs over the grid", () => {
  const study = rod("cos(pi*x)", {}, { exact: { u: "exp(-pi^2*t)*cos(pi*x)" } });
  const factor = 1 - 1.6 * Math.sin(Math.PI / 20) ** 2;
  const claim = { quantity: "error", scheme: "ftcs", step: 0.004, t: 0.1, norm: "max" };
  assertAllAlmostEqual(computed(study, claim), [Math.exp(-(Math.PI ** 2) / 10) - factor ** 25]);
});

Deno.test("diffusion can make a stable reaction unstable", () => {
  const turing = (k) => ({
    model: {
      equations: { u: "0.1 - u + u^2*v", v: "0.9 - u^2*v" },
      diffusion: { coefficients: { u: 1, v: k }, to: 20, dx: 0.5 },
    },
    initial: { u: 1, v: 0.9 },
  });
  assertEquals([1, 40].map((k) => analyze(turing(k)).equilibria[0].stability), [
    "stable",
    "unstable",
  ]);
});

Deno.test("a faulty grid or position is refused", () => {
  const claim = { quantity: "state", scheme: "ftcs", step: 0.001, t: 0.1, x: 0.5, printed: "1" };
  assert(checksOf(rod("1"), claim).length === 1);
  assertThrows(() => checksOf(rod("1", { dx: 0.3 }), claim), /does not divide/);
  assertThrows(() => checksOf(rod("1", { dx: 1e-9 }), claim), /more than the limit/);
  assertThrows(() => checksOf(rod("1"), { ...claim, x: 0.55 }), /off the grid/);
  assertThrows(() => checksOf(rod("1"), { ...claim, x: undefined }), /needs "x"/);
  assertThrows(() => checksOf(rod("1"), { ...claim, scheme: "rk4" }), /only ftcs/);
});
