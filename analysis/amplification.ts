import { type Complex, gap, modulus, polynomialAt, quotient } from "../numerics/complex.ts";
import { eigenvalues, roughEigenvalues, spectralRadius } from "../numerics/eigenvalues.ts";
import { oncePer } from "../numerics/memo.ts";
import { bisect, dot, geometric } from "../numerics/vectors.ts";
import { stepCount } from "../schemes/multistep.ts";
import { rungeKutta } from "../schemes/runge_kutta.ts";
import type { Ftcs, Multistep, RungeKutta, Scheme, Tableau } from "../schemes/scheme.ts";

/** A scheme whose step on y′ = λy depends on z = hλ alone. */
export type LinearScheme = RungeKutta | Multistep;

const inTime = oncePer(({ name, implicit }: Ftcs) =>
  implicit === 0
    ? rungeKutta(name, [[]], [1])
    : rungeKutta(name, [[], [1 - implicit, implicit]], [1 - implicit, implicit])
);

/** A scheme as one with a stability region, if it has one. On a grid, that of each wave. */
export function asLinear(scheme: Scheme): LinearScheme | undefined {
  if (scheme.family === "ftcs") return inTime(scheme);
  return scheme.family === "runge-kutta" || scheme.family === "multistep" ? scheme : undefined;
}

/** R(z) as two polynomials, the constant coefficient first. */
export interface StabilityFunction {
  /** The coefficients above the fraction bar. */
  readonly numerator: readonly number[];
  /** The coefficients below it: `[1]` for an explicit scheme. */
  readonly denominator: readonly number[];
}

/** The coefficients of det(I − z·A), by the Faddeev–LeVerrier recurrence. */
function determinantPolynomial(a: Tableau["a"]): number[] {
  const coefficients = [1];
  let m = a.map((row) => row.map(() => 0));
  for (let k = 1; k <= a.length; k++) {
    const shifted = m.map((row, i) => row.map((x, j) => i === j ? x + coefficients[k - 1] : x));
    m = a.map((row) => row.map((_, j) => dot(row, shifted.map((other) => other[j]))));
    coefficients.push(0 - m.reduce((trace, row, i) => trace + row[i], 0) / k);
  }
  return coefficients;
}

/** Drops leading coefficients that are zero but for rounding. */
function trimmed(coefficients: number[]): number[] {
  let degree = coefficients.length - 1;
  const isNoise = (k: number): boolean =>
    coefficients[k] === 0 || Math.abs(coefficients[k]) < 1e-14 * Math.abs(coefficients[k - 1]);
  while (degree > 0 && isNoise(degree)) degree--;
  return coefficients.slice(0, degree + 1);
}

/** R(z) = 1 + z·bᵀ(I − zA)⁻¹·1. The numerator is the denominator times R's power series. */
export const stabilityFunction: (tableau: Tableau) => StabilityFunction = oncePer(({ a, b }) => {
  const denominator = determinantPolynomial(a);
  const series = [1];
  for (let v = b.map(() => 1); series.length <= b.length; v = a.map((row) => dot(row, v))) {
    series.push(dot(b, v));
  }
  const numerator = series.map((_, k) => dot(series.slice(0, k + 1).reverse(), denominator));
  return { numerator: trimmed(numerator), denominator: trimmed(denominator) };
});

/** The companion matrix of a multistep scheme on y′ = λy; for complex z, in real form. */
function companion(scheme: Multistep, z: Complex): number[] {
  const { alpha, beta, implicit, predictor } = scheme;
  const k = stepCount(scheme);
  const top = Array.from({ length: k }, (_, j) => {
    const own = [alpha[j] ?? 0, beta[j] ?? 0];
    if (!predictor) return quotient(polynomialAt(own, z), polynomialAt([1, -implicit], z));
    const predicted = [predictor.alpha[j] ?? 0, predictor.beta[j] ?? 0];
    return polynomialAt([own[0], own[1] + implicit * predicted[0], implicit * predicted[1]], z);
  });
  const re = top.map((_, i) => top.map((entry, j) => i === 0 ? entry.re : i === j + 1 ? 1 : 0));
  if (z.im === 0) return re.flat();
  const im = top.map((_, i) => top.map((entry) => i === 0 ? entry.im : 0));
  return [
    ...re.flatMap((row, i) => [...row, ...im[i].map((x) => -x)]),
    ...re.flatMap((row, i) => [...im[i], ...row]),
  ];
}

function factorOfStep(scheme: RungeKutta, z: Complex): Complex {
  const { numerator, denominator } = stabilityFunction(scheme);
  return quotient(polynomialAt(numerator, z), polynomialAt(denominator, z));
}

/** The eigenvalues of one step for z = hλ and, if z is complex, for its conjugate as well. */
export function amplification(scheme: LinearScheme, z: Complex): Complex[] {
  if (scheme.family === "multistep") return roughEigenvalues(companion(scheme, z));
  const { re, im } = factorOfStep(scheme, z);
  return z.im === 0 ? [{ re, im: 0 }] : [{ re, im }, { re, im: -im }];
}

/** The factor by which the fastest-growing mode grows in a step. */
export function growthFactor(scheme: LinearScheme, z: Complex): number {
  if (scheme.family === "runge-kutta") return modulus(factorOfStep(scheme, z));
  const matrix = companion(scheme, z);
  return matrix.every(Number.isFinite) ? spectralRadius(roughEigenvalues(matrix)) : Infinity;
}

/** The length of the real interval [−x, 0] on which no mode grows. It may be infinite. */
export function realStabilityInterval(scheme: LinearScheme): number {
  const grows = (x: number): boolean => !(growthFactor(scheme, { re: -x, im: 0 }) <= 1 + 1e-13);
  const samples = geometric(1e-4, 1e9, 1.02);
  const first = samples.findIndex(grows);
  if (first <= 0) return first < 0 ? Infinity : 0;
  return Number(bisect(samples[first - 1], samples[first], grows).toPrecision(11));
}

/** Whether errors stay bounded as the step vanishes: no root outside the circle or repeated on it. */
export function meetsRootCondition(scheme: Multistep): boolean {
  const roots = eigenvalues(companion(scheme, { re: 0, im: 0 }));
  const isRepeated = (root: Complex): boolean =>
    roots.filter((other) => gap(other, root) < 1e-6).length > 1;
  return roots.every((root) =>
    modulus(root) < 1 - 1e-8 || (modulus(root) <= 1 + 1e-8 && !isRepeated(root))
  );
}
