import { compute, isEstimate, type Outcome } from "../studies/outcome.ts";
import type { Candidate } from "./candidate.ts";
import { isNumeric, type Numeric, unit } from "./evidence.ts";

const runOf = ({ item: { claim, subject, args } }: Outcome): string =>
  [claim, subject, args.scheme?.name, args.step, args.t, args.x].join();

/** Whether a printed error is that of a printed value, to the digits of both. */
function isErrorOf(error: Numeric, state: Numeric): boolean {
  const { item } = error;
  const args = { ...state.item.args, scheme: undefined, step: undefined };
  const truth = compute(state.item, { args });
  if (!isEstimate(truth)) return false;
  const size = Math.abs(truth.value);
  const scale = { relative: size, percent: size / 100 }[item.args.kind as string] ?? 1;
  const gap = Math.abs(state.item.printed.value - truth.value) / scale;
  return Math.abs(gap - Math.abs(item.printed.value)) <= unit(error) + unit(state) / scale;
}

/** An error that was worked out from a wrong value beside it has that value's cause. */
export function withInheritedErrors(
  causes: readonly Candidate[],
  failing: readonly Outcome[],
): Candidate[] {
  const explained = new Set(causes.flatMap(({ covers }) => covers));
  const errors = Map.groupBy(
    failing.filter(isNumeric).filter((outcome) =>
      outcome.item.quantity === "error" && !outcome.item.args.norm && !explained.has(outcome)
    ),
    runOf,
  );
  return causes.map((cause) => {
    const states = cause.covers.filter(isNumeric).filter(({ item }) => item.quantity === "state");
    const heirs = states.flatMap((state) =>
      errors.get(runOf(state))?.filter((error) => isErrorOf(error, state)) ?? []
    );
    return { ...cause, covers: [...cause.covers, ...heirs] };
  });
}
