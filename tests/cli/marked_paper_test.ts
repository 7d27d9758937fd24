import { PDFDocument, PDFName } from "@cantoo/pdf-lib";
import { join } from "node:path";
import { withoutEnvironment } from "../../api/files/environment.ts";
import { withValue } from "../../manuscripts/additions_file.ts";
import { paintedPages } from "../../manuscripts/formats/pdf/render/svg_pages.ts";
import { formulaHtml } from "../../reports/formula_html.ts";
import { assert, assertEquals, assertMatch } from "../support/assert.ts";
import { inFolder, ROOT } from "../support/cli.ts";
import { SIR } from "../support/manuscripts.ts";

const raw = String.raw;
const PDF = Deno.readFileSync(`${ROOT}examples/paper.pdf`);
const PAPER = raw`${SIR}We take $\Lambda = 2$, $\beta = 0.04$, $\mu = 0.02$ and $\gamma = 0.09$.

Then $R_0 = 3.636$, and the endemic equilibrium is $(27.50, 13.18, 95.32)$.`;

Deno.test("the file beside a manuscript mends a value, accepts a finding, and says what it did", () => {
  const own = `format: 1
values: { beta: 4e-3, ζ: 1 }
infections: { I: β S I }
accepted: ["95.32", "1.234"]`;
  return inFolder({ "p.tex": PAPER, "p.odecheck.yaml": own }, ({ odecheck, write }) => {
    // Edits above a finding do not unsettle it.
    write("p.tex", `A new first paragraph.\n\n${PAPER}`);
    const { code, out } = odecheck("verify", "p.tex", "--json");
    const { added, summary } = JSON.parse(out);
    assertEquals([code, summary.reproduced, summary.differs], [0, 3, 1]);
    assertEquals(added.map(({ line, isUsed }) => [line, isUsed]), [
      [2, true],
      [2, false],
      [3, true],
      [4, true],
      [4, false],
    ]);
    assertMatch(added[0].text, /in place of the 0\.04/);
    assertMatch(
      odecheck("verify", "p.tex", "--set", "β=0.04").out,
      /^p\.tex\n.*\n.*\n.*ζ matches nothing.*\n +--set: β = 0\.04/,
    );
    assertMatch(odecheck("verify", "p.odecheck.yaml").err, /is no study/);
    assertEquals(odecheck("verify", ".").code, 0);
  });
});

Deno.test("a fault in that file has its line", () =>
  inFolder({ "p.tex": PAPER }, ({ odecheck, write }) => {
    const faults = {
      "values: { β: 1 }": /:1 +the file needs the line "format: 1"/,
      "format: 2": /:1 +format 2 is of a later odecheck/,
      "format: 1\nvaleus: { β: 1 }\nvalues:\n  β: fast":
        /:2 +unknown key "valeus".*"values"[^]*:4 +cannot read "fast"/,
      "format: 1\ninfections:\n  I: kappa S I": /:3 +unknown name "kappa"/,
    };
    for (const [text, message] of Object.entries(faults)) {
      write("p.odecheck.yaml", text);
      const { code, err } = odecheck("verify", "p.tex");
      assertEquals(code, 2);
      assertMatch(err, new RegExp(`^p\\.odecheck\\.yaml${message.source}`));
    }
  }));

Deno.test("setting a value keeps the rest of the file", () => {
  const before =
    "# Checked in May.\nformat: 1\nvalues:\n  beta: 1 # from the code\naccepted:\n  - 2.5\n";
  const set = (...args) => withoutEnvironment(() => withValue(...args));
  assertEquals(set(before, "β", "0.3"), before.replace("beta: 1", "beta: 0.3"));
  assertEquals(set("", "S(0)", "90"), "format: 1\nvalues:\n  S(0): 90\n");
});

Deno.test("a marked PDF has a note on its finding and the same pages, and the paper is never replaced", () =>
  inFolder({ "p.pdf": PDF, "p.tex": PAPER }, async ({ odecheck, folder }) => {
    for (const _ of [0, 1]) {
      assertEquals(odecheck("report", "p.pdf", "--out", "checked.pdf").code, 0);
    }
    const bytes = Deno.readFileSync(join(folder, "checked.pdf"));
    const notes = (await PDFDocument.load(bytes)).getPage(0).node.Annots();
    const mark = notes.lookup(0);
    assertMatch(
      mark.get(PDFName.of("Contents")).decodeText(),
      /printed 58\.91, computed 59\.81.*digits swapped/,
    );
    const { box } = JSON.parse(odecheck("verify", "p.pdf", "--json").out).studies[0].checks.find((
      { printed },
    ) => printed === "58.91");
    mark.get(PDFName.of("Rect")).asArray().forEach((side, k) =>
      assert(Math.abs(side.asNumber() - box[k]) < 3)
    );
    const [before, after] = [await paintedPages(PDF), await paintedPages(bytes)];
    assert(before[0].svg.split("<use").length > 300);
    assertEquals(after.slice(0, -1), before);
    assertMatch(odecheck("report", "p.pdf", "--out", "./p.pdf", "--force").err, /never replaced/);
    assertMatch(odecheck("report", "p.tex", "--out", "x.pdf").err, /one paper that is a PDF/);
    assertEquals(Deno.readFileSync(join(folder, "p.pdf")), PDF);
  }));

Deno.test("a report shows the paper with its text as text, and no folder", () => {
  const hostile =
    raw`<img src=x onerror=alert(1)> $\href{javascript:alert(1)}{x}$ $\text{<script>}$ $\class{at differs}{y}$`;
  return inFolder(
    { "secret/p.tex": `${hostile}\n\n${PAPER.replace("0.04", "0.004")}` },
    ({ odecheck, read, folder }) => {
      odecheck("report", join(folder, "secret/p.tex"), "--out", "secret/r.html");
      const html = read("secret/r.html");
      assertEquals(html.match(/secret|<img|<script|href="j/g), null);
      const [, id] = /<a class="to" href="#(p0-m0-0)"/.exec(html);
      assertMatch(html, new RegExp(`id="${id}" class="at differs"[^>]*>(?:<mn>)?95\\.32<`));
    },
  );
});

Deno.test("the edit that mends a formula is picked out", () => {
  const picked = (text, other) =>
    /<mrow class="edit">(.*?)<\/mrow>/.exec(formulaHtml(text, other).text)?.[1];
  assertEquals(picked("Λ - μ N - δ I", "Λ - μ N - δ C"), "<mi>I</mi>");
  assertEquals(picked("β/(μ + γ)", "β/γ"), "<mi>μ</mi>");
  assertEquals(picked("β/γ", "β/(μ + γ)"), undefined);
});
