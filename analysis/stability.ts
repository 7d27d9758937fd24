import { modulus } from "../numerics/complex.ts";
import type { Eigenvalue } from "../numerics/eigenvalues.ts";
import { brief, type Estimate } from "../numerics/estimate.ts";
import { bisect, geometric } from "../numerics/vectors.ts";
import type { Scheme } from "../schemes/scheme.ts";
import type { Linearization, Mode } from "./linearization.ts";

/** `neutral` means that the linearization does not decide. */
export type Stability = "stable" | "unstable" | "neutral";

export function stabilityOfRates(rates: readonly Eigenvalue[]): Stability {
  if (rates.some(({ re, error }) => re > error)) return "unstable";
  return rates.length > 0 && rates.every(({ re, error }) => re < -error) ? "stable" : "neutral";
}

/** How near to 1 a spectral radius can be told from it. */
const resolution = (scheme: Scheme): number => scheme.family === "custom" ? 1e-7 : 1e-13;

export function stabilityOfRadius(radius: number, scheme: Scheme): Stability {
  if (radius < 1 - resolution(scheme)) return "stable";
  return radius <= 1 + resolution(scheme) ? "neutral" : "unstable";
}

/** The type of an equilibrium: `stable node`, `unstable spiral`, `saddle`, `centre` and so on. */
export function equilibriumType(rates: readonly Mode[]): string {
  const signs = new Set(rates.map(({ re, error }) => Math.abs(re) <= error ? 0 : Math.sign(re)));
  if (signs.has(1) && signs.has(-1)) return "saddle";
  if (signs.has(0) || signs.size === 0) {
    return signs.size === 1 && rates.every(({ im }) => im !== 0) ? "centre" : "degenerate";
  }
  return `${stabilityOfRates(rates)} ${rates.some(({ im }) => im !== 0) ? "spiral" : "node"}`;
}

/** The steps that searches try: from far below the fastest time scale to far above the slowest. */
export function stepsToSearch(linearization: Linearization, scheme: Scheme): number[] {
  const modes = linearization.modes(scheme);
  const rates = modes.map(modulus).filter((rate) => rate > 0);
  if (rates.length === 0) rates.push(1);
  // At a centre, growth at a short step is too slow to be told from rounding.
  const shortest = stabilityOfRates(modes) === "neutral" ? 0.05 : 1e-3;
  const ratio = scheme.family === "runge-kutta" ? 1.02 : 1.1;
  return geometric(shortest / Math.max(...rates), 1e5 / Math.min(...rates), ratio);
}

export function describeSearch(steps: readonly number[]): string {
  return `${steps.length} steps from ${brief(steps[0], 2)} to ${brief(steps.at(-1)!, 2)}`;
}

/**
 * The step at which a scheme first makes an equilibrium unstable: 0 if it is unstable at the
 * shortest steps, and infinite if the search finds no such step.
 */
export function criticalStepOf(linearization: Linearization, scheme: Scheme): Estimate {
  const stability = stabilityOfRates(linearization.modes(scheme));
  if (stability === "unstable") {
    return { value: 0, note: "The equilibrium is unstable in the equations themselves." };
  }
  const radius = linearization.radius(scheme);
  const steps = stepsToSearch(linearization, scheme);
  const blur = resolution(scheme);
  const first = steps.findIndex((step) => !(radius(step) <= 1 + blur));
  if (first < 0) {
    const note = `Stability was kept at ${describeSearch(steps)}: a search, not a proof.`;
    return { value: Infinity, note };
  }
  let low = steps[first] / (steps[1] / steps[0]);
  for (let k = 0; k < 40 && !(radius(low) <= 1 + blur); k++) low /= 2;
  const isStrict = radius(low) < 1 - blur;
  if (first === 0 && !isStrict) {
    return { value: 0, note: "The scheme is unstable there at every short step." };
  }
  const value = bisect(low, steps[first], (step) => !(radius(step) <= (isStrict ? 1 : 1 + blur)));
  const slope = (radius(value * 1.0001) - 1) / (value * 0.0001);
  return { value, error: (isStrict ? blur / 100 : 2 * blur) / slope || 0 };
}
