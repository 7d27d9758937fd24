// Decides whether a drafted model is the labelled system, by evaluating both at seeded inputs.
import { createHash } from "node:crypto";
import { simulate, type Study, StudyError } from "../../mod.ts";
import type { SystemLabel } from "./labels.ts";
import type { DraftedModel } from "./outcome.ts";
import { spelling } from "./spelling.ts";

const TRIALS = [0, 1, 2, 3, 4, 5];
const STEM = String.raw`\p{L}[\p{L}\p{M}\d_∞]*`;
const SUPERSCRIPT = String.raw`(?:\^(?:\{[^{}]*\}|[\p{L}\d*∞+-]+))?`;
const DERIVATIVE = new RegExp(`(${STEM}${SUPERSCRIPT})('+)(${SUPERSCRIPT})`, "gu");
const DEFINITION = new RegExp(String.raw`^(${STEM}${SUPERSCRIPT})(\([^()]*\))? = (.*)$`, "u");
const LABEL_NAME = /(?<![\w.])[A-Za-z]\w*'*/g;
const LABEL_CALL = /(?<![\w.])([A-Za-z]\w*)\(([^()]*)\)/g;
const FUNCTION = /^(?:exp|ln|log|log10|sqrt|abs|min|max|sign|heaviside|a?(?:sin|cos|tan)h?)$/i;

const namesIn = (side: string): string[] =>
  (side.match(LABEL_NAME) ?? []).filter((name) => !FUNCTION.test(name));

/** A value between 0.1 and 0.9 that depends only on the name's spelling and the trial. */
function seeded(name: string, trial: number): number {
  const digest = createHash("sha256").update(`${trial} ${spelling(name)}`).digest();
  return 0.1 + 0.8 * digest.readUInt32BE() / 2 ** 32;
}

/** A parameter or an abbreviation. That of a function has its arguments, as in `(S, I)`. */
interface Definition {
  readonly name: string;
  readonly formals?: string;
  readonly formula: string;
}

interface Parts {
  readonly variables: readonly string[];
  readonly equations: readonly string[];
  readonly definitions: readonly Definition[];
  readonly time: string;
}

function partsOf({ model: { equations, let: lets, time = "t" }, parameters }: DraftedModel): Parts {
  const definitions = Object.entries({ ...parameters, ...lets }).map(([name, formula]) => ({
    name,
    formula: String(formula),
  }));
  const lines = typeof equations === "string"
    ? equations.split("\n")
    : Object.entries(equations).map(([variable, side]) => `${variable}' = ${side}`);
  const defined = lines.flatMap((line) => {
    const [, name, formals, formula] = DEFINITION.exec(line) ?? [];
    return name ? [{ name, formals, formula }] : [];
  });
  const rest = lines.filter((line) => !DEFINITION.test(line));
  // An equation for y'' has the variables y and y'. A parameter may have a prime too.
  const variables = rest.flatMap((line) => [...line.split("=")[0].matchAll(DERIVATIVE)])
    .filter(([primed]) => !definitions.some(({ name }) => spelling(name) === spelling(primed)))
    .flatMap(([, name, primes, superscript]) =>
      [...primes].map((_, order) => name + superscript + "'".repeat(order))
    );
  return {
    variables: [...new Set(variables)],
    equations: rest,
    definitions: [...definitions, ...defined],
    time,
  };
}

/** The right sides at the start, from one Euler step of length 1. Undefined if one has no value. */
function ratesAtStart(study: Study): { value: number; rate: number }[] | undefined {
  const until = Number(study.start ?? 0) + 1;
  const [before, after] = simulate(study, { scheme: "euler", step: 1, until });
  return after && [...before.y].map((value, k) => ({ value, rate: after.y[k] - value }));
}

const startOf = (trial: number): number => (trial + 1) / 4;

/** Whether a call in a label is a delayed value. Both sides take the past x(s) = x · s / start. */
const isPast = ({ variables, time }: Parts, name: string, argument: string): boolean =>
  variables.map(spelling).includes(spelling(name)) && argument.trim() !== time &&
  namesIn(argument).includes(time);

function draftedRate(parts: Parts, variable: string, side: string, trial: number): number {
  const { variables, equations, definitions, time } = parts;
  const used = new Set(namesIn(side).map(spelling));
  // A name that the label lacks is written out if it has a formula. Otherwise it is seeded like
  // any other, so that a spurious parameter changes the value.
  const isSeeded = ({ name, formula }: Definition): boolean =>
    used.has(spelling(name)) || formula === "any" || !/\p{L}/u.test(formula.replace(/\de/gi, ""));
  const constants = definitions.filter((one) => isSeeded(one) && !one.formals);
  const abbreviations = definitions.filter((one) => !constants.includes(one)).map((one) =>
    `${one.name}${one.formals ?? ""} = ${isSeeded(one) ? seeded(one.name, trial) : one.formula}`
  );
  const values = (names: readonly string[]): Record<string, number> =>
    Object.fromEntries(names.map((name) => [name, seeded(name, trial)]));
  const [initial, start] = [values(variables), startOf(trial)];
  const isDelayed = [...side.matchAll(LABEL_CALL)].some(([, name, at]) => isPast(parts, name, at));
  const rates = ratesAtStart({
    model: { equations: [...equations, ...abbreviations].join("\n"), ...time !== "t" && { time } },
    parameters: values(constants.map(({ name }) => name)),
    initial,
    start,
    decimal: "point",
    ...isDelayed && {
      history: Object.fromEntries(
        variables.map((name) => [name, `${initial[name]} * ${time} / ${start}`]),
      ),
    },
  });
  return rates?.find(({ value }) => value === seeded(variable, trial))?.rate ?? NaN;
}

/** Names are replaced by numbers first, so that odecheck's reading of names plays no part. */
function labelledRate(parts: Parts, side: string, trial: number): number {
  const start = startOf(trial);
  const declared = [...parts.variables, ...parts.definitions.map(({ name }) => name)].map(spelling);
  const formula = side.replaceAll("**", "^")
    .replace(LABEL_CALL, (call, name, at) => {
      if (FUNCTION.test(name)) return call;
      return isPast(parts, name, at) ? `(${name}*(${at})/${start})` : name;
    })
    .replace(LABEL_NAME, (name) => {
      if (FUNCTION.test(name)) return name.toLowerCase().replace(/^log$/, "ln");
      if (declared.includes(spelling(name))) return `(${seeded(name, trial)})`;
      return `(${name === parts.time ? start : name === "pi" ? Math.PI : seeded(name, trial)})`;
    });
  const study: Study = {
    model: { equations: { y: formula } },
    initial: { y: 0 },
    decimal: "point",
  };
  return ratesAtStart(study)?.[0].rate ?? NaN;
}

/** The label's sides. Where it says y' = v and the model is of second order, v is called y'. */
function sidesFor({ sides }: SystemLabel, { variables }: Parts): [string, string][] {
  const renamed = new Map(
    Object.entries(sides).flatMap(([variable, side]) => {
      const derivative = variables.find((name) => spelling(name) === spelling(`${variable}'`));
      return derivative && /^[A-Za-z]\w*$/.test(side) ? [[side, spelling(derivative)]] : [];
    }),
  );
  const rename = (text: string): string =>
    text.replace(LABEL_NAME, (name) => renamed.get(name) ?? name);
  return Object.entries(sides).map(([variable, side]) => [rename(variable), rename(side)]);
}

function sideFault(parts: Parts, variable: string, side: string): string | undefined {
  if (!parts.variables.map(spelling).includes(spelling(variable))) return "is not drafted";
  try {
    const pairs = TRIALS.map((trial) => [
      labelledRate(parts, side, trial),
      draftedRate(parts, variable, side, trial),
    ]).filter((pair) => pair.every(Number.isFinite));
    if (pairs.length === 0) return "has no value at the seeded inputs";
    const agree = pairs.every(([a, b]) => Math.abs(a - b) <= 1e-13 + 1e-10 * Math.abs(a));
    return agree ? undefined : "has other values";
  } catch (error) {
    if (error instanceof StudyError) return `cannot be evaluated: ${error.issues[0].message}`;
    throw error;
  }
}

/** Whether a label's sides have values, so that a right draft could match them. */
export function canBeEvaluated({ sides }: SystemLabel): boolean {
  const parts = { variables: Object.keys(sides), equations: [], definitions: [], time: "t" };
  try {
    return Object.values(sides).every((side) =>
      TRIALS.some((trial) => Number.isFinite(labelledRate(parts, side, trial)))
    );
  } catch (error) {
    if (error instanceof StudyError) return false;
    throw error;
  }
}

export interface Comparison {
  readonly model: DraftedModel;
  /** Empty if the model is the labelled system. */
  readonly faults: readonly string[];
}

/** The drafted model with the fewest differences from the label. */
export function nearestModel(
  label: SystemLabel,
  models: readonly DraftedModel[],
): Comparison | undefined {
  const comparisons = models.map((model) => {
    const parts = partsOf(model);
    const size = parts.variables.length;
    const faults = sidesFor(label, parts).flatMap(([variable, side]) => {
      const fault = sideFault(parts, variable, side);
      return fault ? [`${variable}' = ${side} ${fault}`] : [];
    });
    const fits = label.groups ? size > label.size && size % label.size === 0 : size === label.size;
    if (!fits) faults.unshift(`${size} equations are drafted, not ${label.size}`);
    return { model, faults };
  });
  return comparisons.sort((a, b) => a.faults.length - b.faults.length)[0];
}
