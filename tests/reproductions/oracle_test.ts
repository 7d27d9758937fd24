// fixtures/oracle.json holds values that tools/oracle.py computed by itself, in 40-digit arithmetic.
import { analyze, papers, verify } from "../../mod.ts";
import { prepare } from "../../studies/prepare.ts";
import { linearize } from "../../analysis/linearization.ts";
import { equilibriumAt } from "../../analysis/named_equilibria.ts";
import { findScheme } from "../../schemes/lookup.ts";
import oracle from "../fixtures/oracle.json" with { type: "json" };
import { assertAllAlmostEqual, assertAlmostEquals, assertEquals } from "../support/assert.ts";
import { computed, finalState } from "../support/studies.ts";

const sorted = (values) =>
  values.map(({ re, im }) => [re, im]).sort((a, b) => a[0] - b[0] || a[1] - b[1]).flat();

function stepEigenvalues(id, scheme, step, at) {
  const { problem, context } = prepare(papers.get(id));
  const method = { scheme: findScheme(scheme, context.schemes), step: Number(step) };
  return sorted(linearize(problem, equilibriumAt(problem, at).point).stepEigenvalues(method));
}

Deno.test("sir-nsfd agrees with the oracle", () => {
  const truth = oracle["sir-nsfd"];
  const { r0, equilibria } = analyze(papers.get("sir-nsfd"));
  assertAlmostEquals(r0, truth.r0);
  assertEquals(equilibria.map(({ name }) => name), ["disease-free", "endemic"]);
  for (const { name, point } of equilibria) {
    assertAllAlmostEqual(Object.values(point), truth.equilibria[name]);
  }
  for (const scheme of ["rk4", "euler"]) {
    assertAlmostEquals(
      equilibria[1].criticalSteps[scheme],
      truth[`critical step ${scheme} endemic`],
    );
  }
  for (const [key, values] of Object.entries(truth.eigenvalues)) {
    const [name, step, at] = key.replace("h=", "").split(" ");
    for (const scheme of name === "nsfd" ? ["nsfd", "mickens"] : [name]) {
      assertAllAlmostEqual(stepEigenvalues("sir-nsfd", scheme, step, at), values.flat());
    }
  }
});

Deno.test("sir-euler agrees with the oracle", () => {
  const paper = papers.get("sir-euler");
  for (const [section, truth] of Object.entries(oracle["sir-euler"])) {
    const { parameters, initial } = paper.claims.find(({ where }) =>
      where === `Section ${section}`
    );
    const study = { ...paper, parameters, initial, claims: [], figures: [] };
    const { r0, equilibria } = analyze(study);
    const stable = equilibria.find(({ stability }) => stability === "stable");
    assertAlmostEquals(r0, truth.r0);
    assertAllAlmostEqual(Object.values(stable.point), truth["stable equilibrium"]);
    assertAllAlmostEqual(sorted(stable.eigenvalues), truth.eigenvalues.flat());
    assertAlmostEquals(stable.criticalSteps.euler, truth["critical step"]);
    const [key, states] = Object.entries(truth).find(([key]) => key.startsWith("first steps"));
    const step = Number(key.split("=")[1]);
    assertAllAlmostEqual(finalState(study, { scheme: "euler", step, until: 3 * step }), states[3]);
    if (!truth.D) continue;
    assertAllAlmostEqual(
      ["D", "dt0"].flatMap((of) => computed(study, { quantity: "formula", of })),
      [truth.D, truth["second bound"]],
    );
  }
  const appendix = { alpha: 0.1, beta: 0.001, delta: 0.015, mu: 0.016 };
  assertAlmostEquals(
    finalState(paper, { scheme: "euler", step: 0.1, until: 1000, set: appendix })[0],
    0.93750877,
    5e-9,
  );
});

Deno.test("sis-immigration agrees with the oracle", () => {
  const [truth, study] = [oracle["sis-immigration"], papers.get("sis-immigration")];
  assertAllAlmostEqual(Object.values(analyze(study).equilibria[0].point), truth.endemic);
  for (const [key, state] of Object.entries(truth["states at h=0.1"])) {
    assertAllAlmostEqual(
      finalState(study, { scheme: "nsfd", step: 0.1, until: 0.1 * Number(key.slice(2)) }),
      state,
    );
  }
  for (const [key, values] of Object.entries(truth.eigenvalues)) {
    assertAllAlmostEqual(
      stepEigenvalues("sis-immigration", "nsfd", key.slice(2), "endemic"),
      values.flat(),
    );
  }
});

Deno.test("sir-vaccination agrees with the oracle", () => {
  const [truth, study] = [oracle["sir-vaccination"], papers.get("sir-vaccination")];
  const printed = { x: "0", y: "0", z: "0" };
  assertAllAlmostEqual(
    computed(study, { quantity: "state", t: 10, printed }),
    truth["true state at t=10"],
    1e-14,
  );
  assertAllAlmostEqual(computed(study, { quantity: "limit", printed }), truth.limit);
  for (const [key, state] of Object.entries(truth["states at h=1"])) {
    const [scheme, until] = key.split(" n=");
    assertAllAlmostEqual(finalState(study, { scheme, step: 1, until }), state);
  }
  for (const [key, errors] of Object.entries(truth["mean error"])) {
    const [scheme, step] = key.split(" h=");
    assertAllAlmostEqual(
      computed(study, { quantity: "error", norm: "mean", until: 10, scheme, step, printed }),
      errors,
      1e-14,
    );
  }
});

Deno.test("exactly the papers' known mistakes do not hold", () => {
  const failing = (id) =>
    verify(papers.get(id), { explain: false }).checks
      .filter(({ verdict }) => verdict === "differs" || verdict === "last-digit");
  const printed = (id) =>
    failing(id).filter(({ where }) => where !== "Table 3").map((check) => check.printed);
  assertEquals(printed("sir-nsfd"), ["0,999502", "0,13381"]);
  assertEquals(failing("sir-nsfd").filter(({ where }) => where === "Table 3").length, 25);
  assertEquals(printed("sir-diffusion"), ["1/2", "stable"]);
  assertEquals(printed("sir-euler"), [
    "stable",
    "11.76",
    "3.53",
    "0.5198",
    "0.0984",
    "0.0993",
    "positive",
  ]);
  assertEquals(printed("sis-immigration"), []);
  assertEquals(printed("sir-vaccination"), ["0", "1", "falls", "0", "1", "5,3 × 10^-3"]);
});
