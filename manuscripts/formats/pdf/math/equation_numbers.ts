import { EQUATION_NUMBER } from "../../../../expressions/latex.ts";
import { segmentsOf } from "../layout/gaps.ts";
import { type Line, partOf, plainText } from "../layout/lines.ts";

const NUMBER = new RegExp(String.raw`^[.…]*\((${EQUATION_NUMBER})\)[.,]?$`);

/** The number in brackets that stands apart at either end of a line, and the line without it. */
export function equationNumberIn(line: Line): { number: string; rest: Line } | undefined {
  const segments = segmentsOf(line, 0.7);
  for (const end of [segments.at(-1), segments[0]]) {
    const number = end && /^[.…(]/.test(end.terms[0].atom.text) &&
      NUMBER.exec(plainText(end).replaceAll(" ", ""))?.[1];
    if (!number) continue;
    const terms = line.terms.filter((term) => !end.terms.includes(term));
    return {
      number,
      rest: terms.length > 0 ? partOf(line, terms) : { ...line, terms },
    };
  }
}
