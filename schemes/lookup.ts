import { hint, quote } from "../expressions/suggest.ts";
import { TextError } from "../expressions/text_error.ts";
import { CATALOGUE } from "./catalogue.ts";
import type { Scheme } from "./scheme.ts";

/** Spelling without case, spaces and punctuation: `RK-4` and `rk4` are one name. */
function bare(name: string): string {
  return name.toLowerCase().replace(/['’]s\b|\b(method|scheme)\b|[\s_\-–—]/g, "");
}

const BY_NAME = new Map<string, Scheme>(
  CATALOGUE.flatMap(({ scheme, aliases }) =>
    [scheme.name, ...aliases].map((name): [string, Scheme] => [bare(name), scheme])
  ),
);

const SECOND_ORDER = ["heun", "midpoint", "ralston", "ralston34"];
const CORRECTED = ["abm2", "abm3", "abm4"];
const AMBIGUOUS = new Map<string, string[]>([
  ["modifiedeuler", ["heun", "midpoint"]],
  ["rk2", SECOND_ORDER],
  ["rungekutta2", SECOND_ORDER],
  ["rungekutta", ["rk3", "rk4", "rk38", "rk5"]],
  ["rk", ["rk3", "rk4", "rk38", "rk5"]],
  ["adamsbashforth", ["ab2", "ab3", "ab4", "ab5"]],
  ["adamsbashforthmoulton", CORRECTED],
  ["adamsmoulton", CORRECTED],
  ["abm", CORRECTED],
  ["predictorcorrector", ["heun", ...CORRECTED, "milne"]],
]);

/** The scheme with this name, if there is one. A study's own schemes come first. */
export function schemeNamed(name: string, own?: ReadonlyMap<string, Scheme>): Scheme | undefined {
  const alike = [...own ?? []].filter(([other]) => bare(other) === bare(name));
  return own?.get(name) ?? (alike.length === 1 ? alike[0][1] : BY_NAME.get(bare(name)));
}

/** As `schemeNamed`, but throws a `TextError` that offers the choices. */
export function findScheme(name: string, own?: ReadonlyMap<string, Scheme>): Scheme {
  const scheme = schemeNamed(name, own);
  if (scheme) return scheme;
  const meanings = AMBIGUOUS.get(bare(name));
  if (meanings) {
    const choices = CATALOGUE.filter(({ scheme }) => meanings.includes(scheme.name))
      .map(({ scheme, description }) => `${scheme.name} (${description})`);
    const advice = `Textbooks differ; choose one of: ${choices.join("; ")}.`;
    throw new TextError(`ambiguous scheme ${quote(name)}`, 0, advice);
  }
  const advice = /^(ode\d+s?|rkf?45)$/.test(bare(name))
    ? "That solver picks its own steps: leave out scheme and step to compare with the true solution."
    : hint(name, [...own?.keys() ?? [], ...CATALOGUE.map(({ scheme }) => scheme.name)]).trim();
  throw new TextError(`unknown scheme ${quote(name)}`, 0, advice);
}
