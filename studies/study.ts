import type { Formula, Formulas, ModelDefinition, Values } from "../models/definition.ts";
import type { SchemeDefinition } from "../schemes/scheme.ts";
import type { QuantityName } from "./quantities/list.ts";

/** Which problem is solved, and how. */
export interface RunSettings {
  /** A scheme of the study or of the catalogue. Without one, the true solution. */
  readonly scheme?: string;
  /** The step. For `stability` it may be `all`. */
  readonly step?: Formula;
  /** The scheme that starts a multistep scheme, or `exact`. */
  readonly starter?: string;
  /** Replaces some of the study's parameters. */
  readonly parameters?: Formulas;
  /** Replaces some of the study's initial values. */
  readonly initial?: Formulas;
  /** For diffusion: replaces the distance between grid points. */
  readonly dx?: Formula;
  /** For diffusion: the position. */
  readonly x?: Formula;
  /** The time. */
  readonly t?: Formula;
  /** The end of the run. */
  readonly until?: Formula;
  /** An equilibrium: `disease-free`, `endemic`, or a point, meaning the nearest one. */
  readonly at?: string | Formulas | readonly Formula[];
}

/** The keys that a claim and a column of its table have in common. */
export interface ClaimSettings extends RunSettings {
  /** What the printed value is. */
  readonly quantity?: QuantityName;
  /** The number of steps, in place of `t`. */
  readonly n?: Formula;
  /** A variable or a formula. */
  readonly of?: Formula;
  /** Takes the error over all grid points up to `until`. */
  readonly norm?: "mean" | "max" | "rms" | "l1" | "l2";
  /** For `event-time`: the level, as a number or a formula. */
  readonly reaches?: Formula;
  /** For `event-time`: the level as a multiple of the initial value, such as 2 for a doubling. */
  readonly factor?: Formula;
  /** For `sensitivity`: the parameter. */
  readonly to?: string;
  /** For `derivative`: a scaled time, as a formula. */
  readonly by?: Formula;
  /** Comparisons that say where a formula is meant to hold. */
  readonly given?: string | readonly string[];
  /** For `theorem`: comparisons that are both needed and enough for it to hold. */
  readonly iff?: string | readonly string[];
  /** For a Jacobian of a subsystem, or in another order: its variables. */
  readonly classes?: readonly string[];
  /** For `adjoint`: what is integrated. */
  readonly cost?: Formula;
  /** For `adjoint`: the name of each variable's costate. */
  readonly costates?: Formulas;
  /** The kind of error; `absolute` by default. `signed` is true minus scheme. An `absolute` sensitivity is the plain derivative. */
  readonly kind?: "absolute" | "signed" | "relative" | "percent";
  /** For `error-comparison`: the other scheme or step. */
  readonly against?: { readonly scheme?: string; readonly step?: Formula };
  /** Judges at more decimals than were printed, or at all of them with `exact`. */
  readonly decimals?: number | string;
  /** The paper prints a formula in the parameters, not a number. */
  readonly symbolic?: boolean;
  /** A note that the claim is known to differ, or notes by printed text. */
  readonly erratum?: string | Readonly<Record<string, string>>;
  /** What the paper leaves out, so that the claim cannot be checked. */
  readonly unverifiable?: string;
  /** What was assumed in order to check the claim. A miss then accuses nobody. */
  readonly assumed?: string;
  /** The paper says this for all inputs, so assumed ones can refute it. */
  readonly general?: boolean;
}

/** Where a claim stands in a manuscript. */
export interface ClaimPlace {
  /** The manuscript that prints it. */
  readonly file?: string;
  /** Its line there. A table may have one for each of its own lines, and any other claim one for each value. */
  readonly line?: Formula | readonly Formula[];
  /** In a PDF: the page and the box, `[page, x0, y0, x1, y1]`, of each of its values in turn. */
  readonly boxes?: readonly (readonly Formula[])[];
}

/** Something that a paper prints: one value, a few, or a table. */
export interface Claim extends ClaimSettings, ClaimPlace {
  /** The place in the paper. */
  readonly where?: string;
  /** An entry of the study's `places`, which gives its file, line and boxes. */
  readonly place?: string;
  /** What a reader of its verdict should know, such as where an input was taken from. */
  readonly note?: string;
  /** The start of its checks' ids, in place of one made from `where` and the arguments. */
  readonly id?: string;
  /** The abbreviations in its formulas. One that is `any` is a constant of any value. */
  readonly let?: Formulas;
  /** Replaces the right sides of some of the model's equations. */
  readonly equations?: Formulas;
  /** The printed text. Write numbers as strings, since trailing zeros carry the precision. */
  readonly printed?: Formula | Formulas | readonly (Formula | readonly Formula[])[];
  /** A pasted table, or a file beside the study. */
  readonly table?: string | { readonly file: string };
  /** The number of the figure that it is about. */
  readonly figure?: Formula;
  /** Those of its `parameters` and `initial` values that were fitted to a figure. */
  readonly fitted?: readonly string[];
  /** For `curve`: how far a point may lie from it, as `y` or `[x, y]`. On a logarithmic axis, a share. */
  readonly tolerance?: Formula | readonly Formula[];
  /** For `curve`: the axes that are logarithmic. */
  readonly log?: "x" | "y" | "both";
  /** The meaning of headers: claim keys, the name of an argument or variable, or `ignore`. */
  readonly columns?: Readonly<Record<string, string | ClaimSettings>>;
}

/** The kinds of figure that a study can declare. */
export type FigureKind =
  | "series"
  | "phase"
  | "profile"
  | "heatmap"
  | "error"
  | "spectral-radius"
  | "eigenvalues"
  | "sensitivity"
  | "bifurcation"
  | "orbit"
  | "sweep";

/** A figure, as data. Its own settings are the defaults of its runs. */
export interface FigureDefinition
  extends
    RunSettings,
    Pick<ClaimSettings, "quantity" | "n" | "to" | "norm" | "reaches" | "factor"> {
  /** Names the figure and its file: letters, digits, `.`, `-` and `_`. */
  readonly id: string;
  /** What is drawn. */
  readonly kind: FigureKind;
  /** The heading. */
  readonly title?: string;
  /** Values that the paper does not give; the subtitle states them. */
  readonly assumed?: string;
  /** The variables or formulas to draw. */
  readonly of?: string | readonly string[];
  /** For a sweep, a bifurcation or an orbit diagram: an input, or its range as `FROM:TO[:STEP]`. */
  readonly over?: string | Readonly<Record<string, string>>;
  /** One curve each. */
  readonly runs?: readonly (RunSettings & { readonly label?: string })[];
  /** For the kinds that draw claims: the `where` of the claims to draw. */
  readonly where?: string;
}

/** A paper's model, and what the paper prints about it. */
export interface Study {
  /** Names the study in results and files. A file's name is the default. */
  readonly id?: string;
  /** The title of the paper. */
  readonly title?: string;
  /** Any citation. */
  readonly source?: string;
  /** What a reader of the results should know, such as what was reconstructed. */
  readonly notes?: readonly string[];
  /** The equations. */
  readonly model: ModelDefinition;
  /** Numbers, or formulas in one another. */
  readonly parameters?: Values;
  /** The value of each variable at the start. */
  readonly initial?: Values;
  /** With a delay: each variable before the start, as a formula in time. By default, its initial value. */
  readonly history?: Formulas;
  /** The time of the initial values; 0 by default. */
  readonly start?: Formula;
  /** The decimal mark, for numbers such as 1.250 that could be read both ways. */
  readonly decimal?: "comma" | "point";
  /** The study's own schemes. They win over the catalogue's. */
  readonly schemes?: Readonly<Record<string, SchemeDefinition>>;
  /** What the paper prints. */
  readonly claims?: readonly Claim[];
  /** Where claims stand in a manuscript, by the name that their `place` gives. */
  readonly places?: Readonly<Record<string, ClaimPlace>>;
  /** Without any, figures are chosen from the claims. */
  readonly figures?: readonly FigureDefinition[];
}
