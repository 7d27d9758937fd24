import assert from "node:assert/strict";
import { withCorrectionsSaved } from "../../web/corrections.ts";
import { unsavedIn } from "../../web/work.ts";
import { LACKING, ONE_CLAIM, WHOLE } from "./papers.ts";
import { given, pageHere } from "./session.ts";

const ALL = { β: "0.004", γ: "0.09", Λ: "2" };
const CHECKED = "Checked 2 of 2 results: 1 holds, 1 is wrong.";
const MENDED = "Checked 2 of 2 results: 2 hold.";

async function lacking(values = {}) {
  const page = pageHere();
  await page.open({ "p.tex": LACKING });
  await page.type(values);
  return Object.assign(page, { corrections: () => page.sheet("p.odecheck.yaml").text });
}

Deno.test("a value is in the corrections before the paper is read with it", async () => {
  const page = await lacking({ β: "0.004", γ: "0.09" });
  const reading = page.type({ Λ: "2" });
  page.session.stop();
  await reading;
  assert.equal(page.corrections(), "format: 1\nvalues:\n  β: 0.004\n  γ: 0.09\n  Λ: 2\n");
  assert.deepEqual(["γ", "Λ"].map((key) => page.field(key).isPending), [false, true]);
  assert.match(page.summary(), /The latest corrections to p\.tex are not applied/);
  assert.equal(page.session.outcome.isReportable, false);
  await page.session.resume();
  assert.deepEqual([page.summary(), page.field("Λ").isPending], [CHECKED, false]);
});

Deno.test("each missing parameter and initial value has a field, and is used once typed", async () => {
  const page = pageHere();
  await page.open({ "p.tex": `${LACKING}The solution gives $I(5) = 16.84$.` });
  // R(0) has no effect on I.
  const start = { "S(0)": "95", "I(0)": "5" };
  assert.deepEqual(
    page.session.outcome.papers[0].fields.map(({ key }) => key).filter((key) => key !== "equations")
      .sort(),
    Object.keys({ ...ALL, ...start }).sort(),
  );
  await page.type({ ...ALL, ...start });
  const { checks } = page.session.outcome.reports[0].result;
  // By SciPy's solve_ivp.
  assert.equal(checks.find(({ printed }) => printed === "16.84").computed.toFixed(3), "16.843");
});

Deno.test("a value that is no number stays in its field, and out of the corrections", async () => {
  const page = await lacking({ β: "1/0", γ: "a lot", Λ: "1/0.5" });
  assert.equal(page.corrections(), "format: 1\nvalues:\n  Λ: 1/0.5\n");
  assert.deepEqual(
    Object.keys(ALL).map((key) => [page.field(key).typed, !!page.field(key).problem]),
    [
      ["1/0", true],
      ["a lot", true],
      ["1/0.5", false],
    ],
  );
  assert.deepEqual(unsavedIn(withCorrectionsSaved(page.session.work)), [
    "β in p.odecheck.yaml",
    "γ in p.odecheck.yaml",
  ]);
});

Deno.test("an emptied field takes back a value, also one from the file", async () => {
  const page = pageHere();
  await page.open({ "p.tex": WHOLE, "p.odecheck.yml": "format: 1 # mine\nvalues:\n  beta: 7\n" });
  assert.notEqual(page.summary(), CHECKED);
  await page.type({ β: "" });
  assert.equal(page.summary(), CHECKED);
  assert.match(page.sheet("p.odecheck.yaml").text, /^format: 1 # mine\n(?![^]*beta)/);
});

Deno.test("a corrections file replaces saved values, and asks before it replaces others", async () => {
  const page = await lacking({ μ: "0.5" });
  page.session.record(withCorrectionsSaved(page.session.work));
  await page.type({ β: "0.004", γ: "0.09" });
  await page.open({ "p.odecheck(2).yaml": "format: 1\nvalues: { Lambda: 2, gamma: 0.09 }" });
  assert.deepEqual([page.summary(), page.asked], [CHECKED, []]);
  assert.deepEqual(unsavedIn(page.session.work), ["β in p.odecheck.yaml"]);
  for (page.agrees of [false, true]) {
    await page.open({ "p.odecheck.yaml": "format: 1\nvalues: { beta: 7 }" });
    assert.match(page.corrections(), page.agrees ? /beta: 7/ : /β: 0\.004/);
  }
  assert.deepEqual(page.asked, ["β in p.odecheck.yaml", "β in p.odecheck.yaml"]);
});

Deno.test("a corrections file that was copied from a web page takes further values", async () => {
  const page = await lacking();
  await page.open({ "p.odecheck.yaml": "```yaml\nformat: 1\nvalues:\n\u00a0\u00a0β: 0.004\n```" });
  await page.type({ γ: "0.09", Λ: "2", "no name": "" });
  assert.equal(page.summary(), CHECKED);
});

Deno.test("a faulty corrections file, or another paper's, changes nothing", async () => {
  const page = await lacking(ALL);
  for (const name of ["p.odecheck (1).yaml", "q.odecheck.yaml"]) {
    await page.open({ [name]: "format: 1\nvalues: { β: many }" });
    assert.ok(page.notice[0].startsWith(`${name}:`));
    assert.equal(page.summary(), CHECKED);
  }
});

Deno.test("an edit to the study outlasts corrections, and wins over one to the same value", async () => {
  const page = await lacking({ ...ALL, γ: "1" });
  await page.edit("p.yaml", "95.32", "59.32");
  await page.edit("p.yaml", "Λ: 2", "Λ: 2.0");
  await page.type({ γ: "0.09", Λ: "5" });
  assert.match(page.summary(), /^Checked 2 of 2 results: 2 hold\./);
  assert.match(page.field("Λ").problem, /changed it to 2\.0 in the study p\.yaml/);
  assert.equal(page.field("γ").problem, undefined);
  assert.match(page.session.outcome.papers[0].coverage.added.at(-1).text, /^your edits/);
});

Deno.test("the same paper keeps its work when it is opened again, and another asks first", async () => {
  const page = await lacking(ALL);
  await page.edit("p.yaml", "95.32", "59.32");
  await page.open({ "p.tex": LACKING });
  assert.deepEqual([page.summary(), page.asked], [MENDED, []]);
  page.agrees = false;
  await page.open({ "p.tex": WHOLE });
  assert.deepEqual([page.summary(), page.asked.length], [MENDED, 4]);
  page.agrees = true;
  await page.open({ "p.tex": WHOLE });
  assert.deepEqual([page.summary(), unsavedIn(page.session.work)], [CHECKED, []]);
});

Deno.test("files that were opening at Stop are opened next, unless the user edits instead", async () => {
  const page = await lacking(ALL);
  const stopOpening = async () => {
    const opening = page.session.open(given({ "decay.yaml": ONE_CLAIM }));
    page.session.stop();
    await opening;
  };
  await stopOpening();
  await page.edit("p.yaml", "95.32", "59.32");
  assert.equal(page.summary(), MENDED);
  await stopOpening();
  assert.equal(page.summary(), `${MENDED} Not open yet: decay.yaml.`);
  await page.session.resume();
  assert.equal(page.summary(), "decay  1 check: 1 reproduced");
});

Deno.test("the record alone gives the same page", async () => {
  const [page, other] = [await lacking(ALL), pageHere()];
  await page.edit("p.yaml", "95.32", "59.32");
  await page.type({ Λ: "2.0", β: "x" });
  await other.session.load(structuredClone(page.session.work));
  assert.deepEqual(other.session.sheets, page.session.sheets);
  assert.equal(other.summary(), page.summary());
});
