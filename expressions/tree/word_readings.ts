// What a word in a formula is, given the names that it may use: one name, or several run together.
import { CONSTANTS, functionNamed, FUNCTIONS } from "../functions.ts";
import { canonicalName, declaredName, isLetterCommand } from "../names.ts";
import { closest, quote } from "../suggest.ts";
import { TextError } from "../text_error.ts";
import { splits } from "../words.ts";

/** What stands after a word: a bracket may make its end a function, and a power Euler's number. */
export type Following = "bracket" | "power" | "other";

/** Up to two ways to read a word as names and functions. */
export function readingsOf(
  written: string,
  names: ReadonlySet<string>,
  following: Following = "other",
): string[][] {
  if (names.has(written)) return [[written]];
  const whole = canonicalName(written);
  if (names.has(whole) || CONSTANTS.has(whole)) return [[whole]];
  const [, base] = /^log_(10|2|e)$/.exec(whole) ?? [];
  if (base) return [[base === "e" ? "ln" : `log${base}`]];
  // Typed plainly, a word such as `tg` is a product of the study's own names if it can be.
  const yields = /^(?:tg|sen|sgn|mod)$/.test(written) ||
    (written === "if" && following !== "bracket");
  if (functionNamed(whole, following === "bracket") && !yields) return [[whole]];
  const isCommand = /^\\[A-Za-z]+$/.test(written);
  // A slip such as "bata" must not pass for b·a·t·a.
  const isSlip = /^[a-z]{4,}$/.test(whole) && (written === whole || isCommand) &&
    [...names].some((other) =>
      other.length > 3 && !whole.includes(other) && closest(whole, [other])
    );
  // Nor may `\eta` pass for e·t·a.
  const isWhole = isSlip || written.length > 60 || (isCommand && isLetterCommand(whole));
  const cut = (lookUp: (name: string) => string | undefined): string[][] =>
    splits(written.replace(/^\\(?=[A-Za-z]+(?![A-Za-z{ ]))/, ""), (piece, isLast) => {
      const name = canonicalName(piece);
      // A trailing `e` counts only as a base, or every word that ends in e would split.
      const isBuiltIn = piece === "π" || isLast &&
          (name === "pi" || (name === "e" && following === "power") ||
            (following === "bracket" && functionNamed(name) === name));
      return lookUp(name) ?? (isBuiltIn ? name : undefined);
    });
  const exact = isWhole ? [] : cut((name) => names.has(name) ? name : undefined);
  if (exact.length > 0) return exact;
  const alike = functionNamed(whole) ?? declaredName(whole, names);
  return alike ? [[alike]] : isWhole ? [] : cut((name) => declaredName(name, names));
}

/** The one reading among some. Throws a `TextError` if there is none, or a second. */
export function onlyReading(
  ways: readonly string[][],
  written: string,
  offset: number,
  names: ReadonlySet<string>,
  following: Following,
): string[] {
  if (ways.length === 1) return ways[0];
  if (ways.length > 1) {
    const [one, other] = ways.map((way) => way.join("*"));
    throw new TextError(`ambiguous product ${quote(written)}`, offset, `Write ${one} or ${other}.`);
  }
  const name = canonicalName(written);
  const meant = closest(name, following === "bracket" ? [...FUNCTIONS.keys(), ...names] : names);
  const isCommand = /^\\[A-Za-z]+$/.test(written) && !isLetterCommand(written.slice(1));
  throw new TextError(
    `unknown ${isCommand ? "command" : "name"} ${
      quote(written.replace(/^\\(?=\w+$)/, isCommand ? "\\" : ""))
    }`,
    offset,
    meant === undefined ? "" : `Did you mean "${meant}"?`,
    { code: "unknown-name", names: [name] },
  );
}
