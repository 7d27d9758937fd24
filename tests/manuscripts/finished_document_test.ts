// Text that a reader never sees accuses nobody, and nothing that a reader sees is lost.
import { deepStrictEqual as assertEquals, match as assertMatch } from "node:assert/strict";
import {
  checked,
  docx,
  marks,
  paragraph,
  rate,
  read,
  refusal,
  run,
  SIR,
  VALUES,
  WORD_MODEL,
} from "../support/manuscripts.ts";

const raw = String.raw;
const [RIGHT, WRONG] = ["$R_0 = 3.636$", "$R_0 = 3.366$"];
const FENCE = "```";

/** Asserts that each way to write a paper gives its one result, and no other. */
async function assertHolds(name, ways, paperOf, beside = {}) {
  const failed = [];
  for (const way of ways) {
    const found = await marks(name, paperOf(way), beside);
    if (found.join() !== "3.636 ✓") failed.push([way, found]);
  }
  assertEquals(failed, []);
}

Deno.test("Markdown that is hidden, deleted or code is not read", async () => {
  await assertHolds("p.qmd", [
    `> ${FENCE}\n> ${WRONG}\n> ${FENCE}`,
    `> > ~~~\n> > ${WRONG}`,
    `1. ${FENCE}r\n   ${WRONG}\n   ${FENCE}`,
    `<!-- ${FENCE}{r}\n${WRONG}\n${FENCE}\n${FENCE} -->`,
    `<!-- ${WRONG}\n${"old text\n".repeat(3000)} -->`,
    `${FENCE}\n<!--\n${FENCE}`,
    `::: {.content-hidden}\n::: note\nOld.\n:::\n${WRONG}\n:::`,
    `::: hidden\n${WRONG}\n:::`,
    `::: {.content-visible when-format="pdf"}\n${WRONG}\n:::`,
    `::: {.content-visible when-profile="draft"}\n${WRONG}\n:::`,
    `:::{code-cell} python\n${WRONG}\n:::`,
    `[${WRONG}]{.content-hidden}`,
    `<div style="display: none"><div>Old.</div>\n\n${WRONG}</div>`,
    `<p hidden>${WRONG}</p> <del class="x">${WRONG}</del> <script>${WRONG}</script>`,
    `{--${WRONG}--} {>>${WRONG}<<} {~~${WRONG}~>new~~}`,
    `[//]: # (${WRONG})`,
    raw`\iffalse ${WRONG} \fi \begin{comment} ${WRONG} \end{comment}`,
    `${FENCE}{r, eval=FALSE, fig.cap="${WRONG}"}\n${FENCE}`,
  ], (way) => `${SIR + VALUES + way}\n\nSo ${RIGHT}. An arrow is -->.\n`);
});

Deno.test("Markdown is read in quotations, divs, captions, raw blocks and included files", async () => {
  await assertHolds(
    "p.qmd",
    [
      "> $$\n> R_0\n> = 3.636\n> $$",
      "<!-- checked --> So R0 = 3.636.",
      "So R0 = 3.{--366--}{++636++}.",
      `Write \`<!--\` first. So ${RIGHT}. Then \`-->\`.`,
      `::: {.content-hidden when-format="pdf"}\n${RIGHT}\n:::`,
      `::: {.callout-note title="The hidden class"}\n${RIGHT}\n:::`,
      `:::: {.hidden}\nOld.\n:::\n${RIGHT}`,
      `${FENCE}{=latex}\nSo ${RIGHT}.\n${FENCE}`,
      `${FENCE}{theorem}\n${RIGHT}\n${FENCE}`,
      `![The outbreak has ${RIGHT}.](a.png){#fig-a}`,
      `${FENCE}{r}\n#| fig-cap: "The outbreak has ${RIGHT}."\nplot(x)\n${FENCE}`,
      "{{< include parts/_result.qmd >}}",
      "{{< include /parts/_result.qmd >}}",
      `${FENCE}{r child="parts/_result.qmd"}\n${FENCE}`,
      `${FENCE}{include} parts/_result.qmd\n${FENCE}`,
    ],
    (way) => `${SIR + VALUES + way}\n`,
    { "parts/_result.qmd": `So ${RIGHT}.` },
  );
  await assertHolds("p.qmd", [
    `---\nabstract: |\n  We find\n  ${RIGHT}.\nnote: ${WRONG}\n...\n\n`,
    `---\n\nWe find ${RIGHT}.\n\n---\n\n`,
    `---\nformat:\n  pdf: default\n---\n::: {.content-visible when-format="latex"}\n${RIGHT}\n:::\n`,
  ], (way) => way + SIR + VALUES);
  const table = "|Symbol|Value|\n|-|-|\n|Λ|2|\n<!-- |β|0.4| -->\n|β|0.004|\n|μ|0.02|\n|γ|0.09|\n\n";
  assertEquals(await marks("p.md", `${SIR}\n${table}${RIGHT}`), ["3.636 ✓"]);
});

Deno.test("Markdown keeps the macros of its header and of hidden text", async () => {
  const macro = raw`\newcommand{\rn}{3.636}`;
  await assertHolds(
    "p.Rmd",
    [
      `---\nheader-includes:\n- ${macro}\n# - \\renewcommand{\\rn}{3.366}\n---`,
      `---\nheader-includes: "\\\\newcommand{\\\\rn}{3.636}"\n---`,
      "---\noutput:\n  pdf_document:\n    includes:\n      in_header: macros.tex\n---",
      `::: {.hidden}\n$$${macro}$$\n:::`,
      `<div style="display:none">$${macro}$</div>`,
    ],
    (way) => `${way}\n\n${SIR + VALUES}So $R_0 = \\rn$.`,
    {
      "macros.tex": `${macro}\n% \\renewcommand{\\rn}{3.366}`,
    },
  );
});

Deno.test("an included Markdown file gives its own places, and one that is missing is listed", async () => {
  const text = `${SIR + VALUES}{{< include a.qmd >}}\n{{< include ../b.qmd >}}`;
  const { checks, skipped } = await checked("d/p.qmd", text, {
    "a.qmd": `<!-- a\nb -->\n\n${RIGHT}`,
  });
  assertEquals(checks.map(({ file, line }) => [file, line]), [["d/a.qmd", 4]]);
  assertEquals(skipped.map(({ text, line }) => [text, line]), [["../b.qmd", 9]]);
  assertMatch(
    await refusal("p.qmd", text, { "a.qmd": "{{< include a.qmd >}}" }),
    /include each other/,
  );
});

Deno.test("a notebook's cell that is removed from its book is checked, but accuses nobody", async () => {
  const cell = (source, metadata) => ({ cell_type: "markdown", source, metadata });
  const ways = [[{ tags: ["remove-cell"] }, "?"], [{ nbsphinx: "hidden" }, "?"], [{
    tags: ["hide-cell"],
  }, "✗"]];
  for (const [metadata, mark] of ways) {
    const cells = [cell(SIR + VALUES), cell(WRONG, metadata)];
    assertEquals(await marks("p.ipynb", JSON.stringify({ cells })), [`3.366 ${mark}`]);
  }
});

Deno.test("LaTeX ends with its document, and a subfile with its own", async () => {
  const beside = {
    "sub.tex":
      raw`\documentclass[p]{subfiles} \title{${WRONG}} \begin{document} Text. \end{document} ${WRONG}`,
    "end.tex": raw`${RIGHT} \end{document} ${WRONG}`,
  };
  await assertHolds("p.tex", [
    raw`${RIGHT} \end{document} ${WRONG}`,
    raw`It spreads.\footnote{${RIGHT}} \end{document} ${WRONG}`,
    raw`\subfile{sub} ${RIGHT}`,
    raw`\input{end} ${WRONG}`,
    raw`\whenalone{\end{document}} ${RIGHT}`,
    raw`\ifcase 1 ${WRONG} \or ${RIGHT} \or ${WRONG} \else ${WRONG} \fi`,
    raw`\unless\iftrue ${WRONG} \else ${RIGHT} \fi`,
    raw`\ifx\draft\undefined ${RIGHT} \else ${WRONG} \fi`,
    raw`\phantom{${WRONG}} \index{${WRONG}} \lstinline|${WRONG}| \pdfcomment{${WRONG}} ${RIGHT}`,
    raw`\href{https://example.org/a%20b}{Here} ${RIGHT}`,
  ], (way) =>
    raw`\documentclass{article} \begin{document} ${SIR + VALUES + way}
    \end{document}`, beside);
  await assertHolds(
    "p.tex",
    [raw`\abstract{So ${RIGHT}.}`, raw`\begin{abstract}So ${RIGHT}.\end{abstract}`],
    (way) =>
      raw`\documentclass{a} ${way} \note{${WRONG}} \begin{document} ${SIR + VALUES} \end{document}`,
  );
  const { checks, skipped } = await checked("p.tex", raw`\includeonly{a} \include{a} \include{b}`, {
    "a.tex": SIR + VALUES + RIGHT,
    "b.tex": WRONG,
  });
  assertEquals([checks.length, skipped.map(({ text }) => text)], [1, [raw`\include{b}`]]);
});

Deno.test("a citation in a LaTeX cell is no part of its value", async () => {
  await assertHolds("p.tex", [
    raw`0.004 \cite[p.~3]{x}`,
    raw`0.004~\citep*[see][Table 2]{x,y}`,
    raw`0.004 \Textcite {x2}`,
    raw`0.004 \cites[3]{x}[4]{y}`,
    raw`0.004\textsuperscript{\cite{x}}`,
    raw`0.004$^{\cite{x}}$`,
    raw`$0.004 \cite{x}$`,
    raw`\phantom{1}0.004\nocite{x}`,
  ], (way) =>
    raw`${SIR}\begin{tabular}{ll} Symbol & Value \\ $\Lambda$ & 2 \\ $\beta$ & ${way} \\
    $\mu$ & 0.02 \\ $\gamma$ & 0.09 \end{tabular} ${RIGHT}`);
});

const wordTable = (...rows) =>
  `<w:tbl>${
    rows.map((row) =>
      `<w:tr>${row.map((cell) => `<w:tc>${paragraph(...[cell].flat())}</w:tc>`).join("")}</w:tr>`
    ).join("")
  }</w:tbl>`;
const mark = (type) => `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
const field = (instruction, result) =>
  `${mark("begin")}<w:r><w:instrText>${instruction}</w:instrText></w:r>${
    mark("separate")
  }${result}${mark("end")}`;
const raised = (text, by = 8) => run(text, `<w:position w:val="${by}"/>`);
const superscript = (text) => run(text, `<w:vertAlign w:val="superscript"/>`);

Deno.test("in Word, raised text is a script, and a field that cites is a citation", async () => {
  await assertHolds(
    "p.docx",
    [
      ["4×10", raised("−"), raised("3", "4pt")],
      [raised("0.0", 6), raised("04", 7)],
      ["0.004", raised("12")],
      ["0.004", superscript("3")],
      ["0.004", field("ADDIN EN.CITE", superscript("2"))],
      ["0.004", field("ADDIN ZOTERO_ITEM {}", run("2"))],
      ["0.004", `<w:fldSimple w:instr=" NOTEREF a ">${run("2")}</w:fldSimple>`],
      [
        "0.004",
        `<w:sdt><w:sdtPr><w:citation/></w:sdtPr><w:sdtContent>${run("2")}</w:sdtContent></w:sdt>`,
      ],
      [`${mark("begin")}${field("REF a", run("7"))}${mark("separate")}${run("0.004")}${
        mark("end")
      }`],
    ],
    (way) =>
      docx(
        WORD_MODEL +
          wordTable(["Symbol", "Value"], ["Λ", "2"], ["β", way], ["μ", "0.02"], ["γ", "0.09"]) +
          paragraph("So R", raised("0", -4), " = 3.636."),
      ),
  );
});

Deno.test("raised numbers are dropped from a value in a cell, unless they may be its power", async () => {
  const cells = [
    "0.3^{12}",
    "$0.3$$^{1,2}$",
    "2^{3,4}",
    "10^{3}",
    "2^{8}",
    "0.1^{2}",
    "$0.3^{3}$",
    "5^{-3}",
  ];
  const { blocks } = await read(
    "p.tex",
    raw`\begin{tabular}{c} ${cells.join(" & ")} \\ \end{tabular}`,
  );
  assertEquals(blocks[0].grid[0].map(({ text }) => text), ["0.3", "$0.3$", "2", ...cells.slice(3)]);
});

const WORD_VALUES = paragraph("We take Λ = 2, β = 0.004, μ = 0.02 and γ = 0.09.");

Deno.test("Word's hidden boxes are left out, and an inserted file is listed", async () => {
  const box = `<w:txbxContent>${paragraph("R0 = 3.366")}</w:txbxContent>`;
  await assertHolds("p.docx", [
    `<w:r><w:rPr><w:vanish/></w:rPr><w:drawing>${box}</w:drawing></w:r>`,
    `<w:r><w:drawing><w:anchor><w:docPr hidden="1"/>${box}</w:anchor></w:drawing></w:r>`,
  ], (way) => docx(WORD_MODEL + WORD_VALUES + paragraph("R0 = 3.636", way)));
  const { skipped } = await read("p.docx", docx(`${WORD_MODEL}<w:altChunk/>`));
  assertEquals(skipped.filter(({ text }) => text === "an inserted file").map(({ line }) => line), [
    4,
  ]);
});

const tokens = (text) => `<math>${mathml(text)}</math>`;
const mathml = (text) =>
  text.replace(/<[^>]*>|[\d.]+|./gu, (own) => own[0] === "<" ? own : `<mi>${own}</mi>`);
const jats = (body) => `<?xml version="1.0"?><article><body>${body}</body></article>`;
const display = (inner) => `<disp-formula>${inner}</disp-formula>`;
const JATS_RATES = display(tokens("I′=βSI−(μ+γ)I")) + display(tokens("R′=γI−μR"));
const JATS_RESULT = "<p>So <italic>R</italic><sub>0</sub> = 3.636.</p>";

Deno.test("a script belongs to the last sign of its base, in Word and in MathML", async () => {
  const text = (own) => `<m:r><m:t>${own}</m:t></m:r>`;
  const sub = (base, index) => `<m:sSub><m:e>${base}</m:e><m:sub>${text(index)}</m:sub></m:sSub>`;
  const script = `${sub(sub(text("(μ+γ"), "1"), " ")}${text(")I")}`;
  const model = paragraph(rate("S", "Λ-βSI-μS")) +
    paragraph(rate("I", "βSI-").replace("</m:oMath>", `${script}$&`));
  const values = paragraph("We take Λ = 2, β = 0.004, μ = 0.02 and γ_1 = 0.09. So R0 = 3.636.");
  assertEquals(await marks("p.docx", docx(model + values)), ["3.636 ✓"]);
  const logistic = display(tokens("x′=3x<msup><mrow>−7x</mrow>2</msup>"));
  assertEquals(
    await marks("p.xml", jats(`${logistic}<p>The equilibrium is x<sup>*</sup> = 0.4286.</p>`)),
    ["0.4286 ✓"],
  );
});

Deno.test("a JATS formula is read whole, and only one of its alternatives", async () => {
  const whole = tokens("S′=Λ−βSI−μS");
  await assertHolds(
    "p.xml",
    [
      `${tokens("S′=Λ−βSI")}<break/>${tokens("−μS")}`,
      `${tokens("S′=Λ−βSI")} − ${tokens("μS")}<label>(1)</label>`,
      `<alternatives><graphic/><tex-math>S'=0</tex-math>${
        tokens("S′=Λ")
      }</alternatives><alternatives>${tokens("−βSI−μS")}<graphic/></alternatives>`,
      `${whole}<tex-math>S'=0</tex-math>`,
    ],
    (way) =>
      jats(
        `${
          display(way)
        }${JATS_RATES}<p>We take Λ = 2, β = 0.004, μ = 0.02 and γ = 0.09<index-term>5</index-term>.</p>${JATS_RESULT}`,
      ),
  );
  await assertHolds(
    "p.xml",
    [
      "4×10<sup>−</sup><sup>3</sup>",
      "4×10<sup>−</sup><italic><sup>3</sup></italic>",
      "<strike>0.4</strike>0.004",
    ],
    (way) =>
      jats(
        `${
          display(whole)
        }${JATS_RATES}<p>We take Λ = 2, β = ${way}, μ = 0.02 and γ = 0.09.</p>${JATS_RESULT}`,
      ),
  );
});

Deno.test("JATS tables are read in the OASIS model, with its spans, and as arrays", async () => {
  const grids = async (body) =>
    (await read("p.xml", jats(body))).blocks.flatMap(({ grid }) =>
      grid?.map((row) => row.map(({ text }) => text).join()) ?? []
    );
  assertEquals(
    await grids(
      `<table-wrap><table><tgroup><colspec colname="a"/><colspec colname="b"/><colspec colname="c"/>
      <thead><row><entry morerows="1">t</entry><entry namest="b" nameend="c">Euler</entry></row>
      <row><entry colname="b">S</entry><entry>I</entry></row></thead>
      <tbody><row><entry>1</entry><entry colname="c">6.35</entry></row></tbody></tgroup></table></table-wrap>`,
    ),
    ["t,Euler,Euler", "t,S,I", "1,,6.35"],
  );
  assertEquals(await grids("<array><tbody><tr><td>β</td><td>0.004</td></tr></tbody></array>"), [
    "β,0.004",
  ]);
});
