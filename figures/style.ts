import { type Encoding, INK } from "./spec.ts";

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
export const GUIDE = "#888888";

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

export function tooltip(...fields: string[]): Encoding["tooltip"] {
  return fields.map((field) => ({ field }));
}
