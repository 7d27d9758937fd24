/** A number or a formula, as text or as a JavaScript number. */
export type Formula = string | number;

/** Formulas by name. */
export type Formulas = Readonly<Record<string, Formula>>;

/** As `Formulas`. A name with one index may have a list, and one with two the rows of a matrix. */
export type Values = Readonly<
  Record<string, Formula | readonly Formula[] | readonly (readonly Formula[])[]>
>;

/** An end of the interval: `zero-flux`, or the values at which it holds some variables. */
export type End = string | Formulas;

/** Diffusion along one dimension, added to the equations. */
export interface DiffusionDefinition {
  /** The diffusion coefficient of each variable that spreads. */
  readonly coefficients: Formulas;
  /** The name of the coordinate; `x` by default. */
  readonly space?: string;
  /** The left end of the interval; 0 by default. */
  readonly from?: Formula;
  /** The right end of the interval. */
  readonly to: Formula;
  /** The distance between grid points. */
  readonly dx: Formula;
  /** What holds at the left end; `zero-flux` by default. */
  readonly left?: End;
  /** What holds at the right end; `zero-flux` by default. */
  readonly right?: End;
}

/** A system of differential or difference equations, written as formulas. */
export interface ModelDefinition {
  /** The time derivative of each variable, or the equations as a paper sets them, such as `x_{n+1} = …`. */
  readonly equations: Formulas | string;
  /** New infections per infected variable. Gives R0, `disease-free` and `endemic`. */
  readonly infections?: Formulas;
  /** The name of the independent variable; `t` by default. */
  readonly time?: string;
  /** The range of each index, as in `i: 1..n`. A name with an index stands for one in each group. */
  readonly indices?: Readonly<Record<string, string>>;
  /** Named sub-formulas. */
  readonly let?: Formulas;
  /** A closed-form solution. */
  readonly exact?: Formulas;
  /** Makes each derivative Caputo's, of this order: above 0 and at most 1. */
  readonly order?: Formula;
  /** Turns the equations into reaction–diffusion equations. */
  readonly diffusion?: DiffusionDefinition;
}
