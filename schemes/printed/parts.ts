import type { Estimate, Finding } from "../../numerics/estimate.ts";
import type { Named } from "./judge.ts";
import type { Host, Line, Recurrence } from "./recurrence.ts";

/** What a claim on a method prints, with one name for each value. A tableau's lines are its rows. */
export interface PrintedMethod {
  readonly lines: readonly Line[];
  /** The lines that it rests on, which are not checked. */
  readonly given: readonly Line[];
  readonly host: Host;
  readonly scheme?: Named;
}

/** One thing to check in those lines. */
export interface MethodPart {
  readonly line: number;
  readonly side: number;
  readonly label: string;
  readonly text: string;
  readonly isNumber?: boolean;
  /** For a number: how far the rounding of those before it may have moved it. */
  readonly slack?: number;
  readonly result: () => Estimate | Finding;
  /** For a line of a step: all of that step. */
  readonly recurrence?: Recurrence;
}
