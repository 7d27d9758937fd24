// `deno task test:exports` runs the scripts in their own languages. These tests need only Deno.
import { SaxesParser } from "saxes";
import { exportText, TARGETS } from "../../exports/export.ts";
import { exportedModel } from "../../exports/exported_model.ts";
import { FUNCTIONS } from "../../expressions/functions.ts";
import { prepare } from "../../studies/prepare.ts";
import {
  assert,
  assertAllAlmostEqual,
  assertEquals,
  assertMatch,
  assertThrows,
} from "../support/assert.ts";

function exported(study, target) {
  const prepared = prepare(study);
  return exportText(exportedModel(prepared, prepared.problem, 10), target, "Made by odecheck");
}
const decay = (rate, more = {}) => ({
  model: { equations: { y: rate }, ...more },
  initial: { y: 1 },
});

Deno.test("a formula keeps its meaning, whatever its signs and powers", () => {
  const rates = [
    "a - (b - y) - -y",
    "-y^2 + (-y)^2 - 2^-a",
    "a/(b/y)/(a b)",
    "(y^a)^b + y^a^b",
    "-(a + y) b",
    "sign(a - y) + cbrt(-y) + mod(-y, a) + heaviside(y - b)",
  ];
  for (const rate of rates) {
    const study = { ...decay(rate), parameters: { a: 1.5, b: 0.7 } };
    // MATLAB's formulas are JavaScript's, but for the sign of a power.
    const code = /dy = (.*);/.exec(exported(study, "matlab"))[1].replaceAll("^", "**").replace(
      /(^|\()-/g,
      "$1 0-",
    );
    const functions = {
      sign: Math.sign,
      nthroot: Math.cbrt,
      mod: (a, b) => (a % b + b) % b,
      choose: (c, a, b) => c ? a : b,
    };
    const value = new Function("a", "b", "y", ...Object.keys(functions), `return ${code}`)(
      1.5,
      0.7,
      2,
      ...Object.values(functions),
    );
    assertAllAlmostEqual([value], [...prepare(study).problem.slope(Float64Array.of(2))]);
  }
});

Deno.test("names are safe and distinct, and sub-formulas keep theirs", () => {
  const study = {
    model: { let: { N: "end + lambda_ + y" }, equations: { y: "-λ y/N + β^*" } },
    parameters: { λ: 1, lambda_: 2, end: "1/12", "β^*": "2 λ" },
    initial: { y: 1 },
  };
  assertMatch(
    exported(study, "python"),
    /N = end \+ lambda_2 \+ y\n {4}dy = -lambda_ \* y \/ N \+ beta_star\n/,
  );
  assertMatch(
    exported(study, "matlab"),
    /parameters.end_ = 1 \/ 12;\n.*beta_star = 2 \* parameters.lambda;/,
  );
});

Deno.test("a title stays within its comment, and SBML stays XML", () => {
  const study = { ...decay("-y"), title: "one\nimport os\r</p> & \u2028 two" };
  for (const target of TARGETS.filter((one) => one !== "sbml")) {
    assertMatch(exported(study, target), /^[#%] one import os <\/p> & two$/m);
  }
  const [parser, texts] = [new SaxesParser(), []];
  parser.on("text", (text) => texts.push(text));
  parser.write(exported(study, "sbml")).close();
  assert(texts.includes("one import os </p> & two"));
});

Deno.test("each function is written or refused by name, and so is each kind of model", () => {
  const refused = (study) =>
    TARGETS.filter((target) => {
      try {
        assert(!exported(study, target).includes("undefined"));
        return false;
      } catch (error) {
        assertMatch(error.message, /^it (?:has|uses)/);
        return true;
      }
    });
  const plain = [...FUNCTIONS].filter(([name, { arity }]) => !arity && !/^not$|gamma/i.test(name));
  assertEquals(refused(decay(plain.map(([name]) => `${name}(y/2)`).join(" + "))), []);
  assertEquals(refused(decay("Gamma(y)")), ["julia", "sbml"]);
  assertEquals(refused(decay("-y(t - 1)")), ["python", "matlab", "julia", "sbml"]);
  assertEquals(refused(decay("-y", { order: 0.5 })), TARGETS);
  assertEquals(refused(decay("-y", { diffusion: { coefficients: { y: 1 }, to: 1, dx: 0.25 } })), [
    "sbml",
  ]);
  assertEquals(refused({ model: { equations: "y_{n+1} = y_n/2" }, initial: { y: 1 } }), ["sbml"]);
  assertThrows(
    () => exported(decay("mittagleffler(0.5, y)"), "r"),
    /mittagleffler, which R does not have/,
  );
});
