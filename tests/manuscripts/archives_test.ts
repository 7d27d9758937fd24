import { gzipSync, strToU8, zipSync } from "fflate";
import { packTar } from "modern-tar";
import { assertEquals, assertMatch } from "../support/assert.ts";
import { checked, marks, refusal, SIR, VALUES } from "../support/manuscripts.ts";

const whole = (body) => `\\documentclass{article}\n\\begin{document}\n${body}\n\\end{document}`;
const FILES = {
  "paper/main.tex": whole("\\input{parts/model}\nSo $R_0 = 3.636$. \\input{../../secret}"),
  "paper/parts/model.tex": SIR + VALUES,
  "paper/letter.tex": whole("Dear editor"),
  "../secret.tex": "So $R_0 = 9.999$.",
};
const entries = Object.entries(FILES).map(([name, text]) => [name, strToU8(text)]);

Deno.test("sources are read from a zip or a tar.gz, and no path leaves it", async () => {
  const tar = await packTar(
    entries.slice(0, 3).map(([name, body]) => ({
      header: { name: `./${name}`, size: body.length },
      body,
    })),
  );
  for (
    const [name, bytes] of [["p.zip", zipSync(Object.fromEntries(entries))], [
      "p.tar.gz",
      gzipSync(tar),
    ]]
  ) {
    const { checks, skipped } = await checked(name, bytes);
    assertEquals(checks.map(({ file, line, verdict }) => [file, line, verdict]), [[
      `${name}/paper/main.tex`,
      4,
      "reproduced",
    ]]);
    assertMatch(
      skipped.map(({ text, reason }) => `${text} ${reason}`).join(),
      /letter.tex It is another document.*secret.*must lie in/,
    );
  }
  assertEquals(
    await marks("2612.01234", gzipSync(strToU8(whole(`${SIR}${VALUES}So $R_0 = 3.636$.`)))),
    ["3.636 ✓"],
  );
});

Deno.test("an archive that is cut, holds no LaTeX or unpacks too far is refused with the cause", async () => {
  const zip = zipSync(Object.fromEntries(entries));
  assertMatch(await refusal("p.zip", zip.subarray(0, 200)), /p.zip: the archive is damaged/);
  assertMatch(await refusal("p.zip", zipSync({ "a.txt": strToU8("a") })), /holds no LaTeX file/);
  const piece = gzipSync(new Uint8Array(2 ** 20));
  assertMatch(
    await refusal("p.tgz", new Uint8Array(await new Blob(Array(130).fill(piece)).arrayBuffer())),
    /more than the limit of 128 MB/,
  );
});

const math = (text) =>
  text.replace(
    /d(.)\/dt|[\d.]+|./gu,
    (own, variable) =>
      variable
        ? `<mml:mfrac><mml:mrow><mml:mi>d</mml:mi><mml:mi>${variable}</mml:mi></mml:mrow><mml:mi>dt</mml:mi></mml:mfrac>`
        : `<mml:m${/\d/.test(own) ? "n" : /\p{L}/u.test(own) ? "i" : "o"}>${own}</mml:m${
          /\d/.test(own) ? "n" : /\p{L}/u.test(own) ? "i" : "o"
        }>`,
  );
const rows = ["dS/dt=Λ−βSI−μS", "dI/dt=βSI−(μ+γ)I", "dR/dt=γI−μR"].map((row) =>
  `<mml:mtr><mml:mtd>${math(row)}</mml:mtd></mml:mtr>`
);
const ARTICLE = `<?xml version="1.0"?>
<!DOCTYPE article PUBLIC "-//NLM//DTD JATS//EN" "JATS.dtd">
<article xmlns:mml="http://www.w3.org/1998/Math/MathML"><body><sec><title>Model</title>
<p>We study <disp-formula><mml:math><mml:mfenced open="{" close=""><mml:mtable>${
  rows.join("")
}</mml:mtable></mml:mfenced></mml:math><label>(1)</label></disp-formula></p>
<table-wrap><label>Table 1</label><caption><title>Parameters</title></caption><table>
<tr><th>Symbol</th><th>Value</th></tr><tr><td>&Lambda;</td><td>2<xref ref-type="table-fn"><sup>1</sup></xref></td></tr>
<tr><td><italic>β</italic></td><td>4×10<sup>−3</sup></td></tr><tr><td>μ</td><td>0.02</td></tr><tr><td>γ</td><td>0.09</td></tr>
</table></table-wrap>
<p>So <italic>R</italic><sub>0</sub> = 3.636, and the endemic equilibrium is
<inline-formula><tex-math>$(27.50, 13.18, 95.32)$</tex-math></inline-formula>.
<disp-formula><graphic/></disp-formula></p></sec></body>
<back><ref-list><ref>R<sub>0</sub> = 9.999</ref></ref-list></back></article>`;

Deno.test("JATS is read with its MathML, TeX, tables and entities, and a formula that is an image is listed", async () => {
  const { checks, skipped } = await checked("p.nxml", ARTICLE);
  assertEquals(checks.map(({ line, verdict }) => `${line} ${verdict}`), [
    "9 reproduced",
    "10 reproduced",
    "10 reproduced",
    "10 differs",
  ]);
  assertEquals(skipped.map(({ line }) => line), [11]);
  assertMatch(
    await refusal("p.xml", ARTICLE.replace("</table>", "")),
    /^p.xml:8 +the XML cannot be read/,
  );
  assertMatch(await refusal("p.xml", "<sbml/>"), /no JATS article/);
});
