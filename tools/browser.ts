import { join } from "node:path";
import { pathToFileURL } from "node:url";
import puppeteer, { type Browser, type Page } from "puppeteer-core";
import { type BrowserName, findBrowser, notFound } from "./find_browser.ts";
import { runChecked } from "./run_checked.ts";

/** `requests` lists all that the page loads. What it saves lands in `folder`. */
type Visit = (page: Page, requests: string[], folder: string) => Promise<void>;

function launch(name: BrowserName, downloads: string): Promise<Browser> {
  const executablePath = findBrowser(name);
  if (!executablePath) throw new Error(notFound(name));
  if (name === "Firefox") {
    const extraPrefsFirefox = {
      "browser.download.folderList": 2,
      "browser.download.dir": downloads,
      "browser.download.alwaysOpenPanel": false,
    };
    return puppeteer.launch({ browser: "firefox", executablePath, extraPrefsFirefox });
  }
  return puppeteer.launch({
    executablePath,
    pipe: true,
    // Chromium will not start as root with its sandbox on.
    args: Deno.uid() === 0 ? ["--no-sandbox"] : [],
    downloadBehavior: { policy: "allow", downloadPath: downloads },
  });
}

async function withFolder(use: (folder: string) => Promise<void>): Promise<void> {
  const folder = Deno.makeTempDirSync();
  await use(folder).finally(() => Deno.removeSync(folder, { recursive: true }));
}

/** Has a task write an HTML file, which lasts while it is used. */
export function withFileOf(task: string[], use: (file: string) => Promise<void>): Promise<void> {
  return withFolder((folder) => {
    const file = join(folder, "opened.html");
    runChecked([Deno.execPath(), "task", "--quiet", ...task, "--out", file]);
    return use(file);
  });
}

/** Opens a file from disk, offline. */
export function inBrowser(name: BrowserName, file: string, visit: Visit): Promise<void> {
  return withFolder(async (folder) => {
    const browser = await launch(name, folder);
    try {
      const [page, requests] = [await browser.newPage(), [] as string[]];
      await page.setOfflineMode(true);
      page.on("request", (request) => requests.push(request.url()));
      await page.goto(pathToFileURL(file).href);
      await visit(page, requests, folder);
    } finally {
      await browser.close();
    }
  });
}

export const withOutputOf = (task: string[], visit: Visit): Promise<void> =>
  withFileOf(task, (file) => inBrowser("Chromium", file, visit));
