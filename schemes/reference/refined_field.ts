import { isAutonomous } from "../../models/model.ts";
import { Problem } from "../../models/problem.ts";
import { ftcsStepper } from "../ftcs.ts";
import { findScheme } from "../lookup.ts";
import type { Ftcs } from "../scheme.ts";
import { isResolved } from "./forcing_bounds.ts";

/** Steps times grid points on the finest of the three grids. */
const MAX_POINT_STEPS = 3e8;

/** Whether fixed steps see all that time does, in the equations and at the held ends. */
function resolvesForcing(
  { model, inputs, meter, initial, start, width }: Problem,
  h: number,
  steps: number,
): boolean {
  const held = [...model.diffusion!.left, ...model.diffusion!.right].filter((end) =>
    end !== undefined
  );
  const all = new Problem({ ...model, equations: [...model.equations, ...held] }, inputs, meter);
  const y = initial.subarray(0, width);
  for (let n = 1; n < steps && !isAutonomous(all.model); n++) {
    if (!isResolved(all, y, start + n * h, start + (n + 1) * h)) return false;
  }
  return true;
}

/**
 * The true solution of a diffusion problem on its own grid, by Richardson's extrapolation of FTCS
 * on grids 1, 2 and 4 times as fine. The step shrinks as dx², so the error is a series in dx².
 */
export function refinedField(
  problem: Problem,
  t: number,
): { values: Float64Array; errors: Float64Array; stop?: { cause: "too long"; t: number } } {
  const { model, inputs, meter, width, initial } = problem;
  const { dx, points } = problem.grid!;
  const span = t - problem.start;
  const steps = Math.ceil(Math.max(4 * span / problem.diffusionTime, 2000));
  const unknown = initial.map(() => NaN);
  const failed = { values: unknown, errors: unknown, stop: { cause: "too long", t } } as const;
  if (64 * steps * points > MAX_POINT_STEPS || !resolvesForcing(problem, span / steps, steps)) {
    return failed;
  }
  const [coarse, medium, fine] = [1, 2, 4].map((refinement) => {
    const refined = new Problem(model, { ...inputs, dx: dx / refinement }, meter);
    const count = steps * refinement ** 2;
    meter.spend(count * refined.grid!.points);
    const { state, advance } = ftcsStepper(refined, findScheme("ftcs") as Ftcs, span / count);
    advance(0, count, null);
    return initial.map((_, k) => state[(k - k % width) * refinement + k % width]);
  });
  const [first, second] = [[coarse, medium], [medium, fine]].map(([a, b]) =>
    b.map((value, k) => value + (value - a[k]) / 3)
  );
  const values = second.map((value, k) => value + (value - first[k]) / 15);
  // The gap passes through zero here and there, so the widest one stands for its whole variable.
  const widest = new Float64Array(width);
  second.forEach((value, k) => {
    widest[k % width] = Math.max(widest[k % width], Math.abs(value - first[k]));
  });
  const errors = values.map((value, k) => 2 * widest[k % width] + 1e-12 * Math.abs(value));
  return values.every(Number.isFinite) ? { values, errors } : failed;
}
