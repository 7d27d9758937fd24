// The paper's table of names: what each is said to be, wherever that is said.
import { looks } from "../../expressions/names.ts";
import { groupBy } from "../../numerics/group_by.ts";
import { cached } from "../../numerics/memo.ts";
import { type Skipped, skipped } from "../blocks.ts";
import type { Definition, Statements, Value } from "../statements/statement.ts";

/** `μh` in a table is `\mu_h` in an equation. */
export const keyOf = (name: string): string => name.replaceAll("_", "");

/** Parameters for a study in which each may have any value. */
export const atAnyValues = (names: readonly string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, "any"]));

/** Statements by name. `ε` stands in for `ϵ` only where the paper says nothing of that. */
export class ByName<T extends { readonly name: string }> {
  readonly #exact: Map<string, T[]>;
  readonly #alike: Map<string, T[]>;
  readonly #asked = new Map<string, T[]>();

  constructor(statements: readonly T[]) {
    this.#exact = groupBy(statements, ({ name }) => keyOf(name));
    this.#alike = groupBy(statements, ({ name }) => looks(name));
  }

  of(name: string): readonly T[] {
    return cached(
      this.#asked,
      name,
      () => this.#exact.get(keyOf(name)) ?? this.#alike.get(looks(name)) ?? [],
    );
  }
}

/** What a document says, sorted for looking up, and what has been left out so far. */
export interface DocumentIndex extends Statements {
  readonly valuesOf: ByName<Value>;
  readonly formulasOf: ByName<Definition>;
  readonly skipped: Skipped[];
  /** Where systems stand that could not be read. */
  readonly lost: number[];
}

export function documentIndexOf(statements: Statements): DocumentIndex {
  const { definitions, unread } = statements;
  return {
    ...statements,
    valuesOf: new ByName(
      definitions.filter((one): one is Value =>
        one.value !== undefined && !one.formals?.some((name) => name !== "t")
      ),
    ),
    formulasOf: new ByName(
      definitions.filter(({ value, node }) => value === undefined && node.kind !== "matrix"),
    ),
    lost: [],
    skipped: unread.map((one) => skipped(one, one.text, one.reason)),
  };
}
