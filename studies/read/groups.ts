// A study's indices: their ranges, and the entries that one key with an index stands for.
import {
  bindingsOf,
  boundOf,
  boundWord,
  type Indexing,
  indicesIn,
  MAX_GROUPS,
  wholeNumbers,
} from "../../expressions/indices.ts";
import { quote } from "../../expressions/suggest.ts";
import { type Given, type Issues, StudyError } from "../issues.ts";
import type { ParsedStudy } from "../parsed_study.ts";

/** Where a number of groups is `any`, formulas are tried at this one. */
const TRIED_GROUPS = 3;

export interface Groups extends Indexing {
  /** The size that is `any`, if one is. */
  readonly open?: string;
}

export const NO_GROUPS: Groups = { ranges: new Map(), sizes: new Map() };

export function readGroups({ model: { indices = {} }, parameters = {} }: ParsedStudy): Groups {
  const sizes = new Map<string, number>();
  let open: string | undefined;
  const ranges = Object.entries(indices).map(([letter, range]): [string, number[]] => {
    const [first, last = first] = String(range).split(/\s*,?\s*(?:\.\.\.?|…|\\[lc]?dots)\s*,?\s*/);
    for (const name of `${first} ${last}`.match(/[A-Za-z]\w*/g) ?? []) {
      if (parameters[name] === "any") open = name;
      sizes.set(name, parameters[name] === "any" ? TRIED_GROUPS : Number(parameters[name]));
    }
    const [from, to] = [first, last].map((text) => boundOf(text, sizes));
    const message = !/^[a-z]$/.test(letter)
      ? `an index is one small letter, not ${quote(letter)}.`
      : from === undefined || to === undefined || first === last
      ? `cannot read the range ${
        quote(String(range))
      }. Write it as in 1..n, with a whole number for n under "parameters".`
      : from < 0 || from > to || to - from >= MAX_GROUPS
      ? `the range ${from} to ${to} must start at 0 or above, and have 1 to ${MAX_GROUPS} values.`
      : undefined;
    if (message) throw new StudyError([{ path: ["model", "indices", letter], message }]);
    return [letter, wholeNumbers(from!, to!)];
  });
  return { ranges: new Map(ranges), sizes, open };
}

/** `gamma_i: [0.1, 0.2]` and `S_i: Λ_i/μ` as an entry for each group. Any other key as it is. */
export function entriesFor<T>(
  issues: Issues,
  key: string,
  given: Given<T>,
  groups: Groups,
): [string, Given<T>][] {
  const letters = indicesIn(key, groups.ranges);
  if (letters.length > 2) return issues.add(given, "a name may have one or two indices.") ?? [];
  if (letters.length === 0 && !Array.isArray(given.value)) return [[key, given]];
  const counts = letters.map((letter) => groups.ranges.get(letter)!.length);
  const fits = (value: unknown, depth: number): boolean =>
    Array.isArray(value)
      ? value.length === counts[depth] && value.every((inner) => fits(inner, depth + 1))
      : depth === 0 || depth === counts.length;
  if (!fits(given.value, 0)) {
    const message = letters.length === 0
      ? `a list needs a name with an index, as in ${key}_i, and its range under "indices".`
      : `${key} needs ${counts.join(" rows of ")} values, one for each ${letters.join(" and ")}.`;
    return issues.add(given, message) ?? [];
  }
  return bindingsOf(letters, groups.ranges).map((bindings) => {
    const steps = Array.isArray(given.value)
      ? letters.map((letter) => bindings.get(letter)! - groups.ranges.get(letter)![0])
      : [];
    const value = steps.reduce<unknown>((list, k) => (list as unknown[])[k], given.value);
    const own = { value, path: [...given.path, ...steps], bindings } as Given<T>;
    return [boundWord(key, bindings, /[\\{]/.test(key)), own];
  });
}
