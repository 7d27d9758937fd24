/** A computed number and how far it can be trusted. */
export interface Estimate {
  readonly value: number;
  /** A bound on its error, beyond ordinary rounding. */
  readonly error?: number;
  /** For a difference: the size of the values that were subtracted. */
  readonly scale?: number;
  readonly note?: string;
  /** Set if the model leaves a choice, and the paper may have made another. */
  readonly isOneChoice?: boolean;
}

/** A computed word, such as `stable`. */
export interface Finding {
  readonly value: string;
  readonly note?: string;
  /** Set if it bears out what is printed, although its word is another. */
  readonly holds?: boolean;
  /** Set if the computation cannot rule out the other words. */
  readonly undecided?: boolean;
  /** For a printed line: all of it as it should be, and the part that changes. */
  readonly edit?: { readonly formula: string; readonly before: string; readonly after: string };
  /** Set if it cannot even bear out its own word. */
  readonly isTie?: boolean;
  /** For a statement that was sampled: how many samples decided it, and how many of those refute it. */
  readonly counts?: { readonly tried: number; readonly refuting: number };
  /** A word that the search found no case of, which does not rule it out. */
  readonly notRuledOut?: string;
  /** Set if the model leaves a choice, and the paper may have made another. */
  readonly isOneChoice?: boolean;
}

/** Thrown when a quantity has no value: there is no such equilibrium, or the run blows up. */
export class NoValue extends Error {}

/** Thrown when a quantity may have a value, but it cannot be found from what is given. */
export class Undetermined extends Error {}

/** Thrown when no value was found, but none is ruled out. It bears out "none", and accuses nobody. */
export class NotFound extends Undetermined {}

/** A number for use in a sentence. */
export function brief(value: number, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const isExtreme = size !== 0 && size !== Infinity && (size < 1e-4 || size >= 1e9);
  return isExtreme ? rounded.toExponential().replace("e+", "e") : String(rounded);
}

/** A count with its noun: `1 step`, `2 steps`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** A state for use in a sentence. */
export function briefPoint(values: ArrayLike<number>): string {
  return `(${Array.from(values, (value) => brief(value)).join(", ")})`;
}
