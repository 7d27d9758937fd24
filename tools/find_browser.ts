// Finds the browsers for the tests. As a program, it prints Chromium's path or fails.

import { delimiter, join } from "node:path";
import { statOf } from "../api/files/disk.ts";

const PROGRAMS = {
  Chromium: ["chromium", "chromium-browser", "google-chrome"],
  Firefox: ["firefox-esr", "firefox"],
};

export type BrowserName = keyof typeof PROGRAMS;

export function findBrowser(name: BrowserName): string | undefined {
  const folders = Deno.env.get("PATH")!.split(delimiter);
  const onPath = PROGRAMS[name].flatMap((program) => folders.map((one) => join(one, program)));
  return Deno.env.get(name.toUpperCase()) || onPath.find((path) => statOf(path));
}

export const notFound = (name: BrowserName): string =>
  `${name} was not found. Install it, or set ${name.toUpperCase()} to its path.`;

if (import.meta.main) {
  const path = findBrowser("Chromium");
  console.log(path ?? notFound("Chromium"));
  Deno.exitCode = path ? 0 : 1;
}
