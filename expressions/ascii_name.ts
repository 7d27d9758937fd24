import { ACCENTS } from "./names.ts";

const WORDS = new Map([
  ...Object.entries(ACCENTS).toReversed().map(([word, mark]) => [mark, word] as const),
  ...Object.entries({
    "'": "prime",
    "*": "star",
    "∞": "inf",
    "†": "dagger",
    "+": "plus",
    "-": "minus",
  }),
]);
/** MATLAB allows 63 characters, and a few more may be added to make a name unique. */
const MAX_LENGTH = 50;

/** A name in the letters that every programming language takes: `x_prime` for x′. */
export function asciiName(name: string): string {
  const spelled = name.normalize("NFD").replace(/[^\w]/gu, (sign) => {
    const isLetter = /\p{L}/u.test(sign);
    return `_${WORDS.get(sign) ?? (isLetter ? `u${sign.codePointAt(0)!.toString(16)}` : "")}_`;
  });
  return spelled.replace(/_+/g, "_").replace(/^_|_$/g, "").replace(/^(?![A-Za-z])/, "v").slice(
    0,
    MAX_LENGTH,
  );
}
