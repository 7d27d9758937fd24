import {
  type Expression,
  fold,
  inOrder,
  multiply,
  number,
  sum,
} from "../expressions/expression.ts";
import { displayName } from "../expressions/names.ts";
import { printed, termsOf } from "../expressions/print.ts";
import type { Model } from "../models/model.ts";
import { Problem } from "../models/problem.ts";
import { oncePer } from "../numerics/memo.ts";
import type { Candidate } from "./candidate.ts";
import type { Search, Variant } from "./search.ts";

const MAX_CHANGES = 120;

interface Change {
  readonly variable: number;
  readonly equation: Expression;
  readonly text: string;
}

/** The sums in an equation, itself first. */
function sumsIn(equation: Expression): Expression[] {
  const isSum = ({ op }: Expression): boolean => op === "+" || op === "-" || op === "negate";
  const inner = inOrder([equation]).flatMap((node) =>
    "args" in node && !isSum(node)
      ? node.args.filter((arg) => arg.op === "+" || arg.op === "-")
      : []
  );
  return [...new Set([equation, ...inner])];
}

/** Each term of each equation left out, and with the other sign. */
const changesOf = oncePer(({ equations, variables }: Model): Change[] =>
  equations.flatMap((whole, variable) =>
    sumsIn(whole).slice(0, 8).flatMap((node) => {
      const terms = termsOf(node).slice(0, 20);
      const rebuilt = (changed: number, factor: number): Expression => {
        const own = sum(
          termsOf(node).map(({ term, sign }, k) =>
            multiply(number(k === changed ? factor * sign : sign), term)
          ),
        );
        return fold<Expression>([whole], (part, args) =>
          part === node ? own : "args" in part ? { ...part, args } as Expression : part)[0];
      };
      return terms.flatMap(({ term }, k) => {
        const subject = `the equation for ${displayName(variables[variable])}`;
        const text = printed(term).replace(/^-/, "").replace(/(?<=.{40}).+/, "…");
        return [
          { variable, equation: rebuilt(k, 0), text: `${subject} without the term ${text}` },
          {
            variable,
            equation: rebuilt(k, -1),
            text: `${subject} with the other sign on the term ${text}`,
          },
        ];
      });
    })
  ).slice(0, MAX_CHANGES)
);

function solving({ variable, equation }: Change): Variant {
  const changed = oncePer((model: Model): Model => ({
    ...model,
    equations: model.equations.with(variable, equation),
    exact: undefined,
  }));
  const problems = oncePer(({ model, inputs, meter }: Problem) =>
    new Problem(changed(model), inputs, meter)
  );
  return ({ problem }) => ({ problem: problems(problem) });
}

/** The large mistakes that a term of the equations could be. */
export function equationSlips(search: Search): LargeMistake[] {
  const { model } = search.prepared.problem;
  return changesOf(model).map((change) => ({
    kind: "equation",
    variant: solving(change),
    what: change.text,
    details: { variable: model.variables[change.variable] },
    cost: Math.log10(changesOf(model).length),
  }));
}

/** A change that moves numbers far, so that it shows even beside a smaller one. */
export interface LargeMistake extends Pick<Candidate, "kind" | "details" | "cost"> {
  readonly variant: Variant;
  /** What the values fit, to stand in a sentence. */
  readonly what: string;
}
