import { trueState } from "../../../schemes/reference/true_solution.ts";
import { prepare } from "../../../studies/prepare.ts";
import { assert, assertEquals, assertMatch, assertThrows } from "../../support/assert.ts";
import { checksOf, decay, studyOf, verdicts } from "../../support/studies.ts";

const CLOSED_FORMS = [
  [{ y: "-y" }, { y: 1 }, 100, Math.exp(-100)],
  [{ y: "y" }, { y: 1 }, 100, Math.exp(100)],
  [{ y: "v", v: "-y" }, { y: 0, v: 1 }, 100, Math.sin(100)],
  [{ y: "y^2" }, { y: 1 }, 0.9, 1 / (1 - 0.9)],
  [{ y: "y(1 - y)" }, { y: 1e-30 }, 70, 1 / (1 + 1e30 * Math.exp(-70))],
  [{ y: "-1e-9*y" }, { y: 1e8 }, 1e9, 1e8 / Math.E],
  [{ y: "-1e6*(y - sin(t)) + cos(t)" }, { y: 0 }, 10, Math.sin(10)],
  [{ y: "-y + z", z: "-1e7*z" }, { y: 1, z: 1e7 - 1 }, 5, 2 * Math.exp(-5)],
  [{ y: "exp(-100*(t - 7)^2)" }, { y: 0 }, 10, Math.sqrt(Math.PI) / 10],
  [{ y: "abs(t - 1)" }, { y: 0 }, 3, 2.5],
  [{ y: "floor(t)" }, { y: 0 }, 5.5, 12.5],
];

Deno.test("the reference solution is good to 1e-12, and within its own bound", async (t) => {
  for (const [equations, initial, time, truth] of CLOSED_FORMS) {
    await t.step(equations.y, () => {
      const { values: [value], errors: [bound] } = trueState(
        prepare(studyOf(equations, initial)).problem,
        time,
      );
      assert(Math.abs(value / truth - 1) < 1e-12, `${value} is not ${truth}`);
      assert(
        Math.abs(value - truth) <= bound && bound < 1e-9 * Math.abs(truth),
        `the bound is ${bound}`,
      );
    });
  }
});

Deno.test("terms that cancel do not stall the reference solution", () => {
  assertEquals(
    verdicts(studyOf({ y: "1 - exp(y)" }, { y: 1 }), {
      quantity: "state",
      t: 60,
      printed: "0.000000",
    }),
    ["reproduced"],
  );
});

Deno.test("a true value does not depend on which other times were asked for", () => {
  const [alone, after] = [[], [0.3, 7]].map((others) => {
    const { problem } = prepare(studyOf({ y: "sin(t) - y^3" }, { y: 1 }));
    others.forEach((time) => trueState(problem, time));
    return trueState(problem, 2).values;
  });
  assertEquals(alone, after);
});

Deno.test("chaos makes late digits unverifiable, for the true solution and for a scheme", () => {
  const lorenz = studyOf({ x: "10(y - x)", y: "x(28 - z) - y", z: "x y - 8z/3" }, {
    x: 1,
    y: 1,
    z: 1,
  });
  const claim = { quantity: "state", of: "x", printed: "1.234" };
  assertEquals(
    verdicts(lorenz, { ...claim, t: 1 }, { ...claim, t: 60 }, {
      ...claim,
      t: 60,
      scheme: "rk4",
      step: 0.01,
    }),
    ["differs", "unverifiable", "unverifiable"],
  );
});

Deno.test("a blow-up is a result in words", () => {
  const claim = { quantity: "state", t: 5, printed: "12" };
  const euler = { ...claim, scheme: "euler", step: 0.1 };
  const [truth, run, said] = checksOf(studyOf({ y: "y^2" }, { y: 1 }), claim, euler, {
    ...euler,
    printed: "overflow",
  });
  assertEquals([truth.verdict, truth.computed, run.verdict, said.verdict], [
    "differs",
    null,
    "differs",
    "reproduced",
  ]);
  assertMatch(truth.note, /blows up near t = 1\./);
  assertMatch(run.note, /blows up.*step 22/);
});

Deno.test("a closed form is checked before it is trusted, and dropped where a claim changes the start", () => {
  const withExact = (y) => ({ ...decay, model: { ...decay.model, exact: { y } } });
  const claim = { quantity: "state", t: 1, printed: "0.7358", initial: { y: 2 } };
  assertThrows(() => checksOf(withExact("exp(-2t)"), claim), /does not solve the equation/);
  assertThrows(() => checksOf(withExact("3exp(-t)"), claim), /starts at 3, not at 1/);
  assertEquals(verdicts(withExact("exp(-t)"), claim), ["reproduced"]);
});
