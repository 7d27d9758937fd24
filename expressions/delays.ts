// Takes the delayed values out of equations.
import { differentiate } from "./differentiate.ts";
import {
  add,
  type Expression,
  fold,
  inOrder,
  isNumber,
  name,
  namesIn,
  negate,
  PAST,
  substitute,
  subtract,
  sum,
  ZERO,
} from "./expression.ts";
import { printed, termsOf } from "./print.ts";

const isPast = (node: Expression): boolean => node.op === "call" && node.name === PAST;

export const hasPast = (formulas: readonly Expression[]): boolean => inOrder(formulas).some(isPast);

/** Formulas with each delayed value taken now, as it is at an equilibrium. */
export function withoutDelays(formulas: readonly Expression[]): Expression[] {
  return fold<Expression>(formulas, (node, args) => {
    if (isPast(node)) return args[0];
    return !("args" in node) || args.every((arg, i) => arg === node.args[i])
      ? node
      : { ...node, args } as Expression;
  });
}

export interface SplitDelays {
  readonly lags: readonly Expression[];
  /** Each delayed value: the index of its variable, and of its lag. */
  readonly terms: readonly { readonly variable: number; readonly lag: number }[];
  /** The equations, with a name for each delayed value. */
  readonly equations: readonly Expression[];
}

/** Nothing if a delay varies with the time or the state. */
export function splitDelays(
  given: readonly Expression[],
  variables: readonly string[],
  time: string,
  nameOf: (term: number) => string,
): SplitDelays | undefined {
  const named = new Map<string, { variable: number; lag?: Expression }>(
    variables.map((one, variable) => [one, { variable }]),
  );
  const [keys, lags, terms] = [[] as string[], [] as Expression[], [] as SplitDelays["terms"][0][]];
  const termOf = (variable: number, lag: Expression): Expression => {
    const key = printed(lag, String);
    if (!keys.includes(key)) lags[keys.push(key) - 1] = lag;
    const own = { variable, lag: keys.indexOf(key) };
    let k = terms.findIndex((term) => term.variable === variable && term.lag === own.lag);
    if (k < 0) k = terms.push(own) - 1;
    named.set(nameOf(k), { variable, lag });
    return name(nameOf(k));
  };
  let isConstant = true;
  const equations = fold<Expression>(given, (node, args) => {
    if (!("args" in node)) return node;
    if (!isPast(node)) return { ...node, args } as Expression;
    const [subject, when] = args;
    const rest = termsOf(when).filter(({ term }) => !namesIn([term]).has(time));
    isConstant &&= isNumber(differentiate([when], time)[0], 1) &&
      ![...namesIn([when])].some((one) => named.has(one));
    const lag = sum(rest.reverse().map(({ term, sign }) => sign < 0 ? term : negate(term)));
    const earlier = new Map([[time, subtract(name(time), lag)]]);
    for (const one of namesIn([subject])) {
      const own = named.get(one);
      if (own) earlier.set(one, termOf(own.variable, add(own.lag ?? ZERO, lag)));
    }
    return substitute([subject], earlier)[0];
  });
  return isConstant ? { lags, terms, equations } : undefined;
}
