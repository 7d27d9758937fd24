// A printed step as a claim: under the name that fits it, with the order that the text gives it.
import { numberOf } from "../../expressions/tree/shapes.ts";
import { plainText } from "../../expressions/tree/text.ts";
import { least } from "../../numerics/vectors.ts";
import { findScheme } from "../../schemes/lookup.ts";
import { type Judged, judgeRecurrence, orderOf } from "../../schemes/printed/judge.ts";
import { wordsFor } from "../../studies/printed/vocabulary.ts";
import type { Reading } from "../claims/readings.ts";
import type { Assumption } from "../reasons.ts";
import type { Mention } from "../statements/statement.ts";
import { says } from "../statements/words.ts";
import { equalitiesOf, parsedLine, type PrintedLine } from "./equalities.ts";
import { type Method, MethodFinder } from "./methods.ts";
import { catalogueNamesIn, type Entry, readingOf, type Settings } from "./setting.ts";

/** How a method fares under one name, from the best account of it to the worst. */
const FITS = ["known scheme", "mended", "located", "consistent", "wrong", "unknown"] as const;

export interface JudgedMethod extends Method {
  readonly name?: string;
  readonly judged: Judged;
  readonly fit: typeof FITS[number];
}

const IS_SCHEME: Assumption = { code: "same-model" };

function fitOf({ recurrence }: Method, { verdicts, scheme }: Judged): JudgedMethod["fit"] {
  const own = [...recurrence.definitions.values()].map((link) => verdicts.get(link)!);
  const misses = own.filter(({ holds }) => holds === false);
  if (own.every(({ holds }) => holds)) return scheme ? "known scheme" : "consistent";
  if (misses.length === 0) return "unknown";
  if (misses.every(({ mend }) => mend)) return "mended";
  return own.some(({ holds }) => holds) ? "located" : "wrong";
}

const inOrder = ({ lines }: Method): PrintedLine[] => lines.toSorted((a, b) => a.at - b.at);

const leadsInto = ({ sentence }: Mention, { lines }: Method): boolean =>
  lines.some(({ chain }) => chain.sentence.includes(sentence.trim()));

function bestOf(rivals: readonly Method[], settings: Settings): JudgedMethod {
  const tried: JudgedMethod[] = [];
  for (const method of rivals) {
    const lines = inOrder(method);
    const around = settings.schemesAround(lines[0].chain, lines.at(-1)!.chain);
    const leading = around.filter((mention) => leadsInto(mention, method));
    const names = (leading.length > 0 ? leading : around).map(({ value }) => value);
    // A name from further away may be another method's.
    const further = [...catalogueNamesIn(lines[0].chain), ...leading.length > 0 ? [] : [undefined]];
    for (const name of new Set([...names, ...further])) {
      const judged = judgeRecurrence(method.recurrence, name ? findScheme(name) : undefined);
      const fit = fitOf(method, judged);
      if (fit === "known scheme") return { ...method, name, judged, fit };
      const isMeant = !name ||
        names.includes(name) && (leading.length > 0 || names.length === 1 || fit !== "located");
      if (isMeant || fit === "mended") tried.push({ ...method, name, judged, fit });
    }
  }
  const missesOf = ({ judged }: JudgedMethod): number =>
    [...judged.verdicts.values()].filter(({ holds }) => !holds).length;
  return least(tried, (one) => FITS.indexOf(one.fit) + missesOf(one) / 1000);
}

/** What a miss would rest on. An edit that gives the right step, or lines beside it that hold, leave no doubt. */
function doubtAbout({ recurrence, judged, fit, name }: JudgedMethod): Assumption | undefined {
  const verdicts = [...judged.verdicts.values()];
  const misses = verdicts.filter(({ holds }) => holds === false);
  const held = verdicts.filter(({ holds }) => holds).length;
  const { verdicts: unnamed } = name ? judgeRecurrence(recurrence, undefined, false) : judged;
  const isAnother = fit === "wrong" ||
    fit === "mended" && judgeRecurrence(recurrence, undefined, false).scheme;
  if (isAnother && [...unnamed.values()].every(({ holds }) => holds)) return IS_SCHEME;
  if (fit === "wrong") return recurrence.isGeneric && name ? undefined : IS_SCHEME;
  const isMended = misses.every(({ mend }) => mend);
  return (isMended ? misses.length <= held + 1 || recurrence.isGeneric : held > misses.length)
    ? undefined
    : IS_SCHEME;
}

/** Whether a recurrence is a scheme at all, and no iteration, difference equation or template. */
function isScheme({ recurrence, fit, setting, lines }: JudgedMethod, settings: Settings): boolean {
  if (fit === "known scheme" || fit === "consistent") {
    return recurrence.hasStep || setting.step !== undefined;
  }
  const isOfModel = [...recurrence.news.keys()].every((name) =>
    setting.system.variables.includes(name)
  );
  const isNamed = settings.schemesAround(lines[0].chain, lines[0].chain).length > 0;
  return fit !== "unknown" &&
    (recurrence.hasStep || recurrence.isGeneric && recurrence.stages.length > 0) &&
    (recurrence.isGeneric ? recurrence.slopes.size > 0 || recurrence.isOfModel : isOfModel) &&
    (isNamed || fit === "mended");
}

/** The methods that a paper prints, in its order. */
export function methodsOf(settings: Settings): JudgedMethod[] {
  return new MethodFinder(settings).methods().map((rivals) => bestOf(rivals, settings))
    .filter((method) => isScheme(method, settings));
}

const entryOf = ({ chain, sides }: Pick<PrintedLine, "chain" | "sides">, side: number): Entry => ({
  node: sides[side],
  place: chain.placeOf(sides[side]),
  whole: chain,
});

const ORDINALS = (["first", "second", "third", "fourth", "fifth"] as const).map((word) =>
  wordsFor(word)
)
  .concat(
    "six(?:th)?|enam|sext[oa]",
    "seven(?:th)?|tujuh|se?p?tim[oa]",
    "eighth?|delapan|o[ic]tav[oa]",
  );
const NUMBER = String.raw`(?:${ORDINALS.join("|")}|\b\d(?:th)?\b)`;
const [ORDER, METHOD] = [String.raw`\borde[rnm]?\b`, `(?:${wordsFor("method")}|formula)`];
const CLAIMED_ORDER = new RegExp(
  String
    .raw`(${NUMBER})\s+${ORDER}(?:\s+\S+){0,3}?\s+${METHOD}|${METHOD}(?:\s+\S+){0,4}?\s+(?:${ORDER}\s+\$?(${NUMBER})|(${NUMBER})\s+${ORDER}\s*(?:[,.:]|$|accura))`,
);

/** The order that the sentence before a method gives it, or a `p = 6` in a sentence on its order. */
function claimedOrder(
  method: JudgedMethod,
  settings: Settings,
  until: number,
): { order: number; entry: Entry } | undefined {
  const lines = inOrder(method);
  const stated = equalitiesOf(settings.paper).find(({ at, sides, chain }) =>
    at > lines.at(-1)!.at && at < until && sides.length === 2 &&
    /^[pP]$/.test(plainText(sides[0])) &&
    Number.isInteger(numberOf(sides[1])?.value) &&
    new RegExp(String.raw`${METHOD}.*${ORDER}\W*$`).test(chain.sentence.slice(0, chain.within))
  );
  if (stated) return { order: numberOf(stated.sides[1])!.value, entry: entryOf(stated, 1) };
  const { sentence } = lines[0].chain;
  const word = CLAIMED_ORDER.exec(sentence)?.slice(1).find(Boolean);
  const isInName = settings.paper.schemes.some((mention) =>
    leadsInto(mention, method) && /\d/.test(mention.value)
  );
  if (
    !word || isInName || says(sentence, "error") ||
    sentence.match(new RegExp(ORDER, "g"))!.length > 1
  ) return undefined;
  const order = parseInt(word) ||
    1 + ORDINALS.findIndex((source) => new RegExp(`^(?:${source})$`).test(word));
  return { order, entry: entryOf(method.lines[0], 0) };
}

export function methodReadings(methods: readonly JudgedMethod[], settings: Settings): Reading[] {
  const claimed = new Set<unknown>();
  return methods.flatMap((method, k) => {
    const { setting, recurrence, name, fit } = method;
    // Stages that two formulas share are checked with the first.
    const [given, own] = [true, false].map((is) =>
      inOrder(method).filter(({ sides }) => claimed.has(sides[0]) === is)
    );
    for (const { sides } of own) claimed.add(sides[0]);
    const entries = own.flatMap((line) =>
      line.sides.slice(1).map((_, side) => entryOf(line, side + 1))
    );
    const step = readingOf(
      setting,
      {
        quantity: "recurrence",
        scheme: name,
        step: setting.step,
        given: given.length > 0 ? given.map(parsedLine) : undefined,
        printed: own.map(parsedLine),
      },
      entries,
      doubtAbout(method),
    );
    const isRight = fit === "known scheme" || fit === "consistent";
    const found = isRight && recurrence.hasStep &&
      claimedOrder(method, settings, methods[k + 1]?.lines[0].at ?? Infinity);
    if (!found || recurrence.undefinedIn(recurrence.definitions.values()).length > 0) return [step];
    const { order, degree } = orderOf(recurrence);
    // The sentence may give the order of the equation, or that of a pair's other formula.
    if (order !== found.order && degree === found.order) return [step];
    const isOfPair = given.length > 0 ||
      methods[k + 1]?.lines.some(({ sides }) => claimed.has(sides[0]));
    const claim = {
      quantity: "scheme-order",
      given: method.lines.map(parsedLine),
      printed: String(found.order),
    } as const;
    return [step, readingOf(setting, claim, [found.entry], isOfPair ? IS_SCHEME : undefined)];
  });
}
