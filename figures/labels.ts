import { displayName, isName } from "../expressions/names.ts";
import { brief, briefPoint } from "../numerics/estimate.ts";
import type { Prepared } from "../studies/prepare.ts";
import type { Curve, Subject } from "../studies/read/figures.ts";

export const subjectLabel = ({ text }: Pick<Subject, "text">): string =>
  isName(text) ? displayName(text) : text.slice(0, 40);

const assignment = (name: string, value?: number): string | undefined =>
  value === undefined ? undefined : `${displayName(name)} = ${brief(value)}`;

/** A run's start: in full if that is short, else what it changes. */
function startOf({ problem, args }: Curve, changes: readonly string[]): string | undefined {
  const { width, initial, model, grid } = problem;
  if (grid || args.until === undefined) return undefined;
  if (width > 4) return changes.filter((change) => change.includes("(0) =")).join(", ");
  return `from ${width === 1 ? assignment(model.variables[0], initial[0]) : briefPoint(initial)}`;
}

function traitsOf(
  { context }: Prepared,
  curve: Curve,
  swept: readonly string[],
): Record<string, string | undefined> {
  const { problem, args: { scheme, starter, step, x, t } } = curve;
  const changes = context.problems.changesIn(problem)
    .filter((change) => !swept.includes(change.replace(/(?:\(0\))? = .*/, "")));
  // A field's start is named only where it is a number: a formula would fill the legend.
  const inputs = changes.filter((change) =>
    problem.grid ? !/\(0\) = .*[a-z(]/.test(change) : !change.includes("(0) =")
  );
  const isSolved = !problem.model.isDiscrete && (t ?? curve.args.until) !== undefined;
  return {
    scheme: scheme?.name ?? (isSolved ? "true solution" : undefined),
    starter: starter && `started by ${starter === "exact" ? "the true solution" : starter.name}`,
    step: scheme && assignment("h", step),
    inputs: inputs.map((change) => change.replace(/^\w+/, displayName)).join(", "),
    start: swept.some((name) => problem.model.variables.includes(name))
      ? undefined
      : startOf(curve, changes),
    x: assignment(problem.model.space ?? "x", x),
    t: assignment(problem.model.time, t),
  };
}

/** A name for each curve from what sets it apart, and a sentence of what they have in common. `swept` inputs are in neither. */
export function describeCurves(
  prepared: Prepared,
  curves: readonly Curve[],
  swept: readonly string[] = [],
): { names: string[]; common: string } {
  const all = curves.map((curve) => traitsOf(prepared, curve, swept));
  // The true solution has no step, and does not keep the others from sharing one.
  const values = (key: string): (string | undefined)[] =>
    all.map((own) => own[key]).filter((value) => value || key !== "step");
  const keys = Object.keys(all[0]);
  const shared = keys.filter((key) => new Set(values(key)).size === 1);
  const apart = (own: Record<string, string | undefined>): string =>
    keys.filter((key) => own[key] && !shared.includes(key)).map((key) => own[key]).join(", ");
  const names = curves.map(({ label }, k) =>
    (label ?? apart(all[k])).slice(0, 80) || "as in the study"
  );
  const common = shared.map((key) => values(key)[0]).filter(Boolean).join(", ");
  const link = common.startsWith("from")
    ? ""
    : common.startsWith("true solution")
    ? "as the "
    : "with ";
  return {
    names: names.map((name, k) => names.indexOf(name) === k ? name : `${name} (${k + 1})`),
    common: common && `Computed ${link}${common}.`,
  };
}
