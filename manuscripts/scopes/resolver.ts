// Gives a printed formula its meaning by the paper's names: what is one name, a power, a product or a function.
import { NOISE } from "../statements/model_kinds.ts";
import { functionNamed } from "../../expressions/functions.ts";
import { bare, type Node, type NodeOf, nodesIn, productOf } from "../../expressions/tree/node.ts";
import { headOf, nameOf, numberOf, speciesOf } from "../../expressions/tree/shapes.ts";
import { nameText, plainText } from "../../expressions/tree/text.ts";
import { UNKNOWN } from "../blocks.ts";

/** A formula that has no meaning which could be computed. The message says why, for the paper's reader. */
export class Unreadable extends Error {}

export interface Meanings {
  /** The spelling of a name that the paper has given a meaning. */
  readonly known: (name: string) => string | undefined;
  readonly isVariable: (name: string) => boolean;
  readonly hasValue: (name: string) => boolean;
  /** The arguments that a function was defined with. */
  readonly formalsOf: (name: string) => readonly string[] | undefined;
  readonly time: string;
}

export class Resolver {
  /** The names that were met, in their order. */
  readonly names: string[] = [];
  /** Those of them that are functions of the state, and have no formula. */
  readonly unknownFunctions: string[] = [];
  /** What had to be assumed. */
  doubt?: string;
  readonly #meanings: Meanings;
  #formals: readonly string[] = [];
  #values?: ReadonlyMap<string, string>;

  constructor(meanings: Meanings) {
    this.#meanings = meanings;
  }

  /** A formula as a study would have it. Throws `Unreadable`. */
  text(node: Node, formals: readonly string[] = []): string {
    this.#formals = formals;
    return plainText(bare(this.#resolved(node)));
  }

  /** A formula with values in place of its names. */
  filled(node: Node, values: readonly string[]): string {
    this.#values = new Map(this.names.map((name, k) => [name, values[k]]));
    return this.text(node);
  }

  #name(written: string, { from, to }: Node): Node {
    const name = this.#meanings.known(written) ?? written;
    if (!this.names.includes(name) && !this.#formals.includes(name)) this.names.push(name);
    const value = this.#values?.get(name);
    return value
      ? {
        kind: "number",
        text: /^[\d.]+$/.test(value) ? value : `(${value})`,
        value: NaN,
        from,
        to,
      }
      : { kind: "name", name, from, to };
  }

  /** Letters that touch are one name if the paper has that name. */
  #fused(factors: readonly Node[]): Node[] {
    const fused: Node[] = [];
    for (let start = 0; start < factors.length; start++) {
      let found: Node | undefined;
      for (let end = Math.min(factors.length, start + 8); end > start + 1 && !found; end--) {
        const last = factors[end - 1];
        const whole = nameOf(productOf(factors.slice(start, end)));
        const stem = last.kind === "power" &&
          nameOf(
            productOf([...factors.slice(start, end - 1), { ...last.base, isTight: last.isTight }]),
          );
        const named = (name: string): Node => ({
          kind: "name",
          name,
          from: factors[start].from,
          to: last.to,
        });
        if (whole && this.#meanings.known(whole)) found = named(whole);
        else if (stem && this.#meanings.known(stem)) found = { ...last, base: named(stem) };
        if (found) start = end - 1;
      }
      fused.push(found ?? factors[start]);
    }
    return fused;
  }

  /** Γ(x), and Mittag-Leffler's E_α(z) or E_{α,β}(z). */
  #special(head: Node, argument: Node): Node | undefined {
    if (head.kind !== "name") return undefined;
    const isGamma = head.name === "Gamma" &&
      !nodesIn(argument, "name").some(({ name }) => this.#meanings.isVariable(name));
    const orders = /^E_/.test(head.name) &&
        /^(?:alpha|nu|q|0\.\d+)(?:,(?:[a-z]+|[\d.]+))?$/.test(head.lower ?? "")
      ? head.lower!.split(",").map((text): Node =>
        /\d/.test(text)
          ? { ...head, kind: "number", text, value: Number(text) }
          : this.#name(text, head)
      )
      : [];
    const name = isGamma ? "Gamma" : ["", "mittagleffler", "mittagleffler2"][orders.length];
    return name
      ? { ...head, kind: "call", name, args: [...orders, this.#resolved(argument)] }
      : undefined;
  }

  #call(name: string, head: Node, args: readonly Node[]): Node {
    const called = this.#name(name, head);
    if (called.kind !== "name") {
      throw new Unreadable(`One value cannot stand for the function ${name}.`);
    }
    return { ...called, kind: "call", args: args.map((arg) => this.#resolved(arg)) };
  }

  /** A factor with the brackets after it, if those hold its arguments. */
  #applied(head: Node, args: readonly Node[]): Node | undefined {
    const { time, isVariable, hasValue, formalsOf } = this.#meanings;
    const inner = head.kind === "derivative" ? head.of : head.kind === "power" ? head.base : head;
    const name = nameOf(inner);
    if (!name) return undefined;
    const [first, shown] = [
      nameOf(args[0]),
      `${nameText(name)}(${args.map(plainText).join(", ")})`,
    ];
    if (
      args.length === 1 && (first === time || (isVariable(name) && numberOf(args[0])?.value === 0))
    ) return this.#resolved(head);
    if (formalsOf(name)?.length === args.length && head === inner) {
      return this.#call(name, head, args);
    }
    const isShifted = args[0].kind === "sum" && nameOf(args[0].terms[0].node) === time &&
      args[0].terms[0].sign === "+";
    if (isVariable(name) && isShifted) {
      if (head.kind === "derivative" || (args[0] as NodeOf<"sum">).terms[1]?.sign !== "-") {
        throw new Unreadable("A delayed derivative, or a value from later on, cannot be computed.");
      }
      const late = this.#call(name, head, args.slice(0, 1));
      return head.kind === "power"
        ? { ...head, base: late, exponent: this.#resolved(head.exponent) }
        : late;
    }
    const special = head === inner && !isVariable(name) && !hasValue(name) && args.length === 1 &&
      this.#special(head, args[0]);
    if (special) return special;
    const isFunction = args.length > 1 ||
      (isVariable(headOf(args[0])?.name ?? "") && !hasValue(name));
    if (!isFunction || isVariable(name)) return undefined;
    this.doubt ??= `that ${shown}, for which no formula was found, is constant.`;
    this.unknownFunctions.push(name);
    return this.#resolved(head);
  }

  #product(given: readonly Node[]): Node {
    const [factors, resolved] = [this.#fused(given), [] as Node[]];
    const last = factors.at(-1)!;
    if (
      last.kind === "group" && last.isTight === false && last.items.length === 1 &&
      last.items[0].kind === "number" && factors.at(-2)?.kind !== "number"
    ) {
      this.doubt ??= `that ${plainText(last)} is a factor, and not the number of the equation.`;
    }
    for (let k = 0; k < factors.length; k++) {
      const next = factors[k + 1];
      const group = next?.kind === "power" ? next.base : next;
      const applied = group?.kind === "group" && group.open === "("
        ? this.#applied(factors[k], group.items)
        : undefined;
      resolved.push(
        applied && next.kind === "power"
          ? { ...next, base: applied, exponent: this.#resolved(next.exponent) }
          : applied ?? this.#resolved(factors[k]),
      );
      if (applied) k++;
    }
    return productOf(resolved);
  }

  #cases([row, ...rest]: readonly (readonly Node[])[], whole: Node): Node {
    const { from, to } = whole;
    if (!row?.length) return { kind: "number", text: "(0/0)", value: NaN, from, to };
    const condition = row.slice(1).find(({ kind }) => kind === "chain") as
      | Node & { kind: "chain" }
      | undefined;
    if (!condition && rest.length === 0) return this.#resolved(row[0]);
    if (!condition?.signs.every((sign) => "<>≤≥".includes(sign))) {
      throw new Unreadable("The condition of a case is no comparison. Write it with < or ≤.");
    }
    const test: Node = { ...condition, sides: condition.sides.map((side) => this.#resolved(side)) };
    return {
      kind: "call",
      name: "if",
      args: [test, this.#resolved(row[0]), this.#cases(rest, whole)],
      from,
      to,
    };
  }

  #resolved(node: Node): Node {
    const { known, hasValue } = this.#meanings;
    const inner = (child: Node): Node => this.#resolved(child);
    switch (node.kind) {
      case "number":
        return /^[\d.]+$/.test(node.text) ? node : { ...node, text: String(node.value) };
      case "name":
        // Without its brackets, a function is taken at the names that it was defined with.
        for (const formal of this.#meanings.formalsOf(node.name) ?? []) this.#name(formal, node);
        return this.#name(node.name, node);
      case "sum":
        if (node.terms.some(({ sign }) => sign === "±")) {
          throw new Unreadable("A formula with ± stands for two. State each to have it checked.");
        }
        return {
          ...node,
          terms: node.terms.map(({ sign, node: term }) => ({ sign, node: inner(term) })),
        };
      case "product":
        return this.#product(node.factors);
      case "quotient": {
        const [above, below] = [inner(node.above), inner(node.below)];
        if (node.isSlashed && below.kind === "product") {
          this.doubt ??= `that all of ${plainText(below)} stands under the slash.`;
        }
        return { ...node, above, below };
      }
      case "power": {
        const label = nameOf(node);
        // The capital in m_ij^S names a class. No model raises a rate to a population.
        const isTag = /_.*\^[A-Z]$/.test(label ?? "") && !hasValue(label!.at(-1)!);
        if (label && (isTag || label.endsWith("^0") || (known(label) && !label.startsWith("e^")))) {
          return this.#name(label, node);
        }
        const isEuler = nameOf(node.base) === "e" && !(hasValue("e") && numberOf(node.exponent));
        return isEuler
          ? { ...node, kind: "call", name: "exp", args: [bare(inner(node.exponent))] }
          : { ...node, base: inner(node.base), exponent: inner(node.exponent) };
      }
      case "group":
        if (this.#meanings.isVariable(speciesOf(node) ?? "")) {
          return this.#name(speciesOf(node)!, node);
        }
        if (node.items.length !== 1) break;
        return node.open === "[" && nameOf(node)
          ? inner(node.items[0])
          : { ...node, items: [inner(node.items[0])] };
      case "call":
        if (!functionNamed(node.name)) break;
        return { ...node, args: node.args.map(inner) };
      case "derivative": {
        const of = bare(inner(node.of));
        if (of.kind !== "name" || (node.by && node.by !== this.#meanings.time)) {
          throw new Unreadable(
            "It has a derivative that is not of one unknown in time. Only ordinary equations are read from a manuscript.",
          );
        }
        if (
          /^[BW](?:_|$)/.test(of.name) && !this.#meanings.isVariable(of.name) &&
          !hasValue(`${of.name}'`)
        ) {
          throw new Unreadable(NOISE);
        }
        if (node.by || this.#meanings.isVariable(of.name)) return { ...node, of, isPartial: false };
        if (this.names.at(-1) === of.name && !known(of.name)) this.names.pop();
        return this.#name(of.name + "'".repeat(node.order), node);
      }
      case "cases":
        return this.#cases(node.rows, node);
      case "operator":
        throw new Unreadable(
          node.sign === "∑"
            ? "The range of a sum was not found. State it, as in j = 1, …, 3."
            : node.sign === "∫"
            ? "It has an integral term, which cannot be computed."
            : `A formula with ${node.sign} cannot be computed. Write it out to have it checked.`,
        );
      case "unknown":
        // A command that nothing defines is most likely a symbol, and then costs only what rests on it.
        if (!/^\\[A-Za-z]+$/.test(node.text) || /dots/.test(node.text)) break;
        this.doubt ??= `that ${node.text} is a plain symbol.`;
        return this.#name(node.text.slice(1), node);
    }
    const text = (nodesIn(node, "unknown")[0]?.text ?? plainText(node)).slice(0, 40);
    throw new Unreadable(
      text.includes(UNKNOWN)
        ? "A glyph in it could not be identified. The paper's source, if you have it, reads better."
        : `"${text}" was not understood in a formula. If it is a slip of the pen, mend it.`,
    );
  }
}
