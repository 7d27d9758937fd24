// Units after values: which letters are a unit, and which unit of time a text names.
import { isLetterCommand } from "../../expressions/names.ts";
import { bare, factorsOf, type Node } from "../../expressions/tree/node.ts";
import { numberOf } from "../../expressions/tree/shapes.ts";
import { withoutMarkup } from "../../studies/printed/markup.ts";
import { folded, wordsFor } from "../../studies/printed/vocabulary.ts";
import type { TimeUnit } from "./statement.ts";
import { consistsOf, says } from "./words.ts";

/** A product or quotient of powers of unit symbols, such as `kg m/s²`. */
export interface Unit {
  /** The names that the parser saw in it. */
  readonly letters: readonly string[];
  /** Whether it cannot well be a product of a paper's names, as `s⁻¹`, `min` and `mm³` cannot. */
  readonly isCertain: boolean;
  /** Whether a space parts it from its number. */
  readonly isApart: boolean;
}

const PREFIXES = ["", "p", "n", "μ", "u", "m", "c", "k", "M", "G"];
const SI_SYMBOLS = "m g s l L M mol V A S F N J W C K U H Hz Pa Ω Gy Ci".split(" ");
const SYMBOLS = new Set([
  ...PREFIXES.flatMap((prefix) => SI_SYMBOLS.map((symbol) => prefix + symbol)),
  ..."h d y yr dl dL ft lb rad IU mmHg".split(" "),
]);
/** Alone after a number these are nearly always a paper's names, as in `0.99 N`. */
const COMMON_NAMES = "ASFNJWCKUHΩ";
const GREEK: Readonly<Record<string, string>> = { mu: "μ", Omega: "Ω" };

const isSymbol = (text: string): boolean =>
  SYMBOLS.has(text) || consistsOf(text, "day", "week", "month", "year", "measure");

/** What a unit counts may be an abbreviation, as in `PFU/ml` or `TCID₅₀/ml`. */
const isAbbreviation = (text: string): boolean => /^[A-Z]{3,}(?:_50)?$/.test(text);

interface UnitPart {
  readonly text: string;
  readonly names: readonly string[];
  readonly isInverse?: boolean;
}

/** The symbols of a product: letters that touch are one. Nothing if it holds more than powers of letters. */
function partsOf(factors: readonly Node[]): UnitPart[] | undefined {
  const parts: UnitPart[] = [];
  let isOpen = false;
  for (const factor of factors) {
    const power = factor.kind === "power" ? numberOf(bare(factor.exponent))?.value : 1;
    const base = bare(factor.kind === "power" ? factor.base : factor);
    if (power === undefined || !Number.isInteger(power)) return undefined;
    const isInverse = power < 0;
    if (base.kind === "name") {
      if (isLetterCommand(base.name) && !Object.hasOwn(GREEK, base.name)) return undefined;
      const letter = Object.hasOwn(GREEK, base.name) ? GREEK[base.name] : base.name;
      const goesOn = isOpen && (factor.isTight || parts.at(-1)!.text === "μ");
      const { text, names } = goesOn ? parts.pop()! : { text: "", names: [] };
      parts.push({ text: text + letter, names: [...names, base.name], isInverse });
    } else {
      const sides = base.kind === "quotient"
        ? [base.above, base.below]
        : base.kind === "product"
        ? [base]
        : [];
      const inner = sides.map((side) => partsOf(factorsOf(side)));
      if (inner.length === 0 || inner.includes(undefined)) return undefined;
      parts.push(...inner.flat().map((part) => ({ ...part!, isInverse })));
    }
    isOpen = factor.kind === "name";
  }
  return parts;
}

/** The unit that some runs of factors spell, such as those before and after a slash. */
export function unitOf(runs: readonly (readonly Node[])[]): Unit | undefined {
  const found = runs.map(partsOf);
  if (found.includes(undefined)) return undefined;
  const parts = found.flat() as UnitPart[];
  const symbols = parts.filter(({ text }) => !isAbbreviation(text));
  const isUnit = symbols.every(({ text }) => isSymbol(text)) &&
    symbols.some(({ text }) => !COMMON_NAMES.includes(text) || text.length > 1);
  if (!isUnit) return undefined;
  return {
    letters: [...new Set(parts.flatMap(({ names }) => names))],
    isCertain: symbols.some(({ text, isInverse }) => isInverse || text.length > 2 || text === "mm"),
    isApart: runs[0][0].isTight === false,
  };
}

const DAYS = { day: 1, week: 7, month: 30, year: 365 } as const;
const NAMES = Object.keys(DAYS) as (keyof typeof DAYS)[];
/** A word of time, with any "per", slash or fraction before it and any power of −1, folded, after it. */
const TIME_UNIT = new RegExp(
  String.raw`^[^=,;]{0,24}?(/\s*\(?|frac\{[^{}]*\}\{|${wordsFor("per")}\s+)?(${
    wordsFor(...NAMES)
  })([)}^{( ]{0,5} 1(?![\d/]))?`,
);

/** The unit of time that a text starts with, after any number. `1/μ = 70 years` makes μ a rate. */
export function timeUnitIn(text: string, isInverse: boolean): TimeUnit | undefined {
  const [, per, word, power] = TIME_UNIT.exec(folded(withoutMarkup(text.slice(0, 120)))) ?? [];
  const name = word && NAMES.find((one) => says(word, one));
  return name ? { days: DAYS[name], isRate: Boolean(per ?? power) !== isInverse } : undefined;
}

const PERIOD = new RegExp(
  String.raw`^\s*${wordsFor("over")}\s+(\d+(?:\.\d+)?)\s+(?=${wordsFor(...NAMES)})`,
);

/** The length of the period that a text starts with, as in "over 23 months". */
export const periodIn = (text: string): string | undefined =>
  PERIOD.exec(folded(withoutMarkup(text.slice(0, 120))))?.[1];

const PREFIX_POWERS: Readonly<Record<string, number>> = {
  μ: -6,
  u: -6,
  m: -3,
  k: 3,
};

const LARGE_NUMBERS = [[3, /^thousand/], [6, /^(?:mill?i?on|milh[aoãõ]|juta)/], [
  9,
  /^billion/,
]] as const;

/** The power of ten that a text starts with: in a word such as "million", or a unit of a circuit such as kΩ. */
export function powerOfTenIn(text: string): number | undefined {
  const plain = text.slice(0, 40).toLowerCase().replace(/\\mu(?![a-z]) ?|µ/g, "μ")
    .replace(/ ?(?:\\omega|ω|ohms?)/g, "ω").replace(/\\(?:text|math)[a-z]*|\\[,; ]|[${}]/g, "");
  const [power] = LARGE_NUMBERS.find(([, word]) => word.test(plain.trimStart())) ?? [];
  // In small letters, mΩ could be MΩ. A membrane, in pF or μF/cm², has units that fit as they are.
  return power ??
    PREFIX_POWERS[/^\s*(k(?=ω)|[μum](?= ?[fh](?![a-z]| ?(?:\/|cm))))/.exec(plain)?.[1] ?? ""];
}
