import { join } from "node:path";
import { papers, stepTests, studyTests } from "../../mod.ts";
import { assert, assertEquals, assertMatch, assertThrows } from "../support/assert.ts";
import { inFolder } from "../support/cli.ts";

const plus = (y, h, k) => y.map((value, i) => value + h * k[i]);

/** RK4 as people write it. `half` is the share of the step in the times of its middle stages. */
const rk4 = ({ half = 0.5, third = 2, lastStep = (h) => h } = {}) => (f, t, y, h) => {
  const k1 = f(t, y);
  const k2 = f(t + half * h, plus(y, h / 2, k1));
  const k3 = f(t + half * h, plus(y, h / 2, k2));
  const k4 = f(t + 2 * half * h, plus(y, lastStep(h), k3));
  return y.map((value, i) => value + h / 6 * (k1[i] + 2 * k2[i] + third * k3[i] + k4[i]));
};

/** The message of each test that fails, by its name. */
function failures(tests) {
  return Object.fromEntries(tests.flatMap(({ name, fn }) => {
    try {
      fn();
      return [];
    } catch ({ message }) {
      return [[name, message]];
    }
  }));
}

Deno.test("a correct step passes on the standard problems and on each paper", () => {
  const tests = stepTests(rk4(), { scheme: "rk4" });
  const names = tests.map(({ name }) => name);
  for (const id of ["tableau", "forced", "fisher", "sir-nsfd", "sir-diffusion"]) {
    assert(names.includes(`rk4: ${id}`), id);
  }
  assertEquals(failures(tests), {});
  // It evaluates once for each variable, and its name has several meanings.
  const heun = (f, t, y, h) =>
    y.map((v, i) => v + h / 2 * (f(t, y)[i] + f(t + h, plus(y, h, f(t, y)))[i]));
  assertEquals(failures(stepTests(heun, { scheme: "rk2" }).slice(0, 2)), {});
});

Deno.test("the tableau test names the wrong coefficient", () => {
  const fault = (step) => failures(stepTests(step, { scheme: "rk4" }).slice(0, 1))["rk4: tableau"];
  assertEquals(
    fault(rk4({ third: 3 })),
    "The weight of k3 in the final sum (b3) is 1/2, and should be 1/3.",
  );
  assertMatch(fault(rk4({ lastStep: () => 1 })), /factor h missing in stage k4/);
  assertMatch(
    fault(rk4({ half: 0 })),
    /time not advanced in the stages[^]*\(c4\) is 0, and should be 1\./,
  );
});

Deno.test("a step that never advances its time fails, though no paper depends on time", async () => {
  const paper = papers.get("sir-nsfd");
  const withStep = (step) => studyTests({ ...paper, schemes: { ...paper.schemes, rk4: { step } } });
  const isQuick = ({ name }) => !/rk4: (?:sir|fisher)/.test(name);
  assertEquals(failures((await withStep(rk4())).filter(isQuick)), {});
  const failed = failures((await withStep(rk4({ half: 0 }))).filter(isQuick));
  assertEquals(Object.keys(failed), ["sir-nsfd: rk4: tableau", "sir-nsfd: rk4: forced"]);
  assertMatch(failed["sir-nsfd: rk4: forced"], /u at t = 0.125[^]*time not advanced/);
});

Deno.test("a golden file is recorded only when asked, and catches a change", () =>
  inFolder({}, ({ folder }) => {
    const golden = join(folder, "step.golden.json");
    assertMatch(failures(stepTests(rk4(), { golden })).golden, /is missing/);
    assertEquals(failures(stepTests(rk4(), { golden, update: true })), {});
    const failed = failures(stepTests(rk4({ half: 0 }), { golden }));
    assertEquals(Object.keys(failed), ["golden: forced"]);
    assertMatch(failed["golden: forced"], /order fell from 4/);
  }));

Deno.test("a study object without a golden file is tested by its claims", async () => {
  const claims = ["0.3679", "0.3697"].map((printed) => ({ quantity: "state", t: 1, printed }));
  const tests = await studyTests({ model: { equations: { y: "-y" } }, initial: { y: 1 }, claims });
  assertEquals([tests.length, Object.keys(failures(tests))], [2, ["study: claim 2, state"]]);
});

Deno.test("what a step function cannot be tested against is refused", () => {
  assertThrows(() => stepTests(rk4(), {}), /give a "scheme" or a "golden" file/);
  assertThrows(() => stepTests(rk4(), { scheme: "ab3" }), /odecheck compare/);
  assertThrows(() => stepTests(rk4(), { scheme: "rk44" }), /unknown scheme/);
});
