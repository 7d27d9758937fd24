import { assertAllAlmostEqual, assertAlmostEquals, assertEquals } from "../support/assert.ts";
import { checksOf, closedSir, computed, studyOf } from "../support/studies.ts";

Deno.test("peak and final size of the closed epidemic match their closed forms", () => {
  const [height] = computed(closedSir, {
    quantity: "peak",
    of: "I",
    until: 100,
    printed: { value: "1" },
  });
  assertAlmostEquals(height, 1000 - 1000 / 3 * (1 + Math.log(2.97)));
  const [S] = computed(closedSir, { quantity: "limit", of: "S" });
  assertAlmostEquals(Math.log(S / 990), -0.003 * (1000 - S));
  const wave = studyOf({ y: "cos(t)" }, { y: 0 });
  assertAllAlmostEqual(
    computed(wave, { quantity: "peak", until: 20, printed: { value: "1", t: "1" } }),
    [1, Math.PI / 2],
  );
});

Deno.test("a limit waits for a tiny value to grow back, and is not claimed for a cycle", () => {
  const seeded = studyOf({ y: "y(1 - y)" }, { y: 1e-200 });
  for (const method of [{}, { scheme: "euler", step: 0.5 }]) {
    assertAllAlmostEqual(computed(seeded, { quantity: "limit", ...method }), [1]);
  }
  assertEquals(computed(studyOf({ y: "y(1 - y)" }, { y: 0 }), { quantity: "limit" }), [0]);
  const [cycle] = checksOf(seeded, { quantity: "limit", scheme: "euler", step: 2.2, printed: "1" });
  assertEquals([cycle.verdict, cycle.computed], ["differs", null]);
});
