import { asciiName } from "../expressions/ascii_name.ts";
import { hasMemory } from "../models/memory.ts";
import { onLines } from "../models/method_of_lines.ts";
import type { Problem } from "../models/problem.ts";
import { roughSolution } from "../schemes/reference/true_solution.ts";
import type { ExportedModel } from "./exported_model.ts";
import { JULIA } from "./languages/julia.ts";
import { MATLAB } from "./languages/matlab.ts";
import { PYTHON } from "./languages/python.ts";
import { R } from "./languages/r.ts";
import { sbmlText } from "./sbml.ts";
import { type Language, scriptText } from "./script.ts";

const LANGUAGES: Readonly<Record<string, Language>> = {
  python: PYTHON,
  r: R,
  matlab: MATLAB,
  julia: JULIA,
};

export const TARGETS: readonly string[] = [...Object.keys(LANGUAGES), "sbml"];

/** Whether our own solver turns to implicit steps. MATLAB leaves that choice to its user. */
function isStiff(problem: Problem, until: number): boolean {
  const { model, inputs: { open = [], missing = [] } } = problem;
  if (model.isDiscrete || hasMemory(problem) || open.length + missing.length > 0) return false;
  return !!onLines(problem).grid ||
    roughSolution(onLines(problem)).meshUntil(until).some(({ stiff }) => stiff);
}

/** A model in one of the `TARGETS`. `stem` is its file's name without the ending. Throws `CannotExport`. */
export function exportText(
  exported: ExportedModel,
  target: string,
  marker: string,
  stem = "model",
): string {
  const language = LANGUAGES[target];
  if (!language) return sbmlText(exported, marker);
  const stiff = language === MATLAB && isStiff(exported.problem, exported.until);
  return scriptText(language, exported, { marker, stem: asciiName(stem), isStiff: stiff });
}
