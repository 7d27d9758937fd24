// What a user's step function is tested on, and how.
import { timeScale } from "../analysis/observed_order.ts";
import { judgeRun } from "../comparison/judge_run.ts";
import { knownSchemes } from "../comparison/programs.ts";
import { exactSeries } from "../comparison/read/column.ts";
import type { RunResult } from "../comparison/result.ts";
import { hasMemory } from "../models/memory.ts";
import { onLines } from "../models/method_of_lines.ts";
import type { Problem } from "../models/problem.ts";
import { papers } from "../reproductions/papers.ts";
import { STANDARD_PROBLEMS } from "../reproductions/standard_problems.ts";
import { coefficientsOf } from "../schemes/coefficients.ts";
import { type Mistake, schemeMutations } from "../schemes/mistakes.ts";
import { isSameCoefficient, PROBE_STEP, recoverTableau } from "../schemes/recover_tableau.ts";
import { Run } from "../schemes/run.ts";
import type { Custom, RungeKutta, Scheme, Tableau } from "../schemes/scheme.ts";
import { type Current, orderValue, runSamples } from "../studies/golden/snapshot.ts";
import { prepare } from "../studies/prepare.ts";
import type { Study } from "../studies/study.ts";

const PAPER_STEPS = 64;

export interface StepCase {
  readonly id: string;
  readonly problem: Problem;
  readonly step: number;
  readonly steps: number;
}

/** A study as ordinary equations with all their values, if it can be one. */
function ordinaryProblem(study: Study): Problem | undefined {
  const problem = onLines(prepare({ ...study, claims: [], figures: [] }).problem);
  const { model, grid, inputs: { open = [], missing = [] } } = problem;
  const isOther = grid || model.isDiscrete || model.beyond || hasMemory(problem);
  return isOther || open.length + missing.length > 0 ? undefined : problem;
}

/** The standard problems and the papers that a step function can take. The first depends on time. */
export function stepCases(): StepCase[] {
  return [
    ...STANDARD_PROBLEMS,
    ...[...papers.values()].map((study) => ({ study, step: 0, steps: PAPER_STEPS })),
  ]
    .flatMap(({ study, step, steps }) => {
      const problem = ordinaryProblem(study);
      return problem
        ? [{ id: study.id!, problem, step: step || timeScale(problem) / 4, steps }]
        : [];
    });
}

/** Runs a step function, and judges the run as `compare` does. */
export function judgeSteps(
  own: Custom,
  scheme: Scheme,
  { id, problem, step, steps }: StepCase,
): RunResult {
  const run = new Run(problem, { scheme: own, step });
  const states = Array.from({ length: steps + 1 }, (_, n) => run.at(n));
  const indices = [...problem.initial.keys()];
  const verdict = judgeRun({
    times: exactSeries(steps + 1, (n) => run.timeAt(n)),
    values: indices.map((index) => ({
      index,
      series: exactSeries(steps + 1, (n) => states[n][index]),
    })),
    notes: [],
  }, {
    problem,
    scheme,
    // On a grid each further scheme is a large program to compile.
    known: indices.length > 10 ? [] : knownSchemes(problem, new Map()),
    schedules: [{ step, countAt: (row) => row }],
    isStepKnown: true,
    isVerdictEnough: true,
  });
  return { ...verdict, file: id, rows: steps + 1, digits: 17, indices };
}

type WrongCoefficient = Extract<Mistake, { kind: "coefficient" }>;

/** The coefficients in which one tableau differs from another. A stage that one lacks has zeros. */
function wrongCoefficients(used: Tableau, meant: RungeKutta): WrongCoefficient[] {
  const [found, right] = [{ ...meant, ...used }, meant].map(coefficientsOf);
  const isIdle = (name: string): boolean => !found.has(name) && !name.startsWith("b");
  return [...new Set([...right.keys(), ...found.keys()])].filter((name) => !isIdle(name))
    .map((name) => ({
      kind: "coefficient" as const,
      name,
      used: found.get(name) ?? 0,
      meant: right.get(name) ?? 0,
    }))
    .filter(({ used, meant }) => !isSameCoefficient(used, meant));
}

export interface TableauFaults {
  /** The listed mistake that gives exactly this tableau, if one does. */
  readonly mistake?: Mistake;
  readonly coefficients: readonly WrongCoefficient[];
  readonly step: number;
}

/** How a step function's tableau differs from a scheme's. Nothing if it has none to recover. */
export function tableauFaults(
  { step }: Custom,
  scheme: RungeKutta,
  problem: Problem,
): TableauFaults | undefined {
  const used = recoverTableau(step);
  if (!used) return undefined;
  const coefficients = wrongCoefficients(used, scheme);
  const mutation = coefficients.length > 0
    ? schemeMutations(problem, scheme).find(({ apply }) => {
      const mutant = apply({ problem, method: { scheme, step: PROBE_STEP } }).method
        .scheme as Scheme;
      return mutant.family === "runge-kutta" && mutant !== scheme &&
        wrongCoefficients(used, mutant).length === 0;
    })
    : undefined;
  const mistake = mutation?.mistake.kind === "coefficient" ? undefined : mutation?.mistake;
  return { mistake, coefficients, step: PROBE_STEP };
}

/** What a step function's golden file records of one case. Its order is measured on the first. */
export function stepSamples(
  own: Custom,
  { id, problem, step, steps }: StepCase,
  isFirst: boolean,
): Current[] {
  return [
    ...runSamples(problem, { scheme: own, step }, steps, [id]),
    ...isFirst ? [orderValue(problem, own)] : [],
  ];
}
