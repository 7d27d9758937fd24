// The classes of a population that their own equation can take below zero.
import { type Expression, inOrder, namesIn } from "../expressions/expression.ts";
import { namesOf, valueOfForm } from "../expressions/forms/form.ts";
import {
  formOfMonomials,
  keyOfMonomial,
  type Monomial,
  monomialsOf,
} from "../expressions/forms/monomials.ts";
import { looks } from "../expressions/names.ts";
import { termsOf } from "../expressions/print.ts";
import type { Model } from "../models/model.ts";
import { least, seededRandom } from "../numerics/vectors.ts";
import { isPopulationModel, namesInTerm, termText } from "./flows.ts";

/**
 * An equation's terms without the losses that are part of a positive net rate. The given values
 * decide its sign. Without them it is positive if it is written as one, as in (k − r) H.
 */
function withoutNetRates(
  equation: Expression,
  variables: readonly string[],
  given: ReadonlyMap<string, number>,
): Monomial[] {
  const classesOf = ({ factors }: Monomial): string =>
    keyOfMonomial({
      coefficient: 1,
      factors: new Map(
        [...factors].filter(([, { form }]) => namesOf(form).some((one) => variables.includes(one))),
      ),
    });
  const bracketed = namesIn(
    [...inOrder([equation])].filter((node) =>
      node.op === "-" && !variables.some((name) => namesIn([node]).has(name))
    ),
  );
  return [...Map.groupBy(monomialsOf(equation) ?? [], classesOf).values()].flatMap((alike) => {
    const [net] = valueOfForm(
      formOfMonomials(alike),
      (name) => [variables.includes(name) ? 1 : given.get(name) ?? NaN, 1],
    );
    const gains = alike.filter(({ coefficient }) => coefficient > 0);
    const isPositive = Number.isNaN(net)
      ? alike.every((term) =>
        gains.includes(term) || namesInTerm(term).some((one) => bracketed.has(one))
      )
      : net >= 0;
    return gains.length > 0 && isPositive ? gains : alike;
  });
}

/** The terms that come from a gain with a difference in it, as β (N − I) I. It is meant where it is positive. */
function partsOfGains(equation: Expression, variables: readonly string[]): Set<string> {
  const hasDifference = (term: Expression): boolean =>
    inOrder([term]).some((node) =>
      node.op === "-" && variables.some((name) => namesIn([node]).has(name))
    );
  return new Set(
    termsOf(equation).filter(({ term, sign }) => sign > 0 && hasDifference(term))
      .flatMap(({ term }) => monomialsOf(term) ?? []).map(keyOfMonomial),
  );
}

/**
 * The classes of a population that their own equation can take below zero, each with a term that
 * does not vanish with the class. `given` has the paper's values of the parameters, if it has any.
 */
export function negativeClasses(
  model: Model,
  given: ReadonlyMap<string, number> = new Map(),
): { variable: string; term: string }[] {
  if (!isPopulationModel(model)) return [];
  const { variables, parameters, equations, time } = model;
  const random = seededRandom(9);
  const samples = Array.from({ length: 40 }, () => {
    // Rates small enough for 1 − p − q, and classes for N − S − I, to stay positive.
    const values = new Map(
      parameters.map((name) => [name, /^[NK]/.test(name) ? 1 : 0.3 * 100 ** -random()]),
    );
    for (const name of variables) {
      values.set(name, /^N/.test(name) ? 1 : 30 ** -random() / variables.length);
    }
    return values.set(time, random());
  });
  const expanded = equations.map((equation) => monomialsOf(equation) ?? []);
  const rates = new Set(
    expanded.flat().map(namesInTerm).filter((names) =>
      names.some((name) => variables.includes(name))
    )
      .flat(),
  );
  return variables.flatMap((variable, i) => {
    // A lone name may be a function that the paper leaves open, unless it is a rate elsewhere.
    const terms = withoutNetRates(equations[i], variables, given).filter((one) =>
      one.coefficient > 0 || namesInTerm(one).some((name) => variables.includes(name)) ||
      namesInTerm(one).every((name) => rates.has(name))
    );
    const rate = formOfMonomials(terms);
    const falls = samples.filter((values) => {
      const [value, size] = valueOfForm(rate, (name) => {
        const own = name === variable ? 0 : values.get(name) ?? NaN;
        return [own, own];
      });
      return value < -1e-12 * size;
    });
    const meant = partsOfGains(equations[i], variables);
    const term = falls.length > 1 && least(
      terms.filter((one) =>
        one.coefficient < 0 && !meant.has(keyOfMonomial(one)) &&
        !namesInTerm(one).some((name) => looks(name).endsWith(looks(variable)))
      ),
      ({ factors }) => factors.size,
    );
    // A total is not empty while its classes are not.
    return term && !/^N/.test(variable) ? [{ variable, term: termText(term) }] : [];
  });
}
