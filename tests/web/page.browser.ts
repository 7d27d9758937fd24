// The page in real browsers: one build, and one start of each browser for all sequences.
import assert from "node:assert/strict";
import { inBrowser, withFileOf } from "../../tools/browser.ts";
import { findBrowser, notFound } from "../../tools/find_browser.ts";
import { keepsWork } from "./browser/keeps_work.ts";
import { tellsTheTruth } from "./browser/tells_the_truth.ts";
import { FIRST, tour } from "./browser/tour.ts";
import { userOf } from "./browser/user.ts";

async function tryPage(t, browser, page, requests, folder) {
  const [user, complaints] = [userOf(page, folder), []];
  page.on("pageerror", ({ message }) => complaints.push(message));
  page.on("console", (message) => complaints.push(message.text()));
  const step = (name, run) =>
    t.step(name, async () => {
      await page.setViewport({ width: 1280, height: 800 });
      user.agrees = true;
      await user.press("Clear");
      user.asked.length = 0;
      await run();
    });

  await t.step("opens on one wrong number with its cause", async () => {
    await user.idle();
    assert.equal(await user.summary(), FIRST);
    assert.match(await user.text(".findings"), /✗ 58\.91[^]*Two digits swapped: 59\.81 fits/);
  });
  await keepsWork(step, user);
  await tellsTheTruth(step, user);
  await tour(step, user, browser);
  await t.step("made no request and no complaint, and its policy allows no source", async () => {
    assert.deepEqual(requests.filter((url) => !/^(?:blob|data):|opened\.html$/.test(url)), []);
    assert.deepEqual(complaints, []);
    const policy = await page.$eval("meta[http-equiv]", ({ content }) => content);
    assert.match(policy, /^default-src 'none';/);
    assert.doesNotMatch(policy, /connect-src|https?:|\*/);
  });
}

Deno.test("the page", (t) =>
  withFileOf(["page"], async (file) => {
    assert.ok(Deno.statSync(file).size < 6e6);
    for (const browser of ["Chromium", "Firefox"]) {
      const ignore = !findBrowser(browser);
      if (ignore) console.log(notFound(browser));
      await t.step({
        name: `in ${browser}`,
        ignore,
        fn: (t) => inBrowser(browser, file, (...args) => tryPage(t, browser, ...args)),
      });
    }
  }));
