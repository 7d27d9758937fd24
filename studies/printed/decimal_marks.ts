import { TextError } from "../../expressions/text_error.ts";
import { cached } from "../../numerics/memo.ts";
import type { Mark, MarkPolicy } from "./number.ts";

const only = (marks: ReadonlySet<Mark>): Mark | undefined =>
  marks.size === 1 ? [...marks][0] : undefined;

/**
 * Decides what 1.250 and 1,250 mean from the study's other numbers. Printed numbers and inputs are
 * counted apart, since people paste the first and type the second.
 *
 * A first reading goes by the evidence so far. The study is read again only if that misled it.
 */
export class DecimalMarks {
  readonly #declared?: Mark;
  readonly #inputs = new Set<Mark>();
  readonly #printed = new Set<Mark>();
  readonly #byClaim = new Map<number, Set<Mark>>();
  /** For each guess, a test of whether it still holds. */
  readonly #guesses: (() => boolean)[] = [];
  #settled = false;

  constructor(declared?: "comma" | "point") {
    this.#declared = declared && (declared === "comma" ? "," : ".");
  }

  /** Ends the first reading. True if its guesses were wrong. */
  settle(): boolean {
    this.#settled = true;
    return !this.#guesses.every((holds) => holds());
  }

  forInputs(): MarkPolicy {
    return this.#policy([this.#inputs], (separator) => {
      const typed = only(this.#inputs);
      if (this.#declared === separator || typed === separator) return separator;
      if (this.#declared) return typed || this.#declared === "." ? this.#declared : undefined;
      // A plain YAML number has a point, whatever the paper prints.
      if (separator === ".") return typed === "," ? only(this.#printed) : ".";
      const all = new Set([...this.#inputs, ...this.#printed]);
      return only(all);
    });
  }

  forClaim(claim: number): MarkPolicy {
    const own = cached(this.#byClaim, claim, () => new Set<Mark>());
    return this.#policy([own, this.#printed], (separator) => {
      if (this.#declared) return this.#declared;
      const mark = only(own) ?? only(this.#printed);
      if (mark === separator) return mark;
      // Reading a separator as thousands changes the value a thousandfold, so all must agree.
      const all = new Set([...this.#inputs, ...this.#printed]);
      if (mark) return only(all);
      if (this.#printed.size > 0) return undefined;
      return only(all) === separator || (all.size === 0 && separator === ".")
        ? separator
        : undefined;
    });
  }

  #policy(evidence: Set<Mark>[], decide: (separator: Mark) => Mark | undefined): MarkPolicy {
    return {
      observe: (mark) => evidence.forEach((marks) => marks.add(mark)),
      isDecimal: (separator, text) => {
        const mark = decide(separator) ?? (this.#settled ? undefined : separator);
        if (!this.#settled) this.#guesses.push(() => decide(separator) === mark);
        if (mark) return mark === separator;
        const decimal = text.replace(",", ".");
        const thousands = text.replace(separator, "");
        const advice = this.#declared
          ? `Write ${decimal.replace(".", this.#declared)} or ${thousands}.`
          : `Add "decimal: comma" or "decimal: point" to the study.`;
        const cause = `"${text}" could be ${Number(decimal)} or ${thousands}`;
        throw new TextError(`${cause}, and the study's other numbers do not settle it`, 0, advice);
      },
    };
  }
}
