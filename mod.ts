/**
 * Recomputes the numbers that a paper on differential equations prints, judges each at the
 * precision it was printed with, and says why a wrong one is wrong.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { papers, verify } from "@odecheck/odecheck";
 *
 * const { checks } = verify(papers.get("sir-nsfd")!);
 * assert.equal(checks.find(({ printed }) => printed === "0,999502")?.verdict, "differs");
 * ```
 *
 * @module
 */
export { analyze } from "./api/analyze.ts";
export { audit } from "./api/audit.ts";
export { loadManuscript } from "./api/load_manuscript.ts";
export { loadStudy } from "./api/load_study.ts";
export { simulate } from "./api/simulate.ts";
export { type StepTestOptions, stepTests } from "./api/step_tests.ts";
export { type StudyTestOptions, studyTests } from "./api/study_tests.ts";
export type { StudyTest } from "./api/test_case.ts";
export { verify, type VerifyOptions } from "./api/verify.ts";
export { papers } from "./reproductions/papers.ts";
export { type Issue, StudyError } from "./studies/issues.ts";

// The types that those functions take and give.
export type { StabilityFunction } from "./analysis/amplification.ts";
export type { Complex } from "./numerics/complex.ts";
export type { Audit, AuditOptions, Property } from "./lab/audit.ts";
export type { AtStep } from "./lab/convergence_from_start.ts";
export type { SchemeFacts } from "./lab/scheme_facts.ts";
export type { PropertyResult, Witness } from "./lab/threshold.ts";
export type {
  DiffusionDefinition,
  End,
  Formula,
  Formulas,
  ModelDefinition,
  Values,
} from "./models/definition.ts";
export type { Query } from "./manuscripts/verdicts/queries.ts";
export type { Place, Skipped } from "./manuscripts/blocks.ts";
export type { Manuscript } from "./manuscripts/manuscript.ts";
export type { FailedCondition } from "./schemes/order_conditions.ts";
export type { MultistepDefinition, SchemeDefinition, StepFunction } from "./schemes/scheme.ts";
export type { Analysis, AnalyzeOptions, EquilibriumAnalysis } from "./studies/model_analysis.ts";
export type {
  Cause,
  Check,
  Explanation,
  ExplanationKind,
  StudyResult,
  Summary,
} from "./studies/check.ts";
export type { How, Verdict } from "./studies/judge.ts";
export type { SimulateOptions, State } from "./studies/trajectory.ts";
export type {
  Claim,
  ClaimPlace,
  ClaimSettings,
  FigureDefinition,
  FigureKind,
  RunSettings,
  Study,
} from "./studies/study.ts";
export type { QuantityName } from "./studies/quantities/list.ts";
