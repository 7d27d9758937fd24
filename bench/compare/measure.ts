// Runs each scheme of the catalogue, right and with each listed mistake, and asks `compare` about it.
import { Comparer } from "../../comparison/compare.ts";
import { readNumberTable } from "../../comparison/read/number_table.ts";
import type { Cause, RunResult } from "../../comparison/result.ts";
import { cannotRun, type Program } from "../../comparison/follow.ts";
import { withStarters } from "../../comparison/programs.ts";
import { STANDARD_PROBLEMS } from "../../reproductions/standard_problems.ts";
import { CATALOGUE } from "../../schemes/catalogue.ts";
import {
  type Computation,
  describeMistake,
  type Mistake,
  modelMutations,
  schemeMutations,
} from "../../schemes/mistakes.ts";
import { Run } from "../../schemes/run.ts";
import type { Scheme } from "../../schemes/scheme.ts";
import { prepare, type Prepared } from "../../studies/prepare.ts";

export const DIGITS: readonly number[] = Array.from({ length: 14 }, (_, k) => 4 + k);
/** A smaller change could be rounding, in a run of any length. */
const ROUNDING = 1e-10;

export interface Outcome {
  readonly what: string;
  readonly digits: number;
  readonly result: RunResult;
}

export interface MutantOutcome extends Outcome {
  /** Whether the mistake that was made is the first cause, and whether it is given at all. */
  readonly isFirst: boolean;
  readonly isNamed: boolean;
}

interface Setting {
  readonly prepared: Prepared;
  readonly scheme: Scheme;
  readonly step: number;
  readonly steps: number;
}

function settings(): Setting[] {
  const problems = STANDARD_PROBLEMS.map(({ study, ...run }) => ({
    prepared: prepare(study),
    ...run,
  }));
  return CATALOGUE.flatMap(({ scheme }) =>
    problems.filter(({ prepared: { id } }) =>
      scheme.family === "ftcs" ? id === "fisher" : id === "forced" || id === "sir"
    ).map((problem) => ({ ...problem, scheme }))
  );
}

function statesOf(
  { problem, method }: Required<Computation>,
  steps: number,
): Float64Array[] | undefined {
  try {
    const run = new Run(problem, method);
    return Array.from({ length: steps + 1 }, (_, n) => run.at(n));
  } catch (error) {
    if (!cannotRun(error)) throw error;
  }
}

/** Prints a run as `%g` does, and judges it. */
function judged(
  { prepared, scheme, step }: Setting,
  states: readonly Float64Array[],
  digits: number,
  isNamed: boolean,
): RunResult {
  const { model, grid, width } = prepared.problem;
  const rows = states.flatMap((y, n) =>
    Array.from(
      { length: grid?.points ?? 1 },
      (_, point) =>
        [
          n * step,
          ...grid ? [point * grid.dx] : [],
          ...y.subarray(point * width, (point + 1) * width),
        ]
          .map((value) => value.toPrecision(digits).replace(/(?<=\.\d*)0+(?=e|$)/, "")).join(),
    )
  );
  const header = ["t", ...grid ? ["x"] : [], ...model.variables].join();
  const comparer = new Comparer(prepared, { scheme: isNamed ? scheme.name : undefined });
  return comparer.judge("run.csv", readNumberTable([header, ...rows].values()));
}

/** Each scheme's correct run at each number of digits. `every` takes only a share of them. */
export function* correctRuns(isNamed: boolean, every = 1): Generator<Outcome> {
  let count = 0;
  for (const setting of settings()) {
    const { prepared: { problem, id }, scheme, step, steps } = setting;
    const states = statesOf({ problem, method: { scheme, step } }, steps);
    for (const digits of states ? DIGITS : []) {
      if (count++ % every !== 0) continue;
      yield {
        what: `${scheme.name} on ${id}`,
        digits,
        result: judged(setting, states!, digits, isNamed),
      };
    }
  }
}

/** Whether some value is off by more than a unit in its last digit. */
function differs(states: Float64Array[], correct: Float64Array[], digits: number): boolean {
  const share = Math.max(ROUNDING, 10 ** (1 - digits));
  return states.some((y, n) =>
    y.some((value, i) => !(Math.abs(value - correct[n][i]) <= share * Math.abs(correct[n][i])))
  );
}

/** Each mistake that changes a run, printed with 4 to 17 digits in turn. */
export function* mutantRuns(isNamed: boolean, every = 1): Generator<MutantOutcome> {
  let [count, turn] = [0, 0];
  for (const setting of settings()) {
    const { prepared: { problem, id }, scheme, step, steps } = setting;
    const right = { problem, method: { scheme, step } };
    const correct = statesOf(right, steps);
    if (!correct) continue;
    const sound = withStarters<Program>({ ...right, schedule: { step, countAt: Number } })
      .map(({ method }) => method.starter);
    for (
      const { mistake, apply } of [
        ...schemeMutations(problem, scheme),
        ...modelMutations(problem.model),
      ]
    ) {
      const mutant = apply<Required<Computation>>(right);
      // A starter that keeps the order is no mistake.
      if (
        count++ % every !== 0 ||
        (mistake.kind === "starter" && sound.includes(mutant.method.starter))
      ) continue;
      const [states, digits] = [statesOf(mutant, steps), DIGITS[turn++ % DIGITS.length]];
      if (!states || !differs(states, correct, digits)) continue;
      const result = judged(setting, states, digits, isNamed);
      const others = result.notes.flatMap((note) =>
        note.kind === "other-causes" ? note.causes : []
      );
      const isIt = (cause?: Cause): boolean => names(cause, mistake, scheme);
      yield {
        what: `${describeMistake(mistake, scheme.name)}, on ${id}`,
        digits,
        result,
        isFirst: isIt(result.cause),
        isNamed: [result.cause, ...others].some(isIt),
      };
    }
  }
}

function names(cause: Cause | undefined, mistake: Mistake, { name }: Scheme): boolean {
  return cause?.kind === "mistake" &&
    describeMistake(cause.mistake, cause.scheme) === describeMistake(mistake, name);
}
