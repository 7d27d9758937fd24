import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
// Naming the package makes installers fetch it; its fonts are read as files.
import "dejavu-fonts-ttf/package.json" with { type: "json" };

/** Enough for 300 dots an inch at the width of a page's text. */
const ZOOM = 3;

const packageFile = (specifier: string): Uint8Array =>
  readFileSync(fileURLToPath(import.meta.resolve(specifier)));

let fonts: Promise<Uint8Array[]> | undefined;

/** The fonts come from a package, so that a figure looks the same on every machine. */
async function start(): Promise<Uint8Array[]> {
  await initWasm(packageFile("@resvg/resvg-wasm/index_bg.wasm"));
  return ["DejaVuSans", "DejaVuSans-Bold"].map((name) =>
    packageFile(`dejavu-fonts-ttf/ttf/${name}.ttf`)
  );
}

export async function toPng(svg: string): Promise<Uint8Array> {
  const fontBuffers = await (fonts ??= start());
  const renderer = new Resvg(svg, { fitTo: { mode: "zoom", value: ZOOM }, font: { fontBuffers } });
  const image = renderer.render();
  const png = image.asPng();
  image.free();
  renderer.free();
  return png;
}
