import { quote } from "../../expressions/suggest.ts";
import { TextError } from "../../expressions/text_error.ts";
import { withoutMarkup } from "./markup.ts";
import {
  type MarkPolicy,
  MAX_LENGTH,
  type PrintedNumber,
  readNumber,
  tryNumber,
} from "./number.ts";

/** A printed eigenvalue, or with `±` a pair of them. */
export interface PrintedComplex {
  readonly re?: PrintedNumber;
  readonly im?: PrintedNumber;
  readonly isPair: boolean;
  /** `a ± b` without an imaginary unit may be a complex pair or two real values. */
  readonly lacksUnit?: boolean;
}

/** The entries of `(1,5; 2)` or `[1.5, 2]`. A comma between digits never separates. */
export function splitList(text: string): string[] {
  const bare = text.trim().replace(/^\$(.*)\$$/s, "$1").trim();
  const inner = /^[([{].*[)\]}]$/s.test(bare) ? bare.slice(1, -1) : bare;
  return inner.split(inner.includes(";") ? ";" : /,(?!\d)/).map((entry) => entry.trim());
}

/** Reads `a`, `bi`, `a + bi`, `a − ib` and `a ± bi`, with `i`, `j` or `I` as the unit. */
export function readComplex(text: string, marks: MarkPolicy): PrintedComplex {
  const real = tryNumber(text, marks);
  if (real) return { re: real, isPair: false };
  const plain = withoutMarkup(text.length > 2 * MAX_LENGTH ? "" : text).replace(/\+\/?-|∓/, "±");
  // The last sign that does not belong to an exponent parts the two numbers.
  const cut = [...plain.matchAll(/(?<![eEdD^({] ?|[×x] ?10)[-+±]/g)].at(-1)?.index ?? 0;
  const front = plain.slice(0, cut).trim();
  const back = plain.slice(cut);
  const [, sign, size] = /^([-+±]?) ?(.*)$/s.exec(back)!;
  const digits = size.replace(/^[ijI] ?[*·×]? ?| ?[*·×]? ?[ijI]$/, "").replace(/^\((.*)\)$/, "$1");
  const lacksUnit = digits === size;
  const im = tryNumber((sign === "-" ? "-" : "") + (digits || (lacksUnit ? "" : "1")), marks);
  if (!im || (lacksUnit && sign !== "±")) {
    throw new TextError(`cannot read ${quote(text)} as a real or complex number`);
  }
  const re = front === "" ? undefined : readNumber(front, marks);
  return { re, im, isPair: sign === "±", lacksUnit };
}
