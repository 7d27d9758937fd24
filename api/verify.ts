import { examine } from "../explanations/examine.ts";
import type { StudyResult } from "../studies/check.ts";
import type { Study } from "../studies/study.ts";
import { prepareStudy } from "./prepare_study.ts";

/** How to verify. */
export interface VerifyOptions {
  /** Whether to look for the causes of what does not hold; true by default. */
  readonly explain?: boolean;
  /** Raises the limit on the study's total of steps. */
  readonly maxSteps?: number;
}

/**
 * Judges every number that a study prints. Throws a `StudyError` if the study is faulty.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { verify } from "@odecheck/odecheck";
 *
 * const { checks } = verify({
 *   model: { equations: { y: "-y" } },
 *   initial: { y: 1 },
 *   claims: [{ quantity: "state", t: 1, printed: "0.36878" }],
 * });
 * assert.equal(checks[0].verdict, "differs");
 * assert.equal(checks[0].explanations[0].text, "Two digits swapped: 0.36788 fits.");
 * ```
 */
export function verify(study: Study, options: VerifyOptions = {}): StudyResult {
  return examine(prepareStudy(study, options.maxSteps), { explain: options.explain });
}
