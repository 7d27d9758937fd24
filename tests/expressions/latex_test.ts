import * as fc from "fast-check";
import { evaluate } from "../../expressions/evaluate.ts";
import { namesIn } from "../../expressions/expression.ts";
import { canonicalName, displayName } from "../../expressions/names.ts";
import { parse } from "../../expressions/parse.ts";
import { StudyError, verify } from "../../mod.ts";
import { nameMath } from "../../reports/mathml.ts";
import { Issues } from "../../studies/issues.ts";
import { assertAlmostEquals, assertEquals, assertMatch, assertThrows } from "../support/assert.ts";
import { decay, forAll } from "../support/studies.ts";

const VALUES = {
  x: 2,
  y: 7,
  z: 3,
  d: 11,
  t: 0.5,
  n: 4,
  S: 13,
  I: 5,
  S_f: 17,
  mu_f: 19,
  mu_h: 23,
  beta_hv: 29,
  "β̃": 31,
  "S^*": 37,
  "N_c^∞": 41,
  "I_h^asym": 43,
  beta1: 47,
  omega: 6,
  "S_f^*": 53,
  "\\hat{\\chi}_1": 59,
};
const values = new Map(Object.entries(VALUES).map(([name, value]) => [canonicalName(name), value]));
const scope = { names: new Set(values.keys()), time: "t", varying: new Set(["S", "I", "y"]) };
const valueOf = (text) => evaluate(parse(text, scope), (name) => values.get(name));

/** Each line is a formula and, after two spaces, what it must give. */
const rows = (text) => text.raw[0].trim().split("\n").map((line) => line.trim().split(/ {2,}/));

Deno.test("LaTeX and Unicode are read as their plain forms are", () => {
  const cases = rows`
    \frac{1}{x(y-z)}  1/8
    d \cdot 2  22
    \frac12  0.5
    \frac1x + \dfrac{y}2 + \tfrac xy  4 + 2/7
    \frac{d}{x}y  38.5
    \left( x + 1 \right)\left[y\right]\bigl\{z\bigr\}  63
    \mu_fS_f  19*17
    \mu_{h} + μ_h + mu_h + μh + μₕ  5*23
    \beta_{hv}S + \beta_{\mathrm{hv}} + \beta_\text{hv}  29*15
    \tilde{\beta}S + \tilde\beta + β̃  31*15
    S^* + S^{*}I + S^\ast + {S^*}^2 + S^{*2}  37*7 + 2*37^2
    S_f^* + S^{*}_{f} + \mu_f S^*_f  53*21
    \frac{S_f}{N_c^{\infty}}  17/41
    I_h^{\text{asym}} + \hat{\chi}_1  102
    \beta_{1} + \beta_1 + β₁  3*47
    S^2_f  289
    \mathrm{e}^{-t} + \exp\{-t\} + e^{-xt}  2exp(-0.5) + exp(-1)
    \sin t + \sin^2 t + \cos 2t  sin(0.5) + sin(0.5)^2 + cos(1)
    \sin\omega t \cos t  sin(3)*cos(0.5)
    y\sin\frac{t}{2} + \operatorname{sen}(t)  7sin(0.25) + sin(0.5)
    \sqrt{x}y + \sqrt[3]{y} + \sqrt[4]{z} + \sqrt x  8*2^0.5 + 7^(1/3) + 3^0.25
    \log_{10} y + \ln x + \arctan t  log10(7) + log(2) + atan(0.5)
    \tan^{-1} t + \tan^{-1}(x) + sin^-1(t)  atan(0.5) + atan(2) + asin(0.5)
    |x - y| + z|x| + \left|x - |y|\right|  16
    x^ny + \frac{x}{2}  113
    y^3(t) + S\left(t\right)  356
    0{,}5\,x + 1.5\times10^{-1}  1.15
    if(t < 1 and not (x > y or x >= z), x, y)  2
    if(1 <= t < 3, x, y) + heaviside(t - 1) + mod(-y, z)  9
    \begin{cases} x, & \text{if } t \geq 1 \\ y & 0 \le t < 1, \\ z & \text{otherwise}. \end{cases}  7
    \left\{\begin{array}{ll} x & t > 1 \\ z & t \le 1 \end{array}\right.  3
  `;
  for (const [text, plain] of cases) assertAlmostEquals(valueOf(text), valueOf(plain));
});

Deno.test("LaTeX that could mean two things is refused, at its column", () => {
  const cases = rows`
    x + \sin t/2  ambiguous argument  \sin
    x + \log^{-1} t  ambiguous power  \log
    2\frac{1}{2}  mixed number  \frac
    \frac{x}{y} + S/\mu_h I  after a division  I
    \frac{x}{y + \bata}  unknown command  \bata
    x + \frac{\gamma}{y}  unknown name "gamma"  \gamma
    x + \frac{y}{z  not closed  {z
    \mu_h e^2t  after a power  t
    if(x, y, z)  comparison is missing  ,
  `;
  for (const [text, message, at] of cases) {
    const issues = new Issues();
    issues.attempt({ path: [] }, "", () => parse(text, scope));
    assertMatch(issues.list[0].message, new RegExp(message));
    assertEquals([text, issues.list[0].offset], [text, text.indexOf(at)]);
  }
  assertThrows(() => parse("x^n", { names: new Set(["x", "n", "x^n"]) }), /ambiguous "x\^n"/);
});

Deno.test("a name that the study declares wins over one that only looks like it", () => {
  const read = (text, ...names) => [...namesIn([parse(text, { names: new Set(names) })])];
  assertEquals(read("μh", "muh", "mu_h"), ["muh"]);
  assertEquals(read("μh", "mu", "h", "mu_h"), ["mu", "h"]);
});

Deno.test("accents and labels are typeset again", () => {
  assertEquals(
    ["\\tilde{\\beta}_{1}", "S^{\\ast}", "N_c^{\\infty}", "\\mu_M'"].map((text) =>
      displayName(canonicalName(text))
    ),
    ["β̃1", "S*", "N_c^∞", "μ_M'"],
  );
  assertMatch(nameMath("N_c^∞").text, /<msubsup><mi>N<.*c.*∞/);
});

const leaf = fc.constantFrom(
  ["\\mu_{h}", 23],
  ["\\tilde\\beta", 31],
  ["S^*", 37],
  ["d", 11],
  ["x", 2],
  ["y(t)", 7],
  ["N_c^{\\infty}", 41],
  ["{0.25}", 0.25],
);
const { printed } = fc.letrec((tie) => ({
  printed: fc.oneof(
    { maxDepth: 5 },
    leaf,
    fc.tuple(tie("printed"), tie("printed"), fc.nat(6)).map(([[a, u], [b, v], form]) =>
      [
        [`\\left(${a} + ${b}\\right)`, u + v],
        [`[${a} - {${b}}]`, u - v],
        [`(${a} \\cdot ${b})`, u * v],
        [`{{${a}}\\,{${b}}}`, u * v],
        [`\\frac{${a}}{1 + (${b})^{2}}`, u / (1 + v * v)],
        [`\\sqrt{\\left|${a}\\right|}`, Math.sqrt(Math.abs(u))],
        [`\\begin{cases} ${a} & ${b} < 9 \\\\ -1 & \\text{otherwise} \\end{cases}`, v < 9 ? u : -1],
      ][form]
    ),
  ),
}));

Deno.test("a formula that is printed as LaTeX parses to its value", () => {
  forAll([printed], ([text, value]) => assertAlmostEquals(valueOf(text), value, 1e-9), 1000);
});

Deno.test("no text crashes the readers of equations and steps", () => {
  const unit = fc.constantFrom(
    ..."xyd t'=&{}()^_,.\n$%/2",
    "\\\\",
    "\\frac",
    "\\dot",
    "\\left",
    "\\begin{cases}",
    "\\end{cases}",
    "\\text",
    "{dt}",
    "{dx}",
    "_{n+1}",
    "\\",
  );
  forAll([fc.string({ unit, maxLength: 16 }), fc.boolean()], (text, isScheme) => {
    const study = isScheme
      ? { ...decay, schemes: { own: { equations: `y_{n+1} = y_n${text}` } } }
      : { model: { equations: `x' = x\n${text}` } };
    try {
      assertEquals(verify(study).checks, []);
    } catch (error) {
      if (!(error instanceof StudyError)) throw error;
    }
  }, 3000);
});

Deno.test("nesting past the limit is refused, however it is written", () => {
  for (
    const [open, close] of [
      ["\\frac1{", "}"],
      ["\\sqrt{", "}"],
      ["\\sin ", ""],
      ["x^{", "}"],
      ["|(", ""],
      ["\\begin{cases}", ""],
      ["\\sin^", ""],
    ]
  ) {
    assertThrows(() => parse(open.repeat(600) + "x" + close.repeat(600), scope), /limit of 100/);
  }
});
