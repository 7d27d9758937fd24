import { number } from "../expressions/expression.ts";
import { canonicalName } from "../expressions/names.ts";
import { nextName, parse } from "../expressions/parse.ts";
import type { Formula, Formulas } from "../models/definition.ts";
import type { Prepared } from "../studies/prepare.ts";
import { type Html, markup } from "./html.ts";
import { equation, formulaMath, nameMath } from "./mathml.ts";

/** A study's equations, values and own schemes, typeset as the study writes them. */
export function modelSection({ study, context, problem }: Prepared): Html {
  const { model, scopes, reader } = context;
  const scope = { ...scopes.all, names: new Set([...scopes.all.names, "h", "step"]), next: true };
  const typeset = (text: Formula): Html => formulaMath(parse(String(text), scope));
  const each = (
    formulas: Formulas | undefined,
    line: (name: string, text: Formula) => Html,
  ): Html[] => Object.entries(formulas ?? {}).map(([key, text]) => line(canonicalName(key), text));
  const d = model.diffusion
    ? markup`<mi mathvariant="normal">∂</mi>`
    : markup`<mi mathvariant="normal">d</mi>`;
  const time = nameMath(model.time.replace(/^\(t\)$/, "time"));
  const coefficients = new Map(
    Object.entries(study.model.diffusion?.coefficients ?? {}).map((
      [key, text],
    ) => [canonicalName(key), text]),
  );
  const spread = (name: string): Html | false =>
    coefficients.has(name) &&
    markup`<mo>+</mo>${
      formulaMath(parse(String(coefficients.get(name)), scope), true)
    }<mfrac><mrow><msup>${d}<mn>2</mn></msup>${nameMath(name)}</mrow><mrow>${d}<msup>${
      nameMath(model.space!)
    }<mn>2</mn></msup></mrow></mfrac>`;
  const equations = each(
    study.model.equations,
    (name, text) =>
      equation(
        markup`<mfrac><mrow>${d}${nameMath(name)}</mrow><mrow>${d}${time}</mrow></mfrac>`,
        markup`${typeset(text)}${spread(name)}`,
      ),
  );
  const value = (name: string, text: Formula): Html => {
    const formula = problem.inputs.values.get(name)!;
    return reader.written.has(formula) && !String(text).includes("/")
      ? formulaMath(formula)
      : typeset(text);
  };
  const atStart = (name: string): Html =>
    markup`${nameMath(name)}<mo>(</mo>${formulaMath(number(problem.start))}<mo>)</mo>`;
  const block = (title: string, lines: Html[], kind = "formulas"): Html | false =>
    lines.length > 0 && markup`<h4>${title}</h4><div class="${kind}">${lines}</div>`;
  return markup`${[
    block("Equations", [
      ...equations,
      ...each(study.model.let, (name, text) => equation(nameMath(name), typeset(text))),
    ]),
    block(
      "Closed form",
      each(study.model.exact, (name, text) => equation(nameMath(name), typeset(text))),
    ),
    block(
      "Parameters",
      each(study.parameters, (name, text) => equation(nameMath(name), value(name, text))),
      "values",
    ),
    block(
      "Initial values",
      each(study.initial, (name, text) => equation(atStart(name), value(name, text))),
      "values",
    ),
    Object.entries(study.schemes ?? {}).map(([scheme, { update }]) =>
      block(
        `The scheme ${scheme}`,
        each(update, (name, text) => equation(nameMath(nextName(name)), typeset(text))),
      )
    ),
  ]}`;
}
