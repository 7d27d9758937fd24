// A program's output that is printed as it was written: lines of numbers with commas between them.
import { cut } from "../geometry.ts";
import type { Piece } from "../glyphs/atoms.ts";
import { type Line, partOf, plainText } from "../layout/lines.ts";
import { proseOf } from "../math/inline.ts";
import { tokensOf } from "../math/tokens.ts";

const NUMBER = String.raw`[-−]?\d+(?:\.\d+)?(?:[eE][-−+]?\d+)?`;
const NUMBERS = new RegExp(`^(?=.*\\.)${NUMBER}(?:,${NUMBER})+$`);

const textOf = (line: Line): string => plainText(line).replaceAll(" ", "");
const commasIn = (line: Line): number => textOf(line).split(",").length - 1;
const isRow = (line: Line): boolean =>
  /^[-−\d]/.test(line.terms[0].atom.text) && NUMBERS.test(textOf(line));

/** The lines of each such table, with the header above them if there is one. */
export function commaRowsIn(lines: readonly Line[]): Line[][] {
  return cut(
    lines,
    (line, [first]) => !isRow(line) || !isRow(first) || commasIn(line) !== commasIn(first),
  )
    .filter(({ length }) => length > 2).map((rows) => {
      const header = lines[lines.indexOf(rows[0]) - 1];
      return header && commasIn(header) === commasIn(rows[0]) ? [header, ...rows] : rows;
    });
}

export const cellsBetweenCommas = (lines: readonly Line[]): Piece[][][] =>
  lines.map((line) =>
    cut(line.terms, (_, sofar) => sofar.at(-1)!.atom.text === ",").map((terms) =>
      proseOf(tokensOf(partOf(line, terms.filter(({ atom }) => !/^[,•]$/.test(atom.text)))))
    )
  );
