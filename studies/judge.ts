import { Decimal } from "npm:decimal.js@10.6.0";
import { brief, type Estimate } from "../numerics/estimate.ts";
import type { PrintedNumber } from "./printed/number.ts";

/** How a printed value stands to the computed one. */
export type Verdict = "reproduced" | "last-digit" | "differs" | "unverifiable";

/** The way in which a reproduced value agrees. */
export type How = "rounded" | "truncated" | "exact" | "bound";

export interface Judgement {
  readonly verdict: Verdict;
  readonly how?: How;
  readonly note?: string;
}

const SIGNIFICANT_DIGITS = 12;
const Exact = Decimal.clone({ precision: 60 });

/** The power of ten of the last digit that is not floating-point noise. */
function noisePlace(printed: PrintedNumber, { value, scale = 0 }: Estimate): number {
  const size = Math.max(Math.abs(value), scale, printed.scale ?? 0) || Math.abs(printed.value);
  return Math.max(Math.floor(Math.log10(size)) + 1 - SIGNIFICANT_DIGITS, -300);
}

/** `offset` is computed minus printed, in units of the last place that is judged. */
function classify(printed: PrintedNumber, noise: number, offset: number): Judgement {
  const size = Math.abs(offset);
  if (printed.place <= noise) {
    if (size < 1) {
      return { verdict: "reproduced", how: printed.place === -Infinity ? "exact" : "rounded" };
    }
    return { verdict: size < 1.5 && printed.place > -Infinity ? "last-digit" : "differs" };
  }
  // 0.15 is a little less in binary, yet a tie. Nor does 0.3 less a rounding error truncate to 0.2.
  const slack = Math.min(10 ** (noise - printed.place) / 2, 1e-3);
  if (size <= 0.5 + slack) return { verdict: "reproduced", how: "rounded" };
  const isBeyond = printed.value === 0 || Math.sign(offset) === Math.sign(printed.value);
  if (isBeyond && size < 1 - slack) return { verdict: "reproduced", how: "truncated" };
  return { verdict: size < 1.5 - slack ? "last-digit" : "differs" };
}

function judgeBound(printed: PrintedNumber, estimate: Estimate): Judgement {
  const { value, error = 0 } = estimate;
  const room = "<≤".includes(printed.bound!) ? printed.value - value : value - printed.value;
  const blur = error + 1e-15 * Math.max(Math.abs(value), estimate.scale ?? 0);
  const allowsEqual = "≤≥".includes(printed.bound!);
  if (room > error || (allowsEqual && Math.abs(room) <= blur && blur < 1e-12 * Math.abs(value))) {
    return { verdict: "reproduced", how: "bound" };
  }
  if (room < -blur || (room === 0 && error === 0)) {
    return room === 0 && allowsEqual
      ? { verdict: "reproduced", how: "bound" }
      : { verdict: "differs" };
  }
  return { verdict: "unverifiable", note: "The computed value is too close to the bound to tell." };
}

/** Judges a printed number at its own precision, in exact decimal arithmetic. */
export function judge(printed: PrintedNumber, estimate: Estimate): Judgement {
  const { value, error = 0 } = estimate;
  if (!Number.isFinite(value)) return { verdict: "differs" };
  if (printed.bound) return judgeBound(printed, estimate);
  const noise = noisePlace(printed, estimate);
  const place = Math.max(printed.place, noise);
  // An exact zero, computed without error, has no place to count units in.
  if (place === -Infinity) {
    return value === printed.value
      ? { verdict: "reproduced", how: "exact" }
      : { verdict: "differs" };
  }
  const offset = new Exact(value).minus(printed.literal).times(`1e${-place}`).toNumber();
  const blur = error / 10 ** place;
  const nominal = classify(printed, noise, offset);
  if (
    nominal.verdict === "reproduced" &&
    (blur <= 1 || (value === 0 && printed.value === 0 && error < 1e-12))
  ) {
    const isCut = printed.place < noise && printed.place > -Infinity;
    return isCut
      ? { ...nominal, note: "Digits past the twelfth are noise and were not judged." }
      : nominal;
  }
  // The verdict stands only if it would stand with the computed value as near as its error allows.
  const nearest = Math.sign(offset) * Math.max(0, Math.abs(offset) - blur);
  if (
    nominal.verdict !== "reproduced" &&
    classify(printed, noise, nearest).verdict === nominal.verdict
  ) {
    return nominal;
  }
  if (nominal.verdict === "differs" && classify(printed, noise, nearest).verdict === "last-digit") {
    return { verdict: "last-digit" };
  }
  const note = Number.isFinite(error)
    ? `The computed value is good only to ±${brief(error, 1)}, which does not settle these digits.`
    : "Rounding errors grow so fast here that no digit can be vouched for.";
  return { verdict: "unverifiable", note };
}

/** How a value agrees with a printed number, if it does. In doubles: quick enough for searches. */
export function agreement(printed: PrintedNumber, estimate: Estimate): How | undefined {
  if (!Number.isFinite(estimate.value)) return undefined;
  if (printed.bound) return judgeBound(printed, estimate).how;
  const noise = noisePlace(printed, estimate);
  const offset = (estimate.value - printed.value) / 10 ** Math.max(printed.place, noise);
  return classify(printed, noise, offset).how;
}

/** One unit in the last place that is judged. */
export function unitOf(printed: PrintedNumber, estimate: Estimate): number {
  return 10 ** Math.max(printed.place, noisePlace(printed, estimate));
}
