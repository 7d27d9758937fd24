// The correct programs that a run may have come from.
import { isDelayed, isFractional } from "../models/memory.ts";
import { onLines } from "../models/method_of_lines.ts";
import type { Problem } from "../models/problem.ts";
import { oncePer } from "../numerics/memo.ts";
import { CATALOGUE, FURTHER } from "../schemes/catalogue.ts";
import { withDelays } from "../schemes/delayed.ts";
import { FRACTIONAL } from "../schemes/fractional.ts";
import { findScheme, onGrid } from "../schemes/lookup.ts";
import { multistepOrder, rungeKuttaOrder } from "../schemes/order_conditions.ts";
import type { Method, Multistep, RungeKutta, Scheme } from "../schemes/scheme.ts";
import { checkSuited, isImplicit } from "../schemes/stepper.ts";
import { cannotRun, type Program } from "./follow.ts";
import type { Note } from "./result.ts";
import type { Schedule } from "./schedule.ts";

/** What most programs use. Where several schemes fit, one of these is named first. */
export const USUAL: readonly Scheme[] = ["euler", "rk4", "heun", "midpoint"].map((name) =>
  findScheme(name)
);

const RARE = new Set(FURTHER.map(({ scheme }) => scheme.name));

/** Whether a scheme is one of first courses, or a study's own. */
export const isCommon = (name?: string): boolean => !RARE.has(name!);

/** An explicit scheme in time steps diffusion as ordinary equations, one for each value on the grid. */
export const steppedBy = (problem: Problem, scheme: Scheme): Problem =>
  (scheme.family === "runge-kutta" || scheme.family === "multistep") && !isImplicit(scheme)
    ? onLines(problem)
    : problem;

function suits(problem: Problem, scheme: Scheme): boolean {
  try {
    checkSuited(steppedBy(problem, scheme), scheme);
    return true;
  } catch (error) {
    if (cannotRun(error)) return false;
    throw error;
  }
}

/** The study's own schemes and the catalogue's, where they can step the problem. */
export function knownSchemes(problem: Problem, own: ReadonlyMap<string, Scheme>): Scheme[] {
  const catalogue = (isFractional(problem) ? FRACTIONAL : CATALOGUE).map(({ scheme }) => scheme);
  const all = [...USUAL, ...catalogue].map((scheme) => problem.grid ? onGrid(scheme) : scheme);
  const others = [...new Set(all)].filter(({ name }) => !own.has(name));
  return [...own.values(), ...others].filter((scheme) => suits(problem, scheme));
}

const orderOf = oncePer((scheme: RungeKutta) => rungeKuttaOrder(scheme).order);

/** What may start a multistep scheme without lowering its order: an order at most one below it. */
const soundStarters = oncePer((scheme: Multistep): Method["starter"][] => {
  const least = multistepOrder(scheme).order - 1;
  const all = new Set([...USUAL, "exact" as const, ...CATALOGUE.map(({ scheme }) => scheme)]);
  return [...all].filter((one) =>
    one === "exact" || (one.family === "runge-kutta" && orderOf(one) >= least)
  );
});

/** A program, with what a reader should know of it if it fits. */
export interface NamedProgram extends Program {
  readonly note?: Note;
}

/** A scheme in each of its readings, on each schedule, or with steps from row to row if there is none. */
export function programsOf(
  problem: Problem,
  scheme: Scheme,
  schedules: readonly Schedule[],
  starter?: Method["starter"],
): NamedProgram[] {
  const { readings = [{ scheme, note: "" }] } = isDelayed(problem) ? withDelays(scheme) : scheme;
  return (schedules.length > 0 ? schedules : [undefined]).flatMap((schedule) =>
    readings.map(({ scheme, note }) => ({
      problem: steppedBy(problem, scheme),
      method: { scheme, step: schedule?.step ?? 1, starter },
      schedule,
      note: note ? { kind: "reading", text: note } : undefined,
    }))
  );
}

/** A program, and for a multistep scheme without a named starter, the same with each sound one. */
export function withStarters<P extends Program>(program: P): P[] {
  const { method } = program;
  const isOpen = method.scheme.family === "multistep" && !method.starter && program.schedule;
  const starters = isOpen ? soundStarters(method.scheme as Multistep) : [];
  return [program, ...starters.map((starter) => ({ ...program, method: { ...method, starter } }))];
}
