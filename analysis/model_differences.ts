// Two printings of a model, compared term by term. A slip changes one symbol, and a variant more.
import { keyOfMonomial, type Monomial } from "../expressions/forms/monomials.ts";
import type { Model } from "../models/model.ts";
import {
  areEquallyLarge,
  type Flow,
  type Flows,
  flowsOf,
  isPopulationModel,
  namesInTerm,
  ownFactors,
} from "./flows.ts";

/** An equation that has a slip in one of two printings. */
export interface Difference {
  readonly variable: string;
  /** For each printing: the terms that the other lacks. */
  readonly terms: readonly [Monomial[], Monomial[]];
  /** The printing whose flows the difference breaks, if it breaks any. */
  readonly wrong?: 0 | 1;
}

export interface Comparison {
  /** The variables whose equations are the same. */
  readonly agreeing: readonly string[];
  readonly slips: readonly Difference[];
  /** Set if the printings differ in more than those slips. */
  readonly isVariant: boolean;
}

/** Two small systems may differ in one symbol and be two examples. */
const FEWEST_TERMS = 6;

const keyOf = ({ term }: Flow): string =>
  `${term.coefficient.toPrecision(12)} ${keyOfMonomial(term)}`;

/** The one sign or symbol by which two terms differ, as a key. Nothing if they differ by more. */
function editBetween(a: Monomial, b: Monomial): string | undefined {
  const [lost, gained] = [ownFactors(a, b), ownFactors(b, a)];
  const isTurned = a.coefficient * b.coefficient < 0;
  const count = Math.max(lost.length, gained.length) + Number(isTurned);
  return count === 1 && areEquallyLarge(a, b) ? `${lost} → ${gained}` : undefined;
}

/** Whether one edit turns the terms of one list into those of the other, as in a bracket's factor. */
function isOneEdit(first: readonly Flow[], second: readonly Flow[]): boolean {
  return first.length === second.length && second.some(({ term }) => {
    const edit = editBetween(first[0].term, term);
    return edit &&
      first.every((a) => second.some((b) => editBetween(a.term, b.term) === edit));
  });
}

/** How well a model's terms fit together: as ends of transfers, and as losses that have their class. */
const soundness = ({ all, isMatched, isOutflow }: Flows): number =>
  all.filter(isMatched).length + all.filter(isOutflow).length;

/** In a variant, only a loss that no longer has its class is plainly not meant. Gives each with its twin. */
function lostClasses(own: readonly Flow[], other: readonly Flow[], flows: Flows[]): Flow[][] {
  const ratesOf = ({ term }: Flow): string => String(flows[0].ratesIn(term).sort());
  // A total that is written out gives each class the same rate, and may be put at 1.
  const isOfTotal = (loss: Flow): boolean =>
    own.some((flow) => flow !== loss && ratesOf(flow) === ratesOf(loss));
  return own.filter((loss) => flows[0].isOutflow(loss) && ratesOf(loss) && !isOfTotal(loss))
    .flatMap((loss) => {
      const twin = other.find(({ term }) =>
        term.coefficient < 0 && flows[1].classesIn(term).length === 0 &&
        editBetween(loss.term, term) &&
        flows[0].ratesIn(loss.term).every((rate) => term.factors.has(rate))
      );
      return twin ? [[loss, twin]] : [];
    });
}

export function compareModels(first: Model, second: Model): Comparison {
  const flows = [first, second].map(flowsOf);
  if (flows.some(({ all }) => all.length === 0)) {
    return { agreeing: [], slips: [], isVariant: true };
  }
  const shared = second.variables.filter((name) => first.variables.includes(name));
  const differing = shared.map((variable) => {
    const [a, b] = flows.map((own) => own.of(variable));
    const without = (own: Flow[], other: Flow[]): Flow[] =>
      own.filter((flow) => !other.map(keyOf).includes(keyOf(flow)));
    return { variable, a: without(a, b), b: without(b, a) };
  }).filter(({ a, b }) => a.length + b.length > 0);
  const agreeing = shared.filter((name) => !differing.some(({ variable }) => variable === name));
  const termsOf = (own: readonly Flow[]): Monomial[] => own.map(({ term }) => term);
  const isWhole = [first, second].every(({ variables }) => variables.length === shared.length);
  const isPopulation = [first, second].some(isPopulationModel);

  if (isWhole && differing.length === 1 && agreeing.length > 0) {
    const [{ variable, a, b }] = differing;
    const balance = isPopulation ? soundness(flows[0]) - soundness(flows[1]) : 0;
    const [names, otherNames] = flows.map(({ all }) =>
      String([...new Set(all.flatMap(({ term }) => namesInTerm(term)))].sort())
    );
    // What still arrives elsewhere was not left out on purpose.
    const isDropped = [a, b].some((own, k) =>
      own.length === a.length + b.length && own.every(flows[k].isTransfer)
    );
    const isSlip = isOneEdit(a, b)
      ? (balance !== 0 && [a, b].some((own, k) => own.some(flows[k].isMatched))) ||
        (names === otherNames && flows[0].all.length >= FEWEST_TERMS)
      : isDropped;
    if (isSlip) {
      const wrong = balance === 0 ? undefined : balance > 0 ? 1 : 0;
      return {
        agreeing,
        slips: [{ variable, terms: [termsOf(a), termsOf(b)], wrong }],
        isVariant: false,
      };
    }
  }
  const slips = (isPopulation ? differing : []).flatMap(({ variable, a, b }): Difference[] => {
    const later = lostClasses(a, b, flows);
    const earlier = lostClasses(b, a, flows.toReversed()).map((pair) => pair.toReversed());
    const pairs = later.length > 0 ? later : earlier;
    const terms = (k: number): Monomial[] => pairs.map((pair) => pair[k].term);
    return pairs.length > 0
      ? [{ variable, terms: [terms(0), terms(1)], wrong: pairs === later ? 1 : 0 }]
      : [];
  });
  const isAllSlips = slips.length === differing.length &&
    differing.every(({ a, b }) => isOneEdit(a, b));
  return { agreeing, slips, isVariant: shared.length < second.variables.length || !isAllSlips };
}
