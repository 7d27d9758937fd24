import type { SplitDelays } from "../expressions/delays.ts";
import { compile, type Compiled, type Layout } from "../expressions/compile.ts";
import { differentiateAlong, jacobian } from "../expressions/differentiate.ts";
import { type Expression, inOrder, namesIn, ONE } from "../expressions/expression.ts";
import { roundingScale } from "../expressions/rounding_scale.ts";
import { oncePer } from "../numerics/memo.ts";

type PerVariable = readonly (Expression | undefined)[];

export interface Diffusion {
  readonly coefficients: readonly Expression[];
  readonly from: Expression;
  readonly to: Expression;
  readonly dx: Expression;
  /** The values held at each end; a variable without one has no flux there. */
  readonly left: PerVariable;
  readonly right: PerVariable;
}

export interface Delays extends SplitDelays {
  /** The past of each variable. Without one it is the initial value. */
  readonly history?: PerVariable;
}

/** Parsed equations. Sub-formulas are already written out, and delayed values are taken now. */
export interface Model extends Layout {
  /** The rate of each variable; for difference equations, its change in one step. */
  readonly equations: readonly Expression[];
  /** Set for difference equations. Their time is the index, and `rightSidesOf` gives the map. */
  readonly isDiscrete?: boolean;
  readonly infections?: PerVariable;
  readonly exact?: PerVariable;
  readonly diffusion?: Diffusion;
  readonly delays?: Delays;
  /** The order of Caputo's derivative. */
  readonly order?: Expression;
  /** Why the equations tell only where the model rests, if they do. */
  readonly beyond?: string;
}

export const rightHandSide: (model: Model) => Compiled = oncePer((model) =>
  compile(model.equations, model)
);

/** The exact Jacobian of the right-hand side, row after row. */
export const jacobianOf: (model: Model) => Compiled = oncePer((model) =>
  compile(jacobian(model.equations, model.variables), model)
);

/** The size that the rounding errors of each equation are relative to. */
export const roundingScaleOf: (model: Model) => Compiled = oncePer((model) =>
  compile(roundingScale(model.equations), model)
);

/** Whether the equations are the same at every time and place, and so can have equilibria. */
export const isAutonomous: (model: Model) => boolean = oncePer((model) => {
  const names = namesIn(model.equations);
  return !names.has(model.time) && !(model.space !== undefined && names.has(model.space));
});

/** The derivatives of formulas by time, along the solutions of the equations. */
export function timeDerivatives(
  { variables, equations, time }: Model,
  formulas: readonly Expression[],
): Expression[] {
  const flow = new Map(variables.map((variable, i) => [variable, equations[i]])).set(time, ONE);
  return differentiateAlong(formulas, flow);
}

/** Whether an end of the interval holds some variable at a value. */
export function hasHeldEnds({ diffusion }: Model): boolean {
  return diffusion !== undefined && [...diffusion.left, ...diffusion.right].some(Boolean);
}

/** The work of one evaluation of the right-hand side, in units of a three-variable model's. */
export const evaluationCost: (model: Model) => number = oncePer((model) =>
  Math.ceil(inOrder(model.equations).length / 40)
);

/** The indices of the variables that carry the infection. */
export function infectedIndices(model: Model): number[] {
  return model.variables.flatMap((_, i) => model.infections?.[i] ? [i] : []);
}
