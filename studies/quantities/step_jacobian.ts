// The Jacobian of one step of a scheme, as a map.
import { typicalSize } from "../../analysis/invariants.ts";
import { differenceJacobian, stepMap, updateJacobian } from "../../analysis/step_map.ts";
import type { Problem } from "../../models/problem.ts";
import type { Estimate } from "../../numerics/estimate.ts";
import { oncePer } from "../../numerics/memo.ts";
import { largest } from "../../numerics/vectors.ts";
import { ImplicitStep } from "../../schemes/implicit_step.ts";
import { explicitStep, isExplicit } from "../../schemes/runge_kutta.ts";
import type { Method, RungeKutta, Update } from "../../schemes/scheme.ts";
import { type Arguments, methodOf } from "./arguments.ts";
import type { Quantity } from "./definition.ts";
import { jacobianEntries } from "./jacobian.ts";

const asFormulas = oncePer((scheme: RungeKutta): Update => ({
  family: "update",
  name: scheme.name,
  formulas: ({ model }) => explicitStep(model, scheme),
}));

function matrixAt(
  problem: Problem,
  method: Method,
  point: Float64Array,
): { matrix: Float64Array; isExact: boolean } {
  const { scheme, step } = method;
  const own = scheme.family === "runge-kutta" && isExplicit(scheme) ? asFormulas(scheme) : scheme;
  if (own.family === "update") {
    return { matrix: updateJacobian(problem, own, point, step), isExact: true };
  }
  if (own.family === "implicit") {
    return { matrix: new ImplicitStep(problem, own).jacobian(point, step), isExact: true };
  }
  return {
    matrix: differenceJacobian(stepMap(problem, method), point, typicalSize(problem)),
    isExact: false,
  };
}

function entryOf(problem: Problem, args: Arguments): Estimate {
  const { matrix, isExact } = matrixAt(
    problem,
    methodOf(args)!,
    jacobianEntries.stateOf!(problem, args),
  );
  const { among, row, column } = args.entry!;
  const [i, j] = [row, column].map((k) => problem.model.variables.indexOf(among[k]));
  const value = matrix[i * problem.width + j];
  // What cancels at an equilibrium leaves rounding errors behind.
  return { value, scale: largest(matrix), error: isExact ? undefined : 1e-7 * largest(matrix) };
}

export const stepJacobian: Quantity = {
  ...jacobianEntries,
  takes: ["at", "classes", "scheme", "step"],
  needs: ["scheme"],
  faultIn: ({ scheme }) =>
    scheme?.family === "multistep"
      ? "a multistep scheme is no map of one state to the next."
      : undefined,
  formulaOf: undefined,
  conventions: undefined,
  compute: entryOf,
};
