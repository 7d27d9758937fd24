import assert from "node:assert/strict";
import { analyze, simulate, verify } from "../../mod.ts";
import {
  between,
  checksOf,
  computed,
  each,
  forAll,
  NO,
  OPEN,
  verdicts,
  YES,
} from "../support/studies.ts";

const mapOf = (equations, parameters = {}, initial = undefined, more = {}) => ({
  model: { equations, ...more },
  parameters,
  initial,
});
const logistic = (r, x = 0.2) => mapOf("x_{n+1} = r x_n (1 - x_n)", { r }, { x });
const near = (actual, expected, share = 1e-9) =>
  assert.ok(Math.abs(actual - expected) <= share * Math.abs(expected), `${actual} ≠ ${expected}`);
const faultOf = (study) => {
  try {
    verify(study);
  } catch (error) {
    return error.message;
  }
};

Deno.test("a recurrence means the same in every usual notation", () => {
  const third = [1, 2, 3].reduce((x) => 2.5 * x * (1 - x), 0.2);
  for (
    const equations of [
      "x_{n+1} = r x_n (1 - x_n)",
      "x_{t+1} = rx_t - rx_t^2",
      "xₙ₊₁ = r xₙ (1 − xₙ)",
      "x(k+1) = r x(k) - r x(k)^2",
      "x[n+1] = r x[n] (1 - x[n])",
      "x^{n+1} = r x^{n} (1 - x^{n})",
      "x_n = r x_{n-1} (1 - x_{n-1})",
      "x(t) = r x(t-1) (1 - x(t-1))",
      "x_{n+1} = r x (1 - x)",
      "x_{n+1} - x_n = x_n (r - 1 - r x_n)",
      "\\Delta x_n = x_n (r - 1 - r x_n)",
      "x_{n+1} = f(x_n), f(u) = r u (1 - u)",
      "x_{n+1} = g_n x_n, g_n = r (1 - x_n)",
      "\\begin{align} x_{n+1} &= r x_n \\left(1 - x_n\\right) \\end{align}",
      { "x_{n+1}": "r x_n (1 - x_n)" },
    ]
  ) {
    const study = mapOf(equations, { r: 2.5 }, { x: 0.2 });
    near(computed(study, { quantity: "state", n: 3 })[0], third, 1e-14);
  }
});

Deno.test("new values on the right, implicit steps and the index itself are worked in", () => {
  const staged = mapOf(
    "(S_{n+1} - S_n)/h = -b S_{n+1} I_n\nI_{n+1} = I_n + h b S_{n+1} I_n\nS_0 = 3, I_0 = 1",
    { h: 0.5, b: 2 },
  );
  assert.deepEqual(computed(staged, { quantity: "state", n: 1, printed: { S: 0, I: 0 } }), [
    1.5,
    2.5,
  ]);
  for (const equations of ["a_{n+1} = (n + 1) a_n", "a_n = n a_{n-1}"]) {
    assert.equal(computed(mapOf(equations, {}, { a: 1 }), { quantity: "state", n: 6 })[0], 720);
  }
});

Deno.test("a recurrence of higher order starts from the values that are given", () => {
  for (
    const study of [
      mapOf("F_{n+1} = F_n + F_{n-1}, F_0 = 0, F_1 = 1"),
      mapOf("F_{n+2} = F_{n+1} + F_n, F_1 = 1, F_2 = 1"),
      mapOf("F_n = F_{n-1} + F_{n-2}, F_{-1} = 1, F_0 = 0"),
      mapOf("F(n+1) = F(n) + F(n-1)", {}, { F: 0, F_prev: 1 }),
    ]
  ) {
    assert.equal(computed(study, { quantity: "state", of: "F", n: 50 })[0], 12586269025);
    near(computed(study, { quantity: "spectral-radius" })[0], (1 + Math.sqrt(5)) / 2);
  }
  const delayed = mapOf("x_{n+1} = r x_n (1 - x_{n-1})", { r: 1.5 }, { x: 0.3, x_prev: 0.3 });
  const about = { of: "r", at: { x: 0.33 } };
  assert.deepEqual(verdicts(delayed, { ...about, quantity: "threshold", printed: "2.0000" }), [
    YES,
  ]);
  near(computed(delayed, { ...about, quantity: "frequency" })[0], Math.PI / 3, 1e-7);
});

Deno.test("stability goes by the modulus of the eigenvalues", () => {
  forAll([between(1.05, 3.9)], (r) => {
    const at = [1 - 1 / r];
    assert.ok(
      Math.abs(computed(logistic(r), { quantity: "eigenvalues", at })[0] - (2 - r)) < 1e-12,
    );
    const [word] = computed(logistic(r), { quantity: "stability", at, printed: "stable" });
    assert.equal(word, r < 3 ? "stable" : "unstable");
  }, 20);
  const onEdge = each({ quantity: "stability", at: [0.67] }, "stable", "unstable");
  assert.deepEqual(verdicts(logistic(3), ...onEdge), [OPEN, OPEN]);
});

Deno.test("folds, flips and Neimark–Sacker bifurcations are found and named", () => {
  const found = (study, of, at, printed) =>
    checksOf(study, { quantity: "threshold", of, at, printed })[0];
  const henon = mapOf("x_{n+1} = 1 - a x_n^2 + y_n, y_{n+1} = b x_n", { a: 0.2, b: 0.3 });
  const prey = mapOf("x_{n+1} = r x_n (1 - x_n) - x_n y_n, y_{n+1} = 3.5 x_n y_n", { r: 2 });
  for (
    const [check, value, words] of [
      [found(henon, "a", [1.1, 0.33], "0.3675"), 3 * 0.7 ** 2 / 4, /flip/],
      [found(henon, "a", [1.1, 0.33], "-0.1225"), -(0.7 ** 2) / 4, /fold/],
      [found(logistic(2.5), "r", [0.6], "1.000"), 1, /passes 1/],
      [found(prey, "r", [0.29, 0.43], "2.333"), 3.5 / 1.5, /Neimark–Sacker/],
    ]
  ) {
    near(check.computed, value, 1e-7);
    assert.equal(check.verdict, YES);
    assert.match(check.note, words);
  }
  assert.equal(found(henon, "a", [1.1, 0.33], "0.3765").verdict, NO);
});

Deno.test("R0 is that of the next-generation matrix F (I − T)⁻¹", () => {
  const seir = mapOf(
    `S_{t+1} = L + (1 - m) S_t exp(-b I_t)
     E_{t+1} = (1 - m) S_t (1 - exp(-b I_t)) + (1 - m)(1 - s) E_t
     I_{t+1} = (1 - m) s E_t + (1 - m)(1 - g) I_t`,
    { L: 2, m: 0.01, b: 0.003, s: 0.3, g: 0.2 },
    { S: 199, E: 0, I: 1 },
    { infections: { E: "(1 - m) S_t (1 - exp(-b I_t))" } },
  );
  const r0 = 0.99 * 200 * 0.003 * 0.99 * 0.3 / ((1 - 0.99 * 0.7) * (1 - 0.99 * 0.8));
  const { r0: found, thresholds, equilibria } = analyze(seir);
  near(found, r0);
  near(thresholds.b, 0.003 / r0);
  assert.deepEqual(equilibria.map(({ name, stability }) => `${name} ${stability}`).slice(0, 2), [
    "disease-free unstable",
    "endemic stable",
  ]);
  near(computed(seir, { quantity: "limit", of: "I" })[0], equilibria[1].point.I);
});

Deno.test("a conserved total is kept, and its eigenvalue 1 does not decide stability", () => {
  const sis = mapOf(
    "S_{n+1} = S_n (1 - b I_n/N) + g I_n\nI_{n+1} = I_n (1 - g + b S_n/N)\nC_{n+1} = C_n + g I_n",
    { b: 0.5, g: 0.2, N: 1000 },
    { S: 990, I: 10, C: 0 },
    { infections: { I: "b S I/N" } },
  );
  const { conserved, r0, equilibria: [, endemic] } = analyze(sis);
  assert.deepEqual([conserved, endemic.stability], [["S + I"], "stable"]);
  near(r0, 2.5);
  near(endemic.point.I, 600);
});

Deno.test("an iterate that rounding decides accuses nobody, and a cycle has no limit", () => {
  const exact = (n) => Math.sin(2 ** n * Math.asin(Math.sqrt(0.2))) ** 2;
  const at = (n, value) => ({ quantity: "state", n, printed: value.toFixed(4) });
  assert.deepEqual(
    verdicts(logistic(4), at(20, exact(20)), at(20, exact(19)), at(200, 0.1234)),
    [YES, NO, OPEN],
  );
  // In binary the doubling map reaches 0, while its true orbit from 0.1 is periodic.
  const doubling = mapOf("x_{n+1} = mod(2 x_n, 1)", {}, { x: 0.1 });
  assert.deepEqual(verdicts(doubling, at(100, 0.6)), [OPEN]);
  const [cycle] = checksOf(logistic(3.5), { quantity: "limit", printed: "0.7143" });
  assert.equal(cycle.verdict, NO);
  assert.match(cycle.note, /period 4/);
  assert.deepEqual(verdicts(logistic(2.999), { quantity: "limit", printed: "0.66656" }), [YES]);
});

Deno.test("iterates that are one step off, or rounded as they go, are explained", () => {
  const causeOf = (orbit) => {
    const table = ["n x", ...orbit.map((x, k) => `${k + 1} ${x.toFixed(3)}`)].join("\n");
    return verify({ ...logistic(3.9), claims: [{ quantity: "state", table }] }).causes[0].kind;
  };
  const orbit = (round) =>
    Array.from({ length: 12 }).reduce((all) => {
      return [...all, round(3.9 * all.at(-1) * (1 - all.at(-1)))];
    }, [0.2]);
  assert.equal(causeOf(orbit((x) => x).slice(0, -1)), "row-shift");
  assert.equal(causeOf(orbit((x) => Math.round(1e3 * x) / 1e3).slice(1)), "rounded-steps");
});

Deno.test("simulate iterates without a step, and a closed form must solve the recurrence", () => {
  const growth = mapOf("y_{n+1} = 2 y_n + 1", {}, { y: 0 });
  assert.deepEqual([...simulate(growth, { until: 4 })].map(({ y }) => y[0]), [0, 1, 3, 7, 15]);
  const solvedBy = (y) => ({ ...growth, model: { ...growth.model, exact: { y } } });
  assert.equal(faultOf(solvedBy("2^n - 1")), undefined);
  assert.match(faultOf(solvedBy("3^n - 1")), /does not solve/);
});

Deno.test("what does not go with difference equations is refused with its cause", () => {
  const claiming = (claim) => ({
    ...logistic(2),
    claims: [{ quantity: "state", printed: "0.5", ...claim }],
  });
  for (
    const [study, cause] of [
      [claiming({ n: 2, scheme: "rk4", step: 1 }), /need no scheme/],
      [claiming({ n: 2, step: 0.5 }), /take no step/],
      [claiming({ n: 2.5 }), /between two steps/],
      [mapOf("x_{n+1} = y_n, y_{n+2} = x_n"), /same index/],
      [mapOf("x_{n+1} = x_n, x_{n+1} = 2 x_n"), /two equations/],
      [mapOf("x_{n+1} = x_n + sin(x_{n+1})"), /cannot be solved for the next value of x/],
      [mapOf("x_{n+1} = x_n + z_n"), /unknown name "z_n"/],
      [mapOf("x_{n+1} = y_n, y' = x"), /differential and difference equations/],
      [mapOf("x_{n+1} = x_n, x_0 = 1, x_2 = 1"), /different steps/],
      [mapOf("x_{n+1} = x_n", {}, {}, { order: 0.5 }), /does not apply/],
    ]
  ) assert.match(faultOf(study), cause);
});

Deno.test("the later flips of a cascade are thresholds too", () => {
  const claim = { quantity: "threshold", of: "r", at: [0.6] };
  near(computed(logistic(2.5), { ...claim, printed: "3.449" })[0], 1 + Math.sqrt(6));
  assert.deepEqual(
    verdicts(logistic(2.5), ...each(claim, "3.54409", "3.564407", "3.568759", "3.554", "3.2")),
    [YES, YES, YES, NO, NO],
  );
});

Deno.test("a curve of iterates is compared with the orbit", () => {
  const growth = mapOf("y_{n+1} = 2 y_n", {}, { y: 1 });
  const curve = (last) => ({ quantity: "curve", table: `n y\n0 1\n1 2\n2 4\n3 8\n4 ${last}` });
  assert.deepEqual(verdicts(growth, curve(16), curve(20)), [YES, NO]);
});
