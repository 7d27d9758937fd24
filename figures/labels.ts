import { brief, briefPoint } from "../analysis/estimate.ts";
import { displayName, isName } from "../expressions/names.ts";
import type { Prepared } from "../studies/prepare.ts";
import type { Curve, Subject } from "../studies/read_figures.ts";

export const subjectLabel = ({ text }: Pick<Subject, "text">): string =>
  isName(text) ? displayName(text) : text.slice(0, 40);

function traits({ context }: Prepared, { problem, args }: Curve): (string | undefined)[] {
  const { model } = problem;
  const changes = context.problems.changesIn(problem);
  const inputs = changes.filter((change) =>
    problem.grid ? !/\(0\) = .*[a-z(]/.test(change) : !change.includes("(0) =")
  );
  const value = (name: string, x?: number) =>
    x === undefined ? undefined : `${displayName(name)} = ${brief(x)}`;
  return [
    args.scheme?.name ?? "true solution",
    args.starter &&
    `started by ${args.starter === "exact" ? "the true solution" : args.starter.name}`,
    args.scheme && value("h", args.step),
    inputs.map((change) => change.replace(/^\w+/, displayName)).join(", ") || undefined,
    problem.grid || args.until === undefined
      ? undefined
      : problem.width > 4
      ? changes.filter((c) => c.includes("(0) =")).join(", ") || undefined
      : `from ${
        problem.width === 1
          ? value(model.variables[0], problem.initial[0])
          : briefPoint(problem.initial)
      }`,
    value(model.space ?? "x", args.x),
    value(model.time, args.t),
  ];
}

/** A name for each curve from what sets it apart, and a sentence of what they have in common. */
export function describeCurves(
  prepared: Prepared,
  curves: readonly Curve[],
): { names: string[]; common: string } {
  const all = curves.map((curve) => traits(prepared, curve));
  const isCommon = (i: number): boolean =>
    all.every((own) => own[i] === all[0][i] || (i === 2 && own[i] === undefined));
  const names = curves.map(({ label }, k) =>
    label?.slice(0, 80) ?? (all[k].filter((trait, i) => trait && !isCommon(i)).join(", ") || "run")
  );
  const common = all[0].filter((trait, i) => trait && isCommon(i)).join(", ");
  return {
    names: names.map((name, k) => names.indexOf(name) === k ? name : `${name} (${k + 1})`),
    common: common &&
      `Computed with ${common}.`.replace("with true solution", "as the true solution").replace(
        "with from",
        "from",
      ),
  };
}
