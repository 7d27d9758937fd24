import assert from "node:assert/strict";
import { coverageOf } from "../../reports/coverage.ts";
import { COLUMNS, wrapped } from "../../reports/lines.ts";
import { manuscriptLines } from "../../reports/manuscript_text.ts";
import { read } from "../support/manuscripts.ts";

Deno.test("a long path is broken only at the ends of lines", () => {
  const path = `${"folder/".repeat(21)}results.tex:3`;
  const lines = wrapped("  ", path);
  assert.equal(lines.map((line) => line.trim()).join(""), path);
  assert.ok(lines.every(({ length }) => length <= COLUMNS));
});

Deno.test("a manuscript in which nothing was found says so under its name", async () => {
  const coverage = coverageOf("letter.md", await read("letter.md", "Dear editor,"), []);
  assert.match(manuscriptLines(coverage, false)[1], /no equations were found/);
});
