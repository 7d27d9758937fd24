import { assertEquals, assertMatch } from "../../support/assert.ts";
import { checksOf, days, each, NO, OPEN, sir, verdicts, YES } from "../../support/studies.ts";

Deno.test("R0 of two hosts holds by either convention, but a table keeps one", () => {
  const equations = { H: "a*V*(1 - H) - r*H", V: "c*H*(1 - V) - u*V" };
  for (const infections of [{ H: "a*V*(1 - H)", V: "c*H*(1 - V)" }, { H: "a*V*(1 - H)" }]) {
    const study = {
      model: { equations, infections },
      parameters: { a: 0.3, c: 0.15, r: 0.01, u: 0.1 },
    };
    const checks = checksOf(study, ...each({ quantity: "r0" }, "45.0", "6.708", "45.5"));
    assertEquals(checks.map(({ verdict }) => verdict), [YES, YES, NO]);
    assertMatch(checks[0].note, /host to host/);
    assertMatch(checks[1].note, /one generation/);
    assertEquals(
      verdicts(study, { quantity: "r0", table: "a r0\n0.3 45.0\n0.6 90.0\n1.2 13.42" }),
      [YES, YES, NO],
    );
  }
  assertEquals(verdicts(sir(days), { quantity: "r0", printed: "8.99" }), [NO]);
});

Deno.test("a periodic rate is averaged, which accuses only where that is exact", () => {
  const seasonal = (equations, infections) => ({
    model: { let: { beta: "500*(1 + 0.2*cos(2*pi*t))" }, equations, infections },
    parameters: { mu: 0.02, c: 50 },
  });
  const S = "mu - beta*S*I - mu*S";
  const one = seasonal({ S, I: "beta*S*I - (mu + c)*I" }, { I: "beta*S*I" });
  const two = seasonal({ S, E: "beta*S*I - c*E", I: "c*E - (mu + c)*I" }, { E: "beta*S*I" });
  const claims = each({ quantity: "r0" }, "9.996", "11.99");
  assertEquals([verdicts(one, ...claims), verdicts(two, ...claims)], [[YES, NO], [YES, OPEN]]);
  assertMatch(checksOf(one, claims[0])[0].note, /averaged over their period/);
});
