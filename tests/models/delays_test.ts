import { analyze, audit, verify } from "../../mod.ts";
import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertMatch,
  assertThrows,
} from "../support/assert.ts";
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

const lagged = studyOf("y' = -y(t - 1)", { y: 1 });
const hutchinson = studyOf("N' = r N (1 - N(t - τ))", { N: 0.5 }, { parameters: { r: 0.8, τ: 1 } });
const factorial = (n) => n < 2 ? 1 : n * factorial(n - 1);

/** Σ (−1)^k (t − kτ)^k/k!, which solves y' = −y(t − τ) from 1 after a history of 0. */
const fundamental = (t, tau) =>
  Array.from({ length: Math.floor(t / tau) + 1 }, (_, k) => (k * tau - t) ** k / factorial(k))
    .reduce((a, b) => a + b);

Deno.test("the true solution is that of the method of steps, also after a jump at the start", () => {
  for (const t of [0.5, 1, 2.5, 7.25]) {
    assertAlmostEquals(stateOf(lagged, t), fundamental(t + 1, 1));
    assertAlmostEquals(stateOf({ ...lagged, history: { y: 0 } }, t), fundamental(t, 1));
  }
  assertAlmostEquals(stateOf(studyOf("y' = -y(t - 0.03)", { y: 1 }), 2), fundamental(2.03, 0.03));
  const wave = { model: { equations: "y' = -y(t - π/2)" }, history: { y: "sin(t)" } };
  assertAlmostEquals(stateOf(wave, 10), Math.sin(10));
  const [height, time] = computed(wave, {
    quantity: "peak",
    until: 4,
    printed: { value: "1", t: "1.571" },
  });
  assertAlmostEquals(height, 1);
  assertAlmostEquals(time, Math.PI / 2, 1e-9);
});

Deno.test("a sub-formula may be delayed, and a stiff equation is solved", () => {
  const named = { ...lagged, model: { equations: "y' = -f(t - 1)", let: { f: "y" } } };
  assertAlmostEquals(stateOf(named, 2.5), fundamental(3.5, 1));
  const stiff = {
    model: { equations: "y' = -2000 (y - cos(t)) - sin(t) + y(t - 1) - cos(t - 1)" },
    history: { y: "cos(t)" },
  };
  assertAlmostEquals(stateOf(stiff, 5), Math.cos(5), 1e-10);
});

Deno.test("Hutchinson's equation turns at π/(2r), from either side, and again at 5π/(2r)", () => {
  const at = { of: "τ", at: [1] };
  for (const τ of [0, 1, 4, "any"]) {
    const study = { ...hutchinson, parameters: { r: 0.8, τ } };
    assertAlmostEquals(
      computed(study, { quantity: "threshold", ...at, printed: "1.9635" })[0],
      Math.PI / 1.6,
      1e-9,
    );
  }
  assertEquals(
    verdicts(hutchinson, ...each({ quantity: "threshold", ...at }, "9.8175", "1.9365")),
    [YES, NO],
  );
  assertAlmostEquals(computed(hutchinson, { quantity: "frequency", ...at })[0], 0.8, 1e-9);
  const stable = (τ) => ({ quantity: "stability", at: [1], parameters: { τ }, printed: "stable" });
  assertEquals(verdicts(hutchinson, stable(1.96), stable(1.97)), [YES, NO]);
  assertAlmostEquals(
    analyze(hutchinson).equilibria.find(({ point }) => point.N > 0).criticalValues.tau.value,
    Math.PI / 1.6,
    1e-9,
  );
});

Deno.test("the roots are the branches of Lambert's W", () => {
  // W(−1) on the branches 0, 1 and 2, by mpmath.
  const printed = [
    "-0.318131505 + 1.337235701i",
    "-2.06227773 - 7.58863118i",
    "-2.6531920 + 13.9492083i",
  ];
  assertEquals(verdicts(lagged, { quantity: "eigenvalues", printed }), Array(6).fill(YES));
  assertEquals(verdicts(lagged, { quantity: "eigenvalues", printed: ["-1.000"] }), [NO]);
});

Deno.test("a characteristic equation with a delay is checked, and mended", () => {
  const study = {
    model: {
      equations: "S' = Λ - β S I - μ S\nI' = β e^(-μ τ) S(t - τ) I(t - τ) - γ I",
      infections: { I: "β e^(-μ τ) S(t - τ) I(t - τ)" },
    },
    parameters: { Λ: 0.2, β: 0.7, μ: 0.1, γ: 0.3, τ: 2 },
  };
  const claims = each(
    { quantity: "characteristic-equation", of: "λ", at: "disease-free" },
    "(λ + μ)(λ + γ - β (Λ/μ) e^(-(λ + μ) τ)) = 0",
    "λ + γ = β (Λ/μ) e^(-μ τ) e^(-λ τ)",
    "(λ + μ)(λ + γ + β (Λ/μ) e^(-(λ + μ) τ)) = 0",
    "(λ + β)(λ + γ - β (Λ/μ) e^(-(λ + μ) τ)) = 0",
  );
  const { checks } = verify({ ...study, claims });
  assertEquals(checks.map(({ verdict }) => verdict), [YES, YES, NO, NO]);
  assertMatch(checks[2].explanations[0].formula, /γ - β/);
  const undelayed = { ...study, parameters: { ...study.parameters, τ: 0 }, claims };
  assertEquals(verify(undelayed).checks.map(({ verdict }) => verdict), [YES, YES, NO, NO]);
});

Deno.test("published values: Paul's test set, and the neurons of DDE-BIFTOOL's demo", () => {
  const wright = { model: { equations: "x' = -3 x(t - 1) (1 + x)" }, history: { x: "t" } };
  assertAlmostEquals(stateOf(wright, 20), 4.671437497493366, 1e-9);
  assertAlmostEquals(
    stateOf(studyOf("x' = (1.4 - x(t - 1)) x", { x: 0.01 }), 10),
    1.367208017754907,
    1e-10,
  );
  const neurons = {
    model: {
      equations: `x' = -0.5 x - tanh(x(t - 1.5)) + tanh(y(t - 0.2))
        y' = -0.5 y - tanh(y(t - 1.5)) + a tanh(x(t - 0.2))`,
    },
    parameters: { a: 0.5 },
  };
  const hopf = { of: "a", at: [0, 0] };
  assertEquals(
    verdicts(neurons, { quantity: "threshold", ...hopf, printed: "0.8071" }, {
      quantity: "frequency",
      ...hopf,
      printed: "0.7820",
    }),
    [YES, YES],
  );
});

Deno.test("explicit schemes keep their order where the delayed values fall on steps", () => {
  const study = { model: { equations: "y' = -y(t - π/2)" }, history: { y: "sin(t)" } };
  const orderOf = (scheme) => {
    const [coarse, fine] = [40, 80].map((m) => {
      const [y] = finalState(study, {
        scheme,
        step: Math.PI / 2 / m,
        until: 3 * Math.PI,
        ...scheme === "abm4" && { starter: "exact" },
      });
      return Math.abs(y);
    });
    return Math.round(Math.log2(coarse / fine));
  };
  assertEquals(["euler", "heun", "ab3", "abm4", "rk4"].map(orderOf), [1, 2, 3, 4, 2]);
  assertEquals(finalState(lagged, { scheme: "euler", step: 0.5, until: 2 }), [-0.75]);
});

Deno.test("RK4 may hold a delayed value, or take it from a line or a cubic", () => {
  const claim = { quantity: "state", scheme: "rk4", step: 0.5, t: 3 };
  // By hand: held, it is Euler's scheme. On the cubic it is exact for these polynomials.
  const checks = checksOf(lagged, ...each(claim, "-0.500000", "-0.166667", "-0.300000"));
  assertEquals(checks.map(({ verdict }) => verdict), [YES, YES, NO]);
  assertMatch(checks[0].note + checks[1].note, /held.*cubic/);
});

Deno.test("what a delay puts out of reach has a reason, and the rest is judged", () => {
  const varying = studyOf("y' = 1 - 2 y(t - 1 - sin(t)/2)", { y: 1 });
  const [rest, run] = checksOf(varying, { quantity: "equilibrium", printed: "0.5" }, {
    quantity: "state",
    t: 1,
    printed: "1",
  });
  assertEquals([rest.verdict, run.verdict], [YES, OPEN]);
  assertMatch(run.reason, /A delay varies/);
  assertEquals(verdicts(hutchinson, { quantity: "jacobian", at: [1], printed: [["0"]] }), [OPEN]);
  assertThrows(
    () => verify({ ...hutchinson, parameters: { r: 1, τ: -1 } }),
    /parameters\.τ +the delay τ = -1 must not be negative/,
  );
  assertThrows(
    () => verify(studyOf(String.raw`y' = -\int_0^1 y(t - s) ds`, { y: 1 })),
    /an integral term/,
  );
  assertThrows(() => verify(studyOf("dS = -S dt + s S dW", {})), /noise/);
  assertThrows(() => audit(lagged, { scheme: "backward-euler" }), /only explicit/);
  assert(audit(lagged, { scheme: "heun" }).note.includes("do not apply"));
});
