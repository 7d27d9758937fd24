// Which branch of a conditional TeX would set.
import type { Macro } from "./packages.ts";
import { type Input, joined, type Tokens } from "./tokens.ts";

/** Stands for an argument that was not given, and for a star that was. */
export const [NO_VALUE, STAR] = ["\\NoValue", "\\BooleanTrue"];

/** Those whose test cannot be known here take their first branch. */
const PRIMITIVE =
  /^\\if(?:|x|num|dim|odd|case|cat|defined|csname|[hvm]mode|pdf|(?:pdf|xe|lua)tex|PDFTeX|XeTeX|LuaTeX|@\w+)$/;

export class Conditionals {
  /** By the command that tests each, or by `toggle name`. */
  readonly #flags = new Map([["\\iftrue", true], ["\\iffalse", false]]);
  readonly #input: Input;
  readonly #macros: ReadonlyMap<string, Macro>;
  #isNegated = false;

  constructor(input: Input, macros: ReadonlyMap<string, Macro>) {
    this.#input = input;
    this.#macros = macros;
  }

  /** The name of the conditional that a command is, or is another name for. */
  #opened(command: string): string | undefined {
    const macro = this.#macros.get(command);
    const name = macro?.isFinal ? joined(macro.body as Tokens) : command;
    return this.#flags.has(name) || (PRIMITIVE.test(name) && !macro) ? name : undefined;
  }

  /** Passes over a branch, up to its `\fi` or one of some other ends. Gives that end, if there is one. */
  #skip(...ends: string[]): string | undefined {
    for (let depth = 0, token; (token = this.#input.next());) {
      if (token.text.startsWith("\\if") && this.#opened(token.text)) depth++;
      else if (token.text === "\\fi" ? depth-- === 0 : depth === 0 && ends.includes(token.text)) {
        return token.text;
      }
    }
  }

  /** Passes over the cases before the one that `\ifcase` chooses. */
  #skipCases(): string | undefined {
    const token = this.#input.accept(() => true);
    let end: string | undefined = "\\or";
    for (let left = parseInt(this.#word(token ? [token] : [])); left && end === "\\or"; left--) {
      end = this.#skip("\\or", "\\else");
    }
    return end;
  }

  #word(tokens: Tokens | undefined = this.#input.argument()): string {
    const body = this.#macros.get(joined(tokens))?.body;
    return joined(Array.isArray(body) ? body : tokens).trim();
  }

  #test(name: string): boolean {
    if (name === "\\ifx" || name === "\\if") {
      const [a, b] = [this.#word(), this.#word()];
      const isUndefined = (one: string, other: string): boolean =>
        /^\\@?undefined$/.test(one) && /^\\[A-Za-z]+$/.test(other);
      return a === b || isUndefined(a, b) || isUndefined(b, a);
    }
    if (name === "\\ifdefined") return this.#macros.has(joined(this.#input.argument()));
    if (name !== "\\ifnum") return this.#flags.get(name) ?? true;
    let [text, found] = ["", null as RegExpExecArray | null];
    for (let k = 0; k < 4 && !found; k++) {
      const token = this.#input.accept(() => true);
      found = /^(-?\d+)([<=>])(-?\d+)/.exec(text += this.#word(token ? [token] : []));
    }
    return !found || Math.sign(Number(found[1]) - Number(found[3])) === "<=>".indexOf(found[2]) - 1;
  }

  #choose(holds: boolean, branches = "TF"): void {
    const all = [...branches].map(() => this.#input.argument() ?? []);
    this.#input.unread(all[branches.indexOf(holds ? "T" : "F")] ?? []);
  }

  /** Follows a command if it is about conditionals. `unclosed` is for a branch that runs to its file's end. */
  follow(command: string): "done" | "unclosed" | undefined {
    const argument = (): string => joined(this.#input.argument()).trim();
    const [opened, [, flag, value]] = [
      this.#opened(command),
      /^\\(\w+?)(true|false)$/.exec(command) ?? [],
    ];
    const [, tested, branches] = /^\\If(NoValue|Value|Boolean)(TF|T|F)$/.exec(command) ?? [];
    const outcome = (end?: string): "done" | "unclosed" => end ? "done" : "unclosed";
    if (opened === "\\ifcase") return outcome(this.#skipCases());
    if (opened) {
      const holds = this.#test(opened) !== this.#isNegated;
      this.#isNegated = false;
      return holds ? "done" : outcome(this.#skip("\\else"));
    }
    if (command === "\\else" || command === "\\or") return outcome(this.#skip());
    if (command === "\\unless") this.#isNegated = true;
    else if (command === "\\newif") this.#flags.set(argument(), false);
    else if (flag === "toggle" || flag === "bool") {
      this.#flags.set(`\\if${argument()}`, value === "true");
    } else if (flag && this.#flags.has(`\\if${flag}`)) {
      this.#flags.set(`\\if${flag}`, value === "true");
    } else if (/^\\set(?:boolean|bool|toggle)$/.test(command)) {
      this.#flags.set(`\\if${argument()}`, argument() === "true");
    } else if (/^\\if(?:toggle|bool)$/.test(command)) {
      this.#choose(this.#flags.get(`\\if${argument()}`) ?? false);
    } else if (tested) {
      this.#choose(
        tested === "Boolean"
          ? argument() === STAR
          : (argument() === NO_VALUE) === (tested === "NoValue"),
        branches,
      );
    } else if (command === "\\ifthenelse") {
      const [, kind, a, b] = /^\\(boolean|equal)\{([^{}]*)\}(?:\{([^{}]*)\})?$/.exec(argument()) ??
        [];
      this.#choose(
        kind === "boolean"
          ? this.#flags.get(`\\if${a}`) ?? false
          : this.#word([{ text: a }]) === this.#word([{ text: b }]),
      );
    } else if (command !== "\\fi") return undefined;
    return "done";
  }
}
