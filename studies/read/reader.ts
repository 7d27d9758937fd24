import { evaluate } from "../../expressions/evaluate.ts";
import { type Expression, number, substitute } from "../../expressions/expression.ts";
import { canonicalName } from "../../expressions/names.ts";
import { parse, type Scope } from "../../expressions/parse.ts";
import { hint, quote } from "../../expressions/suggest.ts";
import { TextError } from "../../expressions/text_error.ts";
import type { DecimalMarks } from "../printed/decimal_marks.ts";
import { type Given, Issues, type Path } from "../issues.ts";
import { type MarkPolicy, type PrintedNumber, tryNumber } from "../printed/number.ts";

const NO_NAMES: Scope = { names: new Set() };

/** The entries of a map in a study, under their canonical names. */
export interface Entry<T = string | number> extends Given<T> {
  readonly name: string;
}

/** Turns a study's text into formulas and numbers, and collects what is wrong with it. */
export class Reader {
  readonly issues: Issues = new Issues();
  readonly marks: DecimalMarks;
  /** How each plain number among the inputs was written, which tells how it may have been rounded. */
  readonly written: Map<Expression, PrintedNumber> = new Map();
  /** Sub-formulas by name, already written out. */
  readonly lets: Map<string, Expression> = new Map();
  readonly #inputMarks: MarkPolicy;

  constructor(marks: DecimalMarks) {
    this.marks = marks;
    this.#inputMarks = marks.forInputs();
  }

  /** A formula as it is written, with sub-formulas still by name. */
  parse(given: Given, scope: Scope, context: string): Expression | undefined {
    return this.issues.attempt(given, context, () => parse(String(given.value), scope));
  }

  formula(given: Given, scope: Scope, context: string): Expression | undefined {
    const parsed = this.parse(given, scope, context);
    return parsed && this.lets.size > 0 ? substitute([parsed], this.lets)[0] : parsed;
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
      const isTypo = given.offset !== undefined && !/[*/^π]|\bpi\b/.test(text) &&
        !scope.names.has(canonicalName(text));
      return isTypo
        ? this.issues.add(given, `cannot read ${quote(text)} as a number.`)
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
  entries<T>(
    map: Readonly<Record<string, T>> | undefined,
    path: Path,
    allowed?: { names: readonly string[]; what: string },
  ): Entry<T>[] {
    const found = new Map<string, Entry<T>>();
    for (const [key, value] of Object.entries(map ?? {})) {
      const [name, at] = [canonicalName(key), { path: [...path, key], atKey: true }];
      if (found.has(name)) {
        this.issues.add(at, `${quote(key)} is given twice: "${name}" is the same name.`);
      } else if (allowed && !allowed.names.includes(name)) {
        this.issues.add(at, `unknown ${allowed.what} ${quote(key)}.${hint(name, allowed.names)}`);
      } else found.set(name, { name, value, path: at.path });
    }
    return [...found.values()];
  }
}
