import type { Sentence } from "./sentences.ts";
import type { ResultCandidate } from "./statement.ts";
import { placesOf, says } from "./words.ts";

const CITED =
  /\[citation\]|\[\d{1,3}(?:\s*[, ]\s*\d{1,3})*\]|\((?:[a-z]+[^()]{0,40}, ?)?(?:19|20)\d\d[a-z]?\)/g;

/** Whether a number seems to be another work's. A citation for a method or for the values does not make it so. */
export function isQuoted(
  { entries, isSymbolic, shape }: ResultCandidate,
  { folded, from, to, isDisplayed }: Sentence,
): boolean {
  if (isSymbolic || isDisplayed || shape === "word") return false;
  const words = folded.slice(from, to).replace(/\$[^$]*\$/g, (math) => " ".repeat(math.length));
  const cited = Array.from(words.matchAll(CITED), ({ index }) => index);
  return [...cited, ...Array.from(placesOf(words, "quoted"), (span) => span.from)].some((at) => {
    const isAfter = from + at > entries[0].from;
    const before = words.slice(Math.max(isAfter ? entries[0].from - from : 0, at - 60), at);
    return !says(isAfter ? before : before + words.slice(at, at + 30), "technique");
  });
}
