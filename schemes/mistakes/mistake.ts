import type { Expression } from "../../expressions/expression.ts";
import type { Problem } from "../../models/problem.ts";
import type { Method } from "../scheme.ts";

/** A stage of a Runge–Kutta step, counted from 1, or the sum that ends the step. */
export type Part = number | "sum";

/** A mistake that people make when they program a scheme or a model. `wording.ts` describes it. */
export type Mistake =
  /** The slopes are taken at the wrong time. Without a stage, all of them are. */
  | { readonly kind: "time-not-advanced"; readonly stage?: number }
  | { readonly kind: "time-ahead" | "time-frozen" | "time-of-next-stage" }
  /** A part takes one slope in place of another. Slopes have names such as `k2` and `f[n−1]`. */
  | {
    readonly kind: "slope-reused";
    readonly part: Part;
    readonly used: string;
    readonly meant: string;
  }
  | {
    readonly kind: "missing-step" | "double-step";
    readonly part?: Part | "stages";
    readonly variable?: string;
  }
  /** One coefficient, under the name that `coefficientsOf` gives it. */
  | {
    readonly kind: "coefficient";
    readonly name: string;
    readonly used: number;
    readonly meant: number;
  }
  /** The factor before the final sum, such as the 1/6 of RK4. */
  | { readonly kind: "factor"; readonly used: number; readonly meant: number }
  | {
    readonly kind: "weights";
    readonly used: readonly number[];
    readonly meant: readonly number[];
  }
  | { readonly kind: "whole-step-stages" | "stages-overwrite" | "others-held" | "own-slope" }
  /** Old values are overwritten too soon, or new ones are not used. Without names, all are. */
  | {
    readonly kind: "in-place" | "not-in-place";
    readonly variable?: string;
    readonly other?: string;
    /** Set if the variables are updated from the last to the first. */
    readonly isReversed?: boolean;
  }
  | { readonly kind: "starter"; readonly starter: string }
  | {
    readonly kind: "term-left-out" | "term-sign";
    readonly of: "equation" | "update";
    readonly variable: string;
    readonly term: Expression;
  }
  | { readonly kind: "class-left-out"; readonly variable: string; readonly total: Expression };

/** What a program computes. Without a method it is the true solution. */
export interface Computation {
  readonly problem: Problem;
  readonly method?: Method;
}

/** A mistake, and the way to make it. */
export interface Mutation {
  readonly mistake: Mistake;
  /** What a program with the mistake computes. Equal arguments give the same scheme and problem. */
  apply<Given extends Computation>(computation: Given): Given;
}
