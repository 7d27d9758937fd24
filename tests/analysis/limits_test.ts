import { bisect } from "../../numerics/vectors.ts";
import { compute, roughly } from "../../studies/outcome.ts";
import { prepare } from "../../studies/prepare.ts";
import { assertAlmostEquals, assertEquals } from "../support/assert.ts";
import {
  between,
  computed,
  days,
  each,
  forAll,
  NO,
  sir,
  studyOf,
  verdicts,
  YES,
} from "../support/studies.ts";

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

Deno.test("a search's rough peak and final size have seven digits of their closed forms, and a verdict's eleven", () => {
  forAll([between(1.3, 12), between(0.02, 3)], (r0, gamma) => {
    const study = sir({ mu: 0, beta: r0 * gamma, gamma });
    const { items } = prepare({
      ...study,
      claims: [
        { quantity: "peak", of: "I", until: 200 / gamma, printed: { value: "0.123" } },
        { quantity: "limit", of: "S", printed: "0.123" },
      ],
    });
    // S + I − ln(S)/R0 is constant, and I peaks at S = 1/R0.
    const infectedAt = (S) => 1 - S + Math.log(S / 0.999) / r0;
    const right = [infectedAt(1 / r0), bisect(1e-9, 1 / r0, (S) => infectedAt(S) > 0)];
    items.forEach((item, k) => {
      assertAlmostEquals(compute(roughly(item)).value / right[k], 1, 1e-7);
      assertAlmostEquals(compute(item).value / right[k], 1, 1e-11);
    });
  }, 25);
});

Deno.test("a number with more digits than a rough solution has is never computed roughly", () => {
  const claims = each({ quantity: "limit", of: "S" }, "0.123456", "0.1234567");
  const { items } = prepare({ ...sir(days), claims });
  assertEquals(items.map((item) => roughly(item) === item), [false, true]);
});

Deno.test("of equal crests a rough search takes the first, as a verdict does", () => {
  forAll([between(0.5, 3), between(0.2, 1.4)], (w, phase) => {
    const wave = studyOf({ x: `${w}*y`, y: `-${w}*x` }, { x: Math.cos(phase), y: Math.sin(phase) });
    const claims = [{ quantity: "peak", of: "x", until: 60, printed: { t: "0.123" } }];
    const [item] = prepare({ ...wave, claims }).items;
    assertAlmostEquals(compute(roughly(item)).value, phase / w, 1e-6);
  }, 20);
});
