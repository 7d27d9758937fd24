import { compile } from "vega-lite";
import { toSvg } from "../../figures/svg.ts";
import { assert, assertEquals } from "./assert.ts";

/** A spec compiles without a warning, is small and self-contained, and draws no NaN. Gives its SVG. */
export async function assertSound(id, spec) {
  const warnings = [];
  const log = (...words) => (warnings.push(words.join(" ")), logger);
  const logger = {
    level: () => logger,
    warn: log,
    error: log,
    info: () => logger,
    debug: () => logger,
  };
  compile(spec, { logger });
  assertEquals(warnings, [], id);
  const text = JSON.stringify(spec);
  assert(text.length < 300_000 && text.includes('"tooltip"') && !text.includes('"url"'), id);
  const svg = await toSvg(spec);
  assert(!/NaN|undefined|Infinity/.test(svg), id);
  return svg;
}
