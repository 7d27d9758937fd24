import { number } from "../expressions/expression.ts";
import { canonicalName, declaredName } from "../expressions/names.ts";
import { parse, type Scope } from "../expressions/parse.ts";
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

function definitions(formulas: Formulas | undefined, scope: Scope, sign?: string): Html[] {
  return named(formulas).map(([name, text]) =>
    equation(nameMath(name), typeset(text, scope), sign)
  );
}

function differentialEquations({ study, context: { model, scopes, reader } }: Prepared): Html[] {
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
  return reader.shown.get("Equations")!.map(([left, right]) => {
    const variable = left.op === "name" ? left.name.slice(0, -1) : "";
    const isRate = model.variables.includes(variable) && !variable.endsWith("'");
    const derivative = isRate
      ? tag("mfrac", tag("mrow", d, nameMath(variable)), tag("mrow", d, time))
      : formulaMath(left);
    return equation(derivative, markup`${formulaMath(right)}${spread(variable)}`);
  });
}

/** Inputs as the study writes them, but with a plain number in one form, whatever its dress. */
function inputs(
  { context: { reader, scopes }, problem }: Prepared,
  values: Formulas | undefined,
  suffix?: Html,
): Html[] {
  return named(values).map(([key, text]) => {
    const name = declaredName(key, scopes.all.names)!;
    if (text === "any") {
      return equation(markup`${nameMath(name)}${suffix}`, tag("mtext", "not given"));
    }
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
  const { study, problem, context: { scopes: { all }, reader } } = prepared;
  const shown = (title: string): Html[] =>
    reader.shown.get(title)?.map(([left, right]) =>
      equation(formulaMath(left), formulaMath(right))
    ) ?? [];
  const atStart = markup`<mo>(</mo>${formulaMath(number(problem.start))}<mo>)</mo>`;
  const inText = problem.model.variables.filter((variable) =>
    typeof study.model.equations === "string" && !study.initial &&
    !problem.inputs.missing?.includes(variable)
  );
  const initial = study.initial ??
    Object.fromEntries(inText.map((variable) => [variable, problem.valueOf(variable)]));
  return [
    ...block("Equations", [...differentialEquations(prepared), ...shown("Definitions")]),
    ...block("New infections", definitions(study.model.infections, all, "←")),
    ...block("Closed form", definitions(study.model.exact, all)),
    ...block("Parameters", inputs(prepared, study.parameters), "values"),
    ...block("Initial values", inputs(prepared, initial, atStart), "values"),
    ...Object.keys(study.schemes ?? {}).flatMap((scheme) =>
      block(`The scheme ${scheme}`, shown(`The scheme ${scheme}`))
    ),
  ];
}
