import { type SimulateOptions, simulation, type State } from "../studies/trajectory.ts";
import type { Study } from "../studies/study.ts";
import { prepareStudy } from "./prepare_study.ts";

/**
 * The states of a run, computed as they are asked for. If the run blows up, the generator ends
 * early and returns the reason.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { simulate } from "@odecheck/odecheck";
 *
 * const growth = { model: { equations: { y: "y" } }, initial: { y: 1 } };
 * const [, last] = simulate(growth, { scheme: "euler", step: 1, until: 10, every: Infinity });
 * assert.equal(last.y[0], 1024);
 * ```
 */
export function simulate(
  study: Study,
  options: SimulateOptions,
): Generator<State, string | undefined> {
  return simulation(prepareStudy(study, options.maxSteps), options).states;
}
