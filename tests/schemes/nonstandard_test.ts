import * as fc from "fast-check";
import { papers } from "../../mod.ts";
import {
  assert,
  assertAllAlmostEqual,
  assertAlmostEquals,
  assertEquals,
  assertThrows,
} from "../support/assert.ts";
import {
  between,
  checksOf,
  computed,
  decay,
  finalState,
  forAll,
  studyOf,
} from "../support/studies.ts";

const logUniform = between(-3, 3).map((power) => 10 ** power);

Deno.test("the automatic nonstandard scheme is sir-nsfd's own", () => {
  const study = { ...papers.get("sir-nsfd"), claims: [], figures: [] };
  forAll([logUniform], (step) => {
    const [own, automatic] = ["mickens", "nsfd"].map((scheme) =>
      finalState(study, { scheme, step, until: 20 * step })
    );
    assertAllAlmostEqual(automatic, own);
  }, 30);
});

Deno.test("a denominator function can make the nonstandard scheme exact", () => {
  const study = { ...decay, schemes: { exactly: { nsfd: { denominator: "exp(h) - 1" } } } };
  assertAllAlmostEqual(finalState(study, { scheme: "exactly", step: 2, until: 4 }), [Math.exp(-4)]);
});

Deno.test("nonstandard schemes stay positive and keep stability at any step", () => {
  const cases = [["sir-nsfd", "mickens"], ["sir-nsfd", "patankar"], ["sis-immigration", "nsfd"]];
  forAll(
    [fc.constantFrom(...cases), logUniform, logUniform, between(0.02, 5)],
    ([id, scheme], step, I, beta) => {
      const study = { ...papers.get(id), claims: [], figures: [] };
      const claim = { scheme, step, parameters: { beta }, initial: { I } };
      const [sign] = computed(study, {
        ...claim,
        quantity: "positivity",
        until: 100 * step,
        printed: "positive",
      });
      const [stability] = computed(study, {
        ...claim,
        quantity: "stability",
        at: "endemic",
        printed: "stable",
      });
      assertEquals([sign, stability], ["positive", "stable"]);
    },
    100,
  );
});

Deno.test("Patankar's scheme conserves a cycle of flows at any step, where Mickens's does not", () => {
  const sirs = studyOf({ S: "-b S I + w R", I: "b S I - (g + v) I", R: "g I - w R", D: "v I" }, {
    S: 9,
    I: 1,
    R: 0,
    D: 0,
  }, {
    parameters: { b: 0.4, g: 0.5, w: 0.3, v: 0.01 },
  });
  const total = (scheme, step) =>
    finalState(sirs, { scheme, step, until: 30 * step }).reduce((a, b) => a + b);
  forAll([logUniform], (step) => assertAlmostEquals(total("patankar", step), 10, 1e-10), 30);
  assert(Math.abs(total("nsfd", 1) - 10) > 0.1);
  const exchange = studyOf({ u: "v - 2u", v: "2u - v" }, { u: 1, v: 0 });
  assertAllAlmostEqual(finalState(exchange, { scheme: "patankar", step: 1, until: 1 }), [0.5, 0.5]);
});

Deno.test("a model that does not split into gains and losses is refused", () => {
  const claim = { quantity: "state", of: "y", step: 1, t: 1, printed: "1" };
  for (const scheme of ["nsfd", "patankar"]) {
    assertThrows(
      () => checksOf(studyOf({ y: "v", v: "-y" }, { y: 1, v: 0 }), { ...claim, scheme }),
      /equation for v.*loss without v/,
    );
    assertThrows(
      () => checksOf(studyOf({ y: "sin(t)" }, { y: 1 }), { ...claim, scheme }),
      /changes sign/,
    );
  }
});
