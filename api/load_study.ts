import { fileURLToPath } from "node:url";
import type { Source } from "./files/source.ts";
import type { Study } from "../studies/study.ts";

/** Files are read only on demand, so that importing the library needs no permission. */
export async function findSource(file: string | URL): Promise<Source> {
  const { findStudy } = await import("./files/find_study.ts");
  return findStudy(typeof file === "string" ? file : fileURLToPath(file));
}

/**
 * Reads a YAML or JSON study with its table files, or runs a module that exports one. Throws a
 * `StudyError` that gives the file, line and column of each fault.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { loadStudy, verify } from "@odecheck/odecheck";
 *
 * assert.ok(verify(await loadStudy("examples/measles.yaml")).ok);
 * ```
 */
export async function loadStudy(file: string | URL): Promise<Study> {
  const [source, { prepareSource }] = await Promise.all([
    findSource(file),
    import("./files/source.ts"),
  ]);
  prepareSource(source, Infinity);
  return source.study;
}
