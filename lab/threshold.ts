import { bisect } from "../numerics/vectors.ts";

/** A start and a step at which a scheme fails. */
export interface Witness {
  /** The step. */
  readonly step: number;
  /** The value of each variable at the start; for diffusion, at the first grid point. */
  readonly start: Readonly<Record<string, number>>;
  /** What happens, in words. */
  readonly detail: string;
}

/** What a search for one kind of failure came to. */
export interface PropertyResult {
  /** `none found` is the result of a search, not a proof. */
  readonly status: "fails" | "none found" | "not applicable";
  /** The shortest step at which it was found to fail; 0 if at the shortest step searched. */
  readonly from?: number;
  /** A case to try. */
  readonly witness?: Witness;
  /** What was searched, or why the property does not apply. */
  readonly note: string;
}

export type Failure = Omit<Witness, "step">;

export const notApplicable = (note: string): PropertyResult => ({ status: "not applicable", note });

/** Finds the first of some steps at which a test fails, and narrows down where that begins. */
export function firstFailure(
  steps: readonly number[],
  test: (step: number) => Failure | undefined,
  note: string,
  precision = 1e-3,
): PropertyResult {
  const first = steps.findIndex((step) => test(step) !== undefined);
  if (first < 0) return { status: "none found", note };
  const edge = first === 0
    ? steps[0]
    : bisect(steps[first - 1], steps[first], (h) => test(h) !== undefined, precision);
  // A short decimal just past the edge is easier to try, if it fails too.
  const roundedUp = (digits: number): number => {
    const unit = 10 ** (Math.floor(Math.log10(edge)) + 1 - digits);
    return Number(((Math.floor(edge / unit * (1 + 1e-9)) + 1) * unit).toPrecision(digits));
  };
  const plain = first === 0 ? [Number(steps[steps.length >> 2].toPrecision(1))] : [];
  const step = [...plain, roundedUp(2), roundedUp(3), roundedUp(5)].find((h) => test(h)) ?? edge;
  const from = first === 0 ? 0 : precision > 0 ? Number(edge.toPrecision(3)) : edge;
  return { status: "fails", from, witness: { step, ...test(step)! }, note };
}

/** The result with the earliest failure. */
export function earliest(results: readonly PropertyResult[]): PropertyResult {
  return results.toSorted((a, b) => (a.from ?? Number.MAX_VALUE) - (b.from ?? Number.MAX_VALUE))[0];
}
