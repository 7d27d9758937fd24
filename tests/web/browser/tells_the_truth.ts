// Sequences in which the page could say what is not so.
import assert from "node:assert/strict";
import { ROOT } from "../../support/cli.ts";
import { docx, paragraph, WORD_MODEL } from "../../support/manuscripts.ts";
import { WHOLE } from "../papers.ts";
import { FIRST } from "./tour.ts";

const RIGHT = WHOLE.replace("95.32", "59.32");

export async function tellsTheTruth(step, user) {
  const { choose, idle, keys, page, press, summary, text, texts } = user;

  /** Puts the cursor at the end of the first line of the study that starts so. */
  async function goToLine(start) {
    const line = await user.until(
      (start) =>
        [...document.querySelectorAll(".cm-line")].find((one) =>
          one.textContent.trimStart().startsWith(start)
        ),
      start,
    );
    await line.click();
    await keys("End");
  }

  await step("shows a claim that was added by hand as a finding without a mark", async () => {
    await choose({ "p.tex": RIGHT });
    await press("Study");
    await goToLine("claims:");
    await keys("Enter", "Home");
    await page.keyboard.type("  - { quantity: r0, printed: 9.9 }");
    await idle();
    await press("Paper");
    assert.match(await text(".remark.differs"), /added in the study[^]*typed9\.9/);
    assert.deepEqual(await texts(".sheets .at.differs"), []);
    assert.equal((await texts(".sheets .at.holds"))[0], "3.636");
    assert.doesNotMatch(await text("aside"), /No mistake was found/);
  });

  await step("names a syntax error in the study, at the bracket that is left open", async () => {
    await choose({ "p.tex": RIGHT });
    await press("Study");
    await goToLine("title:");
    await keys("Enter");
    await page.keyboard.type("source: [a");
    await idle();
    assert.match(await text(".faults"), /^p\.yaml:5:9 .*"\[" is not closed/);
    assert.deepEqual(await texts(".cm-lintRange-error"), ["["]);
    assert.match(await text(".count-line"), /p\.yaml has a fault on line 5/);
    assert.doesNotMatch(await text("#paper, #results"), /No differential equation/);
  });

  await step("does not call a typed value printed", async () => {
    await choose({ "p.tex": RIGHT.replace("$\\beta = 0.004$, ", "") });
    await user.enter({ β: "0.04" });
    assert.deepEqual(await texts(".remark.differs dt"), ["supplied", "computed"]);
  });

  await step("checks a PDF that comes with a cover letter", async () => {
    const pdf = Deno.readFileSync(`${ROOT}examples/paper.pdf`);
    await choose({ "cover.docx": docx(paragraph("Dear editor,")), "paper.pdf": pdf });
    assert.equal(await summary(), `2 papers. ${FIRST} Nothing could be checked in cover.docx.`);
    assert.deepEqual(await texts("aside h2"), ["paper.pdf", "cover.docx"]);
  });

  await step("warns that a text file or a web page was not checked", async () => {
    for (const [name, content] of [["p.txt", "We find R0 = 2."], ["p.html", "<html>R0 = 2"]]) {
      await choose({ [name]: content });
      assert.match(await text("#notice"), new RegExp(`^${name}: .*\n.*still those of paper\\.tex`));
    }
  });

  await step(
    "frames only the wrong entry of a point in Word, and leads to its finding",
    async () => {
      const point =
        "<m:oMath><m:d><m:e><m:r><m:t>27.50,13.18,95.32</m:t></m:r></m:e></m:d></m:oMath>";
      await choose({
        "p.docx": docx(
          WORD_MODEL + paragraph("We take Λ = 2, β = 0.004, μ = 0.02 and γ = 0.09.") +
            paragraph("The endemic equilibrium is ", point, "."),
        ),
      });
      assert.deepEqual(await texts(".sheets .at.differs"), ["95.32"]);
      await page.click(".sheets .at.differs");
      assert.match(await text(".remark.chosen"), /^✗1[^]*95\.32/);
    },
  );

  await step("follows an edit to the top parameters of sir-euler", async () => {
    await press("sir-euler");
    const shown = async () => [await summary(), await text("#results figure")];
    const before = await shown();
    await goToLine("alpha: 10");
    await page.keyboard.type("0");
    await idle();
    assert.deepEqual((await shown()).map((now, k) => now === before[k]), [false, false]);
  });
}
