// Looks for the mistake that makes a program give a run.
import type { Problem } from "../models/problem.ts";
import { least } from "../numerics/vectors.ts";
import { coefficientsOf } from "../schemes/coefficients.ts";
import {
  isInTime,
  modelMutations,
  type Mutation,
  schemeMutations,
  wrongCoefficient,
  wrongFactor,
} from "../schemes/mistakes.ts";
import { commonDenominator } from "../schemes/mistakes/in_coefficients.ts";
import type { RungeKutta } from "../schemes/scheme.ts";
import { stepCount } from "../schemes/multistep.ts";
import { missesOf } from "./distance.ts";
import { fittedValues } from "./fit_value.ts";
import { follow, type Program, someRows } from "./follow.ts";
import { isCommon } from "./programs.ts";
import type { PrintedRun } from "./read/printed_run.ts";
import type { Cause, TrueError } from "./result.ts";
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
  const { scheme: tableau } = method;
  const denominator = tableau.family === "runge-kutta" && commonDenominator(tableau.b) || 1;
  const factor: Adjustable = {
    meant: 1 / denominator,
    at: (used) => mutant(program, wrongFactor(tableau as RungeKutta, 1 / denominator, used)),
  };
  return [
    ...schedule ? [step] : [],
    ...inputs,
    ...denominator > 1 ? [factor] : [],
    ...coefficients,
  ];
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

/** Two mistakes at once, of which one is in the time of the stages. */
function* withTimeAndMore(trials: Trials, program: Program): Generator<Suspect> {
  const isOfTime = ({ cause }: Suspect): boolean =>
    cause.kind === "mistake" && isInTime(cause.mistake);
  for (const { mistake: also, apply } of schemeMutations(program.problem, program.method.scheme)) {
    if (!also.kind.startsWith("time-")) continue;
    const late = apply(program);
    for (const suspects of [withSchemeMistakes(late), withFittedValues(trials, late)]) {
      for (const one of suspects) {
        if (!isOfTime(one)) yield { ...one, cause: { ...one.cause, also } };
      }
    }
  }
}

/** The digits that some misses amount to: in all, in the worst value, and in the others. */
function evidenceOf(misses: readonly number[]): { total: number; most: number; others: number } {
  const digits = misses.map((miss) =>
    Math.abs(miss) <= 1 ? 0 : Math.min(Math.log10(2 * Math.abs(miss)) || 17, 17)
  );
  const [total, most] = [
    digits.reduce((a, b) => a + b, 0),
    digits.reduce((a, b) => Math.max(a, b), 0),
  ];
  return { total, most, others: total - most };
}

/** What a run differs by from the better of its innocent explanations. */
function evidenceAgainst(
  trials: Trials,
  { nearest, passable }: Meant,
): ReturnType<typeof evidenceOf> {
  const rows = [...new Array(Math.min(trials.run.times.length, 200)).keys()];
  const all = [...new Set([...rows, ...trials.rowsFor(nearest)])];
  const rivals = [
    trials.attempt(() => missesOf(trials.run, nearest, all)) ?? [],
    ...passable
      ? [passable.samples.flatMap(({ errors, blur }) => errors.map((error) => error / blur || 0))]
      : [],
  ];
  return least(rivals.map(evidenceOf), ({ total }) => total);
}

/** The correct programs that a run may have been meant to be. */
export interface Meant {
  /** The one that comes nearest to the run. */
  readonly nearest: Program;
  /** Those that are tried with every kind of mistake, and those tried with the cheaper kinds. */
  readonly likely: readonly Program[];
  readonly rest: readonly Program[];
  readonly isNamed: boolean;
  /** Set if the run may also be of a solver that chooses its own steps. */
  readonly isAccurate: boolean;
  /** Its error, if it would pass for the true solution unless a mistake is found. */
  readonly passable?: TrueError;
}

/** The mistakes that make a program give the run, the likeliest first. */
export function causesOf(
  trials: Trials,
  meant: Meant,
): Suspect[] {
  const { likely, rest, isNamed, isAccurate } = meant;
  const { total, most, others } = evidenceAgainst(trials, meant);
  if (total < CONVINCING) return [];
  const hasManyDigits = trials.run.values[0].series.digits >= MANY_DIGITS;
  // The wider a search, the more digits of some value must be wrong for a fit to be no chance.
  const searches: [number, readonly Program[], (program: Program) => Iterable<Suspect>][] = [
    [0, likely, (program) => [...withSchemeMistakes(program), ...withOtherMistakes(program)]],
    [1.5, rest, withSchemeMistakes],
    // One free number fits any one value.
    [1.5, others >= CONVINCING ? likely : [], (program) => withFittedValues(trials, program)],
    [1.5, rest.filter(({ method }) => isCommon(method.scheme.name)), withOtherMistakes],
    // Any run that has settled, or has few digits, fits some scheme once its first rows are given.
    [1, isNamed || (hasManyDigits && !isAccurate) ? [...likely, ...rest] : [], withAnyStarter],
    [
      3,
      isNamed && others >= CONVINCING ? likely : [],
      (program) => withTimeAndMore(trials, program),
    ],
  ];
  for (const [needed, programs, suspectsOf] of searches) {
    for (const program of most >= needed ? programs : []) {
      const fitting = Iterator.from(suspectsOf(program)).filter((one) => trials.fit(one));
      const found = fitting.take(needed > 1.5 ? 1 : MAX_CAUSES).toArray();
      if (found.length > 0) return found;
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
  // Most changes fail on the first rows, where the sizes of the variables are only roughly known.
  const stages = [[rows.slice(0, 4), 10 * tolerance], [rows, tolerance], [
    undefined,
    tolerance,
  ]] as const;
  const fits = (changed: Problem): boolean =>
    stages.every(([some, allowed]) => {
      const { share, unknownFrom } = compareWithTruth(changed, run, undefined, some);
      return share <= allowed && (some !== undefined || unknownFrom === undefined);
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
