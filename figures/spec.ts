import type { TopLevelSpec } from "vega-lite";
import { MARKER } from "./marker.ts";

const FONT = "DejaVu Sans, Verdana, sans-serif";
export const INK = "#222222";
export const WIDTH = 520;

type Layered = Extract<TopLevelSpec, { layer: unknown }>;
/** One layer of a panel. */
export type Layer = Layered["layer"][number];
export type Panel = Pick<Layered, "layer" | "width" | "height" | "title">;
export type Encoding = NonNullable<Extract<Layer, { mark: unknown }>["encoding"]>;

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
