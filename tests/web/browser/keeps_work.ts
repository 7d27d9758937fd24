// Sequences in which typed work could be lost.
import assert from "node:assert/strict";
import { inFolder, ROOT } from "../../support/cli.ts";
import { LACKING, ONE_CLAIM, WHOLE } from "../papers.ts";

const PDF = Deno.readFileSync(`${ROOT}tests/fixtures/pdf/lacking.pdf`);
const ALL = { β: "0.004", γ: "0.09", Λ: "2" };
const CHECKED = "Checked 2 of 2 results: 1 holds, 1 is wrong.";
const MENDED = "Checked 2 of 2 results: 2 hold.";
const PDF_CHECKED = "Checked 3 of 3 results: 1 holds, 2 are wrong.";

export async function keepsWork(step, user) {
  const { choose, enter, fields, idle, keys, page, press, summary, text } = user;
  const openLacking = () => choose({ "p.tex": LACKING });

  await step("keeps each of several values, also when a result arrives between keys", async () => {
    await openLacking();
    await user.type("β", "0.004");
    await keys("Tab");
    await page.keyboard.type("0.09");
    await keys("Tab");
    await page.keyboard.type("25");
    await idle();
    assert.match(await text(".added"), /Λ = 25 was supplied/);
    await page.keyboard.type("00");
    await keys("Enter");
    await idle();
    assert.deepEqual(await fields(), { ...ALL, Λ: "2500" });
    assert.match(await text(".added"), /β = 0\.004 [^]*γ = 0\.09 [^]*Λ = 2500 /);
  });

  await step("lets one type on when the remark around a field goes away", async () => {
    await choose({ "p.tex": WHOLE.replace("0.004", "0.04").replace("95.32", "59.32") });
    await page.click(".remark summary");
    await page.$eval(".remark input[data-key=β]", (input) => (input.focus(), input.select()));
    await page.keyboard.type("0.004");
    await idle();
    assert.deepEqual(await user.texts(".remark.differs"), []);
    await page.keyboard.type("01");
    assert.deepEqual(await fields(), { β: "0.00401" });
  });

  await step("saves the value that was just typed, and the command line agrees", async () => {
    await openLacking();
    await enter({ β: "0.004", γ: "0.09" });
    await user.type("Λ", "2");
    const saved = await user.saved("Save the corrections", "p.odecheck.yaml");
    assert.equal(await summary(), CHECKED);
    await inFolder({ "p.tex": LACKING, "p.odecheck.yaml": saved }, ({ odecheck }) => {
      const { summary } = JSON.parse(odecheck("verify", "p.tex", "--json").out);
      assert.deepEqual([summary.reproduced, summary.differs], [3, 1]);
    });
  });

  await step(
    "pastes a number into a field, and asks before a paste replaces the paper",
    async () => {
      await openLacking();
      await enter({ β: "0.004", Λ: "0.09" });
      await page.$eval(user.fieldOf("Λ"), (input) => (input.focus(), input.select()));
      await user.control("c");
      await page.focus(user.fieldOf("γ"));
      await user.control("v");
      await enter({ Λ: "2" });
      assert.deepEqual([await fields(), await summary()], [ALL, CHECKED]);
      await page.click("h1");
      await user.control("v");
      await idle();
      assert.match(await text("#notice"), /^Nothing was pasted/);
      user.agrees = false;
      await user.send("paste", "body", "Two lines\nof notes");
      assert.deepEqual([await summary(), user.asked.length], [CHECKED, 1]);
    },
  );

  await step("keeps a PDF and its value through a reload, until Clear", async () => {
    await choose({ "lacking.pdf": PDF });
    await user.type("β", "0.004");
    await keys("Enter");
    await user.reload();
    assert.deepEqual([await fields(), await summary()], [{ β: "0.004" }, PDF_CHECKED]);
    assert.match(await user.saved("Save the report", "report.html"), /<img alt="Page 1"/);
    await choose({ "lacking.pdf": PDF });
    assert.deepEqual([await summary(), user.asked], [PDF_CHECKED, []]);
    assert.deepEqual(await user.kept(), [1, 1]);
    await press("Clear");
    assert.deepEqual([await user.kept(), user.asked.length], [[0, 0], 1]);
  });

  await step("keeps the work of two tabs apart, and offers a closed tab's", async () => {
    await openLacking();
    await enter({ β: "0.004" });
    await user.inNewTab(async (second) => {
      assert.match(await second.text("#notice"), /copy of the work in another tab/);
      await second.enter({ γ: "0.5" });
      await page.bringToFront();
      await enter({ Λ: "2" });
      await user.reload();
      assert.deepEqual(await fields(), { ...ALL, γ: "" });
      assert.equal(await text("#notice"), "");
      await second.page.bringToFront();
      await second.reload();
      assert.deepEqual(await second.fields(), { β: "0.004", γ: "0.5", Λ: "" });
      await second.choose({ "decay.yaml": ONE_CLAIM });
    });
    await user.reload();
    assert.deepEqual(await fields(), { ...ALL, γ: "" });
    await press("decay.yaml (");
    assert.equal(await summary(), "decay  1 check: 1 reproduced");
    assert.match(await text("#others"), /p\.tex/);
    await press("Clear");
    assert.deepEqual(await user.kept(), [0, 0]);
  });

  await step("adds a corrections file to the unsaved values, under a download's name", async () => {
    await openLacking();
    await enter({ β: "0.004" });
    await choose({ "p.odecheck (1).yaml": "format: 1\nvalues: { gamma: 0.09, Λ: 2 }\n" });
    assert.deepEqual([await fields(), await summary(), user.asked], [ALL, CHECKED, []]);
    user.agrees = false;
    await choose({ "p.odecheck.yml": "format: 1\nvalues: { β: 7 }\n" });
    assert.deepEqual([await fields(), user.asked.length], [ALL, 1]);
  });

  await step("keeps an edit to the study when a field is corrected", async () => {
    await openLacking();
    await enter(ALL);
    await user.mend("59.32");
    await press("Paper");
    await enter({ Λ: "3" });
    assert.notEqual(await summary(), MENDED);
    await enter({ Λ: "2" });
    assert.deepEqual([await summary(), user.asked], [MENDED, []]);
    await press("Study");
    await press("Discard edits");
    assert.equal(await summary(), CHECKED);
  });

  await step("goes on after Stop with the paper that was opening, and with a value", async () => {
    await user.stopAtOnce(() => choose({ "p.tex": LACKING }, false));
    assert.match(await summary(), /Not open yet: p\.tex/);
    await press("Go on");
    await enter({ β: "0.004", γ: "0.09" });
    await user.stopAtOnce(() => user.type("Λ", "2"));
    assert.match(await text("#p0-values .unused"), /Not in use/);
    await press("Go on");
    assert.deepEqual([await summary(), (await text(".unused")).trim()], [CHECKED, ""]);
  });

  await step("keeps every field when one holds 1/0", async () => {
    await openLacking();
    await enter({ β: "1/0" });
    assert.deepEqual(await fields(), { β: "1/0", γ: "", Λ: "" });
    assert.match(await text("#p0-values .unused"), /"1\/0" has no finite value/);
    await enter(ALL);
    assert.equal(await summary(), CHECKED);
  });

  await step("says when the browser has lost a paper, or will not keep a change", async () => {
    await openLacking();
    await enter(ALL);
    await page.evaluate(async () => {
      const request = indexedDB.open("odecheck");
      await new Promise((resolve) => request.onsuccess = resolve);
      const change = request.result.transaction("files", "readwrite");
      change.objectStore("files").clear();
      await new Promise((resolve) => change.oncomplete = resolve);
    });
    await user.reload();
    assert.match(await text("#notice"), /^p\.tex is not kept in this browser/);
    await openLacking();
    assert.equal(await summary(), CHECKED);
    await page.evaluate(() => {
      globalThis.setItem = Storage.prototype.setItem;
      Storage.prototype.setItem = () => {
        throw new DOMException("full", "QuotaExceededError");
      };
    });
    await enter({ Λ: "3" });
    await page.evaluate(() => void (Storage.prototype.setItem = globalThis.setItem));
    assert.match(await text("#notice"), /will not keep the work/);
  });

  await step("opens the work that the released page kept", async () => {
    const kept = Deno.readTextFileSync(`${ROOT}tests/fixtures/page_d29ab22/pdf.json`);
    await page.evaluate((kept) => localStorage.setItem("odecheck-workspace-1", kept), kept);
    await user.reload();
    await user.reload();
    const mended = "Checked 3 of 3 results: 2 hold, 1 is wrong.";
    assert.equal(await summary(), mended);
    assert.match(await text("#notice"), /^lacking\.pdf is not kept in this browser/);
    await choose({ "lacking.pdf": PDF });
    assert.deepEqual([await summary(), await fields(), user.asked], [mended, { β: "0.004" }, []]);
    assert.deepEqual(await user.kept(), [1, 2]);
  });
}
