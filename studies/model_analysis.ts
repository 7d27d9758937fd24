import { rightSideJacobian } from "../models/discrete.ts";
import { rightmostOf } from "../analysis/delay_roots.ts";
import { name as named, namesIn } from "../expressions/expression.ts";
import { hasMemory, isDelayed, isFractional } from "../models/memory.ts";
import { claimedThresholds } from "./quantities/threshold.ts";
import { polynomialOfRoots } from "../analysis/characteristic_polynomial.ts";
import { diseaseFreeEquilibria } from "../analysis/disease_free.ts";
import { whyNotEndemic } from "../analysis/endemic.ts";
import { type Equilibrium, isNonNegative } from "../analysis/equilibria.ts";
import { carriesInfection } from "../analysis/infected.ts";
import {
  conservedTotals,
  describeTotal,
  totalsAmongParameters,
  typicalState,
} from "../analysis/invariants.ts";
import { linearize } from "../analysis/linearization.ts";
import { listedEquilibria } from "../analysis/listed_equilibria.ts";
import { reproductionNumber } from "../analysis/reproduction_number.ts";
import { criticalStepOf, equilibriumType, stabilityOfRates } from "../analysis/stability.ts";
import { thresholdsOf } from "../analysis/thresholds.ts";
import type { Formulas } from "../models/definition.ts";
import type { Problem } from "../models/problem.ts";
import type { Complex } from "../numerics/complex.ts";
import { briefPoint, NoValue, Undetermined } from "../numerics/estimate.ts";
import { findScheme } from "../schemes/lookup.ts";
import { type Scheme, Unsuited } from "../schemes/scheme.ts";
import type { Prepared } from "./prepare.ts";
import { QUANTITIES } from "./quantities/list.ts";
import { readRequest } from "./read/request.ts";

const MAX_LISTED = 12;

/** An equilibrium, and what holds near it. */
export interface EquilibriumAnalysis {
  /** For a model with `infections`: which kind it is. Null if it has negative values. */
  readonly name: "disease-free" | "endemic" | null;
  /** The value of each variable, but for tallies that keep growing there. */
  readonly point: Readonly<Record<string, number>>;
  /** Whether it is one of a continuum of equilibria. */
  readonly onContinuum: boolean;
  /** The eigenvalues of the equations there. */
  readonly eigenvalues: readonly Complex[];
  /** The Jacobian there, row by row. */
  readonly jacobian: readonly (readonly number[])[];
  /** a1 … an of its characteristic polynomial λⁿ + a1 λⁿ⁻¹ + … + an. */
  readonly characteristicPolynomial: readonly number[];
  /** `neutral` means that the linearization does not decide. */
  readonly stability: "stable" | "unstable" | "neutral";
  /** Such as `stable spiral` or `saddle`. */
  readonly type: string;
  /** By scheme, the step at which it loses stability; null if the search found none. */
  readonly criticalSteps: Readonly<Record<string, number | null>>;
  /** For a delay or a fractional order: where it first changes stability, and the frequency there. */
  readonly criticalValues?: Readonly<
    Record<string, { readonly value: number; readonly frequency: number }>
  >;
  /** For difference equations: the values of each parameter at which the fixed point changes stability. */
  readonly bifurcations?: readonly {
    readonly parameter: string;
    readonly value: number;
    readonly kind: "fold" | "flip" | "Neimark–Sacker" | "transcritical or pitchfork";
  }[];
}

/** What holds for a model's equations. */
export interface Analysis {
  /** The study's id. */
  readonly id: string;
  /** Set for difference equations, whose equilibria are fixed points. */
  readonly discrete?: true;
  /** The values that were used. */
  readonly parameters: Readonly<Record<string, number>>;
  /** The totals that the equations conserve. Equilibria share them with the initial state. */
  readonly conserved: readonly string[];
  /** By the next-generation matrix; null where the model has none. */
  readonly r0: number | null;
  /** The sensitivity index of R0 to each parameter that acts on it. */
  readonly sensitivities: Readonly<Record<string, number>>;
  /** For each of those, the nearest value at which R0 is 1, if one was found. */
  readonly thresholds: Readonly<Record<string, number>>;
  /** The equilibria that were found. */
  readonly equilibria: readonly EquilibriumAnalysis[];
  /** Results in words, such as that there is no endemic equilibrium. */
  readonly notes: readonly string[];
}

/** What to analyse. */
export interface AnalyzeOptions {
  /** New values for parameters, or for variables at the start. */
  readonly set?: Formulas;
  /** The schemes whose critical steps are wanted; by default the study's and a few usual ones. */
  readonly schemes?: readonly string[];
}

/** The result of a computation, or nothing and a note that says why. */
function orNote<T>(notes: Set<string>, compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof NoValue || error instanceof Undetermined || error instanceof Unsuited)) {
      throw error;
    }
    notes.add(error.message);
  }
}

const BIFURCATIONS = {
  fold: "fold",
  flip: "flip",
  hopf: "Neimark–Sacker",
  exchange: "transcritical or pitchfork",
} as const;

/** Where a fixed point first gains or loses stability, below and above each parameter's value. */
function bifurcationsOf(
  problem: Problem,
  { point }: Equilibrium,
): EquilibriumAnalysis["bifurcations"] {
  const held = totalsAmongParameters(problem);
  const names = problem.model.parameters.filter((name) => !held.includes(name));
  return names.slice(0, problem.width <= MAX_LISTED ? MAX_LISTED : 0).flatMap((parameter) => {
    const own = problem.valueOf(parameter);
    const found = orNote(new Set(), () => thresholdsOf(problem, parameter, point)) ?? [];
    return [-1, 1].flatMap((side) => {
      const first = found.find((one) => !one.staysUnstable && side * (one.value - own) > 0);
      // A parameter seldom means anything with the other sign.
      return first && first.kind !== "end" && first.value * own > 0
        ? { parameter, value: first.value, kind: BIFURCATIONS[first.kind] }
        : [];
    });
  });
}

const isBeyond = (problem: Problem): boolean =>
  Boolean(problem.model.beyond) || (isDelayed(problem) && isFractional(problem));

const freeEquilibriumOf = (problem: Problem): Equilibrium | undefined =>
  problem.model.infections && orNote(new Set(), () => diseaseFreeEquilibria(problem)[0]);

function thresholdsAt(
  problem: Problem,
  found: Equilibrium,
): Pick<EquilibriumAnalysis, "criticalValues" | "bifurcations"> {
  const { delays, order } = problem.model;
  const remembered = isBeyond(problem)
    ? []
    : [...namesIn([...delays?.lags ?? [], order ?? []].flat())];
  const criticalValues = Object.fromEntries(remembered.flatMap((name) => {
    const at = found.point;
    const [first] = orNote(new Set(), () => claimedThresholds(problem, { of: named(name), at })) ??
      [];
    return first ? [[name, { value: first.value, frequency: first.frequency }]] : [];
  }));
  return {
    ...remembered.length > 0 && { criticalValues },
    ...problem.model.isDiscrete && !found.onContinuum &&
      { bifurcations: bifurcationsOf(problem, found) },
  };
}

function describe(
  problem: Problem,
  found: Equilibrium,
  schemes: readonly Scheme[],
): EquilibriumAnalysis {
  const { variables, infections } = problem.model;
  const at = linearize(problem, found.point);
  const beyond = isBeyond(problem);
  const stability = beyond ? "neutral" : stabilityOfRates(at.modes());
  const rightmost = isDelayed(problem)
    ? rightmostOf(at.eigenvalues, variables.length + 2)
    : at.eigenvalues;
  const steps = (stability === "unstable" || hasMemory(problem) ? [] : schemes).map((scheme) => {
    const { value } = criticalStepOf(at, scheme);
    return [scheme.name, value === Infinity ? null : value];
  });
  const jacobian = rightSideJacobian(problem, found.point);
  const isNamed = infections && isNonNegative(found);
  return {
    name: !isNamed ? null : carriesInfection(problem, found) ? "endemic" : "disease-free",
    point: Object.fromEntries(
      variables.flatMap((variable, i) =>
        found.growing?.includes(i) ? [] : [[variable, found.point[i]]]
      ),
    ),
    onContinuum: found.onContinuum,
    eigenvalues: rightmost.map(({ re, im }) => ({ re, im })),
    jacobian: variables.map((
      _,
      i,
    ) => [...jacobian.subarray(i * variables.length, (i + 1) * variables.length)]),
    characteristicPolynomial: isDelayed(problem)
      ? []
      : polynomialOfRoots(at.eigenvalues).map(({ value }) => value),
    stability,
    type: beyond ? "not worked out" : hasMemory(problem) ? stability : equilibriumType(at.modes()),
    criticalSteps: Object.fromEntries(steps),
  };
}

/** How R0 hangs on each parameter. A large model is left without, as each costs a search. */
function leversOf(
  problem: Problem,
  free?: Equilibrium,
): Pick<Analysis, "sensitivities" | "thresholds"> {
  const [sensitivities, thresholds]: Record<string, number>[] = [{}, {}];
  const held = totalsAmongParameters(problem);
  const names = free && problem.width <= MAX_LISTED
    ? problem.model.parameters.filter((name) => !held.includes(name))
    : [];
  for (const to of names.slice(0, 40)) {
    const index = orNote(
      new Set(),
      () => QUANTITIES.sensitivity.compute(problem, { to }).value as number,
    );
    if (!index) continue;
    sensitivities[to] = index;
    const found = orNote(new Set(), () => thresholdsOf(problem, to, free!.point))?.find((
      { kind },
    ) => kind === "exchange");
    if (found) thresholds[to] = found.value;
  }
  return { sensitivities, thresholds };
}

/** The equilibria and R0. With `withThresholds`, each also has the values at which it changes. */
export function briefAnalysisOf(
  problem: Problem,
  schemes: readonly Scheme[],
  withThresholds = false,
): Pick<Analysis, "r0" | "equilibria" | "notes"> {
  const { model } = problem;
  const notes = new Set(
    model.beyond ? [`${model.beyond} Only equilibria and R0 are worked out.`] : [],
  );
  if (isDelayed(problem)) {
    notes.add("With a delay, the eigenvalues are the rightmost characteristic roots.");
  }
  if (isFractional(problem)) notes.add("Stability is by Matignon's condition: |arg λ| > απ/2.");
  const found = orNote(notes, () => listedEquilibria(problem));
  if (found?.length === 0) notes.add("No equilibrium was found.");
  if (found && found.length > MAX_LISTED) {
    notes.add(
      `${found.length} equilibria were found; the ${MAX_LISTED} nearest the start are listed.`,
    );
  }
  const equilibria = (found ?? []).slice(0, MAX_LISTED).flatMap((equilibrium) => {
    const own = new Set<string>();
    const described = orNote(own, () => ({
      ...describe(problem, equilibrium, schemes),
      ...withThresholds && thresholdsAt(problem, equilibrium),
    }));
    for (const note of own) {
      notes.add(`The equilibrium ${briefPoint(equilibrium.point)} is left out. ${note}`);
    }
    return described ?? [];
  });
  if (found?.some(({ onContinuum }) => onContinuum)) {
    notes.add("The equilibria form a continuum; each line of them is shown by one point.");
  }
  for (const i of new Set(found?.flatMap(({ growing = [] }) => growing))) {
    notes.add(`${model.variables[i]} only counts, and is left out where it keeps growing.`);
  }
  if (problem.inputs.guessed?.length && conservedTotals(problem).length > 0) {
    notes.add(
      `Without initial values, the totals are those of ${briefPoint(typicalState(problem))}.`,
    );
  }
  const free = freeEquilibriumOf(problem);
  if (model.infections && found) {
    if (!free) notes.add("There is no disease-free equilibrium, and so no R0.");
    if (!equilibria.some(({ name }) => name === "endemic")) {
      const why = whyNotEndemic(problem);
      notes.add(
        why ? `There is no endemic equilibrium: ${why}.` : "No endemic equilibrium was found.",
      );
    }
  }
  const r0 = free ? orNote(notes, () => reproductionNumber(problem, free.point)) ?? null : null;
  return { r0, equilibria, notes: [...notes] };
}

/** The schemes that options name, if they name any. */
export function schemesNamed(
  prepared: Prepared,
  { set, schemes }: AnalyzeOptions,
): Scheme[] | undefined {
  return schemes?.flatMap((scheme) => readRequest(prepared, { set, scheme }).args.scheme ?? []);
}

export function analysisOf(prepared: Prepared, options: AnalyzeOptions = {}): Analysis {
  const { problem } = readRequest(prepared, { set: options.set });
  const { model, grid } = problem;
  const usual = model.isDiscrete ? [] : grid ? [findScheme("ftcs")] : [
    ...prepared.context.schemes.values(),
    ...["euler", "heun", "rk3", "rk4"].map((name) => findScheme(name, prepared.context.schemes)),
    ...prepared.items.flatMap(({ args }) => args.scheme ?? []),
  ];
  const schemes = schemesNamed(prepared, options) ?? [...new Set(usual)];
  const { r0, equilibria, notes } = briefAnalysisOf(problem, schemes, true);
  return {
    id: prepared.id,
    ...model.isDiscrete && { discrete: true },
    parameters: Object.fromEntries(model.parameters.map((name) => [name, problem.valueOf(name)])),
    conserved: grid
      ? []
      : conservedTotals(problem).map((weights) => describeTotal(problem, weights)),
    r0,
    ...leversOf(problem, freeEquilibriumOf(problem)),
    equilibria,
    notes,
  };
}
