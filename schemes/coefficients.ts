import type { MultistepFormula, Scheme } from "./scheme.ts";

/** A copy of a scheme with each coefficient passed through a function, along with its name. */
function mapCoefficients(
  scheme: Scheme,
  change: (value: number, name: string) => number,
): Scheme {
  const each = (list: readonly number[], name: string, first: number): number[] =>
    list.map((value, i) => change(value, `${name}${i + first}`));
  const formula = (
    { alpha, beta, implicit }: MultistepFormula,
    prefix: string,
  ): MultistepFormula => ({
    alpha: each(alpha, `${prefix}alpha`, 0),
    beta: each(beta, `${prefix}beta`, 0),
    implicit: implicit && change(implicit, `${prefix}implicit`),
  });
  switch (scheme.family) {
    case "runge-kutta": {
      const a = scheme.a.map((row, i) => each(row, `a${i + 1}`, 1));
      return { ...scheme, a, b: each(scheme.b, "b", 1), c: each(scheme.c, "c", 1) };
    }
    case "multistep": {
      const predictor = scheme.predictor && formula(scheme.predictor, "predictor_");
      return { ...scheme, ...formula(scheme, ""), predictor };
    }
    case "ftcs":
      return {
        ...scheme,
        weights: each(scheme.weights, "w", 1) as [number, number, number],
        implicit: scheme.implicit && change(scheme.implicit, "implicit"),
      };
    default:
      return scheme;
  }
}

/** A scheme's coefficients by name: `a21`, `b1`, `c2`, `alpha0`, `beta1`, `implicit`. */
export function coefficientsOf(scheme: Scheme): Map<string, number> {
  const found = new Map<string, number>();
  mapCoefficients(scheme, (value, name) => (found.set(name, value), value));
  return found;
}

/** A copy of a scheme with another value for one coefficient. */
export function withCoefficient(scheme: Scheme, name: string, value: number): Scheme {
  return mapCoefficients(scheme, (own, other) => other === name ? value : own);
}
