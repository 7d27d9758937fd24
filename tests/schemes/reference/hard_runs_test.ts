import { assertAlmostEquals, assertEquals } from "../../support/assert.ts";
import { checksOf, computed, OPEN, studyOf, verdicts, YES } from "../../support/studies.ts";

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
