// The ways in which zip and tar store names, and what else an archive of sources may hold.
import { deepStrictEqual as assertEquals, match as assertMatch } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync, strToU8, zipSync } from "fflate";
import { checked, marks, refusal, SIR, VALUES, WORD_PAPER } from "../support/manuscripts.ts";

const main = (part) => `\\documentclass{article}\\begin{document}\\input{${part}}\\end{document}`;
const PART = `${SIR}${VALUES}So $R_0 = 3.636$.`;
const zip = (files, options) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map((
          [name, text],
        ) => [name, typeof text === "string" ? strToU8(text) : text]),
      ),
      options,
    ),
  );
/** Changes stored bytes, which are given as Latin-1. */
const patched = (bytes, from, to) =>
  Buffer.from(bytes.toString("latin1").replaceAll(from, to), "latin1");

function member(
  name,
  text,
  { type = "0", prefix = "", link = "", magic = "ustar\x0000", size = Buffer.byteLength(text) } =
    {},
) {
  const block = Buffer.alloc(512 * (1 + Math.ceil(Buffer.byteLength(text) / 512)));
  const fields = {
    0: name,
    124: size.toString(8).padStart(11, "0"),
    148: " ".repeat(8),
    156: type,
    157: link,
    257: magic,
    345: prefix,
  };
  for (const [at, value] of Object.entries(fields)) block.write(value, Number(at));
  block.write(`${block.reduce((sum, byte) => sum + byte).toString(8).padStart(6, "0")}\0`, 148);
  block.write(text, 512);
  return block;
}
const tar = (...members) => Buffer.concat([...members, Buffer.alloc(1024)]);

Deno.test("a tar may store a path with a prefix, in a GNU or pax record, or as a link", async () => {
  const folder = "f".repeat(120);
  const path = `${folder}/a.tex`;
  const ways = {
    prefix: [member("a.tex", PART, { prefix: folder })],
    gnu: [member("././@LongLink", `${path}\0`, { type: "L" }), member("cut", PART)],
    pax: [member("x", `${path.length + 10} path=${path}\n`, { type: "x" }), member("cut", PART)],
    hard: [
      member("b.tex", PART),
      member("a.tex", "", { prefix: folder, type: "1", link: "b.tex" }),
    ],
    soft: [
      member("b.tex", PART),
      member("a.tex", "", { prefix: folder, type: "2", link: "../b.tex" }),
    ],
  };
  for (const [way, members] of Object.entries(ways)) {
    assertEquals(await marks("p.tgz", gzipSync(tar(member("main.tex", main(path)), ...members))), [
      "3.636 ✓",
    ], way);
  }
});

Deno.test("a tar from before the ustar format is read", async () => {
  assertEquals(await marks("p.tgz", gzipSync(tar(member("a.tex", PART, { magic: "" })))), [
    "3.636 ✓",
  ]);
});

Deno.test("a zip may store a name in UTF-8 with or without its flag, decomposed, or in a code page", async () => {
  const stored = (name) => zip({ "main.tex": main("parts/résumé"), [name]: PART });
  const ways = {
    flagged: stored("parts/résumé.tex"),
    unflagged: patched(stored("parts/rXXsumXX.tex"), "rXXsumXX", "r\xc3\xa9sum\xc3\xa9"),
    decomposed: stored("parts/résumé.tex".normalize("NFD")),
    codePage: patched(stored("parts/rXsumX.tex"), "rXsumX", "r\x82sum\x82"),
    windows: stored("Parts\\Résumé.tex"),
  };
  for (const [way, bytes] of Object.entries(ways)) {
    assertEquals(await marks("p.zip", bytes), ["3.636 ✓"], way);
  }
  assertEquals(await marks("p.zip", stored("parts/rêsumê.tex")), []);
});

Deno.test("data and a cover letter beside the sources are passed over", async () => {
  const files = {
    "main.tex": main("a.txt}\\input{run.csv"),
    "a.txt": PART,
    "run.csv": "1",
    "letter.docx": WORD_PAPER,
  };
  const bytes = zip(files, { level: 0 });
  // The directory says that the data has 200 MB.
  bytes.writeUInt32LE(2e8, bytes.lastIndexOf("run.csv") - 22);
  const { checks, skipped } = await checked("p.zip", bytes);
  assertEquals([checks.map(({ verdict }) => verdict), skipped.map(({ text }) => text)], [[
    "reproduced",
  ], ["\\input{run.csv}"]]);
  const data = member("run.csv", "0".repeat(2e6));
  assertEquals(
    await marks("p.tar", tar(data, member("main.tex", main("a")), member("a.tex", PART))),
    ["3.636 ✓"],
  );
});

Deno.test("a password, another method, a cut tar and too much data are each named", async () => {
  for (const [field, value, cause] of [[38, 1, /has a password/], [36, 12, /other than Deflate/]]) {
    const bytes = zip({ "paper/": "", "paper/main.tex": main("a") });
    bytes[bytes.lastIndexOf("paper/main.tex") - field] |= value;
    assertMatch(await refusal("p.zip", bytes), cause);
  }
  const cut = tar(member("main.tex", main("a").repeat(50))).subarray(0, 1024);
  assertMatch(await refusal("p.tar", cut), /p.tar: the archive is damaged/);
  assertMatch(
    await refusal("p.tar", tar(member("run.csv", "", { size: 2e9 }))),
    /limit of 1024 MB/,
  );
});
