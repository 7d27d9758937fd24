import { leftName, rightName, SPACING } from "../expressions/compile_field.ts";
import { differentiate } from "../expressions/differentiate.ts";
import {
  add,
  divide,
  type Expression,
  multiply,
  name,
  number,
  power,
  substitute,
  subtract,
} from "../expressions/expression.ts";
import type { Model } from "./model.ts";
import { Problem } from "./problem.ts";

/** Past this many values the system is too large to be written out. */
const MAX_VALUES = 600;

/** The rates at one grid point, with the neighbours that `leftName` and `rightName` name. */
export function pointRates({ variables, equations, diffusion }: Model): Expression[] {
  return variables.map((variable, i) => {
    const [left, own, right] = [leftName(variable), variable, rightName(variable)].map(name);
    const difference = add(subtract(left, multiply(number(2), own)), right);
    const spread = multiply(diffusion!.coefficients[i], difference);
    return add(equations[i], divide(spread, power(name(SPACING), number(2))));
  });
}

/** The rate of each variable that an end holds at a value. */
export function heldRates(model: Model, end: "left" | "right"): (Expression | undefined)[] {
  return model.variables.map((_, i) => {
    const held = model.diffusion![end][i];
    return held && differentiate([held], model.time)[0];
  });
}

/**
 * A problem with diffusion as ordinary equations, one for each value on its grid. Any other problem,
 * and one with too fine a grid, is returned as it is.
 */
export function onLines(problem: Problem): Problem {
  const { model, grid, initial, inputs, meter } = problem;
  if (!grid || initial.length > MAX_VALUES) return problem;
  return problem.once("on lines", () => {
    const points = Array.from({ length: grid.points }, (_, point) => point);
    // An end without flux mirrors its inner neighbour.
    const at = (variable: string, point: number): string =>
      `${variable}(${point < grid.points ? Math.abs(point) : point - 2})`;
    const rates = pointRates(model);
    const equations = points.flatMap((point) => {
      const end = point === 0 ? "left" : point === grid.points - 1 ? "right" : undefined;
      const held = end ? heldRates(model, end) : [];
      return substitute(
        rates.map((rate, i) => held[i] ?? rate),
        new Map([
          [model.space!, number(grid.origin + point * grid.dx)],
          [SPACING, number(grid.dx)],
          ...model.variables.flatMap((variable) =>
            [leftName(variable), variable, rightName(variable)].map((
              neighbour,
              k,
            ) => [neighbour, name(at(variable, point + k - 1))] as const)
          ),
        ]),
      );
    });
    const variables = points.flatMap((point) => model.variables.map((one) => at(one, point)));
    const values = new Map([
      ...[...inputs.values].filter(([one]) => !model.variables.includes(one)),
      ...variables.map((variable, k) => [variable, number(initial[k])] as const),
    ]);
    const { parameters, time } = model;
    return new Problem({ variables, parameters, time, equations }, { ...inputs, values }, meter);
  });
}
