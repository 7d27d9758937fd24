// Every way to change one digit, sign or symbol of a printed value.
import { groupAt } from "../../expressions/latex.ts";
import { looks, typesetName } from "../../expressions/names.ts";
import { type Node, type NodeOf, nodesIn } from "../../expressions/tree/node.ts";
import { readItems } from "../../expressions/tree/parser.ts";
import { type Excerpt, isTexAt } from "./blocks.ts";

export const KINDS = ["digit", "sign", "symbol"] as const;
export type Kind = typeof KINDS[number];

export function nodesOf({ text, isTex }: Excerpt): Node[] {
  return readItems(text, isTex, {
    hasDecimalCommas: /\d\{?,\}?\d/.test(text),
    isWord: (letters) => letters.length > 2,
    isUnit: () => false,
  });
}

const spliced = (text: string, from: number, to: number, part: string): string =>
  text.slice(0, from) + part + text.slice(to);

/** The parser ends a name before its index if a power follows, as in `N_x^2`. */
function namesIn(excerpt: Excerpt): NodeOf<"name">[] {
  const { text } = excerpt;
  return nodesOf(excerpt).flatMap((node) => nodesIn(node, "name")).map((name) => ({
    ...name,
    to: text[name.to] === "_" ? groupAt(text, name.to + 1)?.end ?? name.to : name.to,
  }));
}

/** A digit or a sign in an index, as in `β_1` or `y_{n+1}`, is part of the name. */
function outsideNames(excerpt: Excerpt, pattern: RegExp): number[] {
  const names = namesIn(excerpt);
  return [...excerpt.text.matchAll(pattern)].map(({ index }) => index)
    .filter((at) => !names.some(({ from, to }) => from <= at && at < to));
}

function digitChanges(excerpt: Excerpt): string[] {
  const { text } = excerpt;
  return outsideNames(excerpt, /\d/g).flatMap((at) =>
    [..."0123456789"].filter((digit) => digit !== text[at])
      .map((digit) => spliced(text, at, at + 1, digit))
  );
}

function signChanges(excerpt: Excerpt): string[] {
  const { text } = excerpt;
  return outsideNames(excerpt, /[-+−–]/g).map((at) => {
    const isLeading = /(?:^\$?|[({[])\s*$/.test(text.slice(0, at));
    return spliced(text, at, at + 1, text[at] === "+" ? "-" : isLeading ? "" : "+");
  });
}

function withName(excerpt: Excerpt, { from, to }: Node, name: string): string {
  const [before, after] = [excerpt.text.slice(0, from), excerpt.text.slice(to)];
  const { base, subscript, superscript, primes } = typesetName(name);
  const tex = base + (subscript && `_{${subscript}}`) + (superscript && `^{${superscript}}`) +
    primes;
  if (!isTexAt(excerpt, from) && tex !== base) return `${before}$${tex}$${after}`;
  if (/\^$/.test(before)) return `${before}{${tex}}${after}`;
  // Letters that touch would run together, also with those beyond the excerpt.
  return before + (/(?:^|\p{L})$/u.test(before) ? " " : "") + tex +
    (/^(?:$|[\p{L}\d])/u.test(after) ? " " : "") + after;
}

function symbolChanges(excerpt: Excerpt, names: readonly string[]): string[] {
  const known = new Set(names.map(looks));
  // Another plain letter may be a unit, the time, or a constant such as e or i.
  const symbols = namesIn(excerpt)
    .filter(({ name }) => known.has(looks(name)) || /[_^]/.test(name))
    // In `N^2_x` the name is in two pieces.
    .filter(({ lower, from, to }) => !lower || /[_₀-ₜ]/.test(excerpt.text.slice(from, to)));
  return symbols.flatMap((symbol) =>
    names.filter((name) => looks(name) !== looks(symbol.name))
      .map((name) => withName(excerpt, symbol, name))
  );
}

/** The excerpt's text after each possible slip of one kind. `names` are those of its model. */
export function changesOf(excerpt: Excerpt, kind: Kind, names: readonly string[]): string[] {
  if (kind === "symbol") return symbolChanges(excerpt, names);
  return kind === "digit" ? digitChanges(excerpt) : signChanges(excerpt);
}
