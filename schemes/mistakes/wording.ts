import { STEP } from "../../expressions/compile.ts";
import type { Expression } from "../../expressions/expression.ts";
import { displayName } from "../../expressions/names.ts";
import { printed } from "../../expressions/print.ts";
import { commonDenominator } from "./in_coefficients.ts";
import type { Mistake, Part } from "./mistake.ts";

/** A coefficient as books print it: as a fraction if it is one, by its continued fraction. */
export function fraction(value: number): string {
  let [before, denominator, rest] = [0, 1, value];
  while (denominator <= 1e6) {
    const numerator = Math.round(value * denominator);
    if (Math.abs(value * denominator - numerator) <= 1e-15 * Math.abs(numerator)) {
      // 0.167 is no better understood as 167/1000.
      const isDecimal = denominator === 1 || (denominator >= 100 && 1e8 % denominator === 0);
      return isDecimal ? String(numerator / denominator) : `${numerator}/${denominator}`;
    }
    rest = 1 / (rest - Math.floor(rest));
    [before, denominator] = [denominator, Math.floor(rest) * denominator + before];
  }
  return String(Number(value.toPrecision(8)));
}

function weightsText(weights: readonly number[]): string {
  const denominator = commonDenominator(weights) ?? 1;
  const list = `(${weights.map((weight) => fraction(weight * denominator)).join(", ")})`;
  return denominator === 1 ? list : `${list}/${denominator}`;
}

function termText(term: Expression): string {
  const spell = (name: string): string =>
    name === STEP ? "h" : displayName(name.replace(/^next\((.*)\)$/, "$1"));
  return printed(term, spell).replace(/^-/, "").replace(/(?<=.{40}).+/, "…");
}

function partText(part: Part | "stages"): string {
  return part === "sum" ? "the final sum" : part === "stages" ? "the stages" : `stage k${part}`;
}

/** What a coefficient does, with its usual name. */
export function coefficientText(name: string): string {
  const [, predictor, letters, digits] = name.match(/^(predictor_)?(\D+)(\d*)$/)!;
  const back = digits === "0" ? "n" : `n−${digits}`;
  const role = {
    a: `the weight of k${digits.slice(digits.length / 2 + 0.5)} in stage k${
      digits.slice(0, digits.length / 2 + 0.5)
    } (${name})`,
    b: `the weight of k${digits} in the final sum (${name})`,
    c: `the share of the step in the time of stage k${digits} (${name})`,
    alpha: `the weight of y[${back}]`,
    beta: `the weight of f[${back}]`,
    implicit: "the weight of f[n+1]",
    w: `weight ${digits} of the second difference`,
  }[letters];
  return predictor ? `${role} in the predictor` : role!;
}

/**
 * What a program with the mistake computes, to follow "The values fit". `scheme` is the name of the
 * scheme that was meant.
 */
export function describeMistake(mistake: Mistake, scheme = "the scheme"): string {
  switch (mistake.kind) {
    case "time-not-advanced":
      return `${scheme} with the time not advanced in ${partText(mistake.stage ?? "stages")}`;
    case "time-ahead":
      return `${scheme} with the time one step ahead`;
    case "time-of-next-stage":
      return `${scheme} with stage k1 taken at the time of k2`;
    case "factor":
      return `${scheme} with ${fraction(mistake.used)} instead of ${
        fraction(mistake.meant)
      } as the factor before the final sum`;
    case "time-frozen":
      return `${scheme} with the time left at 0`;
    case "slope-reused":
      return `${scheme} with ${
        partText(mistake.part)
      } built from ${mistake.used} instead of ${mistake.meant}`;
    case "missing-step":
    case "double-step": {
      const { part, variable, kind } = mistake;
      const place = variable ? `the update of ${displayName(variable)}` : part && partText(part);
      return `${scheme} with the factor h ${kind === "missing-step" ? "missing" : "applied twice"}${
        place ? ` in ${place}` : ""
      }`;
    }
    case "coefficient":
      return `${scheme} with ${fraction(mistake.used)} instead of ${fraction(mistake.meant)} as ${
        coefficientText(mistake.name)
      }`;
    case "weights":
      return `${scheme} with the weights ${weightsText(mistake.used)} instead of ${
        weightsText(mistake.meant)
      }`;
    case "whole-step-stages":
      return `${scheme} with each stage taken a whole step ahead, instead of part of a step`;
    case "stages-overwrite":
      return `${scheme} with each stage overwriting the old values`;
    case "others-held":
      return `${scheme} applied to each equation alone, with the other variables held at their old values`;
    case "own-slope":
      return `${scheme} with each equation's own slope added to all the variables in its stages`;
    case "in-place":
    case "not-in-place": {
      const [used, meant] = mistake.kind === "in-place" ? ["new", "old"] : ["old", "new"];
      const { variable, other } = mistake;
      return variable && other
        ? `${scheme} with ${displayName(variable)} updated from the ${used} ${
          displayName(other)
        } instead of the ${meant} one`
        : `${scheme} with each variable updated from the ${used} values of those ${
          mistake.isReversed ? "after" : "before"
        } it, instead of the ${meant} ones`;
    }
    case "starter":
      return `${scheme} started by ${
        mistake.starter === "exact" ? "the true solution" : mistake.starter
      }`;
    case "term-left-out":
    case "term-sign":
      return `the ${mistake.of === "equation" ? "equation for" : "update of"} ${
        displayName(mistake.variable)
      } ${mistake.kind === "term-sign" ? "with the other sign on" : "without"} the term ${
        termText(mistake.term)
      }`;
    case "class-left-out":
      return `the equations with ${displayName(mistake.variable)} left out of the total ${
        termText(mistake.total)
      }`;
  }
}
