import { join } from "node:path";
import type { TopLevelSpec } from "vega-lite";
import { hint, quote } from "../expressions/suggest.ts";
import type { Arguments } from "./arguments.ts";
import { OutputFile } from "./output_file.ts";
import { UsageError } from "../api/files/usage_error.ts";

const EXTENSIONS = new Map([["vl", "vl.json"], ["svg", "svg"], ["png", "png"]]);

async function render(spec: TopLevelSpec, format: string): Promise<string | Uint8Array> {
  if (format === "vl") return `${JSON.stringify(spec)}\n`;
  const svg = await (await import("../figures/svg.ts")).toSvg(spec);
  return format === "svg" ? svg : (await import("./png.ts")).toPng(svg);
}

/** Makes a function that writes a figure below `--out` in the `--format`, and returns its path. */
export function figureWriter(
  args: Arguments,
): (name: string, spec: TopLevelSpec) => Promise<string> {
  const format = args.text("format") ?? "vl";
  if (!EXTENSIONS.has(format)) {
    throw new UsageError(`unknown format ${quote(format)}.${hint(format, EXTENSIONS.keys())}`);
  }
  return async (name, spec) => {
    const file = join(args.text("out")!, `${name}.${EXTENSIONS.get(format)}`);
    new OutputFile(file, `the figure ${name}`, args.has("force")).write(await render(spec, format));
    return file;
  };
}
