import { wordsOf } from "../../expressions/derivatives.ts";
import { groupAt } from "../../expressions/latex.ts";
import { wordAt } from "../../expressions/words.ts";
import { withoutMarkup } from "../../studies/printed/markup.ts";
import { wordsFor } from "../../studies/printed/vocabulary.ts";
import { headOf } from "../../studies/read/equation_text.ts";
import type { Claim } from "../../studies/study.ts";
import { digitsIn, numberIn, tupleIn } from "./numbers.ts";
import { type Relation, type Said, saidNear, says, type Stated } from "./statement.ts";

/** What a rule may know beside its relation. */
export interface Surroundings {
  readonly hasDecimalCommas: boolean;
  /** The folded text of the paragraph up to here. */
  readonly before: string;
  /** The equilibria that have been given names, such as `E_0`. */
  readonly places: Map<string, NonNullable<Claim["at"]>>;
}

type Found = Pick<Stated, "claim" | "names" | "isLoose">;
type Rule = (
  relation: Said & Pick<Relation, "left" | "rights">,
  around: Surroundings,
) => Found[] | undefined;

const nameOf = (left: string): string => headOf(left.replace(/\\Re(?![a-z])|ℜ/, "R"))?.name ?? "";
export const isR0 = (left: string): boolean => /^R_?[0o]$/.test(nameOf(left));

/** A formula, as against a number or a name that only stands for one. */
const isFormula = (side: string): boolean =>
  !numberIn(side) && !headOf(side) &&
  /\p{L}/u.test(side.replace(/\\(?:d?frac|times|cdot|left|right|sqrt)/g, "")) &&
  !/\\rho ?(?:\\left)?\(|V\^\{?-1/.test(side);
export const withoutComparison = (side: string): string =>
  side.replace(/\s*(?:[<>≤≥]|\\[lg]eq?)\s*[01]\s*$/, "");

/** The kind of equilibrium that the words around a statement name. */
function placeSaid(
  { sentence, within }: Pick<Said, "sentence" | "within">,
): string | undefined {
  const kind = saidNear(sentence, within, ["diseaseFree", "endemic"]);
  return kind && (kind === "endemic" ? "endemic" : "disease-free");
}

/** `R_0 = \frac{β}{γ} = 2.5`. That R0 is 1 is a condition, and no result. */
const reproductionNumber: Rule = ({ left, rights }) => {
  if (!isR0(left)) return undefined;
  const [number, formula] = [
    numberIn(rights.at(-1)!),
    rights.map(withoutComparison).findLast(isFormula),
  ];
  return [
    ...formula ? [{ claim: { quantity: "r0", symbolic: true, printed: formula } as const }] : [],
    ...number && !/^[01]$/.test(number)
      ? [{ claim: { quantity: "r0", printed: number } as const }]
      : [],
  ];
};

/** `E^* = (S^*, I^*) = (6.67, 8.73)`, in numbers or in formulas. */
const equilibriumPoint: Rule = (relation, { hasDecimalCommas, before, places }) => {
  const { left, rights, sentence } = relation;
  const tuples = [left.replace(/^[^(]*?(?=(?:\\left)?\()/, ""), ...rights].flatMap((side) =>
    [tupleIn(side, hasDecimalCommas) ?? []].filter(({ length }) => length > 0)
  );
  const names = tuples.find((tuple) => tuple.every((entry) => headOf(entry)))?.map((entry) =>
    headOf(entry)!.name
  );
  const isStarred = /\*/.test(nameOf(left) + names);
  const isMeant = isStarred || says(sentence, "equilibrium", "diseaseFree", "endemic") ||
    (/^T?[EP]_?[0-9e]$/.test(nameOf(left)) &&
      says(before, "equilibrium", "diseaseFree", "endemic"));
  if (
    tuples.length === 0 || !isMeant || /\(0\)/.test(left) ||
    saidNear(sentence, relation.within, ["initial", "equilibrium", "eigenvalues"])?.match(
      /initial|eigenvalues/,
    )
  ) return undefined;
  const numbers = tuples.findLast((tuple) => tuple.every(numberIn))?.map((entry) =>
    numberIn(entry)!
  );
  const formulas = tuples.findLast((tuple) =>
    tuple.some(isFormula) && !tuple.some((entry) => /\*|\\ast/.test(entry) && headOf(entry))
  );
  const at = placeSaid(relation) ??
    (formulas && !numbers && /0$/.test(nameOf(left)) ? "disease-free" : undefined);
  // The origin is every textbook's equilibrium.
  if (numbers?.every((entry) => entry === "0")) return [];
  if (at ?? numbers) places.set(nameOf(left), (at ?? numbers)!).set("", (at ?? numbers)!);
  return [
    ...formulas
      ? [{
        claim: { quantity: "equilibrium", at, symbolic: true, printed: formulas } as const,
        names,
      }]
      : [],
    ...numbers
      ? [{ claim: { quantity: "equilibrium", at, printed: numbers } as const, names }]
      : [],
  ];
};

/** `I^* = 8.73`, or a formula for it. */
const equilibriumEntry: Rule = (relation, { before }) => {
  const [name, last] = [nameOf(relation.left), relation.rights.at(-1)!];
  if (!/^[^^]+\^\*+$/.test(name) || says(relation.sentence, "threshold")) return undefined;
  const [number, formula] = [numberIn(last), relation.rights.findLast(isFormula)];
  const at = placeSaid(relation) ?? placeSaid({ sentence: before, within: before.length });
  const of = name.replace(/\^.*/, "");
  return [
    ...formula && at
      ? [{ claim: { quantity: "equilibrium", at, of, symbolic: true, printed: formula } as const }]
      : [],
    ...number && digitsIn(number) > 1
      ? [{ claim: { quantity: "equilibrium", at, of, printed: number } as const }]
      : [],
  ];
};

function placeMeant(said: Said, { places, before }: Surroundings, name = ""): Claim["at"] {
  return (name ? places.get(name) : undefined) ?? placeSaid(said) ??
    (says(before.slice(-1500), "equilibrium", "diseaseFree", "endemic")
      ? places.get("")
      : undefined) ??
    placeSaid({ sentence: before, within: before.length });
}

const complexIn = (side: string): string | undefined => {
  const plain = withoutMarkup(side);
  return /^(?:[-+]? ?[\d.,]+ ?)?(?:[-+±] ?)?(?:[\d.,]* ?[ij]|[ij] ?[\d.,]+)$/.test(plain) &&
      /\d/.test(plain)
    ? plain
    : numberIn(side);
};

/** `\lambda_{1,2} = -0.01 \pm 0.09i`, where eigenvalues are spoken of. */
const eigenvalue: Rule = (relation, around) => {
  const { left, rights, sentence } = relation;
  if (
    !/^(?:lambda|xi|mu|r|s)_?\d+$/.test(nameOf(left)) ||
    !says(around.before.slice(-400) + sentence, "eigenvalues")
  ) return undefined;
  const [at, number] = [placeMeant(relation, around), complexIn(rights.at(-1)!)];
  if (number) return [{ claim: { quantity: "eigenvalues", at, printed: [number] } }];
  return at && /\p{L}/u.test(rights.at(-1)!) && !/\\pm|±|\\sqrt/.test(rights.at(-1)!)
    ? [{ claim: { quantity: "eigenvalues", at, symbolic: true, printed: [rights.at(-1)!] } }]
    : [];
};

/** `J(E_0) = \begin{pmatrix} … \end{pmatrix}`. */
const jacobianMatrix: Rule = (relation, around) => {
  const matrix = relation.rights.at(-1)!;
  const [, point] =
    /^(?:\\mathbf\{J\}|J)\W*?(?:[_(|]\{?(?:\\left)?\(?(.*?)(?:\\right)?\)?\}?)?$/.exec(
      relation.left,
    ) ?? [undefined, null];
  if (
    point === null || !/\\begin\{(?:[pb]?matrix|array)\}/.test(matrix) || /\\partial/.test(matrix)
  ) return undefined;
  const symbolic = /\p{L}/u.test(
    matrix.replace(/\\(?:begin|end)\{\w+\}(?:\{[lcr]*\})?|\\(?:left|right|times)|\de/g, ""),
  ) || undefined;
  const isAnywhere = symbolic && (!point || /,/.test(point) && !/[*\d]/.test(point)) &&
    !placeSaid(relation);
  return [{
    claim: {
      quantity: "jacobian",
      at: isAnywhere ? undefined : placeMeant(relation, around, nameOf(point ?? "")),
      symbolic,
      printed: matrix,
    },
  }];
};

/** `\Upsilon_{\beta}^{R_0} = +1`, with the scripts either way. */
const sensitivityIndex: Rule = ({ left, rights }) => {
  const word = wordAt(left, 0);
  const scripts = word?.upper && [word.upper.text, word.text.replace(/^[^_]*_\{?|\}$/g, "")];
  const number = numberIn(rights.at(-1)!);
  return scripts?.some(isR0) && number
    ? [{
      claim: {
        quantity: "sensitivity",
        to: scripts.find((script) => !isR0(script)),
        printed: number,
      },
    }]
    : undefined;
};

/** `\beta^* = 0.12` or `\beta_c = 0.12`, where a threshold is spoken of. */
const criticalValue: Rule = (relation, around) => {
  const [, of] = /^(.+?)(?:\^(?:\*|c|crit)|_?(?:c|cr|crit))$/.exec(nameOf(relation.left)) ?? [];
  const number = numberIn(relation.rights.at(-1)!);
  if (!of || !number || !says(relation.sentence, "threshold")) return undefined;
  return [{
    claim: {
      quantity: "threshold",
      of,
      at: /hopf/.test(relation.sentence)
        ? placeMeant(relation, around) ?? "endemic"
        : "disease-free",
      printed: number,
    },
  }];
};

const RULES: readonly Rule[] = [
  reproductionNumber,
  sensitivityIndex,
  jacobianMatrix,
  equilibriumPoint,
  criticalValue,
  equilibriumEntry,
  eigenvalue,
];

/** The results that a relation states. Nothing if no rule knows it. */
export function resultsOfRelation(relation: Relation, around: Surroundings): Stated[] | undefined {
  for (const rule of RULES) {
    const found = rule(relation, around);
    const isRough = relation.rights.slice(relation.exact).some(isFormula);
    const hedged = (claim: Claim): Claim =>
      isRough && claim.symbolic
        ? { ...claim, assumed: "that it is exact, although it follows ≈.", general: false }
        : claim;
    if (found) return found.map((one) => ({ ...relation, ...one, claim: hedged(one.claim) }));
  }
}

const NUMERAL = String.raw`\$?(\d[\d.,]*(?<![.,])(?:\s?%)?)\$?`;
const R0_IN_WORDS = new RegExp(
  `${wordsFor("r0")}(?:[^\\d$=]{0,50}?\\s)?${wordsFor("is")}\\s+(?:${
    wordsFor("about")
  }\\s+)?${NUMERAL}(?!\\s*(?:to|-|–)\\s*\\d)`,
);
const R0_MOVED = new RegExp(
  `(?:${
    wordsFor("r0")
  }|r\\}?_?\\{?[0₀]\\}?\\$?)\\s+(?:[a-z]+\\s+){1,2}?(?:to|menjadi|para|hasta|a)\\s+${NUMERAL}`,
);
const TIME = new RegExp(
  `(?:(?:${
    wordsFor("time")
  }(?:\\s+ke)?|(?<![a-z])t\\s*(?:=|≈|\\\\approx))\\s*${NUMERAL}|${NUMERAL}\\s*${wordsFor("time")})`,
);

/** The results that a sentence states in words. `hasNumbers` is set where its paragraph gives values. */
export function resultsOfSentence(said: Said, around: Surroundings, hasNumbers: boolean): Stated[] {
  const { sentence, text } = said;
  const found: Found[] = [];
  const r0 = (R0_IN_WORDS.exec(sentence) ?? R0_MOVED.exec(sentence))?.[1];
  if (r0 && !/^[01]$/.test(r0)) found.push({ claim: { quantity: "r0", printed: r0 } });

  const point = new RegExp(
    `${
      wordsFor("equilibrium")
    }([^=($]{0,60}?)\\$?\\s*((?:[a-z]{1,2}[_^]\\{?[\\w*]\\}?\\s*)?)(?=(?:\\\\left)?\\([^()]*\\)(?!\\s*=))`,
  ).exec(sentence);
  if (point) {
    const [end, left] = [
      point.index + point[0].length,
      text.substr(point.index + point[0].length - point[2].length, point[2].length),
    ];
    const rights = [text.slice(end, groupAt(text, text.indexOf("(", end), "(")?.end)];
    found.push(...equilibriumPoint({ ...said, within: end, left, rights }, around) ?? []);
  }

  const listed = new RegExp(`${wordsFor("eigenvalues")}[^=]{0,80}?${wordsFor("is")}:?\\s([^=]*)$`)
    .exec(sentence)?.[1];
  const entries = listed &&
    text.slice(-listed.length).replaceAll("$", "").replace(/\.\s*$/, "").split(
      new RegExp(`[,;]?\\s+${wordsFor("and")}\\s|[,;]\\s`),
    ).map((entry) => complexIn(entry.trim()));
  if (entries && entries[0]) {
    found.push({
      claim: {
        quantity: "eigenvalues",
        at: placeMeant(said, around),
        printed: entries.filter((entry) => entry !== undefined),
      },
    });
  }

  for (
    const { index, 0: word } of (hasNumbers || found.length > 0) && !says(sentence, "condition") &&
        !/step|\\delta t|langkah|(?<![a-z])h ?=/.test(sentence)
      ? sentence.matchAll(new RegExp(wordsFor("unstable", "stable"), "g"))
      : []
  ) {
    const name = [...around.places.keys()].findLast((name) =>
      name && [...wordsOf(text.slice(0, index), true)].some((other) => other.name === name)
    );
    const at = placeSaid({ sentence: sentence.slice(0, index + 40), within: index }) ??
      (name && around.places.get(name));
    if (at) {
      found.push({
        claim: {
          quantity: "stability",
          at,
          printed: says(word, "unstable") ? "unstable" : "stable",
        },
      });
    }
  }

  if (
    says(sentence, "peak") && says(sentence, "infected") ||
    /peak|puncak|pico/.test(sentence) && /\$i(?:\(t\))?\$/.test(sentence)
  ) {
    const time = TIME.exec(sentence);
    const rest = sentence.replace(TIME, " ").replace(
      /\S+\s*=\s*[\d.,]+|\(\d[\d.]*\)|(?:fig\w*\.?|table|gambar)\s*[\d.]+|_\{?\d/g,
      (all) => /^\$?i(?![a-z]|\(0|_\{?0)/.test(all) ? all : " ",
    );
    const values = [...rest.matchAll(new RegExp(NUMERAL, "g"))].map(([, number]) => number);
    const printed = {
      ...values.length === 1 && digitsIn(values[0]) > 1 && { value: values[0] },
      ...time && { t: time[1] ?? time[2] },
    };
    if (values.length < 2 && Object.keys(printed).length > 0) {
      found.push({ claim: { quantity: "peak", printed }, isLoose: true });
    }
  }
  return found.map((one) => ({ ...said, ...one }));
}
