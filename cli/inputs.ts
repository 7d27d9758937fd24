// The inputs that are known without reading them. Reading a file adds it to `inputPaths` too.
import { dirname } from "node:path";
import { correctionsFiles } from "../api/files/corrections_file.ts";
import { headOf, inputPaths, statOf, userPath } from "../api/files/disk.ts";
import { formatOf, HEAD_BYTES } from "../manuscripts/formats/list.ts";
import { papers } from "../reproductions/papers.ts";

/** Studies and manuscripts that were not read to the end, so the files they include are unknown. */
export const foldersOfUnreadInputs: Map<string, string> = new Map();

export function noteOperand(name: string): void {
  if (papers.has(name)) return;
  for (const file of [name, ...correctionsFiles(name)]) inputPaths.add(userPath(file));
}

export function noteUnread(name: string): void {
  const path = userPath(name);
  if (papers.has(name) || !statOf(path)?.isFile()) return;
  const format = formatOf(name, headOf(path, HEAD_BYTES));
  const mayInclude = format === undefined || format === "latex" || format === "markdown";
  if (mayInclude) foldersOfUnreadInputs.set(name, dirname(path));
}
