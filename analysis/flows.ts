// What looks like a slip in a model's own equations. None of it is proof.
import { groupBy } from "../numerics/group_by.ts";
import { type Expression, inOrder, namesIn as namesInFormulas } from "../expressions/expression.ts";
import { looks } from "../expressions/names.ts";
import { formText, namesOf, valueOfForm } from "../expressions/forms/form.ts";
import {
  formOfMonomials,
  keyOfMonomial,
  type Monomial,
  monomialsOf,
} from "../expressions/forms/monomials.ts";
import type { Model } from "../models/model.ts";
import { seededRandom } from "../numerics/vectors.ts";

interface Flow {
  readonly variable: string;
  readonly term: Monomial;
}

/** A term that one class loses, and one like it that another gains or loses as well. */
export interface Imbalance {
  readonly from: string;
  readonly lost: string;
  readonly to: string;
  readonly gained: string;
  readonly isLostTwice: boolean;
}

const textOf = (term: Monomial): string =>
  formText(formOfMonomials([{ ...term, coefficient: Math.abs(term.coefficient) }]));
const namesIn = ({ factors }: Monomial): string[] =>
  [...factors.values()].flatMap(({ form }) => namesOf(form));
const only = (a: Monomial, b: Monomial): string[] =>
  [...a.factors].filter(([text, { power }]) => b.factors.get(text)?.power !== power).map(([text]) =>
    text
  );

const isCalledDeath = (name: string): boolean => /^(?:μ|d|δ|m)/.test(name);

/** The terms of a model's equations, each with the class that gains or loses it. */
class Flows {
  readonly all: Flow[];
  /** Those that no other class loses, or gains. */
  readonly gains: Flow[];
  readonly losses: Flow[];
  readonly #variables: readonly string[];
  readonly #alike: Map<string, Flow[]>;

  constructor({ variables, equations }: Model) {
    const expanded = equations.map(monomialsOf);
    this.#variables = variables;
    this.all = expanded.includes(undefined)
      ? []
      : expanded.flatMap((terms, i) => terms!.map((term) => ({ variable: variables[i], term })));
    this.#alike = groupBy(this.all, ({ term }) => keyOfMonomial(term));
    const open = this.all.filter((flow) =>
      !this.isMatched(flow) && this.classesIn(flow.term).length > 0
    );
    [this.losses, this.gains] = [-1, 1].map((sign) =>
      open.filter(({ term }) => sign * term.coefficient > 0)
    );
  }

  alike = ({ term }: Flow): Flow[] => this.#alike.get(keyOfMonomial(term))!;
  isMatched = (flow: Flow): boolean =>
    this.alike(flow).some(({ term }) => term.coefficient * flow.term.coefficient < 0);
  classesIn = (term: Monomial): string[] =>
    namesIn(term).filter((name) => this.#variables.includes(name));

  /** The factors of a term that hold no class. */
  ratesIn({ factors }: Monomial): string[] {
    return [...factors].filter(([, { form }]) =>
      !namesOf(form).some((name) => this.#variables.includes(name))
    ).map(([text]) => text);
  }

  /** The classes that a term is proportional to, in one order. */
  sourcesOf({ factors }: Monomial): string[] {
    return this.#variables.filter((name) =>
      [...factors.values()].some(({ form, power }) => power > 0 && namesOf(form).includes(name))
    );
  }

  /** Whether a class loses a term at a rate that grows with the class itself. */
  isOutflow = ({ variable, term }: Flow): boolean =>
    term.coefficient < 0 && this.sourcesOf(term).includes(variable);

  /** Whether what one class loses arrives in another. A bare `x` is as common between coordinates. */
  isTransfer = (flow: Flow): boolean =>
    this.isOutflow(flow) && (flow.term.factors.size > 1 || flow.term.coefficient !== -1) &&
    this.alike(flow).some(({ term }) => Math.abs(term.coefficient + flow.term.coefficient) < 1e-12);

  /** Whether a class loses by meeting another, and such meetings change a second class too. */
  isEncounter = (flow: Flow): boolean => {
    const meeting = this.sourcesOf(flow.term);
    return this.isOutflow(flow) && meeting.length > 1 &&
      this.all.some(({ variable, term }) =>
        variable !== flow.variable && String(this.sourcesOf(term)) === String(meeting)
      );
  };

  /** A rate that several classes lose is that of death too. */
  isDeath = (rate: string): boolean =>
    isCalledDeath(rate) ||
    new Set(
        this.losses.filter(({ term }) => term.factors.has(rate)).map(({ variable }) => variable),
      ).size > 1;

  isLostTwice(loss: Flow, other: Flow): boolean {
    const hasInflow = this.all.some(({ variable, term }) =>
      variable === other.variable && term.coefficient > 0
    );
    return (!hasInflow || !this.classesIn(other.term).includes(other.variable)) &&
      !this.ratesIn(loss.term).every(isCalledDeath);
  }

  /** Whether a gain is a loss with one class, or one rate, in place of another. */
  isMistyped(loss: Flow, gain: Flow): boolean {
    const [[was, ...more], [is, ...others]] = [
      only(loss.term, gain.term),
      only(gain.term, loss.term),
    ];
    if (
      !was || !is || more.length + others.length > 0 ||
      Math.abs(loss.term.coefficient + gain.term.coefficient) > 1e-12
    ) return false;
    const [wasRate, isRate] = [
      this.ratesIn(loss.term).includes(was),
      this.ratesIn(gain.term).includes(is),
    ];
    if (!wasRate || !isRate) {
      return !wasRate && !isRate && !this.ratesIn(loss.term).every(this.isDeath);
    }
    const own = this.all.filter((flow) => flow.variable === gain.variable && this.isMatched(flow));
    const isFedAlready = own.some(({ term }) =>
      term.coefficient > 0 && String(this.classesIn(term)) === String(this.classesIn(gain.term))
    );
    // Births, and a class that only others feed, such as a pathogen, come at rates of their own.
    return !this.isDeath(was) && !isFedAlready && !/^[sS]/.test(gain.variable) &&
      (own.length > 0 || /^[rR]/.test(gain.variable));
  }
}

/** Flows that leave one class and arrive in another with one symbol or the sign changed. */
export function imbalancesIn(model: Model): Imbalance[] {
  const flows = new Flows(model);
  // Predators and their prey need not balance.
  if (flows.all.filter(flows.isMatched).length < Math.max(2, 2 * (model.variables.length - 3))) {
    return [];
  }
  const pairs = flows.losses.filter(({ variable, term }) =>
    flows.classesIn(term).includes(variable)
  ).flatMap((loss) =>
    [
      ...flows.alike(loss).filter((other) => flows.isLostTwice(loss, other)),
      ...flows.gains.filter((gain) => flows.isMistyped(loss, gain)),
    ].filter(({ variable }) => variable !== loss.variable).map(({ variable, term }) => ({
      from: loss.variable,
      lost: textOf(loss.term),
      to: variable,
      gained: textOf(term),
      isLostTwice: term.coefficient < 0,
    }))
  );
  return [...groupBy(pairs, ({ from, to }) => `${from} ${to}`).values()].map(([first]) => first);
}

/**
 * Whether the variables are compartments or populations, and not signed coordinates. That shows in
 * the flows: something passes from one class to another, or classes meet, as predators and prey do.
 */
export function isPopulationModel(model: Model): boolean {
  const flows = new Flows(model);
  const isLinear = flows.all.every(({ term }) => flows.sourcesOf(term).length < 2);
  // A linearized infection term takes from one class in proportion to the class that gains it.
  const isLinearized = isLinear &&
    flows.all.some((loss) =>
      loss.term.coefficient < 0 && !flows.isOutflow(loss) &&
      flows.alike(loss).some(({ variable, term }) =>
        term.coefficient > 0 && flows.sourcesOf(term).includes(variable)
      )
    );
  return !isLinearized &&
    flows.all.some((flow) => flows.isTransfer(flow) || flows.isEncounter(flow));
}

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
  const bracketed = namesInFormulas(
    [...inOrder([equation])].filter((node) =>
      node.op === "-" && !variables.some((name) => namesInFormulas([node]).has(name))
    ),
  );
  return [...groupBy(monomialsOf(equation) ?? [], classesOf).values()].flatMap((alike) => {
    const [net] = valueOfForm(
      formOfMonomials(alike),
      (name) => [variables.includes(name) ? 1 : given.get(name) ?? NaN, 1],
    );
    const gains = alike.filter(({ coefficient }) => coefficient > 0);
    const isPositive = Number.isNaN(net)
      ? alike.every((term) =>
        gains.includes(term) || namesIn(term).some((one) => bracketed.has(one))
      )
      : net >= 0;
    return gains.length > 0 && isPositive ? gains : alike;
  });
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
    expanded.flat().map(namesIn).filter((names) => names.some((name) => variables.includes(name)))
      .flat(),
  );
  return variables.flatMap((variable, i) => {
    // A lone name may be a function that the paper leaves open, unless it is a rate elsewhere.
    const terms = withoutNetRates(equations[i], variables, given).filter((one) =>
      one.coefficient > 0 || namesIn(one).some((name) => variables.includes(name)) ||
      namesIn(one).every((name) => rates.has(name))
    );
    const rate = formOfMonomials(terms);
    const falls = samples.filter((values) => {
      const [value, size] = valueOfForm(rate, (name) => {
        const own = name === variable ? 0 : values.get(name) ?? NaN;
        return [own, own];
      });
      return value < -1e-12 * size;
    });
    const term = falls.length > 1 &&
      terms.findLast((one) =>
        one.coefficient < 0 && !namesIn(one).some((name) => looks(name).endsWith(looks(variable)))
      );
    // A total is not empty while its classes are not.
    return term && !/^N/.test(variable) ? [{ variable, term: textOf(term) }] : [];
  });
}
