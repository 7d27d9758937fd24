import { verify } from "../../mod.ts";
import { digamma, gamma, mittagLeffler } from "../../numerics/special.ts";
import { assertAlmostEquals, assertEquals, assertMatch, assertThrows } from "../support/assert.ts";
import {
  checksOf,
  computed,
  each,
  finalState,
  NO,
  OPEN,
  stateOf,
  studyOf,
  verdicts,
  YES,
} from "../support/studies.ts";

const raw = String.raw;
const relaxation = (α, equations = "D^α u = -u") =>
  studyOf(equations, { u: 1 }, { parameters: { α } });
const brusselator = (b, order, initial) => ({
  model: { equations: { x: "1 - (b + 1)*x + x^2*y", y: "b*x - x^2*y" }, order: "α" },
  parameters: { b, α: order },
  initial,
});

Deno.test("the gamma and Mittag-Leffler functions have their closed forms", () => {
  assertAlmostEquals(gamma(0.5), Math.sqrt(Math.PI), 1e-14);
  assertAlmostEquals(gamma(-1.5), 4 * Math.sqrt(Math.PI) / 3, 1e-14);
  assertAlmostEquals(digamma(1), -0.5772156649015329, 1e-14);
  // e^(z²) erfc(−z), by mpmath.
  assertAlmostEquals(mittagLeffler(0.5, 1, -1), 0.427583576155807, 1e-13);
  assertAlmostEquals(mittagLeffler(0.5, 1, -30), 0.018795888861416751, 1e-13);
  assertAlmostEquals(mittagLeffler(0.5, 1, 2), 108.94090438997797, 1e-13);
  assertAlmostEquals(mittagLeffler(1, 2, -5), -Math.expm1(-5) / 5, 1e-13);
  assertAlmostEquals(mittagLeffler(2, 1, -4), Math.cos(2), 1e-13);
});

Deno.test("the true solution is Mittag-Leffler's, near the start and far from it", () => {
  for (const α of [0.15, 0.5, 0.9, 0.999, 1]) {
    for (const t of [1e-3, 1, 1000]) {
      assertAlmostEquals(stateOf(relaxation(α), t), mittagLeffler(α, 1, -(t ** α)), 1e-11);
    }
  }
  const wrong = { model: { equations: "D^0.5 u = -u", exact: { u: "exp(-t)" } } };
  assertThrows(() => verify(wrong), /does not solve the equation/);
});

Deno.test("Caputo's derivative is read in its usual spellings", () => {
  const spellings = [
    raw`{}^{C}D^{\alpha} u`,
    raw`{}_{0}^{C}D_{t}^{\alpha} u(t)`,
    raw`^C_0\mathcal{D}^\alpha_t u(t)`,
    raw`{^{c}}D^{\alpha}u`,
    raw`D_*^{\alpha} u`,
    raw`\frac{d^{\alpha} u}{dt^{\alpha}}`,
    raw`\frac{d^\alpha}{dt^\alpha} u(t)`,
    "d^α u/dt^α",
    "D^(1/2) u",
  ];
  for (const left of spellings) {
    assertEquals(
      verdicts(relaxation(0.5, `${left} = -u`), { quantity: "state", t: 1, printed: "0.42758" }),
      [YES],
      left,
    );
  }
});

Deno.test("the schemes have the orders 1 and 1 + α, and are the ordinary ones at α = 1", () => {
  const exact = mittagLeffler(0.6, 1, -1);
  const orderOf = (scheme) => {
    const [coarse, fine] = [1e-3, 5e-4].map((step) =>
      finalState(relaxation(0.6), { scheme, step, until: 1 })[0] - exact
    );
    return Math.log2(coarse / fine);
  };
  assertAlmostEquals(orderOf("fractional-euler"), 1, 0.02);
  assertAlmostEquals(orderOf("fractional-abm"), 1.6, 0.02);
  assertAlmostEquals(
    finalState(relaxation(1), { scheme: "fractional-euler", step: 0.1, until: 1 })[0],
    0.9 ** 10,
  );
  const forgetful = (1 - Math.sqrt(0.1) / gamma(1.5)) ** 10;
  const [check] = checksOf(relaxation(0.5), {
    quantity: "state",
    scheme: "euler",
    step: 0.1,
    t: 1,
    printed: forgetful.toFixed(7),
  });
  assertEquals(check.verdict, YES);
  assertMatch(check.note, /does not converge/);
});

Deno.test("published values: Diethelm, Ford and Freed's errors, and two Brusselators", () => {
  const problem = {
    model: {
      equations:
        `D^α y = 40320 t^(8 - α)/Γ(9 - α) - 3 Γ(5 + α/2) t^(4 - α/2)/Γ(5 - α/2) + 2.25 Γ(α + 1)
        + (1.5 t^(α/2) - t^4)^3 - y^1.5`,
      exact: { y: "t^8 - 3 t^(4 + α/2) + 2.25 t^α" },
    },
    parameters: { α: 0.25 },
  };
  const errors = {
    10: "2.50e-1",
    20: "1.81e-2",
    40: "3.61e-3",
    80: "1.45e-3",
    160: "6.58e-4",
    320: "2.97e-4",
  };
  const claims = Object.entries(errors).map(([n, printed]) => ({
    quantity: "error",
    scheme: "fractional-abm",
    step: 1 / n,
    t: 1,
    printed,
  }));
  assertEquals(verdicts(problem, ...claims), Array(6).fill(YES));
  // FractionalDiffEq.jl's tests have this problem at α = 1/2, with the closed form above.
  const unsolved = {
    model: { equations: problem.model.equations },
    parameters: { α: 0.5 },
    initial: { y: 0 },
  };
  assertAlmostEquals(
    stateOf(unsolved, 0.5, { of: "y" }),
    2 ** -8 - 3 * 2 ** -4.25 + 2.25 * 2 ** -0.5,
    1e-9,
  );
  // From the tests of FractionalDiffEq.jl, and from Brugnano, Gurioli and Iavernaro's test set.
  assertEquals(
    verdicts(brusselator(4, 0.8, { x: 0.2, y: 0.03 }), {
      quantity: "state",
      t: 0.5,
      printed: { x: "0.2031", y: "0.5192" },
    }),
    [YES, YES],
  );
  assertAlmostEquals(
    stateOf(brusselator(3, 0.7, { x: 1.2, y: 2.8 }), 5, { of: "x" }),
    0.8904632063462272,
    1e-11,
  );
});

Deno.test("stability is Matignon's, and the critical order is 2|arg λ|/π", () => {
  const stable = (α) => ({ quantity: "stability", parameters: { α }, printed: "stable" });
  const study = brusselator(2.6, 0.7, { x: 1, y: 2 });
  assertEquals(verdicts(study, stable(0.8), stable(0.81), stable(1)), [YES, NO, NO]);
  assertAlmostEquals(
    computed(study, { quantity: "threshold", of: "α" })[0],
    2 * Math.acos(0.3) / Math.PI,
    1e-10,
  );
});

Deno.test("another operator, or orders that differ, leave only equilibria and R0", () => {
  for (
    const equations of [
      raw`{}^{CF}D^{\alpha} u = 2 - u`,
      raw`^{ABC}_0D_t^\alpha u = 2 - u`,
      "D^α u = 2 - u\nv' = u - v",
    ]
  ) {
    const claims = [...each({ quantity: "equilibrium", of: "u" }, "2.000", "2.100"), {
      quantity: "stability",
      printed: "stable",
    }];
    assertEquals(verdicts(relaxation(0.5, equations), ...claims), [YES, NO, OPEN], equations);
  }
  assertThrows(
    () => verify(relaxation(1.5)),
    /parameters\.α +the order α = 1.5 must be above 0 and at most 1/,
  );
  assertThrows(
    () => stateOf(relaxation(0.5), 1, { scheme: "rk4", step: 0.1 }),
    /needs fractional-euler/,
  );
});
