import { join } from "node:path";
import { assertEquals, assertMatch } from "../support/assert.ts";
import { DECAY, inFolder } from "../support/cli.ts";
import { SLIP_PDF } from "../support/marked_pdf.ts";

const PAPER = "Let $y' = k y$ with $k = 2$ and $y(0) = 1$. Then $y(1) = 2.718$.";
const CORRECTIONS = "format: 1\nvalues: { k: 1 }\n";

Deno.test("a directory without a study stands for its papers, and the rest is named", () =>
  inFolder({
    "d/a.pdf": SLIP_PDF,
    "d/main.tex": "\\documentclass{article}\\begin{document}\\input{part}\\end{document}",
    "d/part.tex": PAPER,
    "d/main.odecheck (1).yaml": CORRECTIONS,
    "d/README.md": "# Papers",
    "d/~$a.docx": "lock",
    "d/older/b.md": PAPER,
  }, ({ odecheck, read, write }) => {
    odecheck("report", "d/a.pdf", "--out", "d/checked.pdf");
    const { code, err } = odecheck("verify", "d/", "--csv", "rows.csv");
    assertEquals([code, read("rows.csv").match(/^d.*?,\w+/gm)], [1, [
      "d/a.pdf,differs",
      "d/main.tex,ok",
    ]]);
    assertMatch(err, /not checking README\.md, checked\.pdf, older, part\.tex\./);
    assertMatch(odecheck("golden", "d").err, /no YAML or JSON study in/);
    write("d/s.yaml", `${DECAY}claims: [{ quantity: state, t: 1, printed: 0.37 }]`);
    const mixed = odecheck("verify", "d");
    assertEquals([mixed.code, /not checking a\.pdf, main\.tex,/.test(mixed.err)], [0, true]);
  }));

Deno.test("a corrections file is used under another spelling, and a second one is reported", () =>
  inFolder({ "p.md": PAPER, "p (1).odecheck.yaml": "[" }, ({ odecheck, write, folder }) => {
    const run = () => {
      const { code, out } = odecheck("verify", "p.md", "--json");
      return [code, JSON.parse(out).added.map(({ file, isUsed }) => [file, isUsed])];
    };
    for (const name of ["p.odecheck.yml", "p.odecheck (1).yaml", "p.md.odecheck.yaml"]) {
      write(name, CORRECTIONS);
      assertEquals(run(), [0, [[name, true]]]);
      Deno.removeSync(join(folder, name));
    }
    write("p.odecheck.yaml", CORRECTIONS);
    write("p.odecheck (1).yaml", "format: 1\nvalues: { k: 3 }\n");
    assertEquals(run(), [0, [["p.odecheck (1).yaml", false], ["p.odecheck.yaml", true]]]);
  }));

Deno.test("-- ends the flags, and a task's dashes before flags still pass", () => {
  const names = ["-p.md", "--json", "--help", "-V"];
  const paper = `\\documentclass{article}\\begin{document}${PAPER}\\end{document}`;
  return inFolder(Object.fromEntries(names.map((name) => [name, paper])), ({ odecheck }) => {
    for (const name of names) assertEquals(odecheck("verify", "--", name).out.split("\n")[0], name);
    assertMatch(odecheck("verify", "--all", "--", "--markdown").err, /^unknown study "--markdown"/);
    assertMatch(odecheck("verify", "--", "--markdown", "--", "-p.md").out, /^#/);
  });
});
