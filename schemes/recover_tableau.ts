import { oncePer } from "../numerics/memo.ts";
import type { Scheme, StepFunction, Tableau } from "./scheme.ts";

/** A step that evaluates more often than this is iterating. */
const MAX_STAGES = 40;
/** A power of two, so that dividing by it is exact, and no usual coefficient. */
export const PROBE_STEP = 1 / 64;
/** A time that is not zero, so that one which is left out shows. */
const START = 3;

/** Whether two coefficients differ by no more than the rounding of a few operations. */
export const isSameCoefficient = (a: number, b: number): boolean =>
  Math.abs(a - b) <= 1e-13 * Math.max(1, Math.abs(b));

/** Leaves out last stages that the step does not use, such as one for an error estimate. */
function trimmed({ a, b, c }: Tableau): Tableau {
  const stages = b.findLastIndex((weight) => weight !== 0) + 1;
  return {
    a: a.slice(0, stages).map((row) => row.slice(0, stages)),
    b: b.slice(0, stages),
    c: c.slice(0, stages),
  };
}

/**
 * The tableau that a step function uses at `PROBE_STEP`. Each new call of `f` gets a unit vector of
 * its own as the slope, so that later arguments and the result spell out their weights. Gives
 * nothing if the function is no explicit Runge–Kutta step.
 */
export function recoverTableau(step: StepFunction): Tableau | undefined {
  const h = PROBE_STEP;
  const [a, c, calls] = [[] as number[][], [] as number[], new Map<string, number>()];
  // The first variable has no slope, and must stay at 1.
  const unit = (k: number): number[] =>
    Array.from({ length: MAX_STAGES + 1 }, (_, i) => Number(i === k));
  const weightsIn = (y: ArrayLike<number>): number[] =>
    Array.from(y, (value) => value / h).slice(1);
  const f = (t: number, y: ArrayLike<number>): number[] => {
    const key = `${t} ${Array.from(y)}`;
    if (!calls.has(key)) {
      if (calls.size === MAX_STAGES || !isSameCoefficient(y[0], 1)) {
        throw new Error("no tableau");
      }
      calls.set(key, a.push(weightsIn(y)));
      c.push((t - START) / h);
    }
    return unit(calls.get(key)!);
  };
  try {
    const next = step(f, START, unit(0), h);
    const b = weightsIn(next);
    return isSameCoefficient(next[0], 1) && b.some(Boolean) ? trimmed({ a, b, c }) : undefined;
  } catch {
    // The function may be written for a number of variables, and the runs will show other faults.
    return undefined;
  }
}

/** A step function as the Runge–Kutta scheme that it is. Any other scheme is returned as it is. */
export const withTableau: (scheme: Scheme) => Scheme = oncePer((scheme: Scheme): Scheme => {
  const tableau = scheme.family === "custom" && recoverTableau(scheme.step);
  return tableau ? { family: "runge-kutta", name: scheme.name, ...tableau } : scheme;
});
