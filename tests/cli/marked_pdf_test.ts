import { PDFDocument, PDFName, PDFParser, PDFString } from "@cantoo/pdf-lib";
import { join } from "node:path";
import { Decoder, OP } from "../../manuscripts/formats/pdf/decode/pdfjs.ts";
import { assert, assertEquals, assertMatch } from "../support/assert.ts";
import { inFolder, ROOT } from "../support/cli.ts";
import { SLIP_PAGE } from "../support/marked_pdf.ts";
import { lines, pdf } from "../support/pdf.ts";

const MARK = ["odecheck /Highlight", "odecheck /Stamp"];
const fixture = (name) => Deno.readFileSync(`${ROOT}tests/fixtures/${name}`);
const entry = (dict, key) => dict.lookup(PDFName.of(key));
const annotationsOf = (page) =>
  (page.node.Annots()?.asArray() ?? []).map((one) => page.doc.context.lookup(one));
const kindsOn = (page) =>
  annotationsOf(page).map((one) => `${entry(one, "T")?.decodeText()} ${entry(one, "Subtype")}`);

function add(document, entries) {
  const annotation = { Type: "Annot", Rect: [300, 300, 320, 320], ...entries };
  document.getPage(0).node.addAnnot(document.context.register(document.context.obj(annotation)));
}

async function marked(bytes, ...flags) {
  let result;
  await inFolder({ "p.pdf": bytes }, ({ odecheck, folder }) => {
    assertEquals(odecheck("report", "p.pdf", "--out", "out.pdf", ...flags).code, 0);
    result = Deno.readFileSync(join(folder, "out.pdf"));
  });
  return result;
}

Deno.test("pages that share a list of annotations each get their own marks", async () => {
  const document = await PDFDocument.load(pdf(lines(700, ["A cover."]), SLIP_PAGE));
  const shared = document.context.register(document.context.obj([]));
  for (const page of document.getPages()) page.node.set(PDFName.Annots, shared);
  const pages = (await PDFDocument.load(await marked(await document.save()))).getPages();
  assertEquals(pages.map(kindsOn), [["odecheck /Text"], MARK, []]);
});

Deno.test("marking again replaces odecheck's marks, and keeps comments and replies", async () => {
  const document = await PDFDocument.load(fixture("d29ab22/marked.pdf"));
  const [highlight, T] = [document.getPage(0).node.Annots().get(0), PDFString.of("Referee")];
  add(document, { Subtype: "Popup", Parent: highlight });
  add(document, { Subtype: "Underline", T });
  add(document, { Subtype: "Text", T, IRT: highlight });
  const again = await marked(await document.save());
  const page = (await PDFDocument.load(again)).getPage(0);
  const theirs = ["Referee /Underline", "Referee /Text"];
  assertEquals(kindsOn(page), [...theirs, ...MARK, "odecheck /Text"]);
  const [, reply, mark] = annotationsOf(page);
  assert(entry(reply, "IRT") === mark);

  // With this value the result holds, so its mark goes.
  const mended = (await PDFDocument.load(await marked(again, "--set", "β=0.0037026"))).getPage(0);
  assertEquals(kindsOn(mended), [...theirs, "odecheck /Text"]);
  assertEquals(entry(annotationsOf(mended)[1], "IRT"), undefined);

  mark.set(PDFName.Contents, PDFString.of("Typed over by the referee"));
  const edited = (await PDFDocument.load(await marked(await page.doc.save()))).getPage(0);
  assertEquals(
    entry(annotationsOf(edited)[2], "Contents").decodeText(),
    "Typed over by the referee",
  );
});

/** The text of the last page, as pdf.js decodes it, and the number of pages. */
async function lastPageOf(bytes) {
  const decoder = new Decoder();
  const [count, lines] = [await decoder.open(bytes), []];
  await decoder.page(
    count - 1,
    ({ fnArray, argsArray }) =>
      fnArray.forEach((op, k) =>
        op === OP.showText && lines.push(argsArray[k][0].map(({ unicode }) => unicode).join(""))
      ),
  );
  decoder.close();
  return { count, text: lines.join("\n") };
}

Deno.test("a last page lists the marks by number, is not read as the paper, and is replaced", async () => {
  const once = await marked(fixture("pdf/lacking.pdf"), "--set", "β=0.004");
  const { count, text } = await lastPageOf(once);
  assertMatch(
    text,
    /3 of 3 results[^]*1\. ✗ page 1, R at the endemic equilibrium\nprinted: 95\.32[^]*2\. ✗/,
  );
  const notes = annotationsOf((await PDFDocument.load(once)).getPage(0)).map((one) =>
    entry(one, "Contents").decodeText()
  );
  assertMatch(notes.join("\n"), /^1\. Wrong.*95\.32.*\nMark 1\n2\. Wrong.*\nMark 2\n/);
  assertEquals(await lastPageOf(await marked(once, "--set", "β=0.004")), { count, text });
});

// qpdf encrypted these, each with an empty user password and other permissions.
for (const name of ["rc4", "aes-128", "aes-256"]) {
  Deno.test(`a marked PDF keeps its encryption and permissions: ${name}`, async () => {
    const source = fixture(`encrypted/${name}.pdf`);
    // The second marking shows that pdf.js can decrypt the page of the first.
    const bytes = await marked(await marked(source));
    const [before, after] = await Promise.all([source, bytes].map(async (one) => {
      const context = await PDFParser.forBytesWithOptions(one).parseDocument();
      return `${context.lookup(context.trailerInfo.Encrypt)} ${context.trailerInfo.ID}`;
    }));
    assertMatch(before, /\/P -\d+/);
    assertEquals(after, before);
    const page = (await PDFDocument.load(bytes, { password: "" })).getPage(0);
    assertEquals(kindsOn(page), ["Referee /Text", ...MARK, "odecheck /Text"]);
    assertMatch((await lastPageOf(bytes)).text, /1\. ✗ page 1, R₀\nprinted: 3\.366/);
    const [comment, mark] = annotationsOf(page);
    assertEquals(entry(comment, "Contents").decodeText(), "a) check \\beta");
    assertMatch(entry(mark, "Contents").decodeText(), /printed 3\.366/);
    assertMatch(entry(entry(mark, "AP"), "N").getContentsString(), /^\/Over gs .* re B$/);
  });
}
