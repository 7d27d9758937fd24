import { number } from "../expressions/expression.ts";
import { canonicalName } from "../expressions/names.ts";
import { nextName, parse, type Scope } from "../expressions/parse.ts";
import type { Formula, Formulas } from "../models/definition.ts";
import type { Prepared } from "../studies/prepare.ts";
import { type Html, markup, tag } from "./html.ts";
import { equation, formulaMath, nameMath } from "./mathml.ts";

function named(formulas: Formulas = {}): [string, Formula][] {
  return Object.entries(formulas).map(([key, text]) => [canonicalName(key), text]);
}

function typeset(text: Formula, scope: Scope, asFactor = false): Html {
  return formulaMath(parse(String(text), scope), asFactor);
}

function definitions(
  formulas: Formulas | undefined,
  scope: Scope,
  nameOf = (name: string): string => name,
): Html[] {
  return named(formulas).map(([name, text]) =>
    equation(nameMath(nameOf(name)), typeset(text, scope))
  );
}

function differentialEquations({ study, context: { model, scopes } }: Prepared): Html[] {
  const d = markup`<mi mathvariant="normal">${model.diffusion ? "∂" : "d"}</mi>`;
  const two = tag("mn", 2);
  const time = nameMath(model.time.replace(/^\(t\)$/, "time"));
  const coefficients = new Map(named(study.model.diffusion?.coefficients));
  const spread = (name: string): Html[] => {
    if (!coefficients.has(name)) return [];
    const above = tag("mrow", tag("msup", d, two), nameMath(name));
    const below = tag("mrow", d, tag("msup", nameMath(model.space!), two));
    return [
      tag("mo", "+"),
      typeset(coefficients.get(name)!, scopes.all, true),
      tag("mfrac", above, below),
    ];
  };
  return named(study.model.equations).map(([name, text]) => {
    const derivative = tag("mfrac", tag("mrow", d, nameMath(name)), tag("mrow", d, time));
    return equation(derivative, markup`${typeset(text, scopes.all)}${spread(name)}`);
  });
}

/** Inputs as the study writes them, but with a plain number in one form, whatever its dress. */
function inputs(
  { context: { reader, scopes }, problem }: Prepared,
  values: Formulas | undefined,
  suffix?: Html,
): Html[] {
  return named(values).map(([name, text]) => {
    const formula = problem.inputs.values.get(name)!;
    const isPlain = reader.written.has(formula) && !/^[\d /-]+\/[\d ]+$/.test(String(text));
    return equation(
      markup`${nameMath(name)}${suffix}`,
      isPlain ? formulaMath(formula) : typeset(text, scopes.all),
    );
  });
}

function block(title: string, lines: Html[], kind = "formulas"): Html[] {
  return lines.length > 0 ? [tag("h4", title), tag(`div.${kind}`, lines)] : [];
}

/** A study's equations, values and own schemes, typeset as the study writes them. */
export function modelSection(prepared: Prepared): Html[] {
  const { study, problem, context: { scopes: { all } } } = prepared;
  const inStep = { ...all, names: new Set([...all.names, "h", "step"]), next: true };
  const atStart = markup`<mo>(</mo>${formulaMath(number(problem.start))}<mo>)</mo>`;
  return [
    ...block("Equations", [
      ...differentialEquations(prepared),
      ...definitions(study.model.let, all),
    ]),
    ...block("Closed form", definitions(study.model.exact, all)),
    ...block("Parameters", inputs(prepared, study.parameters), "values"),
    ...block("Initial values", inputs(prepared, study.initial, atStart), "values"),
    ...Object.entries(study.schemes ?? {})
      .flatMap(([scheme, { update }]) =>
        block(`The scheme ${scheme}`, definitions(update, inStep, nextName))
      ),
  ];
}
