// Indices and sums in a formula, written out.
import { canonicalName } from "./names.ts";
import { bare, type Node, type NodeOf, rewritten } from "./tree/node.ts";
import { plainText } from "./tree/text.ts";
import { TextError } from "./text_error.ts";

export type Bindings = ReadonlyMap<string, number>;
export type Ranges = ReadonlyMap<string, readonly number[]>;

export const MAX_GROUPS = 200;
const MAX_TERMS = 200_000;

export const wholeNumbers = (from: number, to: number): number[] =>
  Array.from({ length: Math.min(MAX_GROUPS + 1, to - from + 1) }, (_, k) => from + k);

/** The parts of a subscript such as `ij`, `i,j`, `i+1` or `hi`, if it ends in some of these indices. */
export function partsOfSubscript(lower: string, isIndex: (letter: string) => boolean): string[] {
  const parts = lower.replace(/\s/g, "").split(",").flatMap((piece) =>
    /^[a-z][-+]\d+$/.test(piece) || piece.length > 3 ? [piece] : piece.match(/\d+|./gu) ?? []
  );
  const has = (part: string): boolean => /^[a-z](?:[-+]\d+)?$/.test(part) && isIndex(part[0]);
  const labels = parts.filter((part) => !has(part) && !/^\d+$/.test(part));
  const isLabelled = labels.length === 0 || lower.includes(",") ||
    (labels.length === 1 && (labels[0] === parts[0] || /^[A-Z]$/.test(labels[0])));
  return parts.some(has) && isLabelled ? parts : [];
}

/** A subscript with values for its indices. Past 9 they are parted, or 1,11 would be 11,1. */
function boundSubscript(lower: string, bindings: Bindings): string | undefined {
  const parts = partsOfSubscript(lower, (letter) => bindings.has(letter)).map((part) =>
    /^[a-z](?:[-+]\d+)?$/.test(part) && bindings.has(part[0])
      ? String(bindings.get(part[0])! + Number(part.slice(1)))
      : part
  );
  const isParted = parts.filter((part) => /^\d/.test(part)).length > 1 &&
    parts.some((part) => /^\d\d/.test(part));
  return parts.length > 0 ? parts.join(isParted ? "x" : "").replaceAll("-", "m") : undefined;
}

/** Each way to give some indices their values, the last one moving fastest. */
export function bindingsOf(letters: readonly string[], ranges: Ranges): Bindings[] {
  return letters.reduce<Bindings[]>(
    (all, letter) =>
      all.flatMap((one) => ranges.get(letter)!.map((k) => new Map(one).set(letter, k))),
    [new Map()],
  );
}

const SUBSCRIPT = /_(?:\{([^{}]*)\}|\(([^()]*)\)|([A-Za-z\d]+))/g;
const TEX_SUBSCRIPT = /_(?:\{([^{}]*)\}|\(([^()]*)\)|([A-Za-z\d]))/g;

/** The indices in a text's subscripts, in their order. */
export function indicesIn(text: string, ranges: Ranges): string[] {
  const parts = [...text.matchAll(SUBSCRIPT)].flatMap(([, a, b, c]) =>
    partsOfSubscript(a ?? b ?? c, (letter) => ranges.has(letter))
  );
  return [...new Set(parts.map((part) => part[0]).filter((letter) => ranges.has(letter)))];
}

export interface Indexing {
  readonly ranges: Ranges;
  /** The names that a limit of a sum may use, such as the number of groups. */
  readonly sizes: Bindings;
}

/** `3`, `n` or `i - 1`. */
export function boundOf(text: string, known: Bindings): number | undefined {
  const [, name, shift = "0"] = /^([A-Za-z]\w*)?([-+]?\d+)?$/.exec(text.replace(/\s/g, "")) ?? [];
  const value = (name ? known.get(name)! : /\d/.test(text) ? 0 : NaN) + Number(shift);
  return Number.isInteger(value) ? value : undefined;
}

/** The index of a sum and its values, from limits such as `j=1` and `n`, `j`, or `j ≠ i`. */
function summedOver(
  lower: string,
  upper: string | undefined,
  { ranges, sizes }: Indexing,
  bindings: Bindings,
): { letter: string; values: number[] } | undefined {
  const known = new Map([...sizes, ...bindings]);
  const plain = lower.replace(/\\neq?(?![a-z])|\\not\s*=|!=/g, "≠").replace(
    /\\substack|[{}\s]/g,
    "",
  )
    .replace(/\\\\|\\atop/g, ",");
  const [, letter, first, other] = /^([a-z])(?:=([^,≠]+?))?(?:,?\1?≠([^,]+))?$/.exec(plain) ?? [];
  const usual = ranges.get(letter) ?? [...ranges.values()][0] ?? [];
  const [from, to, skipped] = [
    first ? boundOf(first, known) : usual[0],
    upper ? boundOf(upper, known) : usual.at(-1),
    other ? boundOf(other, known) : NaN,
  ];
  return !letter || from === undefined || to === undefined || skipped === undefined ||
      to - from >= MAX_GROUPS
    ? undefined
    : { letter, values: wholeNumbers(from, to).filter((k) => k !== skipped) };
}

export const lowerOf = (name: string): string => /_([^^']*)/.exec(name)?.[1] ?? "";

/** A name with values for its indices. */
export function boundName(name: string, bindings: Bindings, lower = lowerOf(name)): string {
  const own = boundSubscript(lower, bindings);
  return own === undefined ? name : name.replace(/_[^^']*/, `_${own}`);
}

/** A study's word with values for its indices. It may be several names, as `\\beta_iS_i` is. */
export function boundWord(written: string, bindings: Bindings, isLatex: boolean): string {
  return written.replace(isLatex ? TEX_SUBSCRIPT : SUBSCRIPT, (all, a, b, c) => {
    const lower = boundSubscript(a ?? b ?? c, bindings);
    return lower === undefined ? all : isLatex ? `_{${lower}}` : `_${lower}`;
  });
}

const limitText = (node: Node): string =>
  plainText(bare(node)).replace(/^\\substack\{|\}$/g, "").replace(/^\((.*)\)$/, "$1");

/** What stands under and over a sum. One over a set of patches is over all of them. */
export function limitsOf({ limits }: NodeOf<"operator">): [string, string | undefined] {
  const typed = limits.flatMap((limit) => limit.kind === "name" && limit.written || []);
  const isLower = (text: string): number => Number(/[=≠∈]/.test(text));
  const [lower, upper] = typed.length > 0
    ? ["_", "^"].map((sign) => typed.find((text) => text[0] === sign)?.slice(1))
    : limits.map(limitText).sort((a, b) => isLower(b) - isLower(a));
  return [lower?.replace(/^([a-z]) ?∈ ?\p{Lu}(?=$|,)/u, "$1") ?? "", upper];
}

/** A formula with its sums written out and values for its indices. A sum whose range is not known stays. */
export function writtenOut(
  whole: Node,
  indexing: Indexing,
  given: Bindings = new Map(),
  isLatex = false,
): Node {
  let count = 0;
  const inside = (own: Node, inner: Node): Node => ({
    ...own,
    kind: "group",
    open: "∑",
    items: [inner],
  });
  const expanded = (node: Node, bindings: Bindings): Node =>
    rewritten(node, (own): Node | undefined => {
      if (own.kind === "name") {
        const { name, written, lower } = own;
        const value = bindings.get(name) ?? (written ? undefined : indexing.sizes.get(name));
        if (value !== undefined) {
          const number: Node = { ...own, kind: "number", text: String(value), value };
          return written ? inside(own, { ...number, isTight: undefined }) : number;
        }
        const word = written && boundWord(written, bindings, isLatex);
        return {
          ...own,
          written: word,
          name: word ? canonicalName(word) : boundName(name, bindings, lower),
        };
      }
      if (own.kind !== "operator" || own.sign !== "∑") return undefined;
      const over = summedOver(...limitsOf(own), indexing, bindings);
      if (!over) return own;
      if ((count += over.values.length) > MAX_TERMS) {
        const error = new TextError(`a sum past the limit of ${MAX_TERMS} terms`, own.from);
        return { ...own, kind: "unknown", text: "∑", error };
      }
      const terms = over.values.map((k) => ({
        sign: "+" as const,
        node: expanded(own.body, new Map(bindings).set(over.letter, k)),
      }));
      const { from, to } = own;
      return inside(
        own,
        terms.length > 0
          ? { kind: "sum", terms, from, to }
          : { kind: "number", text: "0", value: 0, from, to },
      );
    });
  return expanded(whole, given);
}
