import type { Linearization } from "../../analysis/linearization.ts";
import { criticalStepOf, stepsToSearch } from "../../analysis/stability.ts";
import { STEP } from "../../expressions/compile.ts";
import { evaluate } from "../../expressions/evaluate.ts";
import type { Problem } from "../../models/problem.ts";
import { type Estimate, NotFound, NoValue } from "../../numerics/estimate.ts";
import { cached } from "../../numerics/memo.ts";
import type { Arguments } from "./arguments.ts";
import { linearized } from "./at_equilibrium.ts";
import type { Quantity } from "./definition.ts";

function critical(
  at: Linearization,
  { scheme, of, printedValue }: Arguments,
  problem: Problem,
): Estimate {
  const found = problem.once(at, () => new Map());
  const step: Estimate = cached(found, scheme, () => criticalStepOf(at, scheme!));
  if (step.value === Infinity) {
    const wasTried = !of && printedValue! < stepsToSearch(at, scheme!).at(-1)!;
    throw wasTried ? new NoValue(step.note) : new NotFound(step.note);
  }
  if (!of) return step;
  const valueAt = (h: number): number =>
    evaluate(
      of,
      (name) =>
        name === STEP ? h : name === "dx" && problem.grid ? problem.grid.dx : problem.valueOf(name),
    );
  const value = valueAt(step.value);
  return { ...step, value, error: Math.abs(valueAt(step.value + (step.error ?? 0)) - value) };
}

export const criticalStep: Quantity = {
  takes: ["at", "scheme", "of"],
  needs: ["scheme"],
  subjectNames: ({ constants }, { diffusion }) => ({
    names: new Set([...constants.names, ...diffusion ? ["dx"] : []]),
  }),
  compute: linearized(critical),
  figure: "spectral-radius",
};
