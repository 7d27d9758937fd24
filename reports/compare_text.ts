import type { Cause, Comparison, Difference, Note, RunResult } from "../comparison/result.ts";
import { displayName, listedNames } from "../expressions/names.ts";
import type { TableauFaults } from "../lab/step_checks.ts";
import type { Problem } from "../models/problem.ts";
import { brief, counted } from "../numerics/estimate.ts";
import { describeMistake } from "../schemes/mistakes.ts";
import { coefficientText, fraction } from "../schemes/mistakes/wording.ts";
import { type Colour, type Line, wrapped } from "./lines.ts";

const MOST_LISTED = 5;

function someOf(items: readonly (string | number)[]): string {
  const more = items.length - MOST_LISTED;
  return items.slice(0, MOST_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

const shareText = (share: number): string =>
  share >= 1e-4 ? `${brief(100 * share, 2)}%` : brief(share, 2);

const variableAt = ({ model, width }: Problem, index: number): string =>
  model.variables[index % width];

const positionAt = ({ grid, width }: Problem, index: number): number | undefined =>
  grid && Number((grid.origin + Math.floor(index / width) * grid.dx).toPrecision(15));

const timeName = ({ model }: Problem): string => displayName(model.time.replace("(t)", "time"));

function placeText(problem: Problem, { t, index }: Pick<Difference, "t" | "index">): string {
  const x = positionAt(problem, index);
  return `${displayName(variableAt(problem, index))} at ${timeName(problem)} = ${brief(t, 8)}` +
    (x === undefined ? "" : `, ${displayName(problem.model.space!)} = ${brief(x)}`);
}

/** Two numbers with enough digits to show that they differ. */
function apart(a: number, b: number): [string, string] {
  const digits = Math.ceil(Math.log10(Math.abs(b) / Math.abs(a - b))) + 2;
  const shown = (value: number): string =>
    Number.isFinite(value)
      ? brief(value, Math.min(17, Math.max(6, digits || 0)))
      : "not a finite number";
  return [shown(a), shown(b)];
}

/** What the run fits, to follow "The run fits". */
function fitText(cause: Cause): string {
  const { scheme } = cause;
  switch (cause.kind) {
    case "other-scheme":
      return `${scheme} instead of ${cause.meant}`;
    case "mistake": {
      const text = describeMistake(cause.mistake, scheme);
      return scheme && !text.startsWith(scheme) ? `${scheme} on ${text}` : text;
    }
    case "input":
      return `${scheme ?? "the equations"} with ${displayName(cause.name)} = ${
        brief(cause.used, 10)
      } instead of ${brief(cause.meant, 10)}`;
    case "step":
      return `${scheme} with the step ${brief(cause.used, 8)}, although its times are ${
        brief(cause.meant, 8)
      } apart`;
    case "shifted":
      return `${scheme}, but each row has the values of one step ${
        cause.steps > 0 ? "after" : "before"
      } its time`;
    case "unknown-starter":
      return `${scheme} after its first steps, but those fit no known starter`;
    case "start":
      return `${scheme}, but from other initial values than the study's`;
    case "more-accurate":
      return `the true solution in every digit, which ${scheme} at this step does not`;
  }
}

function causeText(cause: Cause, isPass = false): string {
  if (isPass) {
    return `On this model the same digits also come from ${
      fitText(cause)
    }. Give --scheme to say which scheme is meant.`;
  }
  const text = cause.kind === "start" && !cause.scheme
    ? "The run starts from other initial values than the study's."
    : `The run fits ${fitText(cause)}.`;
  if (cause.also) {
    return `The run fits ${fitText(cause)}, ${describeMistake(cause.also, "and also")}.`;
  }
  return cause.kind === "start"
    ? `${text} If that is meant, give them with --set.`
    : cause.kind === "more-accurate"
    ? `${text} If it takes several steps from row to row, give --step.`
    : text;
}

function noteText(problem: Problem, note: Note): string {
  const from = "t" in note ? `From ${timeName(problem)} = ${brief(note.t)} on` : "";
  switch (note.kind) {
    case "columns-in-order": {
      const pairs = note.pairs.map(({ heading, name }) =>
        (heading ? `${heading} as ` : "") + (name ? displayName(name) : "the number of steps")
      );
      return `Columns were taken in order: ${someOf(pairs)}. To name them, give --columns.`;
    }
    case "unused-columns":
      return `These columns were not compared: ${someOf(note.names)}.`;
    case "absent-variables":
      return `Not compared, since the file has no such column: ${listedNames(note.names)}.`;
    case "start-from-run":
      return `The study has no initial value for ${
        listedNames(note.names)
      }, so the first row was used.`;
    case "skipped-lines":
      return `Lines of text among or after the rows were passed over: ${someOf(note.lines)}.`;
    case "also-fits":
      return `On this model the same digits also come from ${someOf(note.names)}.`;
    case "other-causes":
      return `It also fits ${note.causes.map(fitText).join("; and ")}.`;
    case "hidden-mistake":
      return `This run cannot show every mistake: it also fits ${
        describeMistake(note.mistake, note.scheme)
      }.`;
    case "starter":
      return `Its first steps fit ${
        note.starter === "exact" ? "the true solution" : note.starter
      }.`;
    case "reading":
      return note.text;
    case "judged-until":
      return `${from}, correct programs can differ widely, so those rows were not judged.`;
    case "truth-until":
      return `${from}, the true solution could not be computed, so the error there is not known.`;
    case "single-precision":
      return "It fits only as closely as a program in single precision would.";
    case "loosely-solved":
      return `It fits only if the equations of each step were solved to about ${note.digits} digits.`;
    case "rounded-steps":
      return "It fits only if the values were rounded to the printed digits after each step.";
    case "default-solver":
      return "Its steps are those that SciPy's solve_ivp chooses at its default tolerances.";
    case "may-be-adaptive":
      return "If it is from a solver that chooses its own steps, give the error to allow with --tolerance.";
    case "search-cut-short":
      return "The run is too long for every scheme and mistake to be tried. Give --scheme, or fewer rows.";
    case "autonomous":
      return `The equations do not depend on ${
        timeName(problem)
      }, so a wrong time in a step or stage cannot show. ` +
        `To test that, also run the standard problem "forced".`;
    case "same-grid":
      return "Errors are measured against the exact solution in time on the same grid.";
  }
}

function headline(
  { model }: Problem,
  { ok, fits, step, rows, digits, tolerance, error, against, cause, notes }: RunResult,
  meant?: string,
): string {
  const steps = step === undefined ? "with varying steps" : `with h = ${brief(step, 8)}`;
  const size = `(${counted(rows, "row")}, ${counted(digits, "digit")})`;
  if (model.isDiscrete) {
    return `${ok ? "follows" : "does not follow"} the difference equations ${size}`;
  }
  const isOneOfSeveral = notes.some(({ kind }) => kind === "also-fits");
  if (ok && fits) {
    return `${cause ? "may be" : isOneOfSeveral ? "fits" : "is"} ${fits} ${steps} ${size}`;
  }
  if (ok && error!.share === 0) return `is the true solution in every digit ${size}`;
  if (tolerance) {
    return `is ${ok ? "" : "not "}within ${shareText(tolerance)} of the true solution ${size}`;
  }
  return meant || (cause && against)
    ? `does not match ${against ?? meant} ${steps} ${size}`
    : `fits no known scheme ${steps} ${size}`;
}

/** Where a run first goes wrong, and why. */
export function faultLines(problem: Problem, run: RunResult, meant?: string): string[] {
  const { ok, difference, cause, against } = run;
  const facts: string[] = [];
  if (difference) {
    const [found, expected] = apart(difference.found, difference.expected);
    const source = !against
      ? "the true solution"
      : meant || cause || problem.model.isDiscrete
      ? against
      : `the nearest scheme, ${against},`;
    facts.push(
      `First difference: ${
        placeText(problem, difference)
      } is ${found}, and ${source} gives ${expected}.`,
    );
  }
  if (cause) facts.push(causeText(cause, ok));
  else if (!ok) facts.push("No listed mistake accounts for it.");
  return facts;
}

/** What is wrong in the tableau of a step function. */
export function tableauLines(
  { mistake, coefficients, step }: TableauFaults,
  scheme: string,
): string[] {
  const wrong = coefficients.map(({ name, used, meant }) =>
    `${coefficientText(name).replace(/^t/, "T")} is ${fraction(used)}, and should be ${
      fraction(meant)
    }.`
  );
  if (!mistake) return wrong;
  const dependsOnStep = mistake.kind === "missing-step" || mistake.kind === "double-step";
  return [
    `The step is ${describeMistake(mistake, scheme)}.`,
    ...dependsOnStep ? [`At h = ${fraction(step)}:`] : [],
    ...wrong,
  ];
}

function runLines(problem: Problem, run: RunResult, meant?: string): Line[] {
  const { ok, file, error, cause } = run;
  const facts = faultLines(problem, run, meant);
  if (error && Number.isFinite(error.largest)) {
    facts.push(
      `Largest error against the true solution: ${brief(error.largest, 3)}, in ${
        placeText(problem, error)
      }.` +
        (error.share === 0 ? " That is within the rounding of the printed digits." : "") +
        ((run.tolerance || !(ok || cause)) && error.share > 0
          ? ` As a share of its variable's size, the largest is ${shareText(error.share)}.`
          : ""),
    );
  } else if (error) facts.push(`The run has no finite value for ${placeText(problem, error)}.`);
  const [mark, colour]: [string, Colour] = !ok
    ? ["✗ ", "red"]
    : cause
    ? ["! ", "yellow"]
    : ["✓ ", "green"];
  return [
    ...wrapped(mark, `${file} ${headline(problem, run, meant)}`).map((text) => ({ text, colour })),
    ...facts.flatMap((fact) => wrapped("    ", fact)),
    ...run.notes.flatMap((note) => wrapped("    ", noteText(problem, note))),
  ];
}

/** `meant` is the scheme that the runs should be of. */
export function comparisonLines(
  problem: Problem,
  { runs, order, notes }: Comparison,
  meant?: string,
): Line[] {
  const hasSteps = new Set(runs.flatMap(({ step }) => step ?? [])).size > 1;
  const closing = [
    ...order
      ? [
        `Observed order: ${order.value.toFixed(2)}, from h = ${
          order.steps.map((h) => brief(h)).join(" and h = ")
        }.`,
      ]
      : hasSteps
      ? [
        "No order was measured. That needs two runs of one scheme, with errors well above the rounding of their digits.",
      ]
      : [],
    ...notes.map((note) => noteText(problem, note)),
  ];
  return [
    ...runs.flatMap((run) => runLines(problem, run, meant)),
    ...closing.length > 0 ? ["", ...closing.flatMap((text) => wrapped("", text))] : [],
  ];
}

/** What `compare --json` prints. */
export function comparisonJson(problem: Problem, { runs, order, notes }: Comparison): object {
  const texts = (some: readonly Note[]): string[] => some.map((note) => noteText(problem, note));
  return {
    runs: runs.map(({ file, step, fits, difference, error, cause, ok, tolerance, notes }) => ({
      file,
      step: step ?? null,
      fits: fits ?? null,
      firstDifference: difference
        ? {
          t: difference.t,
          variable: variableAt(problem, difference.index),
          x: positionAt(problem, difference.index),
        }
        : null,
      largestError: error?.largest ?? null,
      cause: cause ? causeText(cause, ok) : null,
      ok,
      relativeError: error?.share ?? null,
      tolerance: tolerance ?? null,
      notes: texts(notes),
    })),
    observedOrder: order?.value ?? null,
    notes: texts(notes),
  };
}
