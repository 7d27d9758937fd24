import { printed } from "../../expressions/print.ts";
import type { Problem } from "../../models/problem.ts";
import { brief } from "../../numerics/estimate.ts";
import { describePoint } from "../formulas/values.ts";
import type { Arguments } from "../quantities/arguments.ts";
import { describeOverride } from "./problems.ts";
import type { Settings } from "./settings.ts";
import { oncePerText } from "../../numerics/memo.ts";

/** One thing that sets a check apart, as a reader sees it. */
export interface Trait {
  readonly text: string;
  /** Whether the claim itself sets it, and not a row or a column. */
  readonly isClaimWide: boolean;
  /** Whether it is a parameter or an initial value. */
  readonly isInput?: boolean;
  /** Set for a starter beside a scheme that needs none. */
  readonly isIdle?: boolean;
}

export const slug: (text: string) => string = oncePerText((text) =>
  text.toLowerCase().replace(/[^\p{L}\p{N}.]+/gu, "-").replace(/^[-.]+|[-.]+$/g, "")
);

/** A trait or a name as part of an id. */
export const idPart: (text: string) => string = oncePerText((text) =>
  text.replace(/ ?([=*+^(),-]) ?/g, "$1").replace(/ ?\/ ?/g, "÷").replace(/\s+/g, "-")
);

/** What sets a check apart within its place. Values are the ones read, however they were written. */
export function traitsOf(
  settings: Settings,
  claimWide: Settings,
  problem: Problem,
  args: Arguments,
): Trait[] {
  const { model } = problem;
  const stepName = [...model.variables, ...model.parameters].includes("h") ? "step" : "h";
  const number = (name: string, value?: number) =>
    value === undefined ? undefined : `${name} = ${brief(value, 10)}`;
  const { at, starter, against } = args;
  const texts = {
    scheme: args.scheme?.name,
    starter: starter && `started by ${starter === "exact" ? starter : starter.name}`,
    step: args.everyStep
      ? "every step"
      : args.scheme || args.t === undefined
      ? number(stepName, args.step)
      : undefined,
    against: against &&
      `against ` +
        (against.scheme === args.scheme ? number(stepName, against.step) : against.scheme?.name),
    dx: number("dx", problem.inputs.dx),
    at: args.pointFormulas &&
        (problem.inputs.open?.length || settings.quantity?.value === "theorem" ||
          !(at as Float64Array).every(Number.isFinite))
      ? `at ${describePoint(args.pointFormulas)}`
      : at instanceof Float64Array
      ? `at (${[...at].map((v) => Number.isNaN(v) ? "?" : brief(v)).join(", ")})`
      : at,
    n: args.scheme && number("n", args.n),
    t: args.scheme && args.n !== undefined ? undefined : number(model.time, args.t),
    until: number("until", args.until)?.replace(" =", ""),
    x: number(model.space ?? "x", args.x),
    reaches: args.reaches && `level = ${printed(args.reaches)}`,
    factor: number("factor", args.factor),
    norm: args.norm,
    kind: args.kind,
  };
  const inputs = settings.overrides.map((override) => ({
    text: describeOverride(problem, override),
    isClaimWide: claimWide.overrides.includes(override),
    isInput: true,
  }));
  const own = (Object.keys(texts) as (keyof typeof texts)[]).flatMap((key) => {
    const text = texts[key];
    const source = (key === "t" || key === "step") && !settings[key] ? "n" : key;
    return text === undefined ? [] : [{
      text,
      isClaimWide: settings[source] === claimWide[source],
      isIdle: key === "starter" && args.scheme?.family !== "multistep",
    }];
  });
  return [...inputs, ...own];
}
