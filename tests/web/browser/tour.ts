// Each thing that the page does, once.
import assert from "node:assert/strict";
import { papers } from "../../../mod.ts";
import { inFolder, ROOT } from "../../support/cli.ts";
import { SIR, VALUES, WORD_PAPER } from "../../support/manuscripts.ts";
import { DECAY, ONE_CLAIM, RESULTS } from "../papers.ts";

export const FIRST = "Checked 10 of 10 results: 9 hold, 1 is wrong.";

/** Kept for the second browser. */
const outputs = new Map();

async function commandLineOn(id) {
  if (!outputs.has(id)) {
    await inFolder({}, ({ odecheck, read }) => {
      const counts = odecheck("verify", id).out.split("\n")[0];
      odecheck("report", id, "--out", "report.html");
      outputs.set(id, { counts, report: read("report.html") });
    });
  }
  return outputs.get(id);
}

export async function tour(step, user, browser) {
  const { choose, page, press, text, texts } = user;
  async function overflowOnPhone() {
    await page.setViewport({ width: 360, height: 740 });
    return page.$eval("html", ({ scrollWidth, clientWidth }) => scrollWidth - clientWidth);
  }

  await step("gives the command line's verdicts and causes for the five papers", async () => {
    for (const id of papers.keys()) {
      await press(id);
      const { counts, report } = await commandLineOn(id);
      assert.equal(await text("#summary"), counts);
      const [ours, theirs] = await page.evaluate(
        (html) =>
          [document, new DOMParser().parseFromString(html, "text/html")].map((root) => [
            [...root.querySelectorAll("section .check")].map((
              e,
            ) => [e.title, e.firstChild.nextSibling.textContent]),
            [...root.querySelectorAll("section .findings strong")].map((e) => e.textContent),
            root.querySelectorAll("figure svg").length,
          ]),
        report,
      );
      assert.ok(ours[0].length > 10);
      assert.deepEqual(ours, theirs);
    }
  });

  await step("reads LaTeX with its includes, and leads from a finding to its lines", async () => {
    const main =
      `\\documentclass{article}\\begin{document}\n\\input{parts/model}\n${VALUES}${RESULTS}\\end{document}`;
    await choose({ "model.tex": SIR, "thesis.tex": main, "thesis.pdf": "%PDF-" });
    assert.equal(await text("#summary"), "Checked 2 of 2 results: 1 holds, 1 is wrong.");
    assert.equal(await text("#notice"), "Not used: thesis.pdf.");
    assert.match(await text("#paper .sheets .at.differs"), /^95\.32$/);
    await press("Study");
    await press("thesis.tex:5");
    assert.equal(await user.selection(), "95.32");
    assert.match(await text(".cm-activeLine"), /^Then/);
    await press("thesis.yaml:");
    assert.equal(await user.selection(), "95.32");
    assert.match(await text(".cm-activeLine"), /printed:/);
  });

  await step(
    "marks a dropped PDF, takes a missing value, and saves what the command line reads",
    async () => {
      const pdf = Deno.readFileSync(`${ROOT}tests/fixtures/pdf/lacking.pdf`);
      await user.send("drop", "body", [...pdf], "lacking.pdf");
      assert.deepEqual(await texts("#paper .remark.differs dd"), ["0.27", "0.21"]);
      await page.click("#paper .remark.differs");
      const mark = await page.$eval("#paper .page .at.differs.chosen", (own) => {
        const [box, sheet] = [own, own.parentElement].map((e) => e.getBoundingClientRect());
        const isSeen = box.top > 0 && box.bottom < innerHeight;
        return {
          isSeen,
          x: 595.276 * (box.x - sheet.x) / sheet.width,
          y: 841.89 * (box.y - sheet.y) / sheet.height,
        };
      });
      // Where Poppler's pdftotext -bbox has the word.
      assert.ok(
        mark.isSeen && Math.abs(mark.x - 319) < 4 && Math.abs(mark.y - 226.5) < 4,
        JSON.stringify(mark),
      );
      assert.ok(
        await page.$eval("#paper .page img", ({ naturalWidth }) => naturalWidth > 0),
      );
      await user.enter({ β: "a lot" });
      assert.match(await text("#p0-values .unused"), /^Not in use: cannot read "a lot"/);
      await user.enter({ β: "0.004" });
      assert.match(await text("#summary"), /^Checked 3 of 3 results: 1 holds, 2 are wrong/);
      assert.match(await text("#paper .remark.differs"), /95\.32[^]*59\.32 fits/);
      assert.match(await text(".added"), /β = 0\.004 was supplied/);
      const saved = await user.saved("Save the corrections", "lacking.odecheck.yaml");
      await inFolder({ "lacking.pdf": pdf, "lacking.odecheck.yaml": saved }, ({ odecheck }) => {
        const { studies } = JSON.parse(odecheck("verify", "lacking.pdf", "--json").out);
        const checks = studies.flatMap((study) => study.checks);
        assert.deepEqual(
          checks.filter((one) => one.verdict === "differs").map(({ printed }) => printed),
          ["95.32", "0.27"],
        );
      });
      assert.equal(await overflowOnPhone(), 0);
    },
  );

  await step("leads by keyboard from a finding to the value that it rests on", async () => {
    await page.focus("#paper .remark.differs a");
    for (const key of ["Enter", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    assert.match(await text("#paper .sheets .chosen"), /^dSdt=Λ/);
  });

  await step("shows a mark's first line by key, by focus and by tap, and zooms", async () => {
    const pdf = Deno.readFileSync(`${ROOT}tests/fixtures/pdf/lacking.pdf`);
    await choose({
      "lacking.pdf": pdf,
      "lacking.odecheck.yaml": "format: 1\nvalues: { β: 0.004 }",
    });
    const tip = () =>
      page.$eval("#tip", (own) => own.checkVisibility() ? own.firstChild.textContent : "");
    const isInView = (selector) =>
      page.$eval(selector, (own) => {
        const { x, y, width, height } = own.getBoundingClientRect();
        return own.contains(document.elementFromPoint(x + width / 2, y + height / 2));
      });
    const widthOfPage = () => page.$eval(".page", ({ offsetWidth }) => offsetWidth);
    const width = await widthOfPage();
    await user.keys("+", "+", "+", "n", "n");
    assert.ok(Math.abs(await widthOfPage() - 2 * width) < 40);
    assert.match(await tip(), /^Wrong.*printed 0\.27/);
    assert.ok(await isInView(".sheets .chosen"));
    await user.keys("p", "-", "-", "-");
    assert.match(await tip(), /^Wrong: R at the endemic equilibrium, printed 95\.32/);
    await user.keys("Escape");
    assert.equal(await tip(), "");
    await page.focus(".sheets .sign.differs");
    assert.match(await tip(), /^Wrong/);
    await user.keys("Enter");
    assert.ok(await page.$eval(".remark.chosen", (own) => own.contains(document.activeElement)));
    assert.equal(await overflowOnPhone(), 0);
    await page.click(".sheets .at.holds");
    assert.match(await tip(), /^Holds/);
    assert.deepEqual([await isInView("#tip"), await isInView(".sheets .chosen")], [true, true]);
    await page.click("#tip a");
    assert.ok(await isInView(".remark.chosen"));
  });

  await step("takes the equations of a paper whose own were not read, and saves them", async () => {
    const paper = `The model is in the picture.\n\n${VALUES}${RESULTS}`;
    await choose({ "p.tex": paper });
    await page.click("#p0-equations textarea");
    await page.keyboard.type("S' = Lambda - beta*S*I - mu*S\nI' = beta*S*I - (gamma + mu");
    await user.idle();
    assert.match(
      await text("#p0-equations .unused"),
      /^Not in use: line 2: .*bracket is not closed/,
    );
    await page.keyboard.type(")*I\nR' = gamma*I - mu*R");
    await user.idle();
    const counts = "Checked 2 of 2 results: 1 holds, 1 is wrong.";
    assert.equal(await text("#summary"), counts);
    await user.reload();
    assert.match(await page.$eval("#p0-equations textarea", ({ value }) => value), /^S' = Lambda/);
    const saved = await user.saved("Save the corrections", "p.odecheck.yaml");
    assert.match(saved, /^equations: \|\n {2}S' = Lambda/m);
    await inFolder({ "p.tex": paper, "p.odecheck.yaml": saved }, ({ odecheck }) => {
      assert.ok(odecheck("verify", "p.tex").out.endsWith(`${counts}\n`));
    });
  });

  await step("reads a PDF whose fonts are bitmaps in fax coding", async () => {
    const pdf = Deno.readFileSync(`${ROOT}tests/fixtures/pdf/dense.dvips-bitmaps.pdf`);
    await choose({ "dense.pdf": pdf });
    assert.equal((await texts("#paper .remark.differs")).length, 2);
  });

  await step("reads a Word file", async () => {
    await choose({ "skripsi.docx": WORD_PAPER });
    assert.equal(await text("#summary"), "Checked 2 of 2 results: 1 holds, 1 is wrong.");
    assert.match(await text(".findings"), /skripsi\.docx:5/);
  });

  await step("takes a drop and a paste, and says what it skipped", async () => {
    await user.send("drop", ".cm-content", ONE_CLAIM, "decay.yaml");
    assert.equal(await text("#summary"), "decay  1 check: 1 reproduced");
    await user.send(
      "paste",
      "body",
      `# Model &amp; results\n\n$$\n${SIR}$$\n\n${VALUES}${RESULTS}`,
    );
    assert.equal(await text("#summary"), "Checked 2 of 2 results: 1 holds, 1 is wrong.");
    await press("Paste");
    await page.keyboard.type("We find $R_0 = 2.51$.");
    await press("Check it");
    assert.equal(await text("#summary"), "Nothing could be checked (0 of 1 result).");
    assert.match(await text("#p0-unchecked"), /under “Equations”[^]*2\.51/);
  });

  await step(
    "follows an edit by keyboard, keeps it through a reload, and asks before losing it",
    async () => {
      await user.mend("59.81");
      const mended = "Checked 10 of 10 results: 10 hold.";
      assert.equal(await text("#summary"), mended);
      await user.reload();
      assert.equal(await text("#summary"), mended);
      user.agrees = false;
      await user.send("drop", "body", ONE_CLAIM, "decay.yaml");
      assert.deepEqual([await text("#summary"), user.asked.length], [mended, 1]);
      user.agrees = true;
      await press("Clear");
      assert.equal(await text("#summary"), FIRST);
      assert.deepEqual(await user.kept(), [0, 0]);
    },
  );

  await step("marks a fault in place, and names the cause of a bad file", async () => {
    await choose({ "typo.yaml": ONE_CLAIM.replace("-k*y", "-kappa*y") });
    assert.equal(await text("#summary"), "1 study could not be read.");
    assert.match(await text(".faults"), /^typo\.yaml:1:27 unknown name "kappa"/);
    assert.deepEqual(await texts(".cm-lintRange-error"), ["kappa"]);
    await choose({ "cut.docx": WORD_PAPER.slice(0, 200) });
    assert.match(await text("#notice"), /^cut\.docx: .*(?:damaged|cannot be read)/);
    await choose({ "print.pdf": "%PDF-1.7" });
    assert.match(await text("#notice"), /^print\.pdf: the PDF ends too soon/);
  });

  await step("takes a study's table file after the study", async () => {
    await choose({
      "s.yaml": `${DECAY}claims: [{ quantity: state, table: { file: data/t.csv } }]`,
    });
    assert.match(await text(".faults"), /not among the files given/);
    await choose({ "t.csv": '"t","y"\n' + "1,0.3679\n2,0.1533\n" });
    assert.equal(await text("#summary"), "s  2 checks: 1 reproduced, 1 differs");
    await press("t.csv:3");
    assert.equal(await user.selection(), "0.1533");
  });

  await step("lets one type during a long run, and stop it", async () => {
    const claims = Array.from(
      { length: 20 },
      (_, k) =>
        `  - { quantity: state, scheme: rk4, step: 1e-6, t: 9, parameters: { k: 1.${k}1 }, printed: 0.1 }\n`,
    );
    await choose({
      "long.yaml": `${DECAY.replace("k*y", "k*sin(y)^1.1")}claims:\n${claims.join("")}`,
    }, false);
    await user.until(() => /Computing/.test(document.getElementById("task").textContent));
    await page.click(".cm-line");
    await page.keyboard.press("End");
    await page.keyboard.type(" # noted");
    assert.match(await text(".cm-activeLine"), /# noted$/);
    await page.click("#stop");
    assert.deepEqual(await texts("#summary, #task"), ["1 study not judged yet.", "Stopped."]);
    await press("paper.tex");
    assert.equal(await text("#summary"), FIRST);
  });

  await step("saves a study, a report and a spec that the command line agrees with", async () => {
    await press("Study");
    const study = await user.saved("Save this file", "paper.yaml");
    assert.match(
      await user.saved("Save the report", "report.html"),
      /^<!DOCTYPE html>(?![^]*<(?:script|button))[^]*Two digits swapped[^]*<svg/,
    );
    const id = /Save (\S+) as/.exec(await text(".spec"))[1];
    const spec = JSON.parse(await user.saved("as Vega-Lite", `paper-${id}.vl.json`));
    await inFolder({ "paper.yaml": study }, ({ odecheck }) => {
      assert.equal(
        odecheck("verify", "paper.yaml").out.split("\n")[0],
        "paper  12 checks: 11 reproduced, 1 differs",
      );
      assert.deepEqual(
        Object.keys(spec),
        Object.keys(JSON.parse(odecheck("figure", "paper.yaml", id).out)),
      );
    });
  });

  await step("keeps a document's text as text", async () => {
    const title = `</script><img src="x" onerror="document.title='run'">`;
    const claims = [{ where: title, quantity: "state", t: 1, printed: "0.5" }];
    await choose({
      "<b>.json": JSON.stringify({
        id: "s",
        title,
        model: { equations: { y: "-y" } },
        initial: { y: 1 },
        claims,
      }),
    });
    assert.deepEqual(await texts("h2"), [title]);
    assert.deepEqual(await texts("main img:not(.cm-widgetBuffer), main b"), []);
  });

  await step("fits a phone", async () => {
    await press("sir-nsfd");
    assert.equal(await overflowOnPhone(), 0);
  });

  // The examples need one run only, and Puppeteer cannot emulate the dark setting in Firefox.
  if (browser !== "Chromium") return;
  await step("opens every example, with its table file", async () => {
    const studies = [...Deno.readDirSync(`${ROOT}examples`)].filter(({ name }) =>
      name.endsWith(".yaml")
    );
    for (const id of studies.map(({ name }) => name.slice(0, -5))) {
      await press(id);
      assert.match(await text("#summary"), new RegExp(`^${id}  \\d+ checks?: [^.]*$`));
    }
  });

  await step("follows the dark setting", async () => {
    const ground = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.equal(await ground(), "rgb(255, 255, 255)");
    await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "dark" }]);
    assert.equal(await ground(), "rgb(23, 24, 27)");
  });
}
