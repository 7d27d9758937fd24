import { holds } from "../../explanations/evidence.ts";
import { declaredName, looks } from "../../expressions/names.ts";
import { cached } from "../../numerics/memo.ts";
import { OutOfWork } from "../../numerics/meter.ts";
import { least } from "../../numerics/vectors.ts";
import type { SchemeDefinition } from "../../schemes/scheme.ts";
import { StudyError } from "../../studies/issues.ts";
import type { Outcome } from "../../studies/outcome.ts";
import { prepare, type Prepared } from "../../studies/prepare.ts";
import { horizonOf } from "../../studies/quantities/arguments.ts";
import type { Claim, Study } from "../../studies/study.ts";
import { outcomesOf } from "../../studies/verify.ts";
import type { Skipped } from "../blocks.ts";
import { withoutComparison } from "../statements/result_rules.ts";
import type { ResultTable, Said, Stated, Value } from "../statements/statement.ts";
import { namesWritten } from "./names.ts";
import { type Scenario, scenariosOf, startOf, statedNear } from "./scenarios.ts";
import { causeIn, type Facts, type System } from "./systems.ts";

/** One way to read a result: a claim on a system, at some values. */
export interface Interpretation {
  readonly said: Stated | ResultTable;
  readonly system: System;
  readonly scenario: Scenario;
  readonly claim: Claim;
  /** The keys of the claim that were taken from the text around it. */
  readonly inferred: readonly string[];
  /** Those of them that a caption gives, which leaves no doubt. */
  readonly captioned?: readonly string[];
  /** The further names that a printed formula uses. */
  readonly lets?: Readonly<Record<string, string>>;
  /** What a table prints beside, and was left out. */
  readonly left: readonly Skipped[];
}

/** The steps of one claim's runs, and all its work. A thesis may print a hundred such tables. */
export const MAX_STEPS = 5e7;
const MAX_WORK = 1.5e8;
const MAX_TRIED = 80;
/** Readings are told apart by their short runs alone. */
const SHORT_RUN = 2e4;

const textsOf = (values: ReadonlyMap<string, Value>): Record<string, string> =>
  Object.fromEntries([...values].map(([name, { value }]) => [name, value]));

/** A system as a study at some values, without claims. */
export function studyOfSystem(
  system: System,
  { parameters, initial }: Scenario,
  facts: Facts,
): Study {
  const [start, scheme] = [startOf(system, facts), printedScheme(system, facts)];
  return {
    model: system.model,
    parameters: {
      ...Object.fromEntries(system.parameters.map((name) => [name, "any"])),
      ...textsOf(parameters),
    },
    initial: textsOf(initial),
    ...start !== "0" && { start },
    decimal: facts.decimal,
    ...scheme && { schemes: { printed: scheme } },
  };
}

const printedSchemes = new WeakMap<System, SchemeDefinition | undefined>();

/** The first step that is printed after a system, for all its variables, and can be read. */
export function printedScheme(system: System, facts: Facts): SchemeDefinition | undefined {
  return cached(printedSchemes, system, () => {
    const next = facts.equations.find(({ at, variable }) =>
      at > system.to && !system.variables.includes(variable)
    )?.at ?? Infinity;
    const steps = facts.steps.filter(({ at }) =>
      at > system.to && at < Math.max(next, system.to + 30)
    ).slice(0, 30);
    const parameters = Object.fromEntries(system.parameters.map((name) => [name, "any"]));
    for (let k = 0; k + system.variables.length <= steps.length; k++) {
      const own = steps.slice(k, k + system.variables.length);
      const lets = ["phi", "varphi", "psi"].filter((name) =>
        !system.parameters.includes(name)
      ).flatMap((name) =>
        facts.formulasOf.of(name).find(({ at, formula }) =>
          Math.abs(at - own[0].at) < 8 && /h|Delta/.test(formula)
        ) ?? []
      );
      const equations = `${
        [
          ...own.map(({ left, rights }) => `${left} = ${rights.join(" = ")}`),
          ...new Set(lets.map(({ equation }) => equation)),
        ].join(" \\\\\n")
      }\n`;
      try {
        prepare({ model: system.model, parameters, schemes: { printed: { equations } } });
        // With numbers put in, it is a worked step and no scheme.
        if (!/\d[.,]\d/.test(equations)) return { equations };
      } catch (error) {
        if (!(error instanceof StudyError)) throw error;
      }
    }
  });
}

/** The systems that a statement may be about, the likeliest first. */
export function systemsFor(
  said: Said,
  systems: readonly System[],
  facts: Facts,
  isRun: boolean,
  most = 3,
): System[] {
  const at = systems.findLastIndex(({ from }) => from < said.at);
  const near = [
    ...systems.slice(Math.max(0, at - 40), at + 1).reverse(),
    ...systems.slice(at + 1, at + 4),
  ];
  const cited = [...said.sentence.matchAll(/\((\d+(?:\.\d+)*)\)/g)].map(([, number]) => number);
  const rank = (system: System): number => {
    const lacks =
      system.parameters.filter((name) => facts.valuesOf.of(name).length === 0).length > 0;
    const isStarted = facts.valuesOf.of(system.variables[0]).some(({ at, time }) =>
      time && at > system.from - 1 && at < system.to + 6
    );
    const isCited = system.equations.some(({ numbers }) =>
      numbers.some((number) => cited.includes(number))
    );
    return isCited && system.variables.length > 1
      ? -1
      : Number(lacks) + (isRun ? Number(!isStarted) / 2 : 2 * Number(system.variables.length < 2)) +
        Number(system.from > said.at) / 4 +
        Number(!system.equations[0].isDisplayed && !isStarted) / 4;
  };
  return near.map((system, k) => ({ system, score: rank(system) + k / 100 })).sort((a, b) =>
    a.score - b.score
  ).slice(0, most).map(({ system }) => system);
}

/** How well a reading does: the digits of the numbers that hold, and whether any fail. */
export interface Fit {
  readonly digits: number;
  readonly held: number;
  readonly failed: number;
}

function prepareReading({ system, scenario, claim, lets }: Interpretation, facts: Facts): Prepared {
  const study = studyOfSystem(system, scenario, facts);
  return prepare({ ...study, model: { ...study.model, let: lets }, claims: [claim] }, {
    maxSteps: MAX_STEPS,
  });
}

/** A reading without the keys from the text that its table's own labels overrule. */
function pared(reading: Interpretation, facts: Facts): Interpretation {
  const idsOf = (one: Interpretation): string | undefined => {
    try {
      return prepareReading(one, facts).items.map(({ id }) => id).join();
    } catch (error) {
      if (!(error instanceof StudyError)) throw error;
    }
  };
  const ids = reading.claim.table ? idsOf(reading) : undefined;
  return reading.inferred.filter((key) => ids && key !== "quantity").reduce((sofar, key) => {
    const other = {
      ...sofar,
      claim: { ...sofar.claim, [key]: undefined },
      inferred: sofar.inferred.filter((one) => one !== key),
    };
    return idsOf(other) === ids ? other : sofar;
  }, reading);
}

/** Whether an outcome says anything of a reading. The initial value holds under any. */
export const isTelling = ({ item: { args, problem } }: Outcome): boolean =>
  args.t !== problem.start;

function trialOf(prepared: Prepared): Fit {
  prepared.problem.meter.limit = MAX_WORK;
  const short = prepared.items.filter(({ args, problem }) =>
    !args.scheme || !((horizonOf(args)! - problem.start) / args.step! > SHORT_RUN)
  );
  const outcomes = outcomesOf({ ...prepared, items: short.slice(0, 200) }).filter(isTelling).filter(
    ({ item }) => !item.unverifiable,
  );
  const held = outcomes.filter(holds);
  const digits = held.reduce(
    (total, { item: { printed } }) =>
      total +
      (printed.kind !== "number"
        ? 0
        : printed.formula
        ? 3 * Number(printed.value !== 0)
        : printed.digits.length),
    0,
  );
  return { digits, held: held.length, failed: outcomes.length - held.length };
}

/**
 * The likeliest reading that can be computed, unless a later one does plainly better: three digits
 * that hold are seldom chance. Gives the reason if there is none.
 */
export function bestReading(
  readings: Iterable<Interpretation>,
  facts: Facts,
): Interpretation | string {
  let best: { reading: Interpretation; trial: Fit } | undefined;
  let reason: string | undefined;
  const seen = new Set<string>();
  const faults = new Set<string>();
  for (const reading of readings) {
    // No key from the text mends a fault in the table itself.
    const place = `${reading.system.from} ${reading.claim.quantity}`;
    if (faults.has(place)) continue;
    try {
      const prepared = prepareReading(reading, facts);
      const key = JSON.stringify(
        [prepared.study, prepared.items.map(({ id }) => id)],
        (key, value) => key === "claims" ? undefined : value,
      );
      if (seen.has(key)) continue;
      // What a caption says is not given up for a better fit.
      if (
        best?.reading.captioned?.some((name) =>
          best!.reading.claim[name as "step"] && !reading.claim[name as "step"]
        )
      ) continue;
      const trial = trialOf(prepared);
      // Every scenario lacks the same values, and to try others in their place is slow.
      const { system, scenario } = reading;
      const isLacking = scenario.parameters.size < system.parameters.length;
      if (isLacking && trial.held === 0 && reading.inferred.length === 0) faults.add(place);
      const needed = reading.system === best?.reading.system ? 2 : 3;
      if (!best || (trial.digits >= best.trial.digits + needed && trial.held > trial.failed)) {
        best = { reading, trial };
      }
      if (
        (best.trial.held > 0 && best.trial.failed <= best.trial.held / 10) ||
        seen.add(key).size >= MAX_TRIED
      ) break;
    } catch (error) {
      if (!(error instanceof StudyError || error instanceof OutOfWork)) throw error;
      if (
        error instanceof StudyError &&
        error.issues.some(({ message }) =>
          /^(?:unknown|cannot read|the table|this row|this claim|no initial)/.test(message)
        )
      ) faults.add(place);
      reason ??= error instanceof StudyError ? causeIn(error) : "It takes too long to compute.";
    }
  }
  return best
    ? pared(best.reading, facts)
    : reason ?? "No equations were found that it could be about.";
}

/** The entries of a point by variable, if the paper names them so that each is one. */
function byVariable({ claim, names }: Stated, { variables }: System): Claim["printed"] {
  const keys = names?.map((name) =>
    variables.find((variable) =>
      looks(name.replace(/\^.*|\u0304|\u0302|\u0303/g, "")).replace(/[0-9e]$/, "") ===
        looks(variable) || looks(name.replace(/\^.*/, "")) === looks(variable)
    )
  );
  const entries = claim.printed as string[];
  return keys?.every(Boolean) && keys.length === entries.length
    ? Object.fromEntries(keys.map((key, k) => [key, entries[k]]))
    : claim.printed;
}

/** The keys that a sentence leaves to its surroundings, in each way that they may be meant. */
function completions(result: Stated, system: System, facts: Facts): Partial<Claim>[] {
  const { claim } = result;
  if (claim.quantity === "state") {
    const steps = statedNear(
      [...facts.valuesOf.of("h"), ...facts.valuesOf.of("Deltat")],
      system,
      result,
      2,
    );
    return [
      {},
      ...statedNear(facts.schemes, system, result, 2).flatMap((scheme) =>
        steps.map((step) => ({ scheme: scheme.value, step: step.value }))
      ),
    ];
  }
  // The nearest word may be about another point of the same sentence.
  if (claim.quantity === "equilibrium" && claim.at && !claim.of) return [{}, { at: undefined }];
  if (claim.quantity !== "peak") return [{}];
  const time = Number((claim.printed as Record<string, string>).t?.replace(",", "."));
  const infected = system.variables.filter((variable) => /^[iI]/.test(variable));
  return (infected.length > 0 ? infected : Object.keys(system.model.infections ?? {})).slice(0, 3)
    .map((of) => ({ of, until: time > 0 ? Math.ceil(10 * time) : 2000 }));
}

/** The definitions that a printed formula needs beyond the system's own, as `R_0` in `(R_0 - 1)/β`. */
function letsFor(
  { claim, at }: Stated,
  system: System,
  facts: Facts,
): Record<string, string> | undefined {
  if (!claim.symbolic) return undefined;
  const own = [
    ...system.variables,
    ...system.parameters,
    ...system.definitions.map(({ name }) => name),
  ].map(looks);
  const known = (name: string): boolean =>
    own.includes(looks(name)) || facts.formulasOf.of(name).length > 0;
  const [lets, names] = [
    {} as Record<string, string>,
    namesWritten(Object.values([claim.printed].flat()).join(" + "), known),
  ];
  for (const name of names) {
    const isResting = system.variables.some((variable) => name.startsWith(`${variable}^*`));
    const found = own.includes(looks(name)) || isResting || name in lets
      ? undefined
      : least(facts.formulasOf.of(name).filter((one) => one.at !== at), (one) =>
        Math.abs(one.at - at));
    if (!found || names.length > 200) continue;
    lets[name] = withoutComparison(found.formula);
    names.push(...namesWritten(lets[name], known));
  }
  return Object.keys(lets).length > 0 ? lets : undefined;
}

export function* readingsOfResult(
  result: Stated,
  systems: readonly System[],
  facts: Facts,
): Generator<Interpretation> {
  const { quantity, of, at } = result.claim;
  const needsInfections = quantity === "r0" || quantity === "sensitivity" || typeof at === "string";
  const suited = systems.filter(({ model, variables, parameters }) =>
    (!needsInfections || model.infections) &&
    (of === undefined ||
      declaredName(String(of), quantity === "threshold" ? parameters : variables))
  );
  for (const system of systemsFor(result, suited, facts, quantity === "state")) {
    for (const scenario of scenariosOf(system, result, facts)) {
      for (const keys of completions(result, system, facts)) {
        const claim = {
          file: result.file,
          line: result.line,
          ...result.claim,
          ...keys,
          printed: byVariable(result, system),
        };
        yield {
          said: result,
          system,
          scenario,
          claim,
          inferred: Object.keys(keys),
          lets: letsFor(result, system, facts),
          left: [],
        };
      }
    }
  }
}
