// The fixtures are what the released page left in local storage.
import assert from "node:assert/strict";
import { migrated } from "../../web/migrate.ts";
import { unsavedIn } from "../../web/work.ts";
import { ROOT } from "../support/cli.ts";
import { pageHere } from "./session.ts";

const fixture = (name) => Deno.readTextFileSync(`${ROOT}tests/fixtures/page_d29ab22/${name}.json`);

async function restored(json) {
  const page = pageHere();
  await page.session.load(migrated(json));
  return page;
}

Deno.test("released work opens with its texts, its verdicts and its unsaved changes", async () => {
  for (
    const [name, summary, unsaved] of [
      ["pdf", "Checked 3 of 3 results: 2 hold, 1 is wrong.", 2],
      ["latex", "Checked 2 of 2 results: 2 hold.", 4],
      ["word", "Checked 2 of 2 results: 1 holds, 1 is wrong.", 0],
      ["study", "s  2 checks: 2 reproduced", 1],
    ]
  ) {
    const page = await restored(fixture(name));
    assert.deepEqual([page.summary(), unsavedIn(page.session.work).length], [summary, unsaved]);
    const { sheets, manuscripts } = JSON.parse(fixture(name));
    for (const { name, text } of sheets) assert.equal(page.sheet(name).text, text);
    assert.equal(page.session.outcome.papers.length, manuscripts.length);
  }
});

Deno.test("its edits outlast a later correction, also once a PDF is opened again", async () => {
  const [latex, pdf] = [await restored(fixture("latex")), await restored(fixture("pdf"))];
  await pdf.edit("lacking.yaml", "3.636", "3.64");
  await pdf.open({ "lacking.pdf": Deno.readFileSync(`${ROOT}tests/fixtures/pdf/lacking.pdf`) });
  for (const [page, name] of [[latex, "p.yaml"], [pdf, "lacking.yaml"]]) {
    await page.type({ β: "0.005" });
    for (const part of [/0\.005/, /59\.32/]) assert.match(page.sheet(name).text, part);
    assert.deepEqual(page.asked, []);
  }
});

Deno.test("so does work that was kept without its manuscript, for want of room", async () => {
  const { sheets, manuscripts } = JSON.parse(fixture("latex"));
  const page = await restored(JSON.stringify({
    sheets: sheets.filter(({ role }) => role !== "manuscript"),
    manuscripts: manuscripts.map(({ name, skipped, count }) => ({ name, skipped, count })),
  }));
  assert.equal(page.summary(), "Checked 4 of 4 results: 4 hold.");
});
