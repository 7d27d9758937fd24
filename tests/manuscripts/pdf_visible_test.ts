import { strToU8, zlibSync } from "fflate";
import { withinLimits } from "../../manuscripts/formats/pdf/decode/large_streams.ts";
import { pagesOf } from "../../manuscripts/formats/pdf/pages.ts";
import { paintedPages } from "../../manuscripts/formats/pdf/render/svg_pages.ts";
import { assert, assertEquals, assertMatch } from "../support/assert.ts";
import { checked, refusal } from "../support/manuscripts.ts";
import { blocks, GIVEN, line, lines, MODEL, pdf, rule, sizedPdf, texts } from "../support/pdf.ts";

const KEPT = line(72, 700, "This sentence is always there.");
const word = (before = "") => line(72, 600, "Maybe", { before });
const box = (before) => `q ${before} 70 595 60 16 re f Q\n`;
const SLIP = "Then the basic reproduction number is $R_0 = 3.366$ for this population.";

for (
  const [name, content, isSeen] of [
    ["in a hidden layer", `/OC /Off BDC /Span BMC EMC ${word()} EMC`, false],
    ["shown only while a visible layer is off", `/OC /NotOn BDC ${word()} EMC`, false],
    ["in a visible layer, after a hidden one", `/OC /Off BDC EMC /OC /On BDC ${word()} EMC`, true],
    ["without opacity", word("/Clear gs"), false],
    ["at half opacity", word("/Half gs"), true],
    ["outside the clipping path", `q 0 0 50 50 re W n ${word()} Q`, false],
    ["off the page", line(700, 600, "Maybe"), false],
    ["in nearly white on paper", word("0.99 g"), false],
    ["in white on a dark box", box("0.2 g") + word("1 g"), true],
    ["in white on a box that was painted over", box("0.2 g") + box("1 g") + word("1 g"), false],
    ["in black on a black box", box("0 g") + word(), false],
    ["under a white box", word() + box("1 g"), false],
    ["under a translucent box", word() + box("/Half gs 1 1 0 rg"), true],
    ["under a highlighter's box", word() + box("/Multiply gs 1 1 0 rg"), true],
    ["in the hole of a frame", `${word()} 60 585 80 36 re 65 590 70 26 re f*`, true],
  ]
) {
  Deno.test(`text ${name} is ${isSeen ? "read" : "not read"}`, async () => {
    assertEquals((await texts(pdf(KEPT + content))).includes("Maybe"), isSeen);
  });
}

Deno.test("a value that was painted over and typed again is read once", async () => {
  const content = line(72, 600, "The rate is") + line(120, 600, "0.03") +
    "q 1 g 119 597 22 12 re f Q " + line(120, 600, "0.02");
  assertEquals(await texts(pdf(content)), ["The rate is 0.02"]);
});

Deno.test("a horizontal watermark is dropped, and a large title is not", async () => {
  const paper = line(72, 740, "A Large Title", { size: 24 }) + lines(700, [...MODEL, GIVEN]);
  const expected = await texts(pdf(paper));
  assertEquals(expected[0], "A Large Title");
  for (const [y, before] of [[660, "/Faint gs"], [640, "1 0 0 rg"], [300, "0.8 g"]]) {
    const mark = line(90, y, "ACCEPTED 2024", { size: 48, before });
    assertEquals(await texts(pdf(paper + mark)), expected);
  }
});

Deno.test("a stamp along the edge does not cut a formula that runs over a page", async () => {
  const text = "Downloaded from the library of a university on a day in March. ".repeat(3);
  const stamp = `q 0 -1 1 0 595 760 cm ${line(0, 0, text, { size: 6 })} Q `;
  const pages = [lines(120, [...MODEL.slice(0, 2), "$I' = βSI$"]), lines(700, ["$− γI.$"])];
  assertEquals(await texts(pdf(...pages.map((page) => page + stamp))), await texts(pdf(...pages)));
});

Deno.test("two pages on one sheet are read one after the other, also when the sheet is turned", async () => {
  const filler = Array(4).fill("These words only fill the page, so that it looks like a real one.");
  const [left, right] = [lines(700, [...filler, ...MODEL]), lines(700, [GIVEN, SLIP, ...filler])];
  const content = `q 0.65 0 0 0.65 0 0 cm ${left} 1 0 0 1 612 0 cm ${right} Q`;
  const sheets = [
    sizedPdf([796, 515], content),
    sizedPdf([515, 796], `0 1 -1 0 515 0 cm ${content}`),
  ];
  const boxes = [];
  for (const bytes of sheets) {
    assertEquals(await texts(bytes), await texts(pdf(left, right)));
    const { checks: [check] } = await checked("p.pdf", bytes);
    assertEquals([check.verdict, check.page], ["differs", 1]);
    boxes.push(check.box);
  }
  assert(boxes[0][0] > 398 && Math.abs(boxes[0][0] - boxes[1][1]) < 0.2, String(boxes));
});

Deno.test("a dense plot is kept as a bounded number of marks", async () => {
  const bytes = pdf(KEPT + "100 100 m 101 102 l S\n".repeat(30_000));
  const { pages: [{ marks, fault }] } = await pagesOf({ name: "p.pdf", bytes });
  assertEquals([fault, marks.drawings.length], [undefined, 20_001]);
});

Deno.test("a stream with too many drawing steps fails its page without being parsed", async () => {
  const steps = zlibSync(strToU8("1 1 m 2 2 l S\n".repeat(2000)));
  const whole = pdf(KEPT, steps);
  assertEquals(withinLimits(whole, 30_000, 2000), whole);
  const [first, second] = await blocks(withinLimits(whole, 30_000, 1999));
  assertEquals(first.kind, "paragraph");
  assertMatch(second.reason, /drawing steps/);
});

Deno.test("a picture that is painted without saving the state is a scan", async () => {
  assertMatch(await refusal("p.pdf", pdf("612 0 0 792 0 0 cm /Im Do")), /it is a scan/);
});

Deno.test("a table with a shaded header and dotted rules has its rows", async () => {
  const row = (y, cells, before) =>
    cells.map((cell, j) => line(100 + 150 * j, y, cell, { before })).join("");
  const dots = (y) =>
    Array.from({ length: 121 }, (_, k) => `${90 + 2 * k} ${y} 0.6 0.6 re f\n`).join("");
  const rows = [["Symbol", "Value"], ["$β$", "0.004"], ["$γ$", "0.09"], ["$μ$", "0.02"]];
  const content = "q 0 0.5 0 rg 90 695 240.6 18 re f Q " + row(700, rows[0], "1 g") +
    rows.slice(1).map((cells, k) => row(682 - 16 * k, cells) + dots(677 - 16 * k)).join("");
  const [{ grid }] = await blocks(pdf(content));
  assertEquals(grid.map(([, { text }]) => text), ["Value", "0.004", "0.09", "0.02"]);
});

Deno.test("a drawn page leaves out hidden layers, and keeps the rules after a dense plot", async () => {
  const dots = "100 100 m 101 102 l S\n".repeat(500);
  const [{ svg }] = await paintedPages(
    pdf(`/OC /Off BDC ${word()} EMC ${dots} ${rule(72, 90, 99)}`),
  );
  assertEquals([svg.match(/<text/g), svg.match(/<path/g).length], [null, 2]);
});
