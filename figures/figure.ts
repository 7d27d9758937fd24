import type { TopLevelSpec } from "vega-lite";
import { hint, quote } from "../expressions/suggest.ts";
import { NoValue, Undetermined } from "../numerics/estimate.ts";
import { underConventions } from "../studies/conventions.ts";
import { StudyError } from "../studies/issues.ts";
import type { Prepared } from "../studies/prepare.ts";
import type { FigurePlan } from "../studies/read/figures.ts";
import type { FigureKind } from "../studies/study.ts";
import { bifurcationFigure } from "./bifurcation_diagram.ts";
import { defaultPlans } from "./default_plans.ts";
import { eigenvalueFigure } from "./eigenvalue_plot.ts";
import { errorFigure } from "./error_plot.ts";
import { heatmapFigure } from "./heatmap.ts";
import { orbitFigure } from "./orbit_diagram.ts";
import { phaseFigure } from "./phase.ts";
import { profileFigure } from "./profile.ts";
import { sensitivityFigure } from "./sensitivity_chart.ts";
import { seriesFigure } from "./series.ts";
import { type Drawing, toSpec } from "./spec.ts";
import { spectralRadiusFigure } from "./spectral_radius.ts";
import { sweepFigure } from "./sweep.ts";

export interface Figure {
  readonly id: string;
  readonly spec: TopLevelSpec;
}

const KINDS: Record<FigureKind, (prepared: Prepared, plan: FigurePlan) => Drawing> = {
  series: seriesFigure,
  phase: phaseFigure,
  profile: profileFigure,
  heatmap: heatmapFigure,
  error: errorFigure,
  "spectral-radius": spectralRadiusFigure,
  eigenvalues: eigenvalueFigure,
  sensitivity: sensitivityFigure,
  bifurcation: bifurcationFigure,
  orbit: orbitFigure,
  sweep: sweepFigure,
};

/** The figures that a study declares, or else those that its claims suggest. */
export function plansOf(prepared: Prepared): readonly FigurePlan[] {
  if (prepared.figures.length === 0) return defaultPlans(prepared);
  return prepared.figures.map((plan) => ({ ...plan, items: underConventions(plan.items) }));
}

export function specOf(prepared: Prepared, plan: FigurePlan): TopLevelSpec {
  try {
    const drawing = KINDS[plan.kind](prepared, plan);
    const assumed = plan.assumed && `Assumed: ${plan.assumed.replace(/\.$/, "")}.`;
    const notes = [...drawing.notes, assumed ?? ""].filter(Boolean);
    return toSpec({ ...drawing, title: plan.title ?? drawing.title, notes });
  } catch (error) {
    if (!(error instanceof NoValue || error instanceof Undetermined)) throw error;
    throw new StudyError([{
      path: plan.path,
      message: `the figure ${plan.id} cannot be drawn. ${error.message}`,
    }]);
  }
}

/** A study's figure by its id, or by its number alone. */
export function figureById(prepared: Prepared, id: string): TopLevelSpec {
  const plans = plansOf(prepared);
  const plan = plans.find((other) => other.id === id) ??
    plans.find((other) => other.id === `figure-${id}`);
  if (plan) return specOf(prepared, plan);
  const message = `unknown figure ${quote(id)}.${hint(id, plans.map((other) => other.id))}`;
  throw new StudyError([{ path: ["figures"], atKey: true, message }]);
}

/** The figures that can be drawn, for a study that nobody has looked over. */
export function drawableSpecs(prepared: Prepared): Figure[] {
  const plans = prepared.items.length > 0 || prepared.figures.length > 0 ? plansOf(prepared) : [];
  return plans.flatMap((plan) => {
    try {
      return [{ id: plan.id, spec: specOf(prepared, plan) }];
    } catch (error) {
      if (!(error instanceof StudyError)) throw error;
      return [];
    }
  });
}
