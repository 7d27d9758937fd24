import { analyze, papers } from "../mod.ts";
import { eigenvalues } from "../numerics/eigenvalues.ts";
import {
  assert,
  assertAllAlmostEqual,
  assertAlmostEquals,
  assertEquals,
  assertMatch,
} from "./support/assert.ts";
import {
  between,
  checksOf,
  closedSir,
  computed,
  decay,
  forAll,
  studyOf,
  verdicts,
} from "./support/studies.ts";

Deno.test("repeated eigenvalues come out to full accuracy, and close ones stay apart", () => {
  assertAllAlmostEqual(eigenvalues([0, 1, -0.01, -0.2]).flatMap(({ re, im }) => [re, im]), [
    -0.1,
    0,
    -0.1,
    0,
  ], 1e-15);
  // The companion matrix of (λ + 0.7)³.
  const triple = eigenvalues([-2.1, -1.47, -0.343, 1, 0, 0, 0, 1, 0]);
  assertAllAlmostEqual(
    triple.flatMap(({ re, im }) => [re, im]),
    [-0.7, 0, -0.7, 0, -0.7, 0],
    1e-14,
  );
  assertAllAlmostEqual(
    eigenvalues([1, 1e-9, 1e-9, 1]).map(({ re }) => re),
    [1 - 1e-9, 1 + 1e-9],
    1e-15,
  );
});

Deno.test("types of equilibria follow the eigenvalues", () => {
  const types = {
    "-2u - 3v": "stable node",
    "-2u - v": "stable spiral",
    "-2u + v": "unstable spiral",
    "-2u + 3v": "unstable node",
    u: "saddle",
    "-u": "centre",
  };
  for (const [v, type] of Object.entries(types)) {
    assertEquals(analyze(studyOf({ u: "v", v }, { u: 1, v: 0 })).equilibria[0].type, type);
  }
});

Deno.test("equilibria on the boundary and outside it are found", () => {
  const points = (study) =>
    analyze(study).equilibria.map(({ point }) =>
      Object.values(point).map((x) => +x.toFixed(9)).join()
    ).sort();
  assertEquals(points(studyOf({ u: "u(3 - u - 2v)", v: "v(2 - u - v)" }, { u: 0.5, v: 0.7 })), [
    "0,0",
    "0,2",
    "1,1",
    "3,0",
  ]);
  assertEquals(points(studyOf({ y: "y - y^3" }, { y: 0.1 })), ["-1", "0", "1"]);
  assertEquals(analyze(studyOf({ y: "1 + y^2" }, { y: 0 })).notes, ["No equilibrium was found."]);
  assertMatch(analyze(studyOf({ y: "t - y" }, { y: 0 })).notes[0], /depend on time/);
});

Deno.test("R0 and the endemic point of SEIR match their closed forms over many scales", () => {
  const equations = {
    S: "m N - b S I - m S",
    E: "b S I - (s + m) E",
    I: "s E - (g + m) I",
    R: "g I - m R",
  };
  forAll(
    [between(0, 9), between(1.05, 20), between(-5, -1), between(0.05, 2)],
    (power, r0, slow, g) => {
      const [N, m, s] = [10 ** power, 10 ** slow, 0.3];
      const b = r0 * (s + m) * (g + m) / (s * N);
      // Only E is listed: that I is infected too has to be worked out.
      const study = {
        model: { equations, infections: { E: "b S I" } },
        parameters: { N, m, s, g, b },
        initial: { S: N, E: 0, I: N / 1e6, R: 0 },
      };
      assertAlmostEquals(computed(study, { quantity: "r0" })[0], r0, 1e-11);
      const [S, I] = ["S", "I"].map((of) =>
        computed(study, { quantity: "equilibrium", at: "endemic", of, printed: "1" })[0]
      );
      assertAllAlmostEqual([S * r0 / N, I * b / m / (r0 - 1)], [1, 1], 1e-10);
    },
    60,
  );
});

Deno.test("twenty compartments with a population of 1e8 are analysed", () => {
  const stages = Array.from({ length: 18 }, (_, k) => `I${k + 1}`);
  const force = `b*S*(${stages.join(" + ")})`;
  const chain = stages.map((
    stage,
    k,
  ) => [stage, `${k === 0 ? force : `g*I${k}`} - (g + m)*${stage}`]);
  const { r0, equilibria } = analyze({
    model: {
      equations: { S: `4000 - ${force} - m*S`, ...Object.fromEntries(chain), R: "g*I18 - m*R" },
      infections: { I1: force },
    },
    parameters: { m: 4e-5, b: 3e-9, g: 2 },
    initial: { S: 1e8, ...Object.fromEntries(stages.map((stage) => [stage, 0])), I1: 100, R: 0 },
  });
  const truth = 0.3 * (1 - (2 / 2.00004) ** 18) / 4e-5;
  assertAlmostEquals(r0, truth, 1e-10);
  assertAlmostEquals(equilibria.find(({ name }) => name === "endemic").point.S, 1e8 / truth, 1e-10);
});

Deno.test("a conserved total picks the equilibrium, and does not make it neutral", () => {
  const sis = {
    ...closedSir,
    model: { equations: { S: "g I - b S I/N", I: "b S I/N - g I" }, infections: { I: "b S I/N" } },
    initial: { S: 990, I: 10 },
  };
  const { conserved, equilibria: [, endemic] } = analyze(sis);
  assertEquals([conserved, endemic.stability], [["S + I"], "stable"]);
  assertAllAlmostEqual([endemic.point.S, endemic.criticalSteps.euler], [1000 / 3, 10]);
});

Deno.test("a continuum and a missing endemic point are results in words", () => {
  const { r0, notes, equilibria } = analyze(closedSir);
  assertAlmostEquals(r0, 3);
  assertEquals(equilibria.length, 1);
  assertMatch(notes.join(" "), /continuum.*no endemic equilibrium/);
  const r0s = ["3.00", "2.97", "2.5"].map((printed) => ({ quantity: "r0", printed }));
  assertEquals(verdicts(closedSir, ...r0s), ["reproduced", "reproduced", "differs"]);
  const [other, endemic] = checksOf(
    closedSir,
    { quantity: "equilibrium", at: "disease-free", printed: { S: "500" } },
    { quantity: "equilibrium", at: "endemic", printed: { S: "333" } },
  );
  assertEquals([other.verdict, endemic.verdict, endemic.computed], [
    "unverifiable",
    "differs",
    null,
  ]);
});

Deno.test("at a threshold the linearization does not decide", () => {
  const claim = {
    quantity: "stability",
    at: "disease-free",
    parameters: { beta: "0.001/0.94" },
    printed: "stable",
  };
  assertEquals(verdicts(papers.get("sir-nsfd"), claim), ["unverifiable"]);
});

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

Deno.test("each kind and norm of error is what its name says", () => {
  const error = (rest) =>
    computed(decay, { quantity: "error", scheme: "euler", step: 0.5, ...rest })[0];
  const [a, b] = [Math.exp(-0.5) - 0.5, Math.exp(-1) - 0.25];
  assertAllAlmostEqual(
    ["absolute", "signed", "relative", "percent"].map((kind) => error({ t: 1, kind })),
    [b, b, b * Math.E, 100 * b * Math.E],
  );
  assertAllAlmostEqual(["mean", "max", "rms"].map((norm) => error({ until: 1, norm })), [
    (a + b) / 3,
    b,
    Math.hypot(a, b) / Math.sqrt(3),
  ]);
  assert(error({ t: 1, kind: "signed", scheme: "heun" }) < 0);
  assertAlmostEquals(error({ quantity: "order", t: 1 }), Math.log2(Math.exp(-1) / b));
  const percent = { quantity: "error", scheme: "euler", step: 0.5, t: 1, printed: "32.0%" };
  assertEquals(verdicts(decay, { ...percent, kind: "percent" }, { ...percent, kind: "relative" }), [
    "reproduced",
    "reproduced",
  ]);
});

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

Deno.test("a value that is zero by cancellation is still judged", () => {
  const study = studyOf({ y: "-k*y" }, { y: 1 }, { parameters: { k: 2 } });
  assertEquals(
    verdicts(study, { quantity: "state", scheme: "euler", step: 0.5, n: 1, printed: "0.37" }),
    ["differs"],
  );
});
