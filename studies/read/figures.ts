import type { Expression } from "../../expressions/expression.ts";
import { hint, quote } from "../../expressions/suggest.ts";
import { upstream, variablesIn } from "../../models/dependence.ts";
import type { Problem } from "../../models/problem.ts";
import { ambiguity } from "../../schemes/lookup.ts";
import type { Path } from "../issues.ts";
import { figureOf, type Item } from "../item.ts";
import type { Arguments } from "../quantities/arguments.ts";
import type { FigureDefinition, FigureKind } from "../study.ts";
import { readArguments } from "./claim_arguments.ts";
import type { Context } from "./context.ts";
import { checkStart } from "./requirements.ts";
import { merge, settingsOf } from "./settings.ts";
import { readSubject } from "./subject.ts";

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
}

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
  const isField = kind === "profile" || kind === "heatmap";
  if (isField && !problem.grid) return "a model with diffusion";
  if (problem.grid && !scheme) return `"scheme: ftcs" and "step"`;
  if (scheme && step === undefined) return `"step" with its scheme`;
  if (kind === "profile") return t === undefined ? `"t"` : undefined;
  if (until === undefined) return `"until"`;
  if (problem.grid && !isField && x === undefined) return `"x"`;
  if (kind === "phase" && subjects.length !== 2) return `two variables or formulas in "of"`;
}

function readFigure(
  context: Context,
  definition: FigureDefinition,
  path: Path,
  all: readonly Item[],
): FigurePlan {
  const { reader, model, problems } = context;
  const { id, kind, title, assumed, of, runs = [{}], where, ...keys } = definition;
  const before = reader.issues.count;
  const texts = of === undefined ? model.variables.slice(0, kind === "phase" ? 2 : 8) : [of].flat();
  const subjects = texts.flatMap((text, i) => {
    const formula = readSubject(context, {
      value: text,
      path: [...path, "of", ...Array.isArray(of) ? [i] : []],
    });
    return formula ? [{ text, formula }] : [];
  });
  const plan = { id, kind, title, assumed, subjects, path };
  if (["error", "eigenvalues", "sensitivity", "bifurcation"].includes(kind)) {
    const drawable = drawableItems(kind, all);
    const items = drawable.filter((item) => where === undefined || item.where === where);
    const idle = Object.keys({ ...keys, ...of && { of }, ...definition.runs && { runs } })[0];
    if (idle) {
      reader.issues.add(
        { path: [...path, idle], atKey: true },
        `this kind draws claims, so "${idle}" does not apply.`,
      );
    }
    if (items.length === 0 && before === 0) {
      const places = new Set(drawable.map((item) => item.where));
      const rest = where === undefined ? "." : ` at ${quote(where)}.${hint(where, places)}`;
      reader.issues.add(
        { path },
        `there is no ${kind.replace("bifurcation", "threshold")} claim to draw${rest}`,
      );
    }
    return { ...plan, curves: [], items };
  }
  if (where !== undefined) {
    reader.issues.add(
      { path: [...path, "where"], atKey: true },
      `"where" does not apply to ${kind}.`,
    );
  }
  if (
    runs.length < 1 || runs.length > 8 || texts.length < 1 || texts.length > 8 ||
    (kind === "heatmap" && runs.length > 1)
  ) {
    reader.issues.add(
      { path },
      "a figure draws one to eight runs of one to eight variables; a heat map, one run.",
    );
  }
  const shared = settingsOf(reader, model, keys, path);
  const curves = runs.slice(0, 8).map(({ label, ...own }, i): Curve => {
    const settings = merge(shared, settingsOf(reader, model, own, [...path, "runs", i]));
    const curve = { ...readArguments(context, settings), label };
    const lack = problems.isSound && reader.issues.count === before && fault(kind, curve, subjects);
    if (kind !== "spectral-radius") {
      checkStart(
        context,
        curve.problem,
        upstream(curve.problem, variablesIn(curve.problem, subjects.map(({ formula }) => formula))),
      );
    }
    if (curve.args.scheme?.isAmbiguous) {
      reader.issues.add(settings.scheme!, ambiguity(curve.args.scheme));
    }
    for (const name of curve.problem.inputs.open ?? []) {
      reader.issues.add({ path }, `a figure needs a value for ${name}.`);
    }
    if (lack) reader.issues.add({ path }, `a ${kind} figure needs ${lack}.`);
    return curve;
  });
  return { ...plan, curves, items: [] };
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
