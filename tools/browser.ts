import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import puppeteer, { type Page } from "puppeteer-core";
import { statOf } from "../api/files/disk.ts";
import { runChecked } from "./run_checked.ts";

function findChromium(): string {
  const folders = Deno.env.get("PATH")!.split(delimiter);
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name))
  );
  const found = Deno.env.get("CHROMIUM") ?? onPath.find((path) => statOf(path));
  if (!found) throw new Error("Chromium was not found. Install it, or set CHROMIUM to its path.");
  return found;
}

/** Writes the report of some studies and opens it, offline. `requests` lists all that the page loads. */
export async function withReport(
  studies: string[],
  visit: (page: Page, requests: string[]) => Promise<void>,
): Promise<void> {
  const folder = Deno.makeTempDirSync();
  const file = join(folder, "report.html");
  runChecked([Deno.execPath(), "task", "--quiet", "report", ...studies, "--out", file]);
  // Chromium will not start as root with its sandbox on. Pipes spare the task any network access.
  const args = Deno.uid() === 0 ? ["--no-sandbox"] : [];
  const browser = await puppeteer.launch({ executablePath: findChromium(), pipe: true, args });
  try {
    const [page, requests] = [await browser.newPage(), [] as string[]];
    await page.setOfflineMode(true);
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(pathToFileURL(file).href);
    await visit(page, requests);
  } finally {
    await browser.close();
    Deno.removeSync(folder, { recursive: true });
  }
}
