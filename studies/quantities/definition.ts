import type { Problem } from "../../models/problem.ts";
import type { Estimate, Finding } from "../../numerics/estimate.ts";
import type { Arguments } from "../item.ts";

/** The keys of a claim that are arguments of its quantity. */
export const ARGUMENT_KEYS = [
  "scheme",
  "starter",
  "step",
  "against",
  "at",
  "n",
  "t",
  "until",
  "x",
  "norm",
  "kind",
  "of",
] as const;

export type ArgumentKey = typeof ARGUMENT_KEYS[number];

/** A matter on which authors differ. The usual reading comes first. */
export interface Convention {
  readonly name: string;
  readonly readings: readonly { readonly note: string; readonly args: Arguments }[];
}

export interface Quantity {
  readonly takes: readonly ArgumentKey[];
  /** `n`, or `until` with a norm, meets the need for `t`. `x` is needed only with diffusion. */
  readonly needs: readonly ArgumentKey[];
  /** For a quantity that is a word: the words that may be printed. */
  readonly words?: readonly string[];
  /** Throws `NoValue` or `Undetermined` where there is no result. */
  readonly compute: (problem: Problem, args: Arguments) => Estimate | Finding;
  readonly conventions?: (problem: Problem, args: Arguments) => Convention[];
}
