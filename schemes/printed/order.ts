// The order of a printed step, measured by putting the true solution into it.
import type { Flow } from "./flows.ts";
import type { Link, Recurrence } from "./recurrence.ts";
import { Trial } from "./trial.ts";

const [LONGEST_STEP, HALVINGS] = [0.4, 24];

/** The largest error of one step, or 0 where rounding could account for it. */
function localError(
  recurrence: Recurrence,
  flows: readonly Flow[],
  updates: readonly Link[],
  h: number,
): number {
  const others = [...recurrence.definitions.values()].filter(({ own }) => !recurrence.isNew(own));
  const gaps = flows.flatMap((flow) => {
    const trial = new Trial(recurrence, flow, h);
    trial.reset(trial.solution(1));
    trial.solve(others);
    return updates.map((link) => trial.gap(link));
  });
  return Math.max(
    ...gaps.map(([gap, slack]) => Math.abs(gap) < 2e-13 + 4 * slack ? 0 : Math.abs(gap)),
  );
}

/**
 * The order, from the two shortest steps whose errors stand above rounding. It is 0 for a step
 * that is not consistent, infinite for an exact one, and NaN where the step has no value.
 */
export function orderOn(
  recurrence: Recurrence,
  flows: readonly Flow[],
  updates = recurrence.updates,
): number {
  const errors: number[] = [];
  for (let k = 0; k <= HALVINGS; k++) {
    const error = localError(recurrence, flows, updates, LONGEST_STEP / 2 ** k);
    if (error === 0) break;
    errors.push(error);
  }
  if (errors.length < 2) return Infinity;
  return Math.max(0, Math.round(Math.log2(errors.at(-2)! / errors.at(-1)!)) - flows[0].degree);
}
