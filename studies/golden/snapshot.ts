import { reliableSteps } from "../../analysis/iterates.ts";
import { observedOrder } from "../../analysis/observed_order.ts";
import type { Problem } from "../../models/problem.ts";
import { brief } from "../../numerics/estimate.ts";
import { largest } from "../../numerics/vectors.ts";
import { runOf } from "../../schemes/run.ts";
import type { Method, Scheme } from "../../schemes/scheme.ts";
import type { Verdict } from "../judge.ts";
import { idPart } from "../read/naming.ts";
import { isEstimate, type Outcome, withSensitivity } from "../outcome.ts";
import type { Prepared } from "../prepare.ts";
import { outcomesOf } from "../verify.ts";

export const SECTIONS = ["checks", "samples", "orders"] as const;

/** One recorded value. */
export interface Recorded {
  readonly section: typeof SECTIONS[number];
  readonly key: string;
  /** Null where a run has overflowed, or there is no value. */
  readonly value: number | string | null;
  readonly verdict?: Verdict;
}

/** A value as it is computed now. */
export interface Current extends Recorded {
  readonly scheme?: string;
  readonly claim?: number;
  /** The size that its rounding errors are relative to, if that is more than its own. */
  readonly scale?: number;
  /** The bound on its error that came with it. */
  readonly error?: number;
  /** Set if it comes from differences of a step function, which may leave a verdict open. */
  readonly isByDifferences?: boolean;
  /** How far rounding alone can move it. Asked for only if it has moved, since that costs a run. */
  readonly blur?: () => number;
}

/** A run that no claim ends is sampled this far. */
const OPEN_ENDED_STEPS = 256;

function checkValue({ item, result, verdict }: Outcome): Current {
  const estimate = isEstimate(result) ? result : undefined;
  return {
    section: "checks",
    key: item.id,
    value: result?.value ?? null,
    verdict,
    scheme: item.args.scheme?.name,
    claim: item.claim,
    scale: estimate?.scale,
    error: estimate?.error,
    isByDifferences: item.args.scheme?.family === "custom",
    blur: estimate && (() => withSensitivity(item, estimate).error!),
  };
}

/** The state after 1, 4, 16, … steps and after the last; for a field, at five places. */
export function runSamples(
  problem: Problem,
  method: Method,
  steps: number,
  traits: readonly string[],
): Current[] {
  const { scheme, step, starter } = method;
  const { grid, width, model: { variables } } = problem;
  const run = runOf(problem, method);
  const started = starter && `started by ${starter === "exact" ? starter : starter.name}`;
  const prefix = [scheme.name, ...traits, ...started ? [started] : [], `h=${brief(step, 10)}`].map(
    idPart,
  ).join("/");
  const sites = grid
    ? [...new Set([0, 0.25, 0.35, 0.5, 1].map((s) => Math.round(s * (grid.points - 1))))]
    : [0];
  const samples: Current[] = [];
  for (let n = 1; n <= steps; n = n === steps ? Infinity : Math.min(4 * n, steps)) {
    const y = run.at(n);
    for (const site of sites) {
      const place = grid ? `/x=${brief(grid.origin + site * grid.dx)}` : "";
      variables.forEach((variable, i) => {
        const value = Number.isFinite(y[site * width + i]) ? y[site * width + i] : null;
        const key = `${prefix}/n=${n}${place}/${variable}`;
        samples.push({ section: "samples", key, value, scheme: scheme.name, scale: largest(y) });
      });
    }
    if (!y.some(Number.isFinite)) break;
  }
  return samples;
}

export function orderValue(problem: Problem, scheme: Scheme): Current {
  const order = observedOrder(problem, scheme);
  const value = order === null ? null : Number(order.toFixed(2));
  return { section: "orders", key: scheme.name, value, scheme: scheme.name };
}

/** Everything that a study's golden file records. */
export function snapshot(prepared: Prepared, onProgress?: (share: number) => void): Current[] {
  const checks = outcomesOf(prepared, onProgress).map(checkValue);
  const { runs, items, context } = prepared;
  const samples = runs.flatMap(({ problem, method, steps }) =>
    runSamples(
      problem,
      method,
      problem.model.isDiscrete
        ? reliableSteps(problem, steps || OPEN_ENDED_STEPS)
        : steps || OPEN_ENDED_STEPS,
      context.problems.changesIn(problem),
    )
  );
  const stepped = context.model.isDiscrete ? [] : runs;
  const uses = [...stepped.map(({ problem, method }) => ({ problem, args: method })), ...items];
  const schemes = new Map(
    uses.flatMap(({ problem, args }) => args.scheme ? [[args.scheme, problem]] : []).reverse() as [
      Scheme,
      Problem,
    ][],
  );
  return [
    ...checks,
    ...new Map(samples.map((sample) => [sample.key, sample])).values(),
    ...[...schemes].map(([scheme, problem]) => orderValue(problem, scheme)).sort((a, b) =>
      a.key < b.key ? -1 : 1
    ),
  ];
}
