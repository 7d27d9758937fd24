import type { Comparison, RunResult } from "./result.ts";

/** An error says something of the order only well above what printing adds. */
const CLEAR = 10;

/** The order that the two finest runs with clear errors show, over the time that all cover. They must be of one scheme. */
export function orderOf(runs: readonly RunResult[]): Comparison["order"] {
  const measured = runs.filter(({ step, error }) => step !== undefined && error);
  const schemes = measured.flatMap(({ fits, notes }) =>
    notes.some(({ kind }) => kind === "also-fits") ? [] : fits ?? []
  );
  if (new Set(schemes).size > 1) return undefined;
  const end = Math.min(...measured.map(({ error }) => error!.samples.at(-1)!.t));
  const points = measured.flatMap(({ step, error }) => {
    const samples = error!.samples.filter(({ t }) => t <= end + 1e-9 * Math.abs(end));
    const sizes = samples.map(({ errors }) => Math.max(...errors.map(Math.abs)));
    const largest = Math.max(...sizes);
    const isClear = largest < Infinity && largest > CLEAR * samples[sizes.indexOf(largest)]?.blur;
    return isClear ? [{ step: step!, largest }] : [];
  }).sort((a, b) => a.step - b.step);
  const [fine] = points;
  const coarse = points.find(({ step }) => step > 1.05 * fine.step);
  return coarse && {
    value: Math.log(coarse.largest / fine.largest) / Math.log(coarse.step / fine.step),
    steps: [coarse.step, fine.step],
  };
}
