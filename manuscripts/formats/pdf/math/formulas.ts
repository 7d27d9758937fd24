// Builds fractions, roots, limits, matrices and cases from the inside out.
import { least } from "../../../../numerics/vectors.ts";
import { UNKNOWN } from "../../../blocks.ts";
import {
  type Atom,
  axisOf,
  built,
  changed,
  type Piece,
  Plane,
  unknownAt,
} from "../glyphs/atoms.ts";
import { segmentsOf } from "../layout/gaps.ts";
import {
  type Box,
  byX,
  cut,
  gapX,
  gapY,
  height,
  holdsCentre,
  hull,
  midX,
  midY,
  width,
} from "../geometry.ts";
import { type Line, linesOf, plainText } from "../layout/lines.ts";
import { pairsIn } from "./brackets.ts";
import { equationNumberIn } from "./equation_numbers.ts";
import { cellsOf, isBrokenFormula } from "./matrices.ts";
import { texOf, texOfAtoms, wrapped } from "./tex.ts";
import { tokensOf } from "./tokens.ts";

const MATRICES: Readonly<Record<string, string>> = {
  "(": "pmatrix",
  "[": "bmatrix",
  "|": "vmatrix",
  "{": "Bmatrix",
};

/** The signs that may have limits, and the first letters of such words. */
const LIMITED = new Set("∑∏Σ∫⋃⋂lms");

const STARTS_NAME = new Set(["li", "ma", "mi", "su"]);
const NAMED = /^(?:lim(?:sup|inf)?|max|min|sup)/;

const largest = (atoms: readonly Atom[]): number => Math.max(...atoms.map(({ size }) => size));

class Builder {
  readonly plane: Plane<Atom>;
  /** The rules that are no part of a formula. */
  readonly left = new Set<Box>();
  readonly #size: number;

  readonly #bars: Plane<Box>;

  constructor(atoms: readonly Atom[], bars: readonly Box[], size: number) {
    this.#bars = new Plane(bars);
    this.plane = new Plane(atoms);
    this.#size = size;
  }

  /** The row that lies against a bar, above it if `side` is -1. Nothing if it runs on past the bar's ends. */
  #rowAt(bar: Box, side: number): Atom[] | undefined {
    const y = midY(bar);
    const near = this.plane.near(bar, 4 * this.#size).filter((atom) => (midY(atom) - y) * side > 0);
    const within = near.filter((atom) => midX(atom) > bar.x0 && midX(atom) < bar.x1);
    const first = least(within, (atom) => gapY(atom, bar));
    if (!first || gapY(first, bar) > 0.85 * Math.max(first.size, this.#size)) return undefined;
    // An underline in a numerator has the fraction's bar between it and the denominator.
    const isBeyondBar = this.#bars.near(hull([bar, first])).some((other) =>
      width(other) > width(bar) + 1 && gapX(other, first) < 0 &&
      (midY(other) - y) * side > 0.5 && (midY(first) - midY(other)) * side > 0 &&
      gapY(other, first) > -0.1 * first.size
    );
    if (isBeyondBar) return undefined;
    const row = new Set([first]);
    const isScript = within.some((atom) =>
      atom.size > 1.1 * first.size && gapY(atom, first) < 0 && gapX(atom, first) < first.size
    );
    for (let box: Box = first, count = 0; count < row.size; box = hull([...row])) {
      count = row.size;
      for (const atom of within) {
        // In a tight table, the numerators of the next row reach into this one.
        const isNext = !isScript && atom.size === first.size && atom.axis === undefined &&
          first.axis === undefined &&
          (atom.base - first.base) * side > 0.6 * first.size;
        if (!isNext && gapY(atom, box) < -0.12 * atom.size) row.add(atom);
      }
    }
    const [atoms, box] = [[...row], hull([...row])];
    const slack = 0.25 * largest(atoms);
    const runsOn = near.some((other) =>
      !row.has(other) && other.axis === undefined && gapY(other, bar) > 0 &&
      gapX(other, box) <
        (this.#bars.near(other, other.size).some((one) => gapX(one, other) < 0) ? 0.1 : 0.45) *
          other.size &&
      atoms.some(({ base, size }) =>
        Math.abs(base - other.base) < 0.03 * size && size === other.size
      )
    );
    const isParted = linesOf(atoms).some((line) => segmentsOf(line, 1.1).length > 1);
    return runsOn || isParted || box.x0 < bar.x0 - slack || box.x1 > bar.x1 + slack
      ? undefined
      : atoms;
  }

  /** The root sign whose top a bar continues. */
  rootSignAt(bar: Box): Atom | undefined {
    return this.plane.near({ ...bar, x1: bar.x0 }, 0.2 * this.#size).find(({ text, ink }) =>
      (text === "√" || text === UNKNOWN) && Math.abs(ink.y0 - bar.y0) < 0.2 * this.#size &&
      ink.x0 < bar.x0 && height(ink) > 0.5 * this.#size
    );
  }

  #root(bar: Box): boolean {
    const sign = this.rootSignAt(bar);
    const under = sign && { ...bar, y1: sign.ink.y1 };
    const inner = under
      ? this.plane.near(under).filter((atom) => atom !== sign && holdsCentre(under, atom))
      : [];
    if (!sign || inner.length === 0) return false;
    const degree = this.plane.near(sign.ink).filter((atom) =>
      atom.size < 0.75 * largest(inner) && atom.x1 < bar.x0 &&
      atom.x1 > sign.ink.x0 + 0.2 * sign.size && atom.base < midY(sign.ink) + 0.1 * sign.size &&
      atom.base > sign.ink.y0
    );
    const pieces = [
      ...degree.length > 0
        ? wrapped("\\sqrt[", texOfAtoms(degree), "]")
        : [{ text: "\\sqrt", box: sign.ink }],
      ...wrapped("{", texOfAtoms(inner), "}"),
    ];
    this.#enclose(pieces, inner, [sign, ...degree], { ...sign.ink, x1: bar.x1 });
    return true;
  }

  /** Puts something around a row, and keeps its baseline. */
  #enclose(
    pieces: readonly Piece[],
    inner: readonly Atom[],
    outer: readonly Atom[],
    box: Box,
  ): void {
    const guide = least(inner, ({ size, axis }) => -size + (axis === undefined ? 0 : 0.1));
    const made = built(pieces, [box, ...inner], guide.size, axisOf(guide));
    this.plane.replace([...inner, ...outer], changed(made, { axis: guide.axis }));
  }

  bar(bar: Box): void {
    if (this.#root(bar)) return;
    const [above, below] = [this.#rowAt(bar, -1), this.#rowAt(bar, 1)];
    const size = largest([...above ?? [], ...below ?? []]);
    const fills = (row: Atom[]): boolean =>
      width(hull(row)) > width(bar) - Math.max(0.7 * Math.max(size, this.#size), 0.06 * width(bar));
    const isCentred = (row: Atom[]): boolean =>
      Math.abs(midX(hull(row)) - midX(bar)) < 0.35 * size + 0.02 * width(bar);
    if (above && below && [above, below].some(fills) && [above, below].every(isCentred)) {
      const pieces = [
        ...wrapped("\\frac{", texOfAtoms(above), "}"),
        ...wrapped("{", texOfAtoms(below), "}"),
      ];
      return this.plane.replace(
        [...above, ...below],
        built(pieces, [bar, ...above, ...below], size, midY(bar)),
      );
    }
    const covered = this.plane.near(bar, 0.4 * this.#size).filter((atom) =>
      atom.y0 > bar.y0 - 0.25 * atom.size && midX(atom) > bar.x0 && midX(atom) < bar.x1
    );
    const isOverline = covered.length > 0 && covered.length < 6 && width(bar) < 4 * this.#size &&
      width(hull(covered)) > width(bar) - 0.3 * this.#size &&
      Math.min(...covered.map(({ ink }) => ink.y0)) - bar.y1 < 0.3 * this.#size;
    if (!isOverline) return void this.left.add(bar);
    const [first, ...scripts] = covered.sort(byX);
    if (first.text && scripts.every(({ size }) => size < first.size)) {
      this.plane.replace(
        [first],
        changed(first, {
          accent: `${first.accent ?? ""}\u0304`,
          y0: Math.min(first.y0, bar.y0),
        }),
      );
    } else this.#enclose(wrapped("\\overline{", texOfAtoms(covered), "}"), covered, [], bar);
  }

  /** The limits that stand under and over a sum, or under `lim`. */
  limits(parts: readonly Atom[], name: readonly Piece[]): void {
    const [box, size] = [
      hull(parts.map(({ ink }) => ink)),
      Math.max(largest(parts), 0.7 * this.#size),
    ];
    /** The widest row of small atoms that is centred on the sign, and lies against something. */
    const rowAt = (against: Box, side: number): Atom[] => {
      const small = this.plane.near(against, 3 * size).filter((atom) =>
        atom.size < 0.88 * Math.max(size, this.#size) && gapY(atom, against) > -0.1 * size &&
        gapY(atom, against) < (against === box ? 0.6 : 0.25) * size &&
        (midY(atom) - midY(against)) * side > 0
      ).sort(byX);
      const run =
        cut(small, (atom, sofar) => atom.x0 - hull(sofar).x1 > 0.3 * size).find((own) =>
          gapX(hull(own), box) < 0
        ) ?? [];
      const rows = run.slice(0, 30).flatMap((_, from) =>
        run.slice(from, 30).map((_, k) => run.slice(from, from + k + 1))
      );
      const centred = rows.filter((row) => Math.abs(midX(hull(row)) - midX(box)) < 0.12 * size);
      return least(centred, ({ length }) => -length) ?? [];
    };
    const [under, over] = [rowAt(box, 1), rowAt(box, -1)];
    if (under.length === 0) return;
    const second = rowAt(hull(under), 1);
    const pieces = [
      ...name,
      ...wrapped("_{", [
        ...texOfAtoms(under),
        ...second.length > 0 ? wrapped(", ", texOfAtoms(second), "") : [],
      ], "}"),
      ...over.length > 0 ? wrapped("^{", texOfAtoms(over), "}") : [],
    ];
    const all = [...parts, ...under, ...second, ...over];
    this.plane.replace(all, built(pieces, all, size, axisOf(parts[0])));
  }

  #within(box: Box): Atom[] {
    return this.plane.near(box).filter((atom) => holdsCentre(box, atom));
  }

  matrix(open: Atom, close: Atom): void {
    const inner = this.#within({ ...open, x0: open.ink.x1, x1: close.ink.x0 }).filter((atom) =>
      atom !== open && atom !== close
    );
    // A bar with a subscript says where something is evaluated, and opens nothing.
    const isEvaluation = open.text === "|" &&
      inner.some(({ x0, base, size }) =>
        x0 < open.x1 + 0.2 * size && base > open.y1 - 0.3 * size && size < 0.85 * largest(inner)
      );
    const rows = isEvaluation ? [] : linesOf(inner);
    if (rows.length === 1) {
      // Some programs centre a bracket on what it holds.
      const axis = axisOf(least(rows[0].terms, ({ atom }) => -atom.size).atom);
      this.plane.replace([open, close], changed(open, { axis }), changed(close, { axis }));
    } else if (rows.length > 1) {
      const name = MATRICES[open.text];
      const pieces = isBrokenFormula(rows)
        ? wrapped("(", rows.flatMap((row) => wrapped("", texOf(tokensOf(row)), " ")), ")")
        : wrapped(`\\begin{${name}} `, cellsOf(rows, 0.5, true), ` \\end{${name}}`);
      this.plane.replace(
        [open, close, ...inner],
        built(pieces, [open, close], largest(inner), midY(open)),
      );
    }
  }

  /** What names a system, as "(S):" does. It stands between the rows, and would else join one. */
  #nameBefore(brace: Atom): Atom[] {
    const atoms = this.#within({ ...brace, x0: brace.x0 - 6 * brace.size, x1: brace.ink.x0 });
    const text = linesOf(atoms).map(plainText).join("\n");
    return /^(?:\( ?[A-Z]+ ?\)(?: ?:)?|[A-Z]+ ?:|[⇒⇔⟹⟺])$/.test(text) ? atoms : [];
  }

  /** A lone brace holds cases if an equals sign points at it, and else only gathers equations. */
  brace(brace: Atom): void {
    const lines = linesOf(
      this.#within({ ...brace, x0: brace.ink.x1, x1: Infinity }).filter((atom) => atom !== brace),
    )
      .flatMap((line) => equationNumberIn(line)?.rest ?? line).filter(({ terms }) =>
        terms.length > 0
      );
    // What follows the cases stands between their rows, and further right.
    const end = hull(lines.filter(({ x0 }) => x0 < brace.x1 + 4 * brace.size)).x1;
    const rows = lines.filter((line) =>
      line.x0 < end || Math.abs(midY(line) - midY(brace)) > 0.5 * brace.size
    );
    const isPointedAt = this.plane.near(brace, 1.2 * brace.size).some((atom) =>
      atom.text === "=" && atom.x1 <= brace.ink.x1 &&
      Math.abs(axisOf(atom) - midY(brace)) < 0.4 * atom.size
    );
    if (rows.length < 2 && brace.text === "{") return;
    if (brace.text !== "{") return this.plane.replace([brace]);
    if (!isPointedAt) return this.plane.replace([brace, ...this.#nameBefore(brace)]);
    const inner = rows.flatMap(({ terms }) =>
      terms.flatMap(({ atom, upper, lower }) => [atom, ...upper, ...lower])
    );
    const pieces = wrapped("\\begin{cases} ", cellsOf(rows, 0.8), " \\end{cases}");
    this.plane.replace(
      [brace, ...inner],
      built(pieces, [brace, ...inner], largest(inner), midY(brace)),
    );
  }
}

/** The lines of a column, and the rules that are left. A rule in a line that means nothing to us is unknown there. */
export function formulasIn(
  atoms: readonly Atom[],
  levels: readonly Box[],
  size: number,
): { lines: Line[]; rules: Box[] } {
  const builder = new Builder(atoms, levels, size);
  const { plane } = builder;
  atoms.forEach((atom, k) => {
    if (!LIMITED.has(atom.text)) return;
    if (atom.text > "z" && (atom.text !== "Σ" || atom.size > 1.2 * size)) {
      builder.limits([atom], texOfAtoms([atom]));
    }
    if (atom.style === "i" || !STARTS_NAME.has(atom.text + atoms[k + 1]?.text)) return;
    const name = NAMED.exec(atoms.slice(k, k + 6).map(({ text }) => text).join(""))?.[0];
    const [word, next] = [atoms.slice(k, k + (name?.length ?? 0)), atoms[k + (name?.length ?? 0)]];
    const goesOn = name && next?.x0 - word.at(-1)!.x1 < 0.1 * size && /^[a-z]/.test(next.text);
    if (name && !goesOn && word.every((one) => plane.has(one))) {
      builder.limits(word, [{ text: `\\${name}`, box: hull(word) }]);
    }
  });
  const { pairs, lone } = pairsIn(plane.all);
  const steps = [
    // Word draws the bar of a root no wider than that of a fraction under it.
    ...levels.map((bar) => ({
      span: width(bar) + (builder.rootSignAt(bar) ? 1 : 0),
      build: () => builder.bar(bar),
    })),
    ...pairs.map(([open, close]) => ({
      span: close.x1 - open.x0,
      build: () => plane.has(open) && plane.has(close) && builder.matrix(open, close),
    })),
  ];
  for (const { build } of steps.sort((a, b) => a.span - b.span)) build();
  for (const brace of lone.sort(byX).reverse()) if (plane.has(brace)) builder.brace(brace);
  const rules = [...builder.left].filter((rule) => {
    const beside = plane.near(rule, 0.8 * size).filter((atom) =>
      Math.abs(axisOf(atom) - midY(rule)) < 0.17 * atom.size
    );
    const struck = beside.filter((atom) => gapX(atom, rule) < -0.5 * width(atom));
    if (beside.length === 0) return true;
    const mark = unknownAt(rule, beside[0].size, axisOf(beside[0]));
    const isMinus = struck.length === 0 && Math.abs(width(rule) / mark.size - 0.6) < 0.2;
    plane.replace(struck, isMinus ? changed(mark, { text: "−" }) : mark);
  });
  return { lines: linesOf(plane.all), rules };
}
