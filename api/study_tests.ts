import { goldenPath, readGolden } from "./files/golden_store.ts";
import { changesByScheme } from "../reports/golden_text.ts";
import { prepareSource } from "./files/source.ts";
import { type Change, goldenChanges } from "../studies/golden/changes.ts";
import { BadGolden } from "../studies/golden/format.ts";
import { snapshot } from "../studies/golden/snapshot.ts";
import { outcomesOf, resultOf } from "../studies/verify.ts";
import { computedText, placeOf } from "../reports/wording.ts";
import { findSource } from "./load_study.ts";

/** A test, ready for `Deno.test` or any other runner. */
export interface StudyTest {
  /** The study, and the claim or the part of the golden file. */
  readonly name: string;
  /** Throws if the test fails. */
  readonly fn: () => void;
}

/**
 * Turns a study and its golden file into tests: one for each claim, which fails if a number differs
 * without an erratum or has moved, and one for the rest of the golden file.
 *
 * @example
 * ```ts
 * import { studyTests } from "@odecheck/odecheck";
 *
 * for (const { fn } of await studyTests("examples/textbook.yaml")) fn(); // or Deno.test(name, fn)
 * ```
 */
export async function studyTests(
  file: string | URL,
  options: { readonly maxSteps?: number } = {},
): Promise<StudyTest[]> {
  const source = await findSource(file);
  const prepared = prepareSource(source, options.maxSteps);
  const { id, items, study } = prepared;
  const [{ checks }, current, path] = [
    resultOf(prepared, outcomesOf(prepared)),
    snapshot(prepared),
    goldenPath(id, source.path),
  ];
  let [changes, unusable]: [Change[], string[]] = [[], []];
  try {
    changes = goldenChanges(readGolden(path), current);
  } catch (error) {
    if (!(error instanceof BadGolden)) throw error;
    unusable = [`${path} ${error.message}. Record it with "golden --update".`];
  }
  const test = (name: string, claim: number | undefined, faults: string[]): StudyTest => ({
    name: `${id}: ${name}`,
    fn(): void {
      const lines = [
        ...faults,
        ...changesByScheme(changes.filter(({ now }) => now?.claim === claim), current),
      ];
      if (lines.length > 0) throw new Error(lines.join("\n"));
    },
  });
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
  return [...ofClaims, test("trajectories and orders", undefined, unusable)];
}
