// SBML Level 3 Version 2: each variable is a species with a rate rule.
import {
  add,
  type Expression,
  fold,
  name,
  namesIn,
  number,
  substitute,
} from "../expressions/expression.ts";
import { displayName } from "../expressions/names.ts";
import { CannotExport, type ExportedModel, type Input } from "./exported_model.ts";
import { commentText, identifiers } from "./identifiers.ts";
import { inFunctionsOf } from "./plain_functions.ts";
import { indented, MISSING, sameNames } from "./script.ts";

const COMPARTMENT = "compartment";
const TIME =
  `<csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time">time</csymbol>`;

/** The MathML element of each operator and function. */
const ELEMENTS: Readonly<Record<string, string>> = {
  ...sameNames("exp ln sin cos tan sinh cosh tanh abs floor min max and or not"),
  ...{ "+": "plus", "-": "minus", "*": "times", "/": "divide", "^": "power", negate: "minus" },
  ...{ "<": "lt", "<=": "leq", ">": "gt", ">=": "geq", if: "piecewise" },
  ...{
    log: "ln",
    log10: "log",
    sqrt: "root",
    ceil: "ceiling",
    asin: "arcsin",
    acos: "arccos",
    atan: "arctan",
  },
};

const escaped = (text: string): string =>
  commentText(text).replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** An element with its content on lines of their own. A list without members is left out. */
const element = (tag: string, lines: readonly string[]): string[] =>
  lines.length === 0 ? [] : [`<${tag}>`, ...indented(lines, 2), `</${tag.split(" ")[0]}>`];

function mathml(formula: Expression, spell: (name: string) => string): string[] {
  const [text] = fold<string>([inFunctionsOf(ELEMENTS, "SBML", formula)], (node, args) => {
    if (node.op === "name") return spell(node.name);
    if (node.op === "number") {
      const [mantissa, exponent] = String(node.value).split("e");
      return exponent
        ? `<cn type="e-notation">${mantissa}<sep/>${Number(exponent)}</cn>`
        : `<cn>${mantissa}</cn>`;
    }
    const tag = ELEMENTS[node.op === "call" ? node.name : node.op];
    return tag === "piecewise"
      ? `<piecewise><piece>${args[1]}${args[0]}</piece><otherwise>${
        args[2]
      }</otherwise></piecewise>`
      : `<apply><${tag}/>${args.join("")}</apply>`;
  });
  return element(`math xmlns="http://www.w3.org/1998/Math/MathML"`, [text]);
}

const notes = (lines: readonly string[]): string[] =>
  element(
    "notes",
    element(
      `body xmlns="http://www.w3.org/1999/xhtml"`,
      lines.map((line) => `<p>${escaped(line)}</p>`),
    ),
  );

/** Throws `CannotExport` for what SBML's core does not describe. */
export function sbmlText(exported: ExportedModel, marker: string): string {
  const { problem, parameters, initial, definitions, rightSides, heading } = exported;
  const { model: { variables, time, isDiscrete }, grid, start } = problem;
  const refusal = grid
    ? "it has diffusion, and SBML's core describes no space."
    : isDiscrete
    ? "it has difference equations, and SBML describes change in continuous time."
    : exported.pasts.length > 0 &&
      "it has a delay with a history, which SBML tools do not agree on. Use --to r.";
  if (refusal) throw new CannotExport(refusal);
  // Tools that show formulas as text take these words for constants.
  const id = identifiers([COMPARTMENT, "time", "pi", "avogadro", "true", "false", "inf", "nan"]);
  const clock = new Map([[time, add(name(time), number(start))]]);
  const math = (formula: Expression): string[] =>
    mathml(substitute([formula], clock)[0], (one) => one === time ? TIME : `<ci>${id(one)}</ci>`);
  const isComputed = ({ formula }: Input): boolean => !!formula && namesIn([formula]).size > 0;
  const declared = (tag: string, valueKey: string, rest: string) => (input: Input): string[] => {
    const value = input.formula && !isComputed(input)
      ? ` ${valueKey}="${problem.constant(input.formula)}"`
      : "";
    const head = `${tag} id="${id(input.name)}" name="${
      escaped(displayName(input.name))
    }"${value} ${rest}`;
    return input.formula ? [`<${head}/>`] : element(head, notes([MISSING]));
  };
  const species = initial.flatMap(declared(
    "species",
    "initialAmount",
    `compartment="${COMPARTMENT}" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"`,
  ));
  const content = [
    ...notes([
      ...heading,
      ...start === 0 ? [] : [`Time 0 here is ${displayName(time)} = ${start} in the study.`],
    ]),
    ...element("listOfCompartments", [
      `<compartment id="${COMPARTMENT}" spatialDimensions="3" size="1" constant="true"/>`,
    ]),
    ...element("listOfSpecies", species),
    ...element("listOfParameters", [
      ...parameters.flatMap(declared("parameter", "value", `constant="true"`)),
      ...definitions.map(({ name }) => `<parameter id="${id(name)}" constant="false"/>`),
    ]),
    ...element(
      "listOfInitialAssignments",
      [...parameters, ...initial].filter(isComputed).flatMap(({ name, formula }) =>
        element(`initialAssignment symbol="${id(name)}"`, math(formula!))
      ),
    ),
    ...element("listOfRules", [
      ...definitions.flatMap(({ name, formula }) =>
        element(`assignmentRule variable="${id(name)}"`, math(formula))
      ),
      ...rightSides.flatMap((formula, i) =>
        element(`rateRule variable="${id(variables[i])}"`, math(formula))
      ),
    ]),
  ];
  return [
    `<?xml version="1.0" encoding="UTF-8"?>`,
    `<!-- ${marker} -->`,
    ...element(
      `sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2"`,
      element(`model name="${escaped(heading[0])}"`, content),
    ),
    "",
  ].join("\n");
}
