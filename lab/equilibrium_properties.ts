import { linearize } from "../analysis/linearization.ts";
import {
  criticalStepOf,
  describeSearch,
  stabilityOfRadius,
  stabilityOfRates,
  stepsToSearch,
} from "../analysis/stability.ts";
import { stepMap } from "../analysis/step_map.ts";
import { brief, briefPoint } from "../numerics/estimate.ts";
import { largest } from "../numerics/vectors.ts";
import type { Scheme } from "../schemes/scheme.ts";
import { named, type Testbed } from "./testbed.ts";
import { earliest, firstFailure, notApplicable, type PropertyResult } from "./threshold.ts";

const NO_EQUILIBRIUM = notApplicable("The equations have no equilibrium.");

export function movesEquilibrium(
  { problem, equilibria, steps, size }: Testbed,
  scheme: Scheme,
): PropertyResult {
  if (equilibria.length === 0) return NO_EQUILIBRIUM;
  return earliest(equilibria.map(({ point }) => {
    const radius = linearize(problem, point).radius(scheme);
    return firstFailure(steps, (step) => {
      const next = stepMap(problem, { scheme, step })(point);
      // A step magnifies the rounding error of the point itself, and that is no fault of its own.
      const noise = 1e-11 * size * Math.max(1, radius(step), 1e-3 * step / steps[0]);
      const moved = largest(next.map((value, i) => value - point[i]));
      if (!(moved > noise)) return undefined;
      return {
        start: named(problem, point),
        detail: `One step moves this equilibrium by ${brief(moved, 3)}.`,
      };
    }, `Searched ${describeSearch(steps)}.`);
  }));
}

export function changesStability({ problem, equilibria }: Testbed, scheme: Scheme): PropertyResult {
  if (equilibria.length === 0) return NO_EQUILIBRIUM;
  return earliest(equilibria.map(({ point }) => {
    const at = linearize(problem, point);
    const [truth, radius, steps] = [
      stabilityOfRates(at.modes(scheme)),
      at.radius(scheme),
      stepsToSearch(at, scheme),
    ];
    const result = firstFailure(
      steps,
      (step) => {
        const found = stabilityOfRadius(radius(step), scheme);
        if (found === truth || found === "neutral") return undefined;
        const detail = `The ${truth} equilibrium ${briefPoint(point)} is ${found}: the spectral ` +
          `radius is ${brief(radius(step))}.`;
        return { start: named(problem, point), detail };
      },
      `Searched ${describeSearch(steps)}.`,
      0,
    );
    return result.status === "fails" && truth === "stable"
      ? { ...result, from: criticalStepOf(at, scheme).value }
      : result;
  }));
}
