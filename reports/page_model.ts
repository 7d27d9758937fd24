import { number } from "../expressions/expression.ts";
import { declaredName } from "../expressions/names.ts";
import { toExpression } from "../expressions/tree/to_expression.ts";
import type { Given } from "../studies/issues.ts";
import type { ParsedStudy } from "../studies/parsed_study.ts";
import type { Prepared } from "../studies/prepare.ts";
import { type Html, markup, tag } from "./html.ts";
import { equation, formulaMath, nameMath } from "./mathml.ts";

type Formulas = ParsedStudy["parameters"];

/** A map's entries, with one for each group where a name has an index. */
function named({ context: { reader } }: Prepared, values?: Formulas): [string, Given][] {
  return reader.entries(values, []).map((entry) => [entry.name, entry]);
}

function typeset({ context: { reader, scopes } }: Prepared, given: Given, asFactor = false): Html {
  const scope = { ...scopes.all, takesDelays: true };
  return formulaMath(toExpression(reader.tree(given), scope), asFactor);
}

function definitions(prepared: Prepared, formulas?: Formulas, sign?: string): Html[] {
  return named(prepared, formulas).map(([name, given]) =>
    equation(nameMath(name), typeset(prepared, given), sign)
  );
}

function differentialEquations(prepared: Prepared): Html[] {
  const { study, context: { model, reader } } = prepared;
  const d = markup`<mi mathvariant="normal">${model.diffusion ? "∂" : "d"}</mi>`;
  const two = tag("mn", 2);
  const time = nameMath(model.time.replace(/^\(t\)$/, "time"));
  const coefficients = new Map(named(prepared, study.model.diffusion?.coefficients));
  const spread = (name: string): Html[] => {
    if (!coefficients.has(name)) return [];
    const above = tag("mrow", tag("msup", d, two), nameMath(name));
    const below = tag("mrow", d, tag("msup", nameMath(model.space!), two));
    return [
      tag("mo", "+"),
      typeset(prepared, coefficients.get(name)!, true),
      tag("mfrac", above, below),
    ];
  };
  return reader.shown.get("Equations")!.map(([left, right]) => {
    const variable = left.op === "name" ? left.name.slice(0, -1) : "";
    const isRate = model.variables.includes(variable) && !variable.endsWith("'");
    const derivative = isRate && model.order
      ? tag("mrow", tag("msup", tag("mi", "D"), formulaMath(model.order)), nameMath(variable))
      : isRate
      ? tag("mfrac", tag("mrow", d, nameMath(variable)), tag("mrow", d, time))
      : formulaMath(left);
    return equation(derivative, markup`${formulaMath(right)}${spread(variable)}`);
  });
}

/** Inputs as the study writes them, but with a plain number in one form, whatever its dress. */
function inputs(prepared: Prepared, values?: Formulas, suffix?: Html): Html[] {
  const { context: { reader, scopes }, problem } = prepared;
  return named(prepared, values).map(([key, given]) => {
    const text = given.value;
    const name = declaredName(key, scopes.all.names)!;
    if (text === "any") {
      return equation(markup`${nameMath(name)}${suffix}`, tag("mtext", "not given"));
    }
    const formula = problem.inputs.values.get(name) ?? reader.lets.get(name)!;
    const isPlain = reader.written.has(formula) && !/^[\d /-]+\/[\d ]+$/.test(String(text));
    return equation(
      markup`${nameMath(name)}${suffix}`,
      isPlain ? formulaMath(formula) : typeset(prepared, given),
    );
  });
}

const MAX_SHOWN = 200;

function block(title: string, lines: Html[], kind = "formulas"): Html[] {
  const rest = lines.length > MAX_SHOWN ? [tag("p", `And ${lines.length - MAX_SHOWN} more.`)] : [];
  return lines.length > 0
    ? [tag("h4", title), tag(`div.${kind}`, lines.slice(0, MAX_SHOWN)), ...rest]
    : [];
}

/** A study's equations, values and own schemes, typeset as the study writes them. */
export function modelSection(prepared: Prepared): Html[] {
  const { study, problem, context: { reader } } = prepared;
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
    ...block("New infections", definitions(prepared, study.model.infections, "←")),
    ...block("Closed form", definitions(prepared, study.model.exact)),
    ...block("History", definitions(prepared, study.history)),
    ...problem.model.beyond ? [tag("p", problem.model.beyond)] : [],
    ...block("Parameters", inputs(prepared, study.parameters), "values"),
    ...block("Initial values", inputs(prepared, initial, atStart), "values"),
    ...Object.keys(study.schemes ?? {}).flatMap((scheme) =>
      block(`The scheme ${scheme}`, shown(`The scheme ${scheme}`))
    ),
  ];
}
