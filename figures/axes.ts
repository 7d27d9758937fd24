import type { Encoding } from "./spec.ts";

type Axis = NonNullable<Encoding["x"] & Encoding["y"]>;

/** A linear axis over a given interval. `isWhole` keeps its ticks at whole numbers. */
export function axis(
  field: string,
  title: string,
  [low, high]: readonly [number, number],
  isWhole = false,
): Axis {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const format = size >= 1e6 || size < 1e-3 ? ".4~e" : ",.8~r";
  const scale = { domain: [low, high], nice: false, zero: false };
  // Turned on its side, a lone I reads as a dash.
  const upright = title.length <= 2 &&
    { titleAngle: 0, titlePadding: 14, titleBaseline: "middle" as const };
  const labelExpr = "datum.value === 0 ? '0' : datum.label";
  return {
    field,
    type: "quantitative",
    title,
    scale,
    axis: { format, labelExpr, tickCount: 6, ...upright, ...isWhole && { tickMinStep: 1 } },
  };
}

/** A logarithmic axis that holds some values, with ticks at round numbers. */
export function logAxis(
  field: string,
  title: string,
  values: readonly number[],
  padding = 1.3,
): Axis {
  const [low, high] = [Math.min(...values) / padding, Math.max(...values) * padding];
  const decades = Math.log10(high / low);
  const ticks: number[] = [];
  for (
    let power = Math.floor(Math.log10(low));
    power <= Math.log10(high);
    power += Math.ceil(decades / 9)
  ) {
    for (const digit of decades < 2.5 ? [1, 2, 5] : [1]) ticks.push(Number(`${digit}e${power}`));
  }
  const format = low < 1e-4 || high > 1e6 ? "~e" : ",~r";
  const shown = { values: ticks.filter((tick) => tick >= low && tick <= high), format };
  const scale = { type: "log" as const, domain: [low, high], nice: false };
  return { field, type: "quantitative", title, scale, axis: shown };
}

/** The interval that holds some values, with a margin. */
export function padded([low, high]: readonly [number, number], share = 0.05): [number, number] {
  const isFlat = high - low <= 1e-7 * Math.abs(high);
  const margin = isFlat ? Math.abs(high) / 10 || 1 : share * (high - low);
  return [low - margin, high + margin];
}

export function extent(values: Iterable<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  return low <= high ? [low, high] : [0, 1];
}
