// From a tree to a formula that can be computed. A study's own text must also leave no doubt.
import { oncePer } from "../../numerics/memo.ts";
import {
  APPLY,
  call,
  type Expression,
  name,
  namesIn,
  nextName,
  number,
  PAST,
} from "../expression.ts";
import { CONSTANTS, functionNamed, FUNCTIONS } from "../functions.ts";
import { MAX_GROUPS } from "../indices.ts";
import { looksLikeLatex, SPACE } from "../latex.ts";
import { canonicalName, declaredName } from "../names.ts";
import { quote } from "../suggest.ts";
import { TextError } from "../text_error.ts";
import {
  bare,
  factorsOf,
  MAX_FORMULA_DEPTH,
  type Node,
  type NodeOf,
  type Span,
  tooDeep,
} from "./node.ts";
import { Built, type Parsed } from "./parsed.ts";
import { differentiatedName, inverseOf, numberOf } from "./shapes.ts";
import { type Following, onlyReading, readingsOf } from "./word_readings.ts";

/** The names that a formula may use. */
export interface Scope {
  readonly names: ReadonlySet<string>;
  /** The letter that counts steps, so that `S(n+1)` is read as `S^{n+1}`. */
  readonly index?: string;
  /** The name of time, so that `S(t)` is read as `S` and not as a product. */
  readonly time?: string;
  /** The names that are functions of time. */
  readonly varying?: ReadonlySet<string>;
  /** Whether `next(S)` is allowed. It becomes the name that `nextName` gives. */
  readonly next?: boolean;
  /** The sub-formulas that were defined with arguments, as `f(I)` is: the names of those. */
  readonly formals?: ReadonlyMap<string, readonly string[]>;
  /** The spellings of the step, so that `φ(h)` is read as `φ`. */
  readonly steps?: readonly string[];
  /** Set if the text is known to be LaTeX, although it may not look so. */
  readonly isLatex?: boolean;
  /** Whether `I(t - τ)` is allowed. */
  readonly takesDelays?: boolean;
  /** The parameters, which `u(t)` means too: a control that is constant, or not known. */
  readonly controls?: readonly string[];
}

const COMPARISONS: Readonly<Record<string, string>> = { "<": "<", ">": ">", "≤": "<=", "≥": ">=" };

const CLOSED = new RegExp(`[)}\\]⁰¹²³⁴-⁹]${SPACE}*$`);

const hasLabels = oncePer((names: ReadonlySet<string>) =>
  [...names].some((one) => one.includes("^"))
);
const negated = (formula: Expression): Expression => ({ op: "negate", args: [formula] });
const raised = (base: Expression, exponent?: Expression): Expression =>
  exponent ? { op: "^", args: [base, exponent] } : base;
/** Whether a factor follows the one before it with no sign between them. */
const isJuxtaposed = (node?: Node): boolean => node?.isTight !== undefined;
const baseOf = (node: Node): Node => node.kind === "power" ? baseOf(node.base) : node;

/** A name with its place. One without `written` has been looked up already. */
const named = (text: string, { from, to }: Span, isTight?: boolean): NodeOf<"name"> => ({
  kind: "name",
  name: text,
  from,
  to,
  isTight,
});

class Converter {
  readonly #scope: Scope;
  /** The text, if it is a study's. In a paper's tree, all names and brackets have their meaning already. */
  readonly #source?: string;
  readonly #isLatex: boolean;
  /** The function last read without brackets, whose argument a slash would leave in doubt. */
  #bareFunction?: NodeOf<"name">;
  #depth = 0;

  constructor(scope: Scope, source?: string) {
    this.#scope = scope;
    this.#source = source;
    this.#isLatex = scope.isLatex ?? looksLikeLatex(source ?? "");
  }

  #textOf({ from, to }: Span): string {
    return this.#source?.slice(from, to) ?? "";
  }

  #unexpected(offset: number, shown = "…"): never {
    const [blank, token] = /^(\s*)(\\[A-Za-z]+|[<>]=|\S)/.exec(this.#source?.slice(offset) ?? "")
      ?.slice(1) ?? ["", shown];
    throw new TextError(`unexpected ${quote(token)}`, offset + blank.length, "", {
      code: "unknown-name",
    });
  }

  /** With `isNegative`, the minus goes to the first factor, as it is printed. */
  formula(node: Node, isNegative = false): Expression {
    if (node.kind === "quotient" && (node.isSlashed || this.#source === undefined)) {
      return this.#quotient(node, isNegative);
    }
    const queue = [...factorsOf(node)];
    let product = queue[0].kind === "quotient" && queue.length > 1
      ? this.formula(queue.shift()!, isNegative)
      : isNegative
      ? negated(this.#factor(queue))
      : this.#factor(queue);
    while (queue.length > 0) product = { op: "*", args: [product, this.#nextFactor(queue)] };
    return product;
  }

  #nextFactor(queue: Node[]): Expression {
    const base = baseOf(queue[0]);
    if (this.#source !== undefined && isJuxtaposed(queue[0]) && base.kind === "number") {
      throw new TextError(`an operator is missing before ${quote(base.text)}`, base.from);
    }
    return this.#factor(queue);
  }

  #quotient({ above, below }: NodeOf<"quotient">, isNegative: boolean): Expression {
    this.#bareFunction = undefined;
    const top = this.formula(above, isNegative);
    const last = this.#bareFunction as NodeOf<"name"> | undefined;
    if (last?.to === above.to) this.#ambiguousArgument(last);
    if (this.#source === undefined) return { op: "/", args: [top, this.formula(below)] };
    const queue = [...factorsOf(below)];
    const bottom = this.#factor(queue);
    if (queue.length === 0) return { op: "/", args: [top, bottom] };
    const { from } = queue[0];
    this.#nextFactor(queue);
    const advice = "Add brackets, as in (1/2)y or 1/(2y).";
    throw new TextError("ambiguous product after a division", from, advice);
  }

  /** Takes one factor from the queue, with the brackets or arguments that belong to it. */
  #factor(queue: Node[]): Expression {
    this.#lookUp(queue);
    const node = queue.shift()!;
    switch (node.kind) {
      case "number":
        return number(node.value);
      case "name":
        return this.#name(node, queue);
      case "power":
        return this.#power(node, queue);
      case "sum": {
        const [first, ...rest] = node.terms;
        if (node.terms.some(({ sign }) => sign === "±")) this.#unexpected(node.from, "±");
        if (rest.length === 0 && queue.length > 0 && this.#source !== undefined) {
          // In `a/-S(t)` and `e^-S(t)` the brackets belong to the name after the sign.
          queue.unshift(first.node);
          return first.sign === "-" ? negated(this.#factor(queue)) : this.#factor(queue);
        }
        return rest.reduce<Expression>(
          (total, { sign, node: term }) => ({ op: sign as "+", args: [total, this.formula(term)] }),
          this.formula(first.node, first.sign === "-"),
        );
      }
      case "product":
        return this.formula(node);
      case "quotient":
        return node.isSlashed || this.#source === undefined
          ? this.formula(node)
          : { op: "/", args: [this.formula(node.above), this.formula(node.below)] };
      case "group":
        if (node.items.length > 1) this.#unexpected(node.items[0].to, ",");
        return node.open === "|"
          ? call("abs", this.formula(node.items[0]))
          : this.formula(node.items[0]);
      case "call":
        return this.#scope.names.has(node.name) && this.#source === undefined
          ? this.#applied(named(node.name, node), node.args) ?? this.#unexpected(node.from)
          : this.#call(node.name, node, node.args);
      case "cases":
        return this.#cases(node.rows);
      case "operator": {
        const advice =
          `Write it as in sum_{j=1}^{n}, with up to ${MAX_GROUPS} terms, and n under "parameters".`;
        const sum = this.#textOf({ from: node.from, to: node.body.from }).trim() || node.sign;
        throw new TextError(`unknown range of ${quote(sum)}`, node.from, advice);
      }
      case "chain":
        return this.#unexpected(node.sides[0].to, node.signs[0]);
      default:
        if (node.kind === "unknown" && node.error) throw node.error;
        return this.#unexpected(node.from);
    }
  }

  /** Replaces the word at the head of the queue by the names that it is made of. */
  #lookUp(queue: Node[]): void {
    const [node] = queue;
    const head = node.kind === "power" ? node.base : node;
    if (head.kind === "derivative") {
      const own = differentiatedName(head) ?? this.#unexpected(head.from);
      const word = { ...named(own, head, head.isTight), written: own };
      const [, next] = queue;
      // The `(t)` or `(x, t)` after a derivative says nothing.
      if (
        isJuxtaposed(next) &&
        /^[^(]*\(\s*\\?[a-z]+\s*(?:,\s*[a-z]\s*)?(?:\\right)?\)$/.test(this.#textOf(next))
      ) {
        queue.splice(1, 1);
      }
      queue[0] = node.kind === "power" ? { ...node, base: word } : word;
      return this.#lookUp(queue);
    }
    if (head.kind !== "name") return;
    const { names, next } = this.#scope;
    const written = head.written ?? (this.#source === undefined ? head.name : undefined);
    if (written === undefined || (next && written === "next")) return;
    const following: Following = node.kind === "power"
      ? "power"
      : this.#bracketAt(queue[1])
      ? "bracket"
      : "other";
    const plain = readingsOf(written, names, following);
    const labelled = this.#labelled(written, queue, plain.length > 0);
    const pieces = onlyReading(labelled?.ways ?? plain, written, head.from, names, following)
      .map((piece, k) => named(piece, head, k === 0 ? node.isTight : true) as Node);
    const last = pieces.pop()!;
    const exponent = labelled ? labelled.exponent : node.kind === "power" && node.exponent;
    queue.splice(
      0,
      labelled?.taken ?? 1,
      ...pieces,
      exponent ? { ...last, kind: "power", base: last, exponent, to: node.to } : last,
      ...labelled?.rest ? [{ ...labelled.rest, isTight: true }] : [],
    );
  }

  /** The word with what is raised on it as one name, such as `I^v`, if the study has that name. */
  #labelled(
    written: string,
    [node, next]: readonly Node[],
    isPowerToo: boolean,
  ): { ways: string[][]; taken: number; rest?: Node; exponent?: Node } | undefined {
    const { names, index } = this.#scope;
    if (this.#source === undefined || !hasLabels(names)) return undefined;
    const step = index && node.kind === "name" && this.#bracketAt(next)?.items[0];
    const isStep = step && new RegExp(`^${index}(?:\\s*[-+−]\\s*\\d)?$`).test(this.#textOf(step));
    const isRaised = node.kind === "power" &&
      /(?<!\.)\^/.test(this.#textOf({ from: node.base.to, to: node.exponent.from }));
    const outer = isStep ? next : isRaised ? node.exponent : undefined;
    if (!outer) return undefined;
    const upper = baseOf(outer);
    const exponent = outer.kind === "power" ? outer.exponent : undefined;
    // TeX raises one character, so in `I^vS` the S is a factor.
    const [text, after] = upper.kind === "group"
      ? [this.#textOf({ from: upper.items[0].from, to: upper.items.at(-1)!.to }), ""]
      : /^(\\[A-Za-z]+(?:\{[^{}]*\})?|.?)(.*)$/su.exec(this.#textOf(upper))!.slice(1);
    const whole = `${written}^{${text}}`;
    const ways = after && upper.kind === "number" ? [] : readingsOf(whole, names);
    if (ways.length === 0) return undefined;
    if (isPowerToo && !index && (names.has(canonicalName(text)) || Number(text) > 1)) {
      const advice =
        `It is a name of the study, and a power too. Write (${written})^${text} for the power, or rename it.`;
      throw new TextError(`ambiguous ${quote(canonicalName(whole))}`, node.from, advice);
    }
    const rest = upper.kind === "sum"
      ? upper.terms[0].node
      : after
      ? { ...named(after, { from: upper.to - after.length, to: upper.to }), written: after }
      : undefined;
    return rest && exponent
      ? { ways, taken: 1, rest: { ...rest, kind: "power", base: rest, exponent } }
      : { ways, taken: isStep ? 2 : 1, rest, exponent };
  }

  /** The brackets that a factor starts with, if they may hold the arguments of the one before it. */
  #bracketAt(node?: Node): NodeOf<"group"> | undefined {
    const base = this.#source !== undefined && isJuxtaposed(node) ? baseOf(node!) : undefined;
    return base?.kind === "group" && base.open !== "|" && base.open !== "∑" ? base : undefined;
  }

  /** Takes the brackets from the queue, and gives `inner` any power that they have. */
  #withBrackets(inner: Expression, queue: Node[]): Expression {
    const node = queue.shift()!;
    return node.kind === "power" ? this.#raisedTo(inner, node, queue) : inner;
  }

  #power(node: NodeOf<"power">, queue: Node[]): Expression {
    const { base } = node;
    if (base.kind === "name" && this.#functionOf(base)) return this.#function(base, queue, node);
    return this.#raisedTo(this.#factor([base]), node, queue);
  }

  #raisedTo(base: Expression, { exponent: upper }: NodeOf<"power">, queue: Node[]): Expression {
    if (this.#source === undefined) return raised(base, this.formula(upper));
    queue.unshift({ ...upper, isTight: undefined });
    const exponent = this.#factor(queue);
    if (base.op === "name" && this.#isOwnArgument(base.name, queue[0])) queue.shift();
    const [next] = queue;
    if (!isJuxtaposed(next) || baseOf(next).kind === "number") return raised(base, exponent);
    const isOneToken = /^(?:name|number|power)$/.test(upper.kind) &&
      !(base.op === "number" && base.symbol && next.isTight);
    const isClosed = upper.kind === "quotient" || upper.to === upper.from ||
      CLOSED.test(this.#source.slice(upper.from, next.from));
    const ends = isClosed || (this.#isLatex && isOneToken) ||
      (exponent.op === "number" && base.op !== "number" &&
        (!next.isTight || /^(?:group|quotient)$/.test(baseOf(next).kind)));
    if (ends) return raised(base, exponent);
    const advice = "Add brackets, as in e^(2t) or (e^2)t.";
    throw new TextError("ambiguous product after a power", next.from, advice);
  }

  #functionOf({ name: text }: NodeOf<"name">): string | undefined {
    return this.#scope.names.has(text) ? undefined : functionNamed(text, true);
  }

  /** A function with its arguments, and the power in `sin^2 t` or `tan^{-1} x`. */
  #function(head: NodeOf<"name">, queue: Node[], power?: NodeOf<"power">): Expression {
    const own = this.#functionOf(head)!;
    const inverse = power && inverseOf(own, power.exponent);
    const exponent = power && !inverse ? numberOf(bare(power.exponent))?.value ?? NaN : undefined;
    if (exponent !== undefined && !(exponent > 0)) {
      const advice = "Write the inverse function by its name, or put the power after the argument.";
      throw new TextError(`ambiguous power of ${own}`, head.from, advice);
    }
    const next = isJuxtaposed(queue[0]) ? baseOf(queue[0]) : undefined;
    // A fraction or a root is as closed as a bracket.
    const brackets = this.#bracketAt(queue[0])?.items ??
      (next?.kind === "quotient" || next?.kind === "call" ? [next] : undefined);
    const called = brackets
      ? this.#call(inverse ?? own, head, brackets)
      : this.#checked(inverse ?? own, head, [this.#bareArgument(head, (power ?? head).to, queue)]);
    const whole = raised(called, exponent === undefined ? undefined : number(exponent));
    return brackets ? this.#withBrackets(whole, queue) : whole;
  }

  #call(own: string, place: Span, nodes: readonly Node[]): Expression {
    const hasTightComma = nodes.some((node, k) =>
      k > 0 && /^\d,[\d.]$/.test(this.#textOf({ from: node.from - 2, to: node.from + 1 }))
    );
    if (hasTightComma && nodes.length > (FUNCTIONS.get(own)?.arity === 3 ? 3 : 2)) {
      const advice = "Use decimal points, and a space after each comma.";
      throw new TextError(`ambiguous comma inside ${own}`, place.from, advice);
    }
    const args = nodes.map((node, k) =>
      own === "if" && k === 0 ? this.condition(node) : this.formula(node)
    );
    return this.#checked(own, place, args);
  }

  #checked(own: string, place: Span, args: Expression[]): Expression {
    const called = functionNamed(own, true) ?? this.#unexpected(place.from, own);
    const { arity = 1 } = FUNCTIONS.get(called)!;
    if (arity === Infinity ? args.length >= 2 : args.length === arity) return call(called, ...args);
    const three = own === "if" ? "a condition and two values" : "three arguments";
    const count = ["one argument", "two arguments", three][arity - 1];
    throw new TextError(`${own} takes ${count ?? "two or more arguments"}`, place.from);
  }

  #ambiguousArgument(head: NodeOf<"name">): never {
    const own = this.#functionOf(head);
    throw new TextError(`ambiguous argument of ${own}`, head.from, `Write ${own}(…).`);
  }

  /** The argument in `sin t` or `cos 2πt`: one factor, or constants and then one thing that varies. */
  #bareArgument(head: NodeOf<"name">, after: number, queue: Node[]): Expression {
    const { time, varying } = this.#scope;
    if (!isJuxtaposed(queue[0])) {
      if (/\S/.test(this.#source?.slice(after) ?? "")) this.#unexpected(after);
      throw new TextError("a value is missing", this.#source?.length);
    }
    const end = (queue[queue.findIndex((node) => !isJuxtaposed(node)) - 1] ?? queue.at(-1)).to;
    const goesOn = (): boolean => {
      if (!isJuxtaposed(queue[0])) return false;
      this.#lookUp(queue);
      const base = baseOf(queue[0]);
      return base.kind !== "number" && !(base.kind === "name" && this.#functionOf(base));
    };
    const varies = (formula: Expression): boolean =>
      [...namesIn([formula])].some((one) => one === time || varying?.has(one));
    if (++this.#depth > MAX_FORMULA_DEPTH) throw tooDeep(head.from);
    const first = this.#factor(queue);
    this.#depth--;
    let argument = first;
    while (goesOn() && !varies(argument) && head.name !== "sqrt") {
      argument = { op: "*", args: [argument, this.#factor(queue)] };
    }
    if (goesOn() || (argument !== first && !varies(argument))) this.#ambiguousArgument(head);
    if (!isJuxtaposed(queue[0])) this.#bareFunction = { ...head, to: end };
    return argument;
  }

  /** The one name in some brackets. */
  #nameIn({ items: [first, second] }: NodeOf<"group">): string | undefined {
    return first.kind === "name" && !second
      ? readingsOf(first.written ?? first.name, this.#scope.names)[0]?.join("*")
      : undefined;
  }

  /** Whether a factor is the `(t)` of a function of time, or the `(h)` of a function of the step. */
  #isOwnArgument(text: string, next?: Node): boolean {
    const { time, varying, steps, formals, controls } = this.#scope;
    const brackets = this.#bracketAt(next);
    const inner = brackets && (next!.isTight || this.#isLatex) && this.#nameIn(brackets);
    return Boolean(
      inner &&
        (inner === time
          ? varying?.has(text) || controls?.includes(text)
          : steps?.includes(inner) && formals?.has(text)),
    );
  }

  /** A sub-formula with its arguments, or a variable at an earlier time. */
  #applied(head: NodeOf<"name">, nodes: readonly Node[], isTight = true): Expression | undefined {
    const [{ time, varying, formals, takesDelays }, text] = [this.#scope, head.name];
    const wanted = formals?.get(text);
    if (wanted?.length) {
      const args = nodes.map((node) => this.formula(node));
      const isClear = args.length > 1 || !("args" in args[0]) || nodes[0].kind === "group" ||
        this.#source === undefined;
      if (args.length === wanted.length && isClear) return call(APPLY, name(text), ...args);
      const own = `${text}(${wanted.join(", ")})`;
      const advice =
        `It is defined as ${own}. For a product write ${own}*(…), and for its value at a formula ${text}((…)).`;
      throw new TextError(`ambiguous brackets after ${text}`, head.from, advice);
    }
    const [now, lag] = nodes[0].kind === "sum" ? nodes[0].terms : [];
    const isDelay = isTight && varying?.has(text) && lag?.sign === "-" && now.sign === "+" &&
      now.node.kind === "name" && now.node.name === time;
    if (!isDelay) return undefined;
    if (!takesDelays) {
      const advice = `Only a model's equations may have a delay. For a product write ${text}*(…).`;
      throw new TextError(`${text}(${time}…) looks like a delayed value`, head.from, advice, {
        code: "delay-in-formula",
      });
    }
    if (nodes.length > 1) throw new TextError(`${text} takes one time`, head.from);
    return call(PAST, name(text), this.formula(nodes[0]));
  }

  #name(head: NodeOf<"name">, queue: Node[]): Expression {
    const [{ names, time, next }, text] = [this.#scope, head.name];
    const brackets = this.#bracketAt(queue[0]);
    if (next && text === "next" && (brackets || !names.has(text))) {
      const variable = brackets && this.#nameIn(brackets);
      if (variable) return this.#withBrackets(name(nextName(variable)), queue);
      if (brackets) this.formula(brackets);
      throw new TextError("next takes one variable", head.from, "Write it as in next(S).");
    }
    if (this.#functionOf(head)) return this.#function(head, queue);
    if (!names.has(text)) return { op: "number", value: CONSTANTS.get(text)!, symbol: text };
    if (!brackets) return name(text);
    if (this.#isOwnArgument(text, queue[0])) return this.#withBrackets(name(text), queue);
    const { isTight } = queue[0];
    const applied = this.#applied(head, brackets.items, isTight);
    if (applied) return this.#withBrackets(applied, queue);
    // Nobody means a product with 0.
    if (isTight && this.#textOf(brackets.items[0]) === "0" && brackets.items.length === 1) {
      const start = declaredName(`${text}_0`, names);
      if (start) return this.#withBrackets(name(start), queue);
      throw new TextError(`${text}(0) is not known here`, head.from, "Give that value a name.");
    }
    if (isTight && text !== time && time && this.#nameIn(brackets) === time) {
      const advice = `For a product write ${text}*(…).`;
      throw new TextError(`${text}(${time}…) looks like a function of time`, head.from, advice);
    }
    return name(text);
  }

  /** A comparison, or several joined by `and`, `or` and `not`. It is 1 where it holds. */
  condition(given: Node): Expression {
    const node = bare(given);
    if (node.kind === "call" && /^(?:and|or|not)$/.test(node.name)) {
      return call(node.name, ...node.args.map((arg) => this.condition(arg)));
    }
    if (node.kind !== "chain") {
      this.formula(node);
      const after = this.#source?.slice(given.to).search(/\S|$/) ?? 0;
      throw new TextError("a comparison is missing", given.to + after, "Use <, <=, > or >=.");
    }
    const sides = node.sides.map((side) => this.formula(side));
    return node.signs.map((sign, k) =>
      call(COMPARISONS[sign] ?? this.#unexpected(node.sides[k].to, sign), sides[k], sides[k + 1])
    ).reduce((a, b) => call("and", a, b));
  }

  /** Where no case applies there is no value. */
  #cases([row, ...rest]: readonly (readonly Node[])[]): Expression {
    if (!row?.length) return number(NaN);
    if (row.length > 2) this.#unexpected(row[2].from);
    const value = this.formula(row[0]);
    if (row[1]) return call("if", this.condition(row[1]), value, this.#cases(rest));
    if (!rest[0]?.length) return value;
    throw new TextError(`a case follows "otherwise"`, rest[0][0].from);
  }
}

/** Throws a `TextError` where a formula is wrong or ambiguous. */
export function toExpression(tree: Parsed, scope: Scope): Expression {
  return tree instanceof Built
    ? tree.expression
    : new Converter(scope, tree.source).formula(tree.node);
}

/** A comparison as a formula that is 1 where it holds. */
export function toCondition({ node, source }: Parsed, scope: Scope): Expression {
  return call("if", new Converter(scope, source).condition(node), number(1), number(0));
}
