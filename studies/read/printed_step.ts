import { STEP, STEP_NAMES } from "../../expressions/compile.ts";
import {
  add,
  type Expression,
  name,
  namesIn,
  nextName,
  substitute,
  subtract,
  ZERO,
} from "../../expressions/expression.ts";
import { looksLikeLatex } from "../../expressions/latex.ts";
import { declaredName } from "../../expressions/names.ts";
import type { ParsedScheme } from "../parsed_study.ts";
import { cleared, solveInTurn } from "../../expressions/solve.ts";
import { quote } from "../../expressions/suggest.ts";
import { TextError } from "../../expressions/text_error.ts";
import type { Model } from "../../models/model.ts";
import { counted } from "../../numerics/estimate.ts";
import type { Scheme } from "../../schemes/scheme.ts";
import { definitionOf, equationsIn, parseSides } from "./equation_text.ts";
import type { Scopes } from "./model.ts";
import type { Definition, Reader } from "./reader.ts";

const INDEX =
  /(?:[_^]\s*[{(]\(?(?:[^{}]*[,{]\s*|\w*?)|[([]\s*)([nkijm])\s*([-+−])\s*(\d)\s*[)}\]]/g;

/** Unicode's small indices as the ordinary ones, for finding the letter. */
const plainIndices = (text: string): string =>
  text.replace(/[ₙₖᵢⱼₘ][₊₋][₀-₉]/g, (low) => `_{${low.normalize("NFKC")}}`);

/** The letter that counts steps, and the suffixes of the old and the new value. */
function indexOf(text: string): { index: string; old: string; next: string; isAbove: boolean } {
  const found = [...plainIndices(text).matchAll(INDEX)];
  if (found.length === 0) {
    throw new TextError("there is no new value", 0, "Write it as S_{n+1}, S^{n+1} or S(n+1).");
  }
  const [{ 0: first, 1: index, 2: sign }] = found;
  const other = found.find((one) =>
    one[1] === index && (one[3] !== "1" || (one[2] === "+") !== (sign === "+"))
  );
  if (other) {
    throw new TextError(
      "this step draws on more than one old value",
      other.index,
      `Give its weights as "multistep".`,
    );
  }
  const [old, next] = sign === "+" ? [index, `${index}+1`] : [`${index}-1`, index];
  return { index, old, next, isAbove: first[0] !== "_" };
}

/**
 * A step as a paper prints it. Where it is linear in each new value in turn it is solved once, as
 * formulas, and then runs as fast as one that was solved by hand.
 */
export function readPrintedStep(
  reader: Reader,
  { all }: Scopes,
  { variables, time }: Model,
  schemeName: string,
  definition: ParsedScheme,
): Scheme | undefined {
  const path = ["schemes", schemeName, "equations"];
  const title = `The scheme ${schemeName}`;
  const before = reader.issues.count;
  const text = String(definition.equations).replace(
    /\\Delta\s*t(?![A-Za-z])|Δ\s+t/g,
    (all) => " Δt".padEnd(all.length),
  );
  const found = reader.issues.attempt({ path }, `in ${schemeName}`, () => indexOf(text));
  if (!found) return undefined;
  const { index, old, next, isAbove } = found;
  if (isAbove && all.names.has(index) && text.includes("^")) {
    return reader.issues.add(
      { path },
      `${index} is a name of the study, so an index above could be a power. Set it below, or use another letter.`,
    );
  }
  const steps = [...STEP_NAMES, "Deltat", "dt"].filter((spelling) => !all.names.has(spelling));
  const lets = new Map([
    ...reader.lets,
    ...steps.map((spelling) => [spelling, name(STEP)] as const),
  ]);
  const later = new Map(variables.map((variable) => [variable, name(nextName(variable))])).set(
    time,
    add(name(time), name(STEP)),
  );
  for (const varying of [...all.varying!, time]) {
    const now = lets.get(varying) ?? name(varying);
    for (const [suffix, value] of [[old, now], [next, substitute([now], later)[0]]] as const) {
      const below = `${varying}${varying.includes("_") ? "" : "_"}${suffix}`;
      for (const spelling of [below, ...isAbove ? [`${varying}^${suffix}`] : []]) {
        if (!all.names.has(spelling)) lets.set(spelling, value);
      }
    }
  }
  const definitions: Definition[] = reader.entries(definition.let, ["schemes", schemeName, "let"]);
  const lines = equationsIn(
    reader,
    typeof definition.equations === "string" ? text : definition.equations!,
    path,
  ).filter((sides) => {
    const line = definitionOf(sides, time);
    if (!line || line.formals?.[0] === index) {
      return !new RegExp(`^${time}\\s*\\(`).test(String(sides[0].value));
    }
    const known = declaredName(line.name, [...lets.keys()]);
    if (!known && !all.names.has(line.name)) {
      definitions.push({
        ...line,
        formals: steps.includes(String(line.formals)) ? undefined : line.formals,
      });
    }
    // `t_{n+1} = t_n + h` says nothing new.
    return (known || all.names.has(line.name)) && !namesIn([lets.get(known!) ?? ZERO]).has(time);
  });
  for (const { name, formals, path, offset } of definitions) {
    if (all.names.has(name)) {
      reader.issues.add({ path, offset }, `${quote(name)} is a name of the study already.`);
    }
    reader.formals.set(name, formals ?? []);
  }
  const names = new Set([...all.names, ...lets.keys(), ...definitions.map(({ name }) => name)]);
  const scope = { ...all, names, index, steps, isLatex: looksLikeLatex(text) };
  const parsed = lines.map((sides) => parseSides(reader, sides, scope, `in ${schemeName}`));
  for (const sides of parsed) if (sides) reader.show(title, ...sides);
  reader.define(definitions, scope, title, lets);
  if (reader.issues.count > before) return undefined;

  const unknowns = variables.map(nextName);
  const isOfStep = (formula: Expression): boolean => {
    const used = namesIn([formula]);
    return used.has(STEP) && ![...variables, ...unknowns].some((variable) => used.has(variable));
  };
  const residuals = parsed.map((sides) =>
    cleared(reader.expanded(subtract(...sides!), lets), isOfStep)
  );
  for (const { name } of definitions) reader.formals.delete(name);
  const used = namesIn(residuals);
  const missing = variables.filter((variable) => !used.has(nextName(variable)));
  const fault = missing.length > 0
    ? `there is no new value of ${missing.join(", ")}.`
    : residuals.length !== variables.length
    ? `there are ${counted(residuals.length, "equation")} for ${variables.join(", ")}.`
    : !used.has(STEP) && all.names.has("h")
    ? `the step is not used. Here h is the study's own name: write "step" or Δt.`
    : undefined;
  if (fault) return reader.issues.add({ path }, `scheme ${quote(schemeName)}: ${fault}`);
  const solved = solveInTurn(residuals, unknowns);
  if (solved.size < unknowns.length) return { family: "implicit", name: schemeName, residuals };
  const formulas = unknowns.map((unknown) => solved.get(unknown)!);
  return { family: "update", name: schemeName, formulas: () => formulas };
}
