import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { fontFiles, packageFile } from "./package_files.ts";

/** Enough for 300 dots an inch at the width of a page's text. */
const ZOOM = 3;

let fonts: Promise<Uint8Array[]> | undefined;

async function start(): Promise<Uint8Array[]> {
  await initWasm(packageFile("@resvg/resvg-wasm/index_bg.wasm"));
  return Object.values(fontFiles());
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
