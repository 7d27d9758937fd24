import { asciiName } from "../expressions/ascii_name.ts";
import { cached } from "../numerics/memo.ts";

/**
 * Gives each name an identifier of its own that is none of a language's reserved words. `wanted`
 * is the spelling to start from, where that is not the name itself.
 */
export function identifiers(reserved: Iterable<string>): (name: string, wanted?: string) => string {
  const [taken, given] = [new Set(reserved), new Map<string, string>()];
  return (name, wanted = name) =>
    cached(given, name, () => {
      const stem = asciiName(wanted);
      let identifier = stem;
      for (let k = 1; taken.has(identifier); k++) identifier = `${stem}_${k > 1 ? k : ""}`;
      taken.add(identifier);
      return identifier;
    });
}

/** A study's own text as one line of a comment, which nothing in it can end. */
export const commentText = (text: string): string =>
  text.replace(/[\p{C}\s]+/gu, " ").trim().slice(0, 300);
