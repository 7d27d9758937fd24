import type { Expression } from "../../expressions/expression.ts";
import { hint, quote } from "../../expressions/suggest.ts";
import { upstream, variablesIn } from "../../models/dependence.ts";
import type { Problem } from "../../models/problem.ts";
import { ambiguity } from "../../schemes/lookup.ts";
import type { Path } from "../issues.ts";
import { figureOf, type Item } from "../item.ts";
import type { Arguments } from "../quantities/arguments.ts";
import { QUANTITIES, type QuantityName } from "../quantities/list.ts";
import type { FigureDefinition, FigureKind } from "../study.ts";
import { readArguments } from "./claim_arguments.ts";
import type { Context } from "./context.ts";
import type { Range } from "./ranges.ts";
import { checkAllUsed, checkSettings, checkStart, startNeeded } from "./requirements.ts";
import { merge, type Settings, settingsOf } from "./settings.ts";
import { readSubject } from "./subject.ts";
import { type Axis, canSweep, readAxes, SWEPT_COUNTS, usualSubjects } from "./sweep_figures.ts";

/** One curve of a figure. */
export interface Curve {
  readonly problem: Problem;
  readonly args: Arguments;
  readonly label?: string;
}

/** A variable or formula to draw, with its text. */
export interface Subject {
  readonly text: string;
  readonly formula: Expression;
}

/** A figure, read and checked. */
export interface FigurePlan {
  readonly id: string;
  readonly kind: FigureKind;
  readonly title?: string;
  readonly assumed?: string;
  readonly subjects: readonly Subject[];
  readonly curves: readonly Curve[];
  /** For the kinds that draw claims: their items. */
  readonly items: readonly Item[];
  readonly path: Path;
  /** For the kinds that run through the values of inputs: those. Without one, the figure chooses. */
  readonly axes?: readonly Axis[];
  /** For a sweep: what is computed at each value. */
  readonly quantity?: QuantityName;
}

type Unfinished = Omit<FigurePlan, "curves" | "items">;

/** The items that a kind of figure can draw. */
export function drawableItems(kind: FigureKind, items: readonly Item[]): Item[] {
  return items.filter((item) =>
    figureOf(item) === kind && !item.unverifiable && item.printed.kind === "number" &&
    !item.problem.inputs.open?.length
  );
}

/** What a curve lacks for a kind of figure. */
function fault(
  kind: FigureKind,
  { problem, args }: Curve,
  subjects: readonly Subject[],
): string | undefined {
  const { scheme, step, until, t, x } = args;
  if (kind === "spectral-radius") return scheme ? undefined : `"scheme"`;
  if (kind === "sweep" || kind === "bifurcation") return undefined;
  if (kind === "orbit") {
    if (problem.grid) return "a model without diffusion";
    const isStepped = problem.model.isDiscrete || (scheme && step !== undefined);
    return isStepped ? undefined : `difference equations, or "scheme" and "step"`;
  }
  const isField = kind === "profile" || kind === "heatmap";
  if (isField && !problem.grid) return "a model with diffusion";
  if (problem.grid && !scheme) return `"scheme: ftcs" and "step"`;
  if (scheme && step === undefined) return `"step" with its scheme`;
  if (kind === "profile") return t === undefined ? `"t"` : undefined;
  if (until === undefined) return `"until"`;
  if (problem.grid && !isField && x === undefined) return `"x"`;
  if (kind === "phase" && subjects.length !== 2) return `two variables or formulas in "of"`;
}

const OF_CLAIMS: readonly FigureKind[] = ["error", "eigenvalues", "sensitivity", "bifurcation"];
/** The keys that only a sweep's quantity has a use for. */
const OF_QUANTITIES = ["quantity", "n", "to", "norm", "reaches", "factor"] as const;

/** The items that a figure of claims draws. */
function claimedItems(
  { reader: { issues } }: Context,
  { id: _id, kind, title: _title, assumed: _assumed, where, ...keys }: FigureDefinition,
  path: Path,
  all: readonly Item[],
): Item[] {
  const wasSound = issues.count === 0;
  const drawable = drawableItems(kind, all);
  const items = drawable.filter((item) => where === undefined || item.where === where);
  const [idle] = Object.keys(keys);
  if (idle) {
    const message = `this kind draws claims, so "${idle}" does not apply.`;
    issues.add({ path: [...path, idle], atKey: true }, message);
  }
  if (items.length === 0 && wasSound) {
    const places = new Set(drawable.map((item) => item.where));
    const rest = where === undefined ? "." : ` at ${quote(where)}.${hint(where, places)}`;
    const claim = kind.replace("bifurcation", "threshold");
    issues.add({ path }, `there is no ${claim} claim to draw${rest}`);
  }
  return items;
}

/** Reports the keys that a kind of figure has no use for. */
function checkKeys(
  { reader: { issues } }: Context,
  definition: FigureDefinition,
  path: Path,
): void {
  const { kind, quantity } = definition;
  const idle = [
    "where",
    ...kind in SWEPT_COUNTS ? [] : ["over"],
    ...kind === "sweep" ? [] : OF_QUANTITIES,
    ...kind === "bifurcation" ? ["scheme", "step", "starter", "until", "t", "at"] : [],
    ...kind === "orbit" ? ["t", "at"] : [],
  ];
  for (const key of idle.filter((one) => Object.hasOwn(definition, one))) {
    issues.add({ path: [...path, key], atKey: true }, `"${key}" does not apply to ${kind}.`);
  }
  if (kind === "sweep" && !(quantity && canSweep(quantity))) {
    const all = (Object.keys(QUANTITIES) as QuantityName[]).filter(canSweep);
    const at = { path: quantity ? [...path, "quantity"] : path };
    issues.add(at, `a sweep needs one of these as its "quantity": ${all.join(", ")}.`);
  }
}

function subjectTexts(context: Context, { kind, of, quantity }: FigureDefinition): string[] {
  if (of !== undefined) return [of].flat();
  if (quantity) return [...usualSubjects(context, quantity)];
  const counts: Partial<Record<FigureKind, number>> = { phase: 2, orbit: 1, bifurcation: 0 };
  return context.model.variables.slice(0, counts[kind] ?? 8);
}

/** The curve of a sweep. Its arguments are read once, so they must be the same at both ends. */
function readSwept(context: Context, plan: Unfinished, settings: Settings): Curve {
  const { reader: { issues }, problems } = context;
  const { path, axes = [], quantity } = plan;
  const ranges = axes.filter((axis): axis is Range => axis.values !== undefined);
  const [first, last] = [0, -1].map((end) => {
    const overrides = ranges.map(({ name, values }) => ({ name, value: values.at(end)!, path }));
    return readArguments(context, merge(settings, { overrides }), quantity);
  });
  const numbersOf = ({ args: { t, until, step, x } }: Curve): string => String([t, until, step, x]);
  if (numbersOf(first) !== numbersOf(last)) {
    issues.add({ path }, "a time, a step or a position cannot depend on what is swept.");
  }
  // The study's own value of a swept input is marked, if it has one.
  const isOpen = ({ name }: Axis): boolean =>
    [...problems.base.inputs.open ?? [], ...problems.base.inputs.missing ?? []].includes(name);
  const curve = ranges.some(isOpen) ? first : readArguments(context, settings, quantity);
  if (quantity && issues.count === 0) {
    checkAllUsed(context, settings, [quantity]);
    checkSettings(context, settings, quantity, path);
    const fault = issues.count === 0 && QUANTITIES[quantity].faultIn?.(curve.args, context.model);
    if (fault) issues.add({ path }, fault);
  }
  return curve;
}

/** The variables whose initial values a curve needs. */
function startsNeeded(
  { kind, subjects, quantity }: Unfinished,
  { problem, args }: Curve,
): number[] {
  if (kind === "spectral-radius" || kind === "bifurcation") return [];
  const formulas = subjects.map(({ formula }) => formula);
  if (!quantity) return [...upstream(problem, variablesIn(problem, formulas))];
  return (formulas.length > 0 ? formulas : [undefined])
    .flatMap((of) => [...startNeeded(problem, quantity, { ...args, of })]);
}

function readCurve(context: Context, plan: Unfinished, settings: Settings, before: number): Curve {
  const { reader: { issues }, problems } = context;
  const { kind, subjects, path } = plan;
  const curve = plan.axes ? readSwept(context, plan, settings) : readArguments(context, settings);
  const lack = problems.isSound && issues.count === before && fault(kind, curve, subjects);
  checkStart(context, curve.problem, startsNeeded(plan, curve));
  if (curve.args.scheme?.isAmbiguous) issues.add(settings.scheme!, ambiguity(curve.args.scheme));
  for (const name of curve.problem.inputs.open ?? []) {
    issues.add({ path }, `a figure needs a value for ${name}.`);
  }
  if (lack) issues.add({ path }, `${kind === "orbit" ? "an" : "a"} ${kind} figure needs ${lack}.`);
  return curve;
}

function readFigure(
  context: Context,
  definition: FigureDefinition,
  path: Path,
  all: readonly Item[],
): FigurePlan {
  const { reader, model } = context;
  const { id, kind, title, assumed, of, runs = [{}], where, over, ...keys } = definition;
  const before = reader.issues.count;
  const isClaimed = kind !== "bifurcation" || where !== undefined ||
    (over === undefined && of === undefined && drawableItems(kind, all).length > 0);
  if (OF_CLAIMS.includes(kind) && isClaimed) {
    const items = claimedItems(context, definition, path, all);
    return { id, kind, title, assumed, path, subjects: [], curves: [], items };
  }
  checkKeys(context, definition, path);
  const quantity = kind === "sweep" && reader.issues.count === before ? keys.quantity : undefined;
  const texts = subjectTexts(context, { ...definition, quantity });
  const givens = texts.map((value, i) => ({
    value,
    path: [...path, "of", ...Array.isArray(of) ? [i] : []],
  }));
  const subjects = givens.flatMap((given) => {
    const formula = readSubject(context, given, quantity);
    return formula ? [{ text: given.value, formula }] : [];
  });
  const axes = kind in SWEPT_COUNTS ? readAxes(context, definition, path) : undefined;
  const plan = { id, kind, title, assumed, subjects, path, axes, quantity };
  const isSingle = ["heatmap", "orbit", "bifurcation"].includes(kind) || axes?.length === 2;
  if (
    runs.length < 1 || runs.length > (isSingle ? 1 : 8) || texts.length > 8 ||
    (texts.length < 1 && (of !== undefined || !axes))
  ) {
    reader.issues.add(
      { path },
      "a figure draws one to eight runs of one to eight variables; a heat map or a diagram, one run.",
    );
  }
  if (axes?.length === 2 && texts.length > 1 && of !== undefined) {
    reader.issues.add({ path: [...path, "of"] }, "a heat map of a sweep draws one value.");
  }
  const subject = quantity && givens.length > 0 ? { of: givens[0], overrides: [] } : undefined;
  const shared = merge(settingsOf(reader, model, keys, path), subject ?? { overrides: [] });
  const curves = runs.slice(0, 8).map(({ label, ...own }, i): Curve => {
    const settings = merge(shared, settingsOf(reader, model, own, [...path, "runs", i]));
    return { ...readCurve(context, plan, settings, before), label };
  });
  return { ...plan, subjects: subjects.slice(0, axes?.length === 2 ? 1 : 8), curves, items: [] };
}

export function readFigures(
  context: Context,
  definitions: readonly (FigureDefinition | undefined)[],
  items: readonly Item[],
): FigurePlan[] {
  const ids = new Set<string>();
  return definitions.flatMap((definition, i) => {
    if (!definition) return [];
    // Some file systems do not tell letter cases apart.
    const id = definition.id.toLowerCase();
    if (ids.has(id)) {
      context.reader.issues.add(
        { path: ["figures", i, "id"] },
        `two figures have the id ${quote(id)}.`,
      );
    }
    ids.add(id);
    return [readFigure(context, definition, ["figures", i], items)];
  });
}
