import { assertAllAlmostEqual, assertEquals } from "../../support/assert.ts";
import { checksOf, computed, decay, studyOf } from "../../support/studies.ts";

Deno.test("eigenvalues are matched in any order, and each only once", () => {
  const study = studyOf({ u: "v", v: "-5u - 2v", w: "-3w" }, { u: 1, v: 0, w: 1 });
  const failing = (...printed) =>
    checksOf(study, { quantity: "eigenvalues", printed }).filter((c) => c.verdict !== "reproduced")
      .map((c) => c.printed);
  assertEquals(failing("-1.0 ± 2.0i", "-3.0"), []);
  assertEquals(failing("-1.0 - 2.0j", "-3.0", "-1.0 + 2.0j"), []);
  assertEquals(failing("-1.0 ± 2.5i", "-3.0"), ["2.5"]);
  assertEquals(failing("-1.0"), ["-1.0"]);
  assertEquals(failing("-3.0", "-3.0").length, 1);
  assertEquals(failing("-1.0 + 2.0i", "-1.0 + 2.0i", "-3.0"), ["2.0"]);
  assertEquals(failing("-1.0 ± 2.0i", "-3.0", "7"), ["7"]);
});

Deno.test("a multistep scheme's eigenvalues are the roots of its characteristic polynomial", () => {
  const roots = computed(decay, {
    quantity: "eigenvalues",
    scheme: "ab2",
    step: 0.5,
    printed: ["0.6", "-0.4"],
  });
  assertAllAlmostEqual(roots, [1, -1].map((sign) => (0.25 + sign * Math.sqrt(0.0625 + 1)) / 2));
});
