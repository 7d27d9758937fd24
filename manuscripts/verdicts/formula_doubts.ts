// Whether a formula that misses may be held against its paper. It may be another case's, or misread.
import { seemsPartial } from "../models/systems.ts";
import { computedValue, holds } from "../../explanations/evidence.ts";
import { namesIn } from "../../expressions/expression.ts";
import { leavesOf } from "../../expressions/forms/form.ts";
import { nodesIn } from "../../expressions/tree/node.ts";
import { nameText } from "../../expressions/tree/text.ts";
import { rightFormula, smallestEdit } from "../../studies/formulas/mend.ts";
import { writtenIn } from "../../studies/formulas/trials.ts";
import { abbreviationsIn } from "../../studies/formulas/written.ts";
import type { Outcome } from "../../studies/outcome.ts";
import type { PrintedNumber } from "../../studies/printed/number.ts";
import type { Chain, ResultCandidate } from "../statements/statement.ts";
import { says } from "../statements/words.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import type { Reading } from "../claims/readings.ts";

const SPECIAL = "that it is meant for the whole model, and not for a special case.";
const ALIKE = "that two letters which look alike are not one.";
const UNSURE = "that it is about these equations, which no other formula bears out.";
/** How many blocks apart two formulas may be and still bear each other out. */
const NEAR = 25;

/** A conversion or a typesetter may give either of these for the other. */
const plainLetters = (text: string): string =>
  text.replace(/var(epsilon|phi|theta|rho)/g, (_, name) => nameText(name)).replace(
    /[ανρμωκηχγτ]/g,
    (letter) => "avpuwknxyt"["ανρμωκηχγτ".indexOf(letter)],
  );

const namesOf = ({ item: { printed } }: Outcome): Set<string> =>
  namesIn([(printed as PrintedNumber).formula!]);
const sizeOf = ({ item }: Outcome): number => {
  const written = writtenIn(item);
  return !written
    ? 0
    : [written, ...abbreviationsIn(written).map((name) => written.abbreviations.get(name)!)]
      .reduce((total, { form }) => total + leavesOf(form).length, 0);
};

/** A formula of another case has other names than the one that holds. */
function isSecond(
  outcome: Outcome,
  outcomes: readonly Outcome[],
  readings: readonly Reading[],
): boolean {
  const { item } = outcome;
  const { statement } = readings[item.claim];
  return /^(?:r0|equilibrium|sensitivity|derivative)$/.test(item.quantity!) &&
    outcomes.some((other) => {
      const earlier = readings[other.item.claim].statement;
      return holds(other) && other.item.quantity === item.quantity &&
        other.item.label === item.label &&
        other.item.claim !== item.claim && earlier.sentence !== statement.sentence &&
        !(other.item.printed as PrintedNumber).bound &&
        (other.item.args.isSymbolic
          ? String([...namesOf(other)].sort()) !== String([...namesOf(outcome)].sort()) &&
            ((earlier as ResultCandidate).name !== (statement as ResultCandidate).name ||
              smallestEdit(item)?.resizes !== undefined || !smallestEdit(item))
          : earlier.at < statement.at && !smallestEdit(item));
    });
}

/** A parameter that the paper also defines by others is not free, as it was taken to be. */
function tiedParameter({ system }: Reading, { formulasOf }: DocumentIndex): string | undefined {
  return system.parameters.find((name) =>
    formulasOf.of(name).some(({ node, sentence, time }) =>
      !time && node.kind !== "name" && !says(sentence, "threshold", "condition") &&
      !/bifurc/.test(sentence) &&
      nodesIn(node, "name").some((inner) =>
        inner.name !== name && system.parameters.includes(inner.name)
      )
    )
  );
}

/** A name that a restated equation has gained, and no other equation has, may be the slip itself. */
function strayParameter({ system }: Reading, paper: DocumentIndex): string | undefined {
  return system.parameters.find((name) => {
    const [only, other] = paper.equations.filter(({ rights }) =>
      rights.some((right) => nodesIn(right, "name").some((inner) => inner.name === name))
    );
    return only && !other && paper.valuesOf.of(name).length === 0 &&
      paper.equations.some(({ variable, at }) => variable === only.variable && at < system.from);
  });
}

export function doubtAboutFormula(
  outcome: Outcome,
  outcomes: readonly Outcome[],
  readings: readonly Reading[],
  paper: DocumentIndex,
  isShown = false,
): string | undefined {
  const { item } = outcome;
  const reading = readings[item.claim];
  const { statement, claim, system } = reading;
  if (outcome.user) {
    const users = outcomes.filter((other) => other.follows === item || other.item === outcome.user);
    const isShown = outcome.mend ? undefined : Boolean(smallestEdit(item)) ||
      outcomes.some((other) => other.user === outcome.user && holds(other));
    if (outcome.mend && plainLetters(outcome.mend.before) === plainLetters(outcome.mend.after)) {
      return ALIKE;
    }
    const doubts = users.map((user) => {
      const own = readings[user.item.claim];
      return (own.doubt ?? own.statement.doubt ? UNSURE : undefined) ??
        doubtAboutFormula(user, outcomes, readings, paper, isShown);
    });
    return doubts.every(Boolean) ? doubts[0] : undefined;
  }
  if ((statement as ResultCandidate).isRough) return "that it is meant to be exact.";
  if ((statement as ResultCandidate).isQuoted) return "that it is this paper's own.";
  if (
    isSecond(outcome, outcomes, readings) || says(statement.sentence, "special") ||
    statement.at < system.from
  ) return SPECIAL;
  if (paper.lost.some((at) => at > system.to && at < statement.at)) {
    return "that it is not about the equations that could not be read.";
  }
  if (seemsPartial(system, paper)) return "that the equations that were read are the whole model.";
  const mend = smallestEdit(item);
  // A paper that sets a parameter to zero somewhere may go on without it.
  const isDropped = (name: string): boolean =>
    !namesOf(outcome).has(name) &&
    paper.valuesOf.of(name).some(({ value, column }) => !column && Number(value) === 0);
  if ((!mend || mend.resizes) && system.parameters.some(isDropped)) return SPECIAL;
  if (mend && plainLetters(mend.before) === plainLetters(mend.after)) return ALIKE;
  if (system.variables.some((name) => name.includes("*")) && item.args.at) {
    return "that its star marks an equilibrium, and no class.";
  }
  const stray = mend?.resizes && strayParameter(reading, paper);
  if (stray && !namesOf(outcome).has(stray)) {
    return `that ${nameText(stray)}, which only one equation has, belongs there.`;
  }
  const tied = tiedParameter(reading, paper);
  if (
    tied && (!mend || mend.after.includes(nameText(tied)) !== mend.before.includes(nameText(tied)))
  ) {
    return `that ${nameText(tied)} is a parameter of its own, although a formula is given for it.`;
  }
  if (isShown) return undefined;
  const siblings = outcomes.filter((other) =>
    other.item.claim === item.claim && other.item.printed.text !== "0"
  );
  const share = siblings.filter(holds).length / siblings.length;
  const witnesses = outcomes.filter((other) =>
    holds(other) && other !== outcome && sizeOf(other) > 1 &&
    other.item.quantity !== "abbreviation" &&
    Math.abs(readings[other.item.claim].statement.at - statement.at) < NEAR
  );
  const has = (quantity: string): boolean =>
    witnesses.some((other) => other.item.quantity === quantity);
  if (
    /^(?:jacobian|eigenvalues|next-generation|adjoint)$/.test(item.quantity!) && siblings.length > 1
  ) {
    const misses = siblings.filter((other) => !holds(other));
    const isCorroborated = share >= 0.7 ||
      (share >= 0.5 && misses.every((other) => smallestEdit(other.item)));
    return isCorroborated
      ? undefined
      : "that it is taken at the point that was read, in these variables.";
  }
  const isOnlyModel =
    paper.equations.filter(({ variable, isDisplayed, at }) =>
      isDisplayed && variable === system.variables[0] && at < statement.at
    ).length <= 1;
  const isBeside = (other: Outcome): boolean =>
    Math.abs(readings[other.item.claim].statement.at - statement.at) < 3 && !other.follows;
  // A system in new variables may have new parameters under the old names.
  const isInSystem = item.quantity === "derivative" && !/^N/.test(item.subject!) &&
    paper.equations.some(({ at, left }) =>
      Math.abs(at - statement.at) < 1 && left !== (statement as Partial<Chain>).sides?.[0]
    );
  if (
    isInSystem &&
    !witnesses.some((other) => other.item.quantity === "derivative" && isBeside(other))
  ) return UNSURE;
  if (reading.isTentative && witnesses.length === 0) return UNSURE;
  // One symbol can be turned into any other, so that edit shows nothing.
  if (
    mend && !mend.resizes && (sizeOf(outcome) > (isOnlyModel ? 1 : 2) || witnesses.length > 0) &&
    item.quantity !== "eigenvalues"
  ) return undefined;
  if (reading.isTentative || says(statement.sentence, "condition", "change", "about") && !mend) {
    return SPECIAL;
  }
  if (says(statement.sentence, "condition") && item.quantity === "derivative") return SPECIAL;
  if (Object.values(claim.let ?? {}).includes("any")) {
    return "that its constants may have any value.";
  }
  const isAtSamePoint = (other: Outcome): boolean =>
    String(other.item.args.at) === String(item.args.at);
  switch (item.quantity) {
    case "derivative":
      if ((item.printed as PrintedNumber).bound && !claim.given) {
        return "that it is meant for all positive states.";
      }
      return witnesses.length > 0 ||
          (isOnlyModel && (mend || (item.subject === "N" && rightFormula(item))))
        ? undefined
        : UNSURE;
    case "r0": {
      const names = new Set(
        paper.results.filter((one) => one.claim?.quantity === "r0").map(({ name }) =>
          name ?? "R_0"
        ),
      );
      if (names.size > 1 || (!isOnlyModel && !has("next-generation"))) return SPECIAL;
      return has("next-generation") || (mend && witnesses.length > 0) ||
          outcomes.some((other) => holds(other) && other.item.quantity === "r0")
        ? undefined
        : UNSURE;
    }
    case "equilibrium":
      return witnesses.some((other) =>
          other.item.quantity === "equilibrium" && isAtSamePoint(other)
        ) || (mend && witnesses.length > 0 && isOnlyModel)
        ? undefined
        : UNSURE;
    case "sensitivity":
      return outcomes.some((other) =>
          holds(other) && /^(?:r0|sensitivity)$/.test(other.item.quantity!)
        )
        ? undefined
        : UNSURE;
    case "characteristic-equation":
      return (mend && sizeOf(outcome) > 4) ||
          witnesses.some((other) => other.item.quantity === "jacobian" && isAtSamePoint(other)) &&
            !item.args.jacobianOf && siblings.length === 1 &&
            outcomes.filter((other) => other.item.quantity === "jacobian" && isAtSamePoint(other))
              .every(holds)
        ? undefined
        : UNSURE;
    default:
      return mend && sizeOf(outcome) > 3 ? undefined : UNSURE;
  }
}

/** The factors by which a value changes with its unit. */
const CONVERSIONS = [7, 12, 24, 30, 52, 60, 360, 365, 3600, Math.LN10, 180 / Math.PI];

export function doubtAboutArithmetic(
  outcome: Outcome,
  { statement }: Reading,
): string | undefined {
  const { value } = outcome.item.printed as PrintedNumber;
  const decades = Math.abs(Math.log10(Math.abs(value / computedValue(outcome))));
  const isConverted = (decades > 0.9 && Math.abs(decades - Math.round(decades)) < 0.01) ||
    CONVERSIONS.some((factor) => Math.abs(decades - Math.log10(factor)) < 0.02);
  if (/^[\d\s-]+$/.test(outcome.item.subject!)) {
    return "that it is a subtraction, and no range or name.";
  }
  if (isConverted) return "that both sides are in the same unit.";
  if ((statement as ResultCandidate).isRough && decades < 0.1) {
    return "that it is meant to all its digits.";
  }
  if (outcome.item.args.isSymbolic && decades < 0.01) {
    return "that its whole numbers were not rounded.";
  }
  return (statement as Partial<Chain>).isCut || !(decades < (statement.page ? 0.5 : 1.5))
    ? "that all of it was read, and as it is meant."
    : undefined;
}
