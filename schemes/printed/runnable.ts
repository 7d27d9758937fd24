// A printed step as a scheme that can be run, slips and all.
import { STEP } from "../../expressions/compile.ts";
import {
  add,
  call,
  divide,
  type Expression,
  multiply,
  name,
  number,
  ONE,
  power,
  substitute,
  subtract,
  ZERO,
} from "../../expressions/expression.ts";
import type { Form } from "../../expressions/forms/form.ts";
import { CONSTANTS, FUNCTIONS } from "../../expressions/functions.ts";
import { solveInTurn } from "../../expressions/solve.ts";
import { cached, oncePer } from "../../numerics/memo.ts";
import type { Model } from "../../models/model.ts";
import { type Multistep, type Scheme, Unsuited } from "../scheme.ts";
import { boundedValue, exactly } from "./bounded.ts";
import { callsIn, isSolved, type Recurrence, sidesOf } from "./recurrence.ts";

/** Writes a one-step recurrence out for a model. A step for one variable is taken for each of the model's. */
class StepWriter {
  readonly #recurrence: Recurrence;
  readonly #model: Model;
  readonly #isVector: boolean;
  readonly #values = new Map<string, Expression>();
  readonly #open = new Set<string>();

  constructor(recurrence: Recurrence, model: Model) {
    this.#recurrence = recurrence;
    this.#model = model;
    this.#isVector = recurrence.news.size === 1 &&
      (recurrence.isGeneric || model.variables.length === 1);
  }

  #variable(stem: string, component: number): string {
    return this.#isVector ? this.#model.variables[component] : stem;
  }

  #slope(variable: string, values: ReadonlyMap<string, Expression>): Expression {
    const { equations, variables } = this.#model;
    return substitute([equations[variables.indexOf(variable)]], values)[0];
  }

  #name(text: string, component: number): Expression {
    const recurrence = this.#recurrence;
    const link = recurrence.definitions.get(text);
    if (link) {
      const key = `${text} ${component}`;
      return cached(this.#values, key, () => {
        if (this.#open.has(key)) throw new Unsuited("its lines rest on one another");
        this.#open.add(key);
        const [left, right] = sidesOf(link);
        if (isSolved(link)) return this.#formula(right, component);
        this.#values.set(key, name(key));
        const residual = subtract(this.#formula(left, component), this.#formula(right, component));
        return solveInTurn([residual], [key]).get(key) ?? refuse();
      });
    }
    if (recurrence.isStep(text)) return name(STEP);
    if (this.#model.parameters.includes(text)) return name(text);
    const meaning = recurrence.meaningOf(text);
    if (!meaning) return number(CONSTANTS.get(text) ?? refuse());
    const { stem, offset, primes } = meaning;
    const steps = offset - recurrence.top + 1;
    if (recurrence.isTime(stem)) {
      return add(name(this.#model.time), multiply(number(steps), name(STEP)));
    }
    if (steps !== 0) refuse();
    const own = this.#variable(recurrence.slopes.get(stem) ?? stem, component);
    if (!this.#model.variables.includes(own)) return recurrence.host.lets.get(own) ?? refuse();
    return primes > 0 || recurrence.slopes.has(stem) ? this.#slope(own, new Map()) : name(own);
  }

  #formula(form: Form, component: number): Expression {
    if (form.kind === "number") return number(form.value);
    if (form.kind === "name") return this.#name(form.name, component);
    const parts = (): Expression[] =>
      form.parts.map((inner) => this.#formula(inner.form, component));
    if (form.kind !== "call") {
      const [start, join, undo] = form.kind === "product"
        ? [ONE, multiply, divide]
        : [ZERO, add, subtract];
      return parts().reduce(
        (total, own, k) => (form.parts[k].isInverse ? undo : join)(total, own),
        start,
      );
    }
    if (form.name === "^") return power(...parts() as [Expression, Expression]);
    if (FUNCTIONS.has(form.name)) return call(form.name, ...parts());
    const layout = this.#recurrence.layouts.get(form.name);
    if (layout?.length !== form.parts.length) refuse();
    const { variables, time } = this.#model;
    const values = layout.flatMap((stem, k) =>
      (!stem ? [time] : this.#isVector ? variables : [stem])
        .map((own, i) => [own, this.#formula(form.parts[k].form, i)] as const)
    );
    return this.#slope(
      this.#variable(this.#recurrence.slopes.get(form.name)!, component),
      new Map(values),
    );
  }

  formulas(): Expression[] {
    const { news } = this.#recurrence;
    return this.#model.variables.map((variable, i) =>
      this.#isVector
        ? this.#name([...news.values()][0], i)
        : this.#name(news.get(variable) ?? refuse(), 0)
    );
  }
}

function refuse(): never {
  throw new Unsuited("its printed lines cannot be solved for the new values");
}

/** The weights of one linear formula, found by setting one value at a time to 1. */
function multistepOf(recurrence: Recurrence, schemeName: string): Multistep {
  const { updates: [{ equation }], depth, top, slopes } = recurrence;
  const isPlain = callsIn(equation).every(({ parts }) => parts.at(-1)!.form.kind === "name");
  if (!recurrence.isGeneric || recurrence.definitions.size > 1 || !isPlain) refuse();
  const residual = (own: number, isSlope: boolean): number =>
    boundedValue(equation, {
      slackOf: () => 0,
      name(text) {
        const { stem = "", offset = NaN, primes = 0 } = recurrence.meaningOf(text) ?? {};
        if (recurrence.isStep(text)) return exactly(1);
        const isOwn = offset === own && (primes > 0 || slopes.has(stem));
        return exactly(
          primes > 0 || slopes.has(stem) ? Number(isOwn && isSlope) : Number(offset === own),
        );
      },
      call: (_, args) => isSlope ? args.at(-1)! : 0,
    })[0];
  const weights = (offset: number): [value: number, slope: number] => [
    residual(offset, false),
    residual(offset, true) - residual(offset, false),
  ];
  const [lead, implicit] = weights(top);
  const past = Array.from({ length: depth + 1 }, (_, back) => weights(top - 1 - back));
  const [alpha, beta] = [0, 1].map((kind) => past.map((pair) => -pair[kind] / lead));
  return { family: "multistep", name: schemeName, alpha, beta, implicit: -implicit / lead };
}

/** Absent if it is implicit in a way that cannot be solved line by line, or has names without values. */
export const runnableScheme: (recurrence: Recurrence) => Scheme | undefined = oncePer(
  (recurrence) => {
    const schemeName = "the printed scheme";
    try {
      if (recurrence.depth > 0) return multistepOf(recurrence, schemeName);
      const formulas = new StepWriter(recurrence, recurrence.host.model).formulas();
      return { family: "update", name: schemeName, formulas: () => formulas };
    } catch (error) {
      if (!(error instanceof Unsuited)) throw error;
    }
  },
);
