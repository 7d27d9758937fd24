import * as vega from "vega";
import { compile, type TopLevelSpec } from "vega-lite";
import { MARKER } from "./marker.ts";

interface TextItem {
  readonly fontSize?: number;
  readonly fontWeight?: string;
}

/** Without a canvas Vega takes every character for a wide one, and spreads legends far apart. */
function textWidth({ fontSize = 11, fontWeight }: TextItem, text: unknown): number {
  const ems = [...String(text)].reduce(
    (total, c) => total + (/[ijlrtf.,:;()|' ]/.test(c) ? 0.36 : /[mwMW=+−]/.test(c) ? 0.88 : 0.65),
    0,
  );
  return ems * fontSize * (fontWeight === "bold" ? 1.12 : 1);
}

/** Draws a spec without a browser. */
export async function toSvg(spec: TopLevelSpec): Promise<string> {
  (vega as unknown as { textMetrics: { width: typeof textWidth } }).textMetrics.width = textWidth;
  const view = new vega.View(vega.parse(compile(spec).spec), { renderer: "none" });
  try {
    return (await view.toSVG()).replace(/^<svg[^>]*>/, `$&<!-- ${MARKER} -->`).replace(
      /\p{Cc}/gu,
      " ",
    );
  } finally {
    view.finalize();
  }
}
