import { oncePer, oncePerText } from "../numerics/memo.ts";
import { FONTS } from "./latex.ts";

const GREEK_NAMES = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi " +
  "omicron pi rho sigma sigma tau upsilon phi chi psi omega";

const NAME_OF_LETTER = new Map<string, string>(
  GREEK_NAMES.split(" ").flatMap((word, i): [string, string][] => [
    [String.fromCharCode(0x3b1 + i), word],
    [String.fromCharCode(0x391 + i), word[0].toUpperCase() + word.slice(1)],
  ]),
);
const LETTER_OF_NAME = new Map([...NAME_OF_LETTER].map(([letter, word]) => [word, letter]));

/** The source of a pattern for a plain word. Superscripts are left out: they are powers. */
export const NAME_PATTERN = "[\\p{Lu}\\p{Ll}\\p{Lo}_][\\p{Lu}\\p{Ll}\\p{Lo}\\p{Mn}_0-9₀-₎ₐ-ₜᵢ-ᵪⱼ]*";
const WHOLE_NAME = new RegExp(`^${NAME_PATTERN}(?:\\^[\\p{L}\\d*∞†+-]+)?'*$`, "u");

/** The combining mark of each accent. */
export const ACCENTS: Readonly<Record<string, string>> = {
  tilde: "\u0303",
  widetilde: "\u0303",
  hat: "\u0302",
  widehat: "\u0302",
  bar: "\u0304",
  overline: "\u0304",
  check: "\u030c",
  breve: "\u0306",
  vec: "\u20d7",
  dot: "\u0307",
  ddot: "\u0308",
  dddot: "\u20db",
};
const MARKS: Readonly<Record<string, string>> = {
  ast: "*",
  star: "*",
  infty: "∞",
  dagger: "†",
  prime: "'",
  circ: "0",
  ell: "l",
  Re: "R",
};
const FONT = new RegExp(`\\\\(?:${FONTS}|rm|it|bf|cal)(?![A-Za-z])|\\\\[,;! ]|\\$`, "g");
const ACCENTED = new RegExp(
  `\\\\(${Object.keys(ACCENTS).join("|")})(?![A-Za-z])[\\s{]*(\\\\[A-Za-z]+|\\p{L})`,
  "gu",
);

const LETTER_COMMANDS = new Set([
  ...[...LETTER_OF_NAME.keys()].flatMap((name) =>
    name.length > 2 || name === "pi" ? [name, `var${name}`, `up${name}`] : name
  ),
  "ell",
  "Re",
]);

/** Whether a command stands for a letter. */
export function isLetterCommand(command: string): boolean {
  return LETTER_COMMANDS.has(command);
}

export const isName: (text: string) => boolean = oncePerText((text) => WHOLE_NAME.test(text));

/** A sub- or superscript without its braces, commas and inner scripts. */
const flat = (script: string): string => script.replace(/[{}()[\]_,]/g, "");

/** The one spelling under which a name is known: `\mu_{h}`, `μ_h` and `mu_h` are the same name. */
export const canonicalName: (text: string) => string = oncePerText((text) => {
  if (/^\w*$/.test(text) || text.length > 200) return text;
  const letters = text.trim()
    .replace(/[₀-₎ₐ-ₜᵢ-ᵪⱼ]+/g, (low) => /^[₀-₉]+$/.test(low) ? low : `_{${low}}`)
    .replace(/[′’]/g, "'").replace(/″/g, "''").replace(/[∗⋆]/g, "*").normalize("NFKD")
    .replace(/[Α-ω]/g, (c) => NAME_OF_LETTER.get(c) ?? c).replaceAll("−", "-");
  if (!/[\\{^*'($]/.test(letters)) return letters.normalize("NFC");
  const bare = letters.replace(FONT, "")
    .replace(
      ACCENTED,
      (all, accent, letter) => "{".repeat(all.split("{").length - 1) + letter + ACCENTS[accent],
    )
    .replace(
      /\\([A-Za-z]+)/g,
      (_, word) => Object.hasOwn(MARKS, word) ? MARKS[word] : word.replace(/^up(?!silon)/, ""),
    )
    .replace(/\s/g, "");
  const primes = "'".repeat(bare.split("'").length - 1);
  const [, front, upper = "", late = ""] = /^([^^*]*)(?:\^?(\{[^{}]*\}|[^_]+)(?:_(.*))?)?$/s
    .exec(bare.replaceAll("'", "")) ?? [bare, bare];
  const [, base, lower = ""] = /^([^_]*)(?:_(.*))?$/s.exec(front)!;
  const below = (/[{(]/.test(lower) ? flat(lower) : lower.replaceAll("}", "")) + flat(late);
  const above = flat(upper).replace("^", "");
  return (base.replace(/[{}]/g, "") + (below && `_${below}`) + (above && `^${above}`) + primes)
    .normalize("NFC");
});

/** A name, decomposed, without the dots that mark a derivative, and how many those were. */
export function withoutDots(name: string): { plain: string; dots: number } {
  const parts = name.normalize("NFD");
  const dots = ["\u0307", "\u0308", "\u20db"].findIndex((dot) => parts.includes(dot)) + 1;
  return { plain: parts.replace(/\u0307|\u0308|\u20db/g, ""), dots };
}

/** A variable and how often it is differentiated, by primes or by dots. */
export function derivativeOf(name: string): { variable: string; order: number } {
  const { plain, dots } = withoutDots(name);
  const variable = plain.replaceAll("'", "").normalize("NFC");
  return { variable, order: dots + name.split("'").length - 1 };
}

/** What is left of a name when only its look counts: `muh` for `mu_h`, `x'` for `ẋ`. */
export const looks: (name: string) => string = oncePerText((name) => {
  if (/^\w*$/.test(name)) return name.replace(/_|^var(?=epsilon|phi|theta|rho)/g, "");
  const { plain, dots } = withoutDots(name);
  return plain.replaceAll("_", "") + "'".repeat(dots);
});

const byLooks = oncePer((names: Iterable<string>) => Map.groupBy(names, looks));

/** The declared name that a canonical one means: itself, or else the only one that looks like it. */
export function declaredName(
  name: string,
  names: ReadonlySet<string> | readonly string[],
): string | undefined {
  const alike = byLooks(names).get(looks(name)) ?? [];
  return alike.includes(name) ? name : alike.length === 1 ? alike[0] : undefined;
}

/** A name as a paper would set it: `beta_1` is β with the subscript 1. */
export const typesetName: (
  name: string,
) => Readonly<Record<"base" | "subscript" | "superscript" | "primes", string>> = oncePerText(
  (name) => {
    const [, front, superscript = "", primes] = /^(.*?)(?:\^([^']*))?('*)$/s.exec(name)!;
    const [, stem = front, subscript = ""] =
      /^(.+?)(?:_(.+)|(?<=\D)(\d+))?$/su.exec(front)?.filter(Boolean) ?? [];
    const [, word, accents] = /^(.*?)(\p{Mn}*)$/su.exec(stem.normalize("NFD"))!;
    const letter = (text: string): string =>
      LETTER_OF_NAME.get(text.replace(/^var/, "")) ??
        text.replace(/(?<![A-Za-z])Delta(?=[tx]$)/, "Δ");
    return {
      base: (letter(word) + accents).normalize("NFC"),
      subscript: letter(subscript),
      superscript: letter(superscript),
      primes,
    };
  },
);

const MOST_LISTED = 30;

/** Names for a sentence. A model with groups may have a thousand. */
export function listedNames(names: readonly string[]): string {
  const more = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).map(displayName).join(", ") +
    (more > 0 ? ` and ${more} more` : "");
}

/** A name in plain text with its Greek letter. */
export function displayName(name: string): string {
  const { base, subscript, superscript, primes } = typesetName(name);
  return base + (/^\d*$/.test(subscript) ? subscript : `_${subscript}`) +
    (/^\**$/.test(superscript) ? superscript : `^${superscript}`) + primes;
}
