// Tests the report in a real browser. A task of its own, so that `deno task test` needs none.
import assert from "node:assert/strict";
import { join } from "node:path";
import type { Page } from "puppeteer-core";
import { withOutputOf } from "../../tools/browser.ts";

/** Runs in the page, whose globals Deno's types do not have. */
const OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth";

const count = async (page: Page, selector: string): Promise<number> =>
  (await page.$$(selector)).length;
const texts = (page: Page, selector: string): Promise<string[]> =>
  page.$$eval(selector, (found) => found.map((e) => e.textContent));

Deno.test("the report of the five papers works offline, on a phone and on paper", () =>
  withOutputOf(["report"], async (page, requests) => {
    assert.equal(requests.length, 1);
    assert.equal(await count(page, "section"), 5);
    assert.ok(await count(page, "figure svg") >= 20);
    assert.match((await texts(page, "table .differs"))[0], /✗\s*0,999502\s*0\.995025/);
    const fraction = await (await page.$("mfrac"))!.boundingBox();
    assert.ok(fraction!.height > 25, "MathML is set as a fraction, and not as running text");
    const danglingClips = `[...document.querySelectorAll("[clip-path]")].filter((e) =>
      document.querySelectorAll(e.getAttribute("clip-path").slice(4, -1)).length !== 1).length`;
    assert.equal(await page.evaluate(danglingClips), 0);
    await page.setViewport({ width: 360, height: 740 });
    assert.equal(await page.evaluate(OVERFLOW), 0);
    await page.emulateMediaType("print");
    await page.setViewport({ width: 718, height: 1000 });
    assert.equal(await page.evaluate(OVERFLOW), 0, "nothing is wider than an A4 page's text");
    assert.ok((await page.pdf({ format: "A4" })).length > 100_000);
  }));

Deno.test("a study's text stays text in the page", async () => {
  const folder = Deno.makeTempDirSync();
  const text =
    `</title></svg><img src="x" onerror="document.title='run'"><script>document.title='run'</script>`;
  const study = {
    title: text,
    source: text,
    notes: [text],
    model: { equations: { y: "-y" } },
    initial: { y: 1 },
    claims: [{ where: text, quantity: "state", t: 1, printed: "0.5", erratum: text }],
    figures: [{ id: "f", kind: "series", title: text, until: 1, runs: [{ label: text }, {}] }],
  };
  Deno.writeTextFileSync(join(folder, "study.json"), JSON.stringify(study));
  await withOutputOf(["report", join(folder, "study.json")], async (page, requests) => {
    assert.equal(await count(page, "img, script"), 0);
    assert.deepEqual(await texts(page, "h2"), [text]);
    assert.equal(requests.length, 1);
  }).finally(() => Deno.removeSync(folder, { recursive: true }));
});
