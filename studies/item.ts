import type { ErrorKind, Norm } from "../analysis/errors.ts";
import type { Place } from "../analysis/named_equilibria.ts";
import type { Expression } from "../expressions/expression.ts";
import type { Problem } from "../models/problem.ts";
import type { Method, Scheme } from "../schemes/scheme.ts";
import type { Path } from "./issues.ts";
import type { PrintedComplex } from "./printed/lists.ts";
import type { PrintedNumber } from "./printed/number.ts";
import type { PrintedWord } from "./printed/word.ts";
import type { QuantityName } from "./study.ts";

/** The arguments of a quantity, read and checked. */
export interface Arguments {
  readonly scheme?: Scheme;
  readonly step?: number;
  /** Set for `step: all`. */
  readonly everyStep?: boolean;
  readonly starter?: Method["starter"];
  readonly round?: Method["round"];
  /** With a scheme, always a time of its grid. */
  readonly t?: number;
  /** Set if the time was given as a number of steps. */
  readonly n?: number;
  readonly until?: number;
  readonly x?: number;
  readonly of?: Expression;
  readonly norm?: Norm;
  readonly kind?: ErrorKind;
  readonly at?: Place;
  readonly against?: Method;
  /** For a peak: its time in place of its height. */
  readonly wantsTime?: boolean;
  /** For R0: the power of the spectral radius that is meant. */
  readonly exponent?: number;
  /** The printed value, which chooses where the model leaves a choice. */
  readonly printedValue?: number;
  /** The printed equilibrium, which chooses among several. */
  readonly printedPoint?: Float64Array;
  /** For an eigenvalue: the whole printed list, and which number of it this is. */
  readonly eigenvalue?: {
    readonly list: readonly PrintedComplex[];
    readonly index: number;
    readonly part: "re" | "im";
  };
}

/** One printed number or word, with all that is needed to compute it. */
export interface Item {
  readonly id: string;
  readonly where: string;
  /** What it is, within its place: `h = 0.5, endemic, eigenvalue 1`. */
  readonly label: string;
  /** The variable or formula as the study writes it. */
  readonly subject?: string;
  readonly printed: PrintedNumber | PrintedWord;
  /** Absent only for a claim that is unverifiable. */
  readonly quantity?: QuantityName;
  readonly problem: Problem;
  readonly args: Arguments;
  /** The index of its claim. */
  readonly claim: number;
  readonly path: Path;
  /** Its row in the claim's table; 0 outside a table. */
  readonly row: number;
  /** The index of its column in the table; 0 outside a table. */
  readonly column: number;
  /** Names the numbers that belong together down the rows: a header, a variable, or both. */
  readonly series: string;
  /** One note object is shared by all the numbers that it covers. */
  readonly erratum?: { readonly note: string };
  readonly unverifiable?: string;
  readonly assumed?: string;
  /** Whether the paper says this for all inputs, so that an assumed one can refute it. */
  readonly isGeneral?: boolean;
}

/** The method that arguments name, or nothing for the true solution. */
export function methodOf({ scheme, step, starter, round }: Arguments): Method | undefined {
  return scheme && step !== undefined ? { scheme, step, starter, round } : undefined;
}

/** The last time that arguments ask about. */
export function horizonOf({ t, until }: Arguments): number | undefined {
  return t ?? until;
}
