import { type Audit, auditOf, type AuditOptions, subjectOf } from "../lab/audit.ts";
import type { Study } from "../studies/study.ts";
import { prepareStudy } from "./prepare_study.ts";

/**
 * What a scheme gets right and wrong on a study's model, and from which step on. To test an
 * integrator that you already have, give it to the study as a scheme with a `step` function.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { audit, type StepFunction } from "@odecheck/odecheck";
 *
 * const step: StepFunction = (f, t, y, h) => f(t, y).map((slope, i) => y[i] + h * slope);
 * const decay = { model: { equations: { y: "-y" } }, initial: { y: 1 } };
 * const result = audit({ ...decay, schemes: { mine: { step } } }, { scheme: "mine" });
 * assert.equal(result.observedOrder?.toFixed(1), "1.0");
 * assert.equal(result.properties?.goesNegative.from, 1);
 * ```
 */
export function audit(study: Study, options: AuditOptions): Audit {
  return auditOf(subjectOf(prepareStudy(study), options));
}
