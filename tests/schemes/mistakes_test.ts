import { CATALOGUE } from "../../schemes/catalogue.ts";
import { findScheme } from "../../schemes/lookup.ts";
import { describeMistake, modelMutations, schemeMutations } from "../../schemes/mistakes.ts";
import { runOf } from "../../schemes/run.ts";
import { prepare } from "../../studies/prepare.ts";
import { assert, assertAllAlmostEqual, assertEquals } from "../support/assert.ts";

const { problem } = prepare({
  model: { equations: { S: "1 - (2 + t)*S*I/(S + I)", I: "(2 + t)*S*I/(S + I) - I" } },
  initial: { S: 3, I: 1 },
});
const f = (t, [S, I]) => [1 - (2 + t) * S * I / (S + I), (2 + t) * S * I / (S + I) - I];
const plus = (y, ...terms) => y.map((v, i) => terms.reduce((sum, [w, k]) => sum + w * k[i], v));
const h = 0.1;

/** Each mistake as a person would program it. */
const PROGRAMS = {
  "midpoint with the time not advanced in the stages": (t, y) =>
    plus(y, [h, f(t, plus(y, [h / 2, f(t, y)]))]),
  "midpoint with the factor h missing in stage k2": (t, y) =>
    plus(y, [h, f(t + h / 2, plus(y, [1 / 2, f(t, y)]))]),
  "midpoint with each stage overwriting the old values": (t, y) => {
    y = plus(y, [h / 2, f(t, y)]);
    return plus(y, [h, f(t + h / 2, y)]);
  },
  "midpoint applied to each equation alone, with the other variables held at their old values": (
    t,
    [S, I],
  ) => {
    const [a, b] = f(t, [S, I]);
    const [later, half] = [t + h / 2, h / 2];
    return [S + h * f(later, [S + half * a, I])[0], I + h * f(later, [S, I + half * b])[1]];
  },
  "midpoint with each equation's own slope added to all the variables in its stages": (t, y) =>
    f(t, y).map((k, i) => y[i] + h * f(t + h / 2, y.map((v) => v + h / 2 * k))[i]),
  "euler with each variable updated from the new values of those before it, instead of the old ones":
    (t, [S, I]) => {
      S += h * f(t, [S, I])[0];
      return [S, I + h * f(t, [S, I])[1]];
    },
  "rk4 with stage k4 built from k2 instead of k3": (t, y) => {
    const k1 = f(t, y);
    const k2 = f(t + h / 2, plus(y, [h / 2, k1]));
    const k3 = f(t + h / 2, plus(y, [h / 2, k2]));
    const k4 = f(t + h, plus(y, [h, k2]));
    return plus(y, [h / 6, k1], [h / 3, k2], [h / 3, k3], [h / 6, k4]);
  },
  "heun with -1/2 instead of 1/2 as the weight of k2 in the final sum (b2)": (t, y) =>
    plus(y, [h / 2, f(t, y)], [-h / 2, f(t + h, plus(y, [h, f(t, y)]))]),
  "nsfd with I updated from the old S instead of the new one": (t, [S, I]) => [
    (S + h) / (1 + h * (2 + t) * I / (S + I)),
    (I + h * (2 + t) * S * I / (S + I)) / (1 + h),
  ],
};

function assertRuns({ apply }, scheme, program) {
  const mutant = apply({ problem, method: { scheme, step: h } });
  const expected = [0, 1, 2].reduce((y, n) => program(n * h, y), [3, 1]);
  assertAllAlmostEqual([...runOf(mutant.problem, mutant.method).at(3)], expected);
}

Deno.test("a mutation runs as the program that its description names", () => {
  for (const [text, program] of Object.entries(PROGRAMS)) {
    const scheme = findScheme(text.split(" ")[0]);
    const mutation = schemeMutations(problem, scheme)
      .find(({ mistake }) => describeMistake(mistake, scheme.name) === text);
    assert(mutation, text);
    assertRuns(mutation, scheme, program);
  }
});

Deno.test("a class that is left out of a total is missing in every equation", () => {
  const [mutation] = modelMutations(problem.model);
  assertEquals(
    describeMistake(mutation.mistake),
    "the equations with S left out of the total S + I",
  );
  assertRuns(
    mutation,
    findScheme("euler"),
    (t, [S, I]) => [S + h * (1 - (2 + t) * S), I + h * ((2 + t) * S - I)],
  );
});

Deno.test("every mistake in every scheme of the catalogue has a description", () => {
  for (const { scheme } of CATALOGUE) {
    for (const { mistake } of schemeMutations(problem, scheme)) {
      assert(!/undefined|NaN/.test(describeMistake(mistake, scheme.name)), mistake.kind);
    }
  }
});
