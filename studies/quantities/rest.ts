import { asLinear } from "../../analysis/amplification.ts";
import { averaged, restsThroughout } from "../../analysis/averaged.ts";
import { diseaseFreeEquilibria, isStableWithoutDisease } from "../../analysis/disease_free.ts";
import type { Equilibrium } from "../../analysis/equilibria.ts";
import { carriesInfection, hasUnlistedHost, infectedVariables } from "../../analysis/infected.ts";
import { convergence } from "../../analysis/limit.ts";
import { type Linearization, linearize } from "../../analysis/linearization.ts";
import { equilibriumAt } from "../../analysis/named_equilibria.ts";
import { Observable } from "../../analysis/observable.ts";
import { generationsInCycle, reproductionNumber } from "../../analysis/reproduction_number.ts";
import {
  criticalStep,
  describeSearch,
  equilibriumType,
  stabilityOfRadius,
  stabilityOfRates,
  stepsToSearch,
} from "../../analysis/stability.ts";
import { coreStepMap, fixedPointFrom } from "../../analysis/step_map.ts";
import { STEP } from "../../expressions/compile.ts";
import { evaluate } from "../../expressions/evaluate.ts";
import { variablesIn } from "../../models/dependence.ts";
import type { Problem } from "../../models/problem.ts";
import { briefSpectrum } from "../../numerics/complex.ts";
import {
  brief,
  briefPoint,
  type Estimate,
  type Finding,
  NotFound,
  NoValue,
} from "../../numerics/estimate.ts";
import { cached } from "../../numerics/memo.ts";
import { least } from "../../numerics/vectors.ts";
import { type Arguments, methodOf } from "../item.ts";
import { eigenvaluePart, matchEigenvalues } from "./pairing.ts";
import type { Convention, Quantity } from "./definition.ts";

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

function equilibriumValue(problem: Problem, args: Arguments, found: Equilibrium): Estimate {
  const [method, used] = [methodOf(args), variablesIn(problem, [args.of!])];
  const nameOf = (among: readonly number[] = []): string | undefined =>
    problem.model.variables[used.find((i) => among.includes(i))!];
  if (nameOf(found.growing)) {
    throw new NotFound(
      `${nameOf(found.growing)} only counts, and keeps growing while the rest is at equilibrium.`,
    );
  }
  const fixed = method
    ? fixedPointFrom(problem, coreStepMap(problem, method), found.point)
    : found.point;
  if (!fixed) throw new NotFound("No fixed point of the scheme was found near that equilibrium.");
  const errors = fixed === found.point ? undefined : fixed.map((value) => 1e-10 * Math.abs(value));
  const estimate = new Observable(problem, args.of!).estimate(problem.start, fixed, errors, 0);
  if (!nameOf(found.open)) return estimate;
  return {
    ...estimate,
    isOneChoice: true,
    note: `${nameOf(found.open)} only counts, and can rest at any value.`,
  };
}

function equilibrium(problem: Problem, args: Arguments): Result {
  const mean = averaged(problem);
  const result = atEquilibrium(equilibriumValue)(mean?.problem ?? problem, args);
  if (
    !mean || restsThroughout(problem, equilibriumAt(mean.problem, args.at, args.printedPoint).point)
  ) return result;
  return { ...result, note: mean.note, isOneChoice: true };
}

function converges(problem: Problem, args: Arguments): Result {
  try {
    equilibriumAt(problem, args.at);
  } catch (error) {
    if (error instanceof NoValue) return { value: "diverges", note: error.message };
    throw error;
  }
  if (args.at !== "disease-free") {
    return atEquilibrium((_, __, found) => convergence(problem, found, methodOf(args)))(
      problem,
      args,
    );
  }
  // Of a continuum, any point without infection will do.
  const target = equilibriumAt(problem, args.at);
  const counts = (point: Float64Array): boolean =>
    target.onContinuum && !carriesInfection(problem, { point });
  return convergence(problem, target, methodOf(args), { counts });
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
    // Only a stability region is known well enough past the steps that were tried.
    const found = undecidedIf(decided, `At ${describeSearch(steps)}: a search, not a proof.`);
    return {
      ...found,
      notRuledOut: decided === "stable" && !asLinear(scheme) ? "conditional" : undefined,
    };
  }
  return {
    value: "conditional",
    note: `It is ${found[change]} at the step ${brief(steps[change], 3)}.`,
  };
}

function critical(
  at: Linearization,
  { scheme, of, printedValue }: Arguments,
  problem: Problem,
): Estimate {
  const found = problem.once(at, () => new Map());
  const step: Estimate = cached(found, scheme, () => criticalStep(at, scheme!));
  if (step.value === Infinity) {
    const wasTried = !of && printedValue! < stepsToSearch(at, scheme!).at(-1)!;
    throw wasTried ? new NoValue(step.note) : new NotFound(step.note);
  }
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

function r0AtRest(problem: Problem, { at, printedValue, exponent = 1 }: Arguments): Estimate {
  const [usual] = diseaseFreeEquilibria(problem);
  if (!usual && !(at instanceof Float64Array)) {
    throw new NotFound("R0 is taken at a disease-free equilibrium, and none was found.");
  }
  const valueAt = ({ point }: Equilibrium): number =>
    reproductionNumber(problem, point) ** exponent;
  const chosen = equilibriumAt(problem, at ?? "disease-free");
  if (at instanceof Float64Array) return { value: valueAt(chosen) };
  if (!chosen.onContinuum) {
    const value = valueAt(chosen);
    if (value > 0 && isStableWithoutDisease(problem, chosen)) return { value };
    const note = `This is at ${
      briefPoint(chosen.point)
    }, which the paper may not mean. Give "at" a point to choose another.`;
    return { value, note, isOneChoice: true };
  }
  const choices = diseaseFreeEquilibria(problem).map((found) => ({
    value: valueAt(found),
    note: `The disease-free equilibria form a continuum; this is at ${briefPoint(found.point)}.`,
  }));
  // Papers differ on whether the first infected count as susceptible, and either is right.
  const isNear = ({ value }: Estimate): boolean => Math.abs(value - printedValue!) < 0.02 * value;
  return choices.some(isNear)
    ? least(choices, (c) => Math.abs(c.value - printedValue!))
    : choices[0];
}

function r0(problem: Problem, args: Arguments): Estimate {
  const mean = averaged(problem);
  const estimate = r0AtRest(mean?.problem ?? problem, args);
  if (!mean) return estimate;
  const isExact = mean.isTrueMean && infectedVariables(mean.problem).length === 1 &&
    restsThroughout(problem, diseaseFreeEquilibria(mean.problem)[0].point);
  const note = isExact ? mean.note : `${mean.note} For this model that is only a convention.`;
  return {
    ...estimate,
    error: 1e-13 * estimate.value,
    note,
    isOneChoice: estimate.isOneChoice || !isExact,
  };
}

/** Where hosts take turns, papers count either one generation or the whole way round. */
function r0Conventions(given: Problem): Convention[] {
  const problem = averaged(given)?.problem ?? given;
  const [free] = diseaseFreeEquilibria(problem);
  const cycle = free ? generationsInCycle(problem, free.point) : 1;
  if (cycle === 1 && !hasUnlistedHost(problem)) return [];
  const generation = {
    note: "R0 counts one generation, from one host to the other.",
    args: { exponent: cycle > 1 ? 1 : 1 / 2 },
  };
  const power = cycle > 2 ? `power ${cycle}` : "square";
  const round = {
    note: `R0 counts from host to host: the ${power} of that for one generation.`,
    args: { exponent: cycle },
  };
  return [{ name: "r0", readings: cycle > 1 ? [generation, round] : [round, generation] }];
}

const STEPPED = ["at", "scheme", "step"] as const;

/** The quantities that belong to an equilibrium. */
export const EQUILIBRIUM_QUANTITIES = {
  equilibrium: { takes: [...STEPPED, "of"], needs: ["of"], compute: equilibrium },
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
  r0: { takes: ["at"], needs: [], compute: r0, conventions: r0Conventions },
  convergence: {
    takes: [...STEPPED, "starter"],
    needs: [],
    words: ["converges", "diverges"],
    compute: converges,
  },
} satisfies Record<string, Quantity>;
