import { FRACTIONAL } from "./fractional.ts";
import { hint, quote } from "../expressions/suggest.ts";
import { TextError } from "../expressions/text_error.ts";
import { oncePerText } from "../numerics/memo.ts";
import { CATALOGUE } from "./catalogue.ts";
import type { Scheme } from "./scheme.ts";

/** Spelling without case, spaces and punctuation: `RK-4` and `rk4` are one name. */
const bare: (name: string) => string = oncePerText((name) => {
  return name.toLowerCase().normalize("NFD").replace(/\p{Mn}/gu, "").replace(
    /['’]s\b|\b(method|scheme)\b|[\s_\-–—]/g,
    "",
  );
});

const BY_NAME = new Map<string, Scheme>(
  [...CATALOGUE, ...FRACTIONAL].flatMap(({ scheme, aliases }) =>
    [scheme.name, ...aliases].map((name): [string, Scheme] => [bare(name), scheme])
  ),
);

/** A name that authors use for any of several schemes. */
function oneOf(name: string, meanings: string[], ...aliases: string[]): void {
  const readings = meanings.map((meaning) => {
    const scheme = BY_NAME.get(bare(meaning))!;
    return { scheme, note: `${name} was taken as ${meaning}.` };
  });
  const scheme = { ...readings[0].scheme, name, readings, isAmbiguous: true };
  for (const spelling of [name, ...aliases]) BY_NAME.set(bare(spelling), scheme);
}

const SECOND_ORDER = ["heun", "midpoint", "ralston", "ralston34"];
oneOf("modified-euler", SECOND_ORDER);
oneOf("rk2", SECOND_ORDER, "runge-kutta-2");
oneOf("runge-kutta", ["rk4", "rk38", "rk3", "rk5", "heun", "midpoint"], "rk");
oneOf("adams-bashforth", ["ab2", "ab3", "ab4", "ab5"]);
oneOf("fehlberg", ["fehlberg5", "fehlberg4"], "runge-kutta-fehlberg", "rkf");

const CORRECTED = ["abm2", "abm3", "abm4", "abm5"];
const AMBIGUOUS = new Map<string, string[]>([
  ["taylor", ["taylor2", "taylor3", "taylor4"]],
  ["bdf", ["bdf2", "bdf3", "bdf4", "bdf5"]],
  ["gauss", ["implicit-midpoint", "gauss4", "gauss6"]],
  ["radau", ["radau3", "radau5"]],
  ["adamsbashforthmoulton", CORRECTED],
  ["adamsmoulton", ["am3", "am4", "am5", ...CORRECTED]],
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
  throw new TextError(`unknown scheme ${quote(name)}`, 0, advice, { code: "unknown-scheme" });
}

/** Why a name that a claim could settle cannot be used elsewhere. */
export function ambiguity({ name, readings }: Scheme): string {
  return `ambiguous scheme ${quote(name)}. Textbooks differ; choose one of: ${
    readings!.map(({ scheme }) => scheme.name).join(", ")
  }.`;
}

/** The schemes in time that the schemes on a grid amount to, for each wave. */
const IN_TIME = { ftcs: "euler", btcs: "backward-euler", cn: "trapezoid" };

/** What a scheme is called on a grid: Euler's is FTCS. */
export function onGrid(scheme: Scheme): Scheme {
  const found = Object.entries(IN_TIME).find(([, plain]) => findScheme(plain) === scheme);
  return found ? findScheme(found[0]) : scheme;
}

/** The name that a scheme has for Caputo's derivative, where papers leave out "fractional". */
export function fractionalName(name: string): string {
  if (/^(?:forward|explicit)?euler$/.test(bare(name))) return "fractional-euler";
  return /^(?:abm|adams(?:bashforth)?moulton|predictorcorrector)$/.test(bare(name))
    ? "fractional-abm"
    : name;
}
