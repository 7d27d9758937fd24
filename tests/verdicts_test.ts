import { isFalse, trialsOf } from "../bench/verdicts/measure.ts";
import { analyze, papers, simulate } from "../mod.ts";
import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertMatch,
  assertThrows,
} from "./support/assert.ts";
import { checksOf, closedSir, computed, studyOf, verdicts } from "./support/studies.ts";

const [YES, NO, OPEN] = ["reproduced", "differs", "unverifiable"];
const each = (claim, ...values) => values.map((printed) => ({ ...claim, printed }));

const sir = (parameters, more = {}, initial = { S: 0.999, I: 0.001 }) => ({
  model: {
    equations: { S: "mu - beta*S*I - mu*S", I: "beta*S*I - (gamma + mu)*I", ...more },
    infections: { I: "beta*S*I" },
  },
  parameters,
  initial,
});
const days = { mu: "1/(70*365)", beta: 0.3, gamma: 0.1 };

Deno.test("generated models get no false verdict from their independent witness", () => {
  const trials = Array.from({ length: 12 }, (_, k) => trialsOf(k + 1)).flat();
  assert(trials.length > 300);
  assertEquals(
    trials.filter((trial) => isFalse(trial) || trial.check.verdict === OPEN).map(({ check }) =>
      check
    ),
    [],
  );
});

Deno.test("a trough is no limit, however deep, and convergence agrees", () => {
  for (const [beta, gamma] of [[0.3, 0.1], [3, 0.5]]) {
    const study = sir({ ...days, beta, gamma });
    const mu = 1 / 25550;
    assertAlmostEquals(
      computed(study, { quantity: "limit", of: "I" })[0] / (mu / (gamma + mu) - mu / beta),
      1,
      1e-9,
    );
    assertEquals(
      verdicts(
        study,
        ...["endemic", "disease-free"].map((at) => ({
          quantity: "convergence",
          at,
          printed: "converges",
        })),
      ),
      [YES, NO],
    );
  }
});

Deno.test("a value comes back from below the range of doubles, but not in a scheme", () => {
  // ln y = t²/2 − 60t, which is −1800 at its lowest.
  const dip = studyOf({ y: "(t - 60)*y" }, { y: 1 });
  assertAlmostEquals(computed(dip, { quantity: "state", t: 120 })[0], 1, 1e-10);
  const stepped = { quantity: "limit", of: "I", scheme: "euler", step: 0.6 };
  assertEquals(computed(sir({ ...days, beta: 3, gamma: 1.5 }), stepped), [0]);
});

Deno.test("a run that starts without infected stays without", () => {
  assertEquals(computed(sir(days, {}, { S: 0.5, I: 0 }), { quantity: "limit", of: "I" }), [0]);
});

Deno.test("an endless cycle has no limit, and a late change of the forcing is awaited", () => {
  const cycle = studyOf({ x: "x - x*y", y: "x*y - y" }, { x: 2, y: 1 });
  assertEquals(verdicts(cycle, ...each({ quantity: "limit", of: "x" }, "1.00", "none")), [NO, YES]);
  const late = studyOf({ y: "2 + sign(t - 1e6) - y" }, { y: 1 });
  assertAlmostEquals(computed(late, { quantity: "limit" })[0], 3);
});

Deno.test("tallies and chains of them are set aside, and only they lack a value", () => {
  const study = sir({ mu: 0.02, beta: 0.6, gamma: 0.1 }, {
    C: "beta*S*I",
    D: "gamma*I",
    K: "D",
    M: "C - M",
  });
  const at = "endemic";
  const claims = [
    { quantity: "r0", printed: "5.00" },
    { quantity: "equilibrium", at, printed: "(0.200, 0.1333)" },
    { quantity: "equilibrium", at, scheme: "euler", step: 1, printed: { S: "0.200" } },
    { quantity: "stability", at, printed: "stable" },
    { quantity: "stability", at, scheme: "nsfd", step: 1, printed: "stable" },
    { quantity: "convergence", at, printed: "converges" },
    { quantity: "limit", of: "S", printed: "0.200" },
  ];
  assertEquals(new Set(verdicts(study, ...claims)), new Set([YES]));
  assertEquals(verdicts(study, { quantity: "equilibrium", at, printed: { S: "0.300", D: "0" } }), [
    NO,
    OPEN,
  ]);
  assertEquals(
    verdicts(study, { quantity: "limit", of: "D", initial: { D: 0 }, printed: "none" }),
    [YES],
  );
  assertEquals(Object.keys(analyze(study).equilibria.find(({ name }) => name === at).point), [
    "S",
    "I",
  ]);
});

Deno.test("no pulse is stepped over, however short or late", () => {
  const areas = [
    ["sign(t - 400) - sign(t - 400.0001)", 2e-4],
    ["exp(-1e8*(t - 400)^2)", Math.sqrt(Math.PI) * 1e-4],
    ["max(0, 1 - 1e3*abs(t - 400))", 1e-3],
    ["tanh(1e4*(t - 400)) - tanh(1e4*(t - 400.01))", 0.02],
    ["1/(1 + (1e3*(t - 400))^4)", Math.PI / Math.SQRT2 * 1e-3],
    ["floor(t/7 + 0.001) - floor(t/7)", 71 * 0.007],
    ["1/cosh(1e3*(t - 400))^2", 2e-3],
  ];
  for (const [y, area] of areas) {
    const [check] = checksOf(studyOf({ y }, { y: 0 }), {
      quantity: "state",
      t: 500,
      printed: area.toExponential(4),
    });
    assertEquals([y, check.verdict], [y, YES]);
    assertAlmostEquals(check.computed / area, 1, 1e-7);
  }
});

Deno.test("a switch that hangs on the state is found, and sliding along one accuses nobody", () => {
  const narrow = studyOf({ x: "1", y: "sign(x - 400) - sign(x - 400.001)" }, { x: 0, y: 0 });
  assertAlmostEquals(computed(narrow, { quantity: "state", of: "y", t: 500 })[0] / 2e-3, 1, 1e-8);
  const claim = { quantity: "state", t: 3, printed: "0.000" };
  assertEquals(verdicts(studyOf({ y: "-sign(y)" }, { y: 1 }), claim), [YES]);
  assertEquals(verdicts(studyOf({ y: "0.5 - sign(y)" }, { y: 1 }), claim), [OPEN]);
});

Deno.test("hard runs that have an answer give it", () => {
  const runs = [
    [{ y: "-sqrt(y)", z: "sqrt(y)" }, { y: 1, z: 0 }, 3, "z", 1],
    [{ y: "-y^0.1", z: "y^0.1 - z" }, { y: 1, z: 0 }, 3, "y", 0],
    [{ y: "z", z: "-y - 2*z/t" }, { y: 1, z: 0 }, 1, "y", Math.sin(1)],
    [{ y: "sin(t)/t" }, { y: 0 }, 1, "y", 0.946083070367183],
    // Hill's term, written so that it is all rounding noise at first. The value is 1 − π/4.
    [
      { x: "1", y: "((1 + x^2) - 1)/(1 + x^2)", z: "y - z" },
      { x: 0, y: 0, z: 0 },
      1,
      "y",
      1 - Math.PI / 4,
    ],
  ];
  for (const [equations, initial, t, of, truth] of runs) {
    const [check] = checksOf(studyOf(equations, initial), {
      quantity: "state",
      t,
      of,
      printed: truth.toFixed(7),
    });
    assertEquals([equations, check.verdict], [equations, YES]);
  }
});

Deno.test("a start that leaves the solution open accuses nobody", () => {
  for (const y of ["y/t", "2*sqrt(y)"]) {
    assertEquals(
      verdicts(studyOf({ y }, { y: 0 }), { quantity: "state", t: 1, printed: "1.000" }),
      [OPEN],
    );
  }
});

Deno.test("R0 of two hosts holds by either convention, but a table keeps one", () => {
  const equations = { H: "a*V*(1 - H) - r*H", V: "c*H*(1 - V) - u*V" };
  for (const infections of [{ H: "a*V*(1 - H)", V: "c*H*(1 - V)" }, { H: "a*V*(1 - H)" }]) {
    const study = {
      model: { equations, infections },
      parameters: { a: 0.3, c: 0.15, r: 0.01, u: 0.1 },
    };
    const checks = checksOf(study, ...each({ quantity: "r0" }, "45.0", "6.708", "45.5"));
    assertEquals(checks.map(({ verdict }) => verdict), [YES, YES, NO]);
    assertMatch(checks[0].note, /host to host/);
    assertMatch(checks[1].note, /one generation/);
    assertEquals(
      verdicts(study, { quantity: "r0", table: "a r0\n0.3 45.0\n0.6 90.0\n1.2 13.42" }),
      [YES, YES, NO],
    );
  }
  assertEquals(verdicts(sir(days), { quantity: "r0", printed: "8.99" }), [NO]);
});

Deno.test("a periodic rate is averaged, which accuses only where that is exact", () => {
  const seasonal = (equations, infections) => ({
    model: { let: { beta: "500*(1 + 0.2*cos(2*pi*t))" }, equations, infections },
    parameters: { mu: 0.02, c: 50 },
  });
  const S = "mu - beta*S*I - mu*S";
  const one = seasonal({ S, I: "beta*S*I - (mu + c)*I" }, { I: "beta*S*I" });
  const two = seasonal({ S, E: "beta*S*I - c*E", I: "c*E - (mu + c)*I" }, { E: "beta*S*I" });
  const claims = each({ quantity: "r0" }, "9.996", "11.99");
  assertEquals([verdicts(one, ...claims), verdicts(two, ...claims)], [[YES, NO], [YES, OPEN]]);
  assertMatch(checksOf(one, claims[0])[0].note, /averaged over their period/);
});

Deno.test("an assumed input refutes only a general statement", () => {
  const claim = {
    quantity: "stability",
    at: "disease-free",
    assumed: "β = 0.3",
    printed: "stable",
  };
  assertEquals(verdicts(sir(days), claim, { ...claim, general: true }), [OPEN, NO]);
});

Deno.test("initial values are asked for only where they are needed", () => {
  const study = sir(days, {}, {});
  assertEquals(verdicts(study, ...each({ quantity: "r0" }, "2.999", "3.100")), [YES, NO]);
  assertThrows(
    () => checksOf(study, { quantity: "state", of: "I", t: 1, printed: "1" }),
    /no initial value for S/,
  );
  assertThrows(() => simulate(study, { step: 1, until: 1 }), /no initial value for I/);
  assertEquals(
    verdicts({ ...closedSir, initial: {} }, ...each({ quantity: "r0" }, "3.00", "2.50")),
    [YES, NO],
  );
  const sis = {
    model: { equations: { S: "I - S*I/50", I: "S*I/50 - I" }, infections: { I: "S*I/50" } },
  };
  assertEquals(verdicts(sis, { quantity: "r0", printed: "4.00" }), [OPEN]);
});

Deno.test("a missing value accuses only where its absence is shown", () => {
  const endemic = { quantity: "equilibrium", at: "endemic", printed: { S: "0.5", I: "0.1" } };
  const [below] = checksOf(sir({ ...days, beta: 0.05 }), endemic);
  assertEquals([below.verdict, below.computed], [NO, null]);
  assertEquals(verdicts(papers.get("sis-immigration"), { quantity: "r0", printed: "2.0" }), [OPEN]);
  const root = { quantity: "state", scheme: "euler", step: 1.5, n: 2, printed: "0.1" };
  assertEquals(verdicts(studyOf({ y: "-sqrt(y)" }, { y: 1 }), root), [OPEN]);
  const never = studyOf({ y: "1 + y^2" }, { y: 0 });
  assertEquals(verdicts(never, { quantity: "equilibrium", printed: "1.0" }), [NO]);
});

Deno.test("no label ends in a bare value", () => {
  for (const paper of papers.values()) {
    for (
      const { label } of checksOf(
        paper,
        ...paper.claims.filter((claim) => claim.unverifiable),
      )
    ) assert(!/(^|, )value$/.test(label));
  }
});
