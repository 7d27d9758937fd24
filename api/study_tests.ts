import { fileURLToPath } from "node:url";
import { changesByScheme } from "../reports/golden_text.ts";
import { computedText, placeOf } from "../reports/wording.ts";
import { papers } from "../reproductions/papers.ts";
import { schemeNamed } from "../schemes/lookup.ts";
import { type Change, goldenChanges } from "../studies/golden/changes.ts";
import { BadGolden, formatGolden } from "../studies/golden/format.ts";
import { snapshot } from "../studies/golden/snapshot.ts";
import { StudyError } from "../studies/issues.ts";
import type { Prepared } from "../studies/prepare.ts";
import type { Study } from "../studies/study.ts";
import { outcomesOf, resultOf } from "../studies/verify.ts";
import { writeAtomically } from "./files/disk.ts";
import { goldenPath, readGolden } from "./files/golden_store.ts";
import { prepareSource } from "./files/source.ts";
import { findSource } from "./load_study.ts";
import { prepareStudy } from "./prepare_study.ts";
import { stepTests } from "./step_tests.ts";
import { type StudyTest, testOf } from "./test_case.ts";

/** How to test a study. */
export interface StudyTestOptions {
  /** Raises the limit on the study's total of steps. */
  readonly maxSteps?: number;
  /** The golden file. By default it is beside a study's file, or that of the built-in paper with its id. */
  readonly golden?: string | URL;
  /** Records the file that `golden` names with the values as they are now. */
  readonly update?: boolean;
}

async function opened(
  given: string | URL | Study,
  maxSteps?: number,
): Promise<{ prepared: Prepared; path?: string }> {
  if (typeof given === "string" || given instanceof URL) {
    const source = await findSource(given);
    const prepared = prepareSource(source, maxSteps);
    return { prepared, path: goldenPath(prepared.id, source.path) };
  }
  const prepared = prepareStudy(given, maxSteps);
  return { prepared, path: papers.has(prepared.id) ? goldenPath(prepared.id) : undefined };
}

/** A step function under a name of the catalogue should be that scheme, on any model. */
function ofStepFunctions({ id, study }: Prepared): StudyTest[] {
  return Object.entries(study.schemes ?? {}).flatMap(([scheme, { step }]) =>
    step && schemeNamed(scheme)?.family === "runge-kutta" ? stepTests(step, { scheme }) : []
  ).map(({ name, fn }) => ({ name: `${id}: ${name}`, fn }));
}

/**
 * Turns a study, or its file, into tests: one for each claim, which fails if a number differs
 * without an erratum or has moved, and one for the rest of the golden file. A study object that has
 * no golden file gets only the first kind.
 *
 * @example
 * ```ts
 * import { studyTests } from "@odecheck/odecheck";
 *
 * for (const { fn } of await studyTests("examples/textbook.yaml")) fn(); // or Deno.test(name, fn)
 * ```
 */
export async function studyTests(
  given: string | URL | Study,
  options: StudyTestOptions = {},
): Promise<StudyTest[]> {
  const { maxSteps, golden, update } = options;
  if (update && !golden) {
    throw new StudyError([{ path: ["update"], message: `this needs a "golden" file.` }]);
  }
  const { prepared, path: usual } = await opened(given, maxSteps);
  const path = golden instanceof URL ? fileURLToPath(golden) : golden ?? usual;
  const { id, items, study } = prepared;
  const { checks } = resultOf(prepared, outcomesOf(prepared));
  const current = path ? snapshot(prepared) : [];
  if (update) writeAtomically(path!, formatGolden(id, current));
  let [changes, unusable]: [Change[], string[]] = [[], []];
  try {
    changes = path ? goldenChanges(readGolden(path), current) : [];
  } catch (error) {
    if (!(error instanceof BadGolden)) throw error;
    unusable = [
      `${path} ${error.message}. Record it with ${
        golden ? `the option "update: true"` : `"golden --update"`
      }.`,
    ];
  }
  const test = (name: string, claim: number | undefined, faults: string[]): StudyTest =>
    testOf(`${id}: ${name}`, () => [
      ...faults,
      ...changesByScheme(changes.filter(({ now }) => now?.claim === claim), current),
    ]);
  const ofClaims = (study.claims ?? []).map(({ where, quantity = "table" }, claim) => {
    const faults = checks.filter((check, k) => items[k].claim === claim && check.unexpected).map((
      check,
    ) =>
      `${placeOf(check)}: printed ${check.printed}, computed ${computedText(check)}` +
      (check.erratum ? ", in spite of its erratum" : "")
    );
    return test(
      `claim ${claim + 1}, ${[where, quantity].filter(Boolean).join(", ")}`,
      claim,
      faults,
    );
  });
  return [
    ...ofClaims,
    ...path ? [test("trajectories and orders", undefined, unusable)] : [],
    ...ofStepFunctions(prepared),
  ];
}
