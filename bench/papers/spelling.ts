const GREEK = ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron " +
  "pi rho sigma sigma tau upsilon phi chi psi omega").split(" ");

const WORDS = new Map([
  ...GREEK.flatMap((word, k): [string, string][] => [
    [String.fromCharCode(0x3b1 + k), word],
    [String.fromCharCode(0x391 + k), word[0].toUpperCase() + word.slice(1)],
  ]),
  ["\u0302", "hat"],
  ["\u0303", "tilde"],
  ["\u0304", "bar"],
  ["*", "star"],
  ["'", "prime"],
  ["∞", "inf"],
]);

/** One spelling for `β_1`, `beta_1` and `beta1`. Case, letters and accents still tell names apart. */
export function spelling(name: string): string {
  return [...name.normalize("NFKD")].map((letter) => WORDS.get(letter) ?? letter).join("")
    .replace(/[_^{},]|var(?=epsilon|phi|theta|rho|sigma|kappa)|(?<=inf)(?:ty|inity)/g, "")
    .replace(/^(.+?)(hat|tilde|bar)(.+)$/, "$1$3$2");
}
