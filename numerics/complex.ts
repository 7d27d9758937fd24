import { brief } from "./estimate.ts";

/** A complex number. */
export interface Complex {
  /** The real part. */
  readonly re: number;
  /** The imaginary part. */
  readonly im: number;
}

export const modulus = ({ re, im }: Complex): number => Math.hypot(re, im);
export const gap = (a: Complex, b: Complex): number => Math.hypot(a.re - b.re, a.im - b.im);
export const scaled = ({ re, im }: Complex, by: number): Complex => ({ re: re * by, im: im * by });

export function quotient(a: Complex, b: Complex): Complex {
  const size = b.re * b.re + b.im * b.im;
  return { re: (a.re * b.re + a.im * b.im) / size, im: (a.im * b.re - a.re * b.im) / size };
}

/** A polynomial with real coefficients, the constant one first. */
export function polynomialAt(coefficients: readonly number[], z: Complex): Complex {
  let re = 0;
  let im = 0;
  for (let k = coefficients.length - 1; k >= 0; k--) {
    const real = re * z.re - im * z.im + coefficients[k];
    im = re * z.im + im * z.re;
    re = real;
  }
  return { re, im };
}

/** Eigenvalues for use in a sentence, with conjugates written as one pair. */
export function briefSpectrum(values: readonly Complex[]): string {
  return values.filter(({ im }) => !(im < 0))
    .map(({ re, im }) => im === 0 ? brief(re) : `${brief(re)} ± ${brief(im)}i`).join(", ");
}
