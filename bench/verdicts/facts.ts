import type { Claim } from "../../mod.ts";
import { differences, march, type Pair, spectrum } from "./algebra.ts";
import type { KnownModel, KnownPoint } from "./known_model.ts";
import type { Draws } from "./random.ts";

/** Something true of a model: a claim without its printed value, and that value. */
export interface Fact {
  readonly claim: Claim;
  readonly value: number | string;
  /** For a word: one that is false. */
  readonly wrong?: string;
  /** How the claim prints a value, if not plainly. */
  readonly wrap?: (text: string) => Claim["printed"];
}

const either = (claim: Claim, holds: boolean, yes: string, no: string): Fact => ({
  claim,
  value: holds ? yes : no,
  wrong: holds ? no : yes,
});

function ratesAt({ field, totals }: KnownModel, { values }: KnownPoint): Pair[] {
  const sizes = values.map((value) => value || 1e-4 * Math.max(...values));
  return spectrum(differences(field, values, sizes)).sort((a, b) =>
    Math.hypot(...a) - Math.hypot(...b)
  ).slice(totals);
}

function factsAt(model: KnownModel, point: KnownPoint, names: string[], draw: Draws): Fact[] {
  const at = point.name ?? point.values.map((value) => value.toPrecision(4));
  const rates = ratesAt(model, point);
  const growth = Math.max(...rates.map(([re]) => re));
  const [fastest] = rates.at(-1)!;
  const i = draw.of([...point.values.keys()].filter((i) => point.values[i] > 0));
  const step = Number((model.pace * draw.between(0.1, 3)).toPrecision(2));
  const radius = Math.max(...rates.map(([re, im]) => Math.hypot(1 + step * re, step * im)));
  const isSimple = rates.filter(([re]) => Math.abs(re / fastest - 1) < 0.05).length === 1 &&
    rates.at(-1)![1] === 0;
  const isSpiral = rates.some(([, im]) => im !== 0);
  const critical = Math.min(...rates.map(([re, im]) => -2 * re / (re * re + im * im)));
  return [
    { claim: { quantity: "equilibrium", at, of: names[i] }, value: point.values[i] },
    {
      claim: { quantity: "formula", at, of: `2*${names[i]} + ${names[0]}` },
      value: 2 * point.values[i] + point.values[0],
    },
    either({ quantity: "stability", at }, growth < 0, "stable", "unstable"),
    { claim: { quantity: "spectral-radius", at, scheme: "euler", step }, value: radius },
    ...isSimple
      ? [{
        claim: { quantity: "eigenvalues" as const, at },
        value: fastest,
        wrap: (text: string) => [text],
      }]
      : [],
    ...growth < 0
      ? [{ claim: { quantity: "critical-step" as const, at, scheme: "euler" }, value: critical }]
      : [],
    ...growth < 0 && isSpiral && rates.some(([re, im]) => Math.abs(im) > 0.01 * Math.abs(re))
      ? [either({ quantity: "type", at }, true, "stable spiral", "stable node")]
      : [],
  ];
}

/** Where the run ends. These models have no other attractor while that point is stable. */
function factsOfEnd(model: KnownModel, end: KnownPoint, names: string[], draw: Draws): Fact[] {
  const at = end.name ?? end.values.map((value) => value.toPrecision(4));
  const isStable = ratesAt(model, end).every(([re]) => re < 0);
  const i = draw.of([...end.values.keys()].filter((i) => end.values[i] > 0));
  const arrives = either({ quantity: "convergence", at }, isStable, "converges", "diverges");
  return isStable
    ? [arrives, { claim: { quantity: "limit", of: names[i] }, value: end.values[i] }]
    : [arrives];
}

function factsOfRun({ field, start, pace }: KnownModel, names: string[], draw: Draws): Fact[] {
  const step = Number((pace / 8).toPrecision(1));
  const steps = 2 * Math.round(draw.between(10, 120));
  const [t, i] = [Number((steps * step).toPrecision(12)), draw.of([...names.keys()])];
  const truth = march(field, start, step / 10, 10 * steps).map((y) => y[i]);
  const [coarse, fine] = [2, 1].map((k) => march(field, start, k * step, steps / k, true));
  const [wide, error] = [coarse, fine].map((run) => Math.abs(run.at(-1)![i] - truth.at(-1)!));
  const [own, euler] = [{ of: names[i] }, { of: names[i], scheme: "euler", step, t }];
  const moves = truth.slice(1).map((value, n) => value - truth[n]);
  const facts: Fact[] = [
    { claim: { quantity: "state", ...own, t }, value: truth.at(-1)! },
    { claim: { quantity: "state", ...euler }, value: fine.at(-1)![i] },
    {
      claim: { quantity: "peak", ...own, until: t },
      value: Math.max(...truth),
      wrap: (value) => ({ value }),
    },
    either(
      { quantity: "positivity", scheme: "euler", step, until: t },
      fine.flat().every((value) => value >= 0),
      "positive",
      "negative",
    ),
  ];
  if (moves.every((move) => move > 1e-9 * truth.at(-1)!)) {
    facts.push(either({ quantity: "trend", ...own, until: t }, true, "rises", "falls"));
  }
  // The witness's own run is good to about nine digits.
  if (Math.min(error, wide) < 1e-4 * Math.abs(truth.at(-1)!)) return facts;
  return [
    ...facts,
    { claim: { quantity: "error", ...euler }, value: error },
    { claim: { quantity: "order", ...euler }, value: Math.log2(wide / error) },
    either(
      { quantity: "error-comparison", ...euler, against: { step: 2 * step } },
      error < wide,
      "smaller",
      "larger",
    ),
  ];
}

/** What the witness can say of a model, in every quantity that is about a model. */
export function factsOf(model: KnownModel, draw: Draws): Fact[] {
  const names = Object.keys(model.study.model.equations);
  return [
    ...model.r0.map((value): Fact => ({ claim: { quantity: "r0" }, value })),
    ...model.points.flatMap((point) => factsAt(model, point, names, draw)),
    ...model.end ? factsOfEnd(model, model.end, names, draw) : [],
    ...factsOfRun(model, names, draw),
  ];
}
