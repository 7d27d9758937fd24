import { type Expression, name } from "../../expressions/expression.ts";
import type { Model } from "../../models/model.ts";
import { addSlopes, isExplicit, slopeAt } from "../runge_kutta.ts";
import type { RungeKutta, Tableau } from "../scheme.ts";
import { moved, scaled, wrongWeights } from "./in_coefficients.ts";
import type { Mistake, Mutation, Part } from "./mistake.ts";
import { ofScheme } from "./mutation.ts";

/** The rows of a tableau that combine slopes: each stage that does, and the final sum. */
function partsOf({ a, b }: Tableau): { part: Part; weights: readonly number[] }[] {
  return [...a.map((weights, i) => ({ part: i + 1, weights })), {
    part: "sum" as const,
    weights: b,
  }]
    .filter(({ weights }) => weights.some(Boolean));
}

function withPart(scheme: RungeKutta, part: Part, weights: readonly number[]): RungeKutta {
  return part === "sum"
    ? { ...scheme, b: weights }
    : { ...scheme, a: scheme.a.with(part - 1, weights) };
}

function wrongTimes(scheme: RungeKutta): Mutation[] {
  const { c } = scheme;
  const later = c.flatMap((offset, i) => offset ? [i] : []);
  return [
    ...later.length > 0
      ? [ofScheme({ kind: "time-not-advanced" }, { ...scheme, c: scaled(c, 0) })]
      : [],
    ...(later.length > 1 ? later : []).map((i) =>
      ofScheme({ kind: "time-not-advanced", stage: i + 1 }, { ...scheme, c: c.with(i, 0) })
    ),
    ofScheme({ kind: "time-ahead" }, { ...scheme, c: c.map((offset) => offset + 1) }),
    ...c[0] === 0 && c[1]
      ? [ofScheme({ kind: "time-of-next-stage" }, { ...scheme, c: c.with(0, c[1]) })]
      : [],
  ];
}

function reusedSlopes(scheme: RungeKutta): Mutation[] {
  return partsOf(scheme).flatMap(({ part, weights }) => {
    const known = part === "sum" || !isExplicit(scheme) ? weights.length : part - 1;
    return weights.flatMap((weight, meant) =>
      [meant - 1, meant + 1, meant - 2].filter((used) => weight && used >= 0 && used < known).map((
        used,
      ) =>
        ofScheme(
          { kind: "slope-reused", part, used: `k${used + 1}`, meant: `k${meant + 1}` },
          withPart(scheme, part, moved(weights, meant, used)),
        )
      )
    );
  });
}

/** Books write k = f(…) or k = h·f(…), and a program that mixes the two has no h or two. */
function wrongSteps(scheme: RungeKutta): Mutation[] {
  const parts = partsOf(scheme);
  return ([["missing-step", -1], ["double-step", 1]] as const).flatMap(([kind, power]) => {
    const stages = (h: number): RungeKutta => ({
      ...scheme,
      a: scheme.a.map((row) => scaled(row, h ** power)),
    });
    const all = (h: number): RungeKutta => ({ ...stages(h), b: scaled(scheme.b, h ** power) });
    return [
      ofScheme({ kind }, all),
      ...parts.length > 2 ? [ofScheme({ kind, part: "stages" }, stages)] : [],
      ...(parts.length > 1 ? parts : []).map(({ part, weights }) =>
        ofScheme({ kind, part }, (h) => withPart(scheme, part, scaled(weights, h ** power)))
      ),
    ];
  });
}

function wrongStages(scheme: RungeKutta): Mutation[] {
  const { a, b, c } = scheme;
  if (!isExplicit(scheme) || b.length === 1) return [];
  const total = (rows: typeof a): number[] =>
    b.map((_, j) => rows.reduce((sum, row) => sum + row[j], 0));
  return [
    ...c.filter((offset) => offset !== 0 && offset !== 1).length > 1
      ? [ofScheme({ kind: "whole-step-stages" }, {
        ...scheme,
        a: a.map((row, i) => scaled(row, 1 / (c[i] || 1))),
      })]
      : [],
    ofScheme({ kind: "stages-overwrite" }, {
      ...scheme,
      a: a.map((_, i) => total(a.slice(0, i + 1))),
      b: total([...a, b]),
    }),
  ];
}

type Coupling = Mistake & {
  readonly kind: "in-place" | "others-held" | "own-slope";
  readonly isReversed?: boolean;
};

/** A scheme for one equation, applied to each equation of a system in turn. */
function oneAtATime(
  model: Model,
  { a, b, c }: Tableau,
  { kind, isReversed }: Coupling,
): Expression[] {
  const old = model.variables.map(name);
  const next = [...old];
  for (const i of isReversed ? [...old.keys()].reverse() : old.keys()) {
    const y = kind === "in-place" ? next : old;
    const slopes: Expression[][] = [];
    a.forEach((row, stage) => {
      const all = addSlopes(y, row, slopes);
      const slope = slopeAt(model, c[stage], kind === "own-slope" ? all : y.with(i, all[i]))[i];
      slopes.push(y.map(() => slope));
    });
    next[i] = addSlopes(y, b, slopes)[i];
  }
  return next;
}

function wrongCoupling(model: Model, scheme: RungeKutta): Mutation[] {
  if (!isExplicit(scheme) || model.variables.length === 1 || model.delays) return [];
  const mistakes: Coupling[] = scheme.b.length === 1
    ? [{ kind: "in-place" }, { kind: "in-place", isReversed: true }]
    : [{ kind: "in-place" }, { kind: "others-held" }, { kind: "own-slope" }];
  return mistakes.map((mistake) =>
    ofScheme(mistake, {
      family: "update",
      name: scheme.name,
      formulas: (problem) => oneAtATime(problem.model, scheme, mistake),
    })
  );
}

/** The final sum with another number in place of its factor. */
export function wrongFactor(scheme: RungeKutta, meant: number, used: number): Mutation {
  return ofScheme({ kind: "factor", used, meant }, {
    ...scheme,
    b: scaled(scheme.b, used / meant),
  });
}

export function rungeKuttaMutations(model: Model, scheme: RungeKutta): Mutation[] {
  return [
    ...wrongTimes(scheme),
    ...wrongCoupling(model, scheme),
    ...reusedSlopes(scheme),
    ...wrongSteps(scheme),
    ...wrongStages(scheme),
    ...wrongWeights(scheme.b).map((b) =>
      ofScheme({ kind: "weights", used: b, meant: scheme.b }, { ...scheme, b })
    ),
  ];
}
