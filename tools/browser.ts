import { join } from "node:path";
import { pathToFileURL } from "node:url";
import puppeteer, { type Page } from "puppeteer-core";
import { findChromium } from "./chromium.ts";
import { runChecked } from "./run_checked.ts";

/** `requests` lists all that the page loads. What it saves lands in `folder`. */
type Visit = (page: Page, requests: string[], folder: string) => Promise<void>;

/** Has a task write an HTML file, and opens that from disk, offline. */
export async function withOutputOf(task: string[], visit: Visit): Promise<void> {
  const executablePath = findChromium();
  const folder = Deno.makeTempDirSync();
  const file = join(folder, "opened.html");
  runChecked([Deno.execPath(), "task", "--quiet", ...task, "--out", file]);
  // Chromium will not start as root with its sandbox on. Pipes spare the task any network access.
  const args = Deno.uid() === 0 ? ["--no-sandbox"] : [];
  const browser = await puppeteer.launch({
    executablePath,
    pipe: true,
    args,
    downloadBehavior: { policy: "allow", downloadPath: folder },
  });
  try {
    const [page, requests] = [await browser.newPage(), [] as string[]];
    await page.setOfflineMode(true);
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(pathToFileURL(file).href);
    await visit(page, requests, folder);
  } finally {
    await browser.close();
    Deno.removeSync(folder, { recursive: true });
  }
}
