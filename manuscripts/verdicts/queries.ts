// What a careful reader would ask the author, where there is no proof of a mistake.
import { nameText, plainText } from "../../expressions/tree/text.ts";
import { imbalancesIn, negativeClasses } from "../../analysis/flows.ts";
import { computedValue, holds } from "../../explanations/evidence.ts";
import { displayName } from "../../expressions/names.ts";
import { brief } from "../../numerics/estimate.ts";
import { groupBy } from "../../numerics/group_by.ts";
import { oncePer } from "../../numerics/memo.ts";
import { lastPlaceOf, type PrintedNumber } from "../../studies/printed/number.ts";
import { type Place, withSpan } from "../blocks.ts";
import { UNSUPPORTED } from "./corroboration.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import { baseOf } from "../claims/readings.ts";
import { systemsFor } from "../claims/system_choice.ts";
import type { Draft } from "../drafts/studies.ts";
import { seemsPartial, type System } from "../models/systems.ts";
import { digitsIn, numberIn } from "../statements/amounts.ts";
import type { ResultCandidate } from "../statements/statement.ts";
import { says } from "../statements/words.ts";
import { isSettled } from "../models/scenarios.ts";

/** A question for the author. It does not change the exit status. */
export interface Query extends Place {
  /** What it asks about. */
  readonly kind: "unbalanced" | "negative" | "no-value" | "does-not-fit" | "two-values";
  /** The question, in a sentence or two. */
  readonly text: string;
}

function query(place: Place, kind: Query["kind"], text: string): Query {
  const { file, line, page, box } = place;
  return withSpan({ file, line, ...page && { page, box }, kind, text }, place);
}
const compact = (text: string): string => text.replace(/[\s_×]/g, "");
const where = ({ line, page }: Place): string => page ? `on page ${page}` : `at line ${line}`;

function aboutEquations(system: System, paper: DocumentIndex): Query[] {
  const { equations, variables, model: { infections } } = system;
  const context = paper.chains.find(({ sides }) => sides[0] === equations[0].left)?.context ?? "";
  const isPopulation = (infections && /^[sS]/.test(variables[0])) ||
    (says(context, "population") && !/lineari[sz]/.test(context));
  if (
    !isPopulation || system.doubt || seemsPartial(system, paper) || variables.length < 2 ||
    equations.length !== variables.length
  ) return [];
  const { model } =
    baseOf({ system, scenario: { parameters: new Map(), initial: new Map() } }, paper).problem;
  const placeOf = (variable: string): Place => {
    const equation = equations[variables.indexOf(variable)];
    return equation.placeOf(equation.rights[0]);
  };
  // A rate that stands for several may be defined far away, or for a group.
  const isSumOfRates = (shown: string): boolean =>
    paper.definitions.some(({ name, node }) =>
      node.kind === "sum" && node.terms.length > 1 &&
      [name, name.replace(/_?[1i]$/, "")].some((one) => nameText(one) === shown)
    );
  // A total loses what its classes lose.
  const unbalanced = imbalancesIn(model).filter(({ from, to, lost }) =>
    ![from, to].some((one) => /^N(?:_|$)/.test(one)) && !lost.split(" ").some(isSumOfRates)
  );
  return [
    ...unbalanced.map(({ from, lost, to, gained, isLostTwice }) =>
      query(
        placeOf(to),
        "unbalanced",
        isLostTwice
          ? `${displayName(from)} loses ${lost}, and so does ${displayName(to)}. Should ${
            displayName(to)
          } gain it?`
          : `${displayName(from)} loses ${lost}, but ${
            displayName(to)
          } gains ${gained}. Should they be the same?`,
      )
    ),
    ...negativeClasses(model).filter(({ variable }) =>
      !unbalanced.some(({ to, isLostTwice }) => isLostTwice && to === variable)
    )
      .map(({ variable, term }) =>
        query(
          placeOf(variable),
          "negative",
          `The class ${
            displayName(variable)
          } can fall below zero: it loses ${term} even when it is empty. Is that term meant?`,
        )
      ),
  ];
}

/** A table that names a parameter has its value too, in a form that was not read. */
const tabledIn = oncePer(({ printed }: DocumentIndex) =>
  new Set(
    printed.filter(({ isTable }) => isTable).flatMap(({ nodes }) =>
      nodes.map((node) => compact(plainText(node)))
    ),
  )
);

/** Where most values are missing, the paper never meant to give them, or they are in a picture. */
function aboutMissingValues({ system, values }: Draft, paper: DocumentIndex): Query[] {
  const { valuesOf, formulasOf } = paper;
  const needing = values.flat().filter(({ outcome: { lacking, item } }) =>
    lacking && digitsIn(item.printed.text) > 2
  );
  const isTabled = system.parameters.some((name) => valuesOf.of(name).some(({ column }) => column));
  const lacking = [...new Set(needing.flatMap(({ outcome }) => outcome.lacking!))];
  if (
    lacking.length > Math.max(1, system.parameters.length / 4) || system.doubt ||
    seemsPartial(system, paper) ||
    (!isTabled && system.parameters.some((name) => valuesOf.of(name).length > 1))
  ) return [];
  return lacking.filter((name) =>
    valuesOf.of(name).length + formulasOf.of(name).length === 0 &&
    !tabledIn(paper).has(compact(displayName(name)))
  ).map(
    (name) => {
      const own = needing.filter(({ outcome }) => outcome.lacking!.includes(name));
      return query(
        own[0].place,
        "no-value",
        `${own[0].outcome.item.label} needs ${
          displayName(name)
        }, for which no value was found. Which was used?`,
      );
    },
  );
}

function aboutMisfits({ system, values, readings }: Draft, paper: DocumentIndex): Query[] {
  return !isSettled(system, paper) ? [] : values.flatMap((own, k) => {
    const far = own.find(({ outcome, doubt }) => {
      const { printed, args, quantity } = outcome.item;
      return doubt?.detail === UNSUPPORTED && !args.isSymbolic &&
        printed.kind === "number" && printed.digits.length > 1 &&
        /^(?:r0|equilibrium|eigenvalues|sensitivity|threshold)$/.test(quantity!) &&
        Math.abs(printed.value / computedValue(outcome) - 1) > 0.05;
    });
    if (!far || readings[k].statement.at < system.from) return [];
    const { label, printed } = far.outcome.item;
    return [
      query(
        far.place,
        "does-not-fit",
        `${label} is printed as ${printed.text}, but the paper's only values give ${
          brief(computedValue(far.outcome), 4)
        }. Were others used?`,
      ),
    ];
  });
}

function aboutSecondValues({ values, readings }: Draft): Query[] {
  const all = values.flatMap((own, k) => own.map((value) => ({ ...value, reading: readings[k] })));
  const numbers = all.filter(({ outcome: { item }, reading: { statement } }) =>
    /^(?:r0|sensitivity|threshold)$/.test(item.quantity!) && !item.args.isSymbolic &&
    item.printed.kind === "number" &&
    !says(statement.sentence, "change", "condition", "special") &&
    !(statement as ResultCandidate).given?.length &&
    !(statement as ResultCandidate).isQuoted
  );
  const groups = groupBy(
    numbers,
    ({ outcome: { item }, reading }) =>
      `${item.label} ${
        (reading.statement as ResultCandidate).name?.startsWith("R")
          ? (reading.statement as ResultCandidate).name
          : ""
      } ${item.problem.parameters}`,
  );
  return [...groups.values()].flatMap((group) => {
    const [first, second] = group;
    if (
      group.length !== 2 || first.reading.statement.paragraph === second.reading.statement.paragraph
    ) {
      return [];
    }
    const [a, b] = group.map(({ outcome }) => outcome.item.printed as PrintedNumber);
    const isApart = Math.abs(a.value - b.value) > 1.5 * 10 ** Math.max(a.place, b.place) &&
      Math.abs(a.value / b.value - 1) < 0.5;
    const isAccused = group.some(({ outcome, isChecked }) =>
      isChecked && outcome.verdict === "differs"
    );
    const [odd, other] = holds(second.outcome) ? [first, second] : [second, first];
    return isApart && !isAccused
      ? [
        query(
          odd.place,
          "two-values",
          `${odd.outcome.item.label} is ${odd.outcome.item.printed.text} here and ${other.outcome.item.printed.text} ${
            where(other.place)
          }. Which is meant?`,
        ),
      ]
      : [];
  });
}

/** One parameter with a value in the table and another in a plain sentence, where all others have one. */
function aboutRepeatedInputs({ parameters }: System, { valuesOf }: DocumentIndex): Query[] {
  const distinct = parameters.map((
    name,
  ) => [
    ...groupBy(
      valuesOf.of(name),
      ({ node, value }) => numberIn(node)?.text === value ? numberIn(node)!.value : value,
    ).values(),
  ]);
  const [several, ...more] = distinct.filter(({ length }) => length > 1);
  if (several?.length !== 2 || more.length > 0 || parameters.length < 3) return [];
  const [tabled, other] = several.map(([first]) => first).sort((a, b) =>
    Number(!a.column) - Number(!b.column)
  );
  const [a, b] = [tabled, other].map(({ node, value }) =>
    numberIn(node)?.text === value ? numberIn(node)!.value : NaN
  );
  const isRounding = Math.abs(a - b) <= Math.max(lastPlaceOf(a), lastPlaceOf(b)) / 2;
  const isPlain = !other.column && !other.isListed && !other.doubt &&
    !says(other.sentence, "change", "condition", "special", "figure", "threshold", "quoted") &&
    tabled.unit?.days === other.unit?.days;
  return tabled.column && isPlain && a / b > 0.05 && a / b < 20 && !isRounding
    ? [
      query(
        other,
        "two-values",
        `${displayName(other.name)} is ${other.value} here and ${tabled.value} in the table ${
          where(tabled)
        }. Which was used?`,
      ),
    ]
    : [];
}

function aboutShortPoints(
  left: readonly ResultCandidate[],
  systems: readonly System[],
  paper: DocumentIndex,
): Query[] {
  return left.filter(({ shape, claim, names, entries }) =>
    shape === "point" && claim?.quantity === "equilibrium" && !names?.length &&
    entries.every(({ kind }) => kind !== "chain")
  ).flatMap((point) => {
    const [system] = systemsFor(point, systems, paper, false, 1);
    const count = point.entries.length;
    // A paper that drops its last class has a Jacobian of that size too.
    const fitsAnother = systems.some(({ variables }) => variables.length === count) ||
      paper.results.some(({ shape, entries }) =>
        shape === "matrix" && entries.length === count ** 2
      );
    return system && count === system.variables.length - 1 && count > 2 && !fitsAnother &&
        !/reduc|omit|decoupl|first/.test(point.sentence)
      ? [
        query(
          point,
          "two-values",
          `This point has ${count} entries for the ${system.variables.length} classes ${
            system.variables.map(displayName).join(", ")
          }. Which is left out?`,
        ),
      ]
      : [];
  });
}

export function queriesOf(
  drafts: readonly Draft[],
  systems: readonly System[],
  left: readonly ResultCandidate[],
  paper: DocumentIndex,
): Query[] {
  const all = [
    ...systems.flatMap((
      system,
    ) => [...aboutEquations(system, paper), ...aboutRepeatedInputs(system, paper)]),
    ...drafts.flatMap((
      draft,
    ) => [
      ...aboutMissingValues(draft, paper),
      ...aboutMisfits(draft, paper),
      ...aboutSecondValues(draft),
    ]),
    ...aboutShortPoints(left, systems, paper),
  ];
  // A model that is printed again has the same slip again.
  return [...groupBy(all, ({ text }) => text).values()].map(([first]) => first).sort((a, b) =>
    a.line - b.line
  );
}
