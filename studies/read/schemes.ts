import { STEP, STEP_NAMES } from "../../expressions/compile.ts";
import { evaluate } from "../../expressions/evaluate.ts";
import {
  type Expression,
  name,
  namesIn,
  nextName,
  substitute,
  ZERO,
} from "../../expressions/expression.ts";
import type { ParsedScheme } from "../parsed_study.ts";
import type { Scope } from "../../expressions/parse.ts";
import { quote } from "../../expressions/suggest.ts";
import type { Formula, Formulas } from "../../models/definition.ts";
import type { Problem } from "../../models/problem.ts";
import { mickens } from "../../schemes/mickens.ts";
import { rungeKutta } from "../../schemes/runge_kutta.ts";
import type {
  MultistepDefinition,
  MultistepFormula,
  Scheme,
  SchemeDefinition,
} from "../../schemes/scheme.ts";
import { LIMITS } from "../input_limits.ts";
import type { Given, Path } from "../issues.ts";
import { dependencyOrder, describeCircle } from "./definition_order.ts";
import type { Scopes } from "./model.ts";
import { readPrintedStep } from "./printed_step.ts";
import type { Reader } from "./reader.ts";

const FORMS = ["equations", "update", "tableau", "multistep", "nsfd", "step"] as const;

/** A formula that may use the step, as `h` or `step` unless the study has such a name itself. */
export function formulaInStep(
  reader: Reader,
  scopes: Scopes,
  scope: Scope,
  given: Given,
  context: string,
): Expression | undefined {
  const spellings = STEP_NAMES.filter((spelling) => !scopes.all.names.has(spelling));
  const formula = reader.formula(given, {
    ...scope,
    names: new Set([...scope.names, ...spellings]),
  }, context);
  return formula && substitute([formula], new Map(spellings.map((s) => [s, name(STEP)])))[0];
}

/** Reads one of a study's own schemes. */
class SchemeReader {
  readonly #reader: Reader;
  readonly #scopes: Scopes;
  readonly #problem: Problem;
  readonly #name: string;

  constructor(reader: Reader, scopes: Scopes, problem: Problem, schemeName: string) {
    this.#reader = reader;
    this.#scopes = scopes;
    this.#problem = problem;
    this.#name = schemeName;
  }

  read(definition: ParsedScheme): Scheme | undefined {
    const { update, tableau, multistep, predictor, nsfd, step } = definition;
    if (FORMS.filter((form) => definition[form] !== undefined).length !== 1) {
      return this.#fail([], `give exactly one of ${FORMS.slice(0, -1).join(", ")}.`);
    }
    if (predictor && (!multistep?.implicit || predictor.implicit)) {
      return this.#fail(["predictor"], "a predictor is explicit, and needs an implicit multistep.");
    }
    if (definition.equations !== undefined) {
      return readPrintedStep(
        this.#reader,
        this.#scopes,
        this.#problem.model,
        this.#name,
        definition,
      );
    }
    if (definition.let) return this.#fail(["let"], `"let" goes with "equations".`);
    if (update) return this.#update(update);
    if (tableau) return this.#tableau(tableau);
    if (nsfd) return this.#nsfd(nsfd.denominator);
    if (step) return { family: "custom", name: this.#name, step };
    return {
      family: "multistep",
      name: this.#name,
      ...this.#multistep(multistep!, "multistep"),
      predictor: predictor && this.#multistep(predictor, "predictor"),
    };
  }

  #path(rest: Path): Path {
    return ["schemes", this.#name, ...rest];
  }

  #fail(rest: Path, message: string): undefined {
    return this.#reader.issues.add(
      { path: this.#path(rest) },
      `scheme ${quote(this.#name)}: ${message}`,
    );
  }

  #number(value: Formula, rest: Path): number {
    return this.#reader.constant({ value, path: this.#path(rest) }, "in a coefficient") ?? 0;
  }

  #numbers(list: readonly Formula[], rest: Path): number[] {
    if (list.length > LIMITS.stages) {
      this.#fail(rest, `${list.length} coefficients are more than the limit of ${LIMITS.stages}.`);
    }
    return list.slice(0, LIMITS.stages).map((value, i) => this.#number(value, [...rest, i]));
  }

  #tableau({ a, b, c }: NonNullable<SchemeDefinition["tableau"]>): Scheme | undefined {
    const weights = this.#numbers(b, ["tableau", "b"]);
    if (b.length === 0 || a.length !== b.length || (c && c.length !== b.length)) {
      const counts = `a has ${a.length} rows, b ${b.length} entries` +
        (c ? ` and c ${c.length}` : "");
      return this.#fail(
        ["tableau"],
        `${counts}; each stage needs one. An explicit a starts with [].`,
      );
    }
    const long = a.findIndex((row) => row.length > b.length);
    if (long >= 0) return this.#fail(["tableau", "a", long], "this row is longer than b.");
    const rows = weights.map((_, i) => this.#numbers(a[i], ["tableau", "a", i]));
    return rungeKutta(this.#name, rows, weights, c && this.#numbers(c, ["tableau", "c"]));
  }

  #multistep(
    { alpha = [1], beta, implicit = 0 }: MultistepDefinition,
    key: string,
  ): MultistepFormula {
    if (alpha.length === 0) this.#fail([key, "alpha"], "alpha is empty.");
    return {
      alpha: this.#numbers(alpha, [key, "alpha"]),
      beta: this.#numbers(beta, [key, "beta"]),
      implicit: this.#number(implicit, [key, "implicit"]),
    };
  }

  #nsfd(value: Formula): Scheme | undefined {
    const given = { value, path: this.#path(["nsfd", "denominator"]) };
    const scopes = this.#scopes;
    const formula = formulaInStep(
      this.#reader,
      scopes,
      scopes.constants,
      given,
      "in the denominator",
    );
    if (!formula) return undefined;
    if (evaluate(formula, (n) => n === STEP ? 0.001 : this.#problem.valueOf(n)) <= 0) {
      return this.#fail(
        ["nsfd", "denominator"],
        "the denominator must be positive for a positive step.",
      );
    }
    return mickens(this.#name, formula);
  }

  #update(update: Formulas): Scheme | undefined {
    const { variables } = this.#problem.model;
    const reader = this.#reader;
    const scopes = this.#scopes;
    const entries = reader.entries(update, this.#path(["update"]), {
      names: variables,
      what: "variable",
    });
    const before = reader.issues.count;
    const parsed = new Map(entries.map((entry) => {
      const context = `in the update of ${entry.name}`;
      const formula = formulaInStep(reader, scopes, { ...scopes.all, next: true }, entry, context);
      const written = formula &&
        reader.parse(entry, {
          ...scopes.all,
          names: new Set([...scopes.all.names, ...STEP_NAMES]),
          next: true,
        }, context);
      if (written) reader.show(`The scheme ${this.#name}`, name(nextName(entry.name)), written);
      return [nextName(entry.name), formula ?? ZERO];
    }));
    const missing = variables.filter((variable) => !parsed.has(nextName(variable)));
    if (missing.length > 0) return this.#fail(["update"], `no update for ${missing.join(", ")}.`);
    const used = namesIn([...parsed.values()]);
    const stray = [...used].find((n) => n.startsWith("next(") && !parsed.has(n));
    if (stray) return this.#fail(["update"], `${stray} is not the update of a variable.`);
    const { order, circle } = dependencyOrder(parsed);
    if (circle) {
      return this.#fail(["update"], `${describeCircle(circle)} Solve for the new values first.`);
    }
    if (!used.has(STEP) && scopes.all.names.has("h") && reader.issues.count === before) {
      return this.#fail(
        ["update"],
        `the step is not used. Here h is the study's own name: write "step".`,
      );
    }
    const updated = new Map<string, Expression>();
    for (const next of order) updated.set(next, substitute([parsed.get(next)!], updated)[0]);
    const formulas = variables.map((variable) => updated.get(nextName(variable))!);
    return { family: "update", name: this.#name, formulas: () => formulas };
  }
}

/** A study's own schemes. One with a mistake stands in as Euler's, so that reading can go on. */
export function readSchemes(
  reader: Reader,
  scopes: Scopes,
  problem: Problem,
  definitions: Readonly<Record<string, ParsedScheme>> = {},
): Map<string, Scheme> {
  return new Map(
    Object.entries(definitions).map(([schemeName, definition]) => [
      schemeName,
      new SchemeReader(reader, scopes, problem, schemeName).read(definition) ??
        rungeKutta(schemeName, [[]], [1]),
    ]),
  );
}
