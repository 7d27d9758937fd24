import { analyze, papers } from "../../mod.ts";
import {
  assertAllAlmostEqual,
  assertAlmostEquals,
  assertEquals,
  assertMatch,
} from "../support/assert.ts";
import {
  between,
  checksOf,
  closedSir,
  computed,
  forAll,
  studyOf,
  verdicts,
} from "../support/studies.ts";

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
