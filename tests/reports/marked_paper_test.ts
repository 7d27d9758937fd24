import assert from "node:assert/strict";
import { NO_ADDITIONS, supplied } from "../../manuscripts/additions.ts";
import { readManuscript } from "../../manuscripts/manuscript.ts";
import { verify } from "../../mod.ts";
import { coverageOf } from "../../reports/coverage.ts";
import { csvRow } from "../../reports/csv.ts";
import { junitXml } from "../../reports/junit.ts";
import { manuscriptLines } from "../../reports/manuscript_text.ts";
import { markdownLines } from "../../reports/markdown.ts";
import { markedPaper } from "../../reports/paper/marked_paper.ts";
import { remarksOf, remarkText } from "../../reports/remarks.ts";
import { paperOf } from "../../reports/paper/paper.ts";
import { read, SIR, VALUES } from "../support/manuscripts.ts";

const PAPER = `${SIR}${VALUES}So $R_0 = 3.636$, and the endemic equilibrium is`;
const RIGHT = `${PAPER} $(27.50, 13.18, 59.32)$.`;

/** The remarks on a right paper whose claims were edited, each with the text that it marks. */
async function afterEdit(edit) {
  const manuscript = await read("p.tex", RIGHT);
  const [paper, [study]] = [paperOf("p.tex", manuscript), manuscript.studies];
  const results = [verify({ ...study, claims: edit(...study.claims) })];
  const remarks = remarksOf(paper, results).flatMap(({ kind, checks, places }) =>
    checks.map(({ origin, printed }, k) => {
      const [block, from, to] = places[k].span ?? [];
      return `${kind}: ${origin} ${printed} on ${paper.blocks[block]?.text.slice(from, to)}`;
    })
  );
  return { remarks, html: markedPaper(coverageOf("p.tex", manuscript, results), 0).text };
}

Deno.test("a claim that is added by hand takes no mark, and is a finding if it differs", async () => {
  for (
    const edit of [
      (r0) => [{ quantity: "r0", printed: "9.9" }, r0],
      (r0) => [{ ...r0, printed: "9.9" }, r0],
      (r0) => [r0, { ...r0, printed: "9.9" }],
    ]
  ) {
    const { remarks, html } = await afterEdit(edit);
    assert.deepEqual(remarks, ["differs: typed 9.9 on undefined", "holds: printed 3.636 on 3.636"]);
    assert.match(html, /added in the study/);
    assert.doesNotMatch(html, /No mistake was found/);
  }
});

Deno.test("a claim whose number is edited keeps its mark, and is not called printed", async () => {
  const { remarks, html } = await afterEdit((r0) => [{ ...r0, printed: "3.64" }]);
  assert.match(html, /the mark on 3\.636 is for 3\.64, which was typed/);
  assert.deepEqual(remarks, ["holds: typed 3.64 on 3.636"]);
});

Deno.test("a supplied value is not called printed", async () => {
  const values = [supplied({ file: "--set", line: 0, key: "β", text: "0.04" })];
  const manuscript = await readManuscript(
    { name: "p.tex", bytes: new TextEncoder().encode(RIGHT) },
    undefined,
    { ...NO_ADDITIONS, values },
  );
  const [paper, results] = [paperOf("p.tex", manuscript), manuscript.studies.map((s) => verify(s))];
  assert.match(remarkText(remarksOf(paper, results)[0], 0), /supplied 0\.04, computed 0\.004/);
  const coverage = coverageOf("p.tex", manuscript, results);
  const outputs = [
    [markedPaper(coverage, 0).text, /<dt>supplied<\/dt><dd>0\.04</],
    [
      manuscriptLines(coverage, false).map((line) => line.text ?? line).join("\n"),
      /✗ --set, β\n +supplied +0\.04\n/,
    ],
    [csvRow({ name: "p.tex", results }), /--set, .*: supplied 0\.04,/],
    [junitXml(results, []), /\(--set\).*differs: supplied 0\.04,/],
    [markdownLines(results[0], false).join("\n"), /\| 0\.04 \(supplied\) \|/],
  ];
  for (const [text, expected] of outputs) {
    assert.match(text, expected);
    assert.doesNotMatch(text, /--set:0/);
  }
});

Deno.test("each entry of a point without spaces has its own mark", async () => {
  const manuscript = await read("p.tex", `${PAPER} $\\left(27.50,13.18,95.32\\right)$.`);
  const coverage = coverageOf("p.tex", manuscript, manuscript.studies.map((s) => verify(s)));
  const { text } = markedPaper(coverage, 0);
  assert.deepEqual(
    [...text.matchAll(/<mn [^>]*class="at (holds|differs)"[^>]*>([^<]*)/g)].map((m) =>
      `${m[2]} ${m[1]}`
    ),
    ["3.636 holds", "27.50 holds", "13.18 holds", "95.32 differs"],
  );
});
