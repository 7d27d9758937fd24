import type { Equilibrium } from "../analysis/equilibria.ts";
import { convergence } from "../analysis/limit.ts";
import { type Linearization, linearize } from "../analysis/linearization.ts";
import { diseaseFreeEquilibria, equilibriumAt } from "../analysis/named_equilibria.ts";
import { Observable } from "../analysis/observable.ts";
import { reproductionNumber } from "../analysis/reproduction_number.ts";
import {
  criticalStep,
  describeSearch,
  equilibriumType,
  stabilityOfRadius,
  stabilityOfRates,
  stepsToSearch,
} from "../analysis/stability.ts";
import { fixedPointFrom, stepMap } from "../analysis/step_map.ts";
import { STEP } from "../expressions/compile.ts";
import { evaluate } from "../expressions/evaluate.ts";
import type { Problem } from "../models/problem.ts";
import { briefSpectrum } from "../numerics/complex.ts";
import { brief, briefPoint, type Estimate, type Finding, NoValue } from "../numerics/estimate.ts";
import { cached } from "../numerics/memo.ts";
import { least } from "../numerics/vectors.ts";
import { type Arguments, methodOf } from "./item.ts";
import { eigenvaluePart, matchEigenvalues } from "./match_eigenvalues.ts";
import type { Quantity } from "./quantity.ts";

type Result = Estimate | Finding;

/** Marks a result that rests on one choice among a continuum, so that it cannot accuse. */
function atEquilibrium(
  compute: (problem: Problem, args: Arguments, found: Equilibrium) => Result,
): Quantity["compute"] {
  return (problem, args) => {
    const found = equilibriumAt(problem, args.at, args.printedPoint);
    const result = compute(problem, args, found);
    if (!found.onContinuum || args.at instanceof Float64Array) return result;
    const note = `The equilibria form a continuum; this is at ${briefPoint(found.point)}. ` +
      `Give "at" a point to choose another.`;
    return { ...result, note, isOneChoice: true };
  };
}

function linearized(
  compute: (at: Linearization, args: Arguments, problem: Problem) => Result,
): Quantity["compute"] {
  return atEquilibrium((problem, args, { point }) =>
    compute(linearize(problem, point), args, problem)
  );
}

function equilibrium(problem: Problem, args: Arguments, { point }: Equilibrium): Estimate {
  const method = methodOf(args);
  const fixed = method ? fixedPointFrom(problem, stepMap(problem, method), point) : point;
  if (!fixed) throw new NoValue("The scheme has no fixed point near that equilibrium.");
  const errors = fixed === point ? undefined : fixed.map((value) => 1e-10 * Math.abs(value));
  return new Observable(problem, args.of!).estimate(problem.start, fixed, errors, 0);
}

function eigenvalue(at: Linearization, args: Arguments, problem: Problem): Estimate {
  const { list, index, part } = args.eigenvalue!;
  const method = methodOf(args);
  // The numbers of a list share one matching. Searches try many steps, so only the last is kept.
  const last = cached(problem.once("matchings", () => new Map()), list, () => ({}));
  if (last.at !== at || last.scheme !== args.scheme || last.step !== args.step) {
    const matched = matchEigenvalues(list, method ? at.stepEigenvalues(method) : at.eigenvalues);
    Object.assign(last, { at, scheme: args.scheme, step: args.step, matched });
  }
  return eigenvaluePart(list[index], part, last.matched[index]);
}

function stability(at: Linearization, { scheme, step, everyStep }: Arguments): Finding {
  const undecidedIf = (value: string, note: string): Finding => ({
    value,
    undecided: value === "neutral",
    note: value === "neutral" ? `${note} The linearization does not decide stability.` : note,
  });
  if (!scheme) {
    return undecidedIf(
      stabilityOfRates(at.modes()),
      `Eigenvalues: ${briefSpectrum(at.eigenvalues)}.`,
    );
  }
  const radius = at.radius(scheme);
  if (!everyStep) {
    return undecidedIf(
      stabilityOfRadius(radius(step!), scheme),
      `The spectral radius is ${brief(radius(step!))}.`,
    );
  }
  const steps = stepsToSearch(at, scheme);
  const found = steps.map((h) => stabilityOfRadius(radius(h), scheme));
  const decided = found.find((word) => word !== "neutral") ?? "neutral";
  const change = found.findIndex((word) => word !== decided && word !== "neutral");
  if (change < 0) {
    return undecidedIf(decided, `At ${describeSearch(steps)}: a search, not a proof.`);
  }
  return {
    value: "conditional",
    note: `It is ${found[change]} at the step ${brief(steps[change], 3)}.`,
  };
}

function critical(at: Linearization, { scheme, of }: Arguments, problem: Problem): Estimate {
  const found = problem.once(at, () => new Map());
  const step: Estimate = cached(found, scheme, () => criticalStep(at, scheme!));
  if (step.value === Infinity) throw new NoValue(step.note);
  if (!of) return step;
  const valueAt = (h: number): number =>
    evaluate(
      of,
      (name) =>
        name === STEP ? h : name === "dx" && problem.grid ? problem.grid.dx : problem.valueOf(name),
    );
  const value = valueAt(step.value);
  return { ...step, value, error: Math.abs(valueAt(step.value + (step.error ?? 0)) - value) };
}

function r0(problem: Problem, { at, printedValue }: Arguments): Estimate {
  const chosen = equilibriumAt(problem, at ?? "disease-free");
  if (!chosen.onContinuum || at instanceof Float64Array) {
    return { value: reproductionNumber(problem, chosen.point) };
  }
  const choices = diseaseFreeEquilibria(problem).map(({ point }) => ({
    value: reproductionNumber(problem, point),
    note: `The disease-free equilibria form a continuum; this is at ${briefPoint(point)}.`,
  }));
  // Papers differ on whether the first infected count as susceptible, and either is right.
  const isNear = ({ value }: Estimate): boolean => Math.abs(value - printedValue!) < 0.02 * value;
  return choices.some(isNear)
    ? least(choices, (c) => Math.abs(c.value - printedValue!))
    : choices[0];
}

const STEPPED = ["at", "scheme", "step"] as const;

/** The quantities that belong to an equilibrium. */
export const EQUILIBRIUM_QUANTITIES = {
  equilibrium: { takes: [...STEPPED, "of"], needs: ["of"], compute: atEquilibrium(equilibrium) },
  eigenvalues: { takes: STEPPED, needs: [], compute: linearized(eigenvalue) },
  stability: {
    takes: STEPPED,
    needs: [],
    words: ["stable", "unstable", "neutral", "conditional"],
    compute: linearized(stability),
  },
  type: {
    takes: ["at"],
    needs: [],
    words: [
      ...["node", "spiral"].flatMap((type) => [type, `stable ${type}`, `unstable ${type}`]),
      ...["saddle", "centre", "degenerate"],
    ],
    compute: linearized((at) => {
      const value = equilibriumType(at.modes());
      const note = `Eigenvalues: ${briefSpectrum(at.eigenvalues)}.`;
      return { value, note, undecided: value === "degenerate" };
    }),
  },
  "spectral-radius": {
    takes: STEPPED,
    needs: ["scheme"],
    compute: linearized((at, { scheme, step }) => ({
      value: at.radius(scheme!)(step!),
      error: scheme!.family === "custom" ? 1e-7 : 0,
    })),
  },
  "critical-step": {
    takes: ["at", "scheme", "of"],
    needs: ["scheme"],
    compute: linearized(critical),
  },
  r0: { takes: ["at"], needs: [], compute: r0 },
  convergence: {
    takes: [...STEPPED, "starter"],
    needs: [],
    words: ["converges", "diverges"],
    compute: atEquilibrium((problem, args, found) => convergence(problem, found, methodOf(args))),
  },
} satisfies Record<string, Quantity>;
