import { type Expression, name, number } from "./expression.ts";
import { CONSTANTS, FUNCTIONS } from "./functions.ts";
import { quote } from "./suggest.ts";
import { TextError } from "./text_error.ts";
import { type Token, tokenize } from "./tokenize.ts";

const MAX_FORMULA_LENGTH = 10_000;
const MAX_FORMULA_DEPTH = 100;

/** The names that a formula may use. */
export interface Scope {
  readonly names: ReadonlySet<string>;
  /** The name of time, so that `S(t)` is read as `S` and not as a product. */
  readonly time?: string;
  /** The names that are functions of time. */
  readonly varying?: ReadonlySet<string>;
  /** Whether `next(S)` is allowed. It becomes the name that `nextName` gives. */
  readonly next?: boolean;
}

/** The name of an updated value. No formula can spell it. */
export const nextName = (variable: string): string => `next(${variable})`;

class Parser {
  readonly #tokens: Token[];
  readonly #scope: Scope;
  #index = 0;
  #depth = 0;

  constructor(text: string, scope: Scope) {
    this.#scope = scope;
    this.#tokens = tokenize(text, scope.next ? new Set([...scope.names, "next"]) : scope.names);
  }

  parse(): Expression {
    const root = this.#sum();
    const rest = this.#peek();
    if (rest.kind !== "end") throw new TextError(`unexpected ${quote(rest.text)}`, rest.offset);
    return root;
  }

  #peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.#index + ahead, this.#tokens.length - 1)];
  }

  #accept(symbol: string): boolean {
    const found = this.#peek().kind === "symbol" && this.#peek().text === symbol;
    if (found) this.#index++;
    return found;
  }

  #close(open: Token): void {
    if (this.#accept(")")) return;
    const { kind, text, offset } = this.#peek();
    if (kind === "end") throw new TextError("a bracket is not closed", open.offset);
    throw new TextError(`unexpected ${quote(text)}`, offset);
  }

  #startsFactor(): boolean {
    const { kind, text } = this.#peek();
    return kind === "name" || kind === "function" || text === "(";
  }

  #sum(): Expression {
    let left = this.#product();
    for (;;) {
      const op = this.#accept("+") ? "+" : this.#accept("-") ? "-" : undefined;
      if (!op) return left;
      left = { op, args: [left, this.#product()] };
    }
  }

  #product(): Expression {
    let left = this.#signed();
    for (let divided = false;;) {
      const op = this.#accept("*") ? "*" : this.#accept("/") ? "/" : undefined;
      if (!op && this.#peek().kind === "number") {
        const { text, offset } = this.#peek();
        throw new TextError(`an operator is missing before ${quote(text)}`, offset);
      }
      if (!op && !this.#startsFactor()) return left;
      if (!op && divided) {
        const advice = "Add brackets, as in (1/2)y or 1/(2y).";
        throw new TextError("ambiguous product after a division", this.#peek().offset, advice);
      }
      divided = op === "/";
      left = { op: op ?? "*", args: [left, this.#signed()] };
    }
  }

  #signed(): Expression {
    if (++this.#depth > MAX_FORMULA_DEPTH) {
      const cause = `nesting past the limit of ${MAX_FORMULA_DEPTH} levels`;
      throw new TextError(cause, this.#peek().offset);
    }
    const node: Expression = this.#accept("-")
      ? { op: "negate", args: [this.#signed()] }
      : this.#accept("+")
      ? this.#signed()
      : this.#power();
    this.#depth--;
    return node;
  }

  #power(): Expression {
    const base = this.#atom();
    if (this.#peek().kind === "superscript") {
      return { op: "^", args: [base, number(Number(this.#tokens[this.#index++].text))] };
    }
    if (!this.#accept("^")) return base;
    const exponent = this.#signed();
    const last = this.#peek(-1);
    const isPlainPower = exponent.op === "number" && base.op !== "number";
    const ends = last.text === ")" ||
      (isPlainPower && (this.#peek().spaced || this.#peek().text === "("));
    if (this.#startsFactor() && !ends) {
      const advice = "Add brackets, as in e^(2t) or (e^2)t.";
      throw new TextError("ambiguous product after a power", this.#peek().offset, advice);
    }
    return { op: "^", args: [base, exponent] };
  }

  #atom(): Expression {
    const token = this.#peek();
    this.#index++;
    if (token.kind === "number") return number(Number(token.text));
    if (token.kind === "function") return this.#call(token);
    if (token.kind === "name") return this.#name(token);
    if (token.text === "(") {
      const inner = this.#sum();
      this.#close(token);
      return inner;
    }
    const cause = token.kind === "end" ? "a value is missing" : `unexpected ${quote(token.text)}`;
    throw new TextError(cause, token.offset);
  }

  #call(token: Token): Expression {
    const open = this.#peek();
    if (!this.#accept("(")) {
      throw new TextError(`${token.text} needs brackets`, token.offset, `Write ${token.text}(…).`);
    }
    const args = [this.#sum()];
    let tightComma = false;
    while (this.#accept(",")) {
      const [before, after] = [this.#peek(-2), this.#peek()];
      tightComma ||= before.kind === "number" && after.kind === "number" && !after.spaced;
      args.push(this.#sum());
    }
    this.#close(open);
    const takesOne = FUNCTIONS.get(token.text)!.slope !== undefined;
    if (takesOne !== (args.length === 1)) {
      const count = takesOne ? "one argument" : "two or more arguments";
      throw new TextError(`${token.text} takes ${count}`, token.offset);
    }
    if (tightComma && args.length > 2) {
      const advice = "Use decimal points, and a space after each comma.";
      throw new TextError(`ambiguous comma inside ${token.text}`, token.offset, advice);
    }
    return { op: "call", name: token.text, args };
  }

  #name({ text, offset }: Token): Expression {
    const { names, time, varying, next } = this.#scope;
    const [open, inner, after] = [this.#peek(), this.#peek(1), this.#peek(2)];
    if (next && text === "next" && (open.text === "(" || !names.has(text))) {
      if (open.text !== "(" || inner.kind !== "name" || after.text !== ")") {
        throw new TextError("next takes one variable", offset, "Write it as in next(S).");
      }
      this.#index += 3;
      return name(nextName(inner.text));
    }
    if (!names.has(text)) return { op: "number", value: CONSTANTS.get(text)!, symbol: text };
    if (open.text === "(" && !open.spaced && inner.text === time && text !== time) {
      if (after.text === ")" && varying?.has(text)) this.#index += 3;
      else if (after.text === ")" || (varying?.has(text) && after.text === "-")) {
        const advice = `For a product write ${text}*(…). Delays are not supported.`;
        throw new TextError(`${text}(${time}…) looks like a function of time`, offset, advice);
      }
    }
    return name(text);
  }
}

/** Reads a formula as papers write it. Throws a `TextError` where it is wrong or ambiguous. */
export function parse(text: string, scope: Scope): Expression {
  if (text.length > MAX_FORMULA_LENGTH) {
    throw new TextError(`more than the limit of ${MAX_FORMULA_LENGTH} characters`);
  }
  return new Parser(text, scope).parse();
}
