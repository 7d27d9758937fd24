// Steps that are worked out in numbers. Each line is computed from the printed values before it,
// so that a slip shows once and what follows from it holds.
import { evaluate } from "../../expressions/evaluate.ts";
import { CONSTANTS } from "../../expressions/functions.ts";
import { TextError } from "../../expressions/text_error.ts";
import { bare, type Node, nodesIn } from "../../expressions/tree/node.ts";
import { numberOf } from "../../expressions/tree/shapes.ts";
import type { RungeKutta } from "../scheme.ts";
import { applied, type Bounded, boundedValue, exactly, type Meanings } from "./bounded.ts";
import { formOfNode, isStepName } from "./notation.ts";
import { type Host, type Line, stagesNamed } from "./recurrence.ts";

/** A side of a line, with the value of what stands before it. */
export interface WorkedLink {
  readonly line: number;
  readonly side: number;
  readonly value: number;
  readonly expected: Bounded;
  readonly holds: boolean;
  /** Set if what stands before it is a name, to which the scheme gives its value. */
  readonly isOfScheme: boolean;
  /** What one of the two takes from outside the lines: values by name, `h`, and `f` for the equations. */
  readonly inputs: readonly string[];
}

const UNKNOWN: Bounded = [NaN, NaN];

/** One unit in the last place of a printed number. */
function unitOf(text: string): number {
  const [mantissa, exponent = 0] = text.split(/e/i);
  return 10 ** (Number(exponent) - (mantissa.split(".")[1]?.length ?? 0));
}

function combined(terms: readonly (readonly [weight: number, Bounded])[]): Bounded {
  return terms.filter(([weight]) => weight !== 0).reduce<Bounded>(
    (
      [sum, room],
      [weight, [value, slack]],
    ) => [sum + weight * value, room + Math.abs(weight) * slack],
    [0, 0],
  );
}

class Worksheet implements Meanings {
  readonly links: WorkedLink[] = [];
  readonly #host: Host;
  readonly #h?: number;
  readonly #inputs = new Set<string>();
  /** The names whose values are only stated, and not worked out. */
  readonly #stated = new Set<string>();
  readonly #scheme?: RungeKutta;
  readonly #values = new Map<string, Bounded>();
  /** The printed numbers that are known not to be rounded. */
  readonly #exact = new Set<number>();
  #units = new Map<number, number>();
  /** The step that is being worked, its printed stages by variable and index, and whether it has had a slip. */
  #step = 0;
  readonly #stages = new Map<string, Bounded>();
  #hasSlip = false;
  /** The variable of the stage whose line is being worked. A function in that line is its slope. */
  #component?: number;
  /** What the printed stages are divided by to give slopes. Not a number if they fit neither 1 nor h. */
  #scale = 1;

  /** Whether it goes on from a slip with the right value, and not with the printed one. */
  readonly #corrects: boolean;

  constructor(host: Host, scheme: RungeKutta | undefined, corrects: boolean) {
    this.#corrects = corrects;
    const used = this.#inputs;
    this.#host = {
      ...host,
      valueOf: (name) => (used.add(name), host.valueOf(name)),
      get step(): number | undefined {
        return used.add("h"), host.step;
      },
    };
    this.#h = host.step;
    this.#scheme = scheme;
    const { variables, parameters } = host.model;
    for (const name of [...variables, ...parameters]) {
      this.#exact.add(Math.abs(host.valueOf(name)!));
    }
  }

  /** The variable and the step of a name such as `y_2`. */
  #stateNamed(name: string): { variable: string; step: number } | undefined {
    const [, stem, step] = /^(.+?)_?(\d+)$/.exec(name) ?? [];
    const { variables, parameters } = this.#host.model;
    const variable = variables.length === 1 && stem === "w" ? variables[0] : stem;
    return variables.includes(variable) && !parameters.includes(name)
      ? { variable, step: Number(step) }
      : undefined;
  }

  #valueAt(variable: string, step: number): Bounded {
    return this.#values.get(`${variable} ${step}`) ??
      (step === 0 ? exactly(this.#host.valueOf(variable) ?? NaN) : UNKNOWN);
  }

  #stateAt(step: number): Bounded[] {
    return this.#host.model.variables.map((variable) => this.#valueAt(variable, step));
  }

  #timeAt(step: number): Bounded {
    return exactly(this.#host.start + (step && step * this.#host.step!));
  }

  name(name: string): Bounded {
    const { model: { variables, parameters, time }, valueOf } = this.#host;
    const state = this.#stateNamed(name);
    if (this.#stated.has(name)) this.#inputs.add(name);
    if (state) return this.#valueAt(state.variable, state.step);
    if (this.#values.has(name)) return this.#values.get(name)!;
    if (parameters.includes(name)) return exactly(valueOf(name) ?? NaN);
    if (isStepName(name)) return exactly(this.#host.step ?? NaN);
    const [, stem, step] = /^(.+?)_?(\d+)$/.exec(name) ?? [];
    if (stem === time) return this.#timeAt(Number(step));
    return stem === "f" && variables.length === 1
      ? applied(stem, [this.#timeAt(Number(step)), ...this.#stateAt(Number(step))], this)
      : exactly(CONSTANTS.get(name) ?? NaN);
  }

  /** The functions f, g and h, or f₁, f₂, …, are the model's right sides in their order. */
  call(name: string, args: readonly number[]): number {
    const { model: { variables, equations, time }, valueOf, lets, formals } = this.#host;
    this.#inputs.add("f");
    const own = formals.get(name);
    if (own) {
      return evaluate(lets.get(name)!, (one) => args[own.indexOf(one)] ?? valueOf(one) ?? NaN);
    }
    const spellings = (
      variable: string,
      i: number,
    ): string[] => [`${variable}'`, "fgh"[i], "FGH"[i], `f_${i + 1}`, `f_${variable}`];
    const named = variables.findIndex((variable, i) => spellings(variable, i).includes(name));
    const rate = equations[name.endsWith("'") ? named : this.#component ?? named];
    const names = args.length === variables.length ? variables : [time, ...variables];
    return rate && args.length === names.length
      ? evaluate(
        rate,
        (one) => args[names.indexOf(one)] ?? (one === time ? NaN : valueOf(one) ?? NaN),
      )
      : NaN;
  }

  slackOf(value: number): number {
    const halves = 2 * value / this.#h!;
    return this.#exact.has(value) ||
        Math.abs(halves - Math.round(halves)) < 1e-9 && Math.abs(halves) < 20
      ? 0
      : this.#units.get(value) ?? 0;
  }

  /** A number of three digits or more in a formula may have been rounded. */
  #valueOf(side: Node): Bounded {
    this.#units = new Map(
      nodesIn(side, "number").filter(({ text, value }) =>
        text.includes(".") && value >= 99.5 * unitOf(text)
      )
        .map(({ text, value }) => [value, unitOf(text)]),
    );
    try {
      return boundedValue(formOfNode(side), this);
    } catch (error) {
      if (error instanceof TextError) return UNKNOWN;
      throw error;
    }
  }

  /** The variable and the index of a stage such as `k_2`, `k_{2S}` or `l_2`. */
  #stageNamed(name: string): { i: number; index: number } | undefined {
    const { variables } = this.#host.model;
    const [{ family = "", number = 0 } = {}, other] = /^[kKlm]/.test(name) ? stagesNamed(name) : [];
    if (other) return undefined;
    const [letter, suffix] = family.toLowerCase().replace(/[*^()]/g, "").split("_");
    const i = suffix
      ? variables.findIndex((variable) => variable.toLowerCase() === suffix)
      : variables.length === 1
      ? 0
      : "klm".indexOf(letter);
    return number > 0 && i >= 0 ? { i, index: number - 1 } : undefined;
  }

  /** The state that some weights give, from the printed stages or else from computed ones. */
  #moved(
    weights: readonly number[],
    step: number,
    slopeOf: (i: number, index: number) => Bounded,
  ): Bounded[] {
    return this.#stateAt(step).map((old, i) =>
      combined([
        [1, old],
        ...weights.map((w, j) => [w && w * this.#host.step!, w ? slopeOf(i, j) : UNKNOWN] as const),
      ])
    );
  }

  #slope(
    i: number,
    index: number,
    step: number,
    slopeOf: (i: number, index: number) => Bounded,
  ): Bounded {
    const { a, c } = this.#scheme!;
    if (!a[index]) return UNKNOWN;
    const point = this.#moved(a[index], step, slopeOf);
    return applied(
      `${this.#host.model.variables[i]}'`,
      [this.#timeAt(step + c[index]), ...point],
      this,
    );
  }

  /** What the scheme makes of a stage or a new value. */
  #bySchemeFor(name: string, printed: number): Bounded {
    const [stage, state] = [this.#stageNamed(name), this.#stateNamed(name)];
    const printedSlope = (i: number, index: number): Bounded =>
      combined([[1 / this.#scale, this.#stages.get(`${i} ${index}`) ?? UNKNOWN]]);
    if (stage) {
      const slope = this.#slope(stage.i, stage.index, this.#step, printedSlope);
      if (stage.index === 0 && stage.i === 0) {
        // A first stage that fits neither way is of a step that is not the next one.
        const isNear = (scale: number): boolean =>
          Math.abs(printed - scale * slope[0]) <= 0.02 * Math.abs(printed) + 1e-12;
        this.#scale = [1, this.#host.step!].find(isNear) ?? NaN;
      }
      return combined([[this.#scale, slope]]);
    }
    if (!state || state.step === 0) return UNKNOWN;
    const from = state.step - 1;
    const computed = new Map<string, Bounded>();
    const computedSlope = (i: number, index: number): Bounded =>
      computed.get(`${i} ${index}`) ??
        computed.set(`${i} ${index}`, this.#slope(i, index, from, computedSlope)).get(
          `${i} ${index}`,
        )!;
    const hasStages = from === this.#step && this.#stages.size > 0;
    if (!hasStages && this.#hasSlip) return UNKNOWN;
    return this.#moved(
      this.#scheme!.b,
      from,
      hasStages ? printedSlope : computedSlope,
    )[this.#host.model.variables.indexOf(state.variable)];
  }

  #assign(name: string, value: Bounded): void {
    const [stage, state] = [this.#stageNamed(name), this.#stateNamed(name)];
    this.#values.set(state ? `${state.variable} ${state.step}` : name, value);
    if (stage) this.#stages.set(`${stage.i} ${stage.index}`, value);
    if (
      state && this.#stateAt(state.step).every(([one]) => !Number.isNaN(one)) &&
      state.step > this.#step
    ) {
      [this.#step, this.#hasSlip] = [state.step, false];
      this.#stages.clear();
    }
  }

  work([left, ...rights]: Line, line: number): void {
    const head = bare(left);
    const name = head.kind === "name" ? head.name : undefined;
    this.#component = name ? this.#stageNamed(name)?.i : undefined;
    this.#inputs.clear();
    let before = name ? undefined : this.#valueOf(left);
    let earlier = [...this.#inputs];
    rights.forEach((side, k) => {
      this.#inputs.clear();
      const number = numberOf(bare(side));
      const own = number ? exactly(number.value) : this.#valueOf(side);
      if (!Number.isFinite(own[0])) return;
      const [isOfScheme, used] = [!before, [...this.#inputs]];
      this.#inputs.clear();
      const expected = before ?? (this.#scheme ? this.#bySchemeFor(name!, own[0]) : UNKNOWN);
      const gap = Math.abs(own[0] - expected[0]);
      const unit = number ? unitOf(number.text) : 0;
      const holds = gap <= expected[1] + own[1] + unit + 1e-12 * Math.abs(own[0]);
      if (Number.isFinite(gap)) {
        const inputs = [
          ...new Set(used).symmetricDifference(new Set(isOfScheme ? this.#inputs : earlier)),
        ];
        this.links.push({ line, side: k + 1, value: own[0], expected, holds, isOfScheme, inputs });
        this.#hasSlip ||= !holds;
      }
      if (number && gap + expected[1] < 1e-12 * Math.abs(own[0])) this.#exact.add(Math.abs(own[0]));
      earlier = used;
      // The author may go on with the printed value, or with the one that was rounded for print.
      before = holds
        ? [own[0], Math.max(own[1], gap + expected[1])]
        : this.#corrects && Number.isFinite(gap)
        ? [expected[0], expected[1] + unit]
        : [own[0], own[1] + unit];
    });
    if (!name) return;
    if (this.links.at(-1)?.line === line) this.#stated.delete(name);
    else this.#stated.add(name);
    this.#assign(name, before ?? UNKNOWN);
  }
}

/** The links of some lines that can be computed. With an explicit scheme, its stages and new values can be too. */
export function workedLinks(lines: readonly Line[], host: Host, scheme?: RungeKutta): WorkedLink[] {
  const [printed, corrected] = [false, true].map((corrects) => {
    const sheet = new Worksheet(host, scheme, corrects);
    lines.forEach((line, k) => sheet.work(line, k));
    return sheet.links;
  });
  // A slip may be one of the pen, which the next line does not follow.
  return printed.map((link) =>
    !link.holds &&
      corrected.find(({ line, side, holds }) =>
        line === link.line && side === link.side && holds
      ) || link
  );
}
