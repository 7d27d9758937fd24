// Big brackets, bars and root signs, told by their shape: their fonts seldom have a map.
import { UNKNOWN } from "../../../blocks.ts";
import { type Atom, AXIS, changed, Plane } from "../glyphs/atoms.ts";
import { type Box, byX, gapX, gapY, height, hull, midY, width } from "../geometry.ts";
import { inkAlong, type Outline } from "../decode/outline.ts";

/** The bracket that a top piece starts, and the bar that a middle piece alone makes. */
const TOPS: Readonly<Record<string, string>> = {
  "⎛": "(",
  "⎞": ")",
  "⎡": "[",
  "⎤": "]",
  "⎧": "{",
  "⎫": "}",
  "⌠": "∫",
};
const PIECE = /^[|‖⌠⌡\u239b-\u23b3\u23d0\ufffd]$/;

function bracketOf(outline: Outline, box: Box, size: number): string | undefined {
  const spansAt = (share: number): number[] =>
    inkAlong(outline, box.y0 + share * height(box)).map((x) => (x - box.x0) / width(box));
  const rows = [0.004, 0.2, 0.35, 0.5, 0.65, 0.8, 0.996].map((share) => {
    const spans = spansAt(share);
    // There may be a hairline of white where two pieces meet.
    return spans.length > 0 ? spans : spansAt(share + (share < 0.6 ? 0.01 : -0.01));
  });
  if (rows.some(({ length }) => length === 0) || width(box) > 0.95 * height(box)) return undefined;
  const [top, upper, high, middle, low, lower, bottom] = rows.map((row) =>
    (row[0] + row.at(-1)!) / 2
  );
  const spans = rows.map((row) => row.at(-1)! - row[0]);
  if (spans.slice(1, -1).every((span) => span > 0.7)) {
    return rows[3].length > 2 ? "‖" : width(box) < 0.2 * size ? "|" : undefined;
  }
  if (top > 0.8 && bottom < 0.75 && bottom > 0.2 && rows[5].length > 2) return "√";
  if (top > 0.7 && bottom < 0.3 && rows.every(({ length }) => length === 2)) {
    return Math.abs(upper - 0.8) < 0.08 && Math.abs(high - 0.65) < 0.06 ? "/" : "∫";
  }
  if (Math.abs(top - bottom) > 0.25 || Math.abs(upper - lower) > 0.15 || rows[3].length > 2) {
    return undefined;
  }
  const side = middle < 0.5 ? 0 : 1;
  const [out, in1, in2] = [middle, (high + low) / 2, (upper + lower) / 2].map((x) =>
    Math.abs(x - side)
  );
  if (spans[0] > 0.8 && spans[6] > 0.8 && Math.abs(in2 - out) < 0.05) return "[]"[side];
  if (Math.abs(top - side) < 0.55) return undefined;
  return (in1 - out > 0.15 && in2 - in1 < 0.12 ? "{}" : in1 - out > 0.2 ? "⟨⟩" : "()")[side];
}

/** Puts the pieces of each big bracket together, and names it. */
export function withBrackets(atoms: readonly Atom[]): Atom[] {
  const isPiece = ({ text }: Atom): boolean => text >= "|" && PIECE.test(text);
  const [pieces, rest] = [new Plane(atoms.filter(isPiece)), atoms.filter((one) => !isPiece(one))];
  for (const first of pieces.all.sort((a, b) => a.ink.y0 - b.ink.y0)) {
    if (!pieces.has(first)) continue;
    pieces.replace([first]);
    const stack = [first];
    for (const piece of stack) {
      const reach = (piece.outline && /[|‖\ufffd]/.test(piece.text) ? 0.08 : 0.3) * piece.size;
      const more = pieces.near(piece.ink, piece.size).filter(({ ink, x0 }) =>
        gapY(ink, piece.ink) < reach && gapX(ink, piece.ink) < 0 &&
        Math.abs(x0 - piece.x0) < 0.15 * piece.size
      );
      pieces.replace(more);
      stack.push(...more);
    }
    const ink = hull(stack.map((piece) => piece.ink));
    const isSmall = stack.length === 1 && first.axis === undefined;
    if (isSmall && first.text !== UNKNOWN) {
      rest.push(
        /[|‖]/.test(first.text)
          ? first
          : changed(first, { text: /[⎪⎜⎟⎢⎥⏐]/.test(first.text) ? "|" : UNKNOWN }),
      );
      continue;
    }
    const drawn = height(ink) > 0.75 * first.size
      ? bracketOf(stack.flatMap(({ outline }) => outline ?? []), ink, first.size)
      : undefined;
    const text = TOPS[first.text] ?? drawn ??
      (stack.every(({ text }) => text === "|") ? "|" : UNKNOWN);
    rest.push(
      changed(
        first,
        isSmall ? { text } : {
          ...hull(stack),
          y0: ink.y0,
          y1: ink.y1,
          ink,
          text,
          axis: midY(ink),
          base: midY(ink) + AXIS * first.size,
        },
      ),
    );
  }
  return rest;
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "|": "|", "{": "}" };

const isTallBracket = (atom: Atom): boolean =>
  height(atom) > 1.15 * atom.size && !atom.pieces && /^[()[\]{}|]$/.test(atom.text);

/** Tall brackets of one height that face each other, and the braces that face none. */
export function pairsIn(atoms: readonly Atom[]): { pairs: [Atom, Atom][]; lone: Atom[] } {
  const [open, pairs, lone] = [[] as Atom[], [] as [Atom, Atom][], [] as Atom[]];
  for (const bracket of atoms.filter(isTallBracket).sort(byX)) {
    const at = open.findLastIndex(({ text, y0, y1 }) =>
      CLOSERS[text] === bracket.text &&
      Math.abs(y0 - bracket.y0) + Math.abs(y1 - bracket.y1) < 0.5 * bracket.size
    );
    if (at >= 0) pairs.push([open.splice(at, 1)[0], bracket]);
    else (CLOSERS[bracket.text] ? open : lone).push(bracket);
  }
  return {
    pairs,
    lone: [...open, ...lone].filter((atom) =>
      /[{}]/.test(atom.text) && height(atom) > (atom.text === "{" ? 1.8 : 3.2) * atom.size
    ),
  };
}
