// Tests the report in a real browser. A task of its own, so that `deno task test` needs none.
import assert from "node:assert/strict";
import { join } from "node:path";
import { withReport } from "./browser.ts";

/** Runs in the page, whose globals Deno's types do not have. */
const OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth";

Deno.test("the report of the five papers works offline, on a phone and on paper", () =>
  withReport([], async (page, requests) => {
    assert.equal(requests.length, 1);
    assert.equal(await page.locator("section").count(), 5);
    assert.ok(await page.locator("figure svg").count() >= 20);
    const marked = page.locator("table .differs", { hasText: "0,999502" });
    assert.match(await marked.innerText(), /✗\s*0,999502\s*0\.995025/);
    const fraction = await page.locator("mfrac").first().boundingBox();
    assert.ok(fraction!.height > 25, "MathML is set as a fraction, and not as running text");
    const danglingClips = `[...document.querySelectorAll("[clip-path]")].filter((e) =>
      document.querySelectorAll(e.getAttribute("clip-path").slice(4, -1)).length !== 1).length`;
    assert.equal(await page.evaluate(danglingClips), 0);
    await page.setViewportSize({ width: 360, height: 740 });
    assert.equal(await page.evaluate(OVERFLOW), 0);
    await page.emulateMedia({ media: "print" });
    await page.setViewportSize({ width: 718, height: 1000 });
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
  await withReport([join(folder, "study.json")], async (page, requests) => {
    assert.equal(await page.locator("img, script").count(), 0);
    assert.equal(await page.locator("h2").innerText(), text);
    assert.equal(requests.length, 1);
  }).finally(() => Deno.removeSync(folder, { recursive: true }));
});
