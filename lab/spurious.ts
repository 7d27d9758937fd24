import { fixedPointFrom, stepMap } from "../analysis/step_map.ts";
import { isAutonomous } from "../models/model.ts";
import { briefPoint } from "../numerics/estimate.ts";
import { largest } from "../numerics/vectors.ts";
import type { Run } from "../schemes/run.ts";
import type { Scheme } from "../schemes/scheme.ts";
import { searchRuns } from "./run_properties.ts";
import type { Testbed } from "./testbed.ts";
import { notApplicable, type PropertyResult } from "./threshold.ts";

const LONGEST_CYCLE = 16;

/** Whether the equations would move a point by far more than the scheme's rounding does. */
function isNoEquilibrium({ problem, size }: Testbed, y: Float64Array, step: number): boolean {
  const rate = Math.min(step, 1 / largest(problem.jacobian(y)));
  return largest(problem.slope(y)) * rate > 1e-6 * size;
}

/** The fixed point or short cycle that a run ends in, if the equations have none there. */
function attractor(testbed: Testbed, run: Run, length: number): string | undefined {
  const last = run.at(length);
  const away = (back: number): number =>
    largest(run.at(length - back).map((value, i) => value - last[i])) / testbed.size;
  if (!(largest(last) < 1e3 * testbed.size)) return undefined;
  if (away(1) < 1e-11) {
    return isNoEquilibrium(testbed, last, run.method.step)
      ? `The run ends at ${briefPoint(last)}, which is no equilibrium.`
      : undefined;
  }
  for (let period = 2; period <= LONGEST_CYCLE && away(1) > 1e-4; period++) {
    if (away(period) < 1e-11) {
      return `The run ends in a cycle of ${period} steps through ${briefPoint(last)}.`;
    }
  }
}

/** A fixed point need not attract to do harm: it can bound the starts that converge. */
function hiddenFixedPoint(testbed: Testbed, { problem, method }: Run): string | undefined {
  if (method.scheme.family === "multistep" || problem.width > 10) return undefined;
  const point = fixedPointFrom(problem, stepMap(problem, method), problem.initial);
  const isInRange = point?.every((value) =>
    Math.abs(value) <= 2 * testbed.size && (value >= 0 || !testbed.keepsSign)
  );
  if (!isInRange || !isNoEquilibrium(testbed, point!, method.step)) return undefined;
  return `Newton's method finds a fixed point at ${briefPoint(point!)}, which is no equilibrium.`;
}

export function gainsSpuriousSolution(testbed: Testbed, scheme: Scheme): PropertyResult {
  const { model, grid } = testbed.problem;
  if (grid || !isAutonomous(model)) {
    return notApplicable("Only equations that depend on neither time nor place are searched.");
  }
  const result = searchRuns(
    testbed,
    scheme,
    (run, length) => attractor(testbed, run, length) ?? hiddenFixedPoint(testbed, run),
  );
  return { ...result, note: `${result.note} Cycles of up to ${LONGEST_CYCLE} steps count.` };
}
