// Looks for the mistake that makes a program give a run.
import type { Problem } from "../models/problem.ts";
import { coefficientsOf } from "../schemes/coefficients.ts";
import {
  modelMutations,
  type Mutation,
  schemeMutations,
  wrongCoefficient,
} from "../schemes/mistakes.ts";
import { stepCount } from "../schemes/multistep.ts";
import { missesOf } from "./distance.ts";
import { fittedValues } from "./fit_value.ts";
import { follow, type Program, someRows } from "./follow.ts";
import { isCommon } from "./programs.ts";
import type { PrintedRun } from "./read/printed_run.ts";
import type { Cause } from "./result.ts";
import type { Trials } from "./trials.ts";
import { compareWithTruth } from "./true_error.ts";

const MAX_INPUTS = 30;
const MAX_CAUSES = 4;
const MANY_DIGITS = 10;
/** The digits by which a run must differ from the correct program, for a mistake that fits to count. */
const CONVINCING = 2;

/** A program with a mistake. */
export interface Suspect extends Program {
  readonly cause: Cause;
}

/** The listed mistakes in a program's scheme. */
export function withSchemeMistakes(program: Program): Suspect[] {
  // A wrong power of h becomes a tableau for one step, and so needs equal steps.
  return schemeMutations(program.problem, program.method.scheme)
    .filter(({ mistake: { kind } }) =>
      program.schedule || (kind !== "missing-step" && kind !== "double-step")
    )
    .map((mutation) => mutant(program, mutation));
}

function mutant(program: Program, { mistake, apply }: Mutation): Suspect {
  const cause = { kind: "mistake", mistake, scheme: program.method.scheme.name } as const;
  return { ...apply(program), cause };
}

/** The mistakes that are not in the scheme: in the equations, and in the time given to each row. */
function withOtherMistakes(program: Program): Suspect[] {
  const { problem, schedule, method: { scheme } } = program;
  const shifts = !schedule ? [] : schedule.countAt(0) > 0 ? [1, -1] as const : [1] as const;
  return [
    ...shifts.map((steps): Suspect => ({
      ...program,
      schedule: { ...schedule!, countAt: (row) => schedule!.countAt(row) + steps },
      cause: { kind: "shifted", steps, scheme: scheme.name },
    })),
    ...modelMutations(problem.model).map((mutation) => mutant(program, mutation)),
  ];
}

/** One number of a program that may have any other value. */
interface Adjustable {
  readonly meant: number;
  readonly at: (used: number) => Suspect;
}

function inputsOf(problem: Problem): string[] {
  return problem.freeInputs().filter((name) => problem.model.parameters.includes(name))
    .slice(0, MAX_INPUTS);
}

function adjustablesOf(program: Program): Adjustable[] {
  const { problem, method, schedule } = program;
  const scheme = method.scheme.name;
  const step: Adjustable = {
    meant: method.step,
    at: (used) => ({
      ...program,
      method: { ...method, step: used },
      schedule: { ...schedule!, step: used },
      cause: { kind: "step", used, meant: method.step, scheme },
    }),
  };
  const inputs = inputsOf(problem).map((name): Adjustable => {
    const meant = problem.valueOf(name);
    const at = (used: number): Suspect => ({
      ...program,
      problem: problem.with([[name, used]]),
      cause: { kind: "input", name, used, meant, scheme },
    });
    return { meant, at };
  });
  const coefficients = [...coefficientsOf(method.scheme)].filter(([, meant]) => meant !== 0).map((
    [name, meant],
  ): Adjustable => ({
    meant,
    at: (used) => mutant(program, wrongCoefficient(method.scheme, name, used)),
  }));
  return [...schedule ? [step] : [], ...inputs, ...coefficients];
}

/** The program with its step, a parameter or a coefficient at the value that the run suggests. */
function* withFittedValues(trials: Trials, program: Program): Generator<Suspect> {
  const { run } = trials;
  const rows = trials.rowsFor(program);
  const firstWrongRow = trials.attempt(() => follow(run, program, rows).difference?.row) ?? 0;
  for (const { meant, at } of adjustablesOf(program)) {
    const missesAt = (value: number, some: readonly number[]): number[] =>
      missesOf(run, at(value), some);
    yield* trials.attempt(() => fittedValues(missesAt, meant, rows, firstWrongRow))?.map(at) ?? [];
  }
}

/** A multistep scheme that goes on correctly from whatever its first steps gave. */
function withAnyStarter(program: Program): Suspect[] {
  const { method: { scheme }, schedule } = program;
  if (scheme.family !== "multistep" || !schedule) return [];
  const givenRows = stepCount(scheme) - schedule.countAt(0);
  return [{ ...program, givenRows, cause: { kind: "unknown-starter", scheme: scheme.name } }];
}

/** Whether a run is so far from a program that no mistake would close the gap by chance. */
function isInformative(trials: Trials, program: Program): boolean {
  const rows = [...new Array(Math.min(trials.run.times.length, 200)).keys()];
  const all = [...new Set([...rows, ...trials.rowsFor(program)])];
  const misses = trials.attempt(() => missesOf(trials.run, program, all)) ?? [];
  const digits = misses.map((miss) => Math.abs(miss) <= 1 ? 0 : Math.log10(2 * Math.abs(miss)));
  return !(digits.reduce((a, b) => a + b, 0) < CONVINCING);
}

/**
 * The mistakes that make one of some programs give the run, the likeliest first. Each of `all` is
 * tried with the mistakes in its scheme, and each of `likely` also with those that cost more.
 */
export function causesOf(
  trials: Trials,
  likely: readonly Program[],
  all: readonly Program[],
): Suspect[] {
  const { digits } = trials.run.values[0].series;
  const rest = all.filter((program) => !likely.includes(program));
  const searches: [readonly Program[], (program: Program) => Iterable<Suspect>][] = [
    [likely, (program) => [...withSchemeMistakes(program), ...withOtherMistakes(program)]],
    [rest, withSchemeMistakes],
    [likely, (program) => withFittedValues(trials, program)],
    [rest.filter(({ method }) => isCommon(method.scheme.name)), withOtherMistakes],
    // With few digits, any accurate run would fit a scheme of high order from its first rows.
    [all.length <= likely.length || digits >= MANY_DIGITS ? all : [], withAnyStarter],
  ];
  for (const [programs, suspectsOf] of searches) {
    for (const program of programs) {
      const fitting = Iterator.from(suspectsOf(program)).filter((one) => trials.fit(one));
      const found = fitting.take(MAX_CAUSES).toArray();
      if (found.length > 0 && isInformative(trials, program)) return found;
    }
  }
  return [];
}

/** A mistake in the equations, whose true solution is within a tolerance of the run. */
export function causeInModel(
  problem: Problem,
  run: PrintedRun,
  tolerance: number,
): Cause | undefined {
  const rows = someRows(run, 2);
  const fits = (changed: Problem): boolean =>
    [rows.slice(0, 4), rows].every((some, isWhole) => {
      const { share, unknownFrom } = compareWithTruth(changed, run, undefined, some);
      return share <= (isWhole ? tolerance : 10 * tolerance) &&
        !(isWhole && unknownFrom !== undefined);
    });
  const mutation = modelMutations(problem.model).find(({ apply }) =>
    fits(apply({ problem }).problem)
  );
  if (mutation) return { kind: "mistake", mistake: mutation.mistake };
  for (const name of inputsOf(problem)) {
    const meant = problem.valueOf(name);
    const missesAt = (value: number, some: readonly number[]): number[] =>
      compareWithTruth(problem.with([[name, value]]), run, undefined, some).missesAt(tolerance);
    const used = fittedValues(missesAt, meant, rows, rows[rows.length >> 1])
      .find((value) => fits(problem.with([[name, value]])));
    if (used !== undefined) return { kind: "input", name, used, meant };
  }
}
