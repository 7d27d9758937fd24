import type { Equilibrium } from "../analysis/equilibria.ts";
import { convergenceOf } from "../analysis/limit.ts";
import { linearize } from "../analysis/linearization.ts";
import { describeSearch, stabilityOfRadius, stabilityOfRates } from "../analysis/stability.ts";
import { hasHeldEnds } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { briefPoint, type Finding, Undetermined } from "../numerics/estimate.ts";
import type { Method, Scheme } from "../schemes/scheme.ts";
import { named, type Testbed } from "./testbed.ts";
import { firstFailure, notApplicable, type PropertyResult } from "./threshold.ts";

/** Local stability beside convergence, at one step. */
export interface AtStep {
  /** The step. */
  readonly step: number;
  /** The spectral radius of a step at the equilibrium that the true solution tends to. */
  readonly spectralRadius: number;
  /** Whether that equilibrium is stable under the scheme. */
  readonly locallyStable: boolean;
  /** Whether the run from the study's start reaches it; null if the run was too short to tell. */
  readonly converges: boolean | null;
}

function tryConvergence(
  problem: Problem,
  target: Equilibrium,
  method?: Method,
): Finding | undefined {
  try {
    return convergenceOf(problem, target, method, { patience: 1 });
  } catch (error) {
    if (!(error instanceof Undetermined)) throw error;
  }
}

/** The stable equilibrium that the true solution tends to. */
function destination({ problem, equilibria }: Testbed): Equilibrium | undefined {
  return problem.once("destination", () => {
    const stable = equilibria.filter((e) =>
      !e.onContinuum && stabilityOfRates(linearize(problem, e.point).modes()) === "stable"
    );
    // With diffusion there is no true solution to follow that far.
    if (problem.grid) {
      return stable.length === 1 && !hasHeldEnds(problem.model) ? stable[0] : undefined;
    }
    return stable.find((target) => tryConvergence(problem, target)?.value === "converges");
  });
}

export function stopsConverging(testbed: Testbed, scheme: Scheme): PropertyResult {
  const { problem } = testbed;
  const target = destination(testbed);
  if (!target) {
    return notApplicable("The true solution was not seen to reach an isolated stable equilibrium.");
  }
  // Shorter steps take too long to arrive, and are the least likely to fail.
  const steps = testbed.steps.filter((step) => step >= 30 * testbed.steps[0]);
  return firstFailure(steps, (step) => {
    const found = tryConvergence(problem, target, { scheme, step });
    if (found?.value !== "diverges") return undefined;
    return {
      start: named(problem, problem.initial),
      detail: `It misses ${briefPoint(target.point)}. ${found.note}`,
    };
  }, `Searched ${describeSearch(steps)}, from the study's start.`);
}

export function atSteps(testbed: Testbed, scheme: Scheme, steps: readonly number[]): AtStep[] {
  const target = destination(testbed);
  return (target ? steps : []).map((step) => {
    const spectralRadius = linearize(testbed.problem, target!.point).radius(scheme)(step);
    const found = tryConvergence(testbed.problem, target!, { scheme, step });
    const locallyStable = stabilityOfRadius(spectralRadius, scheme) === "stable";
    return {
      step,
      spectralRadius,
      locallyStable,
      converges: found ? found.value === "converges" : null,
    };
  });
}
