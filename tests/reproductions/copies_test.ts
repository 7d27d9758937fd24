import process from "node:process";
import { parse } from "yaml";
import { prepareStudy } from "../../api/prepare_study.ts";
import { plansOf, specOf } from "../../figures/figure.ts";
import { loadStudy, papers } from "../../mod.ts";
import { paperText } from "../../reproductions/paper_text.ts";
import { assertEquals } from "../support/assert.ts";
import { ROOT } from "../support/cli.ts";

// The YAML parser looks at the environment, which tests may not.
process.env = {};

const copyOf = (id) => parse(paperText(papers.get(id)), { schema: "failsafe" });
const idsOf = (study) => prepareStudy(study).items.map(({ id }) => id);

Deno.test("a paper's copy has the paper's check ids", () => {
  for (const [id, paper] of papers) assertEquals(idsOf(copyOf(id)), idsOf(paper));
});

Deno.test("in each paper and example, some claim follows an edit to each top parameter", async () => {
  const files = [...Deno.readDirSync(`${ROOT}examples`)].filter(({ name }) => /yaml$/.test(name));
  const studies = [
    ...[...papers.keys()].map(copyOf),
    ...await Promise.all(files.map(({ name }) => loadStudy(`${ROOT}examples/${name}`))),
  ];
  for (const study of studies) {
    const { items, problem } = prepareStudy(study);
    const replaced = [...problem.inputs.values].filter(([name, value]) =>
      items.every((item) => item.problem.inputs.values.get(name) !== value)
    );
    assertEquals(replaced.map(([name]) => `${study.title}: ${name}`), []);
  }
});

Deno.test("the first figures of sir-euler follow an edit to its parameters", () => {
  const [before, after] = ["0.1", "0.2"].map((beta) => {
    const copy = copyOf("sir-euler");
    const prepared = prepareStudy({ ...copy, parameters: { ...copy.parameters, beta } });
    return plansOf(prepared).slice(0, 3).map((plan) => JSON.stringify(specOf(prepared, plan)));
  });
  assertEquals(before.map((spec, k) => spec === after[k]), [false, false, true]);
});
