const GREEK_NAMES = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi " +
  "omicron pi rho sigma sigma tau upsilon phi chi psi omega";

const NAME_OF_LETTER = new Map<string, string>(
  GREEK_NAMES.split(" ").flatMap((word, i): [string, string][] => [
    [String.fromCharCode(0x3b1 + i), word],
    [String.fromCharCode(0x391 + i), word[0].toUpperCase() + word.slice(1)],
  ]),
);
const LETTER_OF_NAME = new Map([...NAME_OF_LETTER].map(([letter, word]) => [word, letter]));

/** The source of a pattern for one name. Superscripts are left out: they are powers. */
export const NAME_PATTERN = "[\\p{Lu}\\p{Ll}\\p{Lo}_][\\p{Lu}\\p{Ll}\\p{Lo}\\p{Mn}_0-9₀-₉]*";
const WHOLE_NAME = new RegExp(`^${NAME_PATTERN}$`, "u");

export function isName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

/** The one spelling under which a name is known: `β₁` and `beta1` are the same name. */
export function canonicalName(text: string): string {
  if (/^\w*$/.test(text)) return text;
  return text.trim().normalize("NFKC").replace(/[Α-ω]/g, (c) => NAME_OF_LETTER.get(c) ?? c);
}

/** A name as a paper would set it: `beta_1` is β with the subscript 1. */
export function typesetName(name: string): { base: string; subscript: string } {
  const [, base, subscript] = /^(.+?)(?:_(.+)|(?<=\D)(\d+))?$/su.exec(name)?.filter(Boolean) ?? [];
  return { base: LETTER_OF_NAME.get(base) ?? base ?? name, subscript: subscript ?? "" };
}

/** A name in plain text with its Greek letter. */
export function displayName(name: string): string {
  const { base, subscript } = typesetName(name);
  return base + (/^\d*$/.test(subscript) ? subscript : `_${subscript}`);
}
