import { pastedName } from "../../web/names.ts";
import { assertEquals, assertMatch } from "../support/assert.ts";
import { ROOT } from "../support/cli.ts";
import { SIR } from "../support/manuscripts.ts";
import { DECAY, WHOLE } from "./papers.ts";
import { given, pageHere } from "./session.ts";

async function opened(files) {
  const page = pageHere();
  await page.open(files);
  return page;
}
const papersIn = ({ session }) => session.outcome.papers.map(({ coverage }) => coverage.name);
const document = (body) => `\\documentclass{article}\\begin{document}\n${body}\\end{document}`;

Deno.test("a file that another includes is no document of its own, in either order", async () => {
  const files = [["a/part.tex", WHOLE], ["a/main.tex", "\\input{part}"]];
  for (const order of [files, files.toReversed()]) {
    const page = await opened(Object.fromEntries(order));
    assertEquals(page.names(), ["main.yaml", "a/main.tex", "a/part.tex", "a/main.odecheck.yaml"]);
    assertEquals([papersIn(page), page.notice], [["a/main.tex"], []]);
  }
});

Deno.test("a draft never takes the place of a study, and a bad file stops no other", async () => {
  const page = await opened({ "p.tex": WHOLE, "p.yaml": "title: mine", "q.docx": "no archive" });
  assertEquals(page.names(), ["p.yaml", "p-draft.yaml", "p.tex", "p.odecheck.yaml"]);
  assertEquals(page.notice.map((text) => text.split(":")[0]), ["q.docx"]);
});

Deno.test("a PDF is checked, unless it is a figure or a copy of a paper that is", async () => {
  const pdf = Deno.readFileSync(`${ROOT}tests/fixtures/pdf/lacking.pdf`);
  const letters = { "cover.tex": document("Please find paper.pdf."), "paper.md": "Notes" };
  assertEquals(papersIn(await opened({ ...letters, "paper.pdf": pdf })), [
    "paper.pdf",
    "cover.tex",
    "paper.md",
  ]);
  const modelless = await opened({ "m.md": "![A plot](plot.pdf)", "plot.pdf": pdf });
  assertEquals(modelless.notice, ["Not used: plot.pdf."]);
  const thesis = await opened({
    "t.tex": document(`${WHOLE}\\includegraphics{plot}`),
    ...Object.fromEntries(
      ["t", "plot", "figures/old", "other"].map((stem) => [`${stem}.pdf`, pdf]),
    ),
  });
  assertEquals(papersIn(thesis), ["t.tex", "other.pdf"]);
  assertEquals(thesis.notice, ["Not used: t.pdf, plot.pdf, figures/old.pdf."]);
});

Deno.test("a text file is a table if a study names it, and else a paper or refused", async () => {
  const page = await opened({
    "s.yaml": `${DECAY}claims: [{ quantity: state, table: { file: t.txt } }]`,
  });
  await page.open({ "t.txt": "t  y\n1  0.3679\n" });
  await page.open({ "notes.txt": "We find R0 = 2." });
  assertEquals(page.summary(), "s  1 check: 1 reproduced");
  assertMatch(page.notice.join("\n"), /^notes\.txt: .*\n.*still those of s\.yaml/);
  await page.open({ "p.txt": document(WHOLE) });
  assertEquals(papersIn(page), ["p.txt"]);
});

Deno.test("of two corrections files the usual one is used, and the other is reported", async () => {
  const page = await opened({
    "p.tex": WHOLE,
    "p.odecheck (1).yaml": "format: 1 # second",
    "p.odecheck.yaml": "format: 1 # first",
  });
  assertEquals(page.sheet("p.odecheck.yaml").text, "format: 1 # first");
  assertEquals(page.notice, ["Not used: p.odecheck (1).yaml."]);
});

Deno.test("of two files with one name the second is refused", async () => {
  const page = pageHere();
  await page.session.open([...given({ "p.tex": WHOLE }), ...given({ "p.tex": "Another." })]);
  assertEquals(page.summary(), "Checked 2 of 2 results: 1 holds, 1 is wrong.");
  assertMatch(page.notice[0], /^p\.tex: only the first/);
});

Deno.test("a module is refused, and a file past the limit is not read", async () => {
  const page = await opened({ "s.ts": "" });
  assertEquals(page.notice, ["s.ts: the page runs no code. Give the study as YAML or JSON."]);
  await page.session.open([{ name: "s.yaml", file: { size: 2 ** 30 } }]);
  assertEquals(page.notice, ["s.yaml: cannot be read: it is larger than the limit of 4 MB."]);
});

Deno.test("pasted text is known by its form", () => {
  const texts = [
    "title: x\nmodel:\n  equations: |\n    \\begin{align}",
    '{ "model": {} }',
    '{"cells": []}',
    SIR,
    `# Model\n$$${SIR}$$`,
    "Plain words.",
  ];
  assertEquals(texts.map((text) => pastedName(text).slice(7)), [
    "yaml",
    "json",
    "ipynb",
    "tex",
    "md",
    "md",
  ]);
});
