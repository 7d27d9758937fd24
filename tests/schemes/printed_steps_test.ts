import { prepareStudy } from "../../api/prepare_study.ts";
import { factsOf } from "../../lab/scheme_facts.ts";
import { audit, papers } from "../../mod.ts";
import { assertAllAlmostEqual, assertEquals, assertThrows } from "../support/assert.ts";
import {
  checksOf,
  computed,
  each,
  finalState,
  NO,
  studyOf,
  verdicts,
  YES,
} from "../support/studies.ts";

const raw = String.raw;
const logistic = (equations) => ({
  ...studyOf({ y: "y*(1 - y)" }, { y: 0.01 }),
  schemes: { own: { equations } },
});
const run = (study, step, until = step, scheme = "own") =>
  finalState(study, { scheme, step, until });

Deno.test("a printed step is read whatever its index and wherever that stands", () => {
  const ways = [
    ["y_n", "y_{n+1}"],
    ["y^k", "y^{k+1}"],
    ["y(i)", "y(i + 1)"],
    ["y[n]", "y[n+1]"],
    ["y^{(n)}", "y^{(n+1)}"],
    ["y_{k-1}", "y_k"],
    ["yₙ", "yₙ₊₁"],
  ];
  for (const [old, next] of ways) {
    const study = logistic(raw`\frac{${next} - ${old}}{\Delta t} = ${old} - ${next} ${old}`);
    assertAllAlmostEqual(run(study, 3), [0.04 / 1.03]);
  }
  const indexed = studyOf({ S_h: "-t*S_h" }, { S_h: 1 });
  for (
    const text of [
      raw`S_{h,n+1} = S_{h,n} - \phi(h) t_{n+1} S_{h,n+1}, \quad \phi(h) = 2h`,
      "S_h^{n+1} = S_h^n - k, k = 2h (t_n + h) S_h^{n+1}",
    ]
  ) {
    assertAllAlmostEqual(run({ ...indexed, schemes: { own: { equations: text } } }, 1), [1 / 3]);
  }
});

Deno.test("the papers' printed steps are their hand-solved ones", () => {
  const solved = {
    "sir-nsfd": {
      S: "(S + h*A)/(1 + h*mu + h*beta*I)",
      I: "I*(1 + h*beta*next(S))/(1 + h*mu + h*gamma)",
      R: "(R + h*gamma*next(I))/(1 + h*mu)",
    },
    "sis-immigration": {
      S: "(S + (1 - p)*h*A + gamma*h*I)/(1 + beta*h*I + d*h)",
      I: "(I + h*p*A + beta*h*S*I)/(1 + (d + gamma + alpha)*h)",
    },
  };
  for (const [id, update] of Object.entries(solved)) {
    const paper = papers.get(id);
    const study = {
      ...paper,
      claims: [],
      figures: [],
      schemes: { own: Object.values(paper.schemes)[0], hand: { update } },
    };
    assertAllAlmostEqual(run(study, 2, 20), run(study, 2, 20, "hand"));
    const { problem, context } = prepareStudy(study);
    assertEquals(factsOf(context.schemes.get("own"), problem).order, 1);
  }
});

Deno.test("a step that is not linear takes the root that a zero step leads to", () => {
  const study = logistic("y_{n+1} = y_n + h y_{n+1}(1 - y_{n+1})");
  for (const h of [0.5, 3, 100]) {
    assertAllAlmostEqual(run(study, h), [(h - 1 + Math.sqrt((h - 1) ** 2 + 0.04 * h)) / (2 * h)]);
  }
  assertAllAlmostEqual(
    computed(study, { quantity: "eigenvalues", at: [1], scheme: "own", step: 3, printed: ["0"] }),
    [0.25],
  );
  const { observedOrder, consistent, implicit } = audit(study, { scheme: "own" });
  assertEquals([observedOrder.toFixed(1), consistent, implicit], ["1.0", true, true]);
});

Deno.test("a step that is coupled in its new values has the critical step that algebra gives", () => {
  const equations =
    "x_{n+1} = x_n + h (y_n/4 + 3 y_{n+1}/4)\ny_{n+1} = y_n - h (x_n/4 + 3 x_{n+1}/4) - 3 h y_n";
  const study = {
    ...studyOf({ x: "y", y: "-x - 3y" }, { x: 1, y: 0 }),
    schemes: { own: { equations } },
  };
  // An eigenvalue of −1 needs h² − 24h + 16 = 0.
  assertAllAlmostEqual(computed(study, { quantity: "critical-step", scheme: "own" }), [
    12 - Math.sqrt(128),
  ], 1e-9);
});

Deno.test("a printed step that is incomplete, or has two old values, is refused", () => {
  assertThrows(() => run(logistic("y = 2y"), 1), /no new value/);
  assertThrows(
    () => run(logistic("y_{n+1} = y_{n-1} + 2h y_n"), 1),
    /more than one old value.*multistep/,
  );
});

Deno.test("modified Euler is any of its readings, but one for a whole table", () => {
  const study = studyOf({ y: "y^2" }, { y: 1 });
  const claim = (a, b) => ({
    quantity: "state",
    scheme: "modified-euler",
    n: 1,
    table: `h y\n0.5 ${a}\n0.1 ${b}`,
  });
  const [heun, midpoint] = [claim("1.81250", "1.11050"), claim("1.78125", "1.11025")];
  assertEquals(
    checksOf(study, heun, midpoint).map(({ verdict, note }) =>
      `${verdict} ${/taken as (\w+)/.exec(note)[1]}`
    ),
    ["heun", "heun", "midpoint", "midpoint"].map((name) => `reproduced ${name}`),
  );
  assertEquals(verdicts(study, claim("1.81250", "1.11025")).toSorted(), [NO, YES]);
  assertThrows(() => run(study, 1, 1, "rk2"), /ambiguous.*heun.*midpoint/);
});

Deno.test("implicit schemes on a grid damp a wave by their known factors", () => {
  const heat = (rate) => ({
    model: {
      equations: { u: `-${rate}*u` },
      diffusion: { coefficients: { u: 1 }, to: 1, dx: 0.05, right: { u: 0 } },
    },
    initial: { u: "cos(pi*x/2)" },
  });
  const z = 0.1 * 4 / 0.05 ** 2 * Math.sin(Math.PI * 0.05 / 4) ** 2;
  const at = (scheme) => ({ quantity: "state", scheme, step: 0.1, n: 5, x: 0 });
  assertAllAlmostEqual(computed(heat(0), at("backward-euler")), [(1 + z) ** -5]);
  const factors = [(1 - z / 2 - 0.1) / (1 + z / 2 + 0.1), (1 - z / 2 - 0.2) / (1 + z / 2)];
  const checks = checksOf(
    heat(2),
    ...each(at("crank-nicolson"), ...factors.map((factor) => (factor ** 5).toFixed(9))),
  );
  assertEquals(checks.map(({ verdict, note }) => [verdict, note]), [[YES, undefined], [
    YES,
    "The reaction was taken at the old time.",
  ]]);
});
