import type { Scope } from "../../expressions/parse.ts";
import type { Formula, Formulas } from "../../models/definition.ts";
import type { Model } from "../../models/model.ts";
import type { Problem } from "../../models/problem.ts";
import type { Estimate, Finding } from "../../numerics/estimate.ts";
import type { Method, Scheme } from "../../schemes/scheme.ts";
import type { ArgumentKey, Arguments } from "./arguments.ts";

/** A matter on which authors differ. The usual reading comes first. */
export interface Convention {
  readonly name: string;
  readonly readings: readonly { readonly note: string; readonly args: Arguments }[];
}

/** What a claim may print: a value, a map, a list, or the rows of a matrix. */
export type Printable = Formula | Formulas | readonly (Formula | readonly Formula[])[];

/** One number of a printed matrix or list. */
export interface Part {
  readonly value: Formula;
  /** The indices that lead to it within the printed value, if that is no text. */
  readonly path: readonly number[];
  readonly label: string;
  readonly args: Arguments;
}

/** All that is known of a quantity. */
export interface Quantity {
  readonly takes: readonly ArgumentKey[];
  /** `n`, or `until` with a norm, meets the need for `t`. `x` is needed only with diffusion. */
  readonly needs: readonly ArgumentKey[];
  /** What the model lacks for it, in words. */
  readonly lacks?: (model: Model) => string | undefined;
  /** What is wrong with its arguments, in a sentence. */
  readonly faultIn?: (args: Arguments, model: Model) => string | undefined;
  /** How `of` may spell what is meant without it. */
  readonly usualSubject?: RegExp;
  /** The argument that the keys of a printed map give, if not `of`. */
  readonly keyedBy?: "to";
  /** Takes a printed matrix or list apart. `listed` gives the variables that so many entries are about. */
  readonly partsOf?: (printed: Printable, listed: (count: number) => readonly string[]) => Part[];
  /** Whether a whole number up to this size, among numbers with decimals, is meant to as many. */
  readonly wholeUpTo?: number;
  /** The state that the variables in a printed formula stand for, if not the initial one. */
  readonly stateOf?: (problem: Problem, args: Arguments) => Float64Array;
  /** The names that `of` may use beside the step, if it is no formula along a solution. */
  readonly subjectNames?: (scopes: { all: Scope; constants: Scope }, model: Model) => Scope;
  /** As `subjectNames`, where the names are a scheme's and not the study's. */
  readonly schemeNames?: (scheme: Scheme) => Iterable<string>;
  /** Whether `step` may be `all`. */
  readonly takesEveryStep?: boolean;
  /** Whether a variable in `of` stands for its initial value, unless `at` is given. */
  readonly readsStart?: boolean;

  /** For a quantity that is a word: the words that may be printed. */
  readonly words?: readonly string[];
  /** Set if it is printed as a list of complex numbers in any order. */
  readonly isSpectrum?: boolean;
  /** Whether the values of a row are a point, which chooses among several equilibria. */
  readonly printsPoint?: boolean;
  /** Set if it is printed as a value and the time at which it is reached: the label of that time. */
  readonly timeLabel?: string;
  /** Whether a table's first row has no value, as there is nothing to compare it with. */
  readonly skipsFirstRow?: boolean;
  /** Its name in labels and ids, if not that in the list. Empty if its subject says it all. */
  readonly label?: string;

  /** Throws `NoValue` or `Undetermined` where there is no result. */
  readonly compute: (problem: Problem, args: Arguments) => Estimate | Finding;
  readonly conventions?: (problem: Problem, args: Arguments) => Convention[];
  /** The run that its own is compared with. */
  readonly secondRun?: (args: Arguments) => Method | undefined;
  /** Whether it follows a run for as long as it takes. */
  readonly isOpenEnded?: boolean;

  /** The figure that a study without figures gets for it. */
  readonly figure?:
    | "series"
    | "error"
    | "eigenvalues"
    | "spectral-radius"
    | "sensitivity"
    | "bifurcation";
}

/** Whether a quantity has a value for each variable, so that a map or a point can print several. */
export function isByVariable({ needs, subjectNames, schemeNames }: Quantity): boolean {
  return needs.includes("of") && !subjectNames && !schemeNames;
}
