import { analyze, simulate } from "../../mod.ts";
import { findScheme } from "../../schemes/lookup.ts";
import { runOf } from "../../schemes/run.ts";
import { prepare } from "../../studies/prepare.ts";
import { outcomesOf } from "../../studies/verify.ts";
import { assert, assertEquals } from "../support/assert.ts";
import { decay, finalState, studyOf } from "../support/studies.ts";

Deno.test("claims that share a run share one integration, in any order", () => {
  const claims = [9, 3, 6, 1].map((t) => ({
    quantity: "state",
    scheme: "euler",
    step: 1e-5,
    t,
    printed: Math.exp(-t).toFixed(3),
  }));
  const prepared = prepare({ ...decay, claims });
  outcomesOf(prepared);
  assertEquals(prepared.problem.meter.spent, 900_000);
});

Deno.test("a run gives the same states however it is asked, past what it keeps too", () => {
  const options = { scheme: "ab3", step: 1e-4, until: 20 };
  const expected = new Map(
    [...simulate(decay, { ...options, every: 50_000 })].map(({ n, y }) => [n, y[0]]),
  );
  const run = runOf(prepare(decay).problem, { scheme: findScheme("ab3"), step: 1e-4 });
  for (const n of [150_000, 50_000, 100_000, 200_000]) assertEquals(run.at(n)[0], expected.get(n));
  const scanned = new Map();
  run.scan(
    200_000,
    (n, values, offset) => void (n % 50_000 === 0 && scanned.set(n, values[offset])),
  );
  assertEquals(scanned, expected);
});

Deno.test("a critical step is where runs of that scheme begin to grow", () => {
  const schemes = ["rk5", "ab2", "ab4", "abm2", "abm4"];
  const spiral = studyOf({ u: "v", v: "-2u - v" }, { u: 1, v: 0 });
  for (
    const [scheme, critical] of Object.entries(
      analyze(spiral, { schemes }).equilibria[0].criticalSteps,
    )
  ) {
    const [below, above] = [0.99, 1.01].map((k) =>
      Math.hypot(...finalState(spiral, { scheme, step: k * critical, until: 3000 * critical }))
    );
    assert(below < 1e-3 && above > 1e3, scheme);
  }
});
