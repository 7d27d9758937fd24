import { writtenOut } from "../../expressions/indices.ts";
import { looksLikeLatex } from "../../expressions/latex.ts";
import { nodesIn } from "../../expressions/tree/node.ts";
import { Parsed } from "../../expressions/tree/parsed.ts";
import type { StrictOptions } from "../../expressions/tree/parser.ts";
import { toExpression } from "../../expressions/tree/to_expression.ts";
import { entriesFor, type Groups, NO_GROUPS } from "./groups.ts";
import { hasPast, withoutDelays } from "../../expressions/delays.ts";
import { evaluate } from "../../expressions/evaluate.ts";
import {
  APPLY,
  call,
  type Expression,
  fold,
  name,
  namesIn,
  number,
  substitute,
  ZERO,
} from "../../expressions/expression.ts";
import { canonicalName, declaredName } from "../../expressions/names.ts";
import { parsed, type Scope } from "../../expressions/parse.ts";
import { hint, quote } from "../../expressions/suggest.ts";
import { TextError } from "../../expressions/text_error.ts";
import { cached } from "../../numerics/memo.ts";
import { type Given, Issues, type Path } from "../issues.ts";
import type { DecimalMarks } from "../printed/decimal_marks.ts";
import { type MarkPolicy, type PrintedNumber, tryNumber } from "../printed/number.ts";
import { dependencyOrder, describeCircle } from "./definition_order.ts";

const NO_NAMES: Scope = { names: new Set() };

/** The entries of a map in a study, under their canonical names. */
export interface Entry<T = Given["value"]> extends Given<T> {
  readonly name: string;
}

/** A sub-formula. One that is defined as `f(S, I)` has the names of its arguments. */
export interface Definition extends Entry {
  readonly formals?: readonly string[];
  /** The further sides of a chain, to be tried if the first cannot be read. */
  readonly others?: readonly Given[];
}

/** Turns a study's text into formulas and numbers, and collects what is wrong with it. */
export class Reader {
  readonly issues: Issues = new Issues();
  readonly marks: DecimalMarks;
  groups: Groups = NO_GROUPS;
  /** How each plain number among the inputs was written, which tells how it may have been rounded. */
  readonly written: Map<Expression, PrintedNumber> = new Map();
  /** Sub-formulas by name, already written out. */
  readonly lets: Map<string, Expression> = new Map();
  /** The names of the arguments of the sub-formulas that have some. */
  readonly formals: Map<string, readonly string[]> = new Map();
  /** The study's equations as it writes them, by the title that they stand under. */
  readonly shown: Map<string, [Expression, Expression][]> = new Map();
  readonly #inputMarks: MarkPolicy;
  readonly #delayed: string[] = [];
  readonly #trees = new Map<string, Parsed>();

  constructor(marks: DecimalMarks) {
    this.marks = marks;
    this.#inputMarks = marks.forInputs();
  }

  /** A formula's tree, with its sums and indices written out. `dS/dt` is a derivative only by `time`. */
  tree({ value, bindings }: Given, isLatex?: boolean, time?: string): Parsed {
    const options: StrictOptions = { isAxis: (axis) => axis === time };
    const tree = value instanceof Parsed
      ? value
      : cached(this.#trees, `${time} ${value}`, () => parsed(String(value), options));
    const { node, source = "" } = tree;
    return bindings || (/sum|[∑Σ]/.test(source) && nodesIn(node, "operator").length > 0)
      ? new Parsed(
        writtenOut(node, this.groups, bindings, isLatex ?? looksLikeLatex(source)),
        source,
      )
      : tree;
  }

  /** A formula as it is written, with sub-formulas still by name. */
  parse(given: Given, scope: Scope, context: string): Expression | undefined {
    return this.converted(given, this.tree(given, scope.isLatex), scope, context);
  }

  /** Reports what is wrong with a tree at the place of `given`. */
  converted(
    given: Given,
    tree: Parsed,
    scope: Scope,
    context: string,
    convert = toExpression,
  ): Expression | undefined {
    return this.issues.attempt(given, context, () => {
      try {
        const formula = convert(tree, scope);
        const late = this.#delayed.find((one) => !scope.takesDelays && namesIn([formula]).has(one));
        if (!late) return formula;
        const cause = `${late} has a delay, which only a model's equations may have`;
        throw new TextError(cause, 0, "", { code: "delay-in-formula" });
      } catch (error) {
        throw error instanceof TextError ? this.#withRanges(error) : error;
      }
    });
  }

  /** An unknown name with a number for its index may be one past the range. */
  #withRanges(error: TextError): TextError {
    const { message, offset, fault } = error;
    const ranges = [...this.groups.ranges].map(([i, all]) =>
      `${i} from ${all[0]} to ${all.at(-1)}`
    );
    const advice = `It has no value, or its index is out of range: ${ranges.join(", ")}.`;
    return fault?.code === "unknown-name" && /_m?\d/.test(fault.names?.[0] ?? "") &&
        ranges.length > 0
      ? new TextError(message, offset, advice, fault)
      : error;
  }

  /** The first of some sides that is a formula. If none is, the last one's fault is reported. */
  parseFirst(sides: readonly Given[], scope: Scope, context: string): Expression | undefined {
    for (const side of sides.slice(0, -1)) {
      const formula = new Issues().attempt(
        side,
        "",
        () => toExpression(this.tree(side, scope.isLatex), scope),
      );
      if (formula) return formula;
    }
    return this.parse(sides.at(-1)!, scope, context);
  }

  /** A formula with its sub-formulas written out. */
  expanded(formula: Expression, lets: ReadonlyMap<string, Expression> = this.lets): Expression {
    if (lets.size === 0) return formula;
    return fold<Expression>([formula], (node, args) => {
      if (node.op === "name") return lets.get(node.name) ?? node;
      if (node.op === "number" || args.every((arg, i) => arg === node.args[i])) return node;
      if (node.op !== "call" || node.name !== APPLY) return { ...node, args } as Expression;
      const formals = this.formals.get((node.args[0] as { name: string }).name)!;
      return substitute([args[0]], new Map(formals.map((formal, i) => [formal, args[i + 1]])))[0];
    })[0];
  }

  formula(given: Given, scope: Scope, context: string): Expression | undefined {
    const formula = this.parse(given, scope, context);
    return formula && this.expanded(formula);
  }

  show(title: string, left: Expression, right: Expression): void {
    cached(this.shown, title, (): [Expression, Expression][] => []).push([left, right]);
  }

  /** Reads definitions that may use one another into `lets`, written out, and shows them under a title. */
  define(definitions: readonly Definition[], scope: Scope, title: string, lets = this.lets): void {
    const formulas = new Map(definitions.map((entry) => {
      const own = entry.formals
        ? { ...scope, names: new Set([...scope.names, ...entry.formals]) }
        : scope;
      const formula = this.parseFirst([entry, ...entry.others ?? []], own, `in ${entry.name}`) ??
        ZERO;
      this.show(
        title,
        entry.formals ? call(APPLY, ...[entry.name, ...entry.formals].map(name)) : name(entry.name),
        formula,
      );
      return [entry.name, formula];
    }));
    const { order, circle } = dependencyOrder(formulas);
    if (circle) {
      this.issues.add(definitions.find(({ name }) => name === circle[0])!, describeCircle(circle));
    }
    for (const name of formulas.keys()) lets.set(name, ZERO);
    for (const name of order) lets.set(name, this.expanded(formulas.get(name)!, lets));
  }

  /** Once the equations are read, a sub-formula with a delay is left only its value at rest. */
  forgetDelays(): void {
    for (const [key, formula] of this.lets) {
      if (!hasPast([formula])) continue;
      this.#delayed.push(key);
      this.lets.set(key, withoutDelays([formula])[0]);
    }
  }

  /** A number in any printed form, or else a formula. */
  value(
    given: Given,
    scope: Scope,
    context: string,
    marks = this.#inputMarks,
  ): Expression | undefined {
    if (Number.isFinite(given.value)) {
      const node = number(given.value as number);
      this.written.set(
        node,
        tryNumber(String(given.value), { isDecimal: () => true, observe(): void {} })!,
      );
      return node;
    }
    const text = String(given.value).trim();
    const printed = this.issues.attempt(given, "", () => {
      if (text === "") throw new TextError(`a value is missing ${context}`);
      return tryNumber(text, marks) ?? null;
    });
    if (printed === undefined) return undefined;
    if (printed === null || printed.bound) {
      // In a table, text without an operator or a known name is a mistyped number, not a formula.
      const isTypo = given.path.includes("table") && !/[*/^π]|\bpi\b/.test(text) &&
        !scope.names.has(canonicalName(text));
      return isTypo
        ? this.issues.add(given, `cannot read ${quote(text)} as a number.`, { code: "bad-table" })
        : this.formula(given, scope, context);
    }
    const node = number(printed.value);
    this.written.set(node, printed);
    return node;
  }

  /** A finite number, given outright or as a formula without names. */
  constant(given: Given, context: string): number | undefined {
    const formula = this.value(given, NO_NAMES, context);
    return formula && this.finite(given, evaluate(formula, () => NaN));
  }

  finite(given: Given, value: number): number | undefined {
    if (Number.isFinite(value)) return value;
    return this.issues.add(given, `${quote(String(given.value))} has no finite value.`);
  }

  /** The entries of a map. With `allowed`, others are reported as an unknown `what`. */
  entries<T = Given["value"]>(
    map: Readonly<Record<string, T | readonly T[] | readonly (readonly T[])[]>> | undefined,
    path: Path,
    allowed?: { names: readonly string[]; what: string },
  ): Entry<T>[] {
    const found = new Map<string, Entry<T>>();
    const all = Object.entries(map ?? {}).flatMap(([key, value]) =>
      entriesFor(this.issues, key, { value, path: [...path, key] } as Given<T>, this.groups)
    );
    // What is said of one group wins over what is said of all.
    const own = new Set(Object.keys(map ?? {}).map(canonicalName));
    for (const [key, given] of all) {
      const written = canonicalName(key);
      if (given.path[path.length] !== key && own.has(written)) continue;
      const at = { path: given.path, atKey: true };
      const name = (allowed && declaredName(written, allowed.names)) ?? written;
      if (found.has(name)) {
        this.issues.add(at, `${quote(key)} is given twice: "${name}" is the same name.`);
      } else if (allowed && !allowed.names.includes(name)) {
        this.issues.add(at, `unknown ${allowed.what} ${quote(key)}.${hint(name, allowed.names)}`, {
          code: "unknown-name",
          names: [name],
        });
      } else found.set(name, { ...given, name });
    }
    return [...found.values()];
  }
}
