import { FONTS, type Group, groupAt, matchAt } from "./latex.ts";
import { ACCENTS, NAME_PATTERN } from "./names.ts";

/** Letters that stand together, with their scripts. They may be one name or a product of several. */
export interface Word {
  /** With its subscript, and without its upper label. */
  readonly text: string;
  readonly end: number;
  /** What stands above it, which may be a label or a power, and where that ends. */
  readonly upper?: { readonly text: string; readonly end: number };
  /** A subscript that is written after the superscript, as in `x^2_1`. It is part of `text`. */
  readonly late?: Group;
}

const PLAIN = new RegExp(`\\\\?${NAME_PATTERN}`, "uy");
const DRESSED = new RegExp(`\\\\(?:${FONTS}|${Object.keys(ACCENTS).join("|")})(?![A-Za-z])`, "y");
const PRIMES = /(?:['′’″]|\^\{?(?:\s*\\prime|')+\}?)+/y;
const SCRIPT = /\s*([_^])/y;

/** The argument of a script. A typeface takes its own argument along, as in `p_\text{asym}`. */
function scriptAt(text: string, at: number): Group | undefined {
  const group = groupAt(text, at, "{(");
  if (!group || group.to < group.end || !matchAt(DRESSED, text, group.from)) return group;
  const end = groupAt(text, group.end)?.end;
  return end === undefined ? undefined : { from: group.from, to: end, end };
}

/** The word at a place, if one starts there. */
export function wordAt(text: string, at: number): Word | undefined {
  const dress = matchAt(DRESSED, text, at);
  let end = dress
    ? scriptAt(text, at + dress[0].length)?.end
    : at + (matchAt(PLAIN, text, at)?.[0].length ?? 0);
  if (end === undefined || end === at) return undefined;
  if (text[end - 1] === "_" && end - 1 > at && /[{(\\]/.test(text[end] ?? "")) end--;
  const primes = (): string => {
    const found = matchAt(PRIMES, text, end!)?.[0] ?? "";
    end! += found.length;
    return found;
  };
  const script = (sign: string, from: number): Group | undefined => {
    const found = matchAt(SCRIPT, text, from);
    return found?.[1] === sign ? scriptAt(text, from + found[0].length) : undefined;
  };
  const below = (group?: Group): string => group ? `_{${text.slice(group.from, group.to)}}` : "";
  const head = text.slice(at, end);
  const early = primes();
  const lower = script("_", end);
  end = lower?.end ?? end;
  const marks = early + primes();
  const upper = script("^", end);
  const late = upper && !lower ? script("_", upper.end) : undefined;
  return {
    text: head + below(lower ?? late) + marks,
    end,
    upper: upper && { text: text.slice(upper.from, upper.to), end: late?.end ?? upper.end },
    late: late && { ...late, from: upper!.end },
  };
}

/** Up to two ways to cut a word into pieces that have a meaning; two are enough to call it ambiguous. */
export function splits(
  word: string,
  meaning: (piece: string, isLast: boolean) => string | undefined,
): string[][] {
  const from: string[][][] = [];
  from[word.length] = [[]];
  for (let start = word.length - 1; start >= 0; start--) {
    from[start] = [];
    for (let end = start + 1; end <= word.length; end++) {
      if (from[end].length === 0 || /^[_^'{}*]/.test(word.slice(start, end))) continue;
      const name = meaning(word.slice(start, end), end === word.length);
      if (name !== undefined) from[start].push(...from[end].map((rest) => [name, ...rest]));
    }
    from[start].length = Math.min(from[start].length, 2);
  }
  return from[0];
}
