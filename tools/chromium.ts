// Finds the browser for the tests. As a program, it prints the path or fails.

import { delimiter, join } from "node:path";
import { statOf } from "../api/files/disk.ts";

export function findChromium(): string {
  const folders = Deno.env.get("PATH")!.split(delimiter);
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name))
  );
  const found = Deno.env.get("CHROMIUM") ?? onPath.find((path) => statOf(path));
  if (!found) throw new Error("Chromium was not found. Install it, or set CHROMIUM to its path.");
  return found;
}

if (import.meta.main) {
  try {
    console.log(findChromium());
  } catch (error) {
    console.log((error as Error).message);
    Deno.exitCode = 1;
  }
}
