import type { Expression } from "../expression.ts";
import { bare, type Node } from "./node.ts";
import { plainText } from "./text.ts";

/** A formula that has been parsed. It stands in a study wherever a formula's text may. */
export class Parsed {
  readonly node: Node;
  /** The text, if it came from a study file. A paper's formula is printed only when it is shown. */
  readonly source?: string;
  /** For a claimed bound: the sign before it. */
  readonly bound?: "≤" | "≥";
  #text?: string;

  constructor(node: Node, source?: string, bound?: "≤" | "≥") {
    this.bound = bound;
    this.node = node;
    this.source = source;
  }

  toString(): string {
    return this.source ??
      (this.#text ??= (this.bound ? `${this.bound} ` : "") + plainText(bare(this.node)));
  }
}

/** A formula that odecheck put together itself, such as a model's new infections. */
export class Built extends Parsed {
  constructor(readonly expression: Expression, readonly text: string) {
    super({ kind: "unknown", text, from: 0, to: 0 });
  }
}

export type AnyFormula = string | number | Parsed;
export type AnyFormulas = Readonly<Record<string, AnyFormula>>;
