import { type Estimate, NoValue, Undetermined } from "../numerics/estimate.ts";
import { runOf } from "../schemes/run.ts";
import type { Method } from "../schemes/scheme.ts";
import { type Observable, overflow } from "./observable.ts";

export type ErrorKind = "absolute" | "signed" | "relative" | "percent";
export type Norm = "mean" | "max" | "rms" | "l1" | "l2";

/** Which error is meant: at the time `t`, or a norm over the grid up to it. */
export interface ErrorMeasure {
  readonly t: number;
  /** Whether to take every step up to `t`, the first point included, or only the last. */
  readonly throughout: boolean;
  readonly norm?: Norm;
  readonly kind?: ErrorKind;
  /** Whether the sums of `l1` and `l2` are weighted by the step, and on a grid by its spacing. */
  readonly isWeighted?: boolean;
}

/** The error of a scheme against the true solution. `signed` is true minus scheme. */
export function schemeError(of: Observable, method: Method, measure: ErrorMeasure): Estimate {
  const { t, throughout, norm = "max", kind = "absolute" } = measure;
  const run = runOf(of.problem, method);
  const last = run.stepsUntil(t);
  let count = 0;
  let total = 0;
  let squares = 0;
  let widest = 0;
  let error = 0;
  let scale = 0;
  const add = (n: number, values: Float64Array, offset: number): void => {
    for (const site of of.sites) {
      const truth = of.trueValue(run.timeAt(n), site);
      const computed = of.read(run.timeAt(n), values, offset, site);
      if (!Number.isFinite(computed)) throw overflow(run, n);
      const difference = truth.value - computed;
      const isShare = kind === "relative" || kind === "percent";
      const unit = isShare ? Math.abs(truth.value) / (kind === "percent" ? 100 : 1) : 1;
      count++;
      if (unit === 0 && difference === 0) continue;
      if (unit === 0) throw new NoValue("There is no relative error where the true value is zero.");
      const value = (kind === "signed" ? difference : Math.abs(difference)) / unit;
      total += value;
      squares += value * value;
      if (Math.abs(value) > Math.abs(widest)) widest = value;
      error = Math.max(error, (truth.error ?? 0) / unit);
      scale = Math.max(
        scale,
        Math.max(truth.scale ?? 0, Math.abs(truth.value), Math.abs(computed)) / unit,
      );
    }
  };
  if (throughout) run.scan(last, add);
  else add(last, run.at(last), 0);
  const cell = (throughout ? method.step : 1) * (of.sites.length > 1 ? of.problem.grid!.dx : 1);
  const weight = measure.isWeighted ? cell : 1;
  const [value, gain] = norm === "max"
    ? [widest, 1]
    : norm === "mean"
    ? [total / count, 1]
    : norm === "rms"
    ? [Math.sqrt(squares / count), 1]
    : norm === "l1"
    ? [total * weight, count * weight]
    : [Math.sqrt(squares * weight), Math.sqrt(count * weight)];
  return { value, error: gain * error, scale: gain * scale };
}

/** How much of an error may be rounding or the reference solution's doing. */
export function blurOf({ error = 0, scale = 0 }: Estimate): number {
  return error + 1e-15 * scale;
}

/** The error at `stepRatio` times the step over the error at the step. */
export function errorGrowth(
  of: Observable,
  method: Method,
  measure: ErrorMeasure,
  stepRatio: number,
): Required<Pick<Estimate, "value" | "error">> {
  const [other, own] = [stepRatio, 1].map((factor) =>
    schemeError(of, { ...method, step: factor * method.step }, measure)
  );
  const blur = blurOf(other) / Math.abs(other.value) + blurOf(own) / Math.abs(own.value);
  if (!(blur < 0.5)) {
    throw new Undetermined("The errors are at rounding level, so they show no order.");
  }
  const value = Math.abs(other.value / own.value);
  return { value, error: blur * value };
}
