import { type Analysis, analysisOf, type AnalyzeOptions } from "../studies/model_analysis.ts";
import type { Study } from "../studies/study.ts";
import { prepareStudy } from "./prepare_study.ts";

/**
 * The equilibria of a study's model, with their eigenvalues, types and critical steps, and R0.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { analyze } from "@odecheck/odecheck";
 *
 * const logistic = { model: { equations: { y: "y (1 - y)" } }, initial: { y: 0.9 } };
 * const [{ point, type }] = analyze(logistic).equilibria;
 * assert.deepEqual([point.y, type], [1, "stable node"]);
 * ```
 */
export function analyze(study: Study, options: AnalyzeOptions = {}): Analysis {
  return analysisOf(prepareStudy(study), options);
}
