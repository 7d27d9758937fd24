// Where many results fit one other value of an input, the mistake is in that input.
import { fails, holds, isNumeric, type Numeric } from "../../explanations/evidence.ts";
import { nameText } from "../../expressions/tree/text.ts";
import { groupBy } from "../../numerics/group_by.ts";
import { OutOfWork } from "../../numerics/meter.ts";
import { least } from "../../numerics/vectors.ts";
import { agreement } from "../../studies/judge.ts";
import { compute, isEstimate, type Outcome, roughly } from "../../studies/outcome.ts";
import { horizonOf } from "../../studies/quantities/arguments.ts";
import { digitsIn, lastUnitOf, numberIn } from "../statements/amounts.ts";
import type { ResultCandidate, Value } from "../statements/statement.ts";
import { says } from "../statements/words.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import type { Reading } from "../claims/readings.ts";
import { startOf } from "../models/scenarios.ts";

/** The `where` of a finding at an input. */
export const INPUT = "input";

/** For the search at one input. */
const MAX_WORK = 1e7;
/** A value that is off by one of these is in another unit, which is no mistake. */
const UNITS = [7, 12, 24, 30, 52, 60, 100, 360, 365, 365.25];

interface Fitted {
  readonly name: string;
  readonly statement: Value;
  readonly value: number;
  readonly mended: readonly Numeric[];
}

const digitsOf = (outcomes: readonly Numeric[]): number =>
  outcomes.reduce((total, { item }) => total + item.printed.digits.length, 0);

function resultAt({ item }: Numeric, name: string, value: number): ReturnType<typeof compute> {
  return compute(roughly(item), { problem: item.problem.near(name, value) });
}

function holdsAt(outcome: Numeric, name: string, value: number): boolean {
  const result = resultAt(outcome, name, value);
  return isEstimate(result) && agreement(outcome.item.printed, result) !== undefined;
}

/** The value of an input at which a number holds, by secants in its logarithm. */
function solved(outcome: Numeric, name: string, start: number): number | undefined {
  const miss = (x: number): number => {
    const result = resultAt(outcome, name, start * Math.exp(x));
    return isEstimate(result) ? result.value / outcome.item.printed.value - 1 : NaN;
  };
  let [a, b] = [0, 0.05];
  let [atA, atB] = [miss(a), miss(b)];
  for (let k = 0; k < 14 && Math.abs(atB - atA) > 1e-10; k++) {
    [a, atA, b] = [b, atB, b - Math.max(-1.5, Math.min(1.5, atB * (b - a) / (atB - atA)))];
    atB = miss(b);
    if (Math.abs(atB) < 1e-7) return start * Math.exp(b);
  }
}

function fittedValue(
  name: string,
  statement: Value,
  outcomes: readonly Numeric[],
): Fitted | undefined {
  const [printed, missed] = [numberIn(statement.node), outcomes.filter(fails)];
  if (!printed?.value || printed.text !== statement.value || missed.length < 3) return undefined;
  const sample = missed.filter((_, k) => k % Math.ceil(missed.length / 12) === 0);
  const roots = sample.toSorted((a, b) =>
    b.item.printed.digits.length - a.item.printed.digits.length
  ).slice(
    0,
    sample.some(({ item }) => horizonOf(item.args) !== undefined || item.quantity === "limit")
      ? 2
      : 12,
  )
    .map((outcome) => ({ outcome, root: solved(outcome, name, printed.value) }));
  const candidates = new Set([1, 2, 3, 4].flatMap((digits) =>
    roots.flatMap(({ outcome, root }) => {
      const short = Number(root?.toPrecision(digits));
      return root !== undefined && holdsAt(outcome, name, short) ? short : [];
    })
  ));
  const counted = [...candidates].map((value) => ({
    value,
    count: sample.filter((outcome) => holdsAt(outcome, name, value)).length,
  }));
  const { value, count = 0 } = least(counted, (one) => -one.count) ?? {};
  // Any one number can be fitted.
  if (count < 2) return undefined;
  const [mended, ratio] = [
    missed.filter((outcome) => holdsAt(outcome, name, value)),
    Math.max(value / printed.value, printed.value / value),
  ];
  const isInnocent = Math.abs(value - printed.value) < 0.99 * lastUnitOf(printed) ||
    UNITS.some((factor) => Math.abs(ratio / factor - 1) < 0.01);
  const distinct = [...groupBy(mended, ({ item }) => Math.abs(item.printed.value)).values()].map((
    [one],
  ) => one);
  // Where all that fit stand in one table, it is that table's misses which count.
  const isOneClaim = mended.every(({ item }) => item.claim === mended[0].item.claim);
  const beside = missed.filter(({ item }) => !isOneClaim || item.claim === mended[0]?.item.claim);
  const isConvincing = distinct.length >= 3 && mended.length >= 0.6 * beside.length &&
    digitsOf(distinct) - digitsIn(String(value)) >= 7;
  // A number that holds only with the printed value shows that the paper has used both.
  const isCorroborated = (): boolean =>
    outcomes.some((outcome) =>
      holds(outcome) && outcome.item.printed.digits.length >= 3 && !holdsAt(outcome, name, value)
    );
  return isConvincing && !isInnocent && !isCorroborated()
    ? { name, statement, value, mended }
    : undefined;
}

/** The readings at the one other value of an input that their misses fit, with a claim on that input. */
export function withFittedInput(
  readings: readonly Reading[],
  outcomes: readonly Outcome[],
  paper: DocumentIndex,
): Reading[] | undefined {
  const usable = outcomes.filter(isNumeric).filter(({ item }) => {
    const { statement, system, doubt } = readings[item.claim];
    const isOwnCase = "grid" in statement || statement.given ||
      !says(statement.sentence, "change", "condition", "special");
    return !item.args.isSymbolic && isOwnCase && !(statement.doubt ?? system.doubt ?? doubt);
  });
  if (usable.filter(fails).length < 3) return undefined;
  const uses = usable.flatMap((outcome) => {
    const { parameters, initial } = readings[outcome.item.claim].scenario;
    return [...parameters, ...initial].map(([name, statement]) => ({ name, statement, outcome }));
  });
  const { meter } = usable[0].item.problem;
  const found: Fitted[] = [];
  for (
    const own of groupBy(
      uses,
      ({ name, statement }) => `${name} ${statement.at} ${statement.value}`,
    ).values()
  ) {
    meter.limit = meter.spent + MAX_WORK;
    try {
      found.push(
        ...[fittedValue(own[0].name, own[0].statement, own.map(({ outcome }) => outcome)) ?? []]
          .flat(),
      );
    } catch (error) {
      if (!(error instanceof OutOfWork)) throw error;
    }
  }
  meter.limit = Infinity;
  const [best, next] = found.sort((a, b) => b.mended.length - a.mended.length);
  // Where two inputs would do, as in a product, neither can be named.
  if (!best || next?.mended.length === best.mended.length || best.statement.doubt) return undefined;
  const { name, statement, value, mended } = best;
  const [shown, claims] = [nameText(statement.name), new Set(mended.map(({ item }) => item.claim))];
  const stated = paper.valuesOf.of(statement.name).find(({ node }) =>
    numberIn(node)?.value === value
  );
  const replaced = (values: ReadonlyMap<string, Value>): Map<string, Value> =>
    new Map(
      [...values].map((
        [key, one],
      ) => [
        key,
        key === name
          ? stated ?? { ...statement, value: value.toExponential(), tree: undefined }
          : one,
      ]),
    );
  const note = stated
    ? undefined
    : `This is with ${shown} = ${value}, and not the ${statement.value} that is printed.`;
  const changed = readings.map((reading, k) => {
    const scenario = {
      parameters: replaced(reading.scenario.parameters),
      initial: replaced(reading.scenario.initial),
    };
    return claims.has(k) ? { ...reading, scenario, claim: { ...reading.claim, note } } : reading;
  });
  if (stated) return changed;
  const { system, scenario } = changed[mended[0].item.claim];
  const result: ResultCandidate = { ...statement, shape: "value", entries: [statement.node] };
  const keys = system.variables.includes(name)
    ? { quantity: "state", t: startOf(system, paper) } as const
    : { quantity: "formula" } as const;
  const why =
    `${mended.length} results fit ${shown} = ${value}, and do not fit ${statement.value}.`;
  const claim = {
    file: statement.file,
    line: statement.line,
    where: INPUT,
    ...keys,
    of: name,
    printed: statement.value,
    decimals: "exact",
    note: why,
  } as const;
  return [...changed, {
    statement: result,
    system,
    scenario,
    claim,
    entries: result.entries,
    inferred: [],
    isRecognized: true,
  }];
}
