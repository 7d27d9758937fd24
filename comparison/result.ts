import type { Mistake } from "../schemes/mistakes.ts";

/** The first printed value that a computation does not give. */
export interface Difference {
  readonly row: number;
  readonly t: number;
  /** Its place in the state. */
  readonly index: number;
  readonly found: number;
  readonly expected: number;
}

/** Why a run is not what it should be. Without a scheme, the equations were solved accurately. */
export type Cause =
  & {
    readonly scheme?: string;
    /** A second mistake, in the time at which slopes are taken. */
    readonly also?: Mistake;
  }
  & (
    | { readonly kind: "other-scheme"; readonly meant: string }
    | { readonly kind: "mistake"; readonly mistake: Mistake }
    | {
      readonly kind: "input";
      readonly name: string;
      readonly used: number;
      readonly meant: number;
    }
    /** The first row is not the study's start. The scheme is the one that fits from there. */
    | { readonly kind: "start" }
    | { readonly kind: "step"; readonly used: number; readonly meant: number }
    | { readonly kind: "shifted"; readonly steps: 1 | -1 }
    | { readonly kind: "unknown-starter" }
    | { readonly kind: "more-accurate" }
  );

/** What a reader should know beside the verdict. */
export type Note =
  | {
    readonly kind: "columns-in-order";
    /** A column without a name counts the steps. */
    readonly pairs: readonly { readonly heading?: string; readonly name?: string }[];
  }
  | {
    readonly kind: "unused-columns" | "absent-variables" | "start-from-run" | "also-fits";
    readonly names: readonly string[];
  }
  | { readonly kind: "skipped-lines"; readonly lines: readonly number[] }
  | { readonly kind: "other-causes"; readonly causes: readonly Cause[] }
  | { readonly kind: "hidden-mistake"; readonly scheme: string; readonly mistake: Mistake }
  | { readonly kind: "starter"; readonly starter: string }
  | { readonly kind: "reading"; readonly text: string }
  | { readonly kind: "judged-until" | "truth-until"; readonly t: number }
  | { readonly kind: "loosely-solved"; readonly digits: number }
  | { readonly kind: "single-precision" | "rounded-steps" | "default-solver" }
  | { readonly kind: "autonomous" | "same-grid" | "search-cut-short" | "may-be-adaptive" };

/** How far a run is from the true solution. */
export interface TrueError {
  readonly largest: number;
  readonly t: number;
  readonly index: number;
  /** The largest error that rounding does not account for, as a share of its variable's size. */
  readonly share: number;
  /** The error of each value at some of the rows. */
  readonly samples: readonly ErrorSample[];
}

export interface ErrorSample {
  readonly t: number;
  readonly errors: readonly number[];
  /** The most that printing and the true solution's own error can add. */
  readonly blur: number;
}

export interface RunResult {
  readonly file: string;
  readonly rows: number;
  /** The most significant digits that a value has. */
  readonly digits: number;
  /** The place in the state of each value that the file has. */
  readonly indices: readonly number[];
  /** Absent if the steps vary, or the rows are not the solver's steps. */
  readonly step?: number;
  /** The scheme that gives every printed digit, whether or not it is the one that was meant. */
  readonly fits?: string;
  /** The scheme that the difference is from. Without one it is from the true solution. */
  readonly against?: string;
  readonly difference?: Difference;
  /** How far the run is from that scheme, at some of its rows. */
  readonly departure?: readonly ErrorSample[];
  /** Set if the run was judged against the true solution, at this share of each variable's size. */
  readonly tolerance?: number;
  readonly error?: TrueError;
  /** For a run that passes: a mistake in a more usual scheme that gives the same digits. */
  readonly cause?: Cause;
  readonly notes: readonly Note[];
  readonly ok: boolean;
}

export interface Comparison {
  readonly runs: readonly RunResult[];
  readonly order?: { readonly value: number; readonly steps: readonly [number, number] };
  readonly notes: readonly Note[];
}
