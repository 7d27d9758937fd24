// The iterates of difference equations. They take the place of the true solution.
import { rightSidesOf } from "../models/discrete.ts";
import type { Problem } from "../models/problem.ts";
import type { Method } from "./scheme.ts";

/** One step of difference equations, as a scheme. */
export const ITERATION: Method = {
  scheme: { family: "update", name: "iteration", formulas: ({ model }) => rightSidesOf(model) },
  step: 1,
};

/** The method that was asked for. Without one, difference equations are iterated. */
export const orIteration = ({ model }: Problem, method?: Method): Method | undefined =>
  method ?? (model.isDiscrete ? ITERATION : undefined);
