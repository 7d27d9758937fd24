// Steps that a paper works out in numbers, as claims.
import { bare, type Node } from "../../expressions/tree/node.ts";
import { numberOf } from "../../expressions/tree/shapes.ts";
import { least } from "../../numerics/vectors.ts";
import { findScheme } from "../../schemes/lookup.ts";
import type { WorkedLink } from "../../schemes/printed/worked_steps.ts";
import { linksOfWorked } from "../../studies/quantities/printed_methods.ts";
import type { Reading } from "../claims/readings.ts";
import { shareSection } from "../scopes/outline.ts";
import {
  equalitiesOf,
  type Equality,
  parsedLine,
  type PrintedLine,
  printedLine,
} from "./equalities.ts";
import { readingsOf, type Setting, type Settings } from "./setting.ts";

/** How many blocks may part two lines of one calculation. */
const REACH = 8;
const MAX_LINES = 400;

interface Sheet {
  readonly setting: Setting;
  readonly lines: readonly PrintedLine[];
  readonly scheme?: string;
  readonly links: readonly WorkedLink[];
}

/** Whether a side is a value on the way of a step: `k_2`, `y_1`, `ỹ_1`, `P^{(1)}` or `f(0.1, 1.2)`. */
function isOfStep(side: Node, { system: { variables, parameters, time } }: Setting): boolean {
  const left = bare(side);
  if (left.kind === "call") return /^[fgFG]/.test(left.name) && left.args.length > 1;
  if (left.kind !== "name" || parameters.includes(left.name)) return false;
  const [, stem] = /^(.+?)(?:_?[1-9]\d*[A-Za-z]?(?:\^.*)?|\^\(\d\))$/.exec(
    left.name.normalize("NFD").replace(/\p{Mn}/gu, ""),
  ) ?? [];
  return [...variables, time, ...variables.length > 0 ? "kKlmnpqwf" : "kKlmwfytx"].includes(stem);
}

/** A calculation goes on while its lines are near, and starts anew with another first step. */
function runsOf(equalities: readonly Equality[], settings: Settings): Equality[][] {
  const runs: Equality[][] = [];
  for (const equality of equalities) {
    const last = runs.at(-1)?.at(-1);
    const isNew = !last || equality.at - last.at > REACH ||
      settings.paper.equations.some(({ at }) => at > last.at && at < equality.at) ||
      settings.paper.valuesOf.of("h").some(({ at, paragraph }) =>
        at > last.at && at < equality.at && paragraph !== last.chain.paragraph
      ) ||
      (!shareSection(last.chain, equality.chain) &&
        settings.paper.schemes.some(({ at }) => at > last.at && at < equality.at));
    if (isNew) runs.push([equality]);
    else runs.at(-1)!.push(equality);
  }
  return runs;
}

function lineOf(equality: Equality, setting: Setting): PrintedLine[] {
  // In `y(0.1) ≈ y_1 = …` the second side is the name.
  const own = [0, 1].map((k) =>
    printedLine({ ...equality, sides: equality.sides.slice(k) }, setting.known)
  )
    .find((one) => one && isOfStep(one.line[0], setting));
  return own ? [own] : [];
}

const scoreOf = ({ links }: Sheet): number =>
  links.reduce((total, { holds }) => total + (holds ? 1 : -1), 0);

function bestSheet(run: readonly Equality[], settings: Settings): Sheet | undefined {
  const first = run[0].chain;
  const named = settings.paper.schemes.filter(({ at }) => at < first.at).map(({ value }) => value);
  const names = new Set([
    ...settings.schemesAround(first, first).map(({ value }) => value),
    ...named.slice(-1),
  ]);
  const sheets = settings.at(first, true).flatMap((setting) => {
    const lines = run.flatMap((equality) => lineOf(equality, setting)).slice(0, MAX_LINES);
    return [undefined, ...names].flatMap((scheme): Sheet[] => {
      const links = linksOfWorked({
        lines: lines.map(({ line }) => line),
        host: setting.host,
        scheme: scheme ? findScheme(scheme) : undefined,
      });
      const own = links.filter(({ isOfScheme }) => isOfScheme);
      // The scheme is taken to be meant only where most of what it gives is printed.
      return scheme && 2 * own.filter(({ holds }) => holds).length <= own.length
        ? []
        : [{ setting, lines, scheme, links }];
    });
  });
  return least(sheets, (sheet) => -scoreOf(sheet));
}

function readingsOfSheet({ setting, lines, scheme, links }: Sheet): Reading[] {
  // A list of values is no calculation.
  if (!links.some((link) => link.side > 1 || bare(lines[link.line].line[0]).kind === "call")) {
    return [];
  }
  // A miss may come from a value that we misread, unless that value holds elsewhere.
  const shown = new Set(links.filter(({ holds }) => holds).flatMap(({ inputs }) => inputs));
  const isBorneOut = links.every(({ inputs }) => inputs.every((name) => shown.has(name)));
  const entries = links.map(({ line, side }) => {
    const { chain, sides } = lines[line];
    return { node: sides[side], place: chain.placeOf(sides[side]), whole: chain };
  });
  const printed = lines.map((line) => parsedLine(line));
  const claim = { quantity: "worked-step", scheme, step: setting.step, printed } as const;
  return readingsOf(setting, claim, entries, isBorneOut ? undefined : { code: "same-values" });
}

export function workedReadings(settings: Settings): Reading[] {
  const { paper } = settings;
  if (paper.schemes.length === 0) return [];
  const isWorked = ({ sides, chain }: Equality): boolean =>
    numberOf(bare(sides.at(-1)!)) !== undefined &&
    /\d/.test(chain.text.split(/[=≈]/, 2).join("")) && chain.at > paper.schemes[0].at;
  const isNamedAsStep = (equality: Equality): boolean =>
    settings.at(equality.chain).some((setting) => lineOf(equality, setting).length > 0);
  const candidates = equalitiesOf(paper).filter(isWorked).filter((one) =>
    one.sides.length > 2 || one.chain.isDisplayed
  ).filter(isNamedAsStep);
  return runsOf(candidates, settings).flatMap((run) => {
    const sheet = bestSheet(run, settings);
    return sheet ? readingsOfSheet(sheet) : [];
  });
}
