// Why something was skipped or doubted. Code passes and tests a `Reason`, and only this file words it.
import { listedNames } from "../expressions/names.ts";
import { OutOfWork } from "../numerics/meter.ts";
import { faultOf, StudyError } from "../studies/issues.ts";

/** `names` are the paper's symbols or formulas that a reason is about, and `detail` a message from another layer. */
type Wording = (names: readonly string[], detail: string) => string;

/** Why something was not checked, as sentences. */
const SKIPS = {
  "unread-block": (_, detail) => detail,
  picture: (_, detail) => detail,
  "file-unread": (_, cause) => `The file was not read: ${cause}.`,
  "open-conditional": () => "It is never closed by \\fi, so the rest of its file was not read.",
  "too-long": () => "The paragraph is longer than the limit of a million characters.",
  "random-samples": () => "It holds statistics of random samples, which cannot be recomputed.",
  noise: () => "It has noise, and a stochastic equation cannot be recomputed.",
  "unknown-glyph": () =>
    "A glyph in it could not be identified. The paper's source, if you have it, reads better.",
  "not-understood": ([text]) =>
    `"${text}" was not understood in a formula. If it is a slip of the pen, mend it.`,
  "plus-minus": () => "A formula with ± stands for two. State each to have it checked.",
  "case-condition": () => "The condition of a case is no comparison. Write it with < or ≤.",
  "partial-derivative": () =>
    "It has a derivative that is not of one unknown in time. Only ordinary equations are read from a manuscript.",
  "delayed-derivative": () => "A delayed derivative, or a value from later on, cannot be computed.",
  "delay-in-formula": () => "A formula with a delayed value in it is not checked.",
  "sum-range": () => "The range of a sum was not found. State it, as in j = 1, …, 3.",
  integral: () => "It has an integral term, which cannot be computed.",
  operator: ([sign]) =>
    `A formula with ${sign} cannot be computed. Write it out to have it checked.`,
  "derivative-at-point": ([name]) => `The derivative of ${name} at a point cannot be computed.`,
  circular: ([name]) => `It uses ${name}, whose definition rests on itself.`,
  "undefined-name": ([name]) =>
    `It uses ${name}, which is not in the equations and has no definition that was found.`,
  "unknown-name": () => `It uses a name that the equations do not have.`,
  "stray-derivative": () => "It has the derivative of something that has no equation beside it.",
  "no-value": (names) =>
    `No value is given for ${listedNames(names)}. State it in the text or a table.`,
  "no-initial-value": ([name]) =>
    `No initial value was found for ${name}. State it as in ${name}(0) = 1.`,
  "no-time": () =>
    "The time that it holds for was not found. State it in the caption or the sentence.",
  "no-step": () =>
    "Its step size was not found. State it in the caption or the sentence, as in h = 0.1.",
  "no-method": () =>
    "Its method was not found, or is none that odecheck knows. Name it in the caption or a header.",
  "no-infections": () => `The equations do not show which terms are new infections.`,
  "no-equilibrium": () =>
    "It does not say which equilibrium it is about. Call that disease-free or endemic in the sentence.",
  "no-subject": () =>
    "It does not say which variable or parameter it is about. Name that in the caption or a header.",
  "no-interval-end": () => "The end of the cost's interval has no value. State it.",
  "entry-count": () => "It has not one entry for each class.",
  "table-layout": () => `Its rows and columns were not understood as results of the model.`,
  "table-label": () => `This label of a table was not understood, so its numbers were left out.`,
  "table-column": () =>
    "This column does not go with the others, or its method cannot be run, so it was left out.",
  "too-many-steps": () => `Its runs have too many steps to be repeated while reading.`,
  "too-much-work": () => `It takes too long to compute.`,
  "no-system": () =>
    "No equations were read that it could be about. See first whether any were skipped.",
  "no-results": () => "The equations were read, but no result was found for them.",
  "no-match": () => `It matches nothing that the model gives, and no word near it says what it is.`,
  quoted: () => "It seems to be quoted from another work, and this paper's model does not give it.",
  "figure-no-axes": () => "No plot with numbers on both axes could be read in this figure.",
  "figure-no-curves": () => "Its axes were read, but no curve was found in it that tells enough.",
  "figure-no-match": () =>
    "No run of the equations that were read lies on its curves. They may show data, another quantity or another case.",
  "figure-gave-up": () =>
    "No run with the values that were read lies on its curves, and the search for other values reached its limit.",
  "figure-close": () =>
    "The model's curve is close to the printed one, but not within the width of its line.",
  "figure-sensitive": () =>
    "Its curves depend so much on rounding and on the solver that they cannot be repeated.",
  "figure-no-file": () =>
    "No picture was found for it. If it is drawn by the document itself, check the PDF.",
  "figure-file": ([name], cause) => `Its picture ${name} was not read: ${cause}.`,
  "no-test-holds": () =>
    "It is not true at all values, along solutions or at an equilibrium, and no small edit makes it so. It may be a condition, a definition or a special case.",
  undecided: () => "It could not be computed at any of the values that were tried.",
  "no-test": () => "It could not be told what it should be compared with.",
  inequality: () => "It is an inequality, which may be a condition and not a result.",
  "raised-label": ([text]) =>
    `The raised number in ${text} is a label, whose meaning was not found.`,
  "cut-off": () => "Only a part of the formula could be read.",
  "matrix-sizes": () => "The sizes of its matrices, as they were read, do not fit together.",
  "matrix-function": () => "It applies something to a matrix that cannot be computed.",
  "large-determinant": () => "Its determinant has too many terms to be written out.",
  "not-an-equilibrium": () =>
    "Its point is no equilibrium of the equations and values that were read.",
  "boundary-case": () => "Its condition is an equality, which sampled values do not meet.",
  "condition-unread": () => "Its condition was not understood.",
  "other-kind": () => "It is no statement of that kind.",
  "study-error": (_, detail) => detail,
  // These are followed by their `cause`.
  "system-unread": () => "The equations were not read.",
  "equation-unread": () => "A single equation was not read.",
  "values-unread": () => "Its values were not read.",
  "table-unread": () => "The table was not read.",
} as const satisfies Record<string, Wording>;

/** What a reading takes for granted. Each completes the sentence "It was assumed …". */
const ASSUMPTIONS = {
  "uncertain-text": (_, detail) => detail,
  "constant-function": ([call]) => `that ${call}, for which no formula was found, is constant.`,
  "unread-definition": ([name]) => `that ${name} is a constant, for its formula could not be read.`,
  "bracket-is-factor": ([text]) => `that ${text} is a factor, and not the number of the equation.`,
  "all-under-slash": ([text]) => `that all of ${text} stands under the slash.`,
  "plain-symbol": ([command]) => `that ${command} is a plain symbol.`,
  "other-spelling": ([one, other]) => `that ${one} and ${other} are the same quantity.`,
  "other-definition": ([name, formula]) => `that ${name} is ${formula} here.`,
  "same-constant": ([name]) => `that ${name} is the same constant throughout.`,
  "not-fitted": () =>
    "that it is computed from the values beside it, and is no statistic of a fit.",
  "labels-understood": () => "that its row and column state no other values than were read.",
  "usual-rate": ([share, period]) =>
    `that ${share} over a period of ${period} was made a rate in the usual way.`,
  "unscaled": () => "that the power of ten in its heading does not scale it.",
  "no-diffusion": () => "that it is about the equations without their diffusion.",
  "no-control": ([name]) => `that ${name}, for which no value is given, is zero.`,
  "not-a-mean": () => "that it is no mean of a range.",
  "like-neighbours": () =>
    "that it is what the numbers beside it are, at the values that were read.",
  "constant-controls": () => "that its controls are the constant ones that were read.",
  "stray-weight": ([name]) =>
    `that ${name}, which is neither in the cost nor in the equations, has no part in them.`,
  "present-value": () => "that its costates are not taken at their current value.",
  "same-values": () => "that it is at the values that were read.",
  "is-scheme": () => "that it is meant as a numerical scheme for the equations that were read.",
  "named-scheme": ([name]) => `that the method is meant to be ${name}.`,
  "own-mistake": () => "that it does not follow from the wrong formula before it.",
  "same-model": () => "that it is the same model.",
  "all-groups": () =>
    "that it is about all the groups together, in the order in which they were read.",
  "which-history": () => "which of the paper's histories it starts from.",
  "same-memory": ([what]) => `that it is meant at the ${what} that was read.`,
  "read-rightly": () =>
    "that the equations and values were read rightly, which no other result confirms.",
  "same-case": () => "that it is about these equations, and not about a special case.",
  "other-letters": ([one, other]) =>
    `that ${one} is not ${other}, which looks alike. With that it holds.`,
  "unequal-names": ([one, other]) =>
    `that ${one} is not ${other} here, although the paper sets them equal elsewhere.`,
  "not-zero": (names) => `that it is not for the case ${names.join(" = ")} = 0, in which it holds.`,
  "exact-inputs": () =>
    "that the printed values are exact. Their rounding could explain the difference.",
  "same-unit": () =>
    "that it is in the unit of the values that were read. In another unit it holds.",
  "same-inputs": (_, cause) => `that it uses the values and the method that were read. ${cause}`,
  "same-value": ([name, value]) => `that it is not for ${name} = ${value}, at which it holds.`,
  "same-order": () =>
    "that its entries are in the order of the equations. In another order they hold.",
  "not-unread": () => "that it is not about the equations that could not be read.",
  "whole-model": () => "that the equations that were read are the whole model.",
  "free-parameter": ([name]) =>
    `that ${name} is a parameter of its own, although a formula is given for it.`,
  "own-result": () => "that it is this paper's own result, and not a quoted one.",
  "meant-exactly": () => "that it is meant exactly, although it is given as an approximation.",
  "whole-formula": () => "that no part of the formula was lost in reading.",
  "no-other-condition": () => "that it is meant without any condition beyond those that were read.",
} as const satisfies Record<string, Wording>;

export type AssumptionCode = keyof typeof ASSUMPTIONS;

export interface Reason<Code = keyof typeof SKIPS | AssumptionCode> {
  readonly code: Code;
  readonly names?: readonly string[];
  readonly detail?: string;
  readonly cause?: Reason;
}

export type Assumption = Reason<AssumptionCode>;

const WORDINGS: Readonly<Record<Reason["code"], Wording>> = { ...SKIPS, ...ASSUMPTIONS };

export function reasonText({ code, names = [], detail = "", cause }: Reason): string {
  return WORDINGS[code](names, detail) + (cause ? ` ${reasonText(cause)}` : "");
}

/** Thrown where a formula or a statement has no meaning that could be computed. */
export class Unreadable {
  readonly reason: Reason;

  // It is thrown for most readings that are tried, so it is no Error: a stack trace is slow to make.
  constructor(code: Reason["code"], ...names: string[]) {
    this.reason = { code, names };
  }
}

/** The reason for each key that a drafted claim may lack. */
const MISSING_KEYS: Readonly<Record<string, Reason["code"]>> = {
  t: "no-time",
  until: "no-time",
  step: "no-step",
  scheme: "no-method",
  infections: "no-infections",
  at: "no-equilibrium",
  of: "no-subject",
  to: "no-subject",
  quantity: "table-layout",
};

/** The reason in an error of reading. Any other error is thrown on. */
export function reasonFor(error: unknown): Reason {
  if (error instanceof Unreadable) return error.reason;
  if (error instanceof OutOfWork) return { code: "too-much-work" };
  if (!(error instanceof StudyError)) throw error;
  const [issue] = error.issues;
  const { code } = faultOf(issue) ?? {};
  const names = error.issues.map(faultOf).flatMap((fault) =>
    fault?.code === code && fault?.names || []
  );
  if (code === "unknown-name" && names[0]?.endsWith("'")) return { code: "stray-derivative" };
  if (code === "unknown-scheme") return { code: "no-method" };
  if (code === "unknown-label" || code === "bad-table") return { code: "table-layout" };
  const own = code === "needs-key" ? MISSING_KEYS[names[0]] : code;
  // What follows the first sentence is advice on a study file, which the paper's reader has not got.
  const [cause] = issue.message.split(/(?<=\.) (?=[A-Z])/);
  return own
    ? { code: own, names }
    : { code: "study-error", detail: cause[0].toUpperCase() + cause.slice(1) };
}
