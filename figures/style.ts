import type { TopLevelSpec } from "vega-lite";

/** Stands in every file that odecheck makes, so that a later run may replace the file. */
export const MARKER = "Made by odecheck";
export const FONT = "DejaVu Sans, Verdana, sans-serif";
export const WIDTH = 520;

/** Okabe and Ito's palette, without the yellow that is lost on white. */
const COLOURS = [
  "#0072B2",
  "#D55E00",
  "#009E73",
  "#CC79A7",
  "#E69F00",
  "#56B4E9",
  "#000000",
  "#777777",
];
const DASHES = [[1, 0], [7, 4], [2, 3], [10, 3, 2, 3], [4, 4], [13, 4], [1, 5], [6, 2, 1, 2]];
export const INK = "#222222";
export const GUIDE = "#888888";

type Layered = Extract<TopLevelSpec, { layer: unknown }>;
/** One layer of a panel. */
export type Layer = Layered["layer"][number];
export type Panel = Pick<Layered, "layer" | "width" | "height" | "title">;
type Encoding = NonNullable<Extract<Layer, { mark: unknown }>["encoding"]>;

/** Users' text goes into data, titles and scale domains only, never into a field or expression. */
export function bySeries(
  names: readonly string[],
): Pick<Encoding, "color" | "strokeDash"> {
  const legend = names.length > 1
    ? {
      title: null,
      columns: names.every((name) => name.length < 12) ? 4 : 3,
      symbolType: "stroke",
      symbolSize: 700,
      symbolStrokeWidth: 2,
    }
    : null;
  const field = { field: "series", type: "nominal", legend } as const;
  return {
    color: { ...field, scale: { domain: [...names], range: names.map((_, i) => COLOURS[i % 8]) } },
    strokeDash: {
      ...field,
      scale: { domain: [...names], range: names.map((_, i) => DASHES[(i + (i >> 3)) % 8]) },
    },
  };
}

/** Marks by shape, with a legend in one colour. */
export function byShape(shapes: Readonly<Record<string, string>>): Encoding["shape"] {
  return {
    field: "mark",
    type: "nominal",
    scale: { domain: Object.keys(shapes), range: Object.values(shapes) },
    legend: {
      title: null,
      orient: "top",
      columns: 4,
      offset: 6,
      symbolStrokeColor: INK,
      symbolFillColor: "transparent",
      symbolOpacity: 1,
    },
  };
}

export const CROSS = "M-1,-1L1,1M-1,1L1,-1";

/** A linear axis over a given interval. */
export function axis(field: string, title: string, [low, high]: readonly [number, number]) {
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
    axis: { format, labelExpr, tickCount: 6, ...upright },
  } as const;
}

/** A logarithmic axis that holds some values, with ticks at round numbers. */
export function logAxis(field: string, title: string, values: readonly number[], padding = 1.3) {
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
  return { field, type: "quantitative", title, scale, axis: shown } as const;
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

export function tooltip(...fields: string[]): Encoding["tooltip"] {
  return fields.map((field) => ({ field }));
}

/** Eight digits: more than a drawing shows, and a third less text than all of them. */
export const short = (value: number): number => Number(value.toPrecision(8));

/** How many points a figure may hold and stay well under 300 kB, if each names its series. */
export function pointBudget(names: readonly string[]): number {
  const longest = Math.max(
    ...names.map((name) => new TextEncoder().encode(JSON.stringify(name)).length),
  );
  return Math.floor(200_000 / (65 + longest));
}

/** Breaks text into lines, since Vega does not. */
export function wrap(text: string, width: number): string[] {
  const joined = text.slice(0, 600).replace(/[\p{Cc}\s]+/gu, " ").replaceAll(" = ", "\0=\0");
  const lines = joined.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S{${width}}`, "gu")) ?? [];
  return lines.map((line) => line.replaceAll("\0", " "));
}

/** What a kind of figure makes. */
export interface Drawing {
  readonly title: string;
  /** Sentences for the subtitle. */
  readonly notes: readonly string[];
  readonly panels: readonly Panel[];
  readonly columns?: number;
  /** Whether each panel has a colour scale of its own. */
  readonly hasOwnColours?: boolean;
}

export function toSpec(
  { title, notes, panels, columns = 1, hasOwnColours }: Drawing,
): TopLevelSpec {
  const shared = {
    $schema: "https://vega.github.io/schema/vega-lite/v6.json",
    usermeta: { generator: MARKER },
    description: [title, ...notes].join(" "),
    title: {
      text: wrap(title, 66),
      subtitle: wrap(notes.join(" "), 94),
      anchor: "start",
      frame: "bounds",
      offset: 12,
      fontSize: 15,
    },
    background: "white",
    padding: 14,
    config: {
      font: FONT,
      title: {
        color: INK,
        fontSize: 12,
        subtitleFontSize: 11,
        subtitleColor: "#555555",
        subtitlePadding: 6,
      },
      axis: {
        labelFontSize: 11,
        titleFontSize: 12,
        titleFontWeight: "normal",
        gridColor: "#ececec",
        titlePadding: 8,
        labelFlush: false,
      },
      legend: {
        orient: "bottom",
        direction: "horizontal",
        columns: 3,
        labelFontSize: 11,
        labelLimit: 420,
        titleFontWeight: "normal",
        columnPadding: 16,
      },
      view: { stroke: "#bbbbbb" },
      line: { strokeWidth: 2, strokeJoin: "round" },
    },
  } satisfies Partial<Layered>;
  if (panels.length === 1 && !panels[0].title) return { ...shared, ...panels[0] };
  return {
    ...shared,
    concat: [...panels],
    columns,
    spacing: 18,
    ...hasOwnColours && { resolve: { scale: { color: "independent" } } },
  };
}
