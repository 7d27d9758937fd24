import {
  compileField,
  type FieldKernel,
  leftName,
  rightName,
  SPACING,
} from "../expressions/compile_field.ts";
import { add, divide, multiply, name, number, sum } from "../expressions/expression.ts";
import type { Model } from "../models/model.ts";
import type { Problem } from "../models/problem.ts";
import { cached, oncePer } from "../numerics/memo.ts";
import { timesStep } from "./runge_kutta.ts";
import type { Ftcs, Stepper } from "./scheme.ts";

function buildKernel(model: Model, { weights }: Ftcs): FieldKernel {
  const { coefficients, left, right } = model.diffusion!;
  const h = timesStep(1);
  const dx = name(SPACING);
  const next = model.variables.map((variable, i) => {
    const neighbours = [leftName(variable), variable, rightName(variable)];
    const difference = sum(neighbours.map((point, j) => multiply(number(weights[j]), name(point))));
    const diffusionNumber = divide(multiply(coefficients[i], h), multiply(dx, dx));
    const reacted = add(name(variable), multiply(h, model.equations[i]));
    return add(reacted, multiply(diffusionNumber, difference));
  });
  return compileField({ next, left, right, nextTime: add(name(model.time), h) }, model);
}

const kernels = oncePer((_: Model) => new WeakMap<Ftcs, FieldKernel>());

/** Steps a reaction–diffusion problem. An end without flux mirrors its inner neighbour. */
export function ftcsStepper(problem: Problem, scheme: Ftcs, h: number): Stepper {
  const { model, parameters, start } = problem;
  const { origin, dx } = problem.grid!;
  const kernel = cached(kernels(model), scheme, () => buildKernel(model, scheme));
  const state = problem.initial.slice();
  return {
    state,
    advance(from: number, count: number, record: Float64Array | null): void {
      if (!record) return kernel(state, parameters, start, h, from, count, origin, dx);
      for (let k = 0; k < count; k++) {
        kernel(state, parameters, start, h, from + k, 1, origin, dx);
        record.set(state, k * state.length);
      }
    },
  };
}
