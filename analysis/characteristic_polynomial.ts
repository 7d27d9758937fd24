import { type Complex, modulus } from "../numerics/complex.ts";
import type { Eigenvalue } from "../numerics/eigenvalues.ts";
import type { Estimate } from "../numerics/estimate.ts";

/** The coefficients a1 … an of Π(λ − root), with the errors that those of the roots give them. */
export function polynomialOfRoots(roots: readonly Eigenvalue[]): Estimate[] {
  const product = (factors: readonly Complex[]): number[] =>
    factors.reduce((sofar: Complex[], { re, im }) =>
      [...sofar, { re: 0, im: 0 }].map((own, k) => {
        const lower = sofar[k - 1] ?? { re: 0, im: 0 };
        return {
          re: own.re - re * lower.re + im * lower.im,
          im: own.im - re * lower.im - im * lower.re,
        };
      }), [{ re: 1, im: 0 }]).slice(1).map(({ re }) => re);
  const [sizes, widest] = [0, 1].map((share) =>
    product(roots.map((root) => ({ re: -modulus(root) - share * root.error, im: 0 })))
  );
  return product(roots).map((value, k) => ({
    value,
    error: widest[k] - sizes[k],
    scale: sizes[k],
  }));
}
