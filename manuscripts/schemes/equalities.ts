// The equalities of a paper as lines of a method, and the claims that are made of them.
import { TextError } from "../../expressions/text_error.ts";
import type { Node } from "../../expressions/tree/node.ts";
import { Parsed } from "../../expressions/tree/parsed.ts";
import { plainText } from "../../expressions/tree/text.ts";
import { oncePer } from "../../numerics/memo.ts";
import { formOfNode, type KnownNames, normalized } from "../../schemes/printed/notation.ts";
import type { Line } from "../../schemes/printed/recurrence.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import type { Chain } from "../statements/statement.ts";

/** A stretch of a chain whose signs all say that its sides are equal. */
export interface Equality {
  readonly chain: Chain;
  readonly at: number;
  /** As they are printed. */
  readonly sides: readonly Node[];
}

/** An equality with one name for each value. `sides` has those of its sides that `line` has. */
export interface PrintedLine extends Equality {
  readonly line: Line;
}

export const equalitiesOf: (paper: DocumentIndex) => Equality[] = oncePer(({ chains }) =>
  chains.flatMap((chain) => {
    const runs = [[chain.sides[0]]];
    chain.signs.forEach((sign, k) =>
      "=≈≡".includes(sign) ? runs.at(-1)!.push(chain.sides[k + 1]) : runs.push([chain.sides[k + 1]])
    );
    // Its first or last side may be only a part of what is printed.
    return chain.isCut
      ? []
      : runs.filter(({ length }) => length > 1).map((sides) => ({ chain, at: chain.at, sides }));
  })
);

function isComputable(side: Node): boolean {
  try {
    return Boolean(formOfNode(side));
  } catch (error) {
    if (error instanceof TextError) return false;
    throw error;
  }
}

/** Sides that cannot be computed are left out, and so is the `y(t_{n+1})` before `y_{n+1}`. */
export function printedLine(equality: Equality, known: KnownNames): PrintedLine | undefined {
  const kept = equality.sides
    .map((side, k) => ({ side, own: normalized(side, known, k === 0) }))
    .filter(({ own }, k, [first]) =>
      k === 0 || (isComputable(own) && plainText(own) !== plainText(first.own))
    );
  return kept.length > 1 && isComputable(kept[0].own)
    ? { ...equality, sides: kept.map(({ side }) => side), line: kept.map(({ own }) => own) }
    : undefined;
}

export function withSides(whole: PrintedLine, keeps: (side: number) => boolean): PrintedLine {
  const [sides, line] = [whole.sides, whole.line].map((all) =>
    all.filter((_, k) => k === 0 || keeps(k))
  );
  return { ...whole, sides, line };
}

export const parsedLine = ({ line }: PrintedLine): Parsed =>
  new Parsed({ kind: "chain", sides: line, signs: line.slice(1).map(() => "="), from: 0, to: 0 });
