import * as v from "npm:valibot@1.6.0";
import { QUANTITIES } from "../quantities/list.ts";

const about = <S extends v.GenericSchema>(schema: S, text: string) =>
  v.optional(v.pipe(schema, v.description(text)));

const formula = v.union([v.string(), v.number()]);
const formulas = v.record(v.string(), formula);
const list = v.array(formula);
const values = v.record(
  v.string(),
  v.union([v.string(), v.number(), v.array(v.union([v.string(), v.number(), list]))]),
);
const fileName = v.pipe(
  v.string(),
  v.regex(
    /^[A-Za-z0-9][\w.-]{0,79}$/,
    "must start with a letter or digit, and hold only those and . - _",
  ),
);

const run = {
  scheme: about(
    v.string(),
    "A scheme of the study or of the catalogue. Without one, the true solution.",
  ),
  step: about(formula, "The step. For stability it may be `all`."),
  starter: about(v.string(), "The scheme that starts a multistep scheme, or `exact`."),
  parameters: about(formulas, "Replaces some of the study's parameters."),
  initial: about(formulas, "Replaces some of the study's initial values."),
  dx: about(formula, "For diffusion: replaces the distance between grid points."),
  x: about(formula, "For diffusion: the position."),
  t: about(formula, "The time."),
  until: about(formula, "The end of the run."),
  at: about(
    v.union([v.string(), list, formulas]),
    "`disease-free`, `endemic`, or a point, meaning the nearest equilibrium.",
  ),
};

const settings = {
  ...run,
  quantity: about(v.picklist(Object.keys(QUANTITIES)), "What the printed value is."),
  n: about(formula, "The number of steps, in place of t."),
  of: about(formula, "A variable or a formula."),
  reaches: about(formula, "For event-time: the level, as a number or a formula."),
  factor: about(formula, "For event-time: the level as a multiple of the initial value."),
  to: about(v.string(), "For sensitivity: the parameter."),
  by: about(formula, "For derivative: a scaled time, as a formula."),
  given: about(
    v.union([v.string(), v.array(v.string())]),
    "Comparisons that say where a formula is meant to hold.",
  ),
  iff: about(
    v.union([v.string(), v.array(v.string())]),
    "For theorem: comparisons that are both needed and enough for it to hold.",
  ),
  classes: about(
    v.array(v.string()),
    "For a Jacobian of a subsystem, or in another order: its variables.",
  ),
  cost: about(formula, "For adjoint: what is integrated."),
  costates: about(formulas, "For adjoint: the name of each variable's costate."),
  norm: about(
    v.picklist(["mean", "max", "rms", "l1", "l2"]),
    "Takes the error over all grid points up to `until`.",
  ),
  kind: about(
    v.picklist(["absolute", "signed", "relative", "percent"]),
    "The kind of error. Signed is true minus scheme.",
  ),
  against: about(
    v.strictObject({ scheme: run.scheme, step: run.step }),
    "For error-comparison: the other scheme or step.",
  ),
  decimals: about(
    v.union([
      v.pipe(v.string(), v.regex(/^(?:exact|\d{1,3})$/, `must be a whole number or "exact"`)),
      v.pipe(v.number(), v.integer()),
    ]),
    "Judges at more decimals than were printed, or at all of them with `exact`.",
  ),
  symbolic: about(v.boolean(), "The paper prints a formula in the parameters, not a number."),
  erratum: about(
    v.union([v.string(), v.record(v.string(), v.string())]),
    "A note that the claim is known to differ, or notes by printed text.",
  ),
  unverifiable: about(
    v.string(),
    "What the paper leaves out, so that the claim cannot be checked.",
  ),
  assumed: about(v.string(), "What was assumed in order to check the claim."),
  general: about(v.boolean(), "The paper says this for all inputs, so assumed ones can refute it."),
};

const lineNumber = v.union([
  v.pipe(v.string(), v.regex(/^\d+$/, "must be a whole number")),
  v.pipe(v.number(), v.integer()),
]);

const coordinate = v.union([
  v.pipe(v.string(), v.regex(/^-?\d+(?:\.\d+)?$/, "must be a number")),
  v.number(),
]);

const positive = v.union([
  v.pipe(
    v.string(),
    v.regex(/^(?=[\d.]*[1-9])\d*\.?\d+(?:e[-+]?\d{1,2})?$/, "must be a number above zero"),
  ),
  v.pipe(v.number(), v.gtValue(0)),
]);

const place = {
  file: about(v.string(), "The manuscript that prints it."),
  line: about(
    v.union([...lineNumber.options, v.array(lineNumber)]),
    "Its line there. A table may have one for each of its own lines, and any other claim one for each value.",
  ),
  boxes: about(
    v.array(v.pipe(v.array(coordinate), v.length(5, "must be a page and four coordinates"))),
    "In a PDF: the page and the box, [page, x0, y0, x1, y1], of each of its values in turn.",
  ),
};

const claim = v.strictObject({
  ...settings,
  where: about(v.string(), "The place in the paper."),
  ...place,
  place: about(v.string(), "An entry of `places`, which gives its file, line and boxes."),
  note: about(v.string(), "What a reader of its verdict should know."),
  let: about(
    formulas,
    "The abbreviations in its formulas. One that is `any` is a constant of any value.",
  ),
  equations: about(formulas, "Replaces the right sides of some of the model's equations."),
  id: about(v.string(), "The start of its checks' ids."),
  printed: about(
    v.union([v.string(), v.number(), v.array(v.union([v.string(), v.number(), list])), formulas]),
    "A number, a map from name to number, a list, or the rows of a matrix.",
  ),
  table: about(
    v.union([v.string(), v.strictObject({ file: v.string() })]),
    "A pasted table, or a file beside the study.",
  ),
  figure: about(formula, "The number of the figure that it is about."),
  fitted: about(
    v.array(v.string()),
    "Those of its parameters and initial values that were fitted to a figure.",
  ),
  tolerance: about(
    v.union([...positive.options, v.pipe(v.array(positive), v.length(2, "must be [x, y]"))]),
    "For curve: how far a point may lie from it, as y or [x, y]. On a logarithmic axis, a share.",
  ),
  log: about(v.picklist(["x", "y", "both"]), "For curve: the axes that are logarithmic."),
  columns: about(
    v.record(v.string(), v.union([v.string(), v.strictObject(settings)])),
    "The meaning of headers: claim keys, the name of an argument or variable, or `ignore`.",
  ),
});

const multistep = v.strictObject({
  alpha: about(list, "The weights of y[n], y[n-1], and so on; [1] by default."),
  beta: v.pipe(list, v.description("The weights of f[n], f[n-1], and so on.")),
  implicit: about(formula, "The weight of f[n+1]."),
});

const scheme = v.strictObject({
  equations: about(v.string(), "A step as papers print it, with indices n and n+1."),
  let: about(formulas, "Sub-formulas for equations, such as a denominator function of h."),
  update: about(
    formulas,
    "The new value of each variable. h is the step; next(S) is a value already updated.",
  ),
  tableau: about(
    v.strictObject({ a: v.array(list), b: list, c: v.optional(list) }),
    "A Butcher tableau, explicit or implicit.",
  ),
  multistep: about(multistep, "A linear multistep formula."),
  predictor: about(
    multistep,
    "With an implicit multistep: predicts with this formula, and corrects once.",
  ),
  nsfd: about(
    v.strictObject({ denominator: formula }),
    "Mickens's nonlocal scheme with this function of h in place of the step.",
  ),
  step: about(v.function(), "A step function. Only a TypeScript study can have one."),
});

const end = about(
  v.union([v.string(), formulas]),
  "`zero-flux`, or the values at which this end holds some variables.",
);

const model = v.strictObject({
  equations: v.pipe(
    v.union([formulas, v.string()]),
    v.description("The time derivative of each variable, or the equations as a paper sets them."),
  ),
  infections: about(formulas, "New infections per infected variable."),
  time: about(v.string(), "The name of the independent variable, if not t."),
  indices: about(v.record(v.string(), v.string()), "The range of each index, as in `i: 1..n`."),
  let: about(formulas, "Named sub-formulas."),
  order: about(formula, "Makes each derivative Caputo's, of this order."),
  exact: about(formulas, "A closed-form solution."),
  diffusion: about(
    v.strictObject({
      coefficients: formulas,
      space: about(v.string(), "The name of the coordinate, if not x."),
      from: v.optional(formula),
      to: formula,
      dx: formula,
      left: end,
      right: end,
    }),
    "Diffusion along one dimension.",
  ),
});

const figure = v.strictObject({
  ...run,
  id: fileName,
  kind: v.picklist([
    "series",
    "phase",
    "profile",
    "heatmap",
    "error",
    "spectral-radius",
    "eigenvalues",
    "sensitivity",
    "bifurcation",
    "orbit",
    "sweep",
  ]),
  over: about(
    v.union([v.string(), v.record(v.string(), v.string())]),
    "For a sweep, a bifurcation or an orbit diagram: an input, or its range as FROM:TO[:STEP].",
  ),
  ...v.pick(v.object(settings), ["quantity", "n", "to", "norm", "reaches", "factor"]).entries,
  title: v.optional(v.string()),
  assumed: about(v.string(), "Values that the paper does not give; the subtitle states them."),
  of: about(v.union([v.string(), v.array(v.string())]), "The variables or formulas to draw."),
  runs: about(
    v.array(v.strictObject({ ...run, label: v.optional(v.string()) })),
    "One curve each.",
  ),
  where: about(v.string(), "For the kinds that draw claims: the place of the claims to draw."),
});

/** The shape of a study. The published JSON Schema is generated from it. */
export const STUDY_SCHEMA: v.GenericSchema = v.strictObject({
  $schema: v.optional(v.string()),
  id: about(fileName, "Names the study in results and files. The file's name is the default."),
  title: v.optional(v.string()),
  source: about(v.string(), "Any citation."),
  notes: about(v.array(v.string()), "What a reader of the results should know."),
  model,
  parameters: about(
    values,
    "Numbers, or formulas in one another. A name with indices may have a list or a matrix.",
  ),
  initial: about(values, "The value of each variable at the start."),
  history: about(formulas, "With a delay: each variable before the start, as a formula in time."),
  start: about(formula, "The time of the initial values."),
  decimal: about(v.picklist(["comma", "point"]), "The decimal mark, for numbers such as 1.250."),
  schemes: about(v.record(v.string(), scheme), "The study's own schemes."),
  claims: about(v.array(claim), "What the paper prints."),
  places: about(
    v.record(v.string(), v.strictObject(place)),
    "Where claims stand in a manuscript, by name.",
  ),
  figures: about(v.array(figure), "Without any, figures are chosen from the claims."),
});
