import { isPopulationModel } from "../../analysis/flows.ts";
import { negativeClasses } from "../../analysis/negative_classes.ts";
import { prepare } from "../../studies/prepare.ts";
import { assertEquals } from "../support/assert.ts";

const modelOf = (equations, names = "") =>
  prepare({
    model: { equations },
    parameters: Object.fromEntries([...names].map((name) => [name, "any"])),
  }).problem.model;

Deno.test("populations are told from signed coordinates by their flows", () => {
  const signed = [
    modelOf({ x: "a*(y - x)", y: "x*(r - z) - y", z: "x*y - b*z" }, "arb"),
    modelOf({ x: "y - x", y: "x - x*z - y", z: "x*y - z" }),
    modelOf({ x: "-y - z", y: "x + a*y", z: "b + z*(x - c)" }, "abc"),
    modelOf({ x: "y", y: "m*(1 - x^2)*y - x" }, "m"),
    modelOf({ v: "v - v^3/3 - w", w: "c*(v + a - b*w)" }, "abc"),
    // An epidemic model, linearized at its endemic point.
    modelOf({ u: "-(p + m)*u - q*v", v: "p*u + q*v - g*v" }, "pqmg"),
  ];
  assertEquals(signed.map(isPopulationModel), signed.map(() => false));
  assertEquals(signed.flatMap((model) => negativeClasses(model)), []);
  const populations = [
    modelOf({ u: "-b*u*v", v: "b*u*v - g*v" }, "bg"),
    modelOf({ x: "r*x - a*x*y/(1 + x)", y: "c*x*y/(1 + x) - m*y" }, "racm"),
    modelOf({ x: "x*(1 - x - a*y)", y: "y*(1 - y - b*x)" }, "ab"),
    modelOf({ x: "-k*x", y: "k*x - c*y" }, "kc"),
  ];
  assertEquals(populations.map(isPopulationModel), populations.map(() => true));
});

Deno.test("a class that loses what it does not have is found, and a net rate is not split", () => {
  const withRate = (J) => modelOf({ S: "-b*S*H", H: "b*S*H - k*H", J }, "bkrm");
  assertEquals(negativeClasses(withRate("k*H - r*S - m*J")), [{ variable: "J", term: "r S" }]);
  const net = withRate("(k - r)*H - m*J");
  const at = (k, r) => negativeClasses(net, new Map([["k", k], ["r", r]]));
  assertEquals([negativeClasses(net), at(0.01, 0.001)], [[], []]);
  assertEquals(at(0.001, 0.01), [{ variable: "J", term: "r H" }]);
});
