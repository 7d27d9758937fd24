import { fileURLToPath } from "node:url";
import {
  judgeSteps,
  type StepCase,
  stepCases,
  stepSamples,
  tableauFaults,
} from "../lab/step_checks.ts";
import { quote } from "../expressions/suggest.ts";
import { TextError } from "../expressions/text_error.ts";
import { faultLines, tableauLines } from "../reports/compare_text.ts";
import { changesByScheme } from "../reports/golden_text.ts";
import { findScheme } from "../schemes/lookup.ts";
import { isExplicit } from "../schemes/runge_kutta.ts";
import type { Custom, RungeKutta, StepFunction } from "../schemes/scheme.ts";
import { goldenChanges } from "../studies/golden/changes.ts";
import { BadGolden, formatGolden } from "../studies/golden/format.ts";
import { StudyError } from "../studies/issues.ts";
import { writeAtomically } from "./files/disk.ts";
import { readGolden } from "./files/golden_store.ts";
import { type StudyTest, testOf } from "./test_case.ts";

/** What a step function is tested against. Give a scheme, a golden file or both. */
export interface StepTestOptions {
  /** The Runge–Kutta scheme of the catalogue that the function should be. */
  readonly scheme?: string;
  /** A file of the values that the function gave before. */
  readonly golden?: string | URL;
  /** Records the golden file with the values as they are now. */
  readonly update?: boolean;
}

function refuse(key: string, message: string): never {
  throw new StudyError([{ path: [key], message }]);
}

function schemeOf(name: string): RungeKutta {
  try {
    const scheme = findScheme(name);
    if (scheme.family === "runge-kutta") return scheme;
  } catch (error) {
    if (error instanceof TextError) refuse("scheme", `${error.message}. ${error.advice}`.trim());
    throw error;
  }
  refuse(
    "scheme",
    `${
      quote(name)
    } is no Runge–Kutta scheme: it needs earlier steps or the terms of the equations, ` +
      `which a step function does not get. Print a run, and give it to "odecheck compare".`,
  );
}

function againstScheme(own: Custom, scheme: RungeKutta, cases: readonly StepCase[]): StudyTest[] {
  const meanings = (scheme.readings?.map((reading) => reading.scheme as RungeKutta) ?? [scheme])
    .filter(isExplicit);
  const faults = meanings.flatMap((meant) => {
    const found = tableauFaults(own, meant, cases[0].problem);
    return found ? [{ ...found, name: meant.name }] : [];
  }).sort((a, b) => a.coefficients.length - b.coefficients.length);
  return [
    ...faults.slice(0, 1).map((nearest) =>
      testOf(`${scheme.name}: tableau`, () => tableauLines(nearest, nearest.name))
    ),
    ...cases.map((one) =>
      testOf(`${scheme.name}: ${one.id}`, () => {
        const result = judgeSteps(own, scheme, one);
        return result.ok ? [] : faultLines(one.problem, result, scheme.name);
      })
    ),
  ];
}

function againstGolden(
  own: Custom,
  path: string,
  cases: readonly StepCase[],
  update = false,
): StudyTest[] {
  const samplesOf = (one: StepCase): ReturnType<typeof stepSamples> =>
    stepSamples(own, one, one === cases[0]);
  if (update) writeAtomically(path, formatGolden(own.name, cases.flatMap(samplesOf)));
  try {
    const recorded = readGolden(path);
    return cases.flatMap((one) => {
      const isOwn = ({ section, key }: typeof recorded[0]): boolean =>
        section === "orders" ? one === cases[0] : key.split("/")[1] === one.id;
      // A problem that a later release adds has no recorded values, and must not fail the tests.
      if (one !== cases[0] && !recorded.some(isOwn)) return [];
      return testOf(`golden: ${one.id}`, () => {
        const current = samplesOf(one);
        return changesByScheme(goldenChanges(recorded.filter(isOwn), current), current);
      });
    });
  } catch (error) {
    if (!(error instanceof BadGolden)) throw error;
    return [
      testOf(
        "golden",
        () => [`${path} ${error.message}. Record it with the option "update: true".`],
      ),
    ];
  }
}

/**
 * Turns a step function into tests, on the standard problems and the models of the built-in papers.
 * Against an explicit scheme, one more recovers the function's tableau and names what is wrong in it.
 *
 * @example
 * ```ts
 * import { type StepFunction, stepTests } from "@odecheck/odecheck";
 *
 * const step: StepFunction = (f, t, y, h) => f(t, y).map((slope, i) => y[i] + h * slope);
 * for (const { fn } of stepTests(step, { scheme: "euler" })) fn(); // or Deno.test(name, fn)
 * ```
 */
export function stepTests(step: StepFunction, options: StepTestOptions): StudyTest[] {
  const { scheme, golden, update } = options ?? {};
  if (typeof step !== "function") {
    refuse("step", "this must be a function (f, t, y, h) that returns the next y.");
  }
  if (!scheme && !golden) refuse("options", `give a "scheme" or a "golden" file to test against.`);
  if (update && !golden) refuse("update", `this needs a "golden" file.`);
  const [own, cases] = [{ family: "custom", name: "step", step } as const, stepCases()];
  const path = golden instanceof URL ? fileURLToPath(golden) : golden;
  return [
    ...scheme ? againstScheme(own, schemeOf(scheme), cases) : [],
    ...path ? againstGolden(own, path, cases, update) : [],
  ];
}
