// Each file starts with what is right. A line that ends in "% wrong" must be reported, one that ends
// in "% holds" must pass, and no other may be accused or queried.
import { verify } from "../../mod.ts";
import { assertEquals } from "../support/assert.ts";
import { read } from "../support/manuscripts.ts";

for (const kind of ["statements", "innocent"]) {
  const folder = new URL(`../fixtures/${kind}/`, import.meta.url);
  for (const { name } of Deno.readDirSync(folder)) {
    Deno.test(`in ${kind}/${name}, just the wrong lines are reported`, async () => {
      const text = Deno.readTextFileSync(new URL(name, folder));
      const { studies, queries } = await read(name, text);
      const checks = studies.flatMap((study) => verify(study, { explain: false }).checks);
      const marked = (mark) =>
        text.split("\n").flatMap((line, k) => line.endsWith(mark) ? [k + 1] : []);
      const linesOf = (all) => [...new Set(all.map(({ line }) => line))].sort((a, b) => a - b);
      const withVerdict = (word) => checks.filter(({ verdict }) => verdict === word);
      assertEquals(linesOf([...withVerdict("differs"), ...queries]), marked("% wrong"));
      const held = linesOf(withVerdict("reproduced"));
      assertEquals(marked("% holds").filter((line) => !held.includes(line)), []);
    });
  }
}
