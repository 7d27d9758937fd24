import { parse } from "csv-parse/sync";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { assert, assertEquals, assertMatch } from "../support/assert.ts";
import { DECAY, inFolder, ROOT } from "../support/cli.ts";
import { SLIP_PDF } from "../support/marked_pdf.ts";

const STUDY = `${DECAY}claims: [{ quantity: state, t: 1, printed: 0.37 }]\n`;
const TABLED = `${DECAY}claims: [{ quantity: state, table: { file: table.csv } }]\n`;
const INPUTS = {
  "p.pdf": SLIP_PDF,
  "p.odecheck.yaml": "format: 1\n",
  "main.tex": "\\documentclass{article}\\begin{document}\\input{part}\\end{document}",
  "part.tex": "Let $y' = y$ and $y(0) = 1$. Then $y(1) = 2.718$.",
  "s.yaml": TABLED,
  "table.csv": "t,y\n1,0.37\n",
};
const released = (name) => Deno.readFileSync(`${ROOT}tests/fixtures/d29ab22/${name}`);
const latin1 = (bytes) => Buffer.from(bytes).toString("latin1");
const contentOf = (folder, name) => latin1(Deno.readFileSync(join(folder, name)));
const namesIn = (folder) => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();

Deno.test("no output replaces an input, by any path, even with --force", () =>
  inFolder({ ...INPUTS, "plain.yaml": STUDY }, ({ odecheck, folder }) => {
    const at = (name) => join(folder, name);
    Deno.mkdirSync(at("o/plain"), { recursive: true });
    Deno.symlinkSync("p.pdf", at("link.csv"));
    Deno.symlinkSync(".", at("here"));
    Deno.linkSync(at("p.pdf"), at("hard.xml"));
    Deno.symlinkSync(at("table.csv"), at("o/plain/solution.vl.json"));
    Deno.symlinkSync("table.csv", at("plain.golden.json"));
    const commands = [
      "verify p.pdf --csv p.pdf",
      "verify p.pdf --junit here/o/../p.pdf",
      "verify p.pdf --csv link.csv",
      "verify p.pdf --junit hard.xml",
      "verify p.pdf --csv p.odecheck.yaml",
      "verify s.yaml --csv table.csv",
      "verify . --csv s.yaml",
      // Only a worker sees the included file.
      "verify main.tex plain.yaml --junit new.xml --csv part.tex",
      "report main.tex --out part.tex",
      // The table belongs to a later study than the output does.
      "figures plain.yaml s.yaml --out o",
    ].map((line) => `${line} --force`);
    for (const line of [...commands, "golden plain.yaml s.yaml --update"]) {
      const { code, err } = odecheck(...line.split(" "));
      assertEquals([line, code, /an input, which is never replaced/.test(err)], [line, 2, true]);
    }
    for (const [name, content] of Object.entries(INPUTS)) {
      assertEquals(contentOf(folder, name), latin1(content));
    }
    assert(!namesIn(folder).includes("new.xml"));
  }));

Deno.test("an audit's plot does not replace its study", () =>
  inFolder({}, ({ odecheck, write, read, folder }) => {
    write("s.yaml", STUDY);
    const audit = (...flags) =>
      odecheck("audit", "s.yaml", "--scheme", "euler", "--out", "o", ...flags);
    const [, plot] = /Wrote (.*)/.exec(audit().err);
    Deno.removeSync(join(folder, plot));
    Deno.linkSync(join(folder, "s.yaml"), join(folder, plot));
    assertEquals([audit("--force").code, read(plot)], [2, STUDY]);
  }));

Deno.test("a study that cannot be read still keeps its table", () =>
  inFolder({ ...INPUTS, "s.yaml": `${TABLED}[` }, ({ odecheck, read }) => {
    const { err } = odecheck("verify", "s.yaml", "--csv", "table.csv", "--force");
    assertMatch(err, /s\.yaml could not be read, and may include it/);
    assertEquals(read("table.csv"), INPUTS["table.csv"]);
  }));

Deno.test("two outputs may not be one file", () =>
  inFolder({ "s.yaml": STUDY, "s.yml": STUDY.replace("-y", "-2 y") }, ({ odecheck, folder }) => {
    Deno.symlinkSync("out", join(folder, "link"));
    for (const other of ["./out", "link"]) {
      const { code, err } = odecheck(
        "verify",
        "s.yaml",
        "--csv",
        "out",
        "--junit",
        other,
        "--force",
      );
      assertEquals([code, /written twice/.test(err)], [2, true]);
    }
    assertEquals(namesIn(folder), ["link", "s.yaml", "s.yml"]);
    assertMatch(odecheck("golden", "s.yaml", "s.yml", "--update").err, /written twice/);
    assertEquals(odecheck("golden", "s.yaml").code, 0);
  }));

Deno.test("several outputs are replaced in one run", () =>
  inFolder({ "a.yaml": STUDY, "b.yaml": STUDY, "c.yaml": STUDY }, ({ odecheck }) => {
    for (const _ of [0, 1]) {
      const { code, out } = odecheck("figures", ".", "--out", "o");
      assertEquals([code, out.trim().split("\n").length], [0, 3]);
    }
  }));

Deno.test("an output is replaced while it is unchanged, and after a change only with --force", async (t) => {
  const outputs = [
    ["verify s.yaml --csv out.csv", "out.csv", (text) => text.replace(",ok,", ",differs,")],
    ["verify s.yaml --junit out.xml", "out.xml", (text) => text.replace('"1"', '"2"')],
    ["report s.yaml --out out.html", "out.html", (text) => text.replace("<h1>", "<h1>My ")],
    ["report p.pdf --out out.pdf", "out.pdf", (text) => `${text}\n% an update\n`],
    ["figures s.yaml --out o", "o/s/solution.vl.json", (text) => text.replace("start", "end")],
    ["figures s.yaml --out o --format svg", "o/s/solution.svg", (text) => text.replace("#", "#0")],
    ["figures s.yaml --out o --format png", "o/s/solution.png", (text) => `${text}\0`],
  ];
  for (const [line, name, edit] of outputs) {
    await t.step(
      name,
      () =>
        inFolder({ "s.yaml": STUDY, "p.pdf": SLIP_PDF }, ({ odecheck, write, folder }) => {
          const run = (...flags) => odecheck(...line.split(" "), ...flags);
          run();
          const { code, err } = run();
          assertEquals([code, err], [0, ""]);
          const edited = edit(contentOf(folder, name));
          write(name, Buffer.from(edited, "latin1"));
          assertMatch(run().err, /was changed since odecheck wrote it/);
          assertEquals(contentOf(folder, name), edited);
          assertEquals(run("--force").code, 0);
          assert(contentOf(folder, name) !== edited);
        }),
    );
  }
});

Deno.test("an output without a checksum is refused if a change shows, and else kept as a copy", () =>
  inFolder({ "p.pdf": SLIP_PDF }, ({ odecheck, write, folder }) => {
    const update = "\n9 0 obj\n<</Subtype/Text>>\nendobj\nxref\ntrailer\nstartxref\n9\n%%EOF";
    const outputs = [
      ["verify p.pdf --csv", "rows.csv", (text) => text.replaceAll("\r\n", ",mine\r\n")],
      ["verify p.pdf --junit", "junit.xml", (text) => `${text}<!-- mine -->`],
      ["report p.pdf --out", "marked.pdf", (text) => text + update],
    ];
    for (const [line, name, edit] of outputs) {
      const [run, old] = [() => odecheck(...line.split(" "), name), latin1(released(name))];
      write(name, Buffer.from(edit(old), "latin1"));
      assertEquals([run().code, contentOf(folder, name)], [2, edit(old)]);
      write(name, released(name));
      assertMatch(run().err, /is kept as/);
      assertEquals(contentOf(folder, `${name}.bak`), old);
      assertMatch(contentOf(folder, name), /crc32:/);
    }
  }));

Deno.test("the CSV has the release's columns, under their names and in their places", () =>
  inFolder({ "p.pdf": SLIP_PDF }, ({ odecheck, read }) => {
    odecheck("verify", "p.pdf", "--csv", "rows.csv");
    const [old, now] = [Buffer.from(released("rows.csv")), read("rows.csv")]
      .map((text) => parse(text, { bom: true }));
    assertEquals(now.map((row) => row.slice(0, old[0].length)), old);
  }));
