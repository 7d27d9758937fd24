import { displayName } from "../../expressions/names.ts";
import { briefSpectrum, modulus } from "../../numerics/complex.ts";
import { brief } from "../../numerics/estimate.ts";
import { columns, type Line, wrapped } from "../../reports/lines.ts";
import { assignments, describeType, sweepLines } from "../../reports/sweep_text.ts";
import {
  type Analysis,
  analysisOf,
  type EquilibriumAnalysis,
} from "../../studies/model_analysis.ts";
import { hasRange, sweepOf } from "../../studies/sweep.ts";
import { type Arguments, fromFlags } from "../arguments.ts";
import { Progress } from "../progress.ts";
import { openStudy } from "../study_operands.ts";
import { print, printJson } from "../terminal.ts";

function equilibriumLines(equilibrium: EquilibriumAnalysis, isDiscrete?: boolean): Line[] {
  const { name, point, onContinuum, eigenvalues, characteristicPolynomial } = equilibrium;
  const { criticalSteps, criticalValues = {}, bifurcations = [] } = equilibrium;
  const steps = Object.entries(criticalSteps).map(([scheme, step]) =>
    `${scheme} ${step === null ? "none found" : brief(step)}`
  );
  return [
    "",
    {
      text: `${name ? `${name} ` : ""}${isDiscrete ? "fixed point" : "equilibrium"}` +
        `${onContinuum ? ", one of a continuum" : ""}: ${describeType(equilibrium)}`,
      colour: "bold",
    },
    ...columns(
      [
        ["point", assignments(point)],
        ["eigenvalues", briefSpectrum(eigenvalues)],
        ["moduli", isDiscrete ? eigenvalues.map((z) => brief(modulus(z))).join(", ") : ""],
        [
          "polynomial",
          characteristicPolynomial.length < 2
            ? ""
            : characteristicPolynomial.map((value, k) => `a${k + 1} = ${brief(value)}`).join(", "),
        ],
        ...Object.entries(criticalValues).map(([name, { value, frequency }]) => [
          `critical ${displayName(name)}`,
          brief(value) + (frequency ? `, at the frequency ${brief(frequency)}` : ""),
        ]),
        ...bifurcations.map(({ parameter, value, kind }, k) => [
          k === 0 ? "bifurcations" : "",
          `${displayName(parameter)} = ${brief(value)}: ${kind}`,
        ]),
        ...steps.length > 0 ? [["critical steps", steps.join(", ")]] : [],
      ].filter(([, text]) => text !== ""),
      "  ",
    ),
  ];
}

function analysisLines(analysis: Analysis): Line[] {
  const { id, parameters, conserved, r0, sensitivities, thresholds, equilibria, notes } = analysis;
  const facts = [["parameters", assignments(parameters)], ["conserved", conserved.join("; ")], [
    "R0",
    r0 === null ? "" : brief(r0),
  ], [
    "its sensitivity to",
    Object.entries(sensitivities).map(([name, index]) =>
      `${displayName(name)} ${index > 0 ? "+" : ""}${brief(index, 4)}`
    ).join(", "),
  ], ["R0 is 1 at", assignments(thresholds).replaceAll(", ", ", or ")]];
  return [
    { text: id, colour: "bold" },
    ...columns(facts.filter(([, text]) => text !== ""), "  "),
    ...equilibria.flatMap((one) => equilibriumLines(one, analysis.discrete)),
    ...notes.length > 0 ? ["", ...notes.flatMap((note) => wrapped("", note))] : [],
  ];
}

export async function run(args: Arguments): Promise<number> {
  const prepared = await openStudy(args.operands[0], args.count("max-steps"));
  const options = {
    set: args.settings(),
    schemes: args.has("scheme") ? args.all("scheme") : undefined,
  };
  if (hasRange(options)) {
    const progress = new Progress();
    const show = (share: number): void => progress.show("sweeping", share);
    const sweep = fromFlags(() => sweepOf(prepared, options, show));
    progress.clear();
    if (args.has("json")) printJson(sweep);
    else print(sweepLines(sweep));
    return 0;
  }
  const analysis = fromFlags(() => analysisOf(prepared, options));
  if (args.has("json")) printJson(analysis);
  else print(analysisLines(analysis));
  return 0;
}
