import * as fc from "fast-check";
import { TextError } from "../../../expressions/text_error.ts";
import { judge } from "../../../studies/judge.ts";
import { readComplex } from "../../../studies/printed/lists.ts";
import { readNumber } from "../../../studies/printed/number.ts";
import { assert, assertEquals, assertThrows } from "../../support/assert.ts";
import { between, checksOf, decay, forAll, verdicts } from "../../support/studies.ts";

const points = { isDecimal: (separator) => separator === ".", observe() {} };
const verdict = (text, value, rest = {}) => {
  const { verdict, how } = judge(readNumber(text, points), { value, ...rest });
  return how ?? verdict;
};

Deno.test("numbers are read in every usual form, with their precision", () => {
  const forms = [
    [
      0.0012,
      -4,
      "0.0012",
      "0,0012",
      ".0012",
      "1.2E-03",
      "1.2D-3",
      "1,2 × 10^-3",
      "1.2×10⁻³",
      "1.2(-3)",
      "0.12%",
      "1.2 x 10^(−3)",
    ],
    [
      0.0012,
      -4,
      "$1.2 \\times 10^{-3}$",
      "$1{,}2\\cdot10^{-3}$",
      "**0.0012**",
      "\\textbf{0.0012}",
      "1.2×10−3",
      "０.００１２",
    ],
    [-5, 0, "-5", "−5", "–5", "—5", "-5.", "− 5"],
    [
      1234567.5,
      -1,
      "1,234,567.5",
      "1.234.567,5",
      "1 234 567.5",
      "1\u2009234\u2009567,5",
      "1'234'567.5",
      "12,34,567.5",
    ],
    [0.1, -2, "0.10", "10%", "10\\%"],
    [1e-6, -6, "10^-6", "< 1e-6"],
    [1 / 3, -Infinity, "1/3", "\\frac{1}{3}"],
  ];
  for (const [value, place, ...texts] of forms) {
    for (const text of texts) {
      const read = readNumber(text, points);
      assertEquals([text, read.value, read.place], [text, value, place]);
    }
  }
  for (
    const text of ["1.2.3", "1,23,4", "12 34", "1.O", "1.2(3)", "1.2×103", "", "--1", "1/0", "0x10"]
  ) {
    assertThrows(() => readNumber(text, points), /cannot read/);
  }
});

Deno.test("complex numbers are read with i, j, I and ±", () => {
  const cases = {
    "1 + 2i": [1, 2, false],
    "-1,5-2,5j": [-1.5, -2.5, false],
    "1e-3 ± 2e-4I": [0.001, 0.0002, true],
    "$1 \\pm 2i$": [1, 2, true],
    "1 − i2": [1, -2, false],
    "1 + i": [1, 1, false],
    "±2i": [undefined, 2, true],
    "-2i": [undefined, -2, false],
    "1 +/- 2*I": [1, 2, true],
    "1×10^-3 ± 2×10^-4 i": [0.001, 0.0002, true],
  };
  for (const [text, expected] of Object.entries(cases)) {
    const { re, im, isPair } = readComplex(text, points);
    assertEquals([text, re?.value, im.value, isPair], [text, ...expected]);
  }
  assertThrows(() => readComplex("1 + 2", points), /cannot read/);
});

Deno.test("verdicts follow the printed precision, for negative numbers and ties too", () => {
  const cases = [
    ["1.33", 1.3275, "rounded"],
    ["1.32", 1.3275, "truncated"],
    ["-1.32", -1.3275, "truncated"],
    ["1.34", 1.3275, "last-digit"],
    ["-1.34", -1.3275, "last-digit"],
    ["1.31", 1.3275, "differs"],
    ["1.33", -1.3275, "differs"],
    ["0.12", 0.125, "rounded"],
    ["0.13", 0.125, "rounded"],
    ["0.2", 0.15, "rounded"],
    ["0.2", 0.29999999999999993, "last-digit"],
    ["0.1", 0.25, "differs"],
    ["0.1", 0.14, "rounded"],
    ["0.10", 0.14, "differs"],
    ["8,6 × 10^-4", 0.000858969, "rounded"],
    ["5,3 × 10^-3", 0.005248, "last-digit"],
    ["0.333333333333777", 1 / 3, "rounded"],
    ["0.333333333377777", 1 / 3, "differs"],
    ["1/3", 0.3333, "differs"],
    ["1/3", 1 / 3, "exact"],
    ["< 1e-6", 9e-7, "bound"],
    ["< 1e-6", 1.2e-6, "differs"],
    ["1", Infinity, "differs"],
  ];
  for (const [text, value, expected] of cases) {
    assertEquals([text, verdict(text, value)], [text, expected]);
  }
});

Deno.test("the digits of a difference are counted from the values that were subtracted", () => {
  assertEquals(verdict("1.23456e-10", 1.23999e-10, { scale: 1 }), "rounded");
  assertEquals(verdict("1.23456e-10", 1.23999e-10), "differs");
  assertEquals(verdict("1.93456e-10", 1.23999e-10, { scale: 1 }), "differs");
});

Deno.test("a digit that cannot be vouched for is unverifiable, and never differs or passes", () => {
  assertEquals(verdict("1.23456", 1.23459, { error: 1e-4 }), "unverifiable");
  assertEquals(verdict("1.23459", 1.23459, { error: 1e-4 }), "unverifiable");
  assertEquals(verdict("1.29456", 1.23459, { error: 1e-4 }), "differs");
  assertEquals(verdict("9", 1, { error: Infinity }), "unverifiable");
});

Deno.test("a value that is printed and then judged holds, and three units off it differs", () => {
  forAll(
    [between(-10, 10), fc.integer({ min: -200, max: 200 }), fc.integer({ min: 0, max: 9 })],
    (size, power, digits) => {
      const value = (size + Math.sign(size || 1) * Math.PI / 1000) * 10 ** power;
      const text = value.toExponential(digits);
      const unit = 10 ** readNumber(text, points).place;
      assertEquals(verdict(text, value), "rounded");
      assertEquals(verdict(text.replace(".", ","), value), "rounded");
      assertEquals(verdict(text, value + 3 * unit), "differs");
    },
    1000,
  );
});

Deno.test("any text is either read as a number or refused", () => {
  const unit = fc.constantFrom(..."0012359.,-−+eD×^()/%<$ {}±i⁻³", "10", "\\times");
  forAll([fc.string({ unit, maxLength: 10 })], (text) => {
    try {
      const { re, im } = readComplex(text, points);
      assert([re, im].every((part) => !part || Number.isFinite(part.value)));
    } catch (error) {
      if (!(error instanceof TextError)) throw error;
    }
  }, 5000);
});

const constant = (of, printed, rest = {}) => ({ quantity: "formula", of, printed, ...rest });

Deno.test("decimals can only tighten", () => {
  const claims = [{}, { decimals: 1 }, { decimals: "exact" }].map((rest) =>
    constant("0.1", "0", rest)
  );
  assertEquals(verdicts(decay, ...claims), ["reproduced", "last-digit", "differs"]);
  assertEquals(verdicts(decay, constant("0.14", "0.10", { decimals: 1 })), ["differs"]);
});

Deno.test("1.250 and 1,250 are settled by the rest of the study, or refused", () => {
  const holds = (study, ...claims) =>
    assert(verdicts(study, ...claims).every((v) => v === "reproduced"));
  holds(decay, constant("5/4", "1.250"));
  holds(decay, constant("5/4", "1,250"), constant("1/2", "0,5"));
  holds(decay, constant("1250", "1.250"), constant("1/2", "0,5"));
  holds(decay, constant("1250", "1,250"), constant("1/2", "0.5"));
  holds({ ...decay, decimal: "comma" }, constant("1250", "1.250"), constant("5/4", "1,250"));
  assertThrows(
    () => checksOf(decay, constant("1", "1,250")),
    /could be 1.25 or 1250.*decimal: comma/,
  );
  const typedWithPoints = { ...decay, parameters: { k: "0.5" } };
  assertThrows(
    () => checksOf(typedWithPoints, constant("1", "1.250"), constant("1", "0,5")),
    /decimal: comma/,
  );
  holds({ ...decay, parameters: { k: "1.250", m: "0.5" } }, constant("k", "1,25"));
});
