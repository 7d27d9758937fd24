import { assertEquals, assertMatch } from "../../support/assert.ts";
import { checksOf, each, NO, OPEN, verdicts, YES } from "../../support/studies.ts";

const any = (names) => Object.fromEntries([...names].map((name) => [name, "any"]));

// Q is isolated and infects nobody, so it is not among the usual classes of F and V.
const quarantine = {
  model: {
    equations: {
      S: "A - b*S*I - m*S",
      E: "b*S*I - (a + q + m)*E",
      I: "a*E - (g + m)*I",
      Q: "q*E - (r + m)*Q",
    },
    infections: { E: "b*S*I" },
  },
  parameters: any("Abmaqgr"),
};
const matrices = (V) => ({
  quantity: "next-generation",
  symbolic: true,
  printed: { F: "[0, 0, 0; 0, 0, b A/m; 0, 0, 0]", V },
});

Deno.test("F and V hold over any classes in any order, and the note says which", () => {
  const checks = checksOf(quarantine, matrices("[r + m, -q, 0; 0, a + q + m, 0; 0, -a, g + m]"));
  assertEquals(new Set(checks.map(({ verdict }) => verdict)), new Set([YES]));
  assertMatch(checks[0].note, /taken to be Q, E, I, at the disease-free equilibrium/);
  const fewer = checksOf(quarantine, {
    ...matrices(),
    printed: { F: "[0, 0; 0, 0]", V: "[a + q + m, 0; -q, r + m]" },
  });
  assertEquals(new Set(fewer.map(({ verdict }) => verdict)), new Set([YES]));
  assertMatch(fewer[0].note, /E, Q \(without I\)/);
});

Deno.test("a finding on a matrix names the classes and the point", () => {
  const wrong = (claim) => checksOf(quarantine, claim).filter(({ verdict }) => verdict === NO);
  const [entry, ...more] = wrong(matrices("[r + m, -q, 0; 0, a + m, 0; 0, -a, g + m]"));
  assertEquals([entry.printed, more], ["a + m", []]);
  assertMatch(entry.note, /Q, E, I, at the disease-free equilibrium/);
  const [slope] = wrong({
    quantity: "jacobian",
    symbolic: true,
    classes: ["E", "S"],
    printed: [["-(a + q + m)", "0"], ["0", "-b I - m"]],
  });
  assertMatch(slope.note, /E, S \(without I, Q\), at a general state/);
});

// R0 = 0.4, and the only other equilibrium is (250, -30).
const belowThreshold = {
  model: {
    equations: { S: "A - b*S*I - m*S", I: "b*S*I - (m + g)*I" },
    infections: { I: "b*S*I" },
  },
  parameters: { A: 10, b: 0.002, m: 0.1, g: 0.4 },
};
const endemic = (quantity, printed) => ({ quantity, at: "endemic", printed });

Deno.test("an endemic claim is judged at the equilibrium with negative entries, if only that exists", () => {
  const checks = checksOf(
    belowThreshold,
    endemic("jacobian", [["-0.04", "-0.5"], ["-0.09", "0"]]),
    endemic("eigenvalues", ["-0.1944", "0.1544"]),
    endemic("stability", "unstable"),
  );
  assertEquals(checks.map(({ verdict }) => verdict), [YES, YES, NO, YES, YES, YES, YES]);
  assertMatch(checks.at(-1).note, /\(250, -30\), an equilibrium that is not feasible/);
  assertEquals(verdicts(belowThreshold, { ...endemic("equilibrium", "none"), of: "I" }), [YES]);
});

Deno.test("an equilibrium that does not exist is one finding", () => {
  const checks = checksOf(
    belowThreshold,
    endemic("equilibrium", ["80.0", "12.5"]),
    endemic("eigenvalues", ["-0.31", "-0.07"]),
    endemic("stability", "stable"),
  );
  assertEquals(checks.map(({ verdict }) => verdict), [NO, OPEN, OPEN, OPEN, OPEN]);
  assertMatch(checks[0].note, /no endemic equilibrium/);
});

Deno.test("s_max may be the value of s at the peak of i", () => {
  const model = { equations: { s: "-k*i*s", i: "k*i*s - g*i" }, infections: { i: "k*i*s" } };
  for (const parameters of [any("kg"), { k: 0.9, g: 0.3 }]) {
    const checks = checksOf(
      { model, parameters, initial: { s: 0.99, i: 0.01 } },
      ...each({ quantity: "equation" }, "s_max = g/k", "s_max = 1", "s_max = 2 g/k"),
    );
    assertEquals(checks.map(({ verdict }) => verdict), [YES, YES, NO]);
    assertMatch(checks[0].note, /when i peaks/);
  }
});
